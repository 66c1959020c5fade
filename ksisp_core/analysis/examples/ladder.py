"""Small random graphs that are drawn without a crossing."""

import random
from collections.abc import Mapping, Sequence
from string import ascii_lowercase

from ksisp_core.graph import Details, Graph, assemble

Edges = Mapping[tuple[int, int], int]
_WEIGHTS = (1, 1, 1, 2, 2, 3, 4, 5, 7, 9)


class Ladder:
    """Columns of two vertices between a first and a last one. No two of its links cross."""

    def __init__(self, columns: int, rng: random.Random, stretch: float = 1) -> None:
        """`stretch` widens the drawing."""
        rungs = [(1 + 1.5 * column, y) for column in range(columns) for y in (0.9, -0.9)]
        self.places = [(stretch * x, y) for x, y in [(-0.1, 0.0), *rungs, (1.5 * columns + 0.6, 0.0)]]
        last = len(self.places) - 1
        self.links = [(0, 1), (0, 2), (last - 2, last), (last - 1, last), (last - 2, last - 1)]
        for top in range(1, last - 2, 2):
            slant = rng.choice([(top, top + 3), (top + 1, top + 2)])
            self.links += [(top, top + 1), (top, top + 2), (top + 1, top + 3), slant]

    def graph(self, edges: Edges, directed: bool) -> Graph:
        names, ends = ascii_lowercase[: len(self.places)], sorted(edges)
        tails, heads = ([names[pair[side]] for pair in ends] for side in (0, 1))
        details = Details(positions={name: (160 * x, 160 * y) for name, (x, y) in zip(names, self.places, strict=True)})
        return assemble(tails, heads, [edges[pair] for pair in ends], directed, names, details)

    def redrawn(
        self, edges: Edges, links: int, directed: bool, rng: random.Random, weights: Sequence[int] = _WEIGHTS
    ) -> Edges:
        """With some links drawn anew: absent, one way, or now and then both ways."""
        new = dict(edges)
        for u, v in rng.sample(self.links, links):
            choices = [[], [(u, v)], [(v, u)], [(u, v), (v, u)]]
            (ways,) = rng.choices(choices, [2, 8, 5, 1] if directed else [1, 4, 0, 0])
            new = {ends: weight for ends, weight in new.items() if set(ends) != {u, v}}
            new |= {ends: rng.choice(weights) for ends in ways}
        return new

    def is_connected(self, edges: Edges) -> bool:
        reached = {0}
        for _ in self.places:
            reached.update(*(ends for ends in edges if reached.intersection(ends)))
        return len(reached) == len(self.places)
