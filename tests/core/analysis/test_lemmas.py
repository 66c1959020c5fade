import pytest
from hypothesis import given, settings

import ksisp_core as ks
from ksisp_core.analysis.lemmas import monitors
from ksisp_core.analysis.lemmas.lemmas import watch
from ksisp_core.graph.graph import network_of
from ksisp_core.narration import all_sisc, all_sisp, dijkstra, pruned, sidetrack
from ksisp_core.narration import compute_apsisp as compute
from ksisp_core.narration.reductions import acts
from ksisp_core.problems.registry import PROBLEMS
from ksisp_core.solving.outcome import run_traced
from ksisp_core.solving.plan import plan
from ksisp_core.tracing.call import WorkCounters
from ksisp_core.tracing.log import Trace
from ksisp_core.tracing.recording import RecordingCall
from ksisp_core.tracing.script import FOUND, RouteInGraph
from tests import brute
from tests.asking import planned, question_of

BOUNDS = sidetrack.BOUND, pruned.BOUND
NETWORK = network_of(ks.Graph.from_edges([("a", "b", 1), ("b", "a", 1), ("a", "b", 5)]))
LIGHT, HEAVY, ROUND, TWICE = (NETWORK.follow(0, edges) for edges in ([0], [2], [0, 1], [0, 1, 0]))


@settings(max_examples=12)
@given(brute.graphs(most_vertices=4))
def test_no_claim_fails_on_a_sound_run(graph):
    first, last = graph.vertices[0], graph.vertices[-1]
    negative = any(weight < 0 for _, _, weight in graph.edges)
    for problem in (problem for problem in PROBLEMS if first != last or problem.name != "disjoint"):
        for method in problem.methods:
            for k in (2, 3):
                question = question_of(problem, method.name, k=k, source=first, target=last, vertex=first)
                if not question.objection_to(method, graph.directed) and (problem.allows_negative or not negative):
                    lemmas = watch(run_traced(plan(graph, question, traced=True)).trace)
                    assert [lemma.claim for lemma in lemmas if lemma.first_failure is not None] == []


@pytest.mark.parametrize("limits", [{}, {"max_edges": 9}])
def test_a_lower_bound_after_a_repair_is_no_failure(limits):
    graph = ks.Graph.from_edges([("x", "v", 0), ("v", "a", 0), ("v", "y", 1), ("x", "y", 0)], directed=False)
    trace = run_traced(planned(graph, "paths", "sidetrack", traced=True, k=3, source="x", target="y", **limits)).trace
    assert [step.facts["path"].weight for step in trace if step.event in BOUNDS] == [0, 0]
    assert not any(lemma.first_failure for lemma in watch(trace))


# Each faulty run is sound up to its last step.


def updating(call):
    best = call.table(compute.BEST)
    for paths in ((LIGHT,), (LIGHT, HEAVY), (HEAVY, LIGHT)):
        best[0, 1] = paths
        call.tell(compute.ADD)


def hoarding(call):
    best = call.table(compute.BEST)
    for pair, paths in (((0, 1), (LIGHT, HEAVY)), ((1, 0), (LIGHT,) * 3)):
        best[pair] = paths
        call.tell(compute.COPY)


def marking(call):
    extensions = call.table(compute.EXTENSIONS)
    for edges in ((LIGHT,), (LIGHT, HEAVY)):
        extensions[1, 1] = edges
        call.tell(compute.MARK)


def flooding(call):
    call.table(compute.EXTENSIONS)[1, 1] = (LIGHT,)
    pushing(call, LIGHT, HEAVY, ROUND)


def pushing(call, *paths):
    heap = call.heap()
    for path in paths:
        heap.push(path)
        call.tell(all_sisp.LEFTWARD, path=path)


def extracting(call, *paths):
    heap = call.heap()
    for path in paths:
        heap.push(path)
        call.tell(dijkstra.SETTLE, path=heap.pop())


def outputting(call, *paths):
    found = call.table(FOUND)
    for rank, path in enumerate(paths, 1):
        found[rank] = path
        call.tell(all_sisp.OUTPUT)


def comparing(call):
    for direct in (LIGHT, HEAVY):
        call.tell(acts.AGREE, reduced=(RouteInGraph(LIGHT, NETWORK),), direct=(RouteInGraph(direct, NETWORK),))


FAULTS = [
    (monitors.UpdatedOnce, compute.COMPUTE_APSISP, updating),
    (monitors.FewPaths, compute.COMPUTE_APSISP, hoarding),
    (monitors.FewExtensions, compute.COMPUTE_APSISP, marking),
    (monitors.FewPushes, compute.COMPUTE_APSISP, flooding),
    (monitors.NeverLighter, compute.COMPUTE_APSISP, lambda call: extracting(call, HEAVY, LIGHT)),
    (monitors.SettledOnce, dijkstra.DIJKSTRA, lambda call: extracting(call, LIGHT, HEAVY)),
    (monitors.PushedAreSimple, all_sisp.ALL_SISP, lambda call: pushing(call, LIGHT, ROUND)),
    (monitors.AcceptedAreSimple, all_sisp.ALL_SISP, lambda call: outputting(call, LIGHT, ROUND)),
    (monitors.AcceptedAreSimple, all_sisc.ALL_SISC, lambda call: outputting(call, ROUND, TWICE)),
    (monitors.OutputInOrder, all_sisp.ALL_SISP, lambda call: outputting(call, HEAVY, LIGHT)),
    (monitors.OutputInOrder, all_sisp.ALL_SISP, lambda call: outputting(call, LIGHT, LIGHT)),
    (monitors.ReductionAgrees, all_sisp.ALL_SISP, comparing),
]


@pytest.mark.parametrize(("monitor", "procedure", "run"), FAULTS)
def test_a_faulty_run_breaks_its_claim_at_the_faulty_step(monitor, procedure, run):
    trace = Trace(NETWORK)
    run(RecordingCall(trace, trace.root, WorkCounters()).open(procedure, NETWORK, k=2))
    (lemma,) = [lemma for lemma in watch(trace) if lemma.monitor is monitor]
    last = len(trace) - 1
    assert (lemma.holds_at(last - 1), lemma.holds_at(last), lemma.first_failure) == (True, False, last)


def test_every_monitor_has_a_faulty_run():
    assert {monitor for monitor, _, _ in FAULTS} == set(monitors.MONITORS)


@settings(max_examples=15)
@given(brute.graphs(negative=False))
def test_every_extraction_but_a_lower_bound_is_watched(graph):
    for method in ("extensions", "yen", "sidetrack"):
        outcome = run_traced(planned(graph, PROBLEMS[0], method, "python", k=2, traced=True))
        watched = [len(lemma.steps) for lemma in watch(outcome.trace) if lemma.monitor is monitors.NeverLighter]
        assert sum(watched) + sum(step.event in BOUNDS for step in outcome.trace) == outcome.counters.pops
