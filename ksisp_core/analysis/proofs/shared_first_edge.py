"""Lemma 2.1: while a pair's best paths share their first edge, dropping it gives the next vertex's best paths."""

from collections.abc import Iterator
from functools import partial
from itertools import islice, takewhile

from ksisp_core.algorithms.dijkstra import dijkstra
from ksisp_core.algorithms.pair_by_pair import all_pairs_by_sidetracks
from ksisp_core.algorithms.sidetrack import sidetrack
from ksisp_core.analysis.proofs.assertions import Before, Best, Joined
from ksisp_core.analysis.proofs.proof import Claim, Instance, PathRow, Proof, Wanted, claim, ranked_rows
from ksisp_core.graph import Network, Route
from ksisp_core.tracing import Call

_MOST_PATHS = 4
_SEARCHED_FOR_A_RETURN = 40


def _instances(call: Call, graph: Network, wanted: Wanted) -> Iterator[Instance]:
    best = all_pairs_by_sidetracks(call, graph, _MOST_PATHS, graph.vertices, graph.vertices)
    for (x, y), paths in sorted(best.items()):
        first = graph.steps[paths[0].arcs[0]]
        if len(shared := _starting_with(first, paths)) > 1:
            title = f"{graph.names[x]} to {graph.names[y]}: {len(shared)} paths share an edge"
            facts = {"x": x, "y": y, "a": first.end, "first": first, "k": len(shared), "last": shared[-1]}
            is_wanted = wanted.path is not None and (wanted.path.start, wanted.path.end) == (x, y)
            interest = 3 * (len(shared) + min(len(graph.out_of(x)), 2)) - shared[-1].hops  # many paths, but short
            yield Instance(title, partial(_claims, graph, first, shared), facts, is_wanted, interest)


def _starting_with(edge: Route, paths: tuple[Route, ...]) -> tuple[Route, ...]:
    return tuple(takewhile(lambda path: path.arcs[:1] == edge.arcs, paths))


def _claims(graph: Network, first: Route, paths: tuple[Route, ...]) -> Iterator[Claim]:
    x, a, y, k = first.start, first.end, paths[0].end, len(paths)
    rests = tuple(graph.part(path, 1, path.hops) for path in paths)
    from_x, from_a = ranked_rows(paths, start="from {x:v}"), ranked_rows(rests, "ranked", "from {a:v}", offset=1)
    dropped = [Joined((first, rest), path) for rest, path in zip(rests, paths, strict=True)]
    yield claim(
        "The {k} best paths from {x:v} to {y:v} all start with the edge {first:first}.",
        "They weigh {best:each w}. The lemma says that what follows that edge is the best that {a:v} has.",
        rows=ranked_rows(paths, "ranked", "from {x:v}"),
        holds=[Best(x, y, k, paths), *dropped],
        best=paths,
    )
    yield claim(
        "Drop that edge. Each path loses {first:w}, which leaves {k} simple paths from {a:v} in the same order.",
        "It remains to show that no other path from {a:v} beats the last of them. It avoids {x:v}, or it does not.",
        ",  ".join(f"{{best[{n}]:w}} − {{first:w}} = {{rests[{n}]:w}}" for n in range(k)),
        rows=from_x + from_a,
        holds=[*dropped, Before(rests)],
        best=paths,
        rests=rests,
    )
    yield _of_those_that_avoid(graph, first, paths[-1], rests)
    yield from _of_those_that_return(graph, first, paths[-1], rests[-1])
    yield claim(
        "So nothing beats them: they are the {k} best paths from {a:v} to {y:v}.",
        "Read backwards, the {k:th} path from {x:v} is {first:first} followed by the {k:th} from {a:v}. "
        "That is how Compute-APSiSP finds it.",
        "{first:w} + {rest:w} = {last:w}",
        rows=from_x + from_a,
        holds=[Best(a, y, k, rests), dropped[-1]],
        rest=rests[-1],
    )


def _last_rows(last: Route, rest: Route) -> list[PathRow]:
    return [PathRow("{k:th} from {x:v}", last), PathRow("its rest", rest, "kept", 1)]


def _of_those_that_avoid(graph: Network, first: Route, last: Route, rests: tuple[Route, ...]) -> Claim:
    x, a, y, k = first.start, first.end, last.end, len(rests)
    avoiding = tuple(islice(sidetrack(Call(), graph.without(vertices=[x]), a, y), k + 1))
    ranking, rows = Best(a, y, k + 1, avoiding, not_through=x), _last_rows(last, rests[-1])
    if len(avoiding) == k:
        return claim(
            "Does another path from {a:v} avoid {x:v}? In this graph none does.",
            "If one did, {first:first} in front would make it a simple path from {x:v}, ranked after the {k:th}.",
            rows=rows,
            holds=[ranking],
        )
    rival, longer = avoiding[k], first.then(avoiding[k])
    return claim(
        "The best other path from {a:v} that avoids {x:v} is {rival} ({rival:w}). It comes too late.",
        "With {first:first} in front it is a simple path from {x:v}, and not among the {k} best.{longer:tie last}",
        "{first:w} + {rival:w} ≥ {last:w},  so  {rival:w} ≥ {rest:w}",
        rows=[*rows, PathRow("rival", rival, "extracted", 1), PathRow("with the edge", longer)],
        holds=[ranking, Joined((first, rival), longer), Before((last, longer)), Before((rests[-1], rival))],
        rival=rival,
        longer=longer,
        rest=rests[-1],
    )


def _of_those_that_return(graph: Network, first: Route, last: Route, rest: Route) -> Iterator[Claim]:
    x, a, y, rows = first.start, first.end, last.end, _last_rows(last, rest)
    other = dijkstra(Call(), graph.without(steps=[first]), x).get(y)
    ranking = Best(x, y, 1, (other,) if other else (), not_first=first)
    question = "Could a path from {a:v} come back through {x:v}? It would have to leave {x:v} by another edge"
    if other is None:
        detail = "No simple path from {x:v} to {y:v} starts with any edge but {first:first}."
        yield claim(question + ", and none will do.", detail, rows=rows, holds=[ranking], v=x)
        return
    yield claim(
        question + ".",
        "The best such way is {other} ({other:w}), which is not among the {k} best. So that part alone comes too late.",
        "{other:w} ≥ {last:w} ≥ {rest:w}",
        rows=[*rows, PathRow("other edge", other, "extracted")],
        holds=[ranking, Before((rest, last, other))],
        other=other,
        rest=rest,
    )
    searched = islice(sidetrack(Call(), graph, a, y), _SEARCHED_FOR_A_RETURN)
    if rival := next((path for path in searched if x in graph.vertices_of(path)), None):
        place = graph.vertices_of(rival).index(x)
        back, beyond = graph.part(rival, 0, place), graph.part(rival, place, rival.hops)
        yield claim(
            "Here is one that does come back: {rival} ({rival:w}).",
            "It pays {back:w} to reach {x:v}, and {beyond:w} from there, so it does not beat {rest} ({rest:w}).",
            "{back:w} + {beyond:w} = {rival:w} ≥ {rest:w}",
            rows=[
                rows[1]._replace(offset=0),
                PathRow("rival", rival, "refused"),
                PathRow("from {x:v}", beyond, None, place),
            ],
            holds=[Joined((back, beyond), rival), Before((rest, beyond, rival))],
            rival=rival,
            back=back,
            beyond=beyond,
            rest=rest,
            v=x,
        )


SHARED_FIRST_EDGE = Proof(
    "2.1", "pair", _instances, "a pair whose two best paths start with the same edge", "two-paths"
)
