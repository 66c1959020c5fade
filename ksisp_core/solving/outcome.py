"""A finished run, traced or not, as the command line and the window hold it."""

import time
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice, product
from typing import Any

from ksisp_core.graph import network_of
from ksisp_core.narration import conclusion as story
from ksisp_core.narration import pair_list as list_story
from ksisp_core.solving.pair_answers import PairAnswers, PairRow
from ksisp_core.solving.pair_results import PairResults
from ksisp_core.solving.path import Path, Row, route_in_graph
from ksisp_core.solving.plan import Plan
from ksisp_core.solving.replacements import Loss, Replacements
from ksisp_core.solving.solve import Answer, solve
from ksisp_core.support import Progress, counted, require_memory
from ksisp_core.tracing import DEFAULT_BUDGET, Call, RecordingCall, Trace, WorkCounters

_PATHS_BETWEEN_MEMORY_CHECKS = 250_000
_WALKS_BETWEEN_CHECKS = 1000  # they can grow longer without end


@dataclass(frozen=True, eq=False)
class Outcome:
    plan: Plan
    answer: Answer
    """A ranking is a list here."""
    counters: WorkCounters
    seconds: float
    trace: Trace | None = None

    def rows(self) -> Iterator[Row]:
        return rows_of(self.answer)

    @property
    def is_exact(self) -> bool:
        return not (self.plan.method.heuristic or self.counters.fallbacks)

    @property
    def notices(self) -> tuple[str, ...]:
        unanswered = self.answer.unanswered if isinstance(self.answer, PairAnswers) else 0
        notices = self.plan.notices + self.plan.notices_after(self.counters.fallbacks, unanswered)
        if self.trace and self.trace.full:
            return *notices, story.CUT_SHORT
        if self.trace and self.trace.helpers_left_out:
            return *notices, story.HELPERS_LEFT_OUT
        return notices


def rows_of(answer: Answer) -> Iterator[Row]:
    """Every path of an answer. The path from a vertex to itself is left out of a table of pairs."""
    if isinstance(answer, PairAnswers):
        return (row for each in answer.each_once() for row in rows_of(each))
    if isinstance(answer, Replacements):
        return (Row(loss.rank, loss.path) for loss in answer.losses if loss.path)
    if isinstance(answer, PairResults):
        places = product(enumerate(answer.source_numbers.tolist()), enumerate(answer.target_numbers.tolist()))
        groups: Iterable[Iterable[Path]] = (answer.paths_at(row, column) for (row, x), (column, y) in places if x != y)
    else:
        groups = answer.values() if isinstance(answer, dict) else [answer]
    return (Row(rank, path) for group in groups for rank, path in enumerate(group, 1))


def listed_rows(answer: Answer) -> Iterable[Row | Loss | PairRow]:
    """The rows of its table. An edge with no way round has a row, though it has no path. So has a listed pair."""
    if isinstance(answer, PairAnswers):
        return answer.rows()
    return answer.losses if isinstance(answer, Replacements) else rows_of(answer)


def run_untraced(plan: Plan, progress: Progress | None = None) -> Outcome:
    """Solve to the end, even a lazy ranking."""
    return _finish(plan, Call(WorkCounters(progress)), None)


def run_traced(plan: Plan, progress: Progress | None = None, budget: int = DEFAULT_BUDGET) -> Outcome:
    """Solve to the end, and keep every step. The plan must be for the Python engine."""
    trace, counters = Trace(network_of(plan.graph), budget), WorkCounters(progress)
    outcome = _finish(plan, RecordingCall(trace, trace.root, counters), trace)
    trace.conclude(*conclusion(outcome), counters)
    return outcome


def conclusion(outcome: Outcome) -> story.Conclusion:
    """What the answer is, as a last step in the graph's own terms."""
    graph, answer, noun = outcome.plan.graph, outcome.answer, outcome.plan.problem.noun
    network, k = network_of(graph), outcome.plan.k
    # The last call may be on a built graph, whose ends mean nothing in this one.
    facts: dict[str, Any] = {"graph": network, "k": k, "noun": noun, "x": None, "y": None}
    facts["within"] = outcome.plan.arguments["limits"].words
    if isinstance(answer, PairResults):
        pairs = answer.distinct_pairs
        return story.PAIRS_DONE if k != 1 else story.DISTANCES_DONE, facts | {"pairs": pairs}
    if isinstance(answer, PairAnswers):
        return list_story.done(answer.per_edge, answer.unanswered), facts | _totals(answer, noun)
    if isinstance(answer, Replacements):
        event, told = _most_vital(answer)
        return event, {**facts, **told}
    if isinstance(answer, dict):
        counts = [len(cycles) for cycles in answer.values() if cycles]
        return story.VERTICES_DONE, facts | {"count": sum(counts), "vertices": len(counts)}
    assert isinstance(answer, list)
    shown = tuple(route_in_graph(path).route for path in answer[: story.MOST_SHOWN])
    facts |= {"paths": shown, "count": len(answer)}
    if outcome.plan.problem.conclude:
        routes = tuple(route_in_graph(path).route for path in answer)
        event, told = outcome.plan.problem.conclude(network, routes, outcome.plan.arguments, outcome.is_exact)
        return event, {**facts, **told}
    return story.ranking_done(noun, len(answer), k), facts


def _totals(answer: PairAnswers, noun: str) -> dict[str, Any]:
    entries = sum(dict(zip(answer.pairs.of_row, answer.entry_counts(), strict=True)).values())
    facts = {"pairs": len(answer.pairs.distinct), "unanswered": answer.unanswered}
    if answer.per_edge:
        return facts | {"edges": entries, "cut": entries - sum(1 for _ in rows_of(answer))}
    return facts | {"routes": counted(entries, noun)}


def _most_vital(answer: Replacements) -> story.Conclusion:
    if answer.shortest is None:
        return story.ranking_done("path", 0, 1), {}
    shortest = route_in_graph(answer.shortest).route
    if not answer.losses:
        return story.NOTHING_TO_LOSE, {"shortest": shortest}
    worst = answer.losses[0]
    path = route_in_graph(worst.path).route if worst.path else None
    extra = path.weight - shortest.weight if path else None
    count = sum(loss.extra == worst.extra for loss in answer.losses)
    facts = {"shortest": shortest, "lost": worst.step, "path": path, "extra": extra, "count": count}
    return story.most_vital(extra, count), facts


def _finish(plan: Plan, call: Call, trace: Trace | None) -> Outcome:
    began = time.perf_counter()
    answer = solve(plan, call)
    if isinstance(answer, Iterator):
        plan.refuse_if_endless()
        paths: list[Path] = []
        noun = plan.problem.noun
        while more := list(islice(answer, _WALKS_BETWEEN_CHECKS if noun == "walk" else _PATHS_BETWEEN_MEMORY_CHECKS)):
            paths += more
            each = 300 + 8 * len(more[-1].edges) * (noun == "walk")
            require_memory(each * len(paths), f"Going on past {len(paths):,} {noun}s", "Ask for a smaller k.")
        answer = paths
    return Outcome(plan, answer, call.counters, time.perf_counter() - began, trace)
