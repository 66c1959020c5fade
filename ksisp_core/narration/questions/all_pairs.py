"""Shortest-path trees, the sets Q, and the extensions of Compute-APSiSP."""

import heapq
from collections.abc import Iterator, Mapping

from ksisp_core.graph import Network, Route
from ksisp_core.narration import apsisp, cycles_through, pair_by_pair
from ksisp_core.narration.compute_apsisp import BEST, COMPUTE_APSISP, EXTENSIONS
from ksisp_core.narration.questions.form import Choice, Moment, Quiz, asks, by_rank
from ksisp_core.tracing import EventKind as Kind

_MOST_LISTED = 3
_UNKNOWN = Choice("It takes another search to tell", "unknown")


@asks("inference", Kind.TREE)
def part_of_a_shortest_path(at: Moment) -> Quiz | None:
    network, tree = at.step.network, at.step.facts.get("tree", {})
    ends = heapq.nlargest(8, (v for v in tree if 2 <= tree[v].hops <= 5), key=lambda v: tree[v].hops)
    if not ends:
        return None

    def heavier_ways(v: int) -> list[Route]:
        if tree[v].end == v:
            ways = [tree[edge.start].then(edge) for edge in network.into(v) if edge.start in tree]
        else:
            ways = [edge.then(tree[edge.end]) for edge in network.out_of(v) if edge.end in tree]
        return sorted(way for way in ways if way.weight > tree[v].weight and _is_simple(network, way))[:2]

    inner = [(tree[end], v) for end in ends for v in network.vertices_of(tree[end])[1:-1]]
    whole, v = max(inner, key=lambda pair: len(heavier_ways(pair[1])))
    prompt = "Dijkstra finds {whole} as a shortest path. Which must be one from {part:from} to {part:to}?"
    why = "{part} is a part of {whole}. A lighter way could take its place there, and make the whole lighter."
    prompt, why = (at.say(text, whole=whole, part=tree[v]) for text in (prompt, why))
    choices = [*at.offer("{r}", [tree[v], *heavier_ways(v)]), _UNKNOWN]
    return Quiz(prompt, "No weights are needed.", choices, why, whole)


@asks("choice", Kind.DETOUR, within=[apsisp.TWO_APSISP])
def second_path_of_q(at: Moment) -> Quiz | None:
    if "first" not in at.step.facts:
        return None
    path, first = at.step.facts["path"], at.step.facts["first"]
    others = sorted(set(_joining(at.step.network, at.step.facts["T"], first)))
    alike = [other for other in others if other.arcs[0] == first.arcs[0]][:1]
    heavier = [other for other in others if other.arcs[0] != first.arcs[0] and other.weight > path.weight][:2]
    if not alike:
        return None
    prompt = at.say("The 1st path of Q₂({path:from}, {path:to}) is {first}. Which of these becomes the 2nd?")
    why = "{path} ({path:w}) is the lightest that does not begin with {first:first}. {other} ({other:w}) does begin so."
    choices = at.offer("{r} ({r:w})", [path, *alike, *heavier])
    case = "lighter" if alike[0] < path else "heavier"
    given = at.say("fast-exclude has cut the edges of the tree that leave {path:from}.")
    return Quiz(prompt, given, choices, at.say(why, other=alike[0]), drawn={"1st": first}, case=case)


@asks("choice", Kind.DETOUR, within=[apsisp.APSISP])
def last_path_of_q(at: Moment) -> Quiz | None:
    path, kept = at.step.facts["path"], at.step.facts["kept"]
    offers = [each.edge.then(each.paths[each.used]) for each in at.step.facts["onward"] if each.used < len(each.paths)]
    heavier = sorted(offer for offer in offers if offer.weight > path.weight)[:2]
    if not heavier or not 0 < len(kept) <= _MOST_LISTED:
        return None
    prompt = at.say("Which of these joins Q{k:sub}({path:from}, {path:to})?")
    why = at.say("{path} ({path:w}) is the lightest that is not in the set yet. {last} is in it.", last=kept[-1])
    choices = at.offer("{r} ({r:w})", [path, kept[-1], *heavier])
    return Quiz(prompt, at.say("So far it holds {kept:each}."), choices, why, scenery={"x": path.start, "y": path.end})


@asks("choice", Kind.PUSH, within=[COMPUTE_APSISP])
def first_candidate(at: Moment) -> Quiz | None:
    if "kept" not in at.step.facts:
        return None
    path, best = at.step.facts["path"], at.tables[BEST]
    edge = at.step.network.part(path, 0, 1)
    onward = best[edge.end, path.end]
    if len(onward) > _MOST_LISTED:
        return None
    routes = dict.fromkeys([path, *map(edge.then, onward), best[path.start, path.end][-1], onward[-1]])
    prompt = at.say(f"From {{path:from}} to {{path:to}}, the {_best(at)} with {{path:first}}. What is pushed onto H?")
    given = at.say("Q{k:sub}({path:second}, {path:to}) holds {onward:each}, in that order.", onward=onward)
    why = "The candidate is {path:first} followed by the last path of Q{k:sub}({path:second}, {path:to}), {path:right}."
    choices, drawn = at.offer("{r}", list(routes)), {"1st": at.step.facts["kept"][0]}
    return Quiz(prompt, given, choices, at.say(why), drawn=drawn, scenery={"x": path.start, "y": path.end})


