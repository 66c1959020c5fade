"""Measuring, shortening and wrapping text. A formula in it is never cut."""

from bisect import bisect_right
from collections.abc import Sequence
from functools import lru_cache

from ksisp_gui.model import Formula, MathText
from ksisp_gui.scene.formulas import setting_of
from ksisp_gui.scene.shapes import Font
from ksisp_gui.scene.typeface import line_width

_ON_ONE_LINE = dict.fromkeys([*range(32), 0x85, 0x2028, 0x2029], " ")
_Units = Sequence[str | Formula]
"""The letters and the formulas of a text."""


def one_line(text: str) -> str:
    if isinstance(text, MathText):
        return MathText(one_line(piece) if isinstance(piece, str) else piece for piece in text.pieces)
    return text.translate(_ON_ONE_LINE)


@lru_cache(maxsize=20_000)
def width(text: str, font: Font) -> float:
    text = one_line(text)
    return setting_of(text, font).width if isinstance(text, MathText) else line_width(text, font)


def overhang(text: str, font: Font) -> tuple[float, float]:
    """How much further than a plain line its mathematics reaches, up and down."""
    if not isinstance(text, MathText):
        return 0, 0
    setting = setting_of(text, font)
    return max(setting.height - font.middle - font.size / 2, 0), max(setting.depth + font.middle - font.size / 2, 0)


def elide(text: str, font: Font, room: float) -> str:
    """As much of the text as fits, with … where it was cut. A lone formula stays whole."""
    if width(text, font) <= room or (isinstance(text, MathText) and len(text.pieces) == 1):
        return text
    room -= width("…", font)
    units = _units(text)
    kept = _fitting(units, font, room)
    while kept and isinstance(last := units[kept - 1], str) and last.isspace():
        kept -= 1
    return _text(units[:kept]) + "…" if room >= 0 else ""


def wrap(text: str, font: Font, room: float) -> list[str]:
    """Lines no wider than `room`. A word is broken only if it is wider than a line."""
    lines = []
    for paragraph in _split(text, "\n"):
        line = ""
        for word in _split(paragraph, " "):
            if line and width(line + " " + word, font) > room:
                lines.append(line)
                line = ""
            line = line + " " + word if line else word
            while len(units := _units(line)) > 1 and width(line, font) > room:
                cut = max(1, _fitting(units, font, room))
                lines.append(_text(units[:cut]))
                line = _text(units[cut:])
        lines.append(line)
    return lines


def wrap_within(text: str, font: Font, room: float, most_lines: int) -> list[str]:
    """As `wrap`, with … after the last line if more would follow."""
    lines = wrap(text, font, room)
    if len(lines) <= most_lines:
        return lines
    return [*lines[: most_lines - 1], elide(lines[most_lines - 1] + " …", font, room)]


def _fitting(units: _Units, font: Font, room: float) -> int:
    return bisect_right(range(1, len(units) + 1), room, key=lambda count: width(_text(units[:count]), font))


def _units(text: str) -> _Units:
    if not isinstance(text, MathText):
        return text
    return [unit for piece in text.pieces for unit in (piece if isinstance(piece, str) else [piece])]


def _text(units: _Units) -> str:
    if isinstance(units, str):
        return units
    text = MathText(units)
    return text if any(isinstance(piece, Formula) for piece in text.pieces) else str(text)


def _split(text: str, gap: str) -> list[str]:
    if not isinstance(text, MathText):
        return text.split(gap)
    parts: list[list[str | Formula]] = [[]]
    for unit in _units(text):
        if unit == gap:
            parts.append([])
        else:
            parts[-1].append(unit)
    return [_text(part) for part in parts]
