"""Why not another path? The weight and the rank of any route."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import cast

from ksisp_core.analysis.why.among_alternatives import among_alternatives
from ksisp_core.analysis.why.among_disjoint import among_disjoint
from ksisp_core.analysis.why.among_replacements import among_replacements
from ksisp_core.analysis.why.typed_route import follow
from ksisp_core.graph import Graph, Network, Route, Weight, details_of, network_of, unscale
from ksisp_core.problems import PAIRS, PATHS, Answers, Arguments, Problem, Vertex, VertexSet, call_with
from ksisp_core.solving import (
    Outcome,
    PairAnswers,
    PairResults,
    Path,
    Question,
    Replacements,
    plan,
    route_in_graph,
    run_untraced,
    solve,
)
from ksisp_core.support import Progress, ordinal
from ksisp_core.tracing import Call, WorkCounters, fill_template

DEFAULT_LIMIT = 10_000
_MOST_EDGES_OF_WALKS = 1_000_000  # that are read in search of one, since walks can grow longer without end
_GROWTH = 32  # of k, from one search for the route to the next
_SELECTIONS = {"replacements": among_replacements, "disjoint": among_disjoint, "alternatives": among_alternatives}
"""The problems whose paths are not the first of their pair. Each says why a path is one of them, or not."""
_PREPOSITIONS = {"start": "from", "end": "to"}


@dataclass(frozen=True)
class Verdict:
    route: Route
    """As far as the graph has edges for it."""
    weight: Weight | None
    """None if an edge is missing."""
    rank: int | None
    sentence: str
    details: tuple[str, ...] = ()
    simple: bool = False
    """Whether it is what the problem ranks. If so and it has no rank, it is beyond the limit."""
    last_kept: Route | None = None
    """The k-th, if the route comes after it."""

    @property
    def reason(self) -> str:
        return " ".join((self.sentence, *self.details))


def explain(
    graph: Graph,
    question: Question,
    typed: str,
    limit: int = DEFAULT_LIMIT,
    progress: Progress | None = None,
    outcome: Outcome | None = None,
) -> Verdict:
    """The question's problem says what the route is ranked among, and its k what it is compared with.

    With the question's `outcome`, ties that may fall either way fall as they did there.
    """
    network, problem, cycles = network_of(graph), question.problem, question.problem.noun == "cycle"
    route, gap, notes = follow(graph, typed)
    if gap:
        return Verdict(route, None, None, gap)
    weight, it = unscale(route.weight, network.places), fill_template("{r} ({r:w})", network, {"r": route})
    if flaw := _why_not_simple(graph, problem, route):
        return Verdict(route, weight, None, f"{it} {flaw}.", notes)
    details = _outside_the_question(graph, question, route)
    if question.pairs is not None:  # the route is ranked within its own pair
        question, outcome = question.with_arguments(pairs=None, **vertices_taken_from(route, graph, problem)), None
    ranking = _ranking_of(graph, question, route)
    arguments, answers = ranking.resolve(graph), cast(Answers, ranking.problem.answers)

    def objection_to(one: Route) -> str:
        return call_with(arguments, answers.objection, network, one) or arguments["limits"].objection(one, weight)

    if not (cycles or ranking.problem.single_vertices or network.directed):
        turned = network.follow(route.end, network.edges_of(route)[::-1])
        if not objection_to(turned) and (objection_to(route) or route.start > route.end):
            notes += (
                f"An undirected path is ranked once, from its {'source' if objection_to(route) else 'lesser end'}.",
            )
            route = turned
    if objection := objection_to(route):
        return Verdict(route, weight, None, f"{it} {objection}.", notes)
    if outcome is None and problem.shape == "one":  # it may break ties in another way than its ranking
        outcome = run_untraced(plan(graph, question), progress)
    k, among = question.k, fill_template(answers.words, network, arguments) + _narrowing(ranking, arguments)
    limit = max(limit, k or 0)
    wanted, rank, last_kept, place = _identity(network.edges_of(route), cycles), None, None, 0
    read = 0
    for place, path in enumerate(_ranked(graph, ranking, _answered(outcome, ranking), limit, progress), 1):
        if path.weight == weight and _identity(path.edges, cycles) == wanted:
            rank = place
            break
        if place == k:
            last_kept = route_in_graph(path).route
        if problem.noun == "walk" and (read := read + len(path.edges)) > _MOST_EDGES_OF_WALKS and place >= (k or 0):
            limit = place
            break
    if rank is None and place < limit:
        return Verdict(route, weight, None, f"{it} is not among {among}.", notes)
    standing = f"is the {ordinal(rank)} of" if rank else f"is beyond rank {limit:,} among"
    if standing_in_it := _SELECTIONS.get(problem.name):
        last_kept = None
        details = details or [standing_in_it(outcome or run_untraced(plan(graph, question), progress), route)]
    elif k and last_kept:
        details.insert(0, _behind(network, route, last_kept, k, problem.noun))
    elif k and not details:
        details.append("So it is in the answer" + (f" for k = {k}." if problem.takes_k else "."))
    return Verdict(route, weight, rank, f"{it} {standing} {among}.", (*details, *notes), True, last_kept)


def vertices_taken_from(route: Route, graph: Graph, problem: Problem) -> dict[str, Hashable]:
    """For each vertex that the problem asks for, the one that the route has in that role."""
    asked = problem.single_vertices
    return {each.name: graph.vertices[route.end if each.role == "end" else route.start] for each in asked}


def _why_not_simple(graph: Graph, problem: Problem, route: Route) -> str:
    """Empty if the route is a simple path, a cycle or a walk, whichever the problem is about."""
    network = network_of(graph)
    names, closed = network.names, route.hops > 0 and route.start == route.end
    if problem.noun == "walk":
        return _crossed_zone(graph, problem, route)
    twice = network.repeated_vertex(route._replace(arcs=route.arcs[:-1]) if closed else route)
    if twice is not None:
        return f"visits {names[twice]} twice, so it is no simple {problem.noun}"
    if closed and len(set(network.edges_of(route))) < route.hops:
        return f"goes there and back on one edge and visits {names[route.start]} twice, so it is no path and no cycle"
    if problem.noun == "cycle":
        return "" if closed else f"does not come back to {names[route.start]}, so it is no cycle"
    if closed:
        return f"visits {names[route.start]} twice, so it is a cycle and no simple path"
    return _crossed_zone(graph, problem, route)


def _crossed_zone(graph: Graph, problem: Problem, route: Route) -> str:
    network, zones = network_of(graph), details_of(graph).zones if problem.honours_zones else ()
    zone = next((v for v in network.vertices_of(route)[1:-1] if graph.vertices[v] in zones), None)
    return (
        "" if zone is None else f"crosses the zone {network.names[zone]}, where a {problem.noun} may only start or end"
    )


def _ranking_of(graph: Graph, question: Question, route: Route) -> Question:
    """The ranking in which the route competes: between its own ends, and under the question's other arguments."""
    problem = PATHS if question.problem.name in _SELECTIONS else question.problem.ranking
    own = question.problem.parameters
    kept = {each.name: question[each] for each in own if not (isinstance(each, Vertex) and each.role != "through")}
    return Question(problem, None, {**vertices_taken_from(route, graph, problem), **kept, "k": 1})


