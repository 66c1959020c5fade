"""Text and tables set down A4 pages, as shapes."""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from ksisp_gui.scene import THEMES, Box, Font, Line, Pen, Rect, Shape, Text, text

A4 = (794, 1123)
"""In pixels, at 96 to the inch."""
PRINT = THEMES["print"]
BODY, SMALL = Font(13), Font(11)
_AREA = Rect(0, 0, *A4).inset(60, 56)
HEADING_HEIGHT = 19
_LEADING, _NARROW_COLUMN = 1.36, 48


class Cell(NamedTuple):
    words: str
    is_given: bool
    note: str = ""
    """In small type, at the right."""


class Paper:
    def __init__(self, footer: str) -> None:
        self.pages: list[list[Shape]] = []
        self._footer, self._y = footer, 0.0
        self.turn_the_page()

    def turn_the_page(self) -> None:
        self.pages.append([Text((_AREA.x, _AREA.bottom + 20), self._footer, Font(10), PRINT.muted)])
        self._y = _AREA.y

    def keep_together(self, height: float) -> None:
        if self._y + height > _AREA.bottom:
            self.turn_the_page()

    def take(self, height: float) -> Rect:
        """The next strip of the page."""
        self.keep_together(height)
        self._y += height
        return _AREA._replace(y=self._y - height, height=height)

    def skip(self, height: float) -> None:
        self._y += height

    def add(self, *shapes: Shape) -> None:
        self.pages[-1] += shapes

    def height_of(self, words: str, font: Font = BODY) -> float:
        return len(text.wrap(words, font, _AREA.width)) * font.size * _LEADING

    def write(self, words: str, font: Font = BODY, colour: str = PRINT.text) -> None:
        self.keep_together(self.height_of(words, font))
        for line in text.wrap(words, font, _AREA.width):
            strip = self.take(font.size * _LEADING)
            self.add(Text((strip.x, strip.centre[1]), line, font, colour))

    def line_to_write_on(self, caption: str, length: float) -> None:
        strip = self.take(30)
        start = strip.x + text.width(caption, BODY) + 8
        self.add(Text((strip.x, strip.bottom - 8), caption, BODY, PRINT.text))
        self.add(Line([(start, strip.bottom - 2), (start + length, strip.bottom - 2)], Pen(PRINT.text, 0.8)))

    def table(self, headings: Sequence[str], rows: Sequence[Sequence[Cell]], row_height: float) -> None:
        """A column of short given words is narrow, and the others share the rest."""
        narrow = [
            all(cell.is_given for cell in column) and text.width(heading, SMALL._replace(bold=True)) < _NARROW_COLUMN
            for heading, *column in zip(headings, *rows, strict=True)
        ]
        wide = (_AREA.width - _NARROW_COLUMN * sum(narrow)) / narrow.count(False)
        widths = [_NARROW_COLUMN if each else wide for each in narrow]
        lefts = list(accumulate(widths, initial=_AREA.x))
        self.keep_together(HEADING_HEIGHT + row_height * len(rows))
        for number, row in enumerate([[Cell(heading, True) for heading in headings], *rows]):
            strip = self.take(row_height if number else HEADING_HEIGHT)
            for cell, left, width in zip(row, lefts, widths, strict=False):
                box = strip._replace(x=left, width=width)
                self.add(Box(box, PRINT.info_fill if cell.is_given else None, Pen(PRINT.edge, 0.7)))
                if cell.words:
                    font = Font(12) if number else SMALL._replace(bold=True)
                    self.add(Text(box.centre, cell.words, font, PRINT.text, "centre"))
                if cell.note:
                    self.add(Text((box.right - 4, box.centre[1]), cell.note, Font(9), PRINT.muted, "right"))
