"""Reading spreadsheets: xlsx, xls and ods."""

import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from itertools import count
from typing import Any

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from ksisp_core.errors import InputError, message_of
from ksisp_core.io.readers import headers
from ksisp_core.io.readers.options import mention
from ksisp_core.io.readers.raw_graph import RawGraph
from ksisp_core.io.readers.reading_result import Preview
from ksisp_core.io.readers.source import Source
from ksisp_core.io.readers.tables import Grid, find_header, read_grid, split_text
from ksisp_core.io.readers.times import Times
from ksisp_core.io.readers.weighing import weigh
from ksisp_core.io.readers.workbook_formulas import BrokenCell, broken_cells
from ksisp_core.io.readers.workbook_size import check_size
from ksisp_core.support import choices_from, counted, listed


@dataclass
class _Sheet:
    name: str
    grid: Grid = field(default_factory=lambda: Grid(place_word="row"))
    first_column: int = 1
    times: Times = field(default_factory=Times)


def read(source: Source) -> RawGraph:
    book = _opened(source)
    sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    names = [sheet.name for sheet in sheets]
    source.preview.sheets = tuple(names)
    if source.options.sheet is not None:
        sheet = _sheet(source, book, _asked_for(source, names))
    else:
        visible = [sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible]
        sheet = _likeliest(source, book, visible or names)
    source.preview.sheet = sheet.name
    with _as_input_error(source):
        broken = broken_cells(source, sheet.name) if sheet.name else []
    if broken:
        sheet = _sheet(source, book, sheet.name, broken)
    try:
        raw = read_grid(source, _split_again(source, sheet.grid))
    except InputError as error:
        _blame_formulas(source, broken, error)
        raise
    sheet.times.settle(raw)
    if broken:
        _account_for(raw, broken, sheet.first_column)
    return raw


