"""k-All-SiSP by best-first search: each path that is output is extended by every edge at its end."""

from collections.abc import Iterator

from ksisp_core.algorithms.all_sisp import heap_of_edges, output
from ksisp_core.graph import Network, Route
from ksisp_core.narration import best_first as story
from ksisp_core.tracing import Call


def best_first(caller: Call, graph: Network) -> Iterator[Route]:
    call = caller.open(story.BEST_FIRST, graph)
    found, heap = call.table(story.FOUND), heap_of_edges(call, graph)
    call.tell(story.LOOP)
    while heap:
        path = heap.pop()
        yield from output(call, graph, found, path)
        visited, edges = set(graph.vertices_of(path)), graph.out_of(path.end)
        call.counters.relaxations += len(edges)
        for edge in edges:
            extended = path.then(edge)
            if simple := edge.end not in visited:
                heap.push(extended)
            call.tell(story.EXTEND if simple else story.REFUSE, path=extended, parent=path)
