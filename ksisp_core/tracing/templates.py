"""Fills the templates of the narration with real names and numbers.

| Field | Value | Written as |
|---|---|---|
| `{p}`, `{p:w}` | route | its vertices; its weight, and beside it its weight in G where reweighting changed that |
| `{p:tie q}` | route | if it weighs the same as the route `q`, a sentence on what ranks them; else nothing |
| `{p:from}`, `{p:to}`, `{p:second}`, `{p:twice}` | route | that vertex of it |
| `{p:first}`, `{p:last}` | route | that edge, as `a→b` |
| `{p:left}`, `{p:right}` | route | it, without its last or its first edge |
| `{n:v}`, `{n:w}`, `{n:th}`, `{n:sub}` | number | a vertex, a weight, an ordinal, a subscript |
| `{n:#edge}`, `{n:less}` | number | `3 edges`; the number minus one |
| `{s:each w}`, `{s:any v}` | tuple | each item by the spec that follows, as a list with "and", or with "or" |
| `{G}` | | the name of the network |
| `{within}` | text | the limits, as in ` with at most 4 edges`; nothing if the step has no such fact |
"""

from collections.abc import Iterator, Mapping
from string import Formatter
from typing import Any

from ksisp_core.graph import Network, Route
from ksisp_core.support import counted, listed, ordinal, subscript
from ksisp_core.tracing.script import RouteInGraph

_LETTERS_IN_A_SENTENCE = 36
_BRACKETED_WEIGHT = "(w)"


def fill_template(template: str, network: Network, facts: Mapping[str, Any]) -> str:
    return _Fields(network, facts).vformat(template, (), {"G": network.title, "within": "", **facts})


def format_route(network: Network, route: Route, letters: int = _LETTERS_IN_A_SENTENCE) -> str:
    """`c e a f b`. One of several parallel edges is told apart by its weight, or else by its index."""
    names = [network.names[v] for v in network.vertices_of(route)]
    gap = _gap_between(names)
    for place, arc in enumerate(route.arcs):
        if _has_parallel(network, arc):
            names[place] += f" [{_which_parallel(network, arc)}]"
    whole = gap.join(names)
    if len(whole) <= letters or len(names) <= 6:
        return whole
    kept = max(2, (len(names) * letters // len(whole) - 1) // 2)
    return gap.join([*names[:kept], "…", *names[-kept:]])


def _gap_between(names: list[str]) -> str:
    """A space is enough between words, but not between numbers, or names that hold spaces."""
    if any(len(name.split()) != 1 for name in names):
        return " → "
    return "→" if any(name[0].isdigit() for name in names) else " "


def _has_parallel(network: Network, arc: int) -> bool:
    tail, head = network.arcs.tail, network.arcs.head
    beside = (other for other in (arc - 1, arc + 1) if 0 <= other < len(tail))
    return any(tail[other] == tail[arc] and head[other] == head[arc] for other in beside)


def _which_parallel(network: Network, arc: int) -> str:
    arcs = network.arcs
    same_tail = range(arcs.first_out[arcs.tail[arc]], arcs.first_out[arcs.tail[arc] + 1])
    tied = sum(arcs.head[other] == arcs.head[arc] and arcs.weight[other] == arcs.weight[arc] for other in same_tail) > 1
    if not tied:
        return network.format_weight(int(arcs.weight[arc]))
    edge = int(arcs.edge[arc])
    in_g = network.edges_in_g([edge])
    return f"edge {in_g[0] if in_g else edge}"


def _format_edge(network: Network, arc: int) -> str:
    step = network.steps[arc]
    ends = ("→" if network.directed else "–").join(network.names[v] for v in (step.start, step.end))
    return f"{ends} [{_which_parallel(network, arc)}]" if _has_parallel(network, arc) else ends


def _format_weight(network: Network, route: Route, in_brackets: bool) -> str:
    """A reweighted value never stands alone, where it would be taken for the route's weight in G."""
    here = network.format_weight(route.weight)
    if network.derivation is None or not (edges := network.edges_in_g(network.edges_of(route))):
        return here
    given = network.lineage()[-1]
    weight = sum(given.edge_weights[edges].tolist())
    if weight == route.weight:
        return here
    in_g = given.format_weight(weight)
    return f"{here} here, {in_g} in G" if in_brackets else f"{here} ({in_g} in G)"


def _format_tie(network: Network, one: Route, other: Route) -> str:
    if one.weight != other.weight:
        return ""
    winner, loser = sorted((one, other))
    if winner.hops < loser.hops:
        return f" The weights tie, so fewer edges win: {winner.hops} against {loser.hops}."
    parting = next((place for place in range(winner.hops) if winner.arcs[place] != loser.arcs[place]), 0)
    place = 0 if winner.start != loser.start else parting + 1
    first, second = (network.vertices_of(route)[place] for route in (winner, loser))
    if first == second:
        edge = _format_edge(network, winner.arcs[parting])
        return f" Weights and edge counts tie, so the parallel edge that {network.title} lists first wins: {edge}."
    names = network.names
    return f" Weights and edge counts tie, so the order of vertices decides: {names[first]} before {names[second]}."


class _Fields(Formatter):
    def __init__(self, network: Network, facts: Mapping[str, Any]) -> None:
        self._network, self._facts = network, facts

    def parse(self, format_string: str) -> Iterator[tuple[str, str | None, str | None, str | None]]:
        for text, field, spec, conversion in super().parse(format_string):
            yield text, field, _BRACKETED_WEIGHT if spec == "w" and text.endswith("(") else spec, conversion

    def format_field(self, value: Any, format_spec: str) -> str:
        network = self._network
        kind, _, argument = format_spec.partition(" ")
        if kind == "tie":
            return _format_tie(network, value, self._facts[argument])
        if isinstance(value, RouteInGraph):
            return _route_field(value.network, value.route, format_spec)
        if isinstance(value, Route):
            return _route_field(network, value, format_spec)
        if kind in ("each", "any"):
            items = [self.format_field(item, argument) for item in value]
            return listed(items, most=8, joint="and" if kind == "each" else "or") or "none"
        if format_spec in ("w", _BRACKETED_WEIGHT):
            return network.format_weight(value)
        if format_spec.startswith("#"):
            return counted(value, format_spec[1:])
        match format_spec:
            case "v":
                return network.names[value]
            case "th":
                return ordinal(value)
            case "sub":
                return subscript(value)
            case "less":
                return str(value - 1)
        return format(value, format_spec)


def _route_field(network: Network, route: Route, spec: str) -> str:
    if spec in ("w", _BRACKETED_WEIGHT):
        return _format_weight(network, route, in_brackets=spec != "w")
    match spec:
        case "":
            return format_route(network, route)
        case "first":
            return _format_edge(network, route.arcs[0])
        case "last":
            return _format_edge(network, route.arcs[-1])
        case "left":
            return format_route(network, network.part(route, 0, route.hops - 1))
        case "right":
            return format_route(network, network.part(route, 1, route.hops))
        case "twice":
            return network.names[network.repeated_vertex(route) or 0]
    return network.names[network.vertices_of(route)[{"from": 0, "second": 1, "to": -1}[spec]]]
