"""Notices for the parts of a structured file that may speak of edges, and that were not followed."""

from collections.abc import Container, Iterable

from ksisp_core.io.readers import headers
from ksisp_core.io.readers.options import UNDIRECTED, mention
from ksisp_core.io.readers.raw_graph import RawGraph
from ksisp_core.io.readers.source import Source
from ksisp_core.io.readers.xml_text import Element
from ksisp_core.support import counted

FLATTENED = "Some vertices hold others. All were read as one flat graph, and no edge joins a group to its members."
TIMED = "The graph changes with time. All its edges were read, whenever they exist."
_YES = {"true": True, "1": True, "yes": True, "false": False, "0": False, "no": False}
_NO = {word: not meaning for word, meaning in _YES.items()}
_WORDS = {"directed": True, "undirected": False, "mutual": False, "both": False, "bidirectional": False}
_SAYS_DIRECTED = {
    **dict.fromkeys(("directed", "isdirect", "isdirected"), _YES),
    **dict.fromkeys(("undirected", "bidirectional", "bidirected", "twoway"), _NO),
    **dict.fromkeys(("type", "edgetype", "direction", "dir"), _WORDS),
}


def doubt_direction_attributes(raw: RawGraph) -> None:
    """The format has its own way to state a direction. Name any attribute that contradicts it."""
    if raw.source.options.directed is not None:
        return
    for name, cells in raw.columns.items():
        if meanings := _SAYS_DIRECTED.get(headers.key(name)):
            said = (meanings.get(cell.strip().lower()) for cell in cells)
            against = [edge for edge, say in enumerate(said) if say not in (None, raw.stated.get(edge, raw.directed))]
            if against:
                raw.source.doubt(
                    f"{name!r} gives {counted(len(against), 'edge')} another direction than the file's format does, "
                    f"first at {raw.place(against[0])}. It was not followed; ",
                    mention("directed") if not raw.stated.get(against[0], raw.directed) else UNDIRECTED,
                    " applies to all edges.",
                )


def note_arrows_of_undirected_edges(raw: RawGraph, count: int) -> None:
    if count and not raw.directed and not raw.stated and raw.source.options.directed is None:
        notice = f"The file is undirected, but draws {counted(count, 'edge')} with one arrowhead. Each runs both ways; "
        raw.source.note(notice, mention("directed"), " makes all edges one-way.")


def doubt_other_elements(source: Source, elements: Iterable[Element], known: Container[str]) -> None:
    """Name the first element of each unknown kind that holds anything."""
    named: set[str] = set()
    for element in elements:
        is_filled = element.attributes or element.children or element.text.strip()
        if is_filled and element.tag not in known and element.tag not in named and len(named) < 5:
            named.add(element.tag)
            source.doubt(
                f"Each <{element.tag[:40]}> was left out, first at line {element.line}. "
                "If it holds edges or their weights, write those with <edge>."
            )


def plain_children(edge: Element, known: Container[str], others: dict[str, Element]) -> dict[str, str]:
    """Attributes written like <weight>3</weight> or <weight value="3"/>. Other unknown children go to `others`."""
    cells = {}
    for child in edge.children:
        if child.tag in known:
            continue
        if not child.children and child.attributes.keys() <= {"value"}:
            cells[child.tag] = child.attributes.get("value", child.text)
        else:
            others.setdefault(child.tag, child)
    return cells
