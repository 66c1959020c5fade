"""The table of pairs. Where a row of weights side by side would not fit, a cell has one over another."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import product
from typing import NamedTuple

from ksisp_core.support import ordinal
from ksisp_core.tracing import RouteInGraph, Structure, is_reweighted
from ksisp_gui.model import in_brief
from ksisp_gui.model.run import PairMatrix, RunState, matrix_of_answer, pair_matrix, title_of_table
from ksisp_gui.scene import text
from ksisp_gui.scene.panels.panel import PAD, Panel, Purpose, Room, Scroll, Span, register_view
from ksisp_gui.scene.shapes import Box, Font, Pen, Point, Rect, Shape, Text
from ksisp_gui.scene.theme import Theme

_SHOWN_WHOLE = 10
"""A table of up to this many rows insists on room for all of them."""
_SAMPLED, _LEAST_ROWS, _WIDEST_NAME = 16, 5, 96
_NAMES, _FOOT, _LINE, _TIGHT_LINE = 15, 24, 12, 10.5


@register_view()  # at every step, since it also shows a caller's table, or the answer
def pairs_view(state: RunState, _tables: list[Structure], theme: Theme) -> list[Panel]:
    return [PairsPanel(theme, matrix)] if (matrix := pair_matrix(state)) else []


def width_for_pairs(state: RunState | None, theme: Theme) -> float:
    """What the answer's table needs, if it is one to be shown whole. It is the same at every step."""
    matrix = (
        matrix_of_answer(state.outcome) if state and len(state.outcome.plan.graph.vertices) <= _SHOWN_WHOLE else None
    )
    return PairsPanel(theme, matrix).least_width + 4 if matrix else 0


class _Grid(NamedTuple):
    stacked: bool
    font: Font
    staggered: bool
    """Whether the columns' names take turns on two lines."""
    origin: Point
    width: float
    height: float
    columns: int
    rows: int
    line: float
    """Between the weights of one cell."""


