"""The best way from each vertex to a target, for each number of edges that a path may still have left."""

from collections.abc import Set

from ksisp_core.graph import Network, Route
from ksisp_core.narration.pruned import BEST_WAYS
from ksisp_core.tracing import Call


class BestWays:
    """Dijkstra's algorithm, in which a vertex is settled again by each heavier way that has fewer edges."""

    def __init__(self, call: Call, graph: Network, targets: Set[int], closed: Set[int], max_edges: int | None) -> None:
        """No way crosses a closed vertex, nor starts at one unless that is a target."""
        self.targets, self.closed, self.max_edges = targets, closed, max_edges
        self.are_empty = len(targets) == len(graph.vertices)
        """Where every vertex is a target no way has an edge, and a run does not list them."""
        self.ways: dict[int, tuple[Route, ...]] = {} if self.are_empty else call.table(BEST_WAYS)
        """Lightest first."""
        heap = call.unrecorded.heap()
        for target in targets:
            heap.push(Route.at(target))
        while heap:
            if not self._is_new(way := heap.pop()):
                continue
            self.ways[way.start] = (*self.ways.get(way.start, ()), way)
            edges = graph.into(way.start)
            call.counters.relaxations += len(edges)
            for edge in edges:
                if edge.start not in closed and self._is_new(longer := edge.then(way)):
                    heap.push(longer)

    def _is_new(self, way: Route) -> bool:
        if self.max_edges is None:
            return way.start not in self.ways
        known = self.ways.get(way.start)
        return way.hops < (known[-1].hops if known else self.max_edges)  # a path's first edge is never part of a way

    def finish(self, prefix: Route) -> Route | None:
        """The prefix and then the best way that has few enough edges. It may run into the prefix."""
        for way in self.ways.get(prefix.end, ()):
            if self.max_edges is None or prefix.hops + way.hops <= self.max_edges:
                return prefix.then(way)
        return None
