"""Undirected k-SiSC ≤ k-SiSP. Two edges at a vertex differ in some bit of their numbers; a copy of G tries each bit."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from ksisp_core.algorithms.cycles import cycles_by_first_edge
from ksisp_core.algorithms.pruned import within
from ksisp_core.algorithms.reductions import placing
from ksisp_core.algorithms.reductions.acts import reduce
from ksisp_core.algorithms.reductions.builder import Builder, Construction, carried_back, link_weight
from ksisp_core.algorithms.yen import yen
from ksisp_core.graph import NO_LIMITS, Limits, Network, Points, Route
from ksisp_core.narration.reductions import bits as story
from ksisp_core.support import subscript
from ksisp_core.tracing import Call

_GUTTER = 0.15  # between copies, as a share of the width of them all


def build(graph: Network, vertex: int) -> Construction:
    builder, x = Builder(graph), vertex
    name, edges = graph.names[x], builder.parent_edges()
    at_x = [(u + v - x, weight, index) for u, v, weight, index in edges if (u == x) != (v == x)]
    loops = [(weight, index) for u, v, weight, index in edges if u == v == x]
    bits = max(len(at_x) - 1, 0).bit_length()
    start, end = builder.vertex("z"), builder.vertex("z′")
    builder.gadget(story.NUMBER, [start, end], name=name, count=len(at_x), bits=bits)

    copies = []  # the vertices of each copy, with the two halves of x last
    for bit in range(bits):
        copy = {v: builder.vertex(graph.names[v] + subscript(bit), v) for v in graph.vertices if v != x}
        inner = [builder.edge(copy[u], copy[v], *rest) for u, v, *rest in edges if x not in (u, v)]
        builder.gadget(story.COPY, copy.values(), inner, name=name, bit=bit)
        halves = [builder.vertex(f"{name}{subscript(bit)}{side}", x) for side in "⁰¹"]
        sorted_in = [builder.edge(halves[number >> bit & 1], copy[y], *rest) for number, (y, *rest) in enumerate(at_x)]
        links = [builder.edge(start, halves[0], builder.link), builder.edge(halves[1], end, builder.link)]
        builder.gadget(story.SORT, halves, sorted_in + links, bit=bit, zero=halves[0], one=halves[1])
        copies.append([*copy.values(), *halves])
    if loops:
        halves = [builder.vertex(name + side, x) for side in "⁰¹"]
        links = [builder.edge(start, halves[0], builder.link), builder.edge(halves[1], end, builder.link)]
        crossing = [builder.edge(halves[0], halves[1], *loop) for loop in loops]
        builder.gadget(story.LOOPS, halves, links + crossing, name=name, count=len(loops))
        copies.append(halves)

    place, numbered = partial(place_copies, builder, copies), [index for _, _, index in at_x]
    built = builder.finish(place, start, end, bit_copies=copies[:bits], numbered_edges=numbered)
    return built._replace(constants={"name": name})


def place_copies(builder: Builder, copies: list[list[int]], xy: Points) -> Points:
    """The copies fill a grid. z and z′, the first two vertices, take a cell that is left over, or go beside it."""
    graph, box = builder.parent, placing.extent(builder.parent, xy)
    if not copies:
        return np.array([box.at(-box.gap, 0), box.at(box.gap, 0)])
    columns, rows = placing.grid(len(copies), box, box.gap)
    spare = columns * rows > len(copies)
    xy = placing.stretched(graph, xy, placing.ASPECT * rows / columns)
    box, placed = placing.extent(graph, xy), xy[builder.origins]
    halves = np.array([vertices[-2:] for vertices in copies])
    placing.pull_apart(placed, halves, builder.copied_ends(), 0.6 * box.gap)
    gutter = max(0.9 * box.gap, _GUTTER * max(columns * box.width, placing.ASPECT * rows * box.height))
    pitch = np.array([box.width + 1.3 * gutter, -box.height - gutter])
    for cell, vertices in enumerate(copies):
        placed[vertices] += pitch * (cell % columns, cell // columns)
    last = pitch * (columns - 1, rows - 1)
    if spare:
        middle, aside = last, 0.35 * box.width
    elif columns == 1:
        middle, aside = last / 2, box.width / 2 + gutter
    else:
        above = placed[halves[0, 0], 1] >= box.centre[1]
        beyond = (box.height - last[1]) / 2 + 0.8 * gutter
        middle, aside = last / 2 + (0, beyond if above else -beyond), 0.35 * box.width
    placed[:2] = box.centre + middle + np.array([[-aside, 0], [aside, 0]])
    return placed


def cycles_by_bits(
    caller: Call, graph: Network, vertex: int, k: int | None, limits: Limits = NO_LIMITS
) -> Iterator[Route]:
    built = build(graph, vertex)
    other, search = built.network, within(limits.for_cycles_as_paths(edges=2, weight=2 * link_weight(graph)), yen)

    def distinct_paths(call: Call) -> Iterator[Route]:
        seen: set[frozenset[int]] = set()
        for path in search(call.helper, other, built.source, built.target):
            edges = frozenset(graph.edges_of(carried_back(other, path)))
            if edges in seen:
                call.tell(story.REPEAT, path=path)
            else:
                seen.add(edges)
                yield path

    return reduce(
        caller,
        story.BITS,
        graph,
        built,
        solve=distinct_paths,
        decode=lambda path: carried_back(other, path),
        direct=lambda call: cycles_by_first_edge(call, graph, vertex, limits),
        k=k,
        lazy=True,
        limits=limits,
    )
