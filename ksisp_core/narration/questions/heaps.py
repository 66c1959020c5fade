"""Which entry leaves a heap, and what becomes of a path that contends for a place."""

import heapq
from collections.abc import Sequence

from ksisp_core.graph import Route
from ksisp_core.narration import all_sisc, compute_apsisp, dijkstra, fast_exclude, min_cycle
from ksisp_core.narration.questions.form import Choice, Moment, Quiz, asks, outcomes
from ksisp_core.tracing import EventKind as Kind

_TIES = " A tie goes to the one with fewer edges."
_LOOKED_AT = 8


@asks("next", Kind.EXTRACT, Kind.OUTPUT)
def next_out(at: Moment) -> Quiz | None:
    path, own = at.step.facts.get("path"), [table for table, _ in at.step.frame.structures]
    table = next((table for table in own if table.view == "heap" or table is all_sisc.ARRAY), None)
    if table is None:
        return None
    keys, place = at.tables[table], "H"
    if table is all_sisc.ARRAY:
        keys, place = {entry.route: entry.route for entry in keys.values()}, "A"
    if path is None or path not in keys:  # such as the output of a path that an earlier step took out
        return None
    # A rival that only the order of the vertices beats would test the alphabet, and not the algorithm.
    by_bound = any(key[0] != route.weight for route, key in keys.items())
    size = 1 if by_bound else 2
    behind = heapq.nsmallest(_LOOKED_AT, (r for r in keys if keys[r][:size] > keys[path][:size]), key=keys.__getitem__)
    if not behind:
        return None
    nearest, *others = behind
    rivals = [nearest, *sorted(others, key=lambda route: route.weight if by_bound else route.hops)[:2]]
    words = "{r}: weight {r:w}, bound {bound:w}" if by_bound else "{r}: weight {r:w}, {r.hops:#edge}"
    choices = [Choice(at.say(words, r=route, bound=keys[route][0]), route) for route in (path, *rivals)]
    given = f"{place} holds {len(keys):,}" + (", these among them." if len(keys) > len(choices) else " in all.")
    if by_bound:
        case, given = "bound", given + " A bound is a path's weight plus the tree's distance from its end."
        why = "{path} has the least bound, {least:w}, against {bounds:each w}. The weight so far does not decide."
    elif nearest.weight == path.weight:
        case, given = "tie", given + _TIES
        why = "{path} and {nearest} both weigh {path:w}.{path:tie nearest}"
    else:
        case, why = "lightest", "{path} weighs {path:w}, against {rivals:each w}. Only a tie is decided by the edges."
    why = at.say(why, least=keys[path][0], bounds=[keys[r][0] for r in rivals], rivals=rivals, nearest=nearest)
    return Quiz(f"Which comes out of {place} next?", given, choices, why, hides=table, case=case, reads_routes=False)


@asks("verdict", Kind.ADD, Kind.REPLACE, Kind.REFUSE, within=[compute_apsisp.COMPUTE_APSISP])
def place_in_a_pair(at: Moment) -> Quiz | None:
    path, k = at.step.facts["path"], at.step.facts["k"]
    held = at.tables[compute_apsisp.BEST][path.start, path.end]
    return _contest(at, "{path} ({path:w}) has come out of H.", "P*({path:from}, {path:to})", held, k)


@asks("verdict", Kind.ADD, Kind.REPLACE, Kind.REFUSE, within=[min_cycle.MIN_CYCLE])
def lightest_cycle(at: Moment) -> Quiz | None:
    held = list(at.tables[min_cycle.LIGHTEST].values())
    return _contest(at, "The search from {v:v} closes the cycle {path} ({path:w}).", "“Lightest so far”", held, 1)


@asks("verdict", Kind.PUSH, Kind.IMPROVE, within=[dijkstra.DIJKSTRA, dijkstra.DIJKSTRA_INTO, fast_exclude.FAST_EXCLUDE])
def relaxed_edge(at: Moment) -> Quiz | None:
    if "old" not in at.step.facts:
        return None
    place = "tree({path:from})" if at.step.frame.procedure is dijkstra.DIJKSTRA_INTO else "best({path:to})"
    held = [old] if (old := at.step.facts["old"]) else []
    return _contest(at, "One more edge gives {path} ({path:w}).", place, held, 1)


def _contest(at: Moment, news: str, place: str, held: Sequence[Route], room: int) -> Quiz | None:
    """For a place that keeps the `room` best routes."""
    path, last = at.step.facts["path"], held[-1] if held else None
    tied = last is not None and len(held) == room and last.weight == path.weight
    if last and tied and last.hops == path.hops:
        return None
    right = {Kind.REPLACE: "replace", Kind.IMPROVE: "replace", Kind.REFUSE: "refuse"}.get(at.step.event.kind, "add")
    rival = "the one that is there" if room == 1 else at.say("the {n:th} path", n=len(held))
    repeats = path.start != path.end and at.step.network.repeated_vertex(path) is not None
    choices = outcomes(
        right,
        add="It is added, since there is room for it",
        replace=f"It beats {rival}, and takes its place" if held else "",
        refuse=f"It does not beat {rival}, and is dropped" if held else "It is dropped, since it has nothing to beat",
        test=at.say("It is dropped by a test, for visiting {path:twice} twice") if repeats else "",
    )
    given = place + " has room for {room}, and holds "
    given += "none" if not held else "{last} ({last:w})" if len(held) == 1 else "{n}, the last being {last} ({last:w})"
    why = {
        "add": place + " held {n} of {room}, so there was nothing to beat.",
        "replace": place + " was full, and {path:w} beats the {last:w} of {last}.{path:tie last}",
        "refuse": place + " was full, and {path:w} does not beat the {last:w} of {last}.{path:tie last}",
    }[right] + " Nothing tests for repeats: such a path always loses." * repeats
    given, why = (at.say(text, room=room, n=len(held), last=last) for text in (given + "." + _TIES * tied, why))
    drawn = {"held" if room == 1 else at.say("{n:th}", n=len(held)): last} if last else {}
    case = "repeats" if repeats else "tie" if tied else ""
    return Quiz(at.say(news + " What happens to it?"), given, choices, why, path, drawn, case=case, reads_routes=tied)


@asks("choice", Kind.OUTPUT, within=[all_sisc.ALL_SISC])
def resumed_search(at: Moment) -> Quiz | None:
    cycle = at.step.facts["path"]
    if cycle.hops < 2:
        return None
    choices = outcomes(
        "least",
        least=at.say("That of {v:v}, its least vertex"),
        second=at.say("That of {path:second}, which follows {v:v} on it"),
        each=at.say("That of each of its {path.hops} vertices"),
        none="None, since A is filled only once",
    )
    prompt = at.say("{path} ({path:w}) is about to be output. Which search then resumes?")
    why = at.say("A cycle belongs to its least vertex alone, so only A[{v:v}] becomes empty.")
    return Quiz(prompt, "Each vertex has a search that was put aside.", choices, why, cycle, hides=all_sisc.ARRAY)
