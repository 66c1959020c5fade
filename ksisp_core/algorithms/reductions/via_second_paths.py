"""APSP ≤ Second-APSiSP: a hub takes every first path, which leaves the second paths to run through G."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from ksisp_core.algorithms.apsisp import apsisp
from ksisp_core.algorithms.distances import shortest_for_pairs
from ksisp_core.algorithms.reductions import placing
from ksisp_core.algorithms.reductions.acts import reduce
from ksisp_core.algorithms.reductions.builder import Builder, Construction, carried_back
from ksisp_core.algorithms.route_table import PathSets
from ksisp_core.graph import Network, Points, Route
from ksisp_core.narration.reductions import via_second_paths as story
from ksisp_core.tracing import Call

_SUBSCRIPTS = dict(zip("0123456789aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ", strict=True))
_SHORT_NAME = 3


def build(graph: Network) -> Construction:
    """After the n vertices of G come the hub s, and then a and b for each vertex in turn."""
    builder = Builder(graph)
    builder.copy_parent(story.COPY, both_ways=not graph.directed)
    hub = builder.vertex("s")
    builder.gadget(story.HUB, [hub], hub=hub)
    for v, index in zip(graph.vertices, _indices(graph.names), strict=True):
        a, b = (builder.vertex(letter + index) for letter in "ab")
        edges = [builder.edge(a, hub, builder.link), builder.edge(hub, b, builder.link)]
        edges += [builder.edge(a, v, graph.unit), builder.edge(v, b, graph.unit)]
        builder.gadget(story.PORTS, [a, b], edges, v=v, a=a, b=b, hub=hub)

    def place(xy: Points) -> Points:
        # The a lie in a row above G and the b in one below, both in the order of their vertices from left to right.
        xy = placing.stretched(graph, xy, 2.0)
        box, ports = placing.extent(graph, xy), np.zeros((graph.n, 2, 2))
        width, order = box.width + 0.7 * box.margin, xy[:, 0].argsort(kind="stable")
        for side, onward in enumerate((1, -1)):
            start = box.at(0.35 * box.margin, onward * (box.height / 2 + 0.6 * box.margin))
            ports[order, side] = placing.rows(graph.n, box, start, width, 0.45 * box.gap, onward)
            if max(map(len, graph.names), default=0) > _SHORT_NAME:
                ports[order[1::2], side, 1] += onward * 0.22 * box.gap  # a zigzag has room for long names
        return np.vstack([xy, box.at(box.width / 2 + 0.7 * box.margin, 0), *ports])

    return builder.finish(place, directed=True)._replace(constants={"ports": 2 * graph.unit})


def _indices(names: Sequence[str]) -> list[str]:
    """Subscripts, if Unicode has them for every name. Else all are in brackets, so that they look alike."""
    if all(len(name) == 1 or name.isdigit() for name in names) and set("".join(names)) <= _SUBSCRIPTS.keys():
        return ["".join(map(_SUBSCRIPTS.__getitem__, name)) for name in names]
    return [f"({name})" for name in names]


def distances_via_second_paths(
    caller: Call, graph: Network, sources: Sequence[int], targets: Sequence[int]
) -> PathSets:
    built = build(graph)
    pairs = [(x, y) for x in sources for y in targets if x != y]

    def a(v: int) -> int:
        return graph.n + 1 + 2 * v

    def b(v: int) -> int:
        return a(v) + 1

    def solve(call: Call) -> Iterator[Route]:
        paths = apsisp(call.helper, built.network, 2, [b(y) for y in targets])
        return (second for x, y in pairs for second in paths[a(x), b(y)][1:])

    def direct(call: Call) -> Iterator[Route]:
        shortest = shortest_for_pairs(call, graph, sources, targets)
        return (path for pair in pairs for path in shortest.get(pair, ()))

    decode = partial(carried_back, built.network)
    paths = reduce(caller, story.DISTANCES_TO_SECOND_PATHS, graph, built, solve, decode, direct)
    return {(path.start, path.end): (path,) for path in paths}
