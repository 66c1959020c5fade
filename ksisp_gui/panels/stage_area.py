"""The canvas, and the graph that a reduction builds. Pointing in one lights the image in the other."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from ksisp_core.tracing import RouteInGraph
from ksisp_gui.canvas import EditorCanvas, GraphView
from ksisp_gui.model import Overlay
from ksisp_gui.model.run import PickedRoutes, Session, Stage
from ksisp_gui.panels.built_graph import BuiltGraphView
from ksisp_gui.panels.canvas_words import CanvasWords
from ksisp_gui.panels.following import Following
from ksisp_gui.scene import Rect
from ksisp_gui.shell import Look, Player

Highlight = tuple[set[int], set[int]]  # vertices and edges


class StageArea:
    def __init__(self, look: Look, session: Session, player: Player, canvas: EditorCanvas) -> None:
        self._session, self._player = session, player
        self.canvas, self.other = canvas, BuiltGraphView(look, session)
        self.following = Following(session, canvas)
        self._words = [CanvasWords(session, player, view, n) for n, view in enumerate((self.canvas, self.other))]
        self._lit = _nothing_lit()
        self._pointed_at: list[Stage] = []
        for number, view in enumerate((self.canvas, self.other)):
            view.hovered.connect(partial(self._hovered, number))
        player.ticked.connect(self._draw)

    def hint(self) -> str:
        return self._words[0].hint()

    def focus(self) -> None:
        """Give the keys to the main picture."""
        (self.other if len(self._session.step_view.stages) > 1 else self.canvas).setFocus()

    def visible_regions(self) -> list[Rect | None]:
        """For each canvas in use, the part of the world that it shows, or None if that is the whole graph."""
        return [_visible_region(view) for view in (self.canvas, self.other)[: len(self._session.step_view.stages)]]

    def light_routes(self, routes: Sequence[RouteInGraph] | None) -> None:
        """Routes under the pointer in a panel, on the canvas of their own graph and as their image on the other."""
        stages, self._lit = self._session.step_view.stages, _nothing_lit()
        for route, network in routes or ():
            for number, stage in enumerate(stages):
                if len(stage.diagram.tails) == len(network.usable) and len(stage.diagram.xy) == network.n:
                    self._light(number, (set(network.vertices_of(route)), set(network.edges_of(route))))
        self._draw()

    def draw_routes(self, routes: Sequence[RouteInGraph] | None) -> None:
        """Routes under the pointer in a panel, in place of the step's own."""
        self._pointed_at = []
        if routes and self._session.run:
            builder = self._session.builder().stage_builder
            self._pointed_at = builder.stages(routes[0].network, PickedRoutes.of(routes).shown, Overlay())
        self._draw()

    def follow(self) -> None:
        """To be called once the canvases have their places for the step."""
        self._lit, self._pointed_at = _nothing_lit(), []
        self._draw()
        self.following.follow()

    def _draw(self) -> None:
        step_view = self._session.step_view
        for number, stage in enumerate(step_view.stages):
            overlay, (vertices, edges) = step_view.overlay_at(number, self._player.time), self._lit[number]
            vertices, edges = vertices.union(overlay.lit_vertices), edges.union(overlay.lit_edges)
            overlay = replace(overlay, lit_vertices=vertices, lit_edges=edges)
            pointed_at = next((s.overlay for s in self._pointed_at if s.diagram.tails is stage.diagram.tails), None)
            if pointed_at:
                overlay = replace(overlay, strands=pointed_at.strands, ringed=pointed_at.ringed)
            self._words[number].name_in_the_legend(pointed_at.strands if pointed_at else None)
            if number:
                self.other.present(stage.diagram, overlay)
            else:
                own = stage.diagram is self._session.document.diagram()
                self.canvas.set_overlay(overlay, None if own else stage.diagram.weights)

    def _hovered(self, number: int, vertex: int, edge: int) -> None:
        stages = self._session.step_view.stages
        if len(stages) == 2:
            self._lit = _nothing_lit()
            self._light(number, _under_pointer(stages[number].overlay, vertex, edge))
            self._draw()

    def _light(self, number: int, lit: Highlight) -> None:
        for mine, more in zip(self._lit[number], lit, strict=True):
            mine |= more
        if len(stages := self._session.step_view.stages) == 2:
            for mine, more in zip(
                self._lit[1 - number], _images_on_the_other_canvas(stages[1], lit, from_built=number == 1), strict=True
            ):
                mine |= more


def _nothing_lit() -> list[Highlight]:
    return [(set(), set()), (set(), set())]


def _visible_region(view: GraphView) -> Rect | None:
    camera, xy = view.camera, view.diagram.xy
    (left, top), (right, bottom) = camera.to_world((0, 0)), camera.to_world((view.width(), view.height()))
    return (
        None if ((xy >= (left, top)) & (xy <= (right, bottom))).all() else Rect(left, top, right - left, bottom - top)
    )


def _under_pointer(overlay: Overlay, vertex: int, edge: int) -> Highlight:
    """An edge of a drawn path stands for the whole path."""
    on_it = [strand for strand in overlay.strands if vertex < 0 and edge in strand.edges]
    vertices = {vertex}.union(*(strand.vertices for strand in on_it[-1:]))
    return vertices - {-1}, {edge}.union(*(strand.edges for strand in on_it[-1:])) - {-1}


def _images_on_the_other_canvas(built: Stage, lit: Highlight, from_built: bool) -> list[set[int]]:
    assert built.vertex_images is not None and built.edge_images is not None
    pairs = zip((built.vertex_images, built.edge_images), lit, strict=True)
    if from_built:
        return [set(images[list(numbers)].tolist()) - {-1} for images, numbers in pairs]
    return [set(np.flatnonzero(np.isin(images, list(numbers))).tolist()) for images, numbers in pairs]
