"""A heap for the uncorrected versions, which may push one path several times."""

from collections.abc import Callable
from itertools import count
from typing import Any

from ksisp_core.graph import Route
from ksisp_core.tracing import Call

Order = Callable[[Route], tuple[Any, ...]]
"""The key by which paths are compared. Its first part is the weight."""


class _Copy(Route):
    """Equal only to itself, since a trace files a heap's entries under their routes."""

    def __eq__(self, other: object) -> bool:
        return self is other

    def __hash__(self) -> int:
        return id(self)


class HeapWithRepeats:
    """Of entries that tie, the oldest comes out first."""

    def __init__(self, call: Call, order: Order = tuple) -> None:
        self._heap, self._order, self._pushes = call.heap(), order, count()

    def __len__(self) -> int:
        return len(self._heap)

    def push(self, path: Route) -> None:
        self._heap.push(_Copy(*path), (*self._order(path), next(self._pushes)))

    def pop(self) -> Route:
        return Route(*self._heap.pop())
