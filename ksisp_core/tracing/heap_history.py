"""What stood at the top of a heap's array, at any step of a run."""

from array import array
from bisect import bisect_right
from typing import NamedTuple

from ksisp_core.graph import Route

KEPT_PLACES = 63
"""Six levels of the tree. No view has room for more, and a long run has no memory for them."""


class HeapTop(NamedTuple):
    routes: list[Route]
    """The start of the array. The children of place i are at 2i + 1 and 2i + 2."""
    size: int
    """Of the whole array. It counts the entries that were removed and have not yet come to the top."""
    pushed_to: int | None
    """Where the last operation left its new entry, if it was a push."""


class HeapHistory:
    """Copied from the real array after each push and pop, so nothing is replayed to read it."""

    def __init__(self) -> None:
        self._places, self._routes = bytearray(), list[Route]()
        self._steps, self._ends, self._sizes, self._pushed_to = (array("i") for _ in range(4))
        self.largest_size = 0

    def write(self, place: int, route: Route) -> None:
        if place < KEPT_PLACES:
            self._places.append(place)
            self._routes.append(route)

    def end_operation(self, step: int, size: int, pushed_to: int = -1) -> None:
        self._steps.append(step)
        self._ends.append(len(self._routes))
        self._sizes.append(size)
        self.largest_size = max(self.largest_size, size)
        self._pushed_to.append(pushed_to)

    def after(self, step: int) -> HeapTop:
        if (last := bisect_right(self._steps, step) - 1) < 0:
            return HeapTop([], 0, None)
        end, size, pushed_to = self._ends[last], self._sizes[last], self._pushed_to[last]
        routes = [self._routes[self._places.rfind(place, 0, end)] for place in range(min(size, KEPT_PLACES))]
        return HeapTop(routes, size, None if pushed_to < 0 else pushed_to)
