"""Reading GEXF 1.1 to 1.3, the format of Gephi."""

from ksisp_core.io.readers import unread
from ksisp_core.io.readers.raw_graph import VERTEX_KEYS, RawGraph
from ksisp_core.io.readers.source import Source
from ksisp_core.io.readers.xml_text import Element, elements

# Gephi writes "mixed" as a default, and then a type on each edge.
_DIRECTIONS = {"directed": True, "undirected": False, "mutual": False, "mixed": False, "dir": True, "sim": False}
_FRAMES = ("gexf", "graph", "nodes", "edges")
_NO_DATA = frozenset({"id", "source", "target", "type", "kind", "start", "end", "startopen", "endopen", "timestamp"})
_KNOWN_CHILDREN = ("meta", "attvalues", "attvalue", "spells", "slices", "color", "thickness", "shape")


def read(source: Source) -> RawGraph:
    raw = RawGraph(source, directed=False, implied_weight=True)
    titles: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
    defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
    has_graph = False
    frames: list[Element] = []
    others: dict[str, Element] = {}
    for element in elements(source, "gexf", {"attributes", "node", "edge"}, _FRAMES):
        own = element.attributes
        if element.tag in _FRAMES:
            frames.append(element)
        if element.tag == "graph":
            if has_graph:
                source.doubt_further_graphs()
                break
            has_graph, raw.directed = True, bool(_direction(source, element, "defaultedgetype", "edgedefault"))
            if own.get("mode") == "dynamic":
                source.note(unread.TIMED)
        elif element.tag == "attributes" and (owner := own.get("class", "node").lower()) in titles:
            for attribute in element.below("attribute"):
                identifier = attribute.required(source, "id")
                title = titles[owner][identifier] = attribute.attributes.get("title") or identifier
                for default in attribute.below("default"):
                    if owner == "edge" or title.lower() in VERTEX_KEYS:
                        defaults[owner][title] = default.text
        elif element.tag == "node":
            holder = element.parent and element.parent.parent
            if "pid" in own or (holder and holder.tag == "node") or any(element.below("parent")):
                source.note(unread.FLATTENED)
            cells = defaults["node"] | _values(element, titles["node"])
            for position in element.below("position"):
                cells |= position.attributes
            raw.add_vertex(
                element.required(source, "id"), cells | ({"label": own["label"]} if own.get("label") else {})
            )
        elif element.tag == "edge":
            cells = {_spelled(name): cell for name, cell in own.items() if cell and name.lower() not in _NO_DATA}
            values = unread.plain_children(element, _KNOWN_CHILDREN, others) | _values(element, titles["edge"])
            for title, cell in (defaults["edge"] | values).items():
                if _spelled(title) == "weight" and title in values and cells.get("weight", cell) != cell:
                    source.note("Some edges have two weights. The one in <attvalue> is 'weight_attribute'.")
                    title = "weight_attribute"
                cells.setdefault(_spelled(title), cell)
            ends = element.required(source, "source"), element.required(source, "target")
            raw.add_edge(*ends, element.line, cells, _direction(source, element, "type"))
    if not has_graph:
        raise source.fault("", "The file has no <graph>. Export it again.")
    unread.doubt_direction_attributes(raw)
    children = [child for frame in frames for child in frame.children]
    unread.doubt_other_elements(source, [*children, *others.values()], _KNOWN_CHILDREN)
    raw.note_undeclared_ends()
    return raw


def _spelled(title: str) -> str:
    """GEXF 1.0 calls the weight `cardinal`."""
    return "weight" if title.lower() in ("weight", "cardinal") else title


def _values(element: Element, titles: dict[str, str]) -> dict[str, str]:
    values: dict[str, list[str]] = {}
    for value in element.below("attvalue"):
        key = value.attributes.get("for") or value.attributes.get("id", "")
        values.setdefault(titles.get(key, key), []).append(value.attributes.get("value", ""))
    # A value that changes with time is no one number, so it is refused as a weight.
    return {title: " then ".join(dict.fromkeys(cells)) for title, cells in values.items()}


def _direction(source: Source, element: Element, *names: str) -> bool | None:
    return element.direction(source, names, _DIRECTIONS, "directed, undirected or mutual")
