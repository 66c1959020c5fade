"""Sets mathematics as plain letters and lines, by a few of TeX's rules. Lengths in the tables are in ems.

matplotlib's mathtext would hold the window up for half a second at first use, and threads cannot share it.
"""

from dataclasses import dataclass, field, replace
from functools import lru_cache

from ksisp_gui.model import Atom, MathText, Row
from ksisp_gui.scene.shapes import Font, Line, Pen, Point, Text
from ksisp_gui.scene.typeface import line_width

_SMALLER, _AXIS, _RULE = 0.72, 0.32, 0.06
_SHORT_LETTERS, _DEEP_LETTERS = set("acegmnopqrsuvwxyzαγεηικμνπρστυχω+−=∗,."), set("gjpqyβγζημξρφχψ,;()[]{}|")
_SPACES = {"operator": (0.1, 0.1), "relation": (0.2, 0.2), "punctuation": (0, 0.16), "function": (0.1, 0.14)}
# Each accent as a line: x is a share of its width, and y is above its foot.
_ACCENTS: dict[str, list[Point]] = {
    "\u0302": [(0.15, 0), (0.5, 0.15), (0.85, 0)],
    "\u0303": [(0.1, 0.02), (0.25, 0.11), (0.4, 0.1), (0.6, 0.03), (0.75, 0.02), (0.9, 0.11)],
    "\u0304": [(0.15, 0.04), (0.85, 0.04)],
    "\u0305": [(0, 0.04), (1, 0.04)],
    "\u0307": [(0.45, 0.04), (0.5, 0.08), (0.55, 0.04), (0.45, 0.04)],
    "\u20d7": [(0.1, 0.08), (0.9, 0.08), (0.7, 0.17), (0.9, 0.08), (0.7, -0.01)],
}


@dataclass
class Setting:
    """Letters and lines in pixels, from the left end of the baseline."""

    width: float = 0
    height: float = 0
    depth: float = 0
    letters: list[tuple[Point, str, Font]] = field(default_factory=list)
    lines: list[tuple[list[Point], float]] = field(default_factory=list)

    def add(self, other: "Setting", x: float, y: float = 0) -> None:
        self.letters += [((at[0] + x, at[1] + y), text, font) for at, text, font in other.letters]
        self.lines += [([(a + x, b + y) for a, b in points], thickness) for points, thickness in other.lines]
        self.width = max(self.width, x + other.width)
        self.height, self.depth = max(self.height, other.height - y), max(self.depth, other.depth + y)

    def add_line(self, points: list[Point], em: float) -> None:
        self.lines.append((points, _RULE * em))
        self.height = max(self.height, *(-y for _, y in points))


@lru_cache(maxsize=5000)
def setting_of(text: MathText, font: Font) -> Setting:
    """It is shared, so it must not be changed."""
    whole = Setting()
    for piece in text.pieces:
        part = _letters(piece, font) if isinstance(piece, str) else _row(piece.row, Font(font.pixels, font.bold), 0)
        whole.add(part, whole.width)
    return whole


def in_plain_shapes(shape: Text) -> tuple[list[Text], list[Line]]:
    """The letters and the lines that draw a text, with or without mathematics."""
    if not isinstance(shape.text, MathText):
        return [shape], []
    setting = setting_of(shape.text, shape.font)
    left, base = shape.left(setting.width), shape.baseline
    letters = [
        replace(shape, at=(left + x, base + y - font.middle), text=text, font=font, align="left")
        for (x, y), text, font in setting.letters
    ]
    return letters, [
        Line([(left + x, base + y) for x, y in points], Pen(shape.colour, thickness), shape.opacity)
        for points, thickness in setting.lines
    ]


def _letters(text: str, font: Font) -> Setting:
    height, depth = 0.55 if set(text) <= _SHORT_LETTERS else 0.76, 0.21 if _DEEP_LETTERS & set(text) else 0
    return Setting(line_width(text, font), height * font.pixels, depth * font.pixels, [((0, 0), text, font)])


def _row(row: Row, font: Font, level: int) -> Setting:
    """`level` counts the scripts and fractions that the row is in."""
    whole, em = Setting(), font.pixels
    for place, atom in enumerate(row):
        before, after = _SPACES.get(atom.kind, (0, 0))
        is_unary = atom.kind == "operator" and (place == 0 or row[place - 1].kind in (*_SPACES, "opening"))
        is_called = atom.kind == "function" and place + 1 < len(row) and row[place + 1].kind == "opening"
        after *= not is_called
        if level or is_unary or len(row) == 1:
            before = after = 0
        whole.add(_with_scripts(atom, font, level), whole.width + before * em)
        whole.width += after * em
    return whole


def _small_row(row: Row, font: Font, level: int) -> Setting:
    return _row(row, font._replace(size=font.pixels * (_SMALLER if level < 2 else 1)), level + 1)


def _with_scripts(atom: Atom, font: Font, level: int) -> Setting:
    whole, em = _base(atom, font, level), font.pixels
    right, height, depth = whole.width, whole.height, whole.depth
    slant = 0.07 * em * (atom.kind == "letter")
    if atom.primes:
        whole.add(_letters("′" * atom.primes, font), right + slant)
    if atom.above:
        raised = _small_row(atom.above, font, level)
        whole.add(raised, max(whole.width, right + slant), -max(0.4 * em, height - 0.36 * em, raised.depth + 0.2 * em))
    if atom.below:
        lowered = _small_row(atom.below, font, level)
        drop = max((0.3 if atom.above else 0.2) * em, depth - 0.05 * em, lowered.height - 0.4 * em)
        whole.add(lowered, right, drop)
    return whole


def _base(atom: Atom, font: Font, level: int) -> Setting:
    if not atom.rows:
        return _letters(atom.text, font._replace(italic=atom.kind == "letter", bold=font.bold or atom.bold))
    whole, em = Setting(), font.pixels
    if atom.kind == "fraction":
        top, bottom = (_small_row(row, font, level) for row in atom.rows)
        across = max(top.width, bottom.width) + 0.24 * em
        whole.add(top, (across - top.width) / 2, -(_AXIS + 0.14) * em - top.depth)
        whole.add(bottom, (across - bottom.width) / 2, (0.14 - _AXIS) * em + bottom.height)
        whole.add_line([(0.1 * em, -_AXIS * em), (across - 0.1 * em, -_AXIS * em)], em)
        whole.width = across
        return whole
    body = _row(atom.rows[0], font, level)
    whole.add(body, 0.6 * em if atom.kind == "root" else 0)
    over = -body.height - 0.13 * em
    if atom.kind == "root":
        hook = [(0.05 * em, -0.3 * em), (0.15 * em, -0.36 * em), (0.3 * em, body.depth)]
        whole.add_line([*hook, (0.55 * em, over), (whole.width, over)], em)
    elif atom.kind == "accent":
        lean = 0.12 * body.height * any(font.italic for _, _, font in body.letters)
        whole.add_line([(lean + share * body.width, over - y * em) for share, y in _ACCENTS[atom.text]], em)
    return whole
