"""A table with a pair in each row. The graph, where it is known, helps to tell a header from the first pair."""

import re
from collections.abc import Sequence
from itertools import islice

from ksisp_core.graph import Graph, look_up_vertex
from ksisp_core.io.cells import unguard
from ksisp_core.io.readers import headers
from ksisp_core.io.readers.numbers import is_number
from ksisp_core.io.readers.source import Source
from ksisp_core.io.readers.tables import Grid, Row, column_of, find_header, split_text
from ksisp_core.problems import PairList
from ksisp_core.support import counted

_ARROW = re.compile(r"[ \t]*(?:-+>|=>|→)[ \t]*| > ")
_SHEET_WORDS = ("pair", "trip", "demand")


def in_text(source: Source, graph: Graph | None) -> PairList:
    lines = [line for _, line in islice(source.lines(), 200) if not line.startswith("#")]
    if lines and all(len(_ARROW.findall(line)) == 1 and not re.search("[,;\t]", line) for line in lines):
        source.text = _ARROW.sub("\t", source.text)
    return _in_grid(source, split_text(source), graph)


def in_workbook(source: Source, graph: Graph | None) -> PairList:
    """From the first sheet that is called after pairs, else the first whose header names two ends."""
    from ksisp_core.io.readers.workbook import grids_of

    if not (filled := {name: grid for name, grid in grids_of(source).items() if grid.rows}):
        return PairList(())

    def merit(name: str) -> tuple[bool, bool]:
        header = find_header(source, filled[name])[1]
        return any(word in name.casefold() for word in _SHEET_WORDS), bool(header and headers.known_ends(header))

    chosen = max(filled, key=merit)
    if len(filled) > 1:
        source.note(f"Read the sheet {chosen!r}. To have another read, call it 'pairs'.")
    return _in_grid(source, filled[chosen], graph)


def _in_grid(source: Source, grid: Grid, graph: Graph | None) -> PairList:
    if not grid.rows:
        return PairList(())
    start, header = _header(source, grid, graph)
    if titles := start - (start > 0 and grid.rows[start - 1] is header):
        source.note(f"Skipped {counted(titles, 'row')} above the table, from {grid.place(0)}.")
    if grid.hash_rows:
        source.note(
            f"Left out {counted(len(grid.hash_rows), 'line')} with a # in front, from line {grid.hash_rows[0]}."
        )
    grid = grid.part(start, len(grid.rows))
    if not grid.rows:
        return PairList(())
    width = max(map(len, [*grid.rows, header or (), ("", "")]))
    columns = [list(map(unguard, column_of(grid.rows, at))) for at in range(width)]
    titles_given = [unguard(title) for title in header or ()] + [""] * width
    used = [at for at in range(width) if titles_given[at] or any(columns[at])]
    ends = _ends(source, header, used, columns)
    others = [at for at in used if at not in ends]
    places: Sequence[int | str] = grid.places if grid.place_word == "line" else [f"row {at}" for at in grid.places]
    pairs = tuple(zip(*(columns[at] for at in ends), strict=True))
    for place, pair in zip(places, pairs, strict=True):
        if not all(pair):
            lacking = "target" if pair[0] else "source"
            raise source.fault(place, f"The row has no {lacking}. Write a pair a row: from, to.")
    names = tuple(titles_given[at] or f"column {at + 1}" for at in others)
    return PairList(pairs, names, tuple(tuple(columns[at]) for at in others), places=places)


def _header(source: Source, grid: Grid, graph: Graph | None) -> tuple[int, Row | None]:
    """The index of the first row of pairs, and the header if there is one."""
    start, header = find_header(source, grid)
    if graph is None:
        return start, header

    def vertices_in(row: Row) -> int:
        return sum(look_up_vertex(graph, unguard(cell)) is not None for cell in row[:2])

    first = grid.rows[0]
    if start and not headers.known_ends(first, sure=True) and vertices_in(first) == 2:
        return 0, None
    if header is None and start + 1 < len(grid.rows):
        row = grid.rows[start]
        if len(row) > 1 and not vertices_in(row) and not any(map(is_number, row)):
            return start + 1, row
    return start, header


def _ends(source: Source, header: Row | None, used: list[int], columns: list[list[str]]) -> tuple[int, int]:
    if header and (known := headers.known_ends(header)):
        return known
    top = header or tuple(column[0] for column in columns)
    if len(top) > 3 and list(top[1:]) == columns[0][header is None :]:
        raise source.fault("", "This is a matrix. Write a pair a row: from, to, volume.")
    if header and len(used) > 2 and not header[used[0]]:
        used = used[1:]  # the row numbers that pandas and R write
    first, second = used[:2] if len(used) > 1 else (0, 1)
    if header and second < len(header):
        source.note(f"The first row was read as a header: the pairs run from {header[first]!r} to {header[second]!r}.")
    return first, second
