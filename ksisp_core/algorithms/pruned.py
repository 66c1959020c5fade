"""Sidetracks within limits, and from a set of vertices to a set.

A candidate stands for all the paths that begin with its fixed edges. Its bound knows how many edges are left, so what
cannot keep the limits is never pushed, and the search ends as soon as no path is left.
"""

from collections.abc import Callable, Iterator, Sequence, Set
from functools import partial

from ksisp_core.algorithms.best_ways import BestWays
from ksisp_core.algorithms.dijkstra import Tree
from ksisp_core.algorithms.sidetrack import sidetrack
from ksisp_core.graph import Limits, Network, Route, closed_vertices
from ksisp_core.narration import pruned as story
from ksisp_core.tracing import Call

PathSearch = Callable[[Call, Network, int, int], Iterator[Route]]
"""The simple paths from a source to a target, lazily and in order."""


def within(limits: Limits, otherwise: PathSearch) -> PathSearch:
    return partial(paths_within, limits=limits) if limits else otherwise


def paths_by_sidetracks(
    caller: Call, graph: Network, source: int, target: int, limits: Limits, tree: Tree | None = None
) -> Iterator[Route]:
    """`tree` serves only where there is no limit."""
    return within(limits, partial(sidetrack, tree=tree))(caller, graph, source, target)


def paths_within(
    caller: Call, graph: Network, source: int, target: int, limits: Limits, ways: BestWays | None = None
) -> Iterator[Route]:
    """`ways` may be given, since they are the same for every source."""
    if source == target:
        return sidetrack(caller, graph, source, target) if limits.allow(Route.at(source)) else iter(())
    return pruned(caller, graph, [source], {target}, {target}, limits, ways)


def paths_between_sets(
    caller: Call,
    graph: Network,
    sources: Sequence[int] | None,
    targets: Sequence[int] | None,
    through_ends: bool,
    zones: Set[int],
    limits: Limits,
) -> Iterator[Route]:
    closed = closed_vertices(sources, targets, through_ends, zones)
    starts, ends = (graph.vertices if side is None else side for side in (sources, targets))
    return pruned(caller, graph, sorted(starts), set(ends), closed, limits)


def pruned(
    caller: Call,
    graph: Network,
    sources: Sequence[int],
    targets: Set[int],
    closed: Set[int],
    limits: Limits,
    ways: BestWays | None = None,
) -> Iterator[Route]:
    """The paths with an edge, from a source to a target, that cross no closed vertex."""
    call = caller.open(story.PRUNED, graph, **story.goal(graph, sources, targets, closed, limits))
    found, heap = call.table(story.FOUND), call.heap(story.CANDIDATES)
    call.tell(story.BEGIN)
    best = ways or BestWays(call, graph, targets, closed, limits.max_edges)
    call.tell(story.ways_found, ways=best.ways, limits=limits, are_empty=best.are_empty)
    fixed: dict[Route, int] = {}
    starts = set(sources)

    def offer(prefix: Route, parent: Route | None) -> None:
        call.counters.relaxations += 1
        if (path := best.finish(prefix)) is None:
            call.tell(story.no_way, prefix=prefix, parent=parent, v=prefix.end, limits=limits, closed=closed)
        elif limits.outweighed_by(path):
            call.tell(story.TOO_HEAVY, prefix=prefix, parent=parent, path=path)
        else:
            heap.push(path)
            fixed[path] = prefix.hops
            call.tell(story.candidate, prefix=prefix, parent=parent, path=path)

    for edge in call.loop(story.EACH_FIRST_EDGE, (e for x in sources for e in graph.out_of(x) if e.end != x)):
        offer(edge, None)

    while heap:
        path = heap.pop()
        length = fixed.pop(path)
        if graph.repeated_vertex(path) is not None:
            call.tell(story.BOUND, path=path)
            prefix = graph.part(path, 0, length)
            if repaired := _repair(call.unrecorded, graph, prefix, best, limits):
                heap.push(repaired)
                fixed[repaired] = length
            call.tell(story.REPAIRED if repaired else story.BEYOND_REPAIR, path=repaired, old=path, prefix=prefix)
            continue

        if not graph.directed and path.end in starts and path.start in targets and path.end < path.start:
            call.tell(story.MIRROR, path=path)
        elif not limits.allow(path):
            call.tell(story.TOO_FEW_EDGES, path=path, hops=path.hops)
        else:
            found[len(found) + 1] = path
            call.tell(story.OUTPUT, path=path, rank=len(found))
            yield path
        for prefix in call.loop(story.EACH_TURN, _turns_off(graph, path, length, closed)):
            offer(prefix, path)
    call.tell(story.EXHAUSTED if found else story.NONE, count=len(found))


def _turns_off(graph: Network, path: Route, length: int, closed: Set[int]) -> Iterator[Route]:
    """The simple paths that follow this one for at least `length` edges, and then take one edge that it does not."""
    prefix = graph.part(path, 0, length)
    behind = set(graph.vertices_of(prefix))
    for arc in (*path.arcs[length:], None):
        if prefix.end not in closed:
            edges = graph.out_of(prefix.end)
            yield from (prefix.then(edge) for edge in edges if edge.arcs[0] != arc and edge.end not in behind)
        if arc is not None:
            prefix = prefix.then(graph.steps[arc])
            behind.add(prefix.end)


def _repair(call: Call, graph: Network, prefix: Route, best: BestWays, limits: Limits) -> Route | None:
    """The best simple path that begins with the prefix, by A*. It comes back to a vertex only with fewer edges."""
    heap, behind = call.heap(), set(graph.vertices_of(prefix))
    reached: dict[int, list[Route]] = {}
    heap.push(prefix)
    while heap:
        path = heap.pop()
        if path.end in best.targets:
            return path
        earlier = reached.setdefault(path.end, [])
        if any(limits.max_edges is None or (one.weight <= path.weight and one.hops <= path.hops) for one in earlier):
            continue
        earlier.append(path)
        edges = graph.out_of(path.end)
        call.counters.relaxations += len(edges)
        for longer in (path.then(edge) for edge in edges if edge.end not in behind):
            if (whole := best.finish(longer)) and not limits.outweighed_by(whole):
                heap.push(longer, whole)
    return None
