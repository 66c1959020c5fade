"""Min-Wt-Cyc ≤ k-th-All-SiSC: k − 1 free triangles push the lightest cycle of G back to the k-th place."""

from itertools import islice

import numpy as np

from ksisp_core.algorithms.all_sisc import all_sisc
from ksisp_core.algorithms.reductions import placing
from ksisp_core.algorithms.reductions.builder import Builder, Construction
from ksisp_core.algorithms.reductions.lightest import reduce_min_cycle
from ksisp_core.graph import Network, Points, Route
from ksisp_core.narration.reductions import via_kth_cycle as story
from ksisp_core.support import subscript
from ksisp_core.tracing import Call


def build(graph: Network, kth: int) -> Construction:
    builder = Builder(graph)
    builder.copy_parent(story.COPY)
    triangles = range(1, kth if graph.n else 1)
    for i in triangles:
        d, e = (builder.vertex(letter + subscript(i)) for letter in "de")
        sides = [builder.edge(tail, head, builder.link) for tail, head in ((0, d), (d, e), (e, 0))]
        builder.gadget(story.TRIANGLE, [d, e], sides, v=0, d=d, e=e)

    def place(xy: Points) -> Points:
        if not triangles:
            return xy
        box = placing.extent(graph, xy)
        along = (np.arange(len(triangles))[:, None] * 1.1 + (0, 0.6)).ravel() * box.margin
        return np.vstack([xy, placing.around(box, 0.75 * box.margin, xy[0], along - along.mean())])

    return builder.finish(place)._replace(constants={"triangles": kth - 1})


def min_cycle_via_kth_cycle(caller: Call, graph: Network, kth: int) -> Route | None:
    built = build(graph, kth)

    def solve(call: Call) -> list[Route]:
        # A cycle of G may tie with a triangle or beat it, so it need not be the k-th.
        for rank, cycle in enumerate(list(islice(all_sisc(call.helper, built.network), kth)), 1):
            if max(built.network.vertices_of(cycle)) < graph.n:
                call.tell(story.OWN, path=cycle, rank=rank)
                return [cycle]
            call.tell(story.ADDED, path=cycle, rank=rank)
        return []

    return reduce_min_cycle(caller, story.MIN_CYCLE_TO_KTH_CYCLE, graph, built, solve, kth)
