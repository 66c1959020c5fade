"""2-APSiSP with the sets Q₂ taken from a distance sensitivity oracle.

Such oracles are from Demetrescu, Thorup, Chowdhury and Ramachandran (2008). This one is plainer and larger.
"""

from collections.abc import Sequence

from ksisp_core.algorithms.compute_apsisp import compute_apsisp
from ksisp_core.algorithms.dijkstra import Tree, dijkstra
from ksisp_core.algorithms.fast_exclude import fast_exclude
from ksisp_core.algorithms.route_table import PathSets
from ksisp_core.graph import Network, Route
from ksisp_core.narration import oracle as story
from ksisp_core.tracing import Call


class Oracle:
    """Answers "the shortest path from x to y without this arc" in constant time, for any arc."""

    def __init__(self, call: Call, graph: Network) -> None:
        self._trees: dict[int, Tree] = {}
        self._detours = call.table(story.DETOURS)
        call.tell(story.BUILD)
        for x in graph.vertices:
            call.progress(x, graph.n)
            tree = self._trees[x] = dijkstra(call.helper, graph, x)
            height = max(path.hops for path in tree.values())
            call.tell(story.TREE, x=x, tree=tree, height=height)
            for depth in range(1, height + 1):
                detours = fast_exclude(call.helper, graph, x, tree, depth)
                for y, path in detours.items():
                    self._detours[x, y, depth] = path
                call.tell(story.DEPTH, x=x, tree=tree, depth=depth, count=len(detours))

    def shortest(self, x: int, y: int) -> Route | None:
        return self._trees[x].get(y)

    def avoiding(self, x: int, y: int, edge: Route) -> Route | None:
        path, to_edge = self.shortest(x, y), self.shortest(x, edge.end)
        # On the path, the edge could only be at the depth of its head.
        if path is None or to_edge is None or path.arcs[to_edge.hops - 1 : to_edge.hops] != edge.arcs:
            return path
        return self._detours.get((x, y, to_edge.hops))


def all_pairs_by_oracle(caller: Call, graph: Network, targets: Sequence[int]) -> PathSets:
    call = caller.open(story.BY_ORACLE, graph, k=2)
    oracle = Oracle(call, graph)
    nearly = call.table(story.NEARLY)
    call.tell(story.ASK)
    for x in graph.vertices:
        for y in targets:
            if x != y and (first := oracle.shortest(x, y)):
                second = oracle.avoiding(x, y, graph.steps[first.arcs[0]])
                nearly[x, y] = (first, second) if second else (first,)
                event = story.ANSWER if second else story.NO_ANSWER
                call.tell(event, x=x, y=y, first=first, path=second, read=(story.DETOURS, (x, y, 1)))
    return compute_apsisp(call, graph, 2, nearly)
