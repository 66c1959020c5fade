"""The answers to "Why not another path?", held against the runs and brute force."""

from itertools import chain

import pytest

from ksisp_core.analysis.why.explain import explain
from ksisp_core.analysis.why.route_history import route_history
from ksisp_core.graph.graph import details_of, network_of
from ksisp_core.tracing.script import RouteInGraph
from tests import brute
from tests.core.narration.runs import METHODS, graph_of, runs_of, traced

each_method = pytest.mark.parametrize("method", METHODS)


def typed(vertices, edges):
    return ",".join([vertices[0], *chain(*((f"#{edge}", v) for edge, v in zip(edges, vertices[1:], strict=True)))])


def contenders(asked):
    """The routes around the end of the answer, where a tie matters."""
    graph, name, k = asked.graph, asked.problem.name, asked.k
    if asked.problem.shape == "per-vertex" or name == "cycles-through":
        every = brute.cycles_through(graph, asked.question.arguments["vertex"])
    elif name in ("all-cycles", "min-cycle", "all-paths"):
        every = brute.all_paths(graph) if name == "all-paths" else brute.all_cycles(graph)
    else:
        every = brute.paths(
            graph, asked.question.arguments["source"], asked.question.arguments["target"], details_of(graph).zones
        )
    return [route for route in every[k - 1 : k + 1] if route[2]]


def is_in(run, vertices, edges):
    asked = run.plan
    found = (
        run.answer[asked.question.arguments["vertex"]]
        if isinstance(run.answer, dict)
        else [row.path for row in run.rows()]
    )
    cycle = asked.problem.noun == "cycle"
    return any(set(path.edges) == set(edges) and (cycle or path.vertices == vertices) for path in found)


@each_method
def test_a_route_is_said_to_be_in_the_answer_only_if_it_is(method):
    for run in runs_of(method)[:30]:
        asked = run.plan
        for _, vertices, edges in contenders(asked):
            verdict = explain(asked.graph, asked.question, typed(vertices, edges), outcome=run)
            assert ("it is in the answer" in verdict.reason) == is_in(run, vertices, edges), verdict.reason
            if "which has fewer edges" in verdict.reason:
                assert verdict.last_kept.hops < len(edges)
            if "comes first in the order" in verdict.reason:
                assert verdict.last_kept.hops == len(edges) and verdict.last_kept < verdict.route


@pytest.mark.parametrize("method", ["min-cycle:dijkstra", "all-cycles:by-least-vertex"])
def test_without_the_answer_at_hand_a_tie_is_not_called_wrongly(method):
    for run in runs_of(method):
        for _, vertices, edges in contenders(run.plan):
            verdict = explain(run.plan.graph, run.plan.question, typed(vertices, edges))
            assert ("it is in the answer" in verdict.reason) == is_in(run, vertices, edges), verdict.reason


def test_a_source_that_was_left_out_is_not_in_the_answer():
    asked = traced(graph_of("a>b b>c"), "all-pairs", k=2, sources=["b"]).plan
    assert explain(asked.graph, asked.question, "a,b,c").details == ("But the question leaves out the paths from a.",)


@each_method
def test_no_route_of_the_answer_was_never_formed(method):
    for run in runs_of(method)[:8]:
        network = network_of(run.plan.graph)
        for path in [row.path for row in run.rows() if row.path.edges][-2:]:
            route = network.follow(run.plan.graph.vertices.index(path.vertices[0]), path.edges)
            assert route_history(run.trace, RouteInGraph(route, network)).links, path
