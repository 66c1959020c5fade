"""Fills the templates of the narration with real names and numbers.

| Field | Value | Spelled as |
|---|---|---|
| `{p}`, `{p:w}` | route | its vertices; its weight |
| `{p:from}`, `{p:to}`, `{p:second}`, `{p:twice}` | route | that vertex of it |
| `{p:first}`, `{p:last}` | route | that edge, as `a→b` |
| `{p:left}`, `{p:right}` | route | it, without its last or its first edge |
| `{n:v}`, `{n:w}`, `{n:th}`, `{n:sub}` | number | a vertex, a weight, an ordinal, a subscript |
| `{n:#edge}`, `{n:less}` | number | `3 edges`; the number minus one |
| `{s:each w}` | tuple | each item by the spec that follows, as a list |
| `{G}` | | the name of the network |
"""

from collections.abc import Mapping
from string import Formatter
from typing import Any

from ksisp_core.graph.network import Network
from ksisp_core.graph.route import Route
from ksisp_core.trace.script import Located
from ksisp_core.wording import counted, listed, ordinal, subscript

_LETTERS_IN_A_SENTENCE = 36


def spell(template: str, network: Network, facts: Mapping[str, Any]) -> str:
    return _Fields(network).vformat(template, (), {"G": network.title, **facts})


def spell_route(network: Network, route: Route, letters: int = _LETTERS_IN_A_SENTENCE) -> str:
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
    twins = range(arcs.first_out[arcs.tail[arc]], arcs.first_out[arcs.tail[arc] + 1])
    tied = sum(arcs.head[other] == arcs.head[arc] and arcs.weight[other] == arcs.weight[arc] for other in twins) > 1
    return f"edge {arcs.edge[arc]}" if tied else network.spell_weight(int(arcs.weight[arc]))


class _Fields(Formatter):
    def __init__(self, network: Network) -> None:
        self._network = network

    def format_field(self, value: Any, format_spec: str) -> str:
        network = self._network
        if isinstance(value, Located):
            return _route_field(value.network, value.route, format_spec)
        if isinstance(value, Route):
            return _route_field(network, value, format_spec)
        if format_spec.startswith("each"):
            return listed([self.format_field(item, format_spec[5:]) for item in value], most=8) or "none"
        if format_spec.startswith("#"):
            return counted(value, format_spec[1:])
        match format_spec:
            case "v":
                return network.names[value]
            case "w":
                return network.spell_weight(value)
            case "th":
                return ordinal(value)
            case "sub":
                return subscript(value)
            case "less":
                return str(value - 1)
        return format(value, format_spec)


def _route_field(network: Network, route: Route, spec: str) -> str:
    match spec:
        case "":
            return spell_route(network, route)
        case "w":
            return network.spell_weight(route.weight)
        case "left":
            return spell_route(network, network.part(route, 0, route.hops - 1))
        case "right":
            return spell_route(network, network.part(route, 1, route.hops))
        case "twice":
            return network.names[network.repeated_vertex(route) or 0]
    vertices = network.vertices_of(route)
    span = {"from": vertices[:1], "second": vertices[1:2], "to": vertices[-1:], "first": vertices[:2]}
    return ("→" if network.directed else "–").join(network.names[v] for v in span.get(spec, vertices[-2:]))
