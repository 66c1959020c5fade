"""Alternatives, disjoint paths and replacement paths."""

from collections.abc import Sequence
from typing import NamedTuple

from ksisp_core.graph import Network, Route
from ksisp_core.narration import alternatives, disjoint, penalty, replacements
from ksisp_core.narration.questions.form import Choice, Moment, Quiz, asks, by_rank, outcomes
from ksisp_core.tracing import EventKind as Kind


class _Overlap(NamedTuple):
    share: float
    shared: int
    other: Route


@asks("verdict", Kind.PUSH, Kind.REFUSE, Kind.OUTPUT, within=[alternatives.SEARCH, alternatives.SIFT, penalty.PENALTY])
def within_the_limits(at: Moment) -> Quiz | None:
    event, facts = at.step.event, at.step.facts
    if event in (alternatives.SHORTEST, alternatives.DROP):
        return None
    path, taken = facts["path"], list(at.tables[alternatives.FOUND].values())
    is_partial = at.step.frame.procedure is alternatives.SEARCH
    most = _greatest_overlap(at.step.network, path, taken, is_partial)
    # Figures are rounded, so one that is next to its limit would not tell.
    if most is None or abs(100 * most.share - float(facts["overlap"].rstrip("%"))) < 1:
        return None
    given = "Its greatest overlap is {most.share:.0%}, with {most.other}, and the limit is {overlap}."
    stretch, tests_detour = 0.0, is_partial and facts["detour"]
    if tests_detour:
        stretch = (path.weight + facts["base_tree"][path.end].weight) / taken[0].weight
        given += " At best it ends at {stretch:.2f} times the shortest, and the limit is {detour}."
        too_alike = 100 * most.share > float(facts["overlap"].rstrip("%"))
        if abs(stretch - float(facts["detour"])) < 0.01 or (too_alike and event is alternatives.TOO_LONG):
            return None
    right = "long" if event is alternatives.TOO_LONG else "overlap" if event.kind == Kind.REFUSE else "accept"
    choices = outcomes(
        right,
        accept=f"It {'goes onto H' if is_partial else 'is taken'}, since it keeps the limits",
        overlap="It is refused, since it shares too much",
        long="It is refused, since it cannot end light enough" if tests_detour else "",
        later="It shares too much, but stays until it is complete" if is_partial else "",
        heavier="" if is_partial else "It is refused, since it is not a shortest path",
    )
    why = "It shares {most.shared:w} with {most.other}: {most.share:.0%}, which is "
    why += "within {overlap}." if right == "accept" else "past {overlap}." + " Going on only adds to that." * is_partial
    if right == "long":
        why = "It cannot reach {y:v} for less than {bound:w}, which is over {detour} times {shortest:w}."
    prompt = ("The search tries" if is_partial else "The next path found is") + " {path}. What happens to it?"
    prompt, given, why = (at.say(text, most=most, stretch=stretch) for text in (prompt, given, why))
    return Quiz(prompt, given, choices, why, path, {"taken": most.other}, at.keep("x", "y"), reads_routes=False)


def _greatest_overlap(network: Network, path: Route, taken: Sequence[Route], is_partial: bool) -> _Overlap | None:
    """The lighter of two paths sets the limit, and a partial path will end no lighter than those taken."""

    def edges_of(route: Route) -> list[int]:
        return network.edges_in_g(network.edges_of(route)) or []

    weights = dict(zip(edges_of(path), (network.steps[arc].weight for arc in path.arcs), strict=False))
    overlaps = []
    for other in taken:
        if not (whole := other.weight if is_partial else min(other.weight, path.weight)):
            return None
        shared = sum(weights.get(edge, 0) for edge in edges_of(other))
        overlaps.append(_Overlap(shared / whole, shared, other))
    return max(overlaps)


@asks("verdict", Kind.EXTRACT, Kind.REFUSE, within=[alternatives.SEARCH])
def beaten_by_a_kept_path(at: Moment) -> Quiz | None:
    if at.step.event not in (alternatives.KEEP, alternatives.DROP):
        return None
    rivals, dropped = at.tables[alternatives.KEPT].get(at.step.facts["v"], ()), at.step.event is alternatives.DROP
    if len(rivals) != 1:
        return None
    choices = outcomes(
        "drop" if dropped else "keep",
        keep="It is kept, since it shares less with some path taken",
        drop="It is dropped, since it shares no less with any",
        settled=at.say("It is dropped, since a search never comes to {v:v} twice"),
    )
    prompt = "{path} comes out of H, but {kept.path} was kept at {v:v} before. What happens to the new one?"
    given = "With the paths taken, in turn, it shares {label.shares:each w}. The kept one shares {kept.shares:each w}."
    why = "{kept.path} is no heavier and shares no more, so any way on from {v:v} serves it as well."
    if not dropped:
        why = "{path} is no lighter, but it shares less, so it may keep the limit where {kept.path} does not."
    prompt, given, why = (at.say(text, kept=rivals[0]) for text in (prompt, given, why))
    return Quiz(prompt, given, choices, why, at.step.facts["path"], {"kept": rivals[0].path}, reads_routes=False)


