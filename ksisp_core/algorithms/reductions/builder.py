"""Building the other graph, gadget by gadget."""

from collections.abc import Callable, Iterable, Sequence
from itertools import compress
from types import MappingProxyType
from typing import Any, NamedTuple

import numpy as np

from ksisp_core.graph import Derivation, Ints, Network, Points, Route, primed
from ksisp_core.tracing import Event, Facts

_FITS_64_BITS = 2**61


class Gadget(NamedTuple):
    event: Event
    vertices: Sequence[int]
    edges: Sequence[int]
    facts: Facts


class Construction(NamedTuple):
    network: Network
    gadgets: Sequence[Gadget]
    source: int = -1
    target: int = -1
    """Where the other problem is asked, if it has such vertices."""
    constants: Facts = MappingProxyType({})
    """Numbers of the construction that its narration quotes."""


def link_weight(graph: Network) -> int:
    """Of an edge that only connects: 0, but 1 where that keeps an unweighted graph unweighted."""
    return 1 if graph.unweighted else 0


class Builder:
    """Vertices and edges rank in the order in which they are added. Weights are unbounded integers."""

    def __init__(self, parent: Network) -> None:
        self.parent = parent
        self.link = link_weight(parent)
        self.names: list[str] = []
        self.origins: list[int] = []
        self.backbone: list[int] = []
        """See `Derivation`."""
        self._edges: list[tuple[int, int, int, int]] = []
        self._gadgets: list[Gadget] = []

    def vertex(self, name: str, origin: int = -1) -> int:
        self.names.append(name)
        self.origins.append(origin)
        return len(self.names) - 1

    def edge(self, tail: int, head: int, weight: int, origin: int = -1) -> int:
        self._edges.append((tail, head, weight, origin))
        return len(self._edges) - 1

    def parent_edges(self) -> list[tuple[int, int, int, int]]:
        """(tail, head, weight, index) of each edge that the parent can use."""
        present = np.flatnonzero(self.parent.present_edges())
        columns = self.parent.edge_tails, self.parent.edge_heads, self.parent.edge_weights
        return list(zip(*(column[present].tolist() for column in columns), present.tolist(), strict=True))

    def copied_ends(self) -> Ints:
        """A row of tail and head for each edge so far that stands for one of the parent."""
        return np.array([edge[:2] for edge in self._edges if edge[3] >= 0], np.int64).reshape(-1, 2)

    def copy_parent(self, event: Event, *, both_ways: bool = False) -> None:
        """Begin with G itself, under its own vertex numbers."""
        vertices = [self.vertex(name, v) for v, name in enumerate(self.parent.names)]
        edges = [self.edge(*edge) for edge in self.parent_edges()]
        if both_ways:
            edges += [self.edge(v, u, weight, index) for u, v, weight, index in self.parent_edges() if u != v]
        self.gadget(event, vertices, edges)

    def gadget(self, event: Event, vertices: Iterable[int] = (), edges: Iterable[int] = (), **facts: Any) -> None:
        facts |= {"link": self.link, "unit": self.parent.unit}
        self._gadgets.append(Gadget(event, tuple(vertices), tuple(edges), facts))

    def finish(
        self,
        place: Callable[[Points], Points],
        source: int = -1,
        target: int = -1,
        *,
        directed: bool | None = None,
        big_weight: int | None = None,
        bit_copies: Sequence[Sequence[int]] = (),
        numbered_edges: Sequence[int] = (),
    ) -> Construction:
        tails, heads, weights, origins = zip(*self._edges, strict=True) if self._edges else ((), (), (), ())
        parent = self.parent
        images = np.array(self.origins, np.int64), np.array(origins, np.int64)
        network = Network(
            names=self._distinct_names(),
            directed=parent.directed if directed is None else directed,
            edge_tails=np.array(tails, np.int64),
            edge_heads=np.array(heads, np.int64),
            edge_weights=np.array(weights, np.int64 if max(weights, default=0) <= _FITS_64_BITS else object),
            usable=np.ones(len(tails), np.bool_),
            places=parent.places,
            title="G″" if parent.title.startswith("G′") else "G′",
            derivation=Derivation(parent, *images, place, self.backbone, bit_copies, numbered_edges),
            big_weight=big_weight or parent.big_weight,
        )
        return Construction(network, self._gadgets, source, target)

    def _distinct_names(self) -> list[str]:
        """A vertex that is simply copied keeps its name. Any other that clashes gets primes."""
        if len(set(self.names)) == len(self.names):
            return self.names
        own = [v >= 0 and name == self.parent.names[v] for name, v in zip(self.names, self.origins, strict=True)]
        names, taken = [], set(compress(self.names, own))
        for name, is_own in zip(self.names, own, strict=True):
            names.append(name if is_own else primed(name, taken))
            taken.add(names[-1])
        return names


def carried_back(other: Network, route: Route) -> Route:
    """What is left of a route of the other graph without the vertices and edges that were added."""
    made = other.derivation
    assert made is not None
    start = next(v for v in made.vertex_origin[other.vertices_of(route)].tolist() if v >= 0)
    return made.parent.follow(start, [edge for edge in made.edge_origin[other.edges_of(route)].tolist() if edge >= 0])
