import copy

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import ksisp_core as ks
from ksisp_core.graph.route import Route
from ksisp_core.narration.reductions import acts
from ksisp_core.problems.registry import PROBLEMS, find_problem
from ksisp_core.solving.outcome import run_traced, run_untraced
from ksisp_core.solving.reduced import reduced
from ksisp_core.tracing.cursor import Cursor
from ksisp_core.tracing.outline import Outline
from ksisp_core.tracing.script import Level, RouteInGraph
from tests import brute
from tests.asking import planned

EVERY_METHOD = [pytest.param(p, m, id=f"{p.name}:{m.name}") for p in PROBLEMS for m in p.methods]
EDGES = [("a", "f", 1), ("c", "a", 4), ("c", "e", 1), ("d", "b", 1), ("d", "e", 1), ("e", "a", 1), ("f", "b", 3)]
TEACHING = ks.Graph.from_edges([*EDGES, ("f", "d", 1)])


def traced(graph=TEACHING, problem="all-pairs", budget=10**9, **asked):
    return run_traced(planned(graph, find_problem(problem), traced=True, **{"k": 2} | asked), budget=budget)


def drawn_plan(data, problem, method):
    graph = data.draw(brute.graphs(method.directed, negative=problem.allows_negative, most_vertices=4))
    ends = [data.draw(st.sampled_from(graph.vertices)) for _ in range(3)]
    assume(problem.name != "disjoint" or ends[0] != ends[1])
    k = method.only_k or data.draw(st.integers(1, 3))
    return planned(graph, problem, method.name, "python", k=k, source=ends[0], target=ends[1], vertex=ends[2])


def state(cursor):
    return {number: copy.copy(rows) for number, rows in cursor.state.items() if rows}


@pytest.mark.parametrize(("problem", "method"), EVERY_METHOD)
@settings(max_examples=15)
@given(st.data())
def test_a_step_is_the_same_from_either_side_and_the_last_is_the_answer(problem, method, data):
    asked = drawn_plan(data, problem, method)
    outcome = run_traced(asked)
    trace, untraced = outcome.trace, list(run_untraced(asked).rows())
    assert list(outcome.rows()) == untraced

    forward, backward = Cursor(trace), Cursor(trace)
    backward.seek(-1)
    table = next(structure for structure in backward.structures() if structure.table.answer)
    values = [item for value in table.rows.values() for item in (value if type(value) is tuple else [value])]
    located = [RouteInGraph(item, table.frame.network) if isinstance(item, Route) else item for item in values]
    assert sorted(tuple(network.edges_of(route)) for route, network in located) == sorted(
        r.path.edges for r in untraced
    )

    for number in data.draw(st.lists(st.integers(0, len(trace) - 1), min_size=1, max_size=4)):
        forward.seek(0), backward.seek(-1)
        forward.seek(number), backward.seek(number)
        assert state(forward) == state(backward)

    for step in trace:
        assert step.sentence.endswith((".", "?")) and "{" not in step.sentence + step.detail + "".join(step.breadcrumb)
        assert 0 <= step.event.line <= len(step.frame.procedure.lines)
        assert step.event is not acts.DISAGREE
        assert all(vertex is None or vertex < step.network.n for vertex in (*step.ends, step.facts.get("v")))


def test_a_reduction_that_went_wrong_would_say_so(monkeypatch):
    monkeypatch.setattr("ksisp_core.algorithms.reductions.lightest.min_cycle", lambda call, graph: graph.steps[1])
    ring = ks.Graph.from_edges([("a", "b", 2), ("b", "a", 3)])
    assert traced(ring, "min-cycle", method="via-distances").trace[-2].sentence.startswith("The answers differ: 3")


@pytest.mark.parametrize(("problem", "method"), [case for case in EVERY_METHOD if case.values[1].reduction])
def test_a_reduction_has_four_acts_and_keeps_an_unweighted_graph_unweighted(problem, method):
    graph = ks.Graph.from_edges([("a", "b"), ("b", "c"), ("c", "a"), ("a", "c")], directed=method.directed is not False)
    asked = planned(graph, problem, method.name, "python", k=2, source="a", target="c", vertex="a")
    phases = Outline(run_traced(asked).trace).phases
    assert [phase.title for phase in phases] == ["Build G′", "Solve on G′", "Carry back", "Compare"]
    weights = {weight for _, _, weight in reduced(asked).graph.edges}
    assert (weights == {1}) == (method.name != "via-second-path")


def test_the_spine_is_weighed_in_w():
    trace = traced(ks.Graph.from_edges([("a", "b", 2), ("b", "a", 3)]), "min-cycle", method="via-second-path").trace
    words = " ".join(f"{step.sentence} {step.detail}" for step in trace)
    assert "W = 2 · 3 + 1 = 7" in words and "up to aₒ for 2W" in words and "3W + 5 − 3W = 5" in words


def test_fast_exclude_runs_once_for_a_source():
    titles = [frame.title for frame in traced().trace.frames]
    assert [title[-1] for title in titles if title.startswith("fast-exclude")] == ["a", "c", "d", "e", "f"]


def test_a_refill_resumes_its_search():
    graph = ks.Graph.from_edges([(u, v) for u in "abc" for v in "abc" if u != v])
    trace = traced(graph, "all-cycles", k=None).trace
    assert sum(step.event.kind == "refill" for step in trace) == 3
    assert sum(frame.title.startswith("Yen") for frame in trace.frames) == 3


def test_stepping_over_into_and_out_of_the_recursion():
    trace = traced(k=3).trace
    outline = Outline(trace)
    call = outline.neighbour(0, 1, Level.EVENT)
    inside, after = trace[call + 1], outline.neighbour(call, 1, Level.EVENT)
    assert inside.breadcrumb == ["APSiSP(G, 3)", "2-APSiSP(G − I(a))"]
    assert sorted(TEACHING.edges[e][:2] for e in (~inside.network.present_edges()).nonzero()[0]) == [
        ("c", "a"),
        ("e", "a"),
    ]
    assert trace[after].sentence.startswith("The call is done")
    assert outline.way_out(call + 1) == after
    assert outline.neighbour(after, -1, Level.EVENT) == call
    assert trace[outline.neighbour(call + 1, 1, Level.EVENT)].frame is inside.frame


def test_reweighting_is_a_first_phase():
    graph = ks.Graph.from_edges([("a", "b", -2), ("b", "c", 1), ("a", "c", 0)])
    trace = traced(graph, "paths", source="a", target="c").trace
    assert Outline(trace).phases[0].title == "Reweight"
    assert trace[-1].sentence == "Done: 2 paths. The lightest is a b c (−1)."


@pytest.mark.parametrize(("budget", "words"), [(90_000, "one step each"), (10_000, "stop early")])
def test_past_the_budget_the_user_is_told_and_the_answer_is_whole(budget, words):
    whole, short = traced(), traced(budget=budget)
    assert len(short.trace) < len(whole.trace)
    assert list(short.rows()) == list(whole.rows())
    assert words in short.notices[-1]
    Cursor(short.trace).seek(-1)
