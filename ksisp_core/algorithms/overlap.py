"""The two limits on an alternative, in whole numbers."""

from typing import NamedTuple

import numpy as np

from ksisp_core.algorithms.arc_edges import edge_of_each_arc
from ksisp_core.graph import Network, Route, Weight

HEAVIEST = 2**61
"""No simple path weighs more, once weights are scaled."""


def times(factor: Weight, weight: int) -> int:
    """Rounded down, which changes no comparison with a whole number."""
    numerator, denominator = factor.as_integer_ratio()
    return min(numerator * weight // denominator, HEAVIEST)


class Clash(NamedTuple):
    """A taken path, with which another shares too much."""

    other: Route
    place: int
    """Among those taken, from 0."""
    shared: int


class Taken:
    """The paths that are taken so far, and what they allow of the next."""

    def __init__(self, graph: Network, shortest: Route, max_overlap: Weight, max_detour: Weight | None) -> None:
        self._graph, self._edge_of = graph, edge_of_each_arc(graph)
        self.max_overlap, self.max_detour = max_overlap, max_detour
        self.heaviest = HEAVIEST if max_detour is None else times(max_detour, shortest.weight)
        self.paths: list[Route] = []
        self.most_shared: list[int] = []
        self.edges: dict[int, dict[int, int]] = {}
        """By place, the edges of each path whose limit can be passed at all."""
        self._last = Route.at(-1), dict[int, int]()
        self.add(shortest)

    def __len__(self) -> int:
        return len(self.paths)

    @property
    def allows_repeats(self) -> bool:
        """Whether the shortest path keeps the limit on overlap with itself: it weighs 0, or the limit is 1."""
        return self.most_shared[0] == self.paths[0].weight

    def add(self, path: Route) -> None:
        if (most := times(self.max_overlap, path.weight)) < path.weight:
            self.edges[len(self.paths)] = self.edges_of(path)
        self.paths.append(path)
        self.most_shared.append(most)

    def edges_of(self, path: Route) -> dict[int, int]:
        """Its edges in order, each with its weight."""
        if path is not self._last[0]:
            arcs = np.array(path.arcs, np.int64)
            edges, weights = self._edge_of[arcs].tolist(), self._graph.arcs.weight[arcs].tolist()
            self._last = path, dict(zip(edges, weights, strict=True))
        return self._last[1]

    def clashes(self, path: Route) -> list[Clash]:
        """In the order taken. Of two paths the lighter sets the limit, since it comes first in the answer."""
        own, most, found = self.edges_of(path), times(self.max_overlap, path.weight), []
        for place, edges in self.edges.items():
            shared = sum(map(own.__getitem__, own.keys() & edges.keys()))
            if shared > min(most, self.most_shared[place]):
                found.append(Clash(self.paths[place], place, shared))
        return found
