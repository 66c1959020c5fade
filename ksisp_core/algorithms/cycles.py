"""What the cycle problems share."""

import heapq
from collections.abc import Iterator

from ksisp_core.algorithms.pruned import paths_by_sidetracks
from ksisp_core.graph import NO_LIMITS, Limits, Network, Route
from ksisp_core.tracing import Call


def from_least_vertex(graph: Network, cycle: Route) -> Route:
    vertices = graph.vertices_of(cycle)
    place = vertices.index(min(vertices))
    edges = graph.edges_of(cycle)
    return graph.follow(vertices[place], edges[place:] + edges[:place])


def from_vertex_on(graph: Network, least: int) -> Network:
    """The view in which a cycle through `least` has it as its least vertex."""
    return graph.without(vertices=range(least), title=f"{graph.title} from {graph.names[least]} on")


def cycles_by_first_edge(call: Call, graph: Network, vertex: int, limits: Limits = NO_LIMITS) -> Iterator[Route]:
    """The cycles through a vertex with no other graph built: the direct answer that a reduction is compared with."""
    searches, rest = [], graph
    for edge in graph.out_of(vertex):
        if not graph.directed:
            # A cycle may come back only by a later edge, which leaves one of its two directions.
            number = graph.edges_of(edge)
            rest = rest.without(steps=[back for back in graph.into(vertex) if graph.edges_of(back) == number])
        left = limits.for_cycles_as_paths(edges=-1, weight=-edge.weight)
        searches.append(map(edge.then, paths_by_sidetracks(call, rest, edge.end, vertex, left)))
    return heapq.merge(*searches)
