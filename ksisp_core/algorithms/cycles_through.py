"""k-SiSC, by the construction that suits the graph, and k-AVSiSC vertex by vertex."""

from collections.abc import Iterator

from ksisp_core.algorithms.reductions.bits import cycles_by_bits
from ksisp_core.algorithms.reductions.split import cycles_by_split
from ksisp_core.graph.network import Network
from ksisp_core.graph.route import Route
from ksisp_core.narration import cycles_through as story
from ksisp_core.query import Query
from ksisp_core.trace.call import Call


def cycles_through(caller: Call, graph: Network, query: Query) -> Iterator[Route]:
    return (cycles_by_split if graph.directed else cycles_by_bits)(caller, graph, query)


def cycles_vertex_by_vertex(caller: Call, graph: Network, query: Query) -> list[list[Route]]:
    call = caller.open(story.PER_VERTEX, graph, k=query.k)
    cycles = call.table(story.CYCLES)
    call.tell(story.BEGIN)
    for v in graph.vertices:
        call.progress(v, graph.n)
        cycles[v] = tuple(cycles_through(call.helper, graph, Query(query.k, vertex=v)))
        call.tell(story.THROUGH if cycles[v] else story.NONE_THROUGH, v=v, paths=cycles[v], count=len(cycles[v]))
    return [list(cycles[v]) for v in graph.vertices]
