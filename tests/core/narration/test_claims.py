"""What the narration says, held against brute force."""

import re
from decimal import Decimal

import pytest

from ksisp_core.analysis.lemmas.lemmas import watch
from ksisp_core.graph.graph import details_of, network_of
from ksisp_core.tracing.cursor import Cursor
from ksisp_core.tracing.script import RouteInGraph
from tests import brute
from tests.core.narration.claims import CHECKS, EVENTS, REPORTS, Told
from tests.core.narration.runs import METHODS, import_beside, runs_of

import_beside(__file__, "claims_on_*.py")
NAMES = {event: name for name, event in EVENTS.items()}
each_method = pytest.mark.parametrize("method", METHODS)


def test_every_event_has_a_check_or_is_listed_as_a_report():
    assert sorted([*CHECKS, *REPORTS]) == sorted(EVENTS)


def test_the_runs_reach_every_event():
    reached = {event for method in METHODS for run in runs_of(method) for event in run.trace.events}
    assert [name for name, event in EVENTS.items() if event not in reached] == ["acts.DISAGREE"]
    assert {event.kind for event in reached - set(NAMES)} == {"done"}  # the end of a ranking is worded at run time


@each_method
def test_every_claim_holds(method):
    for run in runs_of(method):
        cursor = Cursor(run.trace)
        for number, event in enumerate(run.trace.events):
            cursor.seek(number)
            told = Told(run, cursor)
            try:
                for check in [*CHECKS.get(NAMES.get(event), ()), ties_have_their_reason, weights_in_g_are_given]:
                    check(told)
            except AssertionError as error:
                raise AssertionError(f"{told.words}\n{run.plan.graph.edges}\n{error}") from error


def ties_have_their_reason(e):
    rival = e.step.facts.get("old") or e.step.facts.get("last")
    if not (rival and re.search("beat|wins|lighter than", e.step.sentence)):
        return
    assert bool(re.search(r"\btie\b|Equal weights", e.words)) == (rival.weight == e.path.weight)
    if rival.weight == e.path.weight:
        winner, loser = (rival, e.path) if "does not beat" in e.words else (e.path, rival)
        if winner.hops != loser.hops:
            assert winner.hops < loser.hops and f"fewer edges win: {winner.hops} against {loser.hops}." in e.words
            return
        stops = (zip(e.g.vertices_of(route), [-1, *e.g.edges_of(route)], strict=True) for route in (winner, loser))
        first, second = next((one, other) for one, other in zip(*stops, strict=True) if one != other)
        names = e.g.names[first[0]], e.g.names[second[0]]
        assert first < second
        assert ("parallel edge" if first[0] == second[0] else "{} before {}.".format(*names)) in e.words


def weights_in_g_are_given(e):
    """Where a route of G is quoted with a weight, its sum by the edges that the user gave is there."""
    graph = e.outcome.plan.graph
    for name in re.findall(r"\{(\w+):(?:each )?w\}", e.step.event.sentence + e.step.event.detail):
        value = e.step.facts[name]
        for one in value[:7] if type(value) is tuple else [] if isinstance(value, int) else [value]:
            route, network = one if isinstance(one, RouteInGraph) else (one, e.step.network)
            edges = network.images_in(network_of(graph))[1][network.edges_of(route)].tolist()
            weight = Decimal(sum(graph.edges[edge][2] for edge in edges))
            if -1 not in edges and weight != Decimal(route.weight).scaleb(-network.places):
                assert f"{weight.normalize():f} in G".replace("-", "−") in e.words


@pytest.mark.parametrize("method", [name for name in METHODS if name.startswith(("paths", "all-paths", "all-cycles"))])
def test_a_ranking_ends_with_no_more_only_if_there_are_no_more(method):
    for run in runs_of(method):
        asked, last = run.plan, run.trace[-1]
        if asked.question.provenance().keys() - {"k", "source", "target"}:
            continue
        if asked.problem.name == "paths":
            every = brute.paths(
                asked.graph,
                asked.question.arguments["source"],
                asked.question.arguments["target"],
                details_of(asked.graph).zones,
            )
        else:
            every = getattr(brute, asked.problem.function)(asked.graph)
        assert ("no such" in last.sentence) == (not every)
        assert ("No more exist" in last.detail) == (0 < len(every) < asked.k)


@each_method
def test_the_lemmas_hold(method):
    lemmas = [lemma for run in runs_of(method)[:4] for lemma in watch(run.trace)]
    assert lemmas and [lemma.claim for lemma in lemmas if lemma.first_failure is not None] == []
