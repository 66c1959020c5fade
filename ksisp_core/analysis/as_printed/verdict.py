"""What is wrong with an uncorrected answer, judged against the definitions and the corrected answer."""

from collections.abc import Iterable, Sequence
from itertools import zip_longest
from typing import NamedTuple

from ksisp_core.graph import Network
from ksisp_core.problems import Problem
from ksisp_core.support import counted, ordinal
from ksisp_core.tracing import RouteInGraph, fill_template

Pair = tuple[int, int] | None
Answer = dict[Pair, list[RouteInGraph]]
"""The routes of each pair. Where the problem has no pairs, all are under None."""


class Verdict(NamedTuple):
    wrong: bool
    sentence: str
    pair: Pair = None
    rank: int = 0
    """Where the first fault is, from 1."""


def grouped(problem: Problem, routes: Iterable[RouteInGraph]) -> Answer:
    answer: Answer = {}
    for each in routes:
        answer.setdefault((each.route.start, each.route.end) if problem.shape == "pairs" else None, []).append(each)
    return answer


def spelled(route: RouteInGraph) -> str:
    return fill_template("{route} ({route:w})", route.network, {"route": route})


def judge(graph: Network, noun: str, printed: Answer, corrected: Answer) -> Verdict:
    """Any of several equally heavy routes is right."""
    faults = [
        (pair, *fault)
        for pair in sorted(printed.keys() | corrected.keys(), key=lambda pair: pair or ())
        if (fault := _first_fault(graph, noun, printed.get(pair, []), corrected.get(pair, [])))
    ]
    if not faults:
        if printed == corrected:
            return Verdict(False, "The answers are the same.")
        return Verdict(False, f"Both answers are right: they differ only among {noun}s of equal weight.")
    pair, rank, words = faults[0]
    where = f" from {graph.names[pair[0]]} to {graph.names[pair[1]]}" if pair else ""
    others = f" It is wrong for {counted(len(faults), 'pair')} in all." if len(faults) > 1 else ""
    return Verdict(True, f"As printed, the answer{where} {words}.{others}", pair, rank)


def _first_fault(
    graph: Network, noun: str, printed: Sequence[RouteInGraph], corrected: Sequence[RouteInGraph]
) -> tuple[int, str] | None:
    ranks: dict[frozenset[int], int] = {}
    for rank, (own, right) in enumerate(zip_longest(printed, corrected), 1):
        if own:
            if objection := _objection(graph, noun, own):
                instead = f"It should have {spelled(right)}" if right else f"G has {'no more' if rank > 1 else 'none'}"
                return rank, f"has {spelled(own)}, {objection}. {instead}"
            if (earlier := ranks.setdefault(_edges(own), rank)) != rank:
                reverse = "" if printed[earlier - 1] == own else ", once in each direction"
                return (
                    rank,
                    f"has {spelled(own)} as both its {ordinal(earlier)} and its {ordinal(rank)} {noun}{reverse}",
                )
        if right and (not own or own.route.weight != right.route.weight):
            held = set(map(_edges, printed))
            if lost := next((each for each in corrected[:rank] if _edges(each) not in held), None):
                return rank, f"lacks {spelled(lost)}"
            return rank, f"has {spelled(own)} too early, ahead of {spelled(right)}"
    return None


def _objection(graph: Network, noun: str, answer: RouteInGraph) -> str | None:
    route, network = answer
    if network is not graph:
        return "which was added, and is not in G"
    if noun == "cycle" and route.start != route.end:
        return "which is no cycle"
    if noun == "path" and (twice := graph.repeated_vertex(route)) is not None:
        return f"which visits {graph.names[twice]} twice"
    if route.weight != graph.follow(route.start, graph.edges_of(route)).weight:
        return "which is not what its edges weigh"
    return None


def _edges(answer: RouteInGraph) -> frozenset[int]:
    return frozenset(answer.network.edges_of(answer.route))
