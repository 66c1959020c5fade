"""The entries of a heap at a step, which its tree and its list both show."""

import heapq
from collections.abc import Iterator
from functools import cached_property
from typing import Literal, NamedTuple

from ksisp_core.graph import Route
from ksisp_core.tracing import ABSENT, RouteInGraph, Structure, is_reweighted
from ksisp_gui.model.run import RunState
from ksisp_gui.scene import text
from ksisp_gui.scene.panels.beads import draw_chain, names_along
from ksisp_gui.scene.shapes import Box, Rect, Shape, Text
from ksisp_gui.scene.theme import Theme

Standing = Literal["extracted", "pushed", "waiting", "replaced"]
_MOST_LISTED = 1000


class HeapEntry(NamedTuple):
    located: RouteInGraph
    weight: str
    standing: Standing


class HeapAtStep:
    """What both forms show."""

    def __init__(self, state: RunState, heap: Structure) -> None:
        self.heap, self.network = heap, heap.frame.network
        step, own = state.step, heap.number
        self.pushed = {write.key for write in state.writes if write.structure == own and write.new is not ABSENT}
        gone = [write for write in state.iteration_writes if write.structure == own and write.new is ABSENT]
        self.extracted = self._entry(gone[-1].key, gone[-1].old[0], "extracted") if gone else None
        """The one that began this iteration."""
        self.extracting = bool(gone and step.event.unit)
        self._new_ends = {step.facts.get(mark.fact): mark.new for mark in step.event.marks if mark.new}

    @property
    def hint(self) -> str:
        count = f"{len(self.heap.rows):,} waiting" if self.heap.rows else "empty"
        return f"{count} · reweighted" if is_reweighted(self.network) else count

    def entry(self, route: Route) -> HeapEntry:
        """A replaced entry stays in the array until it comes to the top."""
        if (key := self.heap.rows.get(route)) is None:
            return self._entry(route, route.weight, "replaced")
        return self._entry(route, key[0], "pushed" if route in self.pushed else "waiting")

    @cached_property
    def in_order(self) -> list[Route]:
        return heapq.nsmallest(_MOST_LISTED, self.heap.rows, key=self.heap.rows.__getitem__)

    def describe(self) -> str:
        lightest = heapq.nsmallest(10, self.heap.rows, key=self.heap.rows.__getitem__)
        entries = filter(None, [self.extracted, *map(self.entry, lightest)])
        return "; ".join(f"{each.weight}: {' '.join(names_along(each.located))}, {self.note(each)}" for each in entries)

    def note(self, entry: HeapEntry) -> str:
        note = f"just {entry.standing}" if entry.standing in ("extracted", "pushed") else entry.standing
        twice = self.network.repeated_vertex(entry.located.route)
        if twice is None:
            return note
        visits = self.network.vertices_of(entry.located.route).count(twice)
        return f"{note} · visits {self.network.names[twice]} {'twice' if visits == 2 else f'{visits:,} times'}"

    def draw_line(self, entry: HeapEntry, box: Rect, theme: Theme, weights: float = 0) -> Iterator[Shape]:
        """The entry in full. `weights` is the width of a column of them."""
        y, bold, small, ink = box.centre[1], theme.font(13, bold=True), theme.font(11), ink_of(entry, theme)
        if entry.standing in ("extracted", "pushed"):
            yield Box(box, fill_of(entry, theme), radius=5)
        weight = text.elide(entry.weight, bold, box.width / 3)
        left = box.x + 8 + min(max(weights, text.width(weight, bold)), box.width / 3)
        yield Text((left, y), weight, bold, theme.text, "right")
        names, room = names_along(entry.located), box.right - left - 16
        wanted = sum(max(text.width(name, small) + 12, 22 * theme.type_scale) for name in names[:30])
        notes = (
            [] if entry.standing == "waiting" else [self.note(entry), self.note(entry).split(" · ")[0], entry.standing]
        )
        note = next((note for note in notes if text.width(note, small) + 8 + min(wanted, 0.8 * room) <= room), "")
        yield Text((box.right - 6, y), note, small, ink, "right")
        room -= text.width(note, small) + 8 if note else 0
        yield from draw_chain(entry.located, (left + 10, y), room, ink, theme, self._new_ends.get(entry.located.route))

    def _entry(self, route: Route, weight: int, standing: Standing) -> HeapEntry:
        return HeapEntry(RouteInGraph(route, self.network), self.network.format_weight(weight), standing)


def ink_of(entry: HeapEntry, theme: Theme) -> str:
    return {"extracted": theme.current, "pushed": theme.good, "waiting": theme.muted, "replaced": theme.past}[
        entry.standing
    ]


def fill_of(entry: HeapEntry, theme: Theme) -> str:
    return {"extracted": theme.current_wash, "pushed": theme.good_fill}.get(entry.standing, theme.surface)