@asks("choice", Kind.PUSH, within=[COMPUTE_APSISP])
def edge_in_front(at: Moment) -> Quiz | None:
    if "parent" not in at.step.facts:
        return None
    network, parent, k, best = at.step.network, at.step.facts["parent"], at.step.facts["k"], at.tables[BEST]
    edge, waiting = network.part(at.step.facts["path"], 0, 1), at.tables[EXTENSIONS][parent.start, parent.end]
    tails = {parent.start, *(each.start for each in waiting)}
    others = (e for e in network.into(parent.start) if e.start not in tails and (e.start, parent.end) in best)
    other = next(others, None)
    if other is None or edge != waiting[0] or k > _MOST_LISTED:
        return None
    edges = sorted([edge, other], key=lambda each: each.start)
    known = [way for each in edges for way in best[each.start, parent.end][: k - 1]]
    prompt = at.say("{parent} is the new {k:th} path. Which of {edges:each first} is put in front of it?", edges=edges)
    given = ("The" if k == 2 else "The {k:less}") + " best paths from their tails to {parent:to} are {known:each}."
    why = f"From {{path:from}} to {{path:to}}, the {_best(at)} with {{path:first}}. That is not so for {{other:first}}."
    choices = [*at.offer("Only {r:first}", [edge, other]), Choice("Both", "both"), Choice("Neither", "neither")]
    return Quiz(prompt, at.say(given, known=known), choices, at.say(why, other=other), parent, hides=EXTENSIONS)


_RANKINGS = pair_by_pair.BY_YEN, pair_by_pair.BY_SIDETRACKS, pair_by_pair.WITHIN_LIMITS, cycles_through.PER_VERTEX


@asks("inference", Kind.RETURN, within=_RANKINGS)
def without_an_edge(at: Moment) -> Quiz | None:
    """What a ranking proves. It is not asked where the ranking leaves the answer open."""
    network, routes = at.step.network, at.step.facts["paths"]
    if not 0 < len(routes) <= _MOST_LISTED:
        return None
    is_complete, edges = len(routes) < at.step.facts["k"], [set(network.edges_of(route)) for route in routes]
    arcs = list(dict.fromkeys(arc for route in routes for arc in route.arcs))
    turn = at.step.number % len(arcs)
    for lost in (network.steps[arc] for arc in arcs[turn:] + arcs[:turn]):
        spared = [place for place, own in enumerate(edges) if own.isdisjoint(network.edges_of(lost))]
        if spared or is_complete:
            break
    else:
        return None
    ranks = [Choice(at.say("The {n:th}", n=place + 1), route) for place, route in enumerate(routes)]
    none = Choice("There is none", "none")
    right = ranks[spared[0]] if spared else none
    # A later route that weighs the same and is spared too would be as good an answer.
    as_good = [ranks[place] for place in spared if routes[place].weight == routes[spared[0]].weight]
    wrong = [choice for choice in (*ranks, _UNKNOWN, none) if choice is not right and choice not in as_good]
    sought = "cycle through {v:v}" if "v" in at.step.facts else "path from {x:v} to {y:v}"
    prompt = at.say(f"Which is the best {sought}{{within}} that does without {{lost:first}}?", lost=lost)
    given = at.say("Asked for {k}, the search finds {paths:each}" + ", in that order" * (len(routes) > 1) + ".")
    why = "{r} is the first of them without {lost:first}, and no route that is not listed is lighter."
    if not spared:
        why = "The search found fewer than {k}, so there are no others, and {lost:first} is on all that it found."
    why, drawn = at.say(why, lost=lost, r=right.value), by_rank(routes)
    return Quiz(prompt, given, [right, *wrong], why, drawn=drawn, scenery=at.keep("x", "y", "v"), case=right.text)


def _best(at: Moment) -> str:
    return "best path begins" if at.step.facts["k"] == 2 else "{k:less} best paths all begin"


def _is_simple(network: Network, route: Route) -> bool:
    return network.repeated_vertex(route) is None


def _joining(network: Network, tree: Mapping[int, Route], path: Route) -> Iterator[Route]:
    """The other simple paths that follow the tree, take one edge onto this path, and stay on it."""
    for place, v in enumerate(network.vertices_of(path)[1:], 1):
        for edge in network.into(v):
            if edge.start in tree and edge.arcs[0] != path.arcs[place - 1]:
                other = tree[edge.start].then(edge).then(network.part(path, place, path.hops))
                if _is_simple(network, other):
                    yield other
