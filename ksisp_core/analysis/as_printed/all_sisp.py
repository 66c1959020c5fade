"""All-SiSP without correction 1: a path joins L and R when it is pushed."""

from collections.abc import Iterator

from ksisp_core.analysis.as_printed.heap import HeapWithRepeats
from ksisp_core.analysis.as_printed.narration import all_sisp as story
from ksisp_core.graph import Network, Route
from ksisp_core.tracing import Call, RouteInGraph


def all_sisp(caller: Call, graph: Network, k: int) -> Iterator[RouteInGraph]:
    call = caller.open(story.ALL_SISP, graph)
    left, right, found = call.table(story.LEFT), call.table(story.RIGHT), call.table(story.FOUND)
    heap, formed = HeapWithRepeats(call), set[Route]()

    def subpaths(path: Route) -> tuple[Route, Route]:
        return graph.part(path, 0, path.hops - 1), graph.part(path, 1, path.hops)

    def push(path: Route) -> None:
        heap.push(path)
        without_last, without_first = subpaths(path)
        left[without_first] = (*left.get(without_first, ()), path)
        right[without_last] = (*right.get(without_last, ()), path)
        formed.add(path)

    call.tell(story.BEGIN)
    for edge in graph.steps:
        if edge.start != edge.end:
            push(edge)
    call.tell(story.EDGES, count=len(heap))
    call.tell(story.LOOP)
    while heap:
        call.counters.report()
        path = heap.pop()
        if graph.directed or path.start < path.end:
            earlier = next((rank for rank, other in found.items() if other == path), None)
            found[len(found) + 1] = path
            call.tell(story.OUTPUT_AGAIN if earlier else story.OUTPUT, path=path, rank=len(found), earlier=earlier)
            yield RouteInGraph(path, graph)
            if len(found) == k:
                return
        else:
            call.tell(story.MIRROR, path=path)
        without_last, without_first = subpaths(path)
        for other in left.get(without_last, ()):
            extended = graph.steps[other.arcs[0]].then(path)
            again = " once more" if extended in formed else ""
            if simple := other.start != path.end:
                push(extended)
            event = story.LEFTWARD if simple else story.CYCLE_LEFTWARD
            call.tell(event, path=extended, parent=path, other=other, again=again)
        for other in right.get(without_first, ()):
            extended = path.then(graph.steps[other.arcs[-1]])
            again = " once more" if extended in formed else ""
            if simple := other.end != path.start:
                push(extended)
            event = story.RIGHTWARD if simple else story.CYCLE_RIGHTWARD
            call.tell(event, path=extended, parent=path, other=other, again=again)
