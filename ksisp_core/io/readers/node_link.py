"""Reading JSON graphs: node-link (networkx, d3, graphology, vis, JGF) and Cytoscape."""

import json
from typing import Any

from ksisp_core.io.readers import document, headers, json_text
from ksisp_core.io.readers.degrees import has_degrees
from ksisp_core.io.readers.json_text import Number
from ksisp_core.io.readers.options import ADVICE_TO_NAME_THE_ENDS
from ksisp_core.io.readers.raw_graph import RawGraph, flipped, point
from ksisp_core.io.readers.source import Source
from ksisp_core.io.readers.tables import follow_directions
from ksisp_core.io.readers.wrapped_document import unwrap_document

_EDGE_KEYS = ("links", "edges", "arcs")
OVERFLOW = "1e999"
"""JSON has no infinity. Python and JavaScript both read this as one, and so does ksisp."""
_NESTED = ("data", "attributes", "metadata", "properties")


def read(source: Source) -> RawGraph:
    unwrap_document(source)
    top = json_text.parse(source)
    if document.is_document(source, top):
        return document.read_parsed(source, top)
    source.preview.format = "json"
    return read_parsed(source, top)


def read_parsed(source: Source, top: Any) -> RawGraph:
    is_a_bare_list, top = isinstance(top, list), _unwrapped(source, top)
    raw = RawGraph(source, directed=_is_directed(source, top), place_word="edge")
    nodes, edges = _nodes_and_edges(source, top)
    crs = str(top["graph"].get("crs", "")).lower() if isinstance(top.get("graph"), dict) else ""
    by_position = _add_vertices(raw, nodes, y_down=not crs)
    raw.geographic |= crs == "epsg:4326"
    only_numbers = True
    ends_of: dict[tuple[str, ...], tuple[str, str]] = {}
    for number, edge in enumerate(edges, 1):
        cells = _edge_cells(source, number, edge)
        keys = tuple(cells)
        if keys not in ends_of:
            ends_of[keys] = _end_keys(source, number, keys)
        only_numbers = only_numbers and all(isinstance(cells[key], Number) for key in ends_of[keys])
        tail, head = (_end(source, number, cells.pop(key), by_position) for key in ends_of[keys])
        stated = cells.get("directed")
        if isinstance(cells.get("undirected"), bool):
            stated = not cells["undirected"]
        if boxed := [key for key, cell in cells.items() if isinstance(cell, bool | list | dict)]:
            # A list or a truth value where a weight belongs is reported, not passed over.
            cells.update({key: json.dumps(cells[key]) for key in boxed if headers.is_weight_name(key)})
        raw.add_edge(tail, head, number, _texts(cells), stated if isinstance(stated, bool) else None)
    if only_numbers and by_position is None:
        _resolve_positions(raw)
    has_pos = any(isinstance(node, dict) and "pos" in node and "x" not in node for node in nodes)
    if has_pos and not crs and not raw.geographic and has_degrees(raw):
        raw.geographic = True
        source.note("The nodes' 'pos' was read as longitude and latitude.")
    raw.note_undeclared_ends()
    if is_a_bare_list and not raw.stated:  # the rows of a table
        follow_directions(raw)
    return raw


def _resolve_positions(raw: RawGraph) -> None:
    """Older d3 and networkx link by position even where the nodes have ids."""
    ends = {*raw.tails, *raw.heads}
    at = {str(position): name for position, name in enumerate(raw.vertices)}
    if ends <= at.keys() and not ends.issubset(raw.vertices):
        raw.source.doubt("The links' numbers are not the nodes' ids, so they were read as positions, from 0.")
        raw.tails, raw.heads = [at[end] for end in raw.tails], [at[end] for end in raw.heads]


def _unwrapped(source: Source, top: Any) -> dict[str, Any]:
    if isinstance(top, list):
        if len(top) > 2 and all(isinstance(row, list) and row[at : at + 1] == ["0"] for at, row in enumerate(top)):
            raise source.fault("", "The lists are the rows of a matrix.", option="input_format")
        return {"elements": top}
    if isinstance(top, dict) and not any(key in top for key in (*_EDGE_KEYS, "elements", "nodes")):
        graphs = top.get("graphs") or [top.get("graph")]
        if isinstance(graphs, list) and isinstance(graphs[0], dict):
            if len(graphs) > 1:
                source.doubt(f"The file holds {len(graphs)} graphs. The first was read.")
            return graphs[0]
    return top if isinstance(top, dict) else {}


def _is_directed(source: Source, top: dict[str, Any]) -> bool:
    options = top["options"] if isinstance(top.get("options"), dict) else {}
    flag = str(top.get("directed", options.get("directed", options.get("type") != "undirected"))).lower()
    if flag not in ("true", "false", "1", "0", "none"):
        raise source.fault("", f'"directed" must be true or false, not {flag[:40]!r}.')
    return flag not in ("false", "0")


