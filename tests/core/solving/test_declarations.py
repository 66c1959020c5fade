"""What protects the author of a new problem from a false answer."""

from dataclasses import replace
from decimal import Decimal

import pytest

import ksisp_core as ks
from ksisp_core.algorithms.yen import yen
from ksisp_core.analysis.predict import puzzles_before
from ksisp_core.graph import Details, Route, assemble
from ksisp_core.narration.questions import ASKERS, Quiz, asks, outcomes
from ksisp_core.problems import ALL_CYCLES, ALL_PAIRS, ALL_PATHS, CYCLES_PER_VERTEX, CYCLES_THROUGH, PATHS, costs
from ksisp_core.problems.declaration import Answers, Method, Problem
from ksisp_core.problems.parameters import K_OR_ALL, SOURCE, TARGET, Number
from ksisp_core.problems.registry import register
from ksisp_core.solving import run_traced, run_untraced
from ksisp_core.tracing import Cursor, Event, EventKind, Procedure
from tests.asking import planned

BUDGET = Number(name="budget", label="Budget", help="the most that a path may weigh")
# From a to d: a b c d (2.5), a c d (3.5), a b d (5), and a z d (0), which crosses a zone.
DOWNHILL = assemble(
    "abcabaz", "bcdcdzd", [4, -3, Decimal("1.5"), 2, 1, 0, 0], True, details=Details(zones=frozenset("az"))
)


def declared(run, *parameters, **traits):
    parameters = (K_OR_ALL, SOURCE, TARGET, *parameters)
    problem = Problem("new", "k-New", "A new problem", parameters, "ranking", Answers("the paths"), **traits)
    problem.register(Method("only", "The only one", run, costs.yen, "This test"))
    return problem


def within_budget(call, graph, source, target, budget):
    return (path for path in yen(call, graph, source, target) if graph.weight_in_g(path) <= budget)


def test_a_problem_gets_shifted_weights_only_if_it_says_that_it_can_take_them():
    with pytest.raises(ks.InputError, match="no weight may be negative here: new is not made for such weights"):
        planned(DOWNHILL, declared(within_budget, BUDGET), source="a", target="d", budget=4)


@pytest.mark.parametrize(("budget", "weights"), [(2, []), ("2.5", [2.5]), (4, [2.5, 3.5])])
def test_a_method_can_compare_a_number_with_the_graphs_own_weights(budget, weights):
    problem = declared(within_budget, BUDGET, allows_negative=True, honours_zones=True)
    outcome = run_untraced(planned(DOWNHILL, problem, source="a", target="d", budget=budget, k=None))
    assert [path.weight for path in outcome.answer] == weights


@pytest.mark.parametrize(
    ("problem", "change", "cause"),
    [
        (ALL_PATHS, {"allows_negative": True}, "reweighting would disturb"),
        (ALL_PATHS, {"honours_zones": True}, "can honour zones"),
        (CYCLES_THROUGH, {"honours_zones": True}, "can honour zones"),
        (ALL_PAIRS, {"honours_zones": False}, "must agree on honours_zones"),
        (ALL_PAIRS, {"answers": ALL_PATHS}, "must take source and target"),
        (CYCLES_PER_VERTEX, {"answers": ALL_CYCLES}, "must take vertex"),
        (CYCLES_PER_VERTEX, {"answers": PATHS, "noun": "path"}, "must also take min_edges"),
    ],
)
def test_a_declaration_that_cannot_be_kept_is_refused(problem, change, cause):
    with pytest.raises(ValueError, match=cause):
        replace(problem, **change)


def test_a_ranking_without_k_is_refused():
    with pytest.raises(ValueError, match="a ranking must take k"):
        register(replace(PATHS, name="new", parameters=(SOURCE, TARGET)))


def test_nobody_is_asked_what_leaves_the_heap_at_a_step_that_takes_nothing_from_it():
    def take_then_output(caller, graph, source, target):
        call = caller.open(Procedure("Take, then output", ""), graph)
        heap = call.heap()
        for edge in graph.out_of(source):
            heap.push(Route.at(source).then(edge))
        call.tell(Event(EventKind.START, 0, "Start."))
        call.tell(Event(EventKind.EXTRACT, 0, "Take."), path=(path := heap.pop()))
        call.tell(Event(EventKind.OUTPUT, 0, "Output."), path=path)
        yield path

    graph = ks.Graph.from_edges([("a", "b", weight) for weight in (1, 2, 3)])
    cursor = Cursor(run_traced(planned(graph, declared(take_then_output), traced=True, source="a", target="b")).trace)
    assert [puzzle.right.value.weight for puzzle in puzzles_before(cursor, 1)] == [1]
    cursor.seek(1)
    assert puzzles_before(cursor, 2) == []


def test_a_procedure_declares_its_own_question():
    procedure = Procedure("The first", "")

    def tell_the_first(caller, graph, source, target):
        call, path = caller.open(procedure, graph), next(yen(caller.unrecorded, graph, source, target))
        call.tell(Event(EventKind.START, 0, "Start."))
        call.tell(Event(EventKind.OUTPUT, 0, "Output."), path=path)
        yield path

    @asks("verdict", EventKind.OUTPUT, within=[procedure])
    def first_path(at):
        return Quiz(at.say("What happens to {path}?"), "", outcomes("out", drop="Dropped", out="Output"), "")

    graph = ks.Graph.from_edges([("a", "b", 7)])
    trace = run_traced(planned(graph, declared(tell_the_first), traced=True, source="a", target="b")).trace
    (puzzle,) = puzzles_before(Cursor(trace), 1)
    ASKERS.pop()
    assert (puzzle.quiz.prompt, puzzle.right.text) == ("What happens to a b?", "Output")
