"""The `.ksisp` document: a whole graph, and the view of it that the window had."""

import json
import math
import os
from collections.abc import Iterator, Mapping
from typing import Any

from ksisp_core.errors import InputError
from ksisp_core.formats import json_text
from ksisp_core.formats.export import distinct_texts, store
from ksisp_core.formats.json_text import Number, spell, spell_lines, spell_object, spell_weight
from ksisp_core.formats.records import Records, point
from ksisp_core.formats.source import Source
from ksisp_core.graph.graph import Graph

FORMAT = 1
_KINDS = {str: "text", Number: "a number", bool: "true or false", list: "a list", dict: "an object"}


def save(graph: Graph, path: str | os.PathLike[str], view: Mapping[str, Any] | None = None) -> None:
    """Write the document. If that fails, the old file stays whole."""
    store(document_text(graph, view), path)


def document_text(graph: Graph, view: Mapping[str, Any] | None = None) -> str:
    view = dict(view or {})
    if fault := _fault_in_view(view):
        raise InputError(f"Cannot save the view: {fault}.")
    try:
        view_text = json.dumps(view, ensure_ascii=False, allow_nan=False, indent=2).replace("\n", "\n  ")
    except (TypeError, ValueError) as error:
        raise InputError(f"Cannot save the view: {error}.") from None
    details = graph._details
    names = distinct_texts([str(name) for name in graph.vertices])
    return json_text.spell_file(
        [
            ("application", '"ksisp"'),
            ("format", str(FORMAT)),
            ("directed", spell(graph.directed)),
            ("geographic", spell(details.geographic)),
            ("attributes", spell(list(details.attributes))),
            ("weight_name", spell(details.weight_name)),
            ("vertices", spell_lines(_vertex_lines(graph, names))),
            ("edges", spell_lines(_edge_lines(graph, names))),
            ("view", view_text),
        ]
    )


def _vertex_lines(graph: Graph, names: list[str]) -> Iterator[str]:
    details = graph._details
    for vertex, name in zip(graph.vertices, names, strict=True):
        entry: dict[str, Any] = {"name": name}
        if vertex in details.labels:
            entry["label"] = details.labels[vertex]
        if vertex in details.positions and all(map(math.isfinite, details.positions[vertex])):
            entry["x"], entry["y"] = map(float, details.positions[vertex])
        if vertex in details.zones:
            entry["zone"] = True
        yield spell(entry)


def _edge_lines(graph: Graph, names: list[str]) -> Iterator[str]:
    quoted, attributes = list(map(spell, names)), graph._details.attributes
    ends = zip(graph._tails.tolist(), graph._heads.tolist(), graph._weights, strict=True)
    for edge, (tail, head, weight) in enumerate(ends):
        line = f'{{"from": {quoted[tail]}, "to": {quoted[head]}, "weight": {spell_weight(weight)}'
        cells = [(name, spell_weight(v)) for name, values in attributes.items() if (v := values[edge]) is not None]
        yield f'{line}, "attributes": {spell_object(cells)}}}' if cells else line + "}"


def is_document(source: Source, top: Any) -> bool:
    if not isinstance(top, dict):
        return False
    return top.get("application") == "ksisp" or ("format" in top and source.seen.format == "ksisp")


def read_parsed(source: Source, top: dict[str, Any]) -> Records:
    def member(owner: Any, key: str, kind: type, place: str = "", default: Any = ...) -> Any:
        value = owner.get(key) if isinstance(owner, dict) else None
        if value is None and default is not ... and isinstance(owner, dict):
            return default
        if type(value) is not kind:
            raise source.fault(place, f'"{key}" must be {_KINDS[kind]}. Correct it, or open an earlier copy.')
        return value

    source.seen.format = "ksisp"
    version = member(top, "format", Number)
    if version != str(FORMAT):
        newer = version.isdigit() and version != "0"
        remedy = "Upgrade ksisp to open it." if newer else "Correct the number."
        raise source.fault(
            "", f"The document has format {version[:20]}, but this ksisp reads format {FORMAT}. {remedy}"
        )
    records = Records(source, directed=member(top, "directed", bool), place_word="edge")
    records.geographic = member(top, "geographic", bool, default=False)
    records.saved_weight_name = member(top, "weight_name", str, default=None)
    records.columns = {str(name): [] for name in member(top, "attributes", list, default=[])}

    zones, known = set(), set()
    for number, vertex in enumerate(member(top, "vertices", list), 1):
        place = f"vertex {number}"
        name = member(vertex, "name", str, place)
        if name in known:
            raise source.fault(place, f"The name {name!r} is used twice. Rename one of the vertices.")
        known.add(name)
        records.vertices.append(name)
        if (label := member(vertex, "label", str, place, None)) is not None:
            records.labels[name] = label
        if "x" in vertex or "y" in vertex:
            position = point([member(vertex, axis, Number, place) for axis in "xy"])
            if position is None:
                raise source.fault(place, '"x" and "y" must be finite. Correct them.')
            records.positions[name] = position
        if member(vertex, "zone", bool, place, False):
            zones.add(name)
    records.zones = frozenset(zones)

    records.saved_weights = []
    for number, edge in enumerate(member(top, "edges", list), 1):
        place = f"edge {number}"
        tail, head = member(edge, "from", str, place), member(edge, "to", str, place)
        if not known.issuperset((tail, head)):
            raise source.fault(place, f'There is no vertex {head if tail in known else tail!r}. Add it to "vertices".')
        cells = member(edge, "attributes", dict, place, {})
        records.saved_weights.append("inf" if edge.get("weight") == "inf" else member(edge, "weight", Number, place))
        cells = {key: cell if cell == "inf" else member(cells, key, Number, place) for key, cell in cells.items()}
        records.add_edge(tail, head, number, cells)

    try:
        view = _with_numbers(member(top, "view", dict, default={}))
    except ValueError:
        raise source.fault("view", "A number is too large or not finite. Correct it.") from None
    records.view = {key: value for key, value in view.items() if value is not None}
    if fault := _fault_in_view(records.view):
        raise source.fault("view", f"{fault}. Correct it or remove it.")
    return records


def _with_numbers(value: Any) -> Any:
    if isinstance(value, Number):
        number = json.loads(value)
        if isinstance(number, float) and not math.isfinite(number):
            raise ValueError(value)
        return number
    if isinstance(value, dict):
        return {key: _with_numbers(item) for key, item in value.items()}
    return list(map(_with_numbers, value)) if isinstance(value, list) else value


def _fault_in_view(view: Mapping[str, Any]) -> str | None:
    """A key that is null counts as absent."""
    for key in ("problem", "method", "source", "target", "vertex"):
        if not isinstance(view.get(key), str | None):
            return f'"{key}" must be text'
    for key, least in (("k", 1), ("step", -1)):
        if view.get(key) is not None and (type(view[key]) is not int or view[key] < least):
            return f'"{key}" must be a whole number, at least {least}'
    bookmarks = view.get("bookmarks")
    if bookmarks is not None and not (isinstance(bookmarks, list | tuple) and all(map(_is_bookmark, bookmarks))):
        return '"bookmarks" must be a list of objects like {"step": 3, "note": "text"}'
    return None


def _is_bookmark(mark: Any) -> bool:
    if not isinstance(mark, dict):
        return False
    return type(mark.get("step")) is int and mark["step"] >= 0 and isinstance(mark.get("note"), str)