def _narrowing(ranking: Question, arguments: Arguments) -> str:
    """Words to follow the name of a ranking, such as ` from the sources with at most 4 edges`."""
    sets = [each for each in ranking.parameters if isinstance(each, VertexSet) and ranking[each] is not None]
    return "".join(f" {_PREPOSITIONS[each.role]} the {each.name}" for each in sets) + arguments["limits"].words


def _outside_the_question(graph: Graph, question: Question, route: Route) -> list[str]:
    """Says so if the question is about other pairs than the route's."""
    if question.pairs is not None:
        listed = PAIRS.resolve(question.pairs, graph)
        is_listed = listed is not None and (route.start, route.end) in listed.distinct
        return [] if is_listed else ["But the list does not hold this pair."]
    names, ends = network_of(graph).names, {"start": route.start, "end": route.end}
    given = [each for each in question.problem.parameters if question[each] is not None]
    asked = {
        each: each.resolve(question[each], graph) for each in given if isinstance(each, Vertex) and each.role in ends
    }
    if any(vertex != ends[each.role] for each, vertex in asked.items()):
        pair = " ".join(f"{_PREPOSITIONS[each.role]} {names[vertex]}" for each, vertex in asked.items())
        return [f"But the question is about the {question.problem.noun}s {pair}."]
    for each in given:
        if (
            isinstance(each, VertexSet)
            and each.only_narrows
            and each.role in ends
            and ends[each.role] not in each.resolve(question[each], graph)
        ):
            return [f"But the question leaves out the paths {_PREPOSITIONS[each.role]} {names[ends[each.role]]}."]
    return []


def _identity(edges: Sequence[int], cycle: bool) -> object:
    """A cycle is the same from any of its vertices, and in either direction."""
    return frozenset(edges) if cycle else tuple(edges)


def _answered(outcome: Outcome | None, ranking: Question) -> Sequence[Path]:
    """The outcome's paths in this ranking. They come first, since its method may break ties in a way of its own."""
    if outcome is None or outcome.plan.problem.name in _SELECTIONS:
        return ()
    answer = outcome.answer
    assert not isinstance(answer, Replacements | PairAnswers)
    at = {each.role: ranking[each] for each in ranking.problem.single_vertices}
    if isinstance(answer, PairResults):
        asked = at["start"] in answer.sources and at["end"] in answer.targets
        return answer[at["start"], at["end"]] if asked else ()
    if isinstance(answer, dict):
        return answer[at["through"]]
    ends = [(place, at[role]) for place, role in ((0, "start"), (-1, "end")) if role in at]
    return [path for path in answer if all(path.vertices[place] == name for place, name in ends)]


def _ranked(
    graph: Graph, ranking: Question, kept: Sequence[Path], limit: int, progress: Progress | None
) -> Iterator[Path]:
    """`kept`, then the rest of the ranking. k grows in stages, so an early rank needs only a small search."""
    cycles = ranking.problem.noun == "cycle"
    seen, k = {_identity(path.edges, cycles) for path in kept}, 1
    given = len(kept)
    yield from kept
    while given < limit:
        k, place = min(limit, k * _GROWTH), 0
        paths = cast(Iterator[Path], solve(plan(graph, ranking.with_arguments(k=k)), Call(WorkCounters(progress))))
        for path in paths:
            place += 1
            if (identity := _identity(path.edges, cycles)) not in seen and given < limit:
                seen.add(identity)
                given += 1
                yield path
        if place < k:
            return


def _behind(network: Network, route: Route, kept: Route, k: int, noun: str) -> str:
    facts = {"kept": kept, "k": k, "gap": route.weight - kept.weight}
    if route.weight > kept.weight:
        return fill_template("It is {gap:w} heavier than the {k:th}, {kept} ({kept:w}).", network, facts)
    if (k == 1 or not network.directed) if noun == "cycle" else kept > route:
        why = "was found first"
    elif kept.hops < route.hops:
        why = "has fewer edges"
    elif noun == "walk":
        why = "has as many edges, and was found first"
    else:
        why = "comes first in the order of names and edges"
    return fill_template("It ties with the {k:th}, {kept} ({kept:w}), which ", network, facts) + f"{why}."
