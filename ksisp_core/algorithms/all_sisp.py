"""k-All-SiSP as in the paper: a path is formed once both of its longest subpaths have been output.

Algorithm 4 of Agarwal and Ramachandran. L and R come from Demetrescu and Italiano's dynamic APSP (2004).
"""

from collections.abc import Iterator

from ksisp_core.graph import Network, Route
from ksisp_core.narration import all_sisp as story
from ksisp_core.tracing import Call, Heap


def all_sisp(caller: Call, graph: Network) -> Iterator[Route]:
    call = caller.open(story.ALL_SISP, graph)
    left, right = call.table(story.LEFT), call.table(story.RIGHT)
    found, heap = call.table(story.FOUND), heap_of_edges(call, graph)
    call.tell(story.LOOP)
    while heap:
        path = heap.pop()
        yield from output(call, graph, found, path)
        without_last, without_first = graph.part(path, 0, path.hops - 1), graph.part(path, 1, path.hops)
        # Entered on extraction, not on pushing: else each path would be formed from both of its ends.
        left[without_first] = (*left.get(without_first, ()), path)
        right[without_last] = (*right.get(without_last, ()), path)
        call.tell(story.ENTER, path=path)

        for partner in left.get(without_last, ()):
            extended = graph.steps[partner.arcs[0]].then(path)
            if simple := partner.start != path.end:
                heap.push(extended)
            event = story.LEFTWARD if simple else story.CYCLE_LEFTWARD
            call.tell(event, path=extended, parent=path, partner=partner, read=(story.LEFT, without_last))
        for partner in right.get(without_first, ()):
            extended = path.then(graph.steps[partner.arcs[-1]])
            if simple := partner.end != path.start:
                heap.push(extended)
            event = story.RIGHTWARD if simple else story.CYCLE_RIGHTWARD
            call.tell(event, path=extended, parent=path, partner=partner, read=(story.RIGHT, without_first))


def heap_of_edges(call: Call, graph: Network) -> Heap:
    heap = call.heap()
    call.tell(story.BEGIN)
    for edge in graph.steps:
        if edge.start != edge.end:
            heap.push(edge)
    call.tell(story.EDGES if graph.directed else story.EDGES_BOTH_WAYS, count=len(heap))
    return heap


def output(call: Call, graph: Network, found: dict[int, Route], path: Route) -> Iterator[Route]:
    """An undirected path is handled in both directions, and output only from its lesser end."""
    if graph.directed or path.start < path.end:
        found[len(found) + 1] = path
        call.tell(story.OUTPUT, path=path, rank=len(found))
        yield path
    else:
        call.tell(story.MIRROR, path=path)
