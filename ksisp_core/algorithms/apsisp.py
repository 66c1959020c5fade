"""k-APSiSP as in the paper: the sets Q, by fast-exclude for k = 2 and by recursion above, then Compute-APSiSP.

Algorithms 2 and 3 of Agarwal and Ramachandran.
"""

from collections import Counter
from collections.abc import Sequence

from ksisp_core.algorithms.compute_apsisp import compute_apsisp
from ksisp_core.algorithms.dijkstra import dijkstra
from ksisp_core.algorithms.distances import shortest_for_pairs
from ksisp_core.algorithms.fast_exclude import fast_exclude
from ksisp_core.algorithms.route_table import PathSets
from ksisp_core.graph import Network, Route
from ksisp_core.narration import apsisp as story
from ksisp_core.narration.wanted_pairs import wanted_pairs
from ksisp_core.tracing import Call


def apsisp(caller: Call, graph: Network, k: int, targets: Sequence[int]) -> PathSets:
    """The k shortest simple paths from every vertex to each target."""
    if k == 1:
        return shortest_for_pairs(caller, graph, graph.vertices, targets)
    wanted = wanted_pairs(graph, graph.vertices, targets)
    call = caller.open(story.TWO_APSISP if k == 2 else story.APSISP, graph, k=k, wanted=wanted)
    nearly = _nearly_two(call, graph, targets) if k == 2 else _nearly_k(call, graph, k, targets)
    return compute_apsisp(call, graph, k, nearly)


def _nearly_two(call: Call, graph: Network, targets: Sequence[int]) -> PathSets:
    nearly = call.table(story.NEARLY)
    call.tell(story.BEGIN_TWO)
    for x in graph.vertices:
        call.progress(x, graph.n)
        tree = dijkstra(call.helper, graph, x)
        call.keep(T=tree)
        reached = [y for y in targets if y in tree and y != x]
        for y in reached:
            nearly[x, y] = (tree[y],)
        call.tell(story.TREE if len(tree) > 1 else story.DEAD_END, x=x, tree=tree, count=len(tree) - 1)
        if not reached:
            continue
        detour = fast_exclude(call.helper, graph, x, tree)
        call.ran(story.FAST_EXCLUDE)
        for y in reached:
            if y in detour:
                nearly[x, y] = (tree[y], detour[y])
                call.tell(story.DETOUR if tree[y].hops > 1 else story.FINAL_DETOUR, path=detour[y], first=tree[y])
        if not any(y in detour for y in reached):
            call.tell(story.NO_DETOUR, x=x, tree=tree, reached=tuple(reached))
    return nearly


def _nearly_k(call: Call, graph: Network, k: int, targets: Sequence[int]) -> PathSets:
    nearly = call.table(story.NEARLY)
    call.tell(story.BEGIN_K)
    for x in graph.vertices:
        call.progress(x, graph.n)
        incoming = graph.into(x)
        rest = graph.without(steps=incoming, title=f"{graph.title} − I({graph.names[x]})")
        call.tell(story.REMOVE if graph.directed else story.REMOVE_ONE_WAY, graph=rest, x=x, edges=tuple(incoming))
        fewer = apsisp(call.helper, rest, k - 1, targets)
        reached = [y for y in targets if (x, y) in fewer]
        for y in call.loop(story.EACH_TARGET, reached):
            nearly[x, y] = fewer[x, y]
        call.tell(story.INHERIT, graph=rest, x=x, count=len(reached))

        for y in reached:
            used = Counter(path.arcs[0] for path in fewer[x, y])
            candidates, sets = [], []
            for edge in call.loop(story.EACH_EDGE, rest.out_of(x)):
                onward = (Route.at(y),) if edge.end == y else fewer.get((edge.end, y), ())
                sets.append(story.OnwardPaths(edge, onward, used[edge.arcs[0]]))
                if used[edge.arcs[0]] < len(onward):
                    candidates.append(edge.then(onward[used[edge.arcs[0]]]))
            if candidates:
                nearly[x, y] = (*fewer[x, y], path := min(candidates))
                call.tell(story.NEXT, graph=rest, path=path, kept=fewer[x, y], count=len(candidates), onward=sets)
    return nearly
