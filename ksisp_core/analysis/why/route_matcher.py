"""Recognising a route in a trace, where it may be reweighted or lie in a graph that a reduction built."""

from ksisp_core.graph import Network, Route
from ksisp_core.tracing import ABSENT, RouteInGraph, Step, Trace, Write


def images(network: Network, ancestor: Network) -> tuple[list[int], list[int]] | None:
    """Each vertex and each arc as the ancestor's vertex and edge; -1 for what was added. None if it is no ancestor."""
    found = network.images_in(ancestor)
    return found and (found[0].tolist(), found[1][network.arcs.edge].tolist())


class RouteMatcher:
    """Tells whether a route is the wanted one. If `any_turn`, a cycle may start anywhere and run either way."""

    def __init__(self, wanted: RouteInGraph, any_turn: bool = False) -> None:
        self._route, self._home = wanted
        self._any_turn = any_turn and self._route.start == self._route.end and self._route.hops > 0
        edges = self._home.edges_of(self._route)
        self._edges = sorted(edges) if self._any_turn else edges
        self._images: dict[int, tuple[list[int], list[int]] | None] = {}

    def __call__(self, route: object, network: Network) -> bool:
        if not isinstance(route, Route) or route.hops < self._route.hops:
            return False
        if network.same_shape(self._home) and not self._any_turn:
            return route.arcs == self._route.arcs and route.start == self._route.start
        if (key := id(network.edge_tails)) not in self._images:
            self._images[key] = images(network, self._home)
        if (image := self._images[key]) is None:
            return False
        vertex_of, edge_of = image
        edges = [edge for arc in route.arcs if (edge := edge_of[arc]) >= 0]
        if self._any_turn:
            return sorted(edges) == self._edges
        return edges == self._edges and vertex_of[route.start] in (self._route.start, -1)

    def written_by(self, trace: Trace, step: Step) -> tuple[Write, Route] | None:
        """The write by which this step puts the route on a heap or into a pair's set."""
        for write in trace.writes_of(step.number):
            view = trace.tables[write.structure].view
            if view in ("heap", "pairs") and write.new is not ABSENT:
                before = () if write.old is ABSENT else write.old
                for route in [write.key] if view == "heap" else write.new:
                    if self(route, step.frame.network) and route not in before:
                        return write, route
        return None
