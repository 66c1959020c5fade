"""Replacement paths: one tree into the target, then for each lost edge an A* that ends where the tree is whole.

A* is by Hart, Nilsson and Raphael (1968). At worst each search is a whole Dijkstra.
"""

from ksisp_core.algorithms.dijkstra import Tree, dijkstra_into
from ksisp_core.graph import Network, Route
from ksisp_core.narration import replacements as story
from ksisp_core.tracing import Call


def replacement_paths(caller: Call, graph: Network, source: int, target: int) -> list[Route | None]:
    """The shortest path, and then the best path without each of its edges in turn."""
    call = caller.open(story.REPLACEMENTS, graph, x=source, y=target)
    detours = call.table(story.DETOURS)
    call.tell(story.BEGIN)
    tree = dijkstra_into(call.helper, graph, target)
    call.keep(guide=tree)
    call.tell(story.TREE, tree=tree)
    if (shortest := tree.get(source)) is None:
        call.tell(story.UNREACHABLE)
        return [None]
    call.keep(shortest=shortest)
    call.tell(story.SHORTEST, hops=shortest.hops)

    edges = [graph.steps[arc] for arc in shortest.arcs]
    for place, lost in enumerate(edges):
        call.progress(place, len(edges))
        call.tell(story.LOSE, lost=lost, place=place + 1)
        path = _way_round(call.helper, graph, shortest, lost, tree)
        detours[place, lost] = path or ()
        if path:
            fork = next(edge.start for edge, arc in zip(edges, path.arcs, strict=False) if edge.arcs != (arc,))
            call.tell(story.detour, lost=lost, path=path, v=fork, extra=path.weight - shortest.weight)
        else:
            call.tell(story.NO_DETOUR, lost=lost)
    return [shortest, *(path or None for path in detours.values())]


def _way_round(caller: Call, graph: Network, shortest: Route, lost: Route, tree: Tree) -> Route | None:
    """The search ends at the lost edge's head at the latest, so it never takes an undirected one backwards."""
    x, y = shortest.start, shortest.end
    call = caller.open(story.WAY_ROUND, graph, x=x, y=y, shortest=shortest, lost=lost, guide=tree, tree=tree)
    heap, closed = call.heap(story.FRONTIER), set()
    heap.push(Route.at(x), shortest)
    call.tell(story.SEARCH)
    while heap:
        path = heap.pop()
        if (v := path.end) in closed:
            call.tell(story.SEEN, path=path, v=v)
            continue
        closed.add(v)
        whole = path.then(tree[v])
        if lost.arcs[0] not in tree[v].arcs:
            call.tell(story.CLEAR, path=path, v=v, whole=whole)
            return whole
        edges = graph.out_of(v)
        call.counters.relaxations += len(edges)
        for edge in edges:
            if edge != lost and edge.end in tree and edge.end not in closed:
                longer = path.then(edge)
                heap.push(longer, longer.then(tree[edge.end]))  # the whole route as the key keeps the one order
        call.tell(story.EXPAND, path=path, v=v, whole=whole)
    return None
