"""Lemma 4.4: the ramps are priced so that the second path comes down at the vertex where it went up."""

from collections.abc import Iterator
from functools import partial
from itertools import islice, permutations
from typing import NamedTuple

from ksisp_core.algorithms.dijkstra import dijkstra
from ksisp_core.algorithms.reductions.builder import carried_back
from ksisp_core.algorithms.reductions.via_second_path import build
from ksisp_core.algorithms.yen import yen
from ksisp_core.analysis.proofs.assertions import (
    Assertion,
    Before,
    Best,
    Compares,
    LightestCycle,
    Repeats,
    Toll,
    TwoTrips,
)
from ksisp_core.analysis.proofs.proof import Claim, Instance, PathRow, Proof, Wanted, claim
from ksisp_core.graph import Network, Route
from ksisp_core.tracing import Call, Role, RouteInGraph


class _Trip(NamedTuple):
    """Along the spine, up at one vertex of G, the best way to another, down, and on along the spine."""

    start: int
    end: int
    up: Route
    inside: Route
    down: Route
    whole: Route

    @property
    def toll(self) -> int:
        return self.up.weight + self.down.weight

    def row(self, label: str, role: Role | None) -> PathRow:
        return PathRow(label, self.whole, role, part=self.up.then(self.inside).then(self.down))


def _trips(call: Call, graph: Network, other: Network, spine: Route) -> dict[tuple[int, int], _Trip]:
    stops = other.vertices_of(spine)
    ups = [next(edge for edge in other.out_of(stop) if edge.end not in stops) for stop in stops[:-1]]
    downs = [next(edge for edge in other.into(stop) if edge.start not in stops) for stop in stops[1:]]
    trips, split = {}, other.without(vertices=stops)
    for s, up in enumerate(ups):
        tree = dijkstra(call, split, up.end)
        for t, down in enumerate(downs):
            if inside := tree.get(down.start):
                whole = other.part(spine, 0, s).then(up).then(inside).then(down).then(other.part(spine, t + 1, graph.n))
                trips[s, t] = _Trip(s, t, up, inside, down, whole)
    return trips


def _instances(call: Call, graph: Network, wanted: Wanted) -> Iterator[Instance]:
    built = build(graph)
    other, big = built.network, built.constants["W"]
    spine, *second = islice(yen(call, other, built.source, built.target), 2)
    trips = _trips(call, graph, other, spine)
    if not (rounds := [trip for trip in trips.values() if trip.start == trip.end and [trip.whole] == second]):
        return
    facts = {**built.constants, "graph": other, "x": built.source, "y": built.target, "second": rounds[0]}
    facts |= {"big": graph.format_weight(big), "cycle": RouteInGraph(carried_back(other, second[0]), graph)}
    others = [trips[pair] for pair in permutations(graph.vertices, 2) if pair in trips]
    for trip in others:
        is_later = trip.end > trip.start
        contrast = [each for each in others if (each.end > each.start) != is_later][:1]
        title = f"Up at {graph.names[trip.start]}, down at {graph.names[trip.end]}"
        claims = partial(_claims, graph, other, spine, rounds[0], [trip, *contrast])
        is_wanted = trip.start == (wanted.path.start if wanted.path else wanted.vertex)
        yield Instance(title, claims, facts, is_wanted, is_later + (trip.start == rounds[0].start))


def _claims(graph: Network, other: Network, spine: Route, second: _Trip, rivals: list[_Trip]) -> Iterator[Claim]:
    toll, big, ends = second.toll, other.big_weight, (spine.start, spine.end)
    assert big is not None
    heaviest = max(edge.weight for edge in graph.steps)
    yield claim(
        "The shortest path from {x:v} to {y:v} is the spine, at 0. The second must take a ramp up and a ramp down.",
        "Ramps cost multiples of W = {big}. A simple path or cycle of G has {n} edges at most, so it weighs less.",
        "{n} · {heaviest:w} < {big} = W",
        rows=[PathRow("spine", spine, "kept")],
        holds=[Best(*ends, 1, (spine,)), Compares(graph.n * heaviest, "<", big), Toll(spine, 0)],
        heaviest=heaviest,
    )
    yield claim(
        "Up and down at the same vertex always costs {toll:w}. At {name}, that is {second.up:w} + {second.down:w}.",
        "Each later vertex is W cheaper to go up at, and W dearer to come down at. In between lies a cycle of G.",
        "{second.up:w} + {second.inside:w} + {second.down:w} = {second.whole:w} < {limit:w}",
        rows=[second.row("same vertex", "extracted")],
        holds=[Toll(second.whole, (graph.n + 1) * big), Compares(second.whole.weight, "<", toll + big)],
        name=graph.names[second.start],
        limit=toll + big,
    )
    for rival in rivals:
        yield _against(graph, other, second, rival, big)
    yield claim(
        "Leaving the spine twice is dearer still: two trips pay at least twice the toll.",
        "A trip can pay less only by going back, over a stretch of the spine that another has paid to skip.",
        "{toll:w} + {toll:w} = {twice:w} > {second.whole:w}",
        rows=[second.row("same vertex", "extracted")],
        holds=[TwoTrips(*ends, 2 * toll), Compares(second.whole.weight, "<", 2 * toll)],
        twice=2 * toll,
    )
    yield claim(
        "So the second path pays the toll once, and goes round the lightest cycle: {cycle} ({cycle:w}).",
        "Whoever finds second paths quickly can therefore find the lightest cycle as quickly.",
        "{second.whole:w} − {toll:w} = {cycle:w}",
        rows=[
            second.row("2nd path", "extracted"),
            PathRow("cycle of G", RouteInGraph(carried_back(other, second.whole), graph)),
        ],
        holds=[Best(*ends, 2, (spine, second.whole)), LightestCycle(second.whole.weight - toll)],
    )


def _against(graph: Network, other: Network, second: _Trip, rival: _Trip, big: int) -> Claim:
    apart, names = rival.end - rival.start, {"start": graph.names[rival.start], "end": graph.names[rival.end]}
    paid: list[Assertion] = [
        Toll(rival.whole, second.toll + apart * big),
        Compares(rival.toll, "=", second.toll + apart * big),
    ]
    if apart > 0:
        return claim(
            "Going up at {start} and down at {end}, {apart:#place} later, costs {rival.toll:w} in tolls alone.",
            "That is {extra:w} more. No saving inside G can make up for it, since the whole cycle weighs less than W.",
            "{rival.up:w} + {rival.down:w} = {rival.toll:w} > {second.whole:w}",
            rows=[second.row("same vertex", None), rival.row("down later", "refused")],
            holds=[*paid, Compares(second.whole.weight, "<", rival.toll), Before((second.whole, rival.whole))],
            rival=rival,
            apart=apart,
            extra=apart * big,
            **names,
        )
    return claim(
        "Coming down at {end}, {apart:#place} before {start}, would be cheaper. But that path is not simple.",
        "It lands on {rival.down:to}, where it has already been on its way along the spine.",
        "{rival.up:w} + {rival.down:w} = {rival.toll:w} < {toll:w}",
        rows=[second.row("same vertex", None), rival.row("down earlier", "refused")],
        holds=[*paid, Repeats(rival.whole, rival.down.end)],
        rival=rival,
        apart=-apart,
        **names,
    )


TOLLS = Proof(
    "4.4", "pair of ramps", _instances, "a cycle, and an edge between two vertices", "triangle", directed=True
)
