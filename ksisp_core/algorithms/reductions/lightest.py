"""What the reductions from Min-Wt-Cyc share."""

from collections.abc import Callable, Iterable, Sequence

from ksisp_core.algorithms.cycles import from_least_vertex
from ksisp_core.algorithms.min_cycle import min_cycle
from ksisp_core.algorithms.reductions.acts import reduce
from ksisp_core.algorithms.reductions.builder import Construction, carried_back
from ksisp_core.graph import Network, Route
from ksisp_core.narration.reductions import acts as story
from ksisp_core.tracing import Call


def reduce_min_cycle(
    caller: Call,
    words: story.ReductionWords,
    graph: Network,
    built: Construction,
    solve: Callable[[Call], Iterable[Route]],
    k: int | None = None,
) -> Route | None:
    """`solve` gives the one route of the other graph that holds the lightest cycle, or none."""

    def decode(route: Route) -> Route:
        return from_least_vertex(graph, carried_back(built.network, route))

    def direct(call: Call) -> Iterable[Route]:
        return filter(None, [min_cycle(call, graph)])

    return min(reduce(caller, words, graph, built, solve, decode, direct, k), default=None)


def lightest_of(call: Call, one_for_each_vertex: Sequence[Route]) -> list[Route]:
    for route in one_for_each_vertex:
        call.tell(story.CONTENDER, path=route)
    return sorted(one_for_each_vertex)[:1]
