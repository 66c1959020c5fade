"""The k shortest walks, after D. Eppstein, "Finding the k Shortest Paths", SIAM Journal on Computing 28 (1998).

A walk is known by its sidetracks, the edges at which it leaves the tree of shortest paths into the target. Each walk
that is output makes at most four candidates, and none needs a search.
"""

from collections import Counter
from collections.abc import Iterator
from functools import partial
from itertools import count
from typing import NamedTuple

from ksisp_core.algorithms.dijkstra import Tree, dijkstra, dijkstra_into
from ksisp_core.algorithms.sidetrack_heaps import Node, Sidetrack, with_sidetracks
from ksisp_core.graph import Network, Route
from ksisp_core.narration import eppstein as story
from ksisp_core.tracing import Call


class _Walk(NamedTuple):
    """Its parent and one more sidetrack. The first four fields order walks, and no two walks agree in them."""

    weight: int
    hops: int
    parent_rank: int = 0
    arcs: tuple[int, ...] = ()
    """Of that sidetrack."""
    parent: "_Walk | None" = None
    node: Node | None = None
    """Where the sidetrack lies in its heap."""

    def then(self, node: Node, own_rank: int) -> "_Walk":
        extra, extra_hops, edge = node.sidetrack
        return _Walk(self.weight + extra, self.hops + extra_hops, own_rank, edge.arcs, self, node)

    def back_on_the_tree(self, source: int) -> int:
        """The vertex from which it only follows the tree."""
        return self.node.sidetrack.edge.end if self.node else source


def eppstein(caller: Call, graph: Network, source: int, target: int, may_stay: bool = False) -> Iterator[Route]:
    """With `may_stay`, the two ends are halves of one vertex, so the walk with no edge counts too."""
    call = caller.open(story.EPPSTEIN, graph, x=source, y=target)
    found, heap = call.table(story.FOUND), call.heap(story.CANDIDATES)
    heaps: dict[int, Node | None] = call.table(story.SIDETRACKS)
    call.tell(story.BEGIN)
    tree = dijkstra_into(call.helper, graph, target)
    if may_stay:
        tree = {**tree, source: Route.at(source)}
    sidetracks = {v: _sidetracks_out_of(call, graph, tree, v) for v in tree}
    call.keep(base_tree=tree, sidetracks=sidetracks)
    call.tell(story.TREE, tree=tree)
    for v in sorted(tree, key=lambda v: (tree[v].hops, v)):
        onward = graph.steps[tree[v].arcs[0]].end if tree[v].hops else None
        heaps[v] = with_sidetracks(None if onward is None else heaps[onward], sidetracks[v])
        call.tell(story.heap_made, v=v, heap_of=v, next=onward, way=tree[v], own=len(sidetracks[v]))
    if source not in tree:
        call.tell(story.UNREACHABLE)
        return

    spell = partial(_spell, tree, source)
    call.tell(story.SHORTEST, path=heap.push_key(_Walk(tree[source].weight, tree[source].hops), spell))
    for rank in count(1):
        if not heap:
            call.tell(story.EXHAUSTED, count=rank - 1)
            return
        walk: _Walk = heap.pop_key()
        path, parent, node = spell(walk), walk.parent, walk.node
        last = {"heap_of": parent.back_on_the_tree(source), "node": node} if parent else {"heap_of": source}
        if call.recording:  # otherwise a walk that was read need not be kept in full
            found[rank] = path
        call.tell(story.OUTPUT, path=path, rank=rank, **last)
        yield path

        call.ran(story.LAST_SIDETRACK)
        v = walk.back_on_the_tree(source)
        if parent and node:
            for child in node.children:
                swapped = heap.push_key(parent.then(child, walk.parent_rank), spell)
                call.tell(story.SWAP, path=swapped, parent=path, v=v, chosen=child, **last)
        if top := heaps[v]:
            longer = heap.push_key(walk.then(top, rank), spell)
            call.tell(story.ADD, path=longer, parent=path, v=v, chosen=top, heap_of=v, node=node)
        else:
            call.tell(story.NOTHING_TO_ADD, parent=path, v=v, heap_of=v, node=node)


def _sidetracks_out_of(call: Call, graph: Network, tree: Tree, v: int) -> list[Sidetrack]:
    edges, best = graph.out_of(v), tree[v]
    call.counters.relaxations += len(edges)
    return [
        Sidetrack(edge.weight + onward.weight - best.weight, 1 + onward.hops - best.hops, edge)
        for edge in edges
        if (onward := tree.get(edge.end)) and edge.arcs != best.arcs[:1]
    ]


def _spell(tree: Tree, source: int, walk: _Walk) -> Route:
    """Edge by edge: along the tree to each sidetrack, over it, and at last along the tree to its end."""
    weight, hops, edges = walk.weight, walk.hops, []
    while walk.parent and walk.node:
        edges.append(walk.node.sidetrack.edge)
        walk = walk.parent
    way, arcs = tree[source], list[int]()
    for edge in reversed(edges):
        arcs += way.arcs[: way.hops - tree[edge.start].hops] + edge.arcs
        way = tree[edge.end]
    return Route(weight, hops, source, (*arcs, *way.arcs), way.end)


def are_endless(graph: Network, source: int, target: int) -> bool:
    """Whether a cycle lies on some way from the source to the target."""
    between = dijkstra(Call(), graph, source).keys() & dijkstra_into(Call(), graph, target).keys()
    heads = {v: [edge.end for edge in graph.out_of(v) if edge.end in between] for v in between}
    entering = Counter(head for own in heads.values() for head in own)
    peeled = [v for v in between if not entering[v]]
    for v in peeled:
        for head in heads[v]:
            entering[head] -= 1
            if not entering[head]:
                peeled.append(head)
    return len(peeled) < len(between)
