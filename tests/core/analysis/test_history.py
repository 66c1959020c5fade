"""Ancestry, fate, breakpoints and search."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ksisp_core.analysis.steps.breakpoints import NOT_SIMPLE, AtEvent, AtLine, AtVertices, stops_of
from ksisp_core.analysis.steps.search import steps_saying
from ksisp_core.analysis.why.ancestry import ancestry
from ksisp_core.analysis.why.route_history import route_history
from ksisp_core.analysis.why.typed_route import follow
from ksisp_core.graph.graph import Details, assemble, network_of
from ksisp_core.solving.outcome import run_traced
from ksisp_core.tracing.cursor import Cursor
from ksisp_core.tracing.script import RouteInGraph
from tests import brute
from tests.core.analysis.runs import METHODS, SIX, TANGLE, graph_of, located, on_a_tangle, traced

TRACE = traced(SIX).trace


def route(typed, graph=SIX):
    return RouteInGraph(follow(graph, typed).route, network_of(graph))


def sentences(numbers):
    return [TRACE[number].sentence for number in numbers]


def test_a_second_path_goes_back_to_its_q_set_through_each_extension():
    links = ancestry(TRACE, route("c e a f b"))
    assert links[0].sentence.startswith("f b (3) begins in Q₂(f, b).")
    kinds = [TRACE[link.step].event.kind for link in links]
    assert kinds == ["detour", "push", "add", "push", "add", "push", "replace"]
    assert [TRACE[link.step].facts["path"].weight for link in links] == [3, 4, 4, 5, 5, 6, 6]


def test_the_same_route_on_dijkstras_heap_has_another_ancestry():
    at = next(step.number for step in TRACE if step.sentence.startswith("Reach b for the first time, by c e a f b"))
    assert [TRACE[link.step].facts["path"].hops for link in ancestry(TRACE, route("c e a f b"), at)] == [1, 2, 3, 4]


@settings(max_examples=25)
@given(brute.graphs(negative=False, most_vertices=4), st.sampled_from(["extensions", "best-first"]))
def test_each_of_all_paths_grows_from_a_single_edge(graph, method):
    outcome = traced(graph, "all-paths", method, k=12)
    for _, path in outcome.rows():
        links = ancestry(outcome.trace, located(graph, path))
        assert "as a single edge" in links[0].sentence
        pushes = [step for link in links if (step := outcome.trace[link.step]).event.kind == "push"]
        assert [step.facts["path"].hops for step in pushes] == list(range(2, len(path.edges) + 1))


@settings(max_examples=15)
@given(brute.graphs(most_vertices=4), st.integers(2, 3))
def test_each_path_of_a_pair_began_in_a_q_set_of_the_outermost_call(graph, k):
    outcome = traced(graph, k=k)
    for _, path in outcome.rows():
        links = ancestry(outcome.trace, located(graph, path))
        assert f"begins in Q{'₂₃'[k - 2]}" in links[0].sentence
        assert not any(outcome.trace.step_folds[link.step] for link in links)


@pytest.mark.parametrize(("problem", "method"), METHODS)
def test_every_result_and_heap_entry_has_a_history(problem, method):
    outcome = on_a_tangle(problem, method)
    trace, graph = outcome.trace, outcome.plan.graph
    for _, path in list(outcome.rows())[-3:]:
        steps = [link.step for link in ancestry(trace, located(graph, path))]
        assert steps and steps == sorted(set(steps))
        assert route_history(trace, located(graph, path)).links
    cursor = Cursor(trace)
    for number in range(0, len(trace), len(trace) // 12 + 1):
        cursor.seek(number)
        for heap in (s for s in cursor.structures() if s.table.view == "heap" and s.frame is cursor.step.frame):
            for entry in (entry for entry in heap.rows if entry.hops):
                pushed = ancestry(trace, RouteInGraph(entry, heap.frame.network), number)[-1].step
                assert any(write.key == entry and write.structure == heap.number for write in trace.writes_of(pushed))


def test_a_trace_that_was_cut_short_tells_what_it_can():
    whole = traced(SIX)
    trace = run_traced(whole.plan, budget=20_000).trace
    assert trace.full and "begins in Q₂(a, f)" in ancestry(trace, route("a f"))[0].sentence
    assert ancestry(trace, route("e a f b")) == []
    assert route_history(trace, route("e a f b")).summary == "None of the steps that were kept formed it."


def test_a_path_is_found_again_in_a_graph_with_its_zones_split():
    graph = assemble("abac", "bdcd", [1, 1, 2, 2], True, details=Details(zones=frozenset("abd")))
    trace = traced(graph, "paths").trace
    assert "is the 1st path" in ancestry(trace, route("a c d", graph))[-1].sentence
    assert route_history(trace, route("a b d", graph)).links == []


def test_fates():
    displaced = route_history(TRACE, route("c a f d b"))
    assert [sentence.split()[0] for _, sentence in displaced.links] == ["Without", "Replace:"]
    assert displaced.summary == "The run formed it at step {} and displaced it at step {}.".format(
        *(link.step for link in displaced.links)
    )
    assert "refused it" in route_history(TRACE, route("f d e a f b")).summary
    assert route_history(TRACE, route("c a f b")).summary.startswith("Only inside its calls")
    assert route_history(TRACE, route("c a f d e a")) == ("The run never formed it.", [])


def test_a_cycle_is_recognised_from_any_start():
    graph = graph_of(TANGLE)
    assert "accepted it" in route_history(traced(graph, "all-cycles").trace, route("b c a b", graph)).summary


def test_breakpoints():
    def stops(point, in_calls=False):
        return sentences(stops_of(TRACE, SIX, point, in_calls))

    assert [s[:18] for s in stops(AtEvent("replace"))] == ["Replace: c e a f b"]
    assert any(s.startswith("Improve") for s in stops(AtEvent("replace"), in_calls=True))
    assert [s.split()[0] for s in stops(AtEvent(NOT_SIMPLE))] == ["Push", "Extract", "Refuse:"]
    assert [s.split()[0] for s in stops(AtVertices.of(SIX, "cb"))] == ["Without", "Extend:", "Extract", "Replace:"]
    assert set(stops(AtVertices.of(SIX, "cb"))) < set(stops(AtVertices.of(SIX, "c")))
    assert stops(AtVertices(("gone",))) == []
    assert [s[:4] for s in stops(AtLine("Compute-APSiSP", 10))] == ["Add:", "Add:"]


def test_a_wanted_cycle_is_simple_and_one_closed_by_an_extension_is_not():
    graph = graph_of(TANGLE)
    assert stops_of(traced(graph, "min-cycle").trace, graph, AtEvent(NOT_SIMPLE)) == []
    trace = traced(graph, "all-paths", k=20).trace
    assert stops_of(trace, graph, AtEvent(NOT_SIMPLE)) == stops_of(trace, graph, AtEvent("refuse")) != []


def test_search():
    everything = range(len(TRACE))
    assert [s[:8] for s in sentences(steps_saying(TRACE, " REPLACE:  c ", everything))] == ["Replace:"]
    assert steps_saying(TRACE, "101", everything) == [101]
