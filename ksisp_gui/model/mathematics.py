"""Text with mathematics between dollar signs."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple, Self

from ksisp_core.io.reports import latex
from ksisp_gui.model.mathematics_parser import Atom, Row, latex_of_row, parse_formula

# Prices are no mathematics: a formula starts and ends with no space, and no digit follows it.
_BETWEEN_DOLLARS = re.compile(r"(?<![\\$])\$(?![\s$])([^$\n]+)(?<![\s\\])\$(?![\d$])")
_LOWERED = dict(zip("0123456789+−=()aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ", strict=True))
_RAISED = dict(
    zip("0123456789+−=()abcdefghijklmnoprstuvwxyz∗′", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ*′", strict=True)
)


class Formula(NamedTuple):
    source: str
    """With its dollar signs."""
    row: Row


class MathText(str):
    """Words and formulas. As a string it is the nearest plain text, such as v₁.

    It equals only a text with the same formulas, so that no cache takes it for that plain text. `+` keeps the formulas.
    """

    pieces: tuple[str | Formula, ...]
    source: str
    """As it was typed."""

    def __new__(cls, pieces: Iterable[str | Formula]) -> Self:
        runs = groupby(filter(None, pieces), lambda piece: isinstance(piece, str))
        pieces = tuple(piece for is_words, run in runs for piece in (["".join(map(str, run))] if is_words else run))
        text = super().__new__(cls, "".join(each if isinstance(each, str) else _plain(each.row) for each in pieces))
        text.pieces = pieces
        text.source = "".join(each if isinstance(each, str) else each.source for each in pieces)
        return text

    def __getnewargs__(self) -> tuple[tuple[str | Formula, ...]]:  # type: ignore[override]
        return (self.pieces,)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, MathText) and self.source == other.source and str(self) == str(other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(self.source)

    def __add__(self, other: str) -> "MathText":
        return MathText([*self.pieces, *pieces_of(other)])

    def __radd__(self, other: str) -> "MathText":
        return MathText([other, *self.pieces])


def typeset(text: str) -> str:
    """A `MathText` if the text holds mathematics, and else the text itself. What is not allowed stays as typed."""
    return _typeset(text) if "$" in text and not isinstance(text, MathText) else text


def pieces_of(text: str) -> tuple[str | Formula, ...]:
    return text.pieces if isinstance(text, MathText) else (text,)


def latex_of(text: str) -> str:
    """The LaTeX for any text. Formulas need `amsmath` and `amssymb`."""
    return "".join(latex(each) if isinstance(each, str) else f"${latex_of_row(each.row)}$" for each in pieces_of(text))


@lru_cache(maxsize=20_000)
def _typeset(text: str) -> str:
    pieces: list[str | Formula] = []
    done = 0
    for found in _BETWEEN_DOLLARS.finditer(text):
        if (row := parse_formula(found[1])) and _plain(row).strip():
            pieces += [text[done : found.start()], Formula(found[0], row)]
            done = found.end()
    return MathText([*pieces, text[done:]]) if pieces else text


def _plain(row: Row) -> str:
    return "".join(
        _plain_base(atom) + "′" * atom.primes + _script(atom.below, "_", _LOWERED) + _script(atom.above, "^", _RAISED)
        for atom in row
    )


def _plain_base(atom: Atom) -> str:
    rows = [_plain(row) for row in atom.rows]
    match atom.kind:
        case "fraction":
            return "/".join(map(_bracketed, rows))
        case "root":
            return "√" + _bracketed(rows[0])
        case "accent":
            return unicodedata.normalize("NFC", rows[0] + atom.text)
    return rows[0] if rows else atom.text


def _script(row: Row, mark: str, small: dict[str, str]) -> str:
    text = _plain(row)
    return "".join(map(small.__getitem__, text)) if set(text) <= small.keys() else mark + _bracketed(text)


def _bracketed(text: str) -> str:
    return text if len(text) == 1 or text.isalnum() else f"({text})"
