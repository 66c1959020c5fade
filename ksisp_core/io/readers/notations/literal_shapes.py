"""The graph in one list or dictionary: rows of edges, a matrix, or the neighbours of each vertex."""

import re
from array import array
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

from ksisp_core.io.readers import headers, limits, node_link
from ksisp_core.io.readers.json_text import Number
from ksisp_core.io.readers.literal_syntax import Group, Value, Word, as_text, as_weight
from ksisp_core.io.readers.numbers import is_number
from ksisp_core.io.readers.options import advice_to_set
from ksisp_core.io.readers.raw_graph import RawGraph
from ksisp_core.io.readers.source import Source
from ksisp_core.io.readers.tables import Grid, read_grid

_Row = tuple[int, tuple[str, ...]]
_Neighbours = list[tuple[str, Group]]
_PLAIN_WORDS = {"true": True, "false": False, "none": None, "null": None}


def graph_of(source: Source, group: Group, names: Sequence[list[str]]) -> RawGraph:
    """`names` are the text's flat lists, of which one may name the rows of a matrix."""
    if group.stray_mark:
        line, mark = group.stray_mark
        raise source.fault(line, f"The {mark} makes this a computation, which is not carried out. Write its result.")
    if group.is_keyed:
        return _of_a_dictionary(source, group)
    if group.is_flat and group.row_starts:
        spans = pairwise((0, *group.row_starts, len(group.values)))
        cells = [tuple(map(as_weight, group.values[start:stop])) for start, stop in spans if stop > start]
        return _of_rows(source, [(group.line, row) for row in cells])
    rows = _groups(source, group)
    if _lists_neighbours(rows):
        source.note("The lists were read as the neighbours of the vertices 0, 1, 2 and so on.")
        return _of_neighbours(source, [(str(vertex), row) for vertex, row in enumerate(rows)])
    labels = next((each for each in names if len(set(each)) == len(rows) and not any(map(is_number, each))), None)
    is_square = all(row.is_flat and len(row.values) == len(rows) for row in rows)
    if labels and is_square and as_text(rows[0].values[0]) not in labels:
        return _of_a_matrix(source, labels, rows)
    return _of_rows(source, _table(source, rows))


def _groups(source: Source, group: Group) -> list[Group]:
    if stray := [value for value in group.values if isinstance(value, str)]:
        cause = f"{stray[0][:40]!r} is neither an edge nor a list of neighbours. Write the edges like ('a', 'b', 4)."
        raise source.fault(group.line, cause)
    return [_unwrapped(value) for value in group.values if isinstance(value, Group)]


def _unwrapped(group: Group) -> Group:
    """Of `set([…])` and the like."""
    is_wrapper = group.callee and len(group.values) == 1 and group.keys[0] is None
    return group.values[0] if is_wrapper and isinstance(group.values[0], Group) else group


def _of_a_dictionary(source: Source, group: Group) -> RawGraph:
    keys, values = list(map(as_text, group.keys)), group.values
    if any(key in ("edges", "links", "arcs", "elements", "nodes") for key in keys):
        if (top := _plain(group)).get("application") == "ksisp":
            source.doubt(
                "This ksisp document is written as a program's lists, so any view, styling and zones were left out. ",
                "To keep them, save it as JSON, with nothing else in the file.",
            )
        return node_link.read_parsed(source, top)
    pairs = [key for key in group.keys if isinstance(key, Group) and len(key.values) == 2]
    if len(pairs) == len(keys) and all(isinstance(value, str) or _holds_attributes(value) for value in values):
        edges = [
            Group("(", key.line, "", [*key.values, value], [None] * 3) for key, value in zip(pairs, values, strict=True)
        ]
        return _of_rows(source, _table(source, edges))
    rows = _groups(source, group)
    widths = {len(row.values) if row.is_flat else -1 for row in rows}
    if headers.known_ends(keys, sure=True) and len(widths) == 1 and min(widths) > 0:
        columns = ([key, *map(as_weight, row.values)] for key, row in zip(keys, rows, strict=True))
        return _of_rows(source, [(group.line, cells) for cells in zip(*columns, strict=True)])
    is_square = widths == {len(set(keys))} == {len(keys)} and all(
        as_weight(row.values[n]) in ("0", "inf") for n, row in enumerate(rows)
    )
    if len(keys) > 1 and (is_square or all(list(map(as_text, row.keys)) == keys for row in rows)):
        return _of_a_matrix(source, keys, rows)
    return _of_neighbours(source, list(zip(keys, rows, strict=True)))


