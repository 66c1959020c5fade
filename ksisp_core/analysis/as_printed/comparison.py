"""An uncorrected version and the real solver, both traced on one graph."""

import time
from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from ksisp_core.algorithms.route_table import RouteTable
from ksisp_core.analysis.as_printed.cut_off import CutOff
from ksisp_core.analysis.as_printed.ending import ending
from ksisp_core.analysis.as_printed.parting import first_parting
from ksisp_core.analysis.as_printed.verdict import Answer, Verdict, grouped, judge
from ksisp_core.analysis.as_printed.versions import VERSIONS
from ksisp_core.errors import InputError
from ksisp_core.graph import Graph, assemble, details_of, network_of, weight_text
from ksisp_core.problems import ALL_PAIRS, CYCLES_THROUGH, call_with
from ksisp_core.solving import (
    LONG,
    Outcome,
    PairResults,
    Plan,
    Question,
    path,
    plan,
    prepare,
    route_in_graph,
    rows_of,
    solve,
)
from ksisp_core.support import Progress, graph_size
from ksisp_core.tracing import Call, RecordingCall, RouteInGraph, Trace, WorkCounters

_BUDGET = 200 * 2**20  # bytes, for each trace


@dataclass(frozen=True)
class Comparison:
    printed: Outcome
    """Its trace has the whole answer. Its own answer leaves out what is no route of G."""
    corrected: Outcome
    parting: tuple[int, int] | None
    """The step of each run at which they first choose differently."""
    difference: str
    consequence: str
    wrong: bool
    """Whether the uncorrected answer is."""
    notes: tuple[str, ...]
    """How the graph was changed to suit the paper."""


def compare(number: int, graph: Graph, vertex: str | None = None, progress: Progress | None = None) -> Comparison:
    """`vertex` is for the cycles through one; by default it is one with the most edges. Raises InputError."""
    version = VERSIONS[number]
    graph, question, notes = _suited(graph, version.question, vertex)
    planned, network, problem = plan(graph, question, traced=True), network_of(graph), question.problem
    if planned.seconds > LONG:
        raise _too_large(graph)

    left, right = _Recording(planned, progress), _Recording(planned, progress)
    right.take(_solved(planned, right.call))
    left.take(call_with(planned.arguments, version.run, left.call, network))

    verdict = judge(network, problem.noun, left.answer, right.answer)
    printed, corrected = left.finish(verdict), right.finish(verdict)
    consequence = verdict.sentence + (f" {left.cut_off}, and was cut off." if left.cut_off else "")
    steps = first_parting(left.trace, right.trace, version.choices, in_recursion=problem is ALL_PAIRS)
    if steps is None:
        difference = "On this graph the two runs never part: they make the same choices to the end."
        return Comparison(printed, corrected, None, difference, consequence, verdict.wrong, notes)
    if version.cost:
        consequence += f" {version.cost(left.trace, right.trace)}"
    parting = steps[0].number, steps[1].number
    return Comparison(printed, corrected, parting, version.difference(*steps), consequence, verdict.wrong, notes)


def _solved(planned: Plan, call: Call) -> Iterable[RouteInGraph]:
    for row in rows_of(solve(planned, call)):
        yield route_in_graph(row.path)


class _Recording:
    """One run. It is stopped before its trace would leave steps out, which could then not be compared."""

    def __init__(self, planned: Plan, progress: Progress | None) -> None:
        self._plan, self._progress, self._seconds = planned, progress, 0.0
        self.trace = Trace(network_of(planned.graph), _BUDGET)
        self.call = RecordingCall(self.trace, self.trace.root, WorkCounters(self._watch))
        self.answer: Answer = {}
        self.cut_off = ""

    def take(self, routes: Iterable[RouteInGraph]) -> None:
        found, began = [], time.perf_counter()
        try:
            for route in routes:
                found.append(route)
            self._watch(0, 0)
        except CutOff as why:
            self.cut_off = str(why)
        self.answer, self._seconds = grouped(self._plan.problem, found), time.perf_counter() - began

    def finish(self, verdict: Verdict) -> Outcome:
        planned, network, counters = self._plan, network_of(self._plan.graph), self.call.counters
        self.trace.conclude(*ending(network, planned.problem, self.answer, verdict, self.cut_off), counters)
        decoder = prepare(Call(), planned.graph, honour_zones=False).decoder(planned.graph)
        if planned.problem.shape == "pairs":
            sets = {pair: tuple(each.route for each in routes) for pair, routes in self.answer.items() if pair}
            sides = network.vertices, network.vertices
            pairs = PairResults(decoder, RouteTable(sets, *sides), *sides, planned.arguments["k"])
            return Outcome(planned, pairs, counters, self._seconds, self.trace)
        paths = [path.path_of(decoder, route) for route, home in self.answer.get(None, []) if home is network]
        return Outcome(planned, paths, counters, self._seconds, self.trace)

    def _watch(self, done: int, total: int) -> None:
        if self._progress:
            self._progress(done, total)
        if self.trace.full or self.trace.helpers_left_out:
            raise _too_large(self._plan.graph)


def _suited(graph: Graph, question: Question, vertex: str | None) -> tuple[Graph, Question, tuple[str, ...]]:
    network, details, notes = network_of(graph), details_of(graph), []
    if not network.usable.any():
        raise InputError("The graph has no edge to run on. Draw or open one in the main window.")
    if (negative := network.edge_weights < 0).any():
        tail, head, weight = graph.edges[int(negative.argmax())]
        raise InputError(
            f"The edge from {tail} to {head} weighs {weight_text(weight)}, "
            "but the paper's pseudocode is for weights that are not negative."
        )
    wanted = question.problem.method(question.method or "").directed
    if wanted and not graph.directed:
        raise InputError("This reduction is for directed graphs only, and the graph is undirected.")
    if drops_directions := wanted is False and graph.directed:
        notes.append("The lemma is about undirected graphs, so the edges' directions are ignored.")
    if details.zones:
        notes.append("The paper has no zones, so they count as ordinary vertices.")
    if notes:
        tails, heads, weights = zip(*graph.edges, strict=True)
        directed = graph.directed and not drops_directions
        graph = assemble(tails, heads, weights, directed, graph.vertices, replace(details, zones=frozenset()))
    if question.problem is CYCLES_THROUGH:
        busiest = int(np.diff(network_of(graph).arcs.first_out).argmax())
        question = question.with_arguments(vertex=graph.vertices[busiest] if vertex is None else vertex)
    return graph, question, tuple(notes)


def _too_large(graph: Graph) -> InputError:
    size = graph_size(len(graph.vertices), len(network_of(graph).usable))
    return InputError(f"With {size}, the runs would have too many steps to compare. Try a smaller graph.")
