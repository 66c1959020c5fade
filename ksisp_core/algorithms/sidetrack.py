"""k-SiSP by sidetracks: one tree into the target gives every candidate a bound, and few need a search.

The idea is Kurz and Mutzel's (2016), who brought Eppstein's sidetracks (1998) to simple paths. Putting off a search
until its candidate is the lightest follows Al Zoobi, Coudert and Nisse (2023). The search is Hart, Nilsson and
Raphael's A* (1968).
"""

from collections.abc import Iterator, Set

from ksisp_core.algorithms.dijkstra import Tree, dijkstra_into
from ksisp_core.graph import Network, Route
from ksisp_core.narration import sidetrack as story
from ksisp_core.tracing import Call


def sidetrack(caller: Call, graph: Network, source: int, target: int, tree: Tree | None = None) -> Iterator[Route]:
    """`tree` may be given, since it is the same for every source."""
    call = caller.open(story.SIDETRACK, graph, x=source, y=target)
    found, heap = call.table(story.FOUND), call.heap(story.CANDIDATES)
    call.tell(story.BEGIN)
    if tree is None:
        tree = dijkstra_into(call.helper, graph, target)
    call.keep(base_tree=tree)
    call.tell(story.TREE, tree=tree)
    # A candidate stands for all the paths that begin with its fixed edges: a prefix and one sidetrack.
    fixed: dict[Route, int] = {}
    if source in tree:
        heap.push(tree[source])
        call.tell(story.SHORTEST, path=tree[source])

    while heap:
        path = heap.pop()
        length, vertices = fixed.pop(path, 0), graph.vertices_of(path)
        if len(set(vertices)) < len(vertices):
            call.tell(story.BOUND, path=path)
            prefix = graph.part(path, 0, length)
            if repaired := _repair(call.helper, graph, prefix, set(vertices[:length]), target, tree):
                heap.push(repaired)
                fixed[repaired] = length
            call.tell(story.REPAIRED if repaired else story.BEYOND_REPAIR, path=repaired, old=path, prefix=prefix)
            continue

        found[len(found) + 1] = path
        call.tell(story.OUTPUT, path=path, rank=len(found))
        yield path
        prefix, behind = graph.part(path, 0, length), set(vertices[:length])
        for arc in path.arcs[length:]:
            behind.add(prefix.end)
            edges = graph.out_of(prefix.end)
            call.counters.relaxations += len(edges)
            for edge in edges:
                if edge.arcs[0] != arc and edge.end in tree and edge.end not in behind:
                    heap.push(candidate := prefix.then(edge).then(tree[edge.end]))
                    fixed[candidate] = prefix.hops + 1
                    call.tell(story.candidate, path=candidate, parent=path, edge=edge, v=edge.start)
            prefix = prefix.then(graph.steps[arc])
    call.tell(story.EXHAUSTED if found else story.UNREACHABLE, count=len(found))


def _repair(caller: Call, graph: Network, prefix: Route, behind: Set[int], target: int, tree: Tree) -> Route | None:
    """The best simple path that begins with the prefix: A*, guided by the tree's distances."""
    call = caller.open(story.REPAIR, graph, prefix=prefix, y=target, base_tree=tree)
    heap, closed = call.heap(story.FRONTIER), set(behind)

    def push(path: Route) -> None:
        rest = tree[path.end]
        heap.push(path, (path.weight + rest.weight, path.hops + rest.hops, path.arcs))

    push(prefix)
    call.tell(story.REPAIR_BEGIN)
    while heap:
        path = heap.pop()
        if path.end == target:
            call.tell(story.REPAIR_ARRIVE, path=path)
            return path
        if path.end in closed:
            call.tell(story.REPAIR_SEEN, path=path, v=path.end)
            continue
        closed.add(path.end)
        edges = graph.out_of(path.end)
        call.counters.relaxations += len(edges)
        for edge in edges:
            if edge.end in tree and edge.end not in closed:
                push(path.then(edge))
        call.tell(story.REPAIR_EXPAND, path=path, v=path.end, bound=path.then(tree[path.end]))
    return None
