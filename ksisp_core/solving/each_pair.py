"""Carrying out a plan for each pair of a list, on either engine."""

from collections.abc import Iterable, Sequence
from itertools import chain
from typing import Any

from ksisp_core.algorithms.pair_list import Found, each_pair, each_target
from ksisp_core.compiled import pair_lists
from ksisp_core.errors import OutOfWork
from ksisp_core.graph import Route
from ksisp_core.problems import Arguments, NumberedPairs
from ksisp_core.solving.pair_answers import PairAnswers
from ksisp_core.solving.plan import Plan
from ksisp_core.solving.prepare import Prepared
from ksisp_core.support import Progress, ignore_progress, require_memory
from ksisp_core.tracing import Call, WorkCounters

_BYTES_BETWEEN_MEMORY_CHECKS = 40_000_000


def solve_each_pair(plan: Plan, call: Call, prepared: Prepared, pairs: NumberedPairs) -> PairAnswers:
    searches, per_edge = _Searches(plan, prepared, pairs), plan.problem.shape == "per-edge"
    network, ends = prepared.network, searches.pairs
    found: Sequence[Found]
    if plan.compiled and plan.shares_trees and plan.k:
        apart = [(x, y) for x, y in ends if x != y]
        paths = iter(pair_lists.paths_of_pairs(network, call.progress, apart, plan.k, searches.shared["limits"]))
        found = [next(paths) if x != y else searches.watched(ignore_progress, at) for at, (x, y) in enumerate(ends)]
    elif plan.compiled:
        found = pair_lists.pair_by_pair(network, call.progress, ends, plan.compiled.kernel, searches.watched)
    elif plan.shares_trees:
        found = each_target(call, network, ends, searches.search)
    else:
        found = each_pair(call, network, ends, searches.search, per_edge)
    call.progress(len(ends), len(ends))
    call.counters.fallbacks += len(searches.fallen_back)
    return PairAnswers(prepared.decoder(plan.graph), pairs, found, per_edge)


class _Searches:
    """The plan's method, for the pair at a place in the list. Several threads may use it at once."""

    def __init__(self, plan: Plan, prepared: Prepared, pairs: NumberedPairs) -> None:
        self._plan, self._fallback, self._prepared, self._given = plan, plan.fallback(), prepared, pairs.distinct
        self._bytes_held = 0
        self.shared = prepared.translate(plan.problem, plan.arguments)
        self.pairs = [(ends["source"], ends["target"]) for ends in map(self._ends, range(len(self._given)))]
        """In the working network."""
        self.fallen_back: list[int] = []

    def search(self, call: Call, place: int, **more: Any) -> Found:
        arguments = {**self.shared, **self._ends(place), **more}
        if self._fallback is None:
            return self._run(self._plan, call, arguments)
        try:
            return self._run(self._plan, call, arguments)
        except OutOfWork:
            self.fallen_back.append(place)
            return self._run(self._fallback, call, arguments)

    def watched(self, progress: Progress, place: int) -> Found:
        progress(0, 0)
        return self.search(Call(WorkCounters(progress)), place)

    def _ends(self, place: int) -> Arguments:
        return self._prepared.ends(self._plan.problem, *self._given[place])

    def _run(self, plan: Plan, call: Call, arguments: Arguments) -> Found:
        found = plan.run(call, self._prepared.network, arguments)
        return self._kept(chain.from_iterable(found) if plan.compiled and plan.problem.shape == "ranking" else found)

    def _kept(self, routes: Iterable[Route | None]) -> Found:
        """A ranking with no k, or of walks, can outgrow any estimate."""
        kept = []
        for route in routes:
            kept.append(route)
            before = self._bytes_held
            self._bytes_held = held = before + 200 + (8 * route.hops if route else 0)
            if before // _BYTES_BETWEEN_MEMORY_CHECKS != held // _BYTES_BETWEEN_MEMORY_CHECKS:
                require_memory(held, "Going on with the list", "Ask for a smaller k, or for fewer pairs.")
        return kept
