"""How the rankings of paths and walks form their candidates, and what they do with them."""

from ksisp_core.narration import all_sisp, best_first, eppstein, katoh, pruned, sidetrack, yen
from ksisp_core.narration.questions.form import Choice, Moment, Quiz, asks, outcomes
from ksisp_core.support import listed
from ksisp_core.tracing import EventKind as Kind

_REPEATS = "{path} visits {path:twice} twice"
_SIMPLE = "{path} visits no vertex twice"


@asks("verdict", Kind.PUSH, Kind.REFUSE, within=[all_sisp.ALL_SISP, best_first.BEST_FIRST])
def extension(at: Moment) -> Quiz | None:
    path, parent = at.step.facts["path"], at.step.facts["parent"]
    in_front = any(mark.new == "first" for mark in at.step.event.marks)
    edge = at.step.network.part(path, *((0, 1) if in_front else (parent.hops, path.hops)))
    pushed = at.step.event.kind == Kind.PUSH
    choices = outcomes(
        "push" if pushed else "refuse",
        push="It is simple, so it goes onto H",
        output="It is simple, so it is output at once",
        refuse="It is refused, since it visits a vertex twice",
        rival="It is refused, since its ends have a lighter path",
    )
    prompt = "The edge {edge:first} is put " + ("in front of" if in_front else "after") + " {parent}. What happens?"
    why = _SIMPLE + ". It waits on H, where others may be lighter." if pushed else _REPEATS + "."
    given = at.say("{parent} has just come out of H.")
    return Quiz(at.say(prompt, edge=edge), given, choices, at.say(why), edge, {"π": parent})


@asks("choice", Kind.PUSH, Kind.SKIP, within=[yen.YEN])
def hidden_from_the_spur(at: Moment) -> Quiz | None:
    if "place" not in at.step.facts:
        return None
    network, (parent, place, taken) = at.step.frame.network, at.keep("parent", "place", "taken").values()
    vertices = network.vertices_of(parent)
    if len(taken) > 3 or place > 3:
        return None
    # The right vertices and edges, and then too few or too many of either.
    ways = [(vertices[:place], taken), (vertices[:place], taken[-1:]), ([], taken)]
    ways += [([*vertices[:place], *vertices[place + 1 : -1][:1]], taken), (vertices[:place], ())]
    ways += [(vertices[:place], (*taken, network.steps[parent.arcs[-1]]))] * (place + 1 < parent.hops)
    named = ([*(network.names[v] for v in gone), *(at.say("edge {e:first}", e=e) for e in cut)] for gone, cut in ways)
    texts = dict.fromkeys(listed(names, most=8) or "Nothing" for names in named)
    sharing = [path for path in at.tables[yen.FOUND].values() if path.arcs[:place] == parent.arcs[:place]]
    earlier = [next(path for path in sharing if path.arcs[place] == edge.arcs[0]) for edge in taken[:-1]]
    prompt = at.say("Yen looks for a path that leaves {parent} at {v:v}. What is hidden from the search?")
    given = "It is the first output that goes this way to {v:v}."
    if earlier:
        given = "Output earlier, and the same as far as {v:v}: {earlier:each}."
    why = "{taken:each first} would lead to a path that is known already."
    why += " Going back to {before:any v} would make the path not simple." * bool(place)
    given, why = at.say(given, earlier=earlier), at.say(why, before=vertices[:place])
    choices, scenery = [Choice(text, text) for text in texts], at.keep("v") | {"graph": network}
    case = f"{min(place, 1)} {min(len(taken), 2)}"
    return Quiz(prompt, given, choices, why, drawn={"π": parent}, scenery=scenery, case=case)


@asks("verdict", Kind.EXTRACT, Kind.OUTPUT, within=[sidetrack.SIDETRACK, pruned.PRUNED, eppstein.EPPSTEIN])
def lightest_candidate(at: Moment) -> Quiz | None:
    path, output = at.step.facts["path"], at.step.event.kind == Kind.OUTPUT
    repeats = at.step.network.repeated_vertex(path) is not None
    choices = outcomes(
        "output" if output else "repair",
        output="It is output, with no search",
        check="It is output only after a search confirms its weight",
        repair="It visits a vertex twice, so a search repairs it",
        drop="It visits a vertex twice, so it is dropped with no search",
    )
    why = _SIMPLE + ", and nothing on H is lighter."
    if repeats:
        why = _REPEATS + (", which a walk may." if output else ", but a simple path may still begin as it does.")
    prompt = at.say("{path} ({path:w}) is the lightest on H. What happens to it?")
    walks = at.step.frame.procedure is eppstein.EPPSTEIN
    given = f"The run ranks {'walks' if walks else at.say('simple paths{within}')}."
    return Quiz(prompt, given, choices, at.say(why), path, case=f"{output} {repeats}")


