"""Disjoint paths of least total weight, by successive shortest augmenting paths.

J. W. Suurballe (1974), with the backward edges of negative weight as R. Bhandari (1999) tells it.
"""

import heapq
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import groupby

from ksisp_core.algorithms.arc_edges import edge_of_each_arc
from ksisp_core.algorithms.augmenting import Move, augmented, require_two_ends
from ksisp_core.graph import Network, Route
from ksisp_core.narration import disjoint as story
from ksisp_core.tracing import Call, WorkCounters

_POPS_BETWEEN_REPORTS = 256


def disjoint_paths(caller: Call, graph: Network, source: int, target: int, k: int, by: str) -> Iterator[Route]:
    require_two_ends(graph, source, target)
    call = caller.open(story.DISJOINT, graph, x=source, y=target, k=k, shared=story.SHARED[by])
    table = call.table(story.PATHS)
    call.tell(story.BEGIN_BY_VERTICES if by == "vertices" else story.BEGIN)
    paths: list[Route] = []
    potential = [0] * (2 * graph.n)
    while len(paths) < k:
        call.progress(len(paths), k)
        moves = lightest_augmenting_path(call.counters, Residual(graph, paths, by), potential, source, target)
        if moves is None:
            call.tell(story.NO_MORE if paths else story.UNREACHABLE, wanted=len(paths) + 1)
            break
        before, paths = tuple(paths), augmented(graph, paths, moves, source, target)
        if call.recording:
            _tell_round(call, graph, table, before, moves, tuple(paths))
    return iter(paths)


class Residual:
    """Where one more path may go: along the free edges, and back along the paths at minus their weight.

    Where vertices may not be shared, an inner vertex v of a path is two nodes. Edges arrive at its entry, n + v, and
    leave from its exit, v. No way leads from the entry to the exit, so whoever arrives must go back along the path.
    """

    def __init__(self, graph: Network, paths: Sequence[Route], by: str) -> None:
        self.graph, self._edge = graph, edge_of_each_arc(graph)
        arcs = sorted(arc for path in paths for arc in path.arcs)
        self._taken = set(self._edge[arcs].tolist())
        self._split = {v for path in paths for v in graph.vertices_of(path)[1:-1]} if by == "vertices" else set()
        self._arriving = defaultdict(list)
        for arc in arcs:
            self._arriving[self.entry(graph.steps[arc].end)].append(graph.steps[arc])

    def entry(self, v: int) -> int:
        return self.graph.n + v if v in self._split else v

    def out_of(self, node: int) -> Iterator[tuple[int, int, Move | None]]:
        """Each next node, the weight of going there, and the move; None from an exit back to its entry."""
        if node in self._split:
            yield self.entry(node), 0, None
        for edge in self.graph.out_of(node) if node < self.graph.n else ():
            if self._edge[edge.arcs[0]] not in self._taken:
                yield self.entry(edge.end), edge.weight, edge.arcs[0]
        for edge in self._arriving.get(node, ()):
            yield edge.start, -edge.weight, ~edge.arcs[0]


def lightest_augmenting_path(
    counters: WorkCounters, residual: Residual, potential: list[int], source: int, target: int
) -> list[Move] | None:
    """Dijkstra, on weights that the potentials keep from being negative. It then shifts them for the next search."""
    best, heap, settled = {source: (0, 0)}, [(0, 0, source)], []
    came_by: dict[int, tuple[int, Move | None]] = {}
    counters.pushes += 1
    while heap:
        distance, hops, node = heapq.heappop(heap)
        counters.pops += 1
        if counters.pops % _POPS_BETWEEN_REPORTS == 0:
            counters.report()
        if best[node] != (distance, hops):
            continue
        if node == target:
            break
        settled.append(node)
        for onward, weight, move in residual.out_of(node):
            counters.relaxations += 1
            label = distance + potential[node] + weight - potential[onward], hops + 1
            if onward not in best or label < best[onward]:
                best[onward], came_by[onward] = label, (node, move)
                heapq.heappush(heap, (*label, onward))
                counters.pushes += 1
    if target not in best:
        return None

    n = residual.graph.n
    for node in settled:
        potential[node] += best[node][0] - best[target][0]
        if node < n and residual.entry(node) == node:  # for when a path comes to split it
            potential[n + node] = potential[node]
    moves, node = [], target
    while node != source:
        node, move = came_by[node]
        if move is not None:
            moves.append(move)
    return moves[::-1]


def _tell_round(
    call: Call,
    graph: Network,
    table: dict[int, Route],
    before: tuple[Route, ...],
    moves: Sequence[Move],
    after: tuple[Route, ...],
) -> None:
    stretches = list(_stretches(graph, moves))
    forward, backward = (tuple(route for route, back in stretches if back == wanted) for wanted in (False, True))
    pi = story.format_augmenting_path(graph, stretches)
    if not backward:
        call.tell(story.FREE_PATH if before else story.SHORTEST, pi=pi, path=forward[0])
    else:
        gain = story.format_sum(graph, forward, backward)
        call.tell(story.AUGMENTING_PATH, pi=pi, forward=forward, backward=backward, gain=gain)
    for done, stretch in enumerate(backward, 1):
        call.tell(story.CANCEL, pi=pi, forward=forward, stretch=stretch, cancelled=backward[:done])

    for rank, path in enumerate(after, 1):
        if table.get(rank) != path:
            table[rank] = path
    call.keep(held=after, count=len(after), total=story.format_sum(graph, after))
    if not backward:
        call.tell(story.ADD if before else story.ADD_FIRST, pi=pi, path=forward[0])
    else:
        dropped = sum(route.hops for route in before) + len(moves) - 2 * sum(route.hops for route in backward)
        dropped -= sum(route.hops for route in after)
        joined = tuple(path for path in after if path not in before)
        call.tell(story.REJOIN_WITHOUT_CYCLES if dropped else story.REJOIN, pi=pi, joined=joined, dropped=dropped)


def _stretches(graph: Network, moves: Sequence[Move]) -> Iterator[tuple[Route, bool]]:
    """The runs of forward and of backward moves. A backward one is given in the direction of its edges."""
    for backwards, run in groupby(moves, lambda move: move < 0):
        edges = [graph.steps[~move if backwards else move] for move in run]
        yield reduce(Route.then, reversed(edges) if backwards else edges), backwards
