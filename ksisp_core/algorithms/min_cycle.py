"""Min-Wt-Cyc: from each vertex, a shortest-path tree and the best edge that closes it."""

from collections.abc import Iterator

from ksisp_core.algorithms.cycles import from_vertex_on
from ksisp_core.algorithms.dijkstra import Tree, dijkstra
from ksisp_core.graph import Network, Route
from ksisp_core.narration import min_cycle as story
from ksisp_core.tracing import Call


def min_cycle(caller: Call, graph: Network) -> Route | None:
    call = caller.open(story.MIN_CYCLE, graph)
    lightest = call.table(story.LIGHTEST)
    call.tell(story.BEGIN)
    for r in graph.vertices:
        call.progress(r, graph.n)
        rest = from_vertex_on(graph, r)
        tree = dijkstra(call.helper, rest, r)
        call.keep(T=tree)
        call.tell(story.TREE, graph=rest, v=r, tree=tree)
        cycle, old = min(_closed(rest, tree, r), default=None), lightest.get(1)
        if cycle is None:
            call.tell(story.NO_CYCLE, graph=rest, v=r)
        elif old is None or cycle < old:
            lightest[1] = cycle
            call.tell(story.BETTER if old else story.FIRST, v=r, path=cycle, old=old)
        else:
            call.tell(story.WORSE, v=r, path=cycle, old=old)
    return lightest.get(1)


def _closed(graph: Network, tree: Tree, root: int) -> Iterator[Route]:
    if graph.directed:
        yield from (tree[edge.start].then(edge) for edge in graph.into(root) if edge.start in tree)
        return
    for u, there in tree.items():
        for edge in graph.out_of(u):
            back = tree[edge.end]
            if there.arcs[:1] != back.arcs[:1] or u == edge.end == root:
                edges = graph.edges_of(there.then(edge)) + graph.edges_of(back)[::-1]
                if len(set(edges)) == len(edges):
                    yield graph.follow(root, edges)
