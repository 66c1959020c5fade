"""The vertices' coordinates from a file of their own: a table, or GeoJSON with points."""

import os
import re
import unicodedata
from collections.abc import Collection, Iterator, Mapping
from typing import Any, NamedTuple

from ksisp_core.errors import InputError, Message, message_of
from ksisp_core.io.cells import unguard
from ksisp_core.io.readers import headers, json_text
from ksisp_core.io.readers.degrees import Place, look_like_degrees
from ksisp_core.io.readers.detect import binary_format
from ksisp_core.io.readers.numbers import BadCell, is_number, parse_column
from ksisp_core.io.readers.options import ReadOptions
from ksisp_core.io.readers.raw_graph import on_the_globe, point
from ksisp_core.io.readers.source import Source, open_source
from ksisp_core.io.readers.tables import Grid, Row, column_of, split_text
from ksisp_core.support import clipped, counted, listed

_AROUND = r"(?:node|vertex|stop|station|point|geo|gps|pos(?:ition)?|coord(?:inate)?s?|decimal|deg(?:rees)?|dd|wgs84)*"
_DEGREES = (
    re.compile(rf"{_AROUND}(?:lo?ng|lon|longitud[eo]?|longitudine|l(?:ä|ae)nge(?:ngrad)?){_AROUND}"),
    re.compile(rf"{_AROUND}(?:lat|latt?itud[eo]?|latitudine|breite(?:ngrad)?){_AROUND}"),
)
_PLANE = (re.compile(rf"{_AROUND}(?:x|east(?:ing)?){_AROUND}"), re.compile(rf"{_AROUND}(?:y|north(?:ing)?){_AROUND}"))
_NAME_WORD = re.compile(r".*(?:id|name|label|code|node|vertex)")
_COMPASS = re.compile(r"([\d.,]+)\s*°?\s*([NSEW])")
_WKT_POINT = re.compile(r"(?i)point\s*z?\s*\(\s*(\S+)\s+([^\s)]+)")
_TOP_ROWS = 30
_EXPECTED = "Write a vertex a row, under a header such as name, x, y or name, longitude, latitude."
_ORDER = "The positions were read as {}, then {}. A header with those words sets their order."


class Placed(NamedTuple):
    positions: dict[str, Place]
    geographic: bool
    notices: list[str]


def read_positions(path: str | os.PathLike[str], names: Collection[str], labels: Mapping[str, str]) -> Placed:
    """The positions of those of these vertices that the file gives by name or by label."""
    try:
        return positions_in(open_source(path, ReadOptions()), names, labels)
    except InputError as error:
        # Any other option that the message names would apply to the graph's file.
        message = message_of(error)
        cause = message.cause
        if message.options:
            cause = f"{cause.rpartition('. ')[0]}. Save it again as CSV in UTF-8."
        raise InputError(Message(cause, file=message.file, place=message.place, option="positions")) from None


def positions_in(source: Source, names: Collection[str], labels: Mapping[str, str]) -> Placed:
    bearers: dict[str, list[str]] = {}
    for name, label in labels.items():
        bearers.setdefault(label, []).append(name)
    known = {label: those[0] for label, those in bearers.items() if len(those) == 1} | {name: name for name in names}
    known = {_loosely(text): name for text, name in known.items()} | known
    found, faults = [], []
    for grid in _grids(source):
        try:
            found.append(_Table(source, grid, known).placed())
        except InputError as error:
            faults.append(error)
    if not found:
        raise faults[0] if faults else source.fault("", f"The file is empty. {_EXPECTED}")
    best = max(found, key=lambda placed: len(placed.positions))
    if missing := sorted(name for name in names if name not in best.positions):
        which = listed([repr(clipped(name, 40)) for name in missing], most=4)
        best.notices.insert(0, f"{len(missing):,} of {counted(len(names), 'vertex')} got no position: {which}.")
    return best


def _loosely(name: str) -> str:
    """Two programs may store an accent differently, or write 7 as 7.0."""
    return unicodedata.normalize("NFC", name).removesuffix(".0")