class PairsPanel(Panel):
    name, purpose = "All pairs", Purpose.ANSWER

    def __init__(self, theme: Theme, matrix: PairMatrix) -> None:
        ranks = ", ".join(map(ordinal, range(1, matrix.k + 1))) if matrix.k <= 3 else "1st and last"
        hints = ["reweighted" if is_reweighted(matrix.network) else "", f"{ranks} weight" if matrix.k > 1 else "weight"]
        hints.append(f"green: better than in {title_of_table(matrix.basis)}" if matrix.basis else "")
        super().__init__(theme, matrix.title, " · ".join(hints), "click a cell")
        self.matrix, self.tab_title, self._lines = matrix, matrix.title, matrix.k if matrix.k <= 3 else 2

    def weights(self, x: int, y: int) -> list[str]:
        """A dash stands for a path that the pair lacks."""
        weights = [in_brief(self.matrix.network.format_weight(path.weight)) for path in self.matrix.paths(x, y)]
        if len(weights) > self._lines:
            return [weights[0], weights[-1]]
        return weights + ["–"] * (self._lines - len(weights)) if weights else []

    @property
    def least_width(self) -> float:
        """With the columns' names on two lines."""
        font, names = self.theme.font(11), [self._name_width(y) for y in self.matrix.targets]
        beside = max((sum(two) / 4 + 3 for two in zip(names, names[2:], strict=False)), default=0)
        return self._names + max(self._cell_width(True, font), beside) * len(names) + PAD + 6

    def room(self, width: float) -> Room:
        grid, rows = self._grid(Rect(0, 0, width, 0)), len(self.matrix.sources)
        least, whole = (grid.origin[1] + count * grid.height + _FOOT * self.scale for count in (_LEAST_ROWS, rows))
        return (
            Room(whole, whole, 3 * rows) if rows <= _SHOWN_WHOLE else Room(least, whole if rows <= _SAMPLED else None)
        )

    def spans(self, frame: Rect) -> tuple[Span, Span]:
        def span(vertices: Sequence[int], fitting: int, current: int | None) -> Span:
            place = vertices.index(current) if current is not None and current in vertices else None
            return Span(len(vertices), fitting, range(0) if place is None else range(place, place + 1))

        matrix, grid = self.matrix, self._grid(frame)
        return span(matrix.targets, grid.columns, matrix.focus[1]), span(matrix.sources, grid.rows, matrix.focus[0])

    def cells(self, frame: Rect, scroll: Scroll = (0, 0)) -> dict[tuple[int, int], Rect]:
        """Those in view, by their pairs."""
        (across, down), grid = self.spans(frame), self._grid(frame)
        rows, columns = enumerate(down.in_view(scroll[1])), list(enumerate(across.in_view(scroll[0])))
        x, y = grid.origin
        return {
            (self.matrix.sources[row], self.matrix.targets[column]): Rect(
                x + n * grid.width, y + m * grid.height, grid.width, grid.height
            )
            for m, row in rows
            for n, column in columns
        }

    def hit(self, frame: Rect, scroll: Scroll, point: Point) -> object:
        paths = next(
            (self.matrix.paths(*pair) for pair, cell in self.cells(frame, scroll).items() if cell.holds(point)), ()
        )
        return [RouteInGraph(path, self.matrix.network) for path in paths] or None

    def words_at(self, found: object) -> str:
        return self.matrix.footer

    def describe(self) -> str:
        return self.matrix.footer

    def draw(self, frame: Rect, scroll: Scroll = (0, 0), time: float = 1) -> list[Shape]:
        grid, cells = self._grid(frame), self.cells(frame, scroll)
        if not cells:
            return []
        shapes = [shape for (x, y), cell in cells.items() for shape in self._cell(x, y, cell, grid)]
        for x, cell in {x: cell for (x, _), cell in cells.items()}.items():
            shapes.append(self._name(x, 0, (grid.origin[0] - 5, cell.centre[1]), self._names - PAD))
        shapes += self._column_names({y: cell for (_, y), cell in cells.items()}, grid, frame)
        bottom = max(cell.bottom for cell in cells.values())
        return [*shapes, self._foot(frame, bottom)] if frame.bottom - bottom > (_FOOT - 8) * self.scale else shapes

    def _column_names(self, columns: dict[int, Rect], grid: _Grid, frame: Rect) -> list[Text]:
        """From the right, since a name that would leave the frame moves left, and pushes those on its line along."""
        lines, names = 2 if grid.staggered else 1, list[Text]()
        limits = [frame.right - 2] * lines
        for n, (y, cell) in reversed(list(enumerate(columns.items()))):
            lift = (0.5 + n % lines) * (_NAMES - 2) * self.scale + 2
            name = self._name(y, 1, (cell.centre[0], grid.origin[1] - lift), lines * grid.width - 2)
            half = text.width(name.text, name.font) / 2
            middle = min(name.at[0], limits[n % lines] - half)
            limits[n % lines] = middle - half - 2
            names.insert(0, replace(name, at=(middle, name.at[1])))
        return names

    @cached_property
    def _names(self) -> float:
        return max(map(self._name_width, self.matrix.sources[-200:]), default=0) + PAD + 2

    def _name_width(self, vertex: int) -> float:
        return min(text.width(self.matrix.network.names[vertex], self.theme.font(11)), _WIDEST_NAME * self.scale)

    @cached_property
    def _sample(self) -> list[list[str]]:
        """The cells that set the width: the first ones, and the current one."""
        matrix, (x, y) = self.matrix, self.matrix.focus
        pairs = [*product(matrix.sources[:_SAMPLED], matrix.targets[:_SAMPLED])]
        return [
            self.weights(*pair) for pair in pairs + ([(x, y)] if x in matrix.sources and y in matrix.targets else [])
        ]

    def _cell_width(self, stacked: bool, font: Font) -> float:
        longest = max((weight for cell in self._sample for weight in cell), key=len, default="")
        weight = max(longest, "00", key=len)
        words = weight if stacked else " / ".join([weight] * self._lines)
        return min(text.width(words, font), 120 * self.scale) + (5 if stacked else 12) * self.scale

    def _grid(self, frame: Rect) -> _Grid:
        matrix, scale, font = self.matrix, self.scale, self.theme.font
        room, count = frame.width - self._names - 8, max(len(matrix.targets), 1)
        layouts = [(False, font(12)), (True, font(12)), (True, font(11)), (True, font(10))]
        stacked, face = next((each for each in layouts if self._cell_width(*each) * count <= room), layouts[2])
        names = list(map(self._name_width, matrix.targets[:200]))
        least = self._cell_width(stacked, face)
        if count > _SHOWN_WHOLE:
            least = max(least, 28 * scale, max(names) / 2 + 2)
        columns = max(1, min(count, int(room // least)))
        width = min(room / columns, max(least, 100 * scale))
        staggered = max(names, default=0) > width - 2
        top = (2 if staggered else 1) * _NAMES * scale
        lines, line, total = self._lines if stacked else 1, _LINE * scale, len(matrix.sources)
        lowest, down = max(lines * _LINE + 3, 21) * scale, frame.height - top - _FOOT * scale
        tight = max(lines * _TIGHT_LINE + 2, 16) * scale
        if total * lowest > down + 1 and total * tight <= frame.height - top:  # the whole table is worth the foot
            face, line, lowest, down = font(10), _TIGHT_LINE * scale, tight, frame.height - top
        rows = max(0, min(total, int((down + 1) // lowest)))
        height = min(max(down / rows, lowest), lowest + 12 * scale) if rows else lowest
        origin = frame.x + self._names, frame.y + top
        return _Grid(stacked, face, staggered, origin, width, height, columns, rows, line)

    def _name(self, vertex: int, side: int, at: Point, room: float) -> Text:
        current, theme, name = vertex == self.matrix.focus[side], self.theme, self.matrix.network.names[vertex]
        fonts = [theme.font(11, bold=current), theme.font(11), theme.font(10)]
        font = next((font for font in fonts if text.width(name, font) <= room), fonts[-1])
        return Text(
            at,
            text.elide(name, font, room),
            font,
            theme.current if current else theme.muted,
            "centre" if side else "right",
        )

    def _cell(self, x: int, y: int, cell: Rect, grid: _Grid) -> Iterator[Shape]:
        theme, weights, (middle, level) = self.theme, self.weights(x, y), cell.centre
        if current := (x, y) == self.matrix.focus and x != y:
            yield Box(cell.inset(1, 0.75), theme.current_fill, Pen(theme.current, 1.3), 4)
        elif weights:
            yield Box(cell.inset(1, 0.75), theme.good_fill if self.matrix.improved(x, y) else theme.cell, None, 4)
        if not weights and x != y:
            yield Text(cell.centre, "·", grid.font, theme.past, "centre")
        lines = weights if grid.stacked or not weights else [" / ".join(weights)]
        for n, words in enumerate(lines):
            last = n == len(lines) - 1
            fonts = [grid.font._replace(bold=current and last), grid.font, theme.font(10)]
            font = next((font for font in fonts if text.width(words, font) <= cell.width - 3), fonts[-1])
            at = middle, level + (n - (len(lines) - 1) / 2) * grid.line
            yield Text(at, text.elide(words, font, cell.width - 3), font, theme.text if last else theme.muted, "centre")

    def _foot(self, frame: Rect, top: float) -> Text:
        """As many of the current pair's sets as fit."""
        font, sets = self.theme.font(11), self.matrix.footer.split("   ")
        while sets and text.width("   ".join(sets), font) > frame.width - 2 * PAD:
            sets.pop()
        return Text((frame.x + PAD, top + 10 * self.scale), "   ".join(sets), font, self.theme.text)
