"""The calls as a tree. The way down to the current one is open, and the others fold away as room demands."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ksisp_core.tracing import CallTree, Structure
from ksisp_gui.model.run import RunState
from ksisp_gui.scene import text
from ksisp_gui.scene.panels.panel import ListPanel, Panel, Purpose, Room, Scroll, Span, StepLink, register_view
from ksisp_gui.scene.shapes import Box, Point, Rect, Shape, Text
from ksisp_gui.scene.theme import Theme

_FURTHEST = 30  # calls listed on each side of the open one


@register_view()
def calls_view(state: RunState, _tables: list[Structure], theme: Theme) -> list[Panel]:
    trace = state.outcome.trace
    return [CallsPanel(theme, state, state.calls)] if trace and state.calls and len(trace.frames) > 2 else []


class CallRow(NamedTuple):
    depth: int
    calls: Sequence[int]
    """Several if they are folded into one row. A click goes to the one nearest to the present."""


class CallsPanel(ListPanel):
    name, purpose, row_height = "Calls", Purpose.CALLS, 21

    def __init__(self, theme: Theme, state: RunState, tree: CallTree) -> None:
        super().__init__(theme, self.name, "", "click one to go there")
        assert state.outcome.trace
        self._tree, self._frames, self._now = tree, state.outcome.trace.frames, state.step.number
        self._stack = [frame.number for frame in reversed(state.step.frame.stack())]

    def rows(self, frame: Rect) -> list[CallRow]:
        """The fullest tree that fits."""
        fitting, best = super().spans(frame)[1].fitting, list(self._below(0, -1))
        for reach in range(_FURTHEST):
            if len(fuller := list(self._below(0, reach))) > fitting:
                break
            best = fuller
        return best

    def room(self, width: float) -> Room:
        return Room(min(len(self._stack), 3) * self.pitch)

    def spans(self, frame: Rect) -> tuple[Span, Span]:
        rows = self.rows(frame)
        current = next((n for n, row in enumerate(rows) if row.calls[0] == self._stack[-1]), 0)
        return Span(), super().spans(frame)[1]._replace(total=len(rows), focus=range(current, current + 1))

    def left_out(self, frame: Rect, scroll: Scroll) -> str:
        only_open = len(self.rows(frame)) < len(list(self._below(0, 0)))
        return super().left_out(frame, scroll) or ("only those under way" if only_open else "")

    def hit(self, frame: Rect, scroll: Scroll, point: Point) -> object:
        rows, first_steps = self.rows(frame), self._tree.first_steps
        for place, box in self.rows_in(frame, scroll).items():
            if box.holds(point):
                first, last = (first_steps[rows[place].calls[end]] for end in (0, -1))
                return StepLink(last if last <= self._now else first)
        return None

    def describe(self) -> str:
        return " › ".join(self._frames[call].title for call in self._stack[1:])

    def draw(self, frame: Rect, scroll: Scroll = (0, 0), time: float = 1) -> list[Shape]:
        rows = self.rows(frame)
        return [shape for place, box in self.rows_in(frame, scroll).items() for shape in self._row(rows[place], box)]

    def _below(self, depth: int, reach: int) -> Iterator[CallRow]:
        """The calls that the open one at this depth makes. A reach of -1 leaves only those that are open."""
        calls, tree = self._tree.made_by(self._stack[depth]), self._tree
        inner = self._stack[depth + 1 : depth + 2]
        stop = bisect_right(calls, tree.first_steps[inner[0]] if inner else self._now, key=tree.first_steps.__getitem__)
        start = stop - len(inner)
        low, high = max(start - max(reach, 0), 0), stop + max(reach, 0)
        if low and reach >= 0:
            yield CallRow(depth, calls[:low])
        for call in calls[low:high]:
            yield CallRow(depth, [call])
            if call in inner:
                yield from self._below(depth + 1, reach)
        if calls[high : high + 1] and reach >= 0:
            yield CallRow(depth, calls[high:])

    def _row(self, row: CallRow, box: Rect) -> Iterator[Shape]:
        theme, tree, call, y = self.theme, self._tree, row.calls[0], box.centre[1]
        current, is_open = call == self._stack[-1], call in self._stack
        begun, over = (
            tree.first_steps[call] <= self._now,
            all(tree.last_steps[each] < self._now for each in row.calls[-200:]),
        )
        sign = "●" if current else "▾" if is_open else "▸"
        note = "" if is_open or not begun else "✓" if over else "put aside"
        font, small = theme.font(12, bold=current), theme.font(11)
        ink = theme.text if is_open else theme.muted if begun else theme.past
        x = box.x + 6 + min(row.depth * 12 * self.scale, box.width / 3)
        if current:
            yield Box(box._replace(x=x - 6, width=box.right - x + 6), theme.current_fill, radius=5)
        yield Text((x + 4 * self.scale, y), sign, small, ink, "centre")
        x += 14 * self.scale
        yield Text(
            (x, y), text.elide(self._title(row.calls), font, box.right - x - text.width(note, small) - 12), font, ink
        )
        yield Text((box.right - 6, y), note, small, theme.muted, "right")

    def _title(self, calls: Sequence[int]) -> str:
        if len(calls) == 1:
            return self._frames[calls[0]].title
        names = (re.split(r"\(| from | into | ≤ ", self._frames[call].title)[0] for call in (*calls[:3], *calls[-2:]))
        return f"{len(calls):,} calls: {', '.join(dict.fromkeys(names))}"