def _nodes_and_edges(source: Source, top: dict[str, Any]) -> tuple[list[Any], list[Any]]:
    inner = top.get("elements", top)
    if isinstance(inner, list):
        split: tuple[list[Any], list[Any]] = [], []
        for item in inner:
            cells = _flat(item) if isinstance(item, dict) else {}
            is_node = cells.get("group") == "nodes" or ("id" in cells and not _has_ends(source, cells))
            split[not is_node].append(item)
        return split
    inner = inner if isinstance(inner, dict) else {}
    nodes = inner.get("nodes", inner.get("vertices")) or []
    if isinstance(nodes, dict):
        nodes = [{**(node if isinstance(node, dict) else {}), "id": name} for name, node in nodes.items()]
    lists = [inner[key] for key in _EDGE_KEYS if isinstance(inner.get(key), list)]
    if not isinstance(nodes, list) or not (lists or (nodes and inner is not top)):
        raise source.fault("", 'This JSON holds no graph. It needs a list of "edges" or "links", each with two ends.')
    return nodes, max(lists, key=len, default=[])


def _has_ends(source: Source, cells: dict[str, Any]) -> bool:
    if "source" in cells and "target" in cells:
        return True
    return bool(source.options.ends) or ("data" not in cells and headers.known_ends(list(cells)) is not None)


def _flat(item: dict[str, Any]) -> dict[str, Any]:
    cells = dict(item)
    for key in _NESTED:
        if isinstance(item.get(key), dict):
            cells = {**cells, **item[key]} if key == "data" else {**item[key], **cells}
    return cells


def _texts(cells: dict[str, Any]) -> dict[str, str]:
    return {
        key: "inf" if cell == OVERFLOW and isinstance(cell, Number) else str(cell)
        for key, cell in cells.items()
        if isinstance(cell, str)
    }


def _name(value: Any) -> str | None:
    if isinstance(value, list):  # networkx writes a tuple as a list
        return "(" + ", ".join(str(_name(part)) for part in value) + ")"
    return str(value) if isinstance(value, str | bool) else None


def _add_vertices(raw: RawGraph, nodes: list[Any], y_down: bool) -> list[str] | None:
    """Returns the names in the file's order if numbers in the links count positions."""
    with_ids = False
    for position, node in enumerate(nodes):
        cells = _flat(node) if isinstance(node, dict) else {"id": node}
        name = _name(cells.get("id", cells.get("key")))
        with_ids |= isinstance(node, Number) or (name is not None and isinstance(node, dict))
        name = name if name is not None else _name(cells.get("name"))
        name = name if name is not None else str(position)
        texts = _texts(cells)
        if isinstance(cells.get("pos"), list):
            texts["pos"] = " ".join(map(str, cells["pos"]))
        raw.add_vertex(name, texts, y_down)
        drawn = cells.get("position")
        if isinstance(drawn, dict) and not raw.geographic and (at := point([str(drawn.get(k)) for k in "xy"])):
            raw.positions[name] = flipped(at)
    names = raw.vertices
    if with_ids or not names:
        return None
    if len(set(names)) < len(names):
        raw.source.note("Some nodes share a name, so all are named by their position, from 0.")
        raw.labels = {str(position): name for position, name in enumerate(names)}
        raw.positions.clear()
        raw.vertices = list(raw.labels)
    return raw.vertices


def _edge_cells(source: Source, number: int, edge: Any) -> dict[str, Any]:
    if isinstance(edge, list) and len(edge) in (2, 3):
        rest = edge[2] if len(edge) == 3 else {}
        return {**(rest if isinstance(rest, dict) else {"weight": rest}), "source": edge[0], "target": edge[1]}
    if not isinstance(edge, dict):
        raise source.fault(f"edge {number}", 'Write an edge like {"source": "a", "target": "b", "weight": 2}.')
    return _flat(edge)


def _end_keys(source: Source, number: int, keys: tuple[str, ...]) -> tuple[str, str]:
    wanted = source.options.ends
    tail, head = [headers.matching(word, keys) for word in wanted] or headers.known_ends(keys) or (None, None)
    if tail is None or head is None or tail == head:
        source.preview.columns = keys
        needed = " and ".join(map(json.dumps, wanted or ("source", "target")))
        raise source.fault(f"edge {number}", f"The edge needs {needed}. Add them, or ", ADVICE_TO_NAME_THE_ENDS, ".")
    return keys[tail], keys[head]


def _end(source: Source, number: int, value: Any, by_position: list[str] | None) -> str:
    if isinstance(value, dict):  # d3 replaces the ends with the nodes themselves
        value = value.get("id", value.get("index", value.get("name")))
    if by_position and isinstance(value, Number):
        if not (value.isdigit() and len(value) < 19 and int(value) < len(by_position)):
            last = len(by_position) - 1
            raise source.fault(f"edge {number}", f"The nodes have no ids, so an end must be 0 to {last}, not {value}.")
        return by_position[int(value)]
    name = _name(value)
    if not name:
        raise source.fault(f"edge {number}", "An end is empty. Fill it in, or remove the edge.")
    return name
