"""The algorithms' handle on a run. This file is the untraced form: plain dicts, a plain heap, no record."""

import heapq
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any, TypeVar

from ksisp_core.graph import Network, Route
from ksisp_core.support import MemoryWatch, Progress
from ksisp_core.tracing.script import HEAP, Event, EventChoice, Lines, Procedure, Table

_POPS_BETWEEN_REPORTS = 256

_NOT_SPELLED_OUT = Route.at(-1)

Item = TypeVar("Item")
Key = TypeVar("Key", bound=tuple[Any, ...])


@dataclass
class WorkCounters:
    """The work that a run has done, and the progress callback, which cancels the run by raising."""

    progress: Progress | None = None
    pushes: int = 0
    pops: int = 0
    relaxations: int = 0
    done: int = 0
    total: int = 0
    fallbacks: int = 0
    """How often a method ran out of work, and another took over."""

    memory: MemoryWatch = field(default_factory=MemoryWatch, compare=False, repr=False)

    def report(self) -> None:
        self.memory.look()
        if self.progress:
            self.progress(self.done, self.total)


class Heap:
    """Routes, least first, or by a key of the caller's whose first part is a weight."""

    _heappush = staticmethod(heapq.heappush)
    _heappop = staticmethod(heapq.heappop)

    def __init__(self, counters: WorkCounters) -> None:
        self._counters = counters
        self._entries: list[tuple[Any, Route]] = []
        self._removed: set[int] = set()

    def __len__(self) -> int:
        return len(self._entries) - len(self._removed)

    def push(self, route: Route, key: tuple[Any, ...] | None = None) -> None:
        self._counters.pushes += 1
        self._heappush(self._entries, (key or route, route))

    def push_key(self, key: Key, spell: Callable[[Key], Route]) -> Route | None:
        """A key that stands for a route. Only a traced run spells that out, and returns it."""
        self.push(_NOT_SPELLED_OUT, key)
        return None

    def pop_key(self) -> Any:
        """For a heap from which nothing is removed."""
        key = self._entries[0][0]
        self.pop()
        return key

    def remove(self, route: Route) -> None:
        """Remove the very object that was pushed. It is skipped when it comes to the top."""
        self._removed.add(id(route))

    def pop(self) -> Route:
        self._counters.pops += 1
        if self._counters.pops % _POPS_BETWEEN_REPORTS == 0:
            self._counters.report()
        while id(route := self._heappop(self._entries)[1]) in self._removed:
            self._removed.remove(id(route))
        return route


class Call:
    """One activation of a procedure."""

    recording = False

    def __init__(self, counters: WorkCounters | None = None, outermost: bool = True) -> None:
        self.counters = counters or WorkCounters()
        self._outermost = outermost

    @property
    def helper(self) -> "Call":
        """The caller to give a sub-call that one steps over by default."""
        return self.unrecorded if self._outermost else self

    @property
    def unrecorded(self) -> "Call":
        """The caller to give a sub-call whose work is counted, but whose steps are not kept."""
        return Call(self.counters, outermost=False)

    @property
    def aside(self) -> "Call":
        """For work that only the narration needs: it can be cancelled, but is neither recorded nor counted."""
        counters = self.counters
        return Call(WorkCounters(counters.progress, done=counters.done, total=counters.total), outermost=False)

    def open(self, procedure: Procedure, network: Network, **facts: Any) -> "Call":
        """Begin a call of `procedure` from this one."""
        return self

    def table(self, table: Table) -> dict[Any, Any]:
        """A new, empty structure. Change it only by item assignment, and only to immutable values."""
        return {}

    def heap(self, table: Table = HEAP) -> Heap:
        return Heap(self.counters)

    def tell(self, event: Event | EventChoice, **facts: Any) -> None:
        """End a step: everything written since the last one belongs to it."""

    def keep(self, **facts: Any) -> None:
        """These facts hold at the call's steps from now on."""

    def ran(self, lines: Lines, times: int = 1) -> None:
        """Count lines of the listing that no event counts."""

    def loop(self, lines: Lines, items: Iterable[Item]) -> Iterable[Item]:
        """The items. These lines are counted as the round for each one begins."""
        return items

    def progress(self, done: int, total: int) -> None:
        if self._outermost:
            self.counters.done, self.counters.total = done, total
        self.counters.report()
