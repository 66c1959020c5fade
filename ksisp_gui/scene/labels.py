"""Where the words of a picture go: names beside vertices, tags, badges and weights.

Names and weights have homes, which no step changes. What a step adds goes around them, so they hold still.
"""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ksisp_gui.model import Overlay, Walk, lanes_of
from ksisp_gui.model.run import MOST_TAGS
from ksisp_gui.scene.edge_labels import EdgeLabeller, shortened_weight
from ksisp_gui.scene.label import Label, box_of
from ksisp_gui.scene.label_spots import InkMap
from ksisp_gui.scene.route_numbers import numbers_on_lines
from ksisp_gui.scene.screen_geometry import Node, ScreenGeometry
from ksisp_gui.scene.shapes import Font
from ksisp_gui.scene.strands import Course, course_of, new_piece, offset_of
from ksisp_gui.scene.vertex_labels import VertexLabeller

_MOST_MARKED = 24
_Words = tuple[tuple[int, str], ...]


class _Ground(NamedTuple):
    """The part of an overlay that the homes depend on."""

    faded: frozenset[int]
    notes: _Words
    loaded: bool
    may_shorten: bool


class _Marks(NamedTuple):
    """The rest of what moves labels. It stays the same through the frames of an animation."""

    walks: tuple[Walk, ...]
    lanes: tuple[tuple[int, ...], ...]
    new_edges: tuple[int | None, ...]
    tags: _Words
    badges: _Words
    variables: _Words
    fresh_edges: tuple[int, ...]
    marked: tuple[int, ...]
    numbers: tuple[str, ...]


class _Homes(NamedTuple):
    ink: InkMap
    """With the graph and the fixed labels. The weights have only reserved their places."""
    fixed: list[Label]
    weights: dict[int, Label]


@dataclass(frozen=True)
class Lettering:
    courses: list[Course]
    nodes: dict[int, Node]
    """The geometry's, or among dots those that the overlay picks out."""
    labels: list[Label]


def lettering_of(geometry: ScreenGeometry, overlay: Overlay, may_shorten: bool = False) -> Lettering:
    """Only a canvas, which has tooltips, may shorten a name that finds no room. A figure never does."""
    tags = overlay.tags if len(overlay.tags) <= MOST_TAGS else _at_the_ends(overlay)
    marked = [] if geometry.nodes else [*tags, *overlay.variables]
    if not geometry.nodes:
        ends = {vertex for strand in overlay.strands for vertex in (*strand.vertices[:1], *strand.vertices[-1:])}
        for group in (ends, overlay.ringed, overlay.fresh_vertices, overlay.lit_vertices, overlay.badges):
            marked += sorted(group) if len(group) <= _MOST_MARKED else []
    noted = geometry.curves or (overlay.edge_notes if len(overlay.edge_notes) <= _MOST_MARKED else ())
    ground = _Ground(
        frozenset(edge for edge in geometry.curves if edge in overlay.faded_edges),
        tuple((edge, overlay.edge_notes[edge]) for edge in noted if edge in overlay.edge_notes),
        bool(overlay.loads),
        may_shorten,
    )
    marks = _Marks(
        tuple(strand.walk for strand in overlay.strands),
        tuple(lanes_of(overlay.strands)),
        tuple(strand.new_edge for strand in overlay.strands),
        tuple(tags.items()),
        tuple((vertex, overlay.badges[vertex]) for vertex in geometry.nodes or marked if vertex in overlay.badges),
        tuple(overlay.variables.items()),
        tuple(sorted(overlay.fresh_edges)) if len(overlay.fresh_edges) <= _MOST_MARKED else (),
        tuple(marked),
        tuple(strand.number for strand in overlay.strands),
    )
    return _lettering(geometry, ground, marks)


def _at_the_ends(overlay: Overlay) -> dict[int, str]:
    """Many tags are shapes, but the ends of the drawn paths keep their words if they are one pair."""
    pairs = {(strand.vertices[0], strand.vertices[-1]) for strand in overlay.strands}
    return dict(zip(*pairs, ("from", "to"), strict=True)) if len(pairs) == 1 else {}


