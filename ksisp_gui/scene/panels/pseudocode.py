"""The listing, with the current line marked, and how often each line has run."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from ksisp_core.tracing import Structure
from ksisp_gui.model.run import Listing, RunState
from ksisp_gui.scene import text
from ksisp_gui.scene.panels.panel import PAD, ListPanel, Panel, Purpose, Room, Scroll, Span, register_view
from ksisp_gui.scene.shapes import Box, Font, Point, Rect, Shape, Text
from ksisp_gui.scene.theme import Theme

_GUTTER, _COUNTS, _INDENT = 25, 30, 5  # the last is for each space
_WORD = re.compile(r"(\b(?!a \w)[^\W\d]+′?\*?)")  # but not the article "a"


@register_view()
def pseudocode_view(state: RunState, _tables: list[Structure], theme: Theme) -> list[Panel]:
    names = frozenset(variable.name for variable in state.variables)
    return [PseudocodePanel(theme, state.listing, names)] if state.listing and state.listing.lines else []


class _Row(NamedTuple):
    line: int
    indent: float
    words: str
    continued: bool


class PseudocodePanel(ListPanel):
    """A line that is too long for the smallest type is wrapped."""

    name, purpose, row_height = "Pseudocode", Purpose.CODE, 20

    def __init__(self, theme: Theme, listing: Listing, variables: frozenset[str]) -> None:
        hints = ["the paper's numbers"] * bool(listing.paper_steps) + ["×: times run"] * bool(listing.counts)
        super().__init__(theme, listing.title, " · ".join(hints), listing.advice)
        self.listing, self._variables = listing, variables

    def room(self, width: float) -> Room:
        whole = len(self._layout(width)[1]) * self.pitch
        return Room(whole, whole)

    def spans(self, frame: Rect) -> tuple[Span, Span]:
        rows = self._layout(frame.width)[1]
        current = [place for place, row in enumerate(rows) if row.line == self.listing.current]
        focus = range(current[0], current[-1] + 1) if current else range(0)
        return Span(), super().spans(frame)[1]._replace(total=len(rows), focus=focus)

    def hit(self, frame: Rect, scroll: Scroll, point: Point) -> object:
        rows = self._layout(frame.width)[1]
        return next((rows[place].line for place, box in self.rows_in(frame, scroll).items() if box.holds(point)), None)

    def words_at(self, found: object) -> str:
        return self.listing.lines[found - 1] if isinstance(found, int) else ""

    def describe(self) -> str:
        current = self.listing.current
        return f"Line {current}: {self.listing.lines[current - 1].strip()}" if current else ""

    def draw(self, frame: Rect, scroll: Scroll = (0, 0), time: float = 1) -> list[Shape]:
        (font, rows), boxes = self._layout(frame.width), self.rows_in(frame, scroll)
        shapes: list[Shape] = []
        if current := [box for place, box in boxes.items() if rows[place].line == self.listing.current]:
            shapes.append(Box(current[0]._replace(height=len(current) * self.pitch), self.theme.current_fill, radius=5))
        for place, box in boxes.items():
            row = rows[place]
            shapes += () if row.continued else self._margins(row.line, box)
            shapes += self._words(row.words, (box.x + _GUTTER * self.scale + row.indent, box.centre[1]), font)
        return shapes

    def _layout(self, width: float) -> tuple[Font, list[_Row]]:
        return _laid_out(tuple(self.listing.lines), width - 2 * PAD + 10, self.theme)

    def _margins(self, line: int, box: Rect) -> Iterator[Shape]:
        theme, small, y, stop = self.theme, self.theme.font(11), box.centre[1], line in self.listing.breakpoints
        if stop:
            yield Box(Rect(box.x + 1, box.y + 2, 21 * self.scale, box.height - 4), theme.bad, radius=9)
        number = self.listing.paper_steps[line - 1] if self.listing.paper_steps else line
        yield Text((box.x + 18 * self.scale, y), str(number), small, theme.surface if stop else theme.muted, "right")
        if count := self.listing.counts[line - 1] if self.listing.counts else 0:
            ink = theme.text if line == self.listing.current else theme.muted
            yield Text((box.right - 2, y), f"{_short(count)}×", theme.font(10), ink, "right")

    def _words(self, words: str, at: Point, font: Font) -> Iterator[Shape]:
        (x, y), plain = at, ""
        for piece in [*_WORD.split(words), None]:
            if piece is not None and piece not in self._variables:
                plain += piece
                continue
            for run, face in ((plain, font), (piece or "", font._replace(italic=True))):
                if run.strip():
                    yield Text(
                        (x + text.width(run, font) - text.width(run.lstrip(), font), y),
                        run.strip(),
                        face,
                        self.theme.text,
                    )
                x += text.width(run, font)
            plain = ""


def _short(count: int) -> str:
    return str(count) if count < 1000 else f"{count // 1000}k" if count < 10**6 else f"{count // 10**6}M"


@lru_cache(maxsize=64)
def _laid_out(lines: tuple[str, ...], width: float, theme: Theme) -> tuple[Font, list[_Row]]:
    scale = theme.type_scale
    for font in map(theme.font, (13, 12, 11)):
        rows = []
        for number, line in enumerate(lines, 1):
            indent, hang = (len(line) - len(line.lstrip())) * _INDENT * scale, 3 * _INDENT * scale
            room = max(width - (_GUTTER + _COUNTS) * scale - indent, 4 * hang)
            first, *rest = text.wrap(line.strip(), font, room)
            rows.append(_Row(number, indent, first, False))
            rows += [
                _Row(number, indent + hang, words, True)
                for words in text.wrap(" ".join(rest), font, room - hang)
                if words
            ]
        if len(rows) == len(lines):
            break
    return font, rows
