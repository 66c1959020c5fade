"""The routes that a step draws, with their colours and captions."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ksisp_core.graph import Network, Route
from ksisp_core.support import ordinal
from ksisp_core.tracing import EventKind, RouteInGraph, Step
from ksisp_gui.model.diagram import Overlay
from ksisp_gui.model.run.route_captions import captioned
from ksisp_gui.model.run.step_view import MOST_ROUTES, MOST_STRANDS, DrawnRoute
from ksisp_gui.model.strand import Strand, Walk

RANK_PENS = (0, 3, 2, 1, 4, 5, 6, 7)
"""The theme's rank colour for the 1st to the 8th path, and so on round. The early ones are those that no role uses."""


def ranked(routes: Sequence[RouteInGraph], ranks: Sequence[int] | None = None) -> list[DrawnRoute]:
    """A rank has one colour everywhere, unless a route before it in the picture has that already."""
    shown: list[DrawnRoute] = []
    for route, rank in zip(routes, ranks or range(1, len(routes) + 1), strict=True):
        taken = {one.rank for one in shown[1 - len(RANK_PENS) :]}
        pens = (RANK_PENS[(rank - 1 + later) % len(RANK_PENS)] for later in range(len(RANK_PENS)))
        shown.append(DrawnRoute(route, "ranked", ordinal(rank), next(pen for pen in pens if pen not in taken)))
    return shown


def routes_of_step(step: Step) -> Iterator[DrawnRoute]:
    """The routes that a step asks to have drawn."""

    def locate(route: Route | RouteInGraph) -> RouteInGraph:
        return route if isinstance(route, RouteInGraph) else RouteInGraph(route, step.network)

    for mark in step.event.marks:
        value = step.facts.get(mark.fact)
        if isinstance(value, Route | RouteInGraph):
            yield DrawnRoute(
                locate(value), mark.role, step.fill(mark.caption), new=mark.new, cut=step.facts.get(mark.cut)
            )
        elif value and mark.role in ("formed", "refused"):
            for place, route in enumerate(value):
                caption = "" if place else step.fill(mark.caption)
                yield DrawnRoute(locate(route), mark.role, caption, cut=route if mark.cut else None, is_stretch=True)
        elif value and mark.role == "ranked":
            most = MOST_ROUTES if step.event.kind == EventKind.DONE else MOST_STRANDS
            yield from ranked([locate(route) for route in value[:most]])
        elif value:
            room = MOST_STRANDS - len(step.event.marks) + 1
            yield from ranked([locate(route) for route in value[-room:]], range(1, len(value) + 1)[-room:])


def with_routes(network: Network, shown: Sequence[DrawnRoute], overlay: Overlay) -> Overlay:
    strands = _strands(network, [one for one in shown if not one.is_stretch][:MOST_ROUTES])
    stretches = ((one, walk_in(network, one.located)) for one in shown if one.is_stretch)
    strands += [Strand(*walk, one.role, one.caption) for one, walk in stretches if walk]
    twice = {v for one in shown if one.located.network.same_shape(network) for v in _repeated(one)}
    grey = {*overlay.grey_edges, *network.arcs.edge[list(network.removed_arcs)].tolist()}
    if network.removed_vertices:
        grey.update(np.flatnonzero(~network.present_edges()).tolist())
    lost = (walk_in(network, RouteInGraph(one.cut, one.located.network)) for one in shown if one.cut)
    overlay = replace(overlay, cut_edges={edge for walk in lost if walk for edge in walk.edges})
    return replace(overlay, strands=strands, ringed=twice, grey_vertices=network.removed_vertices, grey_edges=grey)


def _repeated(shown: DrawnRoute) -> list[int]:
    route, network = shown.located
    vertices = network.vertices_of(route)
    closes_a_wanted_cycle = route.start == route.end and (shown.role != "refused" or shown.new is None)
    return [v for v, visits in Counter(vertices[closes_a_wanted_cycle:]).items() if visits > 1]


def _strands(network: Network, shown: Sequence[DrawnRoute]) -> list[Strand]:
    strands, routes = [], []
    for one in shown:
        if (walk := walk_in(network, one.located)) is None:
            continue
        if one.located.network.same_shape(network):
            new_edge = {"first": 0, "last": len(walk.edges) - 1, None: None}[one.new] if len(walk.edges) > 1 else None
            strands.append(
                Strand(*walk, one.role, one.caption, one.rank, new_edge, number=one.number, figures=one.figures)
            )
            routes.append(one.located)
        else:
            strands.append(Strand(*walk, one.role, rank=one.rank))
            routes.append(RouteInGraph(network.follow(walk.vertices[0], walk.edges), network))
    return captioned(strands, routes)


def walk_in(network: Network, located: RouteInGraph) -> Walk | None:
    """The route in this network, or its image here if it lies in a graph that was built from this one."""
    route, home = located
    vertices, edges = home.vertices_of(route), home.edges_of(route)
    if home.same_shape(network):
        return Walk(tuple(vertices), tuple(edges))
    if (images := home.images_in(network)) is None:
        return None
    vertex_images, edge_images = images
    kept = [place for place, edge in enumerate(edges) if edge_images[edge] >= 0]
    tails, heads = (vertex_images[[vertices[place + end] for place in kept]].tolist() for end in (0, 1))
    if not kept or tails[1:] != heads[:-1]:
        return None
    return Walk((tails[0], *heads), tuple(edge_images[[edges[place] for place in kept]].tolist()))
