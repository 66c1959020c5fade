"""k-SiSP ≤ k-SiSC: a new vertex z closes every path from the source to the target into a cycle."""

from collections.abc import Iterator

import numpy as np

from ksisp_core.algorithms.cycles_through import cycles_through
from ksisp_core.algorithms.reductions import placing
from ksisp_core.algorithms.reductions.acts import reduce
from ksisp_core.algorithms.reductions.builder import Builder, Construction, carried_back
from ksisp_core.algorithms.sidetrack import sidetrack
from ksisp_core.graph import Network, Points, Route
from ksisp_core.narration.reductions import via_cycles as story
from ksisp_core.tracing import Call


def build(graph: Network, source: int, target: int) -> Construction:
    builder = Builder(graph)
    builder.copy_parent(story.COPY)
    z = builder.vertex("z")
    links = [builder.edge(z, source, builder.link), builder.edge(target, z, builder.link)]
    builder.gadget(story.CLOSE, [z], links, z=z)

    def place(xy: Points) -> Points:
        box = placing.extent(graph, xy)
        return np.vstack([xy, placing.around(box, 0.8 * box.margin, xy[[source, target]].mean(axis=0), np.zeros(1))])

    return builder.finish(place, z, z)._replace(constants={"source": source, "target": target})


def paths_via_cycles(caller: Call, graph: Network, source: int, target: int, k: int | None) -> Iterator[Route]:
    built = build(graph, source, target)

    def decode(cycle: Route) -> Route:
        path = carried_back(built.network, cycle)
        # An undirected cycle may run either way round.
        return path if path.start == source else graph.follow(source, graph.edges_of(path)[::-1])

    return reduce(
        caller,
        story.PATHS_TO_CYCLES,
        graph,
        built,
        solve=lambda call: cycles_through(call.helper, built.network, built.source, k),
        decode=decode,
        direct=lambda call: sidetrack(call, graph, source, target),
        k=k,
        lazy=True,
    )
