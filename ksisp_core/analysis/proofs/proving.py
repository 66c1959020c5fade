"""From a graph to a proof's instances, and from an instance to a run that can be stepped through."""

from collections.abc import Mapping
from typing import Any

from ksisp_core.algorithms.reductions.builder import carried_back
from ksisp_core.analysis.proofs.proof import Claim, Instance, Proof, Wanted
from ksisp_core.analysis.proofs.statements import LEMMAS
from ksisp_core.errors import NotApplicable
from ksisp_core.graph import Graph, network_of
from ksisp_core.problems import find_problem
from ksisp_core.solving import Outcome, Question, plan
from ksisp_core.support import Progress, graph_size
from ksisp_core.tracing import Call, Event, EventKind, Mark, Procedure, RecordingCall, Step, Trace, WorkCounters

MOST_VERTICES, MOST_EDGES = 30, 120


def instances_in(
    graph: Graph, proof: Proof, wanted: Wanted | None = None, progress: Progress | None = None
) -> list[Instance]:
    """Raises NotApplicable, which says why, if there is none."""
    network = network_of(graph)
    if network.n > MOST_VERTICES or len(network.usable) > MOST_EDGES:
        size, most = graph_size(network.n, len(network.usable)), graph_size(MOST_VERTICES, MOST_EDGES)
        raise NotApplicable(f"Proofs are drawn on graphs of up to {most}, and this one has {size}.")
    if proof.directed not in (None, graph.directed):
        kinds = ("undirected", "directed")
        raise NotApplicable(
            f"This lemma is about {kinds[not graph.directed]} graphs, and this one is {kinds[graph.directed]}."
        )
    if any(edge.weight < 0 for edge in network.steps):
        raise NotApplicable("The proof needs weights of 0 or more, and this graph has a negative one.")
    found = list(proof.instances(Call(WorkCounters(progress)), network, wanted or Wanted())) if network.steps else []
    if not found:
        raise NotApplicable(f"This graph has nothing to show the proof on. It needs {proof.needs}.")
    return found


def wanted_at(step: Step, outcome: Outcome) -> Wanted | None:
    """None if the step is on some other graph than G or one built straight from it, such as G − I(x)."""
    network, given, path = step.frame.network, network_of(outcome.plan.graph), step.facts.get("path")
    k = step.facts.get("k") or outcome.plan.k or sum(1 for _ in outcome.rows())
    if network is given:
        return Wanted(k, path)
    if network.derivation is None or network.derivation.parent is not given or network.same_shape(given):
        return None
    vertex = list(given.names).index(step.facts["name"]) if "name" in step.facts else None
    return Wanted(k, carried_back(network, path) if path else None, vertex)


def run_of(graph: Graph, proof: Proof, instance: Instance) -> Outcome:
    """One step a claim. Each has the facts `claim`, `lemma` and `half`. The answer is empty."""
    trace, counters = Trace(network_of(graph)), WorkCounters()
    call = RecordingCall(trace, trace.root, counters).open(
        Procedure(f"Proof of Lemma {proof.number}", ""), network_of(graph), **instance.facts
    )
    for claim in instance.claims():
        marks, routes = _marks(claim)
        event = Event(EventKind.NOTE, 0, claim.sentence, claim.detail, marks, unit="Claim")
        call.tell(event, claim=claim, lemma=LEMMAS[proof.number], half=proof.half, **routes, **claim.facts)
    return Outcome(plan(graph, Question(find_problem("all-paths")), traced=True), [], counters, 0, trace)


def _marks(claim: Claim) -> tuple[tuple[Mark, ...], Mapping[str, Any]]:
    """With the facts that they name."""
    ranked = tuple(row.route for row in claim.rows if row.role == "ranked")
    marks, facts = [Mark("ranked", "kept")] if ranked else [], dict[str, Any](ranked=ranked)
    for place, row in enumerate(claim.rows):
        if row.role not in (None, "ranked"):
            marks.append(Mark(f"row {place}", row.role, row.label))
            facts[f"row {place}"] = row.route
    return tuple(marks), facts
