"""Min-Wt-Cyc ≤ 2-SiSP: the second path along a free spine pays a fixed toll to go once round a cycle."""

from itertools import islice

import numpy as np

from ksisp_core.algorithms.reductions import placing
from ksisp_core.algorithms.reductions.builder import Builder, Construction
from ksisp_core.algorithms.reductions.lightest import reduce_min_cycle
from ksisp_core.algorithms.reductions.split import HALVES_APART, place_halves, split_all
from ksisp_core.algorithms.yen import yen
from ksisp_core.graph import Network, Points, Route
from ksisp_core.narration.reductions import via_second_path as story
from ksisp_core.support import subscript
from ksisp_core.tracing import Call


def build(graph: Network) -> Construction:
    builder, n = Builder(graph), graph.n
    builder.link = 0  # this reduction has no unweighted form
    halves = split_all(builder)
    heaviest = max((weight for _, _, weight, _ in builder.parent_edges()), default=0)
    big = n * heaviest + graph.unit
    spine = [builder.vertex(f"p{subscript(j)}") for j in range(n + 1)]
    links = [builder.edge(spine[j], spine[j + 1], 0) for j in range(n)]
    builder.backbone += links
    builder.gadget(story.SPINE, spine, links, heaviest=heaviest, big=graph.format_weight(big))
    for j in range(1, n + 1):
        up, down = (n - j + 1) * big, j * big
        ramps = [builder.edge(spine[j - 1], halves.exit[j - 1], up), builder.edge(halves.entry[j - 1], spine[j], down)]
        builder.gadget(story.RAMPS, (), ramps, name=graph.names[j - 1], up=up, down=down)

    def place(xy: Points) -> Points:
        if not n:
            return np.zeros((1, 2))
        xy = placing.stretched(graph, xy, 2.1)
        box, placed = placing.extent(graph, xy), place_halves(builder, halves, xy)
        below, pitch = box.at(0, -box.height / 2 - 0.8 * box.margin), HALVES_APART * box.gap
        placed[spine] = placing.rows(n + 1, box, below, box.width + pitch, pitch, onward=-1)
        return placed

    return builder.finish(place, spine[0], spine[n], big_weight=big)._replace(
        constants={"n": n, "W": big, "toll": (n + 1) * big}
    )


def min_cycle_via_second_path(caller: Call, graph: Network) -> Route | None:
    built = build(graph)
    big, toll = built.constants["W"], built.constants["toll"]

    def solve(call: Call) -> list[Route]:
        spine, *second = islice(yen(call.helper, built.network, built.source, built.target), 2)
        call.tell(story.FIRST, path=spine)
        if second and second[0].weight - toll >= big:
            call.tell(story.TOO_HEAVY, path=second[0])
            return []
        return second

    return reduce_min_cycle(caller, story.MIN_CYCLE_TO_SECOND_PATH, graph, built, solve)
