"""APSP: one Dijkstra for each source."""

from collections.abc import Sequence

from ksisp_core.algorithms.dijkstra import dijkstra
from ksisp_core.algorithms.route_table import PathSets
from ksisp_core.graph import Network
from ksisp_core.narration import distances as story
from ksisp_core.narration.wanted_pairs import wanted_pairs
from ksisp_core.tracing import Call


def shortest_for_pairs(caller: Call, graph: Network, sources: Sequence[int], targets: Sequence[int]) -> PathSets:
    call = caller.open(story.APSP, graph, k=1, wanted=wanted_pairs(graph, sources, targets))
    shortest = call.table(story.SHORTEST)
    call.tell(story.BEGIN)
    for done, x in enumerate(sources):
        call.progress(done, len(sources))
        tree = dijkstra(call.helper, graph, x)
        for y in targets:
            if y in tree and y != x:
                shortest[x, y] = (tree[y],)
        call.tell(story.ROW, x=x, tree=tree, count=len(tree) - 1)
    return shortest
