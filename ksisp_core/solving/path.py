"""A path as callers get it, in the graph's own names and weights."""

from collections.abc import Hashable, Iterator, Sequence
from operator import itemgetter
from typing import TYPE_CHECKING, Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from ksisp_core.graph import LazyRoutes, Route, Weight, network_of, unscale, weight_text
from ksisp_core.solving.decoding import RouteDecoder
from ksisp_core.tracing import RouteInGraph


class Immutable:
    """Copying gives the object itself, as with a number. A real copy would duplicate the whole graph."""

    __slots__ = ()

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, _memo: object) -> Self:
        return self


class Path(Immutable):
    """A simple path, a cycle or a walk, as the solvers return it.

    `list(path)`, `len(path)` and `path[0]` go by its vertices, as in networkx. NumPy and pandas hold it as one value.
    """

    __slots__ = ("_batch", "_place", "_vertices")
    _vertices: tuple[Hashable, ...]

    def __init__(self, batch: tuple[RouteDecoder, Sequence[Route]], place: int, /) -> None:
        self._batch = batch
        self._place = place

    @property
    def _route(self) -> Route:
        return self._batch[1][self._place]

    @property
    def weight(self) -> Weight:
        """The exact sum of the edges' weights."""
        decoder, routes = self._batch
        if decoder.potentials is None and isinstance(routes, LazyRoutes):
            return unscale(routes.weight(self._place), decoder.network.places)
        return decoder.weight(self._route)

    @property
    def vertices(self) -> tuple[Hashable, ...]:
        """The names along the way. A cycle ends with its first vertex."""
        names, numbers = self._batch[0].graph.vertices, vertices_along(self)
        return itemgetter(*numbers)(names) if len(numbers) > 1 else (names[numbers[0]],)

    @property
    def edges(self) -> tuple[int, ...]:
        """Indices into `Graph.edges`."""
        decoder, routes = self._batch
        arcs = routes.arcs(self._place) if isinstance(routes, LazyRoutes) else list(self._route.arcs)
        return tuple(decoder.arc_edges[arcs].tolist())

    def __getitem__(self, index: int | slice) -> Any:
        if not hasattr(self, "_vertices"):  # kept only here, since a loop over the path asks again and again
            self._vertices = self.vertices
        return self._vertices[index]

    if TYPE_CHECKING:
        # Python iterates through __getitem__. With a real __iter__, pandas would spread a path over many cells.
        def __iter__(self) -> Iterator[Hashable]: ...

    def __len__(self) -> int:
        return len(self[:])

    def __bool__(self) -> bool:
        return True  # without building the vertices for __len__

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        """One object, so that an array of paths stays an array of paths."""
        cell = np.empty((), object)
        cell[()] = self
        return cell

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Path):
            return NotImplemented
        return (self.weight, self.vertices, self.edges) == (other.weight, other.vertices, other.edges)

    def __hash__(self) -> int:
        return hash((self.vertices, self.edges))

    def __reduce__(self) -> tuple[Any, ...]:
        return _DetachedPath, (self.weight, self.vertices, self.edges)

    def __str__(self) -> str:
        return f"{' → '.join(map(str, self.vertices))} ({weight_text(self.weight)})"

    def __repr__(self) -> str:
        return f"<Path {self}>"


class _DetachedPath(Path):
    """A path as it is pickled: its public parts, and no graph."""

    __slots__ = ("_edges", "_weight")

    def __init__(self, weight: Weight, vertices: tuple[Hashable, ...], edges: tuple[int, ...], /) -> None:
        self._weight, self._vertices, self._edges = weight, vertices, edges

    @property
    def weight(self) -> Weight:
        return self._weight

    @property
    def vertices(self) -> tuple[Hashable, ...]:
        return self._vertices

    @property
    def edges(self) -> tuple[int, ...]:
        return self._edges


class Row(NamedTuple):
    rank: int
    """From 1, within its pair or vertex."""
    path: Path


def path_of(decoder: RouteDecoder, route: Route) -> Path:
    return Path((decoder, [route]), 0)


def vertices_along(path: Path) -> list[int]:
    """By their numbers in the graph."""
    decoder, routes = path._batch
    if isinstance(routes, LazyRoutes) and len(arcs := routes.arcs(path._place)):
        tails, heads = decoder.arc_ends
        return [tails.item(arcs.item(0)), *heads.take(arcs).tolist()]
    return decoder.numbers(path._route)


def stored_route(path: Path) -> tuple[int, int, NDArray[Any]]:
    """Its start, weight and arcs in the working network."""
    decoder, routes = path._batch
    if isinstance(routes, LazyRoutes) and len(arcs := routes.arcs(path._place)):
        return decoder.network.arcs.tail.item(arcs.item(0)), routes.weight(path._place), arcs
    route = path._route
    return route.start, route.weight, np.array(route.arcs, np.int32)


def route_in_graph(path: Path) -> RouteInGraph:
    """As a route of the graph's own network, whichever one it was found in."""
    network = network_of(path._batch[0].graph)
    return RouteInGraph(network.follow(vertices_along(path)[0], path.edges), network)
