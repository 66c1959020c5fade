"""Fast-exclude: the detours around many tree edges, for the price of one Dijkstra.

Demetrescu, Thorup, Chowdhury and Ramachandran (2008).
"""

from ksisp_core.algorithms.dijkstra import Tree, offer, settle
from ksisp_core.graph import Network
from ksisp_core.narration import fast_exclude as story
from ksisp_core.tracing import Call


def fast_exclude(caller: Call, graph: Network, source: int, tree: Tree, depth: int = 1) -> Tree:
    """For each vertex, the shortest path that avoids the `depth`-th edge of its path in the tree.

    The tree edges of one depth are independent: no vertex lies below two of them.
    """
    excluded = {v: path.arcs[depth - 1] for v, path in tree.items() if path.hops >= depth}
    independent = tuple(graph.steps[arc] for arc in sorted(set(excluded.values())))
    call = caller.open(story.FAST_EXCLUDE, graph, x=source, excluded=independent, base_tree=tree, depth=depth)
    detour, heap = call.table(story.DETOURS), call.heap()
    call.tell(story.EXCLUDE, tree=tree)

    for v, arc in call.loop(story.EACH_BELOW, excluded.items()):
        edges = graph.into(v)
        call.counters.relaxations += len(edges)
        from_outside = [e for e in edges if e.start in tree and excluded.get(e.start) != arc and e.arcs[0] != arc]
        if from_outside:
            offer(detour, heap, v, min(tree[edge.start].then(edge) for edge in from_outside))
            call.tell(story.ENTER, path=detour[v], first=tree[v], edge=graph.steps[arc])

    settle(call, detour, heap, lambda v: [edge for edge in graph.out_of(v) if excluded.get(edge.end) == excluded[v]])
    return detour
