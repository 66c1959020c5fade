"""Why a simple path is among the disjoint paths, or is not. They are no first k, so its rank does not say."""

from typing import cast

from ksisp_core.graph import Network, Route, network_of
from ksisp_core.narration.disjoint import format_sum
from ksisp_core.solving import Outcome, Path, route_in_graph
from ksisp_core.support import ordinal
from ksisp_core.tracing import fill_template

_MOST_NAMED = 3


def among_disjoint(outcome: Outcome, route: Route) -> str:
    """For a route between the question's own ends."""
    network, by = network_of(outcome.plan.graph), outcome.plan.arguments["by"]
    members = [route_in_graph(path).route for path in cast(list[Path], outcome.answer)]
    if route in members:
        return f"It is the {ordinal(members.index(route) + 1)} of the disjoint paths, so it is in the answer."
    if len(members) == 1:
        return fill_template("The answer is one path, {r} ({r:w}), and none is lighter.", network, {"r": members[0]})
    clashes = [
        fill_template("{what} with the {n:th}, {r} ({r:w})", network, {"what": what, "n": rank, "r": member})
        for rank, member in enumerate(members, 1)
        if (what := _shared(network, route, member, by))
    ]
    total = format_sum(network, members)
    least = f"No {len(members):,} disjoint paths that include it weigh less than these, {total} in all."
    if not clashes:
        return f"It shares nothing with the disjoint paths, but is not needed. {least}"
    more = f"; and more with {len(clashes) - _MOST_NAMED:,} of the others" if len(clashes) > _MOST_NAMED else ""
    return f"It is not among the disjoint paths: it shares {'; and '.join(clashes[:_MOST_NAMED])}{more}. {least}"


def _shared(network: Network, route: Route, member: Route, by: str) -> str:
    """The first thing along the route that both use and may not, or nothing."""
    edges = set(network.edges_of(member))
    for place, edge in enumerate(network.edges_of(route)):
        if edge in edges:
            return fill_template("the edge {e:first}", network, {"e": network.part(route, place, place + 1)})
    inner = set(network.vertices_of(member)[1:-1]) if by == "vertices" else set()
    return next((f"the vertex {network.names[v]}" for v in network.vertices_of(route) if v in inner), "")