def _grids(source: Source) -> Iterator[Grid]:
    kind = binary_format(source)
    if kind == "workbook":
        from ksisp_core.io.readers.workbook import grids_of

        grids = list(grids_of(source).values())
    elif kind == "parquet":
        from ksisp_core.io.readers.parquet import grid_of

        grids = [grid_of(source)]
    else:
        grids = [_features(source) if source.text.lstrip().startswith(("{", "[")) else split_text(source)]
    return (grid for grid in grids if grid.rows)


def _features(source: Source) -> Grid:
    """The points as a table, with a column for each property."""
    top = json_text.parse(source)
    features = top.get("features", [top]) if isinstance(top, dict) else top
    points: list[tuple[int, list[str], dict[str, Any]]] = []
    for number, feature in enumerate(features if isinstance(features, list) else [], 1):
        match feature:
            case {"geometry": {"type": "Point", "coordinates": [str(x), str(y), *_]}} | {
                "geometry": {"type": "MultiPoint", "coordinates": [[str(x), str(y), *_]]}
            }:
                properties = feature["properties"] if isinstance(feature.get("properties"), dict) else {}
                points.append((number, [x, y], {"feature id": feature.get("id")} | properties))
    if not points:
        raise source.fault("", "This JSON holds no GeoJSON points. Give a Point feature for each vertex, or a table.")
    keys = list(dict.fromkeys(key for _, _, properties in points[:100] for key in properties))[:100]
    grid = Grid(
        place_word="feature",
        machine_numbers=frozenset(cell for _, xy, _ in points for cell in xy if point([cell, cell])),
    )
    grid.extend([(0, ["longitude", "latitude", *keys])])
    for number, xy, properties in points:
        grid.extend([(number, xy + [cell if isinstance(cell := properties.get(key), str) else "" for key in keys])])
    return grid


def _axes_named(row: Row) -> tuple[int, int, bool] | None:
    """The columns of x and y, and whether they are called longitude and latitude."""
    keys = list(map(headers.key, row))
    for axes in (_DEGREES, _PLANE):
        x, y = (next((column for column, key in enumerate(keys) if axis.fullmatch(key)), None) for axis in axes)
        if x is not None and y is not None:
            return x, y, axes is _DEGREES
    return None


def _signed(cell: str) -> str:
    """-33.9 for `33.9° S`."""
    if compass := _COMPASS.fullmatch(cell):
        return f"-{compass[1]}" if compass[2] in "SW" else compass[1]
    return cell.removesuffix("°")


