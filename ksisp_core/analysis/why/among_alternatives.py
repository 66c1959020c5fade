"""Why a simple path is among the alternatives, or is not. They are no first k, so its rank does not say."""

from decimal import Decimal
from typing import cast

from ksisp_core.algorithms.overlap import Taken
from ksisp_core.graph import Route, Weight, network_of, weight_text
from ksisp_core.narration.alternatives import percent
from ksisp_core.solving import Outcome, Path, route_in_graph
from ksisp_core.support import ordinal
from ksisp_core.tracing import fill_template

_TOO_LONG = (
    "It is no alternative: it weighs more than {detour} times the shortest path, {first} ({first:w}). "
    "The most allowed is {most:w}."
)
_OVERLAPS = (
    "It is no alternative: it shares {shared:w} with the {rank:th}, {other} ({other:w}). "
    "That is {share} of that path's weight, and the limit is {overlap}."
)
_LATE = "It keeps the limits, but the answer is full with k = {k}, and its last is {last} ({last:w})."
_MISSED = "It keeps the limits with the paths that rank before it, but the penalty method, a heuristic, missed it."


def among_alternatives(outcome: Outcome, route: Route) -> str:
    """For a route between the question's own ends."""
    network, asked = network_of(outcome.plan.graph), outcome.plan.arguments
    members = [route_in_graph(path).route for path in cast(list[Path], outcome.answer)]
    if route in members:
        return f"It is the {ordinal(members.index(route) + 1)} of the alternatives, so it is in the answer."
    taken = Taken(network, members[0], asked["max_overlap"], asked["max_detour"])
    if route.weight > taken.heaviest:
        facts = {"detour": weight_text(asked["max_detour"]), "first": members[0], "most": taken.heaviest}
        return fill_template(_TOO_LONG, network, facts)
    for member in members[1:]:
        if member < route:
            taken.add(member)
    if clashes := taken.clashes(route):
        other, place, shared = clashes[0]
        share, overlap = _share(shared, other.weight, asked["max_overlap"]), percent(asked["max_overlap"])
        facts = {"other": other, "rank": place + 1, "shared": shared, "share": share, "overlap": overlap}
        return fill_template(_OVERLAPS, network, facts)
    if len(members) == asked["k"] and members[-1] < route:
        return fill_template(_LATE, network, {"k": asked["k"], "last": members[-1]})
    return _MISSED


def _share(shared: int, weight: int, limit: Weight) -> str:
    """In whole percent, unless that would look like the limit or less."""
    rounded = (200 * shared + weight) // (2 * weight)
    return f"{rounded}%" if Decimal(rounded) / 100 > limit else f"just over {percent(limit)}"
