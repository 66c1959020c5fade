"""The traced form of a call: the same structures, which also log their writes."""

import heapq
import weakref
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from ksisp_core.graph import Network, Route
from ksisp_core.tracing.call import Call, Heap, Item, Key, WorkCounters
from ksisp_core.tracing.heap_history import KEPT_PLACES, HeapHistory
from ksisp_core.tracing.log import ABSENT, Frame, Trace
from ksisp_core.tracing.script import HEAP, Event, EventChoice, Lines, Procedure, Table


class _RecordedTable(dict[Any, Any]):
    def __init__(self, trace: Trace, structure: int) -> None:
        # A step's facts may hold this table. Without a cycle, a dropped trace is freed at once.
        self._trace, self._structure = weakref.proxy(trace), structure

    def __setitem__(self, key: Any, value: Any) -> None:
        self._trace.write(self._structure, key, self.get(key, ABSENT), value)
        super().__setitem__(key, value)

    def __delitem__(self, key: Any) -> None:
        self._trace.write(self._structure, key, self.pop(key), ABSENT)


class _RecordedHeap(Heap):
    def __init__(self, counters: WorkCounters, trace: Trace, structure: int) -> None:
        super().__init__(counters)
        self._trace, self._keys = trace, _RecordedTable(trace, structure)
        self._history = trace.heap_histories[structure] = HeapHistory()

    def push(self, route: Route, key: tuple[Any, ...] | None = None) -> None:
        super().push(route, key)
        self._keys[route] = key or route

    def push_key(self, key: Key, spell: Callable[[Key], Route]) -> Route:
        self.push(route := spell(key), key)
        return route

    def remove(self, route: Route) -> None:
        super().remove(route)
        del self._keys[route]

    def pop(self) -> Route:
        route = super().pop()
        del self._keys[route]
        return route

    def _heappush(self, entries: list[Any], entry: Any) -> None:  # type: ignore[override]
        heapq.heappush(entries, entry)
        if not self._trace.full:
            place = len(entries) - 1
            while entries[place] is not entry:  # it rose from the last place
                self._history.write(place, entries[place][1])
                place = (place - 1) // 2
            self._history.write(place, entry[1])
            self._history.end_operation(len(self._trace), len(entries), place)

    def _heappop(self, entries: list[Any]) -> Any:  # type: ignore[override]
        before, last = entries[: 2 * KEPT_PLACES + 1], entries[-1]
        top = heapq.heappop(entries)
        if not self._trace.full:
            place = 0
            while place < min(len(entries), KEPT_PLACES):  # the last entry sank from the top, and children rose
                self._history.write(place, entries[place][1])
                if entries[place] is last:
                    break
                place = 2 * place + (1 if entries[place] is before[2 * place + 1] else 2)
            self._history.end_operation(len(self._trace), len(entries))
        return top


class RecordingCall(Call):
    recording = True

    def __init__(self, trace: Trace, frame: Frame, counters: WorkCounters, opens_helpers: bool = False) -> None:
        super().__init__(counters, outermost=frame.fold == 0)
        self._trace, self._frame, self._opens_helpers = trace, frame, opens_helpers
        self._kept: dict[str, Any] = {}

    @property
    def helper(self) -> Call:
        return RecordingCall(self._trace, self._frame, self.counters, opens_helpers=True)

    def open(self, procedure: Procedure, network: Network, **facts: Any) -> Call:
        if self._opens_helpers and not self._trace.admits_helpers():
            return self.unrecorded
        frame = self._trace.open_frame(self._frame, procedure, network, facts, self._opens_helpers)
        return RecordingCall(self._trace, frame, self.counters)

    def table(self, table: Table) -> dict[Any, Any]:
        return _RecordedTable(self._trace, self._trace.open_structure(self._frame, table))

    def heap(self, table: Table = HEAP) -> Heap:
        return _RecordedHeap(self.counters, self._trace, self._trace.open_structure(self._frame, table))

    def tell(self, event: Event | EventChoice, **facts: Any) -> None:
        if not self._trace.full:
            chosen = event if isinstance(event, Event) else event(self._frame.network, facts)
            self._trace.add_step(self._frame, chosen, self._kept | facts, self.counters)

    def keep(self, **facts: Any) -> None:
        self._kept.update(facts)

    def ran(self, lines: Lines, times: int = 1) -> None:
        self._frame.line_counts.add(lines, times)

    def loop(self, lines: Lines, items: Iterable[Item]) -> Iterator[Item]:
        count = self._frame.line_counts.add
        for item in items:
            count(lines)
            yield item