def _holds_attributes(group: Group) -> bool:
    return group.is_keyed and any(headers.is_weight_name(as_text(key)) for key in group.keys)


def _plain(value: Value) -> Any:
    """As the reader of JSON would give it."""
    if isinstance(value, Group):
        inner = list(map(_plain, value.values))
        return dict(zip(map(as_text, value.keys), inner, strict=True)) if value.is_keyed else inner
    if isinstance(value, Word):
        return Number(as_weight(value)) if is_number(as_weight(value)) else _PLAIN_WORDS.get(value.lower(), str(value))
    return value


def _lists_neighbours(rows: list[Group]) -> bool:
    """Whether the vertices are the places in the list."""
    if any(row.bracket == "(" or row.callee for row in rows if row.values):
        return False
    if all(row.is_flat for row in rows):
        are_places = all(as_text(v).isdecimal() and len(as_text(v)) < 10 for row in rows for v in row.values)
        widths = {len(row.values) for row in rows}
        is_ragged = len(widths) > 1 and not widths <= {2, 3}
        return is_ragged and are_places and all(int(as_text(v)) < len(rows) for row in rows for v in row.values)
    by_number = all(as_text(key).isdigit() for row in rows for key in row.keys)
    return by_number or all(isinstance(value, Group) for row in rows for value in row.values)


def _table(source: Source, rows: list[Group]) -> list[_Row]:
    """With a header, if any of the rows names its values."""
    records = [(row.line, dict(_cells(row))) for row in rows if row.values]
    keys = list(dict.fromkeys(key for _, record in records for key in record))
    if len(keys) > 50 and len(keys) * len(rows) > max(limits.MOST_CELLS, 2 * sum(len(row.values) for row in rows)):
        raise source.fault("", f"The table passes the limit of {limits.MOST_CELLS:,} cells. Save fewer attributes.")
    firsts = [row.values[0] for row in rows if row.values and row.callee]
    if len(firsts) > 1 and all(isinstance(word, Word) and word == firsts[0] and word.isidentifier() for word in firsts):
        keys.pop(0)  # the graph itself, in add_edge(graph, 0, 1)
    header = [(rows[0].line, tuple(_title(key, keys) for key in keys))] if any(isinstance(k, str) for k in keys) else []
    return header + [(line, tuple(record.get(key, "") for key in keys)) for line, record in records]


def _title(key: str | int, keys: list[str | int]) -> str:
    return key if isinstance(key, str) else ("from", "to", f"column {key + 1}")[min(keys.index(key), 2)]


def _cells(row: Group) -> Iterator[tuple[str | int, str]]:
    parts = list(zip(row.keys, row.values, strict=True))
    pairs = [value for value in row.values if isinstance(value, Group) and value.is_flat and len(value.values) == 2]
    if len(parts) == 2 and len(pairs) == 1:  # ((a, b), 4) or (4, (a, b))
        parts = [*((None, end) for end in pairs[0].values), *(part for part in parts if part[1] is not pairs[0])]
    for place, (key, value) in enumerate(parts):
        if isinstance(value, Group) and (value.is_keyed or not value.values):
            yield from zip(map(as_text, value.keys), map(as_weight, value.values), strict=True)
        else:
            yield place if key is None else as_text(key).lstrip("."), as_weight(value)


def _of_a_matrix(source: Source, labels: list[str], rows: list[Group]) -> RawGraph:
    body = [(row.line, (label, *map(as_weight, row.values))) for label, row in zip(labels, rows, strict=True)]
    return _of_rows(source, [(rows[0].line, ("", *labels)), *body])


