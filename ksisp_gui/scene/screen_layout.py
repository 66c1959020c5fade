"""Works out the `ScreenGeometry` of a diagram under a camera.

Detail is dropped as the view fills: first the weights, then edges become plain lines, then vertices become dots.
"""

from functools import lru_cache

import numpy as np

from ksisp_core.graph import Ints, Points
from ksisp_gui.model import STRAIGHT, Diagram, typical_gap
from ksisp_gui.scene import curves
from ksisp_gui.scene.annotations import frames_round, note_label, weight_label
from ksisp_gui.scene.camera import Camera
from ksisp_gui.scene.curves import Curve
from ksisp_gui.scene.screen_geometry import Node, ScreenGeometry, is_small
from ksisp_gui.scene.shapes import Font, Rect
from ksisp_gui.scene.sizes import Sizes
from ksisp_gui.scene.street_curves import street_curves
from ksisp_gui.scene.text import width

ALWAYS_WHOLE = 40  # vertices
_MOST_NODES, _MOST_CURVES = 220, 600
_LEAST_ROOM = 21  # pixels between neighbouring vertices


@lru_cache(maxsize=12)
def geometry_of(diagram: Diagram, camera: Camera, rect: Rect, type_scale: float) -> ScreenGeometry:
    geometry = ScreenGeometry(diagram, camera, rect, type_scale, Sizes(0, type_scale), camera.to_screen(diagram.xy))
    _add_graph(geometry)
    _add_annotations(geometry)
    return geometry


def _add_graph(geometry: ScreenGeometry) -> None:
    diagram, camera, rect, type_scale = geometry.diagram, geometry.camera, geometry.rect, geometry.type_scale
    small, around = is_small(diagram), rect.inset(-40, -40)
    vertices = np.arange(len(diagram.xy)) if small else geometry.vertices_in(around)
    if len(vertices) > _MOST_NODES:
        return
    room = camera.zoom * (diagram.room if small and diagram.room else typical_gap(diagram.xy[vertices]))
    if room < _LEAST_ROOM * (0.6 if len(diagram.xy) <= ALWAYS_WHOLE else 1 if small else 1.6):
        return
    if small and room > 80 and len(diagram.tails) > 3 * len(vertices):  # many edges need some of the room
        room = max(80, room * 3 * len(vertices) / len(diagram.tails) * 0.9)
    geometry.sizes = Sizes(room, min(type_scale, max(1, room / 33)))
    edges = np.arange(len(diagram.tails)) if small else geometry.edges_in(around)
    geometry.detailed = len(edges) <= _MOST_CURVES
    if geometry.detailed:
        vertices = np.unique(np.concatenate([vertices, diagram.tails[edges], diagram.heads[edges]]))
    names, halves = _name_tags(geometry, vertices)
    if geometry.detailed:
        gap = float(np.interp(room, (22, 36), (10, 12 + geometry.sizes.arrow * 1.7)))
        geometry.centres[vertices] = curves.spread(geometry.centres[vertices], halves, gap)
        _add_curves(geometry, vertices, halves, _add_streets(geometry, vertices, halves, edges))
    for vertex, half, name in zip(vertices.tolist(), halves.tolist(), names, strict=True):
        geometry.nodes[vertex] = Node(*geometry.centre(vertex), half[0], half[1], name)


def _add_annotations(geometry: ScreenGeometry) -> None:
    diagram, styling, sizes = geometry.diagram, geometry.diagram.styling, geometry.sizes
    font = max(sizes.weight, sizes.note) if geometry.nodes else Font(13 * geometry.type_scale)
    for number, (text, *world) in enumerate(styling.notes):
        x, y = geometry.camera.to_screen(np.array(world, float)).tolist()
        geometry.by_hand.append(note_label(number, text, (x, y), font))
    for edge, curve in geometry.curves.items() if styling.edges else ():
        if (place := styling.of_edge(edge).weight_at) and styling.shows_weight(edge):
            geometry.by_hand.append(weight_label(edge, diagram.weights[edge], curve.visible, place, sizes.weight))
    if styling.regions:
        boxes = {vertex: node.box() for vertex, node in geometry.nodes.items()}
        lines = np.concatenate([np.zeros((0, 2)), *(curve.visible for curve in geometry.curves.values())])
        geometry.frames = frames_round(styling.regions, geometry.centres, boxes, geometry.by_hand, lines, font)
        geometry.by_hand += [frame.title for frame in geometry.frames]


