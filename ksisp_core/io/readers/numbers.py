"""Numbers as files and people write them."""

import re
import string
from collections.abc import Container, Iterable
from decimal import Decimal

from ksisp_core.errors import InputError, Message
from ksisp_core.graph import INFINITY, MOST_DIGITS, Weight, exact
from ksisp_core.io.patterns import pattern
from ksisp_core.io.readers.options import mention
from ksisp_core.support import capitalised

MISSING = frozenset({"", "-", "–", "—", "?", "na", "n/a", "#n/a", "nan", "null", "none"})
_INFINITE = re.compile(r"[+-]?(?:inf|infinity|∞)", re.IGNORECASE)
_PLAIN = re.compile(r"[+-]?(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][+-]?[0-9]++)?")
_GROUPED = pattern(r"[+-]?[1-9][0-9]{0,2}(?:(?:,[0-9]{2})*(?:,[0-9]{3})++|(?:[\s'’][0-9]{3})++)(?:\.[0-9]*)?")
_ZERO = re.compile(r"[+-]?(?:0++[.,]?0*+|[.,]0++)(?:[eE][+-]?[0-9]++)?")
_UNIT = re.compile(r"\d ?(km|mi|miles|min|mins|minutes|ms|(?<= )[mhs])[)\];]?$")
_TYPOGRAPHIC = str.maketrans("−－．，０１２３４５６７８９", "--.,0123456789")
_SWAP_MARKS = str.maketrans(".,", ",.")
_BEGINS_A_WORD = frozenset(string.ascii_letters) - {"i", "I"}  # but for inf


class BadCell(Exception):
    """The first cell of a column that gives no weight."""

    def __init__(self, cell: str, *parts: str) -> None:
        self.cell, self.message = cell, Message(*parts)


def _with_point(text: str) -> str | None:
    if _PLAIN.fullmatch(text) or _INFINITE.fullmatch(text):
        return text
    return re.sub(r"[,\s'’]", "", text) if _GROUPED.fullmatch(text) else None


def _readings(cell: str) -> tuple[str | None, str | None]:
    """The cell in plain digits if its decimal mark is a point, and if it is a comma."""
    text = cell.strip() if cell.isascii() else cell.strip().translate(_TYPOGRAPHIC)
    return _with_point(text), _with_point(text.translate(_SWAP_MARKS))


def is_number(cell: str) -> bool:
    return cell[:1] not in _BEGINS_A_WORD and bool(_PLAIN.fullmatch(cell) or any(_readings(cell)))


def without_their_unit(texts: list[str]) -> list[str]:
    """If all that end in a number have one and the same unit after it, as in `4 km`."""
    if not any(_UNIT.search(text[-20:]) for text in texts[:20]):
        return texts
    units = [found[1] if (found := _UNIT.search(text[-20:])) else "" for text in texts]
    is_bare = any(text.rstrip(")];")[-1:].isdigit() and not text.isdigit() for text in texts)
    if is_bare or len(set(units) - {""}) > 1:
        return texts
    return [
        "".join(map(str.rstrip, text.rsplit(unit, 1))) if unit else text
        for text, unit in zip(texts, units, strict=True)
    ]


def is_missing(cell: str) -> bool:
    return cell.strip().lower() in MISSING


def is_no_edge(cell: str) -> bool:
    """Whether a cell of a dense matrix is 0, infinite or `-`."""
    return cell in ("0", "-") or bool(_ZERO.fullmatch(cell) or (_INFINITE.fullmatch(cell) and cell[0] != "-"))


def _weight(cell: str, digits: str) -> Weight:
    if len(digits) < 19 and digits.isdigit():
        return int(digits)
    try:
        if _INFINITE.fullmatch(digits):
            return exact(-INFINITY if digits[0] == "-" else INFINITY)
        number = exact(Decimal(digits))
    except InputError as error:
        raise BadCell(cell, f"{capitalised(str(error))}. Correct it.") from None
    except ArithmeticError:
        raise BadCell(cell, f"The number has more than {MOST_DIGITS} digits. Correct it.") from None
    return int(number) if digits.lstrip("+-").isdigit() else number


def parse_column(
    cells: Iterable[str], decimal: str | None, by_hand: bool, machine_numbers: Container[str] = ()
) -> dict[str, Weight | None]:
    """The value of each distinct cell, None for a missing one. Cells that are clear settle those that are not."""
    values: dict[str, Weight | None] = {}
    unsettled: list[tuple[str, str, str]] = []
    marks = set()
    for cell in dict.fromkeys(cells):
        is_digits = cell.isascii() and cell.isdigit()
        if is_digits or cell in machine_numbers or (not by_hand and not decimal and _PLAIN.fullmatch(cell)):
            values[cell] = _weight(cell, cell)
            continue
        if is_missing(cell):
            values[cell] = None
            continue
        point, comma = _readings(cell)
        if decimal and (point or comma):
            point = comma = point if decimal == "point" else comma
            if point is None:
                raise BadCell(cell, f"{cell[:40]!r} has no decimal {decimal}. Correct it, or ", mention("decimal"), ".")
        if point and comma and point != comma:
            unsettled.append((cell, point, comma))
        elif digits := point or comma:
            values[cell] = _weight(cell, digits)
            if point != comma:
                marks.add("point" if point else "comma")
        else:
            raise BadCell(
                cell, f"{cell[:40]!r} is not a number. Correct it, or choose another ", mention("weight"), "."
            )
    for cell, point, comma in unsettled:
        if len(marks) == 2 or (not marks and "," in cell):
            either = mention("decimal", "point", "comma")
            raise BadCell(cell, f"{cell!r} may be {point} or {comma}. Say which with ", either, ".")
        values[cell] = _weight(cell, comma if "comma" in marks else point)
    return values
