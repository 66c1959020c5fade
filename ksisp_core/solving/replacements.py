"""The answer for each edge of a shortest path: what its loss costs, and the path that replaces it."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ksisp_core.graph import Route, Weight, unscale
from ksisp_core.solving.decoding import RouteDecoder
from ksisp_core.solving.path import Path, path_of, route_in_graph
from ksisp_core.tracing import fill_template

NO_WAY_ROUND = "no way round"


class Loss(NamedTuple):
    """One edge of the shortest path, taken away."""

    rank: int
    """From 1, for the most vital edge."""
    path: Path | None
    """The best one that is left."""
    extra: Weight | None
    """What that weighs more than the shortest."""
    shortest: Path
    place: int
    """The edge's, along the shortest path, from 0."""

    @property
    def edge(self) -> int:
        return self.shortest.edges[self.place]

    @property
    def ends(self) -> tuple[Hashable, ...]:
        """The edge's, in the direction of travel."""
        return self.shortest.vertices[self.place : self.place + 2]

    @property
    def step(self) -> Route:
        """The edge, as a route of the graph's own network."""
        route, network = route_in_graph(self.shortest)
        return network.part(route, self.place, self.place + 1)

    @property
    def edge_name(self) -> str:
        """Such as `a→b`."""
        return fill_template("{edge:first}", route_in_graph(self.shortest).network, {"edge": self.step})


@dataclass(frozen=True)
class Replacements:
    shortest: Path | None
    losses: Sequence[Loss]
    """Those with no way round come first, then the costliest. Equal ones are in their order along the path."""

    @staticmethod
    def of(decoder: RouteDecoder, routes: Sequence[Route | None]) -> "Replacements":
        first, *detours = routes
        if first is None:
            return Replacements(None, ())
        shortest = path_of(decoder, first)

        def vitality(place: int) -> tuple[bool, int]:
            route = detours[place]
            return (False, 0) if route is None else (True, -route.weight)

        def loss(rank: int, place: int) -> Loss:
            if (route := detours[place]) is None:
                return Loss(rank, None, None, shortest, place)
            extra = unscale(route.weight - first.weight, decoder.network.places)
            return Loss(rank, path_of(decoder, route), extra, shortest, place)

        places = sorted(range(len(detours)), key=vitality)
        return Replacements(shortest, [loss(rank, place) for rank, place in enumerate(places, 1)])

    def by_edge(self) -> dict[int, Path | None]:
        """In order along the shortest path."""
        edges = self.shortest.edges if self.shortest else ()
        return {edges[loss.place]: loss.path for loss in sorted(self.losses, key=lambda loss: loss.place)}
