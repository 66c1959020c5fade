"""Min-Wt-Cyc ≤ k-AVSiSC: the lightest cycle is the first one of some vertex."""

from ksisp_core.algorithms.cycles_through import cycles_vertex_by_vertex
from ksisp_core.algorithms.reductions.builder import Builder, Construction
from ksisp_core.algorithms.reductions.lightest import lightest_of, reduce_min_cycle
from ksisp_core.graph import Network, Route
from ksisp_core.narration.reductions import via_cycles_per_vertex as story
from ksisp_core.tracing import Call


def build(graph: Network) -> Construction:
    builder = Builder(graph)
    builder.copy_parent(story.COPY)
    return builder.finish(lambda xy: xy)


def min_cycle_via_cycles_per_vertex(caller: Call, graph: Network) -> Route | None:
    built = build(graph)

    def solve(call: Call) -> list[Route]:
        per_vertex = cycles_vertex_by_vertex(call.helper, built.network, 2)
        return lightest_of(call, [cycles[0] for cycles in per_vertex if cycles])

    return reduce_min_cycle(caller, story.MIN_CYCLE_TO_CYCLES_PER_VERTEX, graph, built, solve)
