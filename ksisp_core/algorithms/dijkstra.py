"""Dijkstra's algorithm under the one order of routes, so that every shortest path is unique.

E. W. Dijkstra (1959).
"""

from collections.abc import Callable

from ksisp_core.graph import Network, Route
from ksisp_core.narration import dijkstra as story
from ksisp_core.tracing import Call, Heap

Tree = dict[int, Route]


def dijkstra(caller: Call, graph: Network, source: int, target: int | None = None) -> Tree:
    """The shortest path to each vertex in reach. With a target, only that vertex's entry is sure to be final."""
    call = caller.open(story.DIJKSTRA, graph, x=source, y=target)
    best, heap = call.table(story.BEST), call.heap()
    offer(best, heap, source, Route.at(source))
    call.tell(story.START)
    settle(call, best, heap, graph.out_of, target)
    return best


def dijkstra_into(caller: Call, graph: Network, target: int) -> Tree:
    """The shortest path from each vertex that can reach the target."""
    call = caller.open(story.DIJKSTRA_INTO, graph, y=target)
    best, heap = call.table(story.BEST_FROM), call.heap()
    offer(best, heap, target, Route.at(target))
    call.tell(story.START_INTO)
    while heap:
        path = heap.pop()
        call.tell(story.SETTLE, path=path, v=path.start)
        edges = graph.into(path.start)
        call.counters.relaxations += len(edges)
        for edge in call.loop(story.EACH_EDGE, edges):
            old = best.get(edge.start)
            if offer(best, heap, edge.start, longer := edge.then(path)):
                call.tell(story.IMPROVE_INTO if old else story.REACH_INTO, path=longer, old=old)
    return best


def settle(
    call: Call, best: Tree, heap: Heap, edges_out_of: Callable[[int], list[Route]], target: int | None = None
) -> None:
    """The main loop, which fast-exclude shares."""
    while heap:
        path = heap.pop()
        call.tell(story.SETTLE, path=path, v=path.end)
        if path.end == target:
            return
        edges = edges_out_of(path.end)
        call.counters.relaxations += len(edges)
        for edge in call.loop(story.EACH_EDGE, edges):
            old = best.get(edge.end)
            if old and old.weight < path.weight + edge.weight:
                continue
            if offer(best, heap, edge.end, longer := path.then(edge)):
                call.tell(story.IMPROVE if old else story.REACH, path=longer, old=old)


def offer(best: Tree, heap: Heap, vertex: int, path: Route) -> bool:
    """Make `path` the vertex's entry if it beats the one that is there."""
    if old := best.get(vertex):
        if old <= path:
            return False
        heap.remove(old)
    best[vertex] = path
    heap.push(path)
    return True
