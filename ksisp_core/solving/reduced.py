"""A reduction's other graph as a graph of its own, with the question to ask of it."""

from collections import Counter
from collections.abc import Hashable
from typing import Any, NamedTuple

import numpy as np

from ksisp_core.errors import InputError
from ksisp_core.graph import Details, Graph, Network, Points, assemble, details_of, primed, unscale, weight_text
from ksisp_core.problems import PROBLEMS, K, Parameter, call_with, find_problem
from ksisp_core.solving.plan import Plan
from ksisp_core.solving.prepare import prepare
from ksisp_core.solving.question import Question
from ksisp_core.tracing import Call


class Reduced(NamedTuple):
    graph: Graph
    view: dict[str, Any]
    """The question to ask of it, as a document saves it."""


def reduction_names() -> list[str]:
    return [f"{p.name}:{method.name}" for p in PROBLEMS for method in p.methods if method.reduction]


def positions_in(network: Network, xy: Points) -> Points:
    """Where a derived network's vertices go, when those of G are at `xy` (y up)."""
    for derived in reversed(network.lineage()):
        if derived.derivation and derived.derivation.place:
            xy = derived.derivation.place(xy)
    return xy


def reduced(plan: Plan, xy: Points | None = None) -> Reduced:
    graph, problem, reduction = plan.graph, plan.problem, plan.method.reduction
    if reduction is None:
        raise InputError(
            f"{problem.name}:{plan.method.name} builds no graph. These do: {', '.join(reduction_names())}."
        )
    if plan.pairs is not None:
        raise InputError("A reduction builds its graph for one pair. Give a source and a target in place of the list.")
    if plan.arguments["limits"]:
        raise InputError("The graph that a reduction builds knows no limits on edges or weight. Leave them out.")
    prepared = prepare(Call(), graph, problem.honours_zones)
    built = call_with(prepared.translate(problem, plan.arguments), reduction.build, prepared.network)
    other, names = built.network, _distinct_names(built.network)
    placed = positions_in(other, _own_positions(graph) if xy is None else xy)
    details = Details(positions={name: (x, y) for name, (x, y) in zip(names, placed.tolist(), strict=True)})
    tails, heads = ([names[v] for v in ends.tolist()] for ends in (other.edge_tails, other.edge_heads))
    weights = [unscale(weight, other.places) for weight in other.edge_weights.tolist()]

    asked, ends = find_problem(reduction.asks), {"start": built.source, "end": built.target, "through": built.source}
    arguments: dict[str, Any] = {each.name: names[ends[each.role]] for each in asked.single_vertices}
    k = plan.arguments[reduction.asks_k.name] if isinstance(reduction.asks_k, Parameter) else reduction.asks_k
    view = Question(asked, None, {"k": k or plan.k or K.default, **arguments}).to_view()
    if symbolic := _symbolic_weights(other, tails, heads):
        view["styling"] = {"edges": symbolic}
    return Reduced(assemble(tails, heads, weights, other.directed, names, details), view)


def _symbolic_weights(network: Network, tails: list[str], heads: list[str]) -> list[dict[str, Any]]:
    """The edges whose weights are written like 3W, as a document's styling lists them."""
    if network.big_weight is None:
        return []
    seen, edges = Counter[tuple[str, str]](), []
    for tail, head, weight in zip(tails, heads, network.edge_weights.tolist(), strict=True):
        seen[tail, head] += 1
        if weight >= network.big_weight:
            written = {"weight": weight_text(unscale(weight, network.places)), "text": network.format_weight(weight)}
            edges.append({"from": tail, "to": head, "parallel": seen[tail, head], **written})
    return edges


def _own_positions(graph: Graph) -> Points:
    known = details_of(graph).positions
    if all(name in known for name in graph.vertices):
        return np.array([known[name] for name in graph.vertices], float).reshape(-1, 2)
    angles = np.linspace(0, 2 * np.pi, len(graph.vertices), endpoint=False)
    return np.c_[-np.cos(angles), np.sin(angles)] * 30 * len(angles)


def _distinct_names(network: Network) -> list[Hashable]:
    names: dict[Hashable, None] = {}
    for name in network.names:
        names[primed(name, names)] = None
    return list(names)