def grids_of(source: Source) -> dict[str, Grid]:
    """The cells of each sheet, by its name."""
    book = _opened(source)
    names = [sheet.name for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    return {name: _sheet(source, book, name, with_times=False).grid for name in names}


def _opened(source: Source) -> Any:
    with _as_input_error(source):
        check_size(source)
        return CalamineWorkbook.from_filelike(io.BytesIO(source.data))


def _split_again(source: Source, grid: Grid) -> Grid:
    """A CSV file that was opened with the wrong separator, and saved, has each row in one cell."""
    if len(grid.rows) > 1 and all(len(row) == 1 for row in grid.rows):
        source.text = "\n".join(row[0] for row in grid.rows)
        return split_text(source)
    return grid


def _blame_formulas(source: Source, broken: list[BrokenCell], error: InputError) -> None:
    """A broken cell in the faulty row is the real cause, and so is any if no ends were found at all."""
    row = re.search(r", row (\d+)", message_of(error).place)
    for cell in broken:
        if int(row[1]) == cell.row if row else not (source.options.ends or source.preview.ends):
            raise source.fault("", f"{cell.description}, where a value is needed. {cell.remedy}") from None


def _account_for(raw: RawGraph, broken: list[BrokenCell], first_column: int) -> None:
    """Refuse a broken cell that should give a weight, and name the others."""
    source, rows = raw.source, set(raw.places)
    titles = {} if raw.is_matrix else dict(enumerate(source.preview.columns, first_column))
    if not raw.is_matrix and source.options.missing_weight is None:
        weight, per_column = _weight_name(raw), Counter(cell.column for cell in broken)
        filled = {name for name, cells in raw.columns.items() if any(cells)}
        for cell in broken:
            title = titles.get(cell.column, "")
            # A column of nothing but such cells is empty, so it was passed over as the weight.
            might_weigh = headers.is_weight_name(title) or (weight is None and per_column[cell.column] >= len(rows))
            is_lost = source.options.weight is None and might_weigh and title not in filled
            if cell.row in rows and (title == weight or is_lost):
                raise source.fault("", f"{cell.description}, where a weight is needed. {cell.remedy}", option="weight")
    others = f", and {counted(len(broken) - 1, 'other cell')} had no value either" if len(broken) > 1 else ""
    meaning = "no edge" if raw.is_matrix else "empty"
    is_aside = all(cell.row in rows and titles.get(cell.column) in raw.columns for cell in broken)
    notice = f"{broken[0].description}{others}. That was read as {meaning}. {broken[0].remedy}"
    (source.note if is_aside else source.doubt)(notice)


def _weight_name(raw: RawGraph) -> str | None:
    """The column that will be the weight, found on trial so that nothing is said twice."""
    trial = Source(raw.source.name, b"", raw.source.options, preview=Preview(columns=raw.source.preview.columns))
    with suppress(InputError):
        weigh(replace(raw, source=trial))
    return trial.preview.weight


@contextmanager
def _as_input_error(source: Source) -> Iterator[None]:
    try:
        yield
    except (InputError, KeyboardInterrupt, SystemExit, MemoryError):
        raise
    except BaseException as error:  # a panic in calamine is no Exception
        remedy = "If it has a password, remove that; else save it again as xlsx or CSV."
        raise source.fault("", f"The workbook cannot be read ({str(error)[:100]}). {remedy}") from None


def _asked_for(source: Source, names: list[str]) -> str:
    wanted = str(source.options.sheet)
    found = headers.by_name_or_number(wanted, names)
    if found is None:
        cause = f"There is no sheet {wanted!r}."
        raise source.fault("", cause, " Choose ", mention("sheet"), f" from {choices_from(names)}.")
    return names[found]


def _likeliest(source: Source, book: Any, names: list[str]) -> _Sheet:
    best = _Sheet(names[0] if names else "")
    merits: dict[str, tuple[bool, bool, bool]] = {}
    for name in names:
        sheet = _sheet(source, book, name)
        if (grid := sheet.grid).rows:
            header = find_header(source, grid)[1]
            named = bool(header and (source.options.ends or headers.known_ends(header)))
            called_edges = any(word in name.lower() for word in ("edge", "link", "arcs", "matrix"))
            merit = named, called_edges, sum(len(row) > 1 for row in grid.rows[:50]) > 1
            if not merits or merit > max(merits.values()):
                best = sheet
            merits[name] = merit
    if len(merits) > 1:
        others = [name for name in merits if name != best.name]
        notice = f"Read the sheet {best.name!r}, not {listed(list(map(repr, others)))}. "
        is_named = merits[best.name][0]
        rivals = any(merits[name][0 if is_named else 2] for name in others)
        (source.doubt if rivals else source.note)(notice, mention("sheet"), " can choose another.")
    return best


def _sheet(source: Source, book: Any, name: str, broken: Iterable[BrokenCell] = (), with_times: bool = True) -> _Sheet:
    sheet, numbers = _Sheet(name), set()

    def text(column: int, cell: Any) -> str:
        if isinstance(cell, float):
            # A spreadsheet shows and means 15 digits: its 0.1 + 0.2 is 0.3.
            digits = str(int(cell)) if cell.is_integer() and abs(cell) < 1e18 else f"{cell:.15g}"
            if not cell.is_integer():
                numbers.add(digits)
            return digits
        if (
            with_times
            and (not isinstance(cell, str) or ":" in cell)
            and (minutes := sheet.times.as_minutes(column, cell))
        ):
            numbers.add(minutes)
            return minutes
        return str(cell).upper() if isinstance(cell, bool) else str(cell)

    with _as_input_error(source):
        cells = book.get_sheet_by_name(name)
        if cells.start is not None:
            top, sheet.first_column = cells.start[0] + 1, cells.start[1] + 1
            rows = cells.to_python(skip_empty_area=True)
            for row, column, _ in broken:
                if 0 <= row - top < len(rows) and 0 <= column - sheet.first_column < len(rows[0]):
                    rows[row - top][column - sheet.first_column] = ""
            sheet.grid.extend((number, list(map(text, count(), row))) for number, row in enumerate(rows, top))
    sheet.grid.machine_numbers = frozenset(numbers)
    return sheet
