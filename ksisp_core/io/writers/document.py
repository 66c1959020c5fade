"""Writing the `.ksisp` document: a whole graph, and the view of it that the window had."""

import json
import math
import os
from collections.abc import Hashable, Iterator, Mapping
from typing import Any

from ksisp_core.errors import InputError
from ksisp_core.graph import Details, Graph, columns_of, details_of
from ksisp_core.io.readers import FORMAT, require_valid_view
from ksisp_core.io.writers.json_text import dump_file, dump_json, dump_lines, dump_object
from ksisp_core.io.writers.output_graph import distinct_texts, dump_weight
from ksisp_core.io.writers.text_file import write_text

_INF = '"inf"'  # JSON has no infinity, so that one is a string


def save(graph: Graph, path: str | os.PathLike[str], view: Mapping[str, Any] | None = None) -> None:
    """Write the document. If that fails, the old file stays whole."""
    write_text([document_text(graph, view)], path)


def document_text(graph: Graph, view: Mapping[str, Any] | None = None) -> str:
    view = dict(view or {})
    try:
        require_valid_view(view)
        view_text = json.dumps(view, ensure_ascii=False, allow_nan=False, indent=2).replace("\n", "\n  ")
    except InputError as error:
        raise InputError(f"Cannot save the view: {error}") from None
    except (TypeError, ValueError) as error:
        raise InputError(f"Cannot save the view: {error}.") from None
    details = details_of(graph)
    names = distinct_texts([str(name) for name in graph.vertices])
    return dump_file(
        [
            ("application", '"ksisp"'),
            ("format", str(FORMAT)),
            ("directed", dump_json(graph.directed)),
            ("geographic", dump_json(details.geographic)),
            ("attributes", dump_json(list(details.attributes))),
            ("weight_name", dump_json(details.weight_name)),
            *([("probability_name", dump_json(details.probability_name))] if details.probability_name else []),
            ("vertices", dump_lines(_vertex_lines(graph, names))),
            ("edges", dump_lines(_edge_lines(graph, names))),
            ("view", view_text),
        ]
    )


def _vertex_lines(graph: Graph, names: list[str]) -> Iterator[str]:
    details = details_of(graph)
    for vertex, name in zip(graph.vertices, names, strict=True):
        entry: dict[str, Any] = {"name": name}
        if vertex in details.labels:
            entry["label"] = details.labels[vertex]
        if _is_placed(details, vertex):
            entry["x"], entry["y"] = map(float, details.positions[vertex])
        if vertex in details.zones:
            entry["zone"] = True
        if vertex in details.declared_zones:
            entry["declared_zone"] = True
        yield dump_json(entry)


def _is_placed(details: Details, vertex: Hashable) -> bool:
    return vertex in details.positions and all(map(math.isfinite, details.positions[vertex]))


def _edge_lines(graph: Graph, names: list[str]) -> Iterator[str]:
    quoted, details, columns = list(map(dump_json, names)), details_of(graph), columns_of(graph)
    attributes = details.attributes
    ends = zip(columns.tails.tolist(), columns.heads.tolist(), columns.weights, strict=True)
    for edge, (tail, head, weight) in enumerate(ends):
        line = f'{{"from": {quoted[tail]}, "to": {quoted[head]}, "weight": {dump_weight(weight, _INF)}'
        cells = [(name, dump_weight(v, _INF)) for name, values in attributes.items() if (v := values[edge]) is not None]
        if cells:
            line += f', "attributes": {dump_object(cells)}'
        bends = details.geometry.get(edge, ())
        if len(bends) and all(_is_placed(details, graph.vertices[end]) for end in (tail, head)):
            line += f', "geometry": {dump_json([[float(x), float(y)] for x, y in bends])}'
        yield line + "}"
