"""k-SiSP in an undirected graph, with at most three searches for each path.

N. Katoh, T. Ibaraki and H. Mine, An efficient algorithm for K shortest simple paths, Networks 12(4), 411–427, 1982.
Paths come by weight and then by number of edges. Other ties fall as the trees have them.
"""

from collections.abc import Iterator
from typing import NamedTuple

from ksisp_core.algorithms.branches import Branches, grow_from, grow_into, shortest_path, way_across
from ksisp_core.graph import Network, Route
from ksisp_core.narration import katoh as story
from ksisp_core.tracing import Call


class PathClass(NamedTuple):
    """The simple paths that first turn off `base` at one of these places, and not by a barred edge.

    From the first of the places on, `base` is a shortest path of what such a path may use.
    """

    name: str
    base: Route
    places: range
    barred: tuple[Route, ...] = ()
    """Edges out of the vertex at the first place."""


class Crossing(NamedTuple):
    """An edge, with the way across it measured. The least is the best."""

    weight: int
    hops: int
    edge: Route
    before: int
    after: int


class Candidate(NamedTuple):
    among: PathClass
    place: int
    """Where it turns off the base of its class."""


def katoh(caller: Call, graph: Network, source: int, target: int) -> Iterator[Route]:
    call = caller.open(story.KATOH, graph, x=source, y=target)
    found, heap = call.table(story.FOUND), call.heap(story.CANDIDATES)
    candidates: dict[Route, Candidate] = {}
    call.tell(story.BEGIN)
    if (path := shortest_path(call, graph, source, target)) is None:
        call.tell(story.UNREACHABLE, count=0)
        return
    found[1] = path
    call.tell(story.SHORTEST, path=path, rank=1)
    yield path
    classes = [PathClass("first", path, range(path.hops))]
    call.ran(story.ONE_CLASS)

    while True:
        call.ran(story.REPEAT)
        for among in classes:
            if not among.places:
                call.tell(story.EMPTY, name=among.name, followed=among.base)
            elif best := lightest_of(call, graph, among):
                path, place = best
                heap.push(path)
                candidates[path] = Candidate(among, place)
                call.tell(story.CANDIDATE, path=path, parent=among.base, name=among.name, v=_at(graph, path, place))
            else:
                call.tell(story.NO_CANDIDATE, name=among.name, followed=among.base)
        if not heap:
            break
        found[len(found) + 1] = path = heap.pop()
        call.tell(story.OUTPUT, path=path, rank=len(found))
        yield path
        among, place = candidates.pop(path)
        classes, turn = _split(graph, among, path, place), graph.steps[path.arcs[place]]
        call.tell(story.SPLIT, output=path, followed=among.base, v=turn.start, turn=turn, classes=tuple(classes))
    call.tell(story.EXHAUSTED, count=len(found))


def _split(graph: Network, among: PathClass, path: Route, place: int) -> list[PathClass]:
    """The class without its lightest path, which turns off at this place."""
    _, base, places, barred = among
    still_barred = barred if place == places.start else ()
    return [
        PathClass("early", base, range(places.start, place), barred),
        PathClass("late", base, range(place, places.stop), (*still_barred, graph.steps[path.arcs[place]])),
        PathClass("onward", path, range(place + 1, path.hops)),
    ]


def lightest_of(caller: Call, graph: Network, among: PathClass) -> tuple[Route, int] | None:
    """The lightest path of a class, and the place where it turns off.

    Edges run both ways, so no vertex rejoins the base before the place where it left. Hence a path that skips an edge
    of the base has a crossing, and the trees' way across that is no heavier. The lightest way is simple, since without
    a loop it would be shorter still and skip the same edge.
    """
    name, base, places, barred = among
    vertices = graph.vertices_of(base)
    turns = tuple(vertices[places.start : places.stop])
    call = caller.open(story.SEARCH, graph, name=name, followed=base, x=base.start, y=base.end, r=turns[0], turns=turns)
    outward, inward, sums = call.table(story.OUTWARD), call.table(story.INWARD), call.table(story.SUMS)
    rest = graph.without(vertices=vertices[: places.start], steps=barred)
    call.keep(graph=rest)
    call.tell(story.path_class, barred=barred, classes=(among,))
    grow_from(call, outward, rest, base, places.start)
    call.tell(story.TREE_FROM, branches=outward)
    grow_into(call, inward, rest, base, places.start)
    call.tell(story.TREE_INTO, branches=inward)

    crossings = tuple(_crossings(call, rest, among, outward, inward))
    if not crossings:
        call.tell(story.NO_CROSSING, branches=outward, beyond=inward)
        return None
    call.tell(story.CROSSINGS, branches=outward, beyond=inward, crossings=crossings, count=len(crossings))
    for edge in crossings:
        before, after = outward[edge.start], inward[edge.end]
        weight, hops = before.weight + edge.weight + after.weight, before.hops + 1 + after.hops
        sums[edge] = Crossing(weight, hops, edge, before.weight, after.weight)
    best = min(sums.values())
    path = way_across(graph, base, outward, best.edge, inward)
    left, back = outward[best.edge.start], inward[best.edge.end]
    call.tell(story.LIGHTEST, path=path, branches=outward, beyond=inward, best=best, left=left.fork, back=back.fork)
    return path, left.place


def _crossings(call: Call, graph: Network, among: PathClass, outward: Branches, inward: Branches) -> Iterator[Route]:
    """The edges (u,w) off the outward tree for which u leaves the base where the class may, and w rejoins it later."""
    for u, branch in outward.items():
        if branch.place in among.places:
            edges, parent = graph.out_of(u), branch.edge.start if branch.edge else u
            call.counters.relaxations += len(edges)
            for edge in edges:
                if (w := edge.end) in inward and branch.place < inward[w].place and w not in (u, parent):
                    on_base = edge.arcs[0] == among.base.arcs[branch.place]
                    if not on_base and edge != outward[w].edge:
                        yield edge


def _at(graph: Network, path: Route, place: int) -> int:
    return graph.steps[path.arcs[place]].start
