"""Trees of shortest paths that grow out of a given shortest path.

They hold parent pointers, so a tree costs m log n however long its paths are. Paths are measured by weight and then by
number of edges. That makes every edge count for something, also one that weighs 0.
"""

from collections.abc import Iterable, Iterator
from itertools import accumulate
from typing import NamedTuple

from ksisp_core.graph import Network, Route
from ksisp_core.tracing import Call


class Branch(NamedTuple):
    """A vertex's way from the start of the path, or to its end."""

    weight: int
    hops: int
    edge: Route | None
    """The edge that hangs the vertex in the tree; None for a vertex of the path."""
    place: int
    """Where the way leaves the path or rejoins it, in edges from the path's start."""
    fork: int
    """The path's vertex at that place."""


Branches = dict[int, Branch]


def shortest_path(call: Call, graph: Network, source: int, target: int) -> Route | None:
    tree = {source: Branch(0, 0, None, 0, source)}
    _grow(call, tree, graph, [source], outward=True)
    return _joined(source, list(_climb(tree, target, outward=True))[::-1]) if target in tree else None


def grow_from(call: Call, tree: Branches, graph: Network, path: Route, first: int) -> None:
    """Fill `tree` with the ways that follow the path at least to the place `first`, and do not pass its end."""
    for place, vertex, weight in _along(graph, path, first):
        tree[vertex] = Branch(weight, place, None, place, vertex)
    _grow(call, tree, graph, list(tree)[:-1], outward=True)


def grow_into(call: Call, tree: Branches, graph: Network, path: Route, first: int) -> None:
    """Fill `tree` with the ways to the path's end that do not pass its vertex at the place `first`."""
    for place, vertex, weight in _along(graph, path, first):
        tree[vertex] = Branch(path.weight - weight, path.hops - place, None, place, vertex)
    _grow(call, tree, graph, list(tree)[1:], outward=False)


def way_across(graph: Network, path: Route, outward: Branches, edge: Route, inward: Branches) -> Route:
    """Along one tree to the edge, and from it along the other."""
    before, after = list(_climb(outward, edge.start, outward=True)), _climb(inward, edge.end, outward=False)
    start, end = graph.part(path, 0, outward[edge.start].place), graph.part(path, inward[edge.end].place, path.hops)
    return _joined(path.start, [start, *reversed(before), edge, *after, end])


def _grow(call: Call, tree: Branches, graph: Network, roots: Iterable[int], outward: bool) -> None:
    """Dijkstra's algorithm. What the tree holds already is final, and it grows on from the roots."""
    heap, best = call.unrecorded.heap(), Branches()

    def relax(vertex: int) -> None:
        weight, hops, _, place, fork = tree[vertex]
        edges = graph.out_of(vertex) if outward else graph.into(vertex)
        call.counters.relaxations += len(edges)
        for edge in edges:
            other, length = edge.end if outward else edge.start, (weight + edge.weight, hops + 1)
            if other not in tree and (other not in best or length < best[other][:2]):
                best[other] = Branch(*length, edge, place, fork)
                heap.push(edge, length)

    for root in roots:
        relax(root)
    while heap:
        edge = heap.pop()
        if (vertex := edge.end if outward else edge.start) not in tree:
            tree[vertex] = best[vertex]
            relax(vertex)


def _along(graph: Network, path: Route, first: int) -> list[tuple[int, int, int]]:
    """From the place `first` on: each place, its vertex, and the weight of the path up to there."""
    weights = accumulate((graph.steps[arc].weight for arc in path.arcs), initial=0)
    return list(zip(range(path.hops + 1), graph.vertices_of(path), weights, strict=True))[first:]


def _climb(tree: Branches, vertex: int, outward: bool) -> Iterator[Route]:
    """The tree's edges between the vertex and the path, the nearest first."""
    while edge := tree[vertex].edge:
        yield edge
        vertex = edge.start if outward else edge.end


def _joined(start: int, parts: list[Route]) -> Route:
    """In one go, where `Route.then` would copy the beginning again for each part."""
    arcs = tuple(arc for part in parts for arc in part.arcs)
    return Route(sum(part.weight for part in parts), len(arcs), start, arcs, parts[-1].end if parts else start)
