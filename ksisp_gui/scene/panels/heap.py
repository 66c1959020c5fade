"""The heap: its real tree, or its entries in order."""

from collections.abc import Iterator

from ksisp_core.tracing import Structure
from ksisp_gui.model.run import RunState
from ksisp_gui.scene import text
from ksisp_gui.scene.panels.heap_entries import HeapAtStep, HeapEntry
from ksisp_gui.scene.panels.heap_tree import HeapTreePanel
from ksisp_gui.scene.panels.panel import ListPanel, Panel, Room, Scroll, Span, register_view
from ksisp_gui.scene.shapes import Rect, Shape
from ksisp_gui.scene.theme import Theme


@register_view("heap")
def heap_view(state: RunState, heaps: list[Structure], theme: Theme) -> list[Panel]:
    assert state.outcome.trace
    history, heap = state.outcome.trace.heap_histories[heaps[0].number], HeapAtStep(state, heaps[0])
    if not (heaps[0].rows or heap.extracted):
        return []
    tree, in_order = HeapTreePanel(theme, heap, history, state.step.number), HeapListPanel(theme, heap)
    tree.forms = in_order.forms = (tree, in_order)
    return [tree]


class HeapListPanel(ListPanel):
    name, form, animated, row_height, least_rows = "Heap", "List", True, 28, 4

    def __init__(self, theme: Theme, heap: HeapAtStep) -> None:
        order = heap.heap.table.hint
        super().__init__(theme, heap.heap.table.title, f"{heap.hint} · {order}" if heap.heap.rows else heap.hint)
        self._heap, self.moves = heap, heap.extracting or bool(heap.pushed)

    def entry(self, place: int) -> HeapEntry:
        """The one that was just extracted comes first."""
        heap = self._heap
        return (
            heap.extracted if heap.extracted and not place else heap.entry(heap.in_order[place - bool(heap.extracted)])
        )

    def room(self, width: float) -> Room:
        return Room(self.least_rows * self.pitch, 8 * self.pitch)

    def spans(self, frame: Rect) -> tuple[Span, Span]:
        heap, above = self._heap, bool(self._heap.extracted)
        first = next((place + above for place, route in enumerate(heap.in_order) if route in heap.pushed), 0)
        return Span(), super().spans(frame)[1]._replace(total=len(heap.in_order) + above, focus=range(first, first + 1))

    def left_out(self, frame: Rect, scroll: Scroll) -> str:
        heap = self._heap
        waiting = [place + (not heap.extracted) for place in self.rows_in(frame, scroll) if place or not heap.extracted]
        if len(waiting) == len(heap.heap.rows):
            return ""
        return f"{waiting[0]:,}–{waiting[-1]:,} of {len(heap.heap.rows):,}" if waiting else "none in view"

    def at_row(self, place: int) -> object:
        return [self.entry(place).located]

    def describe(self) -> str:
        return self._heap.describe()

    def draw_rows(self, boxes: dict[int, Rect], time: float) -> Iterator[Shape]:
        entries, bold = {place: self.entry(place) for place in boxes}, self.theme.font(13, bold=True)
        weights = max((text.width(entry.weight, bold) for entry in entries.values()), default=0)
        for place, box in boxes.items():
            # An extraction lifts every row by one, and a push slides in from the side.
            lag = (1 - time) * self.pitch if self._heap.extracting else 0
            slide = (1 - time) * box.width if entries[place].standing == "pushed" else 0
            moved = box._replace(x=box.x - slide, y=box.y + lag).inset(0, 1)
            yield from self._heap.draw_line(entries[place], moved, self.theme, weights)
