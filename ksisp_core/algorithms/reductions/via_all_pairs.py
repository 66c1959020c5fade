"""k-AVSiSC ≤ k-APSiSP and Min-Wt-Cyc ≤ APSP: with every vertex split, a cycle is a path from an exit to its entry."""

from collections.abc import Iterator
from functools import partial

from ksisp_core.algorithms.apsisp import apsisp
from ksisp_core.algorithms.cycles import cycles_by_first_edge
from ksisp_core.algorithms.distances import shortest_for_pairs
from ksisp_core.algorithms.ranked import first
from ksisp_core.algorithms.reductions.acts import reduce
from ksisp_core.algorithms.reductions.builder import Builder, Construction, carried_back
from ksisp_core.algorithms.reductions.lightest import lightest_of, reduce_min_cycle
from ksisp_core.algorithms.reductions.split import place_halves, split_all
from ksisp_core.graph import Network, Route
from ksisp_core.narration.reductions import via_all_pairs as story
from ksisp_core.tracing import Call


def build(graph: Network) -> Construction:
    """The entry of v is 2v, and its exit 2v + 1."""
    builder = Builder(graph)
    return builder.finish(partial(place_halves, builder, split_all(builder)))


def cycles_via_all_pairs(caller: Call, graph: Network, k: int) -> list[list[Route]]:
    built = build(graph)
    entries = range(0, built.network.n, 2)

    def solve(call: Call) -> Iterator[Route]:
        paths = apsisp(call.helper, built.network, k, entries)
        return (path for entry in entries for path in paths.get((entry + 1, entry), ()))

    def direct(call: Call) -> Iterator[Route]:
        return (cycle for v in graph.vertices for cycle in first(k, cycles_by_first_edge(call, graph, v)))

    cycles: list[list[Route]] = [[] for _ in graph.vertices]
    decode = partial(carried_back, built.network)
    for cycle in reduce(caller, story.CYCLES_TO_ALL_PAIRS, graph, built, solve, decode, direct, k):
        cycles[cycle.start].append(cycle)
    return cycles


def min_cycle_via_distances(caller: Call, graph: Network) -> Route | None:
    built = build(graph)
    entries, exits = range(0, built.network.n, 2), range(1, built.network.n, 2)

    def solve(call: Call) -> list[Route]:
        paths = shortest_for_pairs(call.helper, built.network, exits, entries)
        return lightest_of(call, [path for entry in entries for path in paths.get((entry + 1, entry), ())])

    return reduce_min_cycle(caller, story.MIN_CYCLE_TO_DISTANCES, graph, built, solve)
