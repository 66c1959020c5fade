"""Johnson's potentials, by Bellman-Ford: weights that are not negative, and rank each pair's paths as before.

D. B. Johnson (1977), and R. Bellman (1958).
"""

from dataclasses import replace
from math import inf

import numpy as np

from ksisp_core.errors import OutOfWork
from ksisp_core.graph import Derivation, Ints, Network, Route
from ksisp_core.narration import johnson as story
from ksisp_core.tracing import Call


class NoPotentials(Exception):
    def __init__(self, cycle: Route) -> None:
        self.cycle = cycle


def reweight(caller: Call, graph: Network, budget: float = inf) -> tuple[Network, Ints]:
    """The network with weights w(u,v) + h(u) − h(v), and h.

    Raises NoPotentials at a negative cycle, and OutOfWork before a sweep that could take it past `budget` edges.
    """
    call = caller.open(story.JOHNSON, graph)
    height = call.table(story.POTENTIALS)
    for v in graph.vertices:
        height[v] = 0
    call.tell(story.BEGIN, count=int((graph.edge_weights < 0).sum()))

    lowered_by: dict[int, Route] = {}
    changed = set(graph.vertices)
    while changed:
        call.counters.report()
        tails, changed = sorted(changed), set()
        if (budget := budget - np.diff(graph.arcs.first_out)[tails].sum()) < 0:
            raise OutOfWork
        for edge in (edge for u in tails for edge in graph.out_of(u)):
            call.counters.relaxations += 1
            if (lower := height[edge.start] + edge.weight) < (old := height[edge.end]):
                height[edge.end], lowered_by[edge.end] = lower, edge
                changed.add(edge.end)
                call.tell(story.LOWER, edge=edge, v=edge.end, base=lower - edge.weight, old=old, new=lower)
        call.ran(story.CYCLE_TEST)
        if cycle := _cycle_among(graph, lowered_by, changed):
            raise NoPotentials(cycle)

    potentials = np.array([height[v] for v in range(graph.n)], np.int64)
    call.tell(story.REWEIGHT, graph=(reweighted := shifted_by(potentials, graph)))
    return reweighted, potentials


def shifted_by(potentials: Ints, graph: Network) -> Network:
    weights = graph.edge_weights + potentials[graph.edge_tails] - potentials[graph.edge_heads]
    same_shape = Derivation(graph, np.arange(graph.n), np.arange(len(weights)))
    weights = np.where(graph.usable, weights, 0)
    return replace(graph, edge_weights=weights, title=f"reweighted {graph.title}", derivation=same_shape)


def _cycle_among(graph: Network, lowered_by: dict[int, Route], starts: set[int]) -> Route | None:
    """A cycle of the edges that last lowered each vertex is negative, and one appears if the graph has any."""
    walk_of: dict[int, int] = {}
    for start in sorted(starts):
        vertex = start
        while vertex in lowered_by and vertex not in walk_of:
            walk_of[vertex], vertex = start, lowered_by[vertex].start
        if walk_of.get(vertex) == start:
            edges = [lowered_by[vertex]]
            while edges[-1].start != vertex:
                edges.append(lowered_by[edges[-1].start])
            return graph.follow(vertex, [graph.edges_of(edge)[0] for edge in reversed(edges)])
    return None