def _of_rows(source: Source, rows: list[_Row]) -> RawGraph:
    rows = [(line, cells) for line, cells in rows if any(cells)]
    numbers = frozenset(cell for _, cells in rows for cell in cells if re.fullmatch(r"[0-9]+\.[0-9]+", cell))
    places = array("q", (line for line, _ in rows))
    return read_grid(source, Grid([cells for _, cells in rows], places, machine_numbers=numbers, is_literal=True))


def _of_neighbours(source: Source, lists: _Neighbours) -> RawGraph:
    raw = RawGraph(source, vertices=[vertex for vertex, _ in lists], is_matrix=True, is_table=True)
    raw.direction_assumed = source.options.directed is None
    known = set(raw.vertices)
    lists = _paired(lists, known)
    weight_first = _has_weights_first(source, lists, known)
    for tail, group in lists:
        for key, value in zip(group.keys, group.values, strict=True):
            head, attributes = _neighbour(source, group.line, key, value, known, weight_first)
            raw.add_edge(tail, head, group.line, attributes)
    are_pairs = len(lists) > 1 and not raw.columns and all(len(group.values) == 2 for _, group in lists)
    if are_pairs and known.issuperset(raw.heads[::2]) and not known.issuperset(raw.heads[1::2]):
        source.doubt("Each pair was read as two neighbours. If it is one with its weight, write it like [(1, 4)].")
    if known.isdisjoint(raw.heads):
        source.doubt(
            "The keys were read as vertices and their values as neighbours, but no neighbour is a key. If that is "
            "wrong, save the edges as a table, and ",
            advice_to_set("input_format", "table"),
            ".",
        )
    return raw


def _paired(lists: _Neighbours, known: set[str]) -> _Neighbours:
    """`['b', 4, 'c', 2]` is two neighbours with their weights, where the vertices are no numbers."""
    for _, group in lists:
        if not group.is_flat or any(is_number(str(cell)) != place % 2 for place, cell in enumerate(group.values)):
            return lists
    if any(map(is_number, known)) or any(len(group.values) % 2 for _, group in lists):
        return lists
    return [(tail, replace(group, keys=[*group.values[::2]], values=group.values[1::2])) for tail, group in lists]


def _has_weights_first(source: Source, lists: _Neighbours, known: set[str]) -> bool:
    """As in `(4, 'b')`, which suits a heap."""
    pairs = [
        (tail, as_text(pair.values[0]), as_text(pair.values[1]))
        for tail, group in lists
        for key, pair in zip(group.keys, group.values, strict=True)
        if key is None and isinstance(pair, Group) and len(pair.values) == 2 and not pair.is_keyed
    ]
    if not all(is_number(first) for _, first, _ in pairs):
        return False
    if not all(is_number(last) for _, _, last in pairs):
        return any(last in known or last.isalpha() for _, _, last in pairs) and not any(p[1] in known for p in pairs)
    is_likely = all(last in known and last != tail for tail, _, last in pairs)
    if is_likely and not all(first in known for _, first, _ in pairs):
        source.doubt("Each pair was read as a weight and then a neighbour. If that is wrong, give each vertex a list.")
        return True
    return False


def _neighbour(
    source: Source, line: int, key: Value | None, value: Value, known: set[str], weight_first: bool
) -> tuple[str, dict[str, str]]:
    if key is not None:
        return as_text(key), _attributes(value)
    if isinstance(value, str) or as_text(value) in known:
        return as_text(value), {}
    if value.is_keyed:  # {"to": "b", "weight": 4}
        cells = _attributes(value)
        head = next((name for name, cell in cells.items() if not headers.is_weight_name(name) and cell), "")
        return cells.pop(head, ""), cells
    if len(value.values) != 2:
        raise source.fault(line, f"{as_text(value)[:40]} is no neighbour with its weight. Write that like ('b', 4).")
    neighbour, weight = reversed(value.values) if weight_first else value.values
    return as_text(neighbour), _attributes(weight)


def _attributes(value: Value) -> dict[str, str]:
    if isinstance(value, Group) and (value.is_keyed or not value.values):
        return dict(zip(map(as_text, value.keys), map(as_weight, value.values), strict=True))
    return {"weight": as_weight(value)}