def _name_tags(geometry: ScreenGeometry, vertices: Ints) -> tuple[list[str], Points]:
    """Names go inside discs or pills if most of them fit there, in smaller type if need be; else beside small discs."""
    sizes = geometry.sizes
    bold = sizes.name._replace(bold=True)
    names = [geometry.diagram.labels[vertex] for vertex in vertices.tolist()]
    widths = sorted(width(name, bold) for name in names)
    widest = max(0.62 * sizes.room, 2.2 * sizes.radius)
    if widths and (typical := widths[len(widths) * 4 // 5]) > widest:
        if (size := int(bold.size * widest / typical)) < 11 * sizes.type_scale:
            return [""] * len(names), np.full((len(names), 2), max(4.5, sizes.radius * 0.42))
        sizes.name, bold = Font(size), Font(size, bold=True)
        sizes.weight = min(sizes.weight, sizes.name)
    names = [name if width(name, bold) <= max(widest * 1.5, 8 * bold.size) else "" for name in names]
    halves = np.full((len(names), 2), sizes.radius)
    for row, name in enumerate(names):
        if (half := width(name, bold) / 2) > sizes.radius * 0.92:
            halves[row] = half + sizes.radius * 0.36, max(sizes.radius * 0.8, sizes.name.size * 0.8)
    return names, halves


def _add_streets(geometry: ScreenGeometry, vertices: Ints, halves: Points, edges: Ints) -> Ints:
    """Returns the edges that are still to be drawn: on a map, those bent by hand and loops that have no street."""
    diagram = geometry.diagram
    if not diagram.streets:
        return edges
    is_left = (diagram.streets.numbers[edges] == STRAIGHT) & (diagram.tails[edges] == diagram.heads[edges])
    is_left[list(_bends(diagram, edges))] = True
    if len(streets := edges[~is_left]):
        at_ends = (halves[np.searchsorted(vertices, ends[streets])] for ends in (diagram.tails, diagram.heads))
        at_tails, at_heads = at_ends
        drawn = street_curves(geometry.polylines(streets), at_tails, at_heads, geometry.sizes, diagram.directed)
        geometry.curves.update(zip(streets.tolist(), drawn, strict=True))
    return edges[is_left]


def _bends(diagram: Diagram, edges: Ints) -> dict[int, float]:
    """By the place in `edges`."""
    styles = enumerate(map(diagram.styling.of_edge, edges.tolist() if diagram.styling.edges else ()))
    return {row: style.bend for row, style in styles if style.bend is not None}


def _add_curves(geometry: ScreenGeometry, vertices: Ints, halves: Points, edges: Ints) -> None:
    if not len(edges):
        return
    diagram, sizes = geometry.diagram, geometry.sizes
    tails, heads = np.searchsorted(vertices, diagram.tails[edges]), np.searchsorted(vertices, diagram.heads[edges])
    controls, bows = curves.route(geometry.centres[vertices], halves, tails, heads, sizes, _bends(diagram, edges))
    at_tails, at_heads = (controls[:, 0], halves[tails]), (controls[:, 3], halves[heads])
    if diagram.directed:
        controls = curves.fan_out(controls, halves, tails, heads, sizes)
    steps = np.linspace(0, 1, curves.SAMPLES)
    start = curves.leaving_share(controls, *at_tails, 0)
    end = neck = 1 - curves.leaving_share(controls[:, ::-1], *at_heads, sizes.line if diagram.directed else 0)
    arrows = np.zeros((len(edges), 0, 2))
    if diagram.directed:
        neck = 1 - curves.leaving_share(controls[:, ::-1], *at_heads, sizes.line + sizes.arrow * 0.8)
        tips, behind = (curves.points_at(controls, share)[:, 0] for share in (end, np.minimum(neck, end - 1e-3)))
        arrows = curves.arrowheads(tips, behind, sizes.arrow)
    courses = curves.points_at(controls, steps[None])
    visible = curves.points_at(controls, start + (end - start) * steps)
    lines = curves.points_at(controls, start + (neck - start) * steps)
    for row, (edge, bow) in enumerate(zip(edges.tolist(), bows.tolist(), strict=True)):
        stride = 1 if bow else curves.SAMPLES - 1
        line = lines[row, ::stride].tolist()
        geometry.curves[edge] = Curve(courses[row], visible[row], line, arrows[row].tolist(), bow)