@asks("verdict", Kind.PUSH, Kind.SKIP, within=[sidetrack.SIDETRACK, pruned.PRUNED])
def new_candidate(at: Moment) -> Quiz | None:
    facts = at.step.facts
    if "parent" not in facts or "path" not in facts:
        return None
    repeats, limits = at.step.network.repeated_vertex(facts["path"]) is not None, facts.get("limits")
    right = "prune" if at.step.event.kind == Kind.SKIP else "bound" if repeats else "push"
    has_limit = limits is not None and limits.max_weight is not None
    choices = outcomes(
        right,
        push="It goes onto H, as a simple path",
        bound="It goes onto H as a bound, since it is not simple",
        prune="It is pruned, since it is past the limit" if has_limit else "",
        repair="It is repaired at once, since it is not simple",
        output="It is output at once, as a simple path",
    )
    why = {
        "push": _SIMPLE + ". It waits on H, where others may be lighter.",
        "bound": _REPEATS + ". A search is put off until it is the lightest, which it may never be.",
        "prune": "Every path that begins with {prefix} weighs at least {path:w}.",
    }[right]
    start = "{prefix} and the best way on" if "prefix" in facts else "The sidetrack {edge:first} and the tree"
    prompt = at.say(start + " give {path} ({path:w}). What happens to it?")
    return Quiz(prompt, at.say("The run ranks simple paths{within}."), choices, at.say(why), facts["path"])


@asks("choice", Kind.PUSH, within=[eppstein.EPPSTEIN])
def added_sidetrack(at: Moment) -> Quiz | None:
    if at.step.event is not eppstein.ADD:
        return None
    facts = at.step.facts
    chosen, way = facts["chosen"].sidetrack, facts["base_tree"][facts["v"]]
    along = at.step.network.vertices_of(way)
    dearer = sorted(each for v in along for each in facts["sidetracks"][v] if each.extra > chosen.extra)
    elsewhere = min((each for v, own in facts["sidetracks"].items() if v not in along for each in own), default=None)
    offered = [chosen, *([elsewhere] if elsewhere else []), *dearer[:2]]
    choices = [Choice(at.say("{s.edge:first}, at +{s.extra:w}", s=each), each.edge) for each in offered]
    prompt = at.say("Which sidetrack is added to {parent}?")
    given = at.say("It ends by following the tree along {way}." if way.hops else "Its last sidetrack ends it.", way=way)
    why = at.say("Of those that start at {along:any v}, {s.edge:first} costs least.", along=along, s=chosen)
    case = "trap" if elsewhere and elsewhere.extra < chosen.extra else "plain"
    scenery = at.keep("base_tree", "sidetracks", "v")
    return Quiz(prompt, given, choices, why, drawn={"π": facts["parent"]}, scenery=scenery, case=case)


@asks("choice", Kind.NOTE, within=[katoh.SEARCH])
def crossing(at: Moment) -> Quiz | None:
    facts = at.step.facts
    outward, inward, found = facts["branches"], facts["beyond"], facts["crossings"][0]
    edges = (edge for u in outward for edge in at.step.network.out_of(u) if edge.end in inward)
    backward = [edge for edge in edges if outward[edge.start].place >= inward[edge.end].place]
    words = "{e:from} to {e:to}: leaves at {out:v}, rejoins at {back:v}"
    # One for each way to leave and rejoin, since the choices differ in nothing else that matters.
    unlike = {(outward[e.start].fork, inward[e.end].fork): e for e in (*backward, found)}
    ranked = sorted(unlike.items(), key=lambda item: (item[1] != found, item[0][0] == item[0][1]))
    choices = [Choice(at.say(words, e=edge, out=out, back=back), edge) for (out, back), edge in ranked]
    given = at.say("π is {followed}. S leaves π on its way to an edge, and T rejoins π on its way from there.")
    why = at.say(
        "A crossing skips a part of π, so it rejoins later than it left: {back:v} comes after {out:v}.",
        out=outward[found.start].fork,
        back=inward[found.end].fork,
    )
    scenery = at.keep("branches", "beyond", "followed")
    return Quiz("Which of these edges is a crossing?", given, choices, why, None, {"π": facts["followed"]}, scenery)
