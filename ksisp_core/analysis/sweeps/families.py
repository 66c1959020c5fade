"""Families of graphs that grow. The same size always gives the same graph."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import combinations
from random import Random
from typing import NamedTuple

from ksisp_core.algorithms.dijkstra import dijkstra
from ksisp_core.graph import Graph, assemble, grid_edges, network_of, sparse_edges
from ksisp_core.support import Progress
from ksisp_core.tracing import Call, WorkCounters

Edges = list[tuple[int, int]]


class Instance(NamedTuple):
    graph: Graph
    source: int
    target: int


def _any_weight(random: Random, _n: int, _tail: int, _head: int) -> int:
    return random.randint(100, 999)


@dataclass(frozen=True)
class Family:
    name: str
    about: str
    edges: Callable[[Random, bool, int], Edges]
    """Takes whether the graph is directed, and about how many vertices it has."""
    weight: Callable[[Random, int, int, int], int] = _any_weight
    """Takes the number of vertices and an edge's ends."""
    two_way: bool = True
    """Whether each edge runs both ways when the graph is directed."""
    directed: bool = True
    """Unless the user or a method wants otherwise."""
    most: int = 16_384
    """Vertices. Building a graph cannot be interrupted, so it must stay brief."""

    def instance(self, n: int, directed: bool, progress: Progress | None = None) -> Instance:
        """Its pair is vertex 0 and the end of the longest shortest path from there, so that no search ends early."""
        random = Random(n)
        edges = self.edges(random, directed, n)
        if directed and self.two_way:
            edges += [(head, tail) for tail, head in edges]
        tails, heads = zip(*edges, strict=True)
        count = max(*tails, *heads) + 1
        graph = assemble(tails, heads, [self.weight(random, count, *edge) for edge in edges], directed)
        network = network_of(graph)
        network.into(0)  # built at its first use, which no method should be charged for
        return Instance(graph, 0, max(dijkstra(Call(WorkCounters(progress)), network, 0).values()).end)


def _square_of_the_gap(random: Random, _n: int, tail: int, head: int) -> int:
    return 100 * (tail - head) ** 2 + random.randint(0, 49)


def _one_heavy_rail(random: Random, n: int, tail: int, head: int) -> int:
    return random.randint(100, 199) if min(tail, head) >= n // 2 else random.randint(1, 9)


FAMILIES = {
    family.name: family
    for family in (
        Family(
            "sparse",
            "3n random edges. Shortest paths have few edges, so many methods stay far below their bounds.",
            lambda random, directed, n: sparse_edges(random, directed, n, 3 * n),
            two_way=False,
        ),
        Family(
            "grid",
            "A square of streets with random weights. Shortest paths have about √n edges, as on a road map.",
            lambda _random, _directed, n: grid_edges(round(math.sqrt(n)), round(n / round(math.sqrt(n)))),
        ),
        Family(
            "ring",
            "One two-way cycle. A pair has only two paths, with n edges between them, so copying paths costs the most.",
            lambda _random, _directed, n: [(v, (v + 1) % n) for v in range(n)],
            most=4096,  # a tree of shortest paths holds n²/4 edges
        ),
        Family(
            "ladder",
            "Two rails joined by rungs, one rail heavy. The shortest path is long, and each of its edges has a detour.",
            lambda _random, _directed, n: grid_edges(2, n // 2),
            _one_heavy_rail,
            directed=False,
            most=4096,
        ),
        Family(
            "dense",
            "Every edge, weighing about the square of the gap between its ends. The pair's path visits all n vertices.",
            lambda _random, _directed, n: list(combinations(range(n), 2)),
            _square_of_the_gap,
            most=256,
        ),
    )
}