@asks("verdict", Kind.ADD, Kind.REPLACE, within=[disjoint.DISJOINT])
def augmenting_path(at: Moment) -> Quiz | None:
    facts, held = at.step.facts, list(at.tables[disjoint.PATHS].values())
    cancels = len(facts.get("cancelled", ())) == 1
    if not (cancels or at.step.event is disjoint.ADD) or len(held) > 3:
        return None
    choices = outcomes(
        "cancel" if cancels else "join",
        join="π joins P as it is, since its edges are free",
        cancel="An edge that π walks backwards leaves both P and π",
        replace="π takes the place of a whole path of P",
        refuse="π is refused, since it uses an edge of P",
    )
    why = "P goes along {stretch}, and π goes back. The two cancel, and what is left makes one more path."
    why = at.say(why if cancels else "{path} shares no edge with {old:any}, so there is nothing to cancel.", old=held)
    prompt, given = at.say("The lightest way on is π = {pi}. What happens?"), at.say("P holds {old:each}.", old=held)
    return Quiz(prompt, given, choices, why, drawn=by_rank(held), scenery=at.keep("x", "y"))


@asks("choice", Kind.ADD, within=[disjoint.DISJOINT])
def rejoined_path(at: Moment) -> Quiz | None:
    facts, held = at.step.facts, list(at.tables[disjoint.PATHS].values())
    cut = [path for path in held if path not in facts["held"]]
    if not (cut and facts["joined"]) or len(held) > 3:
        return None
    choices = [*at.offer("{r}", [facts["joined"][0], *cut[:2]]), Choice("π, just as it was found", "π")]
    given = at.say("P held {old:each}, and π is {pi}.", old=held)
    why = at.say("Without what was cancelled, the pieces of P and π join into {joined:each}.")
    prompt = "The cancelling is done. Which of these is now a path of P?"
    return Quiz(prompt, given, choices, why, drawn=by_rank(held), scenery=at.keep("x", "y"))


@asks("inference", Kind.NOTE, within=[replacements.REPLACEMENTS])
def tree_without_an_edge(at: Moment) -> Quiz | None:
    if at.step.event is not replacements.LOSE:
        return None
    lost, tree = at.step.facts["lost"], at.step.facts["guide"]
    ways = sorted((way for way in tree.values() if 0 < way.hops <= 5), key=lambda way: -way.hops)
    whole = next((way for way in ways if lost.arcs[0] not in way.arcs), None)
    broken = [way for way in reversed(ways) if lost.arcs[0] in way.arcs][:2]
    if not (whole and broken):
        return None
    prompt = at.say("{lost:first} is taken away. From which vertex is the tree's path still sure to be the shortest?")
    choices = [*at.offer("From {r:from}: {r}", [whole, *broken]), Choice("From none: it takes a new tree", "none")]
    why = at.say("{whole} does not use {lost:first}, and losing an edge makes no path lighter.", whole=whole)
    given, drawn = at.say("The tree leads into {y:v}."), {"shortest": at.step.facts["shortest"]}
    return Quiz(prompt, given, choices, why, drawn=drawn, scenery=at.keep("x", "y", "lost"))


@asks("verdict", Kind.EXTRACT, within=[replacements.WAY_ROUND])
def end_of_the_way_round(at: Moment) -> Quiz | None:
    way, is_clear = at.step.facts["guide"][at.step.facts["v"]], at.step.event is replacements.CLEAR
    choices = outcomes(
        "stop" if is_clear else "expand",
        stop="The search ends: the tree's path completes the detour",
        expand="The search goes on: the tree's path is of no use",
        drop=at.say("It is dropped, since it has not reached {y:v}") if way.hops else "",
    )
    prompt = at.say("{path} is the first path to {v:v} that comes out of H. What happens?")
    given = at.say("{lost:first} is lost, and the tree's path from {v:v} is {way}.", way=way)
    why = at.say("{way} does not use {lost:first}." if is_clear else "{way} uses {lost:first}.", way=way)
    return Quiz(prompt, given, choices, why, at.step.facts["path"], {"tree": way}, at.keep("x", "y"))
