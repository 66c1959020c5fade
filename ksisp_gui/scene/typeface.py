"""The fonts' files, read with fontTools. They are matplotlib's DejaVu, so a picture is the same on every machine."""

import importlib.util
import math
import re
import unicodedata
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import Any

from ksisp_gui.scene.shapes import Font, Point

SANS, MONO = "DejaVu Sans", "DejaVu Sans Mono"
_UNITS_AN_EM = 2048
_LIGATURES = {"ffi": "ﬃ", "ffl": "ﬄ", "ff": "ﬀ", "fi": "ﬁ", "fl": "ﬂ"}
_LIGATURE, _ARABIC = re.compile("|".join(_LIGATURES)), re.compile("[\u0620-\u06d3]+")
_JOINED_FORMS = {(False, True): "<initial>", (True, True): "<medial>", (True, False): "<final>"}


def font_file(mono: bool, bold: bool) -> Path:
    spec = importlib.util.find_spec("matplotlib")  # without importing it, which takes a second
    assert spec and spec.origin
    name = ("DejaVuSansMono" if mono else "DejaVuSans") + ("-Bold" if bold else "")
    return Path(spec.origin).parent / f"mpl-data/fonts/ttf/{name}.ttf"


def advances(text: str, font: Font) -> list[tuple[str, float]]:
    """The letters that are drawn for the text, each with the pixels from it to the next."""
    text = _ARABIC.sub(_joined, unicodedata.normalize("NFC", text))
    text = text if font.mono else _LIGATURE.sub(lambda letters: _LIGATURES[letters[0]], text)
    _, kerning = _metrics(font.mono, font.bold)
    scale = 64 * font.pixels / _UNITS_AN_EM  # Qt rounds each width and each kern to a 64th of a pixel
    widths = (int(_units(letter, font.mono, font.bold) * scale) for letter in text)
    kerns = (math.floor(kerning.get(text[at : at + 2], 0) * scale + 0.5) for at in range(len(text)))
    return [(letter, (width + kern) / 64) for letter, width, kern in zip(text, widths, kerns, strict=True)]


def line_width(text: str, font: Font) -> float:
    return sum(advance for _, advance in advances(text, font))


def trace_letters(text: str, font: Font, start: Point, pen: Any) -> None:
    """Draw the outlines with a pen of fontTools, from the left. A letter that DejaVu lacks is an empty box."""
    from fontTools.pens.recordingPen import DecomposingRecordingPen
    from fontTools.pens.transformPen import TransformPen

    (x, y), scale = start, font.pixels / _UNITS_AN_EM
    with _open(font.mono, font.bold) as file:
        glyphs, names = file.getGlyphSet(), file.getBestCmap()
        for letter, advance in advances(text, font):
            glyphs[names.get(ord(letter), ".notdef")].draw(contours := DecomposingRecordingPen(glyphs))
            contours.replay(TransformPen(pen, (scale, 0, 0, -scale, x, y)))
            x += advance


def _open(mono: bool, bold: bool) -> Any:
    from fontTools.ttLib import TTFont

    return TTFont(font_file(mono, bold), lazy=True)


@cache
def _metrics(mono: bool, bold: bool) -> tuple[dict[str, int], dict[str, int]]:
    """The widths of letters and the kerning of pairs of them, in the font's units."""
    with _open(mono, bold) as file:
        file.setGlyphOrder(list(map(str, range(file["maxp"].numGlyphs))))  # reading their real names is slow
        letters = {name: chr(code) for code, name in file.getBestCmap().items()}
        widths, pairs = file["hmtx"].metrics, file["kern"].kernTables[0].kernTable if "kern" in file else {}
    kerning = {letters[a] + letters[b]: units for (a, b), units in pairs.items() if a in letters and b in letters}
    return {letter: widths[name][0] for name, letter in letters.items()}, kerning


@cache
def _units(letter: str, mono: bool, bold: bool) -> float:
    """A letter that DejaVu lacks is drawn in one of the machine's own fonts, so its width is a guess."""
    kind, wide = unicodedata.category(letter), unicodedata.east_asian_width(letter) in ("W", "F")
    if letter == "\ufe0f":  # it widens the sign before it into an emoji
        return 0.5 * _UNITS_AN_EM
    if kind in ("Mn", "Me", "Cf"):  # marks on other letters, and joiners
        return 0
    if wide and kind == "So":  # an emoji, which is drawn in colour even where DejaVu has it
        return 1.25 * _UNITS_AN_EM
    if letter in (widths := _metrics(mono, bold)[0]):
        return widths[letter]
    if mono:
        return max(widths["m"], _units(letter, False, bold))
    return (1 if wide else 0.85) * _UNITS_AN_EM


def _joined(word: re.Match[str]) -> str:
    """Arabic letters in the forms that they take beside their neighbours."""
    forms, letters = _arabic_forms(), word[0]
    joins = [(a, "<initial>") in forms and (b, "<final>") in forms for a, b in pairwise(f" {letters} ")]
    places = (_JOINED_FORMS.get(sides, "") for sides in pairwise(joins))
    return "".join(forms.get((letter, place), letter) for letter, place in zip(letters, places, strict=True))


@cache
def _arabic_forms() -> dict[tuple[str, str], str]:
    forms = {form: unicodedata.decomposition(form).split() for form in map(chr, range(0xFB50, 0xFF00))}
    return {(chr(int(parts[1], 16)), parts[0]): form for form, parts in forms.items() if len(parts) == 2}
