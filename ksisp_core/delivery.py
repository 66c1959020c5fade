"""The shapes in which the engines deliver their routes."""

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from ksisp_core.graph.route import Route

Floats = NDArray[np.float64]


class PairTable(Protocol):
    """An engine's answer for the pairs of a query. Rows and columns are places in its sources and targets."""

    def routes(self, row: int, column: int) -> Sequence[Route]: ...

    def weights(self, depth: int) -> Floats:
        """A new array, sources × targets × depth, of the first routes' scaled weights; inf where there is none."""
        ...

    def weights_to_keep(self, depth: int) -> Floats:
        """The same, for a caller who is unlikely to ask again."""
        return self.weights(depth)


class LazyRoutes(Sequence[Route]):
    """Routes that an engine holds as links. A part of one can be had without building the whole."""

    @abstractmethod
    def route(self, place: int) -> Route: ...

    @abstractmethod
    def weight(self, place: int) -> int: ...

    def arcs(self, place: int) -> NDArray[Any]:
        return np.array(self.route(place).arcs, np.int64)

    def __getitem__(self, place: Any) -> Any:
        if isinstance(place, slice):
            return [self.route(i) for i in range(len(self))[place]]
        return self.route(place)

    def __iter__(self) -> Iterator[Route]:
        return map(self.route, range(len(self)))