@lru_cache(maxsize=6)
def _homes(geometry: ScreenGeometry, ground: _Ground) -> _Homes:
    ink = InkMap(geometry.rect)
    curves = {edge: curve for edge, curve in geometry.curves.items() if edge not in ground.faded}
    ink.add_lines([curve.visible for curve in curves.values()], 2, edges=list(curves))
    ink.add_lines([np.array(curve.arrow) for curve in curves.values() if curve.arrow], 150)
    for node in geometry.nodes.values():
        ink.add_node(node)
    ink.add_lines([frame.outline() for frame in geometry.frames], 2)
    by_hand = [label for label in geometry.by_hand if label.kind != "weight" or label.owner in curves]
    for label in by_hand:
        ink.add_label(box_of(label))
    labeller = EdgeLabeller(geometry, ink, ground.loaded)
    names = VertexLabeller(geometry, ink, geometry.nodes).names({}, ground.may_shorten)
    fixed = [*by_hand, *names, *labeller.notes(ground.notes)]
    without_weights = ink.copy()
    weights = labeller.weights(() if geometry.crowded_by(len(curves)) else curves, {})
    for label in weights.values():
        without_weights.reserve(box_of(label))
    return _Homes(without_weights, fixed, weights)


@lru_cache(maxsize=12)
def _lettering(geometry: ScreenGeometry, ground: _Ground, marks: _Marks) -> Lettering:
    dot = 5.5 * geometry.type_scale
    nodes = geometry.nodes or {vertex: Node(*geometry.centre(vertex), dot, dot, "") for vertex in marks.marked}
    courses = [course_of(geometry, walk, lanes) for walk, lanes in zip(marks.walks, marks.lanes, strict=True)]
    if not (nodes or courses or ground.notes):
        return Lettering(courses, nodes, list(geometry.by_hand))
    homes, tags = _homes(geometry, ground), dict(marks.tags)
    ink, labels = homes.ink.copy(), list(homes.fixed)
    ink.add_lines([points for course in courses for points in course if points is not None], 5)
    at_vertices = VertexLabeller(geometry, ink, nodes)
    at_edges = EdgeLabeller(geometry, ink, ground.loaded, _reaches(geometry, marks))
    if not geometry.nodes:
        for node in nodes.values():
            ink.add_node(node)
        labels += at_vertices.names(tags, ground.may_shorten)
        tags = {}
    labels += at_vertices.variables(marks.variables)
    for owner, (walk, place, course) in enumerate(zip(marks.walks, marks.new_edges, courses, strict=True)):
        if place is not None and (points := new_piece(place, course)) is not None:
            labels += at_edges.new_edge(owner, walk.edges[place], points, marks.lanes[owner][place])
    labels += numbers_on_lines(geometry, ink, marks.numbers, marks.walks, courses)
    labels += [*at_vertices.badges(marks.badges), *at_vertices.tags(tags)]
    wanted = [*marks.fresh_edges, *(edge for walk in marks.walks for edge in walk.edges), *homes.weights]
    labels += at_edges.weights([edge for edge in wanted if edge in geometry.curves], homes.weights).values()
    return Lettering(courses, nodes, labels)


def _reaches(geometry: ScreenGeometry, marks: _Marks) -> dict[int, list[float]]:
    """How far the outermost strands are to the left and the right of each edge that has some."""
    reaches: dict[int, list[float]] = {}
    for walk, lanes in zip(marks.walks, marks.lanes, strict=True):
        for start, edge, lane in zip(walk.vertices, walk.edges, lanes, strict=False):
            if edge in geometry.curves:
                aside = offset_of(geometry, edge, lane if geometry.diagram.tails[edge] == start else -lane)
                reach = reaches.setdefault(edge, [0, 0])
                reach[aside < 0] = max(reach[aside < 0], abs(aside))
    return reaches


def weights_on_demand(geometry: ScreenGeometry, overlay: Overlay, lettering: Lettering) -> list[Label]:
    """Weights that were left out, on the few edges that are pointed at. Among dots, also on the step's own."""
    groups = overlay.lit_edges, () if geometry.detailed else overlay.fresh_edges
    few = {edge for edges in groups if len(edges) <= 3 for edge in edges if geometry.diagram.styling.shows_weight(edge)}
    written = {label.owner for label in lettering.labels if label.kind == "weight"}
    font = geometry.sizes.weight if geometry.nodes else Font(13 * geometry.type_scale)
    lift = 0 if geometry.nodes else 1.2 * font.size  # among dots, an edge may be shorter than its weight is wide
    middles = {edge: geometry.middle_of(edge) for edge in sorted(few - written)}
    return [
        Label("weight", edge, (x, y - lift), shortened_weight(geometry.diagram.weights[edge], font, 120), font, True)
        for edge, (x, y) in middles.items()
        if geometry.partners.get(edge) not in written or geometry.crowded or edge in overlay.faded_edges
    ]
