"""The top levels of the heap's own array as a binary tree. Entries glide along its branches as they sift."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ksisp_core.graph import Route
from ksisp_core.support import counted
from ksisp_core.tracing import HeapHistory
from ksisp_gui.scene import text
from ksisp_gui.scene.panels.beads import GAP, names_along
from ksisp_gui.scene.panels.heap_entries import HeapAtStep, HeapEntry, fill_of, ink_of
from ksisp_gui.scene.panels.panel import PAD, Panel, Room, Scroll
from ksisp_gui.scene.shapes import Box, Font, Line, Pen, Point, Rect, Shape, Text
from ksisp_gui.scene.theme import Theme

_LINE, _LEVEL, _FOOT, _ONE_LINE, _TWO_LINES = 30, 40, 24, 22, 29
_USUAL_LEVELS, _MOST_LEVELS, _WIDEST, _WIDE_ENOUGH_FOR_ONE_LINE = 4, 5, 230, 120


def branch_to(place: int) -> list[int]:
    """The places from the top down to this one."""
    return [((place + 1) >> up) - 1 for up in reversed(range((place + 1).bit_length()))]


class _Grid(NamedTuple):
    area: Rect
    levels: int
    scale: float

    def holds(self, place: int) -> bool:
        return place < 2**self.levels - 1

    def box(self, place: int) -> Rect:
        """A place that is too deep lies just under its lowest ancestor in view."""
        if not self.holds(place):
            above = self.box(branch_to(place)[self.levels - 1])
            return above._replace(y=above.bottom + 4 * self.scale, height=10 * self.scale)
        level, pitch = (place + 1).bit_length() - 1, self.area.height / self.levels
        slot = self.area.width / 2**level
        width = min(slot - 3, _WIDEST * self.scale)
        two_lines = 36 * self.scale <= width < _WIDE_ENOUGH_FOR_ONE_LINE * self.scale
        height = (_TWO_LINES if two_lines else _ONE_LINE) * self.scale
        x, y = self.area.x + (place + 1.5 - 2**level) * slot, self.area.y + (level + 0.5) * pitch
        return Rect(x - width / 2, y - height / 2, width, height)


class HeapTreePanel(Panel):
    name, form, animated = "Heap", "Tree", True

    def __init__(self, theme: Theme, heap: HeapAtStep, history: HeapHistory, step: int) -> None:
        super().__init__(theme, heap.heap.table.title, heap.hint)
        self._heap, self._top, self._before = heap, history.after(step), history.after(step - 1)
        self._levels_of_the_run = min(history.largest_size.bit_length(), _MOST_LEVELS)
        self.moves = self._top != self._before

    def room(self, width: float) -> Room:
        def height(levels: int) -> float:
            return (_LINE + min(levels, self._levels_of_the_run) * _LEVEL + _FOOT) * self.scale

        return Room(height(2), height(_USUAL_LEVELS), height(_MOST_LEVELS) - height(_USUAL_LEVELS))

    def entries_in(self, frame: Rect) -> list[tuple[HeapEntry, Rect]]:
        """In the order of the array."""
        grid = self._grid(frame)
        return [(self._heap.entry(route), grid.box(n)) for n, route in enumerate(self._top.routes) if grid.holds(n)]

    def hit(self, frame: Rect, scroll: Scroll, point: Point) -> object:
        entries = [*self.entries_in(frame), (self._newest(), self._line(frame))]
        return next(([entry.located] for entry, box in entries if entry and box.holds(point)), None)

    def describe(self) -> str:
        return self._heap.describe()

    def draw(self, frame: Rect, scroll: Scroll = (0, 0), time: float = 1) -> list[Shape]:
        grid, entries = self._grid(frame), self.entries_in(frame)
        pointed = next((entry for entry, _ in entries if [entry.located] == self.pointed_at), None)
        shapes = [*self._branches(grid, len(entries)), *self._foot(frame, grid, len(entries))]
        if in_full := pointed or self._newest():
            leaving = in_full.standing == "extracted" and self._heap.extracting
            line = _between([grid.box(0), self._line(frame)], time if leaving else 1)
            shapes += self._heap.draw_line(in_full, self._line(frame)._replace(y=line.y), self.theme)
        was_at = {route: place for place, route in enumerate(self._before.routes)}
        for place, (entry, box) in enumerate(entries):
            way = [grid.box(each) for each in self._way(entry.located.route, was_at, place)]
            shapes += self._node(entry, box, _between(way, time).centre, place == 0, entry is pointed)
        return shapes

    def _grid(self, frame: Rect) -> _Grid:
        """As many levels as fit, and leave the weights room."""
        scale, width = self.scale, frame.width - 2 * PAD + 8
        height = frame.height - (_LINE + _FOOT) * scale
        levels = max(1, min(self._levels_of_the_run, int((height + 1) // ((_LEVEL - 4) * scale))))
        weights = [self._heap.entry(route).weight for route in self._top.routes[: 2**levels - 1]]
        widest = text.width(max(weights, key=len, default=""), self.theme.font(10))
        while levels > 1 and width / 2 ** (levels - 1) - 7 < widest:
            levels -= 1
        area = Rect(frame.x + PAD - 4, frame.y + _LINE * scale, width, min(height, levels * 1.5 * _LEVEL * scale))
        return _Grid(area, levels, scale)

    def _line(self, frame: Rect) -> Rect:
        return Rect(frame.x + PAD - 6, frame.y, frame.width - 2 * PAD + 12, (_LINE - 3) * self.scale)

    def _newest(self) -> HeapEntry | None:
        heap = self._heap
        return heap.entry(next(iter(heap.pushed))) if len(heap.pushed) == 1 and not heap.extracting else heap.extracted

    def _way(self, route: Route, was_at: dict[Route, int], place: int) -> list[int]:
        """A push rises from the last place. After a pop, the last entry goes to the top and sinks."""
        if route in self._heap.pushed and len(self._heap.pushed) > 1:
            return [place]
        last = self._top.size - 1 if route in self._heap.pushed else self._before.size - 1
        start = last if route in self._heap.pushed else was_at.get(route, max(last, place))
        up, down = branch_to(start), branch_to(place)
        if start == last and self._top.size < self._before.size and start != place:
            return [start, *down]
        return up[len(down) - 1 :][::-1] if place in up else down[len(up) - 1 :] if start in down else [start, place]

    def _branches(self, grid: _Grid, count: int) -> Iterator[Shape]:
        theme, top, sifted = self.theme, self._top, set[int]()
        if self._heap.pushed and top.pushed_to is not None and len(self._heap.pushed) == 1:
            sifted = set(branch_to(top.size - 1)) - set(branch_to(top.pushed_to)[:-1])
            sifted |= (
                {top.pushed_to} if grid.holds(top.pushed_to) else set(branch_to(top.pushed_to)[: grid.levels + 1][-1:])
            )
        elif self.moves:
            sifted = {
                n for n, (old, new) in enumerate(zip(self._before.routes, top.routes, strict=False)) if old != new
            }
        ink = theme.good if self._heap.pushed else theme.current
        for child in range(1, min(top.size, 2 * count + 1)):
            above, below, moved = grid.box((child - 1) // 2), grid.box(child), child in sifted
            x = above.centre[0] + (-1 if child % 2 else 1) * min(above.width / 5, 14)
            if grid.holds(child):
                moved &= (child - 1) // 2 in sifted
                yield Line(
                    [(x, above.bottom), (below.centre[0], below.y)], Pen(ink, 2.4) if moved else Pen(theme.past, 1)
                )
            else:
                yield Line(
                    [(x, above.bottom + 1), (x, above.bottom + 8 * self.scale)],
                    Pen(ink if moved else theme.past, 2.4 if moved else 1, (2, 2)),
                )

    def _foot(self, frame: Rect, grid: _Grid, count: int) -> Iterator[Shape]:
        top, font = self._top, self.theme.font(11)
        remarks = (
            [f"{top.size - count:,} more in {counted(top.size.bit_length() - grid.levels, 'lower level')}"]
            if top.size > count
            else []
        )
        if self._heap.pushed and top.pushed_to is not None and not grid.holds(top.pushed_to):
            remarks.append(f"the new one is on level {len(branch_to(top.pushed_to))}")
        if top.size > len(self._heap.heap.rows):
            remarks.append("struck out: replaced, to be skipped")
        while len(remarks) > 1 and text.width(" · ".join(remarks), font) > frame.width - 2 * PAD:
            remarks.pop()
        y = grid.area.bottom + (_FOOT - 8) * self.scale
        if y + font.size / 2 <= frame.bottom:
            yield Text(
                (frame.x + PAD, y), text.elide(" · ".join(remarks), font, frame.width - 2 * PAD), font, self.theme.muted
            )

    def _node(self, entry: HeapEntry, slot: Rect, at: Point, is_top: bool, pointed: bool) -> Iterator[Shape]:
        theme, (x, y), room = self.theme, at, slot.width - 4
        one_line = slot.width >= _WIDE_ENOUGH_FOR_ONE_LINE * self.scale
        bold = theme.font(12 if one_line else 11, bold=True)
        bold = bold if text.width(entry.weight, bold) <= room else theme.font(10)
        weight, font = (
            text.elide(entry.weight, bold, room),
            theme.font(12 if one_line else 10, bold=is_top and one_line),
        )
        beside = text.width(weight, bold) + 8 * self.scale if one_line else 0
        path = _abridged(names_along(entry.located), font, room - beside - (10 if one_line else 0))
        path = path if one_line or slot.height > _ONE_LINE * self.scale else ""
        content = (
            beside + text.width(path, font)
            if one_line and path
            else max(text.width(weight, bold), text.width(path, font))
        )
        width = min(slot.width, max(content + 18 * self.scale, 40 * self.scale))
        box = Rect(x - width / 2, y - slot.height / 2, width, slot.height)
        pen = Pen(theme.accent, 2) if pointed else Pen(ink_of(entry, theme), 1.8 if entry.standing == "pushed" else 1)
        ink = theme.past if entry.standing == "replaced" else theme.text
        yield Box(box, fill_of(entry, theme), pen, 7 * self.scale)
        if one_line and path:
            yield Text((x - content / 2, y), weight, bold, ink)
            yield Text((x - content / 2 + beside, y), path, font, ink)
        else:
            yield Text((x, y - 6 * self.scale if path else y), weight, bold, ink, "centre")
            yield Text((x, y + 6.5 * self.scale), path, font, theme.muted, "centre")
        if entry.standing == "replaced":
            yield Line([(box.x + 3, box.bottom - 5), (box.right - 3, box.y + 5)], Pen(theme.past, 1.2))


def _abridged(names: list[str], font: Font, room: float) -> str:
    """The whole path, or its two ends, or nothing."""
    between = " " if all(len(name.split()) == 1 for name in names) else "→"
    forms = [between.join(names), f"{names[0]} {GAP} {names[-1]}", f"{names[0]}{GAP}{names[-1]}"]
    return next((form for form in (forms if len(names) > 2 else forms[:1]) if text.width(form, font) <= room), "")


def _between(way: Sequence[Rect], time: float) -> Rect:
    if time >= 1 or len(way) == 1:
        return way[-1]
    leg, share = divmod(time * (len(way) - 1), 1)
    start, end = list(pairwise(way))[int(leg)]
    return Rect(*(a + (b - a) * share for a, b in zip(start, end, strict=True)))
