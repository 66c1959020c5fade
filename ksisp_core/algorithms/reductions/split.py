"""Splitting a vertex into an entry and an exit, and with it k-SiSC ≤ k-SiSP."""

from collections.abc import Collection, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from ksisp_core.algorithms.cycles import cycles_by_first_edge
from ksisp_core.algorithms.pruned import within
from ksisp_core.algorithms.reductions import placing
from ksisp_core.algorithms.reductions.acts import reduce
from ksisp_core.algorithms.reductions.builder import Builder, Construction, carried_back
from ksisp_core.algorithms.yen import yen
from ksisp_core.graph import NO_LIMITS, Limits, Network, Points, Route
from ksisp_core.narration.reductions import split as story
from ksisp_core.tracing import Call

HALVES_APART = 0.4
"""Of the gap between neighbouring vertices."""


class Halves(NamedTuple):
    """Each vertex's entry and exit. They are the same where it is not split."""

    entry: dict[int, int]
    exit: dict[int, int]


def add_halves(builder: Builder, split: Collection[int]) -> Halves:
    """The two halves rank side by side, so paths keep their order."""
    halves = Halves({}, {})
    for v in builder.parent.vertices:
        name = builder.parent.names[v]
        halves.entry[v] = builder.vertex(f"{name}ᵢ" if v in split else name, v)
        halves.exit[v] = builder.vertex(f"{name}ₒ", v) if v in split else halves.entry[v]
    return halves


def place_halves(builder: Builder, halves: Halves, xy: Points) -> Points:
    """The two halves of a vertex lie side by side, where it was."""
    pairs = np.array([(entry, halves.exit[v]) for v, entry in halves.entry.items() if entry != halves.exit[v]], int)
    placed, gap = xy[builder.origins], placing.extent(builder.parent, xy).gap
    placing.pull_apart(placed, pairs.reshape(-1, 2), builder.copied_ends(), HALVES_APART * gap)
    return placed


def split_apart(graph: Network, split: Collection[int]) -> tuple[Construction, Halves]:
    """No edge joins the halves, so a path can start or end at such a vertex, but not cross it."""
    builder = Builder(graph)
    halves = add_halves(builder, split)
    untouched, leaving, entering = (list[int]() for _ in range(3))
    for u, v, weight, index in builder.parent_edges():
        for tail, head in [(u, v)] if graph.directed or u == v else [(u, v), (v, u)]:
            edge = builder.edge(halves.exit[tail], halves.entry[head], weight, index)
            (entering if head in split else leaving if tail in split else untouched).append(edge)
    whole = [halves.entry[v] for v in graph.vertices if v not in split]
    name = graph.names[min(split)]
    builder.gadget(story.COPY, whole, untouched, name=name)
    builder.gadget(story.EXIT, map(halves.exit.__getitem__, split), leaving, name=name, count=len(leaving))
    builder.gadget(story.ENTRY, map(halves.entry.__getitem__, split), entering, name=name, count=len(entering))
    return builder.finish(partial(place_halves, builder, halves), directed=True), halves


def split_all(builder: Builder) -> Halves:
    """Every vertex becomes an entry, an exit, and an edge from the one to the other."""
    graph = builder.parent
    halves = add_halves(builder, range(graph.n))
    for v in graph.vertices:
        link = builder.edge(halves.entry[v], halves.exit[v], builder.link)
        builder.backbone.append(link)
        event = story.HALVE_FIRST if v == 0 else story.HALVE
        builder.gadget(event, (halves.entry[v], halves.exit[v]), [link], name=graph.names[v])
    edges = [builder.edge(halves.exit[u], halves.entry[v], *rest) for u, v, *rest in builder.parent_edges()]
    builder.gadget(story.REJOIN, (), edges, count=len(edges))
    return halves


def build(graph: Network, vertex: int) -> Construction:
    built, halves = split_apart(graph, {vertex})
    return built._replace(
        source=halves.exit[vertex], target=halves.entry[vertex], constants={"name": graph.names[vertex]}
    )


def cycles_by_split(
    caller: Call, graph: Network, vertex: int, k: int | None, limits: Limits = NO_LIMITS
) -> Iterator[Route]:
    built, search = build(graph, vertex), within(limits.for_cycles_as_paths(), yen)
    return reduce(
        caller,
        story.CYCLES_TO_PATHS,
        graph,
        built,
        solve=lambda call: search(call.helper, built.network, built.source, built.target),
        decode=partial(carried_back, built.network),
        direct=lambda call: cycles_by_first_edge(call, graph, vertex, limits),
        k=k,
        lazy=True,
        limits=limits,
    )
