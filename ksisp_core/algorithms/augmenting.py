"""Augmenting paths, and what they do to a set of disjoint paths. Both engines share this, so they join alike."""

from collections import defaultdict
from collections.abc import Sequence

from ksisp_core.errors import InputError
from ksisp_core.graph import Network, Route

Move = int
"""One edge of an augmenting path: a free arc, or `~arc`, which is negative, for going back along an arc of a path."""


def require_two_ends(graph: Network, source: int, target: int) -> None:
    if source == target:
        made = graph.derivation
        name = made.parent.names[made.vertex_origin[source]] if made else graph.names[source]
        raise InputError(f"Disjoint paths need two different ends, but both are {name}. Choose another target.")


def augmented(graph: Network, paths: Sequence[Route], moves: Sequence[Move], source: int, target: int) -> list[Route]:
    """One path more, in the one order. A path that loses no edge stays as it is."""
    added = [move for move in moves if move >= 0]
    cancelled = {~move for move in moves if move < 0}
    if not cancelled:
        return sorted([*paths, _route(graph, added, source, target)])
    whole = [path for path in paths if cancelled.isdisjoint(path.arcs)]
    pieces = {arc for path in paths if not cancelled.isdisjoint(path.arcs) for arc in path.arcs} - cancelled
    return sorted([*whole, *_joined(graph, pieces.union(added), source, target)])


def _joined(graph: Network, arcs: set[int], source: int, target: int) -> list[Route]:
    """The simple paths that these arcs make up. A cycle among them weighs 0, and is dropped."""
    ordered = sorted(arcs, reverse=True)
    leaving = defaultdict(list)
    tails, heads = graph.arcs.tail[ordered].tolist(), graph.arcs.head[ordered].tolist()
    for arc, tail, head in zip(ordered, tails, heads, strict=True):
        leaving[tail].append((arc, head))
    paths = []
    while leaving[source]:
        here, arc_into = source, dict[int, int]()
        while here != target:
            arc, here = leaving[here].pop()
            arc_into.setdefault(here, arc)
            while next(reversed(arc_into)) != here:  # it has come round a cycle
                arc_into.popitem()
        paths.append(_route(graph, list(arc_into.values()), source, target))
    return paths


def _route(graph: Network, arcs: list[int], source: int, target: int) -> Route:
    return Route(sum(graph.arcs.weight[arcs].tolist()), len(arcs), source, tuple(arcs), target)
