"""Generated graphs, as lists of (tail, head, weight) over the vertices 0 to n-1."""

import random
from math import dist, isqrt

from networkx.utils import UnionFind

Edges = list[tuple[int, int, int]]


def roads(n: int, seed: int = 0) -> Edges:
    """A town of about n vertices: a bent grid with gaps, one-way streets, bends and dead ends, numbered at random.

    Every vertex can reach every other, and there are no parallel edges.
    """
    rng, side = random.Random(seed), max(2, isqrt(n * 2 // 3))
    places = [(x + rng.uniform(-0.4, 0.4), y + rng.uniform(-0.4, 0.4)) for y in range(side) for x in range(side)]
    streets = _lattice(side)
    rng.shuffle(streets)
    spanning, others = _span(streets)
    others = [street for street in others if rng.random() < 0.7]
    two_way, one_way = spanning + others[len(others) // 4 :], others[: len(others) // 4]
    while len(places) < n:
        place, new = rng.randrange(len(two_way)), len(places)
        u, v = two_way[place]
        places.append(((places[u][0] + places[v][0]) / 2 + rng.uniform(-0.2, 0.2), (places[u][1] + places[v][1]) / 2))
        two_way.append((u, new))
        if rng.random() < 0.5:  # a bend, and otherwise a dead end
            two_way[place] = (new, v)
    arcs = [*two_way, *((v, u) for u, v in two_way), *(rng.choice([(u, v), (v, u)]) for u, v in one_way)]
    number = rng.sample(range(len(places)), len(places))
    return sorted((number[u], number[v], 1 + round(100_000 * dist(places[u], places[v]))) for u, v in arcs)


def unit_grid(n: int) -> Edges:
    """A square two-way grid of about n vertices, in which nearly all paths tie."""
    streets = _lattice(max(2, isqrt(n)))
    return sorted((u, v, 1) for street in streets for u, v in (street, street[::-1]))


def with_cul_de_sac(edges: Edges, length: int = 5) -> Edges:
    """The graph with a dead-end street off vertex 0. The greatest vertex is its far end."""
    first = max(max(u, v) for u, v, _ in edges) + 1
    street = zip([0, *range(first, first + length - 1)], range(first, first + length), strict=True)
    return sorted([*edges, *((u, v, edges[0][2]) for ends in street for u, v in (ends, ends[::-1]))])


def _lattice(side: int) -> list[tuple[int, int]]:
    across = [(v, v + 1) for v in range(side * side) if (v + 1) % side]
    return across + [(v, v + side) for v in range(side * side - side)]


def _span(streets: list[tuple[int, int]]) -> tuple[list[tuple[int, int]], list[tuple[int, int]]]:
    """The streets of a spanning tree, and the others."""
    parts = UnionFind()
    spanning: list[tuple[int, int]] = []
    others: list[tuple[int, int]] = []
    for u, v in streets:
        (others if parts[u] == parts[v] else spanning).append((u, v))
        parts.union(u, v)
    return spanning, others