class _Table:
    """A grid that may hold positions. `known` gives the vertex for each name and label."""

    def __init__(self, source: Source, grid: Grid, known: Mapping[str, str]) -> None:
        self.source, self.grid, self.known = source, grid, known
        self.notices: list[str] = []
        tops = [*enumerate(grid.rows[:_TOP_ROWS], 1), *((0, comment) for comment in grid.comments)]
        self.start, self.header = next(((start, row) for start, row in tops if _axes_named(row)), (0, ()))
        self.rows = [tuple(cell.rstrip(";") for cell in row) for row in grid.rows[self.start :]]
        self.width = min(max(map(len, self.rows), default=0), 200)

    def placed(self) -> Placed:
        xs, ys, used, degrees = self._coordinates()
        vertices = self._vertices([column for column in range(self.width) if column not in used])
        positions: dict[str, Place] = {}
        repeated = []
        for row, (vertex, x, y) in enumerate(zip(vertices, self._numbers(xs), self._numbers(ys), strict=True)):
            if vertex is not None and (place := point([x, y])):
                self._refuse_surplus_cells(row)
                if positions.setdefault(vertex, place) != place:
                    repeated.append(vertex)
        if not positions:
            raise self.source.fault("", f"No vertex has two numbers for its position. {_EXPECTED}")
        if repeated:
            self.notices.append(f"Where a vertex has several positions, as {repeated[0]!r} does, the first was taken.")
        if degrees and not on_the_globe(positions.values()):
            self.notices.append("Some longitudes or latitudes lie off the globe, so all were read as plain x and y.")
            degrees = False
        elif not degrees and (degrees := look_like_degrees(positions.values())):
            self.notices.append(_ORDER.format("longitude", "latitude"))
        elif not degrees and not self.header and look_like_degrees([(y, x) for x, y in positions.values()]):
            positions, degrees = {vertex: (y, x) for vertex, (x, y) in positions.items()}, True
            self.notices.append(_ORDER.format("latitude", "longitude"))
        return Placed(positions, degrees, self.notices)

    def _column(self, column: int) -> list[str]:
        return list(column_of(self.rows, column))

    def _coordinates(self) -> tuple[list[str], list[str], tuple[int, ...], bool]:
        """The cells of x and of y, their columns, and whether they are said to be degrees."""
        if named := _axes_named(self.header):
            return self._column(named[0]), self._column(named[1]), named[:2], named[2]
        if headers.known_ends(self.rows[0], sure=True):
            raise self.source.fault("", f"This is a table of edges, not of positions. {_EXPECTED}")
        numeric = []
        for column in range(self.width):
            cells = self._column(column)
            if any(map(_WKT_POINT.match, cells[:_TOP_ROWS])):
                points = [found.groups() if (found := _WKT_POINT.match(cell)) else ("", "") for cell in cells]
                return [x for x, _ in points], [y for _, y in points], (column,), False
            if 2 * sum(is_number(_signed(cell)) for cell in cells[:200]) >= len(cells[:200]):
                numeric.append(column)
        if len(numeric) > 2:  # one may hold the names
            naming = self._naming_column([column for column in range(self.width) if column not in numeric[-2:]])
            numeric = [column for column in numeric if column != naming]
        if len(numeric) < 2 or self.width < 3:
            raise self.source.fault("", f"There are no two columns of coordinates beside the names. {_EXPECTED}")
        x, y = numeric[:2]
        if len(numeric) > 2 or not any(is_number(_signed(cell)) for cell in self.rows[0]):
            self.notices.append(f"No header names the coordinates, so columns {x + 1} and {y + 1} were taken.")
        return self._column(x), self._column(y), (x, y), False

    def _matched(self, column: int) -> list[str | None]:
        return [self.known.get(unguard(cell), self.known.get(_loosely(cell))) for cell in self._column(column)]

    def _naming_column(self, columns: list[int]) -> int | None:
        def merit(column: int) -> tuple[int, bool]:
            title = headers.key(self.header[column]) if column < len(self.header) else ""
            return len(set(self._matched(column)) - {None}), bool(_NAME_WORD.fullmatch(title))

        # The row numbers that pandas and R write may look like names.
        titled = [column for column in columns if column or self.header[:1] != ("",)]
        for candidates in (titled, columns):
            if candidates and merit(best := max(candidates, key=merit))[0]:
                return best
        return None

    def _vertices(self, columns: list[int]) -> list[str | None]:
        if (column := self._naming_column(columns)) is None:
            such = listed([repr(clipped(name, 40)) for name in sorted(self.known)[:3]], joint="or")
            remedy = f"One column must hold their names or labels, such as {such}." if such else "The graph has none."
            raise self.source.fault("", f"No {self.grid.place_word} names a vertex of the graph. {remedy}")
        return self._matched(column)

    def _numbers(self, cells: list[str]) -> list[str]:
        """With a decimal point, and "" for what is no number."""
        cells = list(map(_signed, cells))
        numbers = [cell for cell in cells if is_number(cell)]
        for decimal in (None, "comma"):  # 46,948 is far likelier to have decimals than thousands
            try:
                values = parse_column(numbers, decimal, True, self.grid.machine_numbers)
                return [str(values.get(cell, "")) for cell in cells]
            except BadCell as bad:
                cell = bad.cell
        place = self.grid.place(self.start + cells.index(cell))
        raise self.source.fault(place, f"{cell[:40]!r} is unlike the column's other numbers. Write them all like 7.45.")

    def _refuse_surplus_cells(self, row: int) -> None:
        """A separator inside a name or a number shifts the cells after it."""
        if self.grid.separator and self.header and any(self.rows[row][len(self.header) :]):
            cause = "The row has more cells than the header. Put quotes round a cell that holds the separator."
            raise self.source.fault(self.grid.place(self.start + row), cause)
