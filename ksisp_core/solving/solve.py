"""Carrying out a plan, on either engine."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import repeat
from typing import Any

from ksisp_core.algorithms.route_table import RouteTable
from ksisp_core.errors import OutOfWork
from ksisp_core.graph import Network, Route
from ksisp_core.problems import Arguments
from ksisp_core.solving.decoding import RouteDecoder
from ksisp_core.solving.each_pair import solve_each_pair
from ksisp_core.solving.pair_answers import PairAnswers
from ksisp_core.solving.pair_results import PairResults
from ksisp_core.solving.path import Path, path_of
from ksisp_core.solving.plan import Plan
from ksisp_core.solving.prepare import prepare
from ksisp_core.solving.ranking import ranking_of
from ksisp_core.solving.replacements import Replacements
from ksisp_core.tracing import Call

Answer = Iterable[Path] | PairResults | dict[Hashable, list[Path]] | Replacements | PairAnswers
"""By the problem's shape, unless a list of pairs was given. The shape "one" gives a list of one path, or of none."""


def solve(plan: Plan, call: Call) -> Answer:
    """A ranking is lazy, but every fault of the input is raised here and now."""
    plan.refuse_if_impossible()
    graph, problem = plan.graph, plan.problem
    prepared = prepare(call, graph, problem.honours_zones)
    if plan.pairs is not None:
        plan.refuse_if_endless()
        return solve_each_pair(plan, call, prepared, plan.pairs)
    arguments, decoder = prepared.translate(problem, plan.arguments), prepared.decoder(graph)
    found = _run_or_fall_back(plan, call, prepared.network, arguments)
    match problem.shape:
        case "ranking":
            return ranking_of(plan, (_paths(decoder, batch) for batch in found))
        case "pairs":
            sides = arguments["sources"], arguments["targets"]
            table = found if plan.compiled else RouteTable(found, *sides)
            return PairResults(decoder, table, *sides, arguments["k"], plan.arguments["limits"].allow(Route.at(0)))
        case "per-vertex":
            return {name: list(_paths(decoder, cycles)) for name, cycles in zip(graph.vertices, found, strict=True)}
        case "per-edge":
            return Replacements.of(decoder, found)
        case "one":
            return [path_of(decoder, found)] if found else []


def _run_or_fall_back(plan: Plan, call: Call, network: Network, arguments: Arguments) -> Any:
    if (other := plan.fallback()) is None:
        return _run(plan, call, network, arguments)
    try:
        return list(_run(plan, call, network, arguments))
    except OutOfWork:
        call.counters.fallbacks += 1
        return _run(other, call, network, arguments)


def _run(plan: Plan, call: Call, network: Network, arguments: Arguments) -> Any:
    """What the method returns, but a ranking in batches on either engine."""
    found = plan.run(call, network, arguments)
    return _one_by_one(call, found, plan.k) if plan.problem.shape == "ranking" and not plan.compiled else found


def _paths(decoder: RouteDecoder, routes: Sequence[Route]) -> Iterator[Path]:
    return map(Path, repeat((decoder, routes)), range(len(routes)))


def _one_by_one(call: Call, routes: Iterator[Route], k: int | None) -> Iterator[list[Route]]:
    for rank, route in enumerate(routes, 1):
        call.progress(rank, k or 0)
        yield [route]
