"""Lemma 2.2, first half: Compute-APSiSP never checks for loops, since a path with one always loses."""

from collections.abc import Iterator
from functools import partial

from ksisp_core.algorithms.dijkstra import dijkstra
from ksisp_core.analysis.proofs.assertions import Before, Best, Compares, InQ, Joined, Repeats
from ksisp_core.analysis.proofs.listening import runs_of_apsisp
from ksisp_core.analysis.proofs.proof import Claim, Instance, PathRow, Proof, Wanted, claim, ranked_rows
from ksisp_core.graph import Network, Route
from ksisp_core.tracing import Call, EventKind, format_route


def _instances(call: Call, graph: Network, wanted: Wanted) -> Iterator[Instance]:
    for k, heard in runs_of_apsisp(call, graph, wanted).items():
        for event, told in heard:
            if event.kind == EventKind.REFUSE and graph.repeated_vertex(looped := told["path"]) is not None:
                facts = {"x": looped.start, "y": looped.end, "k": k, "looped": looped}
                claims = partial(_claims, graph, looped, told["held"])
                title = f"{format_route(graph, looped)}, for k = {k}"
                yield Instance(title, claims, facts, (wanted.k, wanted.path) == (k, looped), -k)


def _claims(graph: Network, looped: Route, held: tuple[Route, ...]) -> Iterator[Claim]:
    """`held` is the pair's set P* when the path is extracted."""
    x, y, k, kept, last = looped.start, looped.end, len(held), held[:-1], held[-1]
    first, beyond = graph.part(looped, 0, 1), graph.part(looped, 1, looped.hops)
    place = graph.vertices_of(looped).index(x, 1)
    loop, shortcut = graph.part(looped, 0, place), graph.part(looped, place, looped.hops)
    other = dijkstra(Call(), graph.without(steps=[first]), x)[y]
    with_loop, without_loop = PathRow("pushed", looped, "refused"), PathRow("shortcut", shortcut, "formed", place)
    yield claim(
        "Compute-APSiSP pushes {looped} ({looped:w}), which visits {x:v} twice.",
        "It put {first:first} in front of a simple path, and never looked inside. Why is that safe?",
        "{first:w} + {beyond:w} = {looped:w}",
        rows=[with_loop, PathRow("from {first:to}", beyond, None, 1)],
        holds=[Joined((first, beyond), looped), Repeats(beyond, None), Repeats(looped, x)],
        first=first,
        beyond=beyond,
    )
    yield claim(
        "Cut out the loop {loop}. What is left, {shortcut} ({shortcut:w}), is simple, and ranks earlier.",
        "It leaves {x:v} by {shortcut:first}. That cannot be {looped:first}, or {looped:right} would repeat a vertex."
        "{shortcut:tie looped}",
        "{looped:w} − {loop:w} = {shortcut:w}",
        rows=[with_loop, PathRow("loop", loop), without_loop],
        holds=[Joined((loop, shortcut), looped), Repeats(shortcut, None), Before((shortcut, looped))],
        loop=loop,
        shortcut=shortcut,
    )
    yield claim(
        "The edge {looped:first} was tried only because "
        + (
            "the best path from {x:v} to {y:v} starts"
            if k == 2
            else "the {k:less} best paths from {x:v} to {y:v} start"
        )
        + " with it.",
        "For such a pair, Q{k:sub} ends with the best path that leaves by another edge. The shortcut is one.",
        rows=[*ranked_rows(kept, "ranked"), without_loop._replace(offset=0, role=None)],
        holds=[Best(x, y, k - 1, kept), *(Joined((first, graph.part(p, 1, p.hops)), p) for p in kept)],
    )
    yield claim(
        "So the {k:th} place in the pair's set P* starts out with {other} ({other:w}).",
        "It is the best by another edge, so it is "
        + ("the shortcut itself." if other == shortcut else "at least as good as the shortcut."),
        "{other:w} ≤ {shortcut:w}",
        rows=[*ranked_rows(kept), PathRow("{k:th} in Q", other, "extracted"), PathRow("shortcut", shortcut)],
        holds=[
            Best(x, y, 1, (other,), not_first=first),
            InQ(k, other, True),
            Compares(other.weight, "≤", shortcut.weight),
        ],
        other=other,
        shortcut=shortcut,
    )
    yield claim(
        "That place only improves, so the path with the loop meets {last} ({last:w}) there, and is refused.",
        "The same goes for any path with a loop, so P* only ever holds simple paths.{last:tie looped}",
        "{last:w} ≤ {shortcut:w} ≤ {looped:w}",
        rows=[
            PathRow("{k:th} in P*", last, "kept"),
            PathRow("shortcut", shortcut),
            with_loop._replace(label="refused"),
        ],
        holds=[Before((last, looped)), Compares(last.weight, "≤", shortcut.weight), Repeats(last, None)],
        last=last,
        shortcut=shortcut,
    )


LOOP_LOSES = Proof(
    "2.2",
    "path",
    _instances,
    "a pair for which Compute-APSiSP, with k = 2 or 3, forms a path with a loop",
    "two-paths",
    half="A path with a loop loses",
)
