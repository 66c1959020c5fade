"""k-SiSC, by the construction that suits the graph, and k-AVSiSC vertex by vertex."""

from collections.abc import Iterator

from ksisp_core.algorithms.reductions.bits import cycles_by_bits
from ksisp_core.algorithms.reductions.split import cycles_by_split
from ksisp_core.graph import NO_LIMITS, Limits, Network, Route
from ksisp_core.narration import cycles_through as story
from ksisp_core.tracing import Call


def cycles_through(
    caller: Call, graph: Network, vertex: int, k: int | None = None, limits: Limits = NO_LIMITS
) -> Iterator[Route]:
    return (cycles_by_split if graph.directed else cycles_by_bits)(caller, graph, vertex, k, limits)


def cycles_vertex_by_vertex(caller: Call, graph: Network, k: int, limits: Limits = NO_LIMITS) -> list[list[Route]]:
    call = caller.open(story.PER_VERTEX, graph, k=k, within=limits.words)
    cycles = call.table(story.CYCLES)
    call.tell(story.BEGIN)
    for v in graph.vertices:
        call.progress(v, graph.n)
        cycles[v] = tuple(cycles_through(call.helper, graph, v, k, limits))
        call.tell(story.THROUGH if cycles[v] else story.NONE_THROUGH, v=v, paths=cycles[v], count=len(cycles[v]))
    return [list(cycles[v]) for v in graph.vertices]
