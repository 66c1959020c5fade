"""Where everything in view goes on the screen, whatever the theme and the step.

Detail is dropped as the view fills: first the weights, then edges become plain lines, then vertices become dots.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ksisp_core.graph import Ints, Points
from ksisp_gui.model import SPACING, STRAIGHT, Diagram, MathText, Polylines, typical_gap
from ksisp_gui.scene import curves
from ksisp_gui.scene.annotations import Frame, frames_round, note_label, weight_label
from ksisp_gui.scene.camera import Camera
from ksisp_gui.scene.curves import Curve
from ksisp_gui.scene.label import LEADING, Label, box_of, size_of
from ksisp_gui.scene.shapes import Font, Point, Rect
from ksisp_gui.scene.sizes import Sizes
from ksisp_gui.scene.street_curves import evenly_spaced, street_curves
from ksisp_gui.scene.text import one_line, width, wrap

FRAME_PADDING = 9  # pixels between a built graph's frame and the vertices in it
_MOST_NODES, _MOST_CURVES = 220, 600
_SMALL, _ALWAYS_WHOLE = 120, 40  # vertices
_READABLE_GAP = 105  # pixels between neighbouring vertices
_LEAST_ROOM, _ROOMY = 21, 60
_WIDEST_GAP = 1.5 * SPACING  # fitting does not stretch a few vertices further apart than this


class Node(NamedTuple):
    x: float
    y: float
    half_width: float
    radius: float
    name: str
    """Empty if the name goes beside the vertex."""

    def box(self, grown: float = 0.0) -> Rect:
        return Rect(self.x, self.y, 0, 0).inset(-self.half_width - grown, -self.radius - grown)


@dataclass(eq=False)
class ScreenGeometry:
    diagram: Diagram
    camera: Camera
    rect: Rect
    type_scale: float
    sizes: Sizes
    centres: Points
    """Of every vertex."""
    detailed: bool = False
    """Whether edges are curves, with arrowheads and weights."""
    nodes: dict[int, Node] = field(default_factory=dict)
    """The vertices that are more than dots."""
    curves: dict[int, Curve] = field(default_factory=dict)
    frames: list[Frame] = field(default_factory=list)
    """One for each region of the styling."""
    by_hand: list[Label] = field(default_factory=list)
    """The notes, the regions' titles and the weights that were moved. `lettering_of` has these among all the labels."""

    def vertices_in(self, rect: Rect) -> Ints:
        return np.flatnonzero(self._outside(rect) == 0)

    def edges_in(self, rect: Rect) -> Ints:
        """The edges whose bounding boxes meet `rect`."""
        if self.diagram.streets:
            (left, top), (right, bottom) = map(self.camera.to_world, ((rect.x, rect.y), (rect.right, rect.bottom)))
            (x0, y0), (x1, y1) = (corners.T for corners in self.diagram.edge_boxes)
            return np.flatnonzero((x1 >= left) & (x0 <= right) & (y1 >= top) & (y0 <= bottom))
        outside = self._outside(rect)
        return np.flatnonzero(outside.take(self.diagram.tails) & outside.take(self.diagram.heads) == 0)

    def polylines(self, edges: Ints) -> Polylines:
        """These edges as plain lines from centre to centre, along their streets if they have any."""
        starts, ends = self._ends(edges)
        if streets := self.diagram.streets:
            return streets.on_screen(edges, starts, ends, self._zoom)
        return Polylines(np.hstack([starts, ends]).reshape(-1, 2), 2 * np.arange(len(edges) + 1))

    def segments(self, edges: Ints) -> Points:
        """The straight pieces of those lines."""
        if not self.diagram.streets:
            return np.hstack(self._ends(edges))
        bends = self.diagram.streets.are_seen(edges, self._zoom)  # from afar few do, and the others are far quicker
        points, first = self.polylines(edges[bends])
        pieces = np.delete(np.hstack([points[:-1], points[1:]]), first[1:-1] - 1, axis=0)
        return np.concatenate([np.hstack(self._ends(edges[~bends])), pieces])

    @property
    def _zoom(self) -> tuple[float, float]:
        return self.camera.zoom * self.camera.stretch, self.camera.zoom

    def _ends(self, edges: Ints) -> tuple[Points, Points]:
        tails, heads = self.diagram.tails.take(edges), self.diagram.heads.take(edges)
        return self.centres.take(tails, axis=0), self.centres.take(heads, axis=0)

    def centre(self, vertex: int) -> Point:
        x, y = self.centres[vertex].tolist()
        return x, y

    def bounds(self) -> tuple[Points, Points]:
        """The corners of the drawing, with room for a ring round each vertex and a weight beside each edge."""
        line, ring = self.sizes.weight.size + self.sizes.lane(2), 3 + 7 * self.sizes.stroke
        ring = max(ring, FRAME_PADDING + 2) if self.diagram.parts else ring
        boxes = [Rect(x, y, 0, 0).inset(-line, -line) for x, y in (self.centres.min(axis=0), self.centres.max(axis=0))]
        for vertex, node in self.nodes.items():
            across, down = ring, ring
            if not node.name:
                lines = self.name_in_lines(self.diagram.labels[vertex], self.sizes.name)
                across = max(ring, min(size_of(lines, self.sizes.name)[0] - 2, self.widest_name) / 2)
                down = line + LEADING * self.sizes.name.size * min(len(lines) - 1, 2)
            boxes.append(node.box().inset(-across, -down))
        boxes += [box.inset(-4, -4) for box in (*(frame.box for frame in self.frames), *map(box_of, self.by_hand))]
        corners = [np.array([box[:2], (box.right, box.bottom)]) for box in boxes]
        corners += [curve.visible + side for curve in self.curves.values() if curve.bow for side in (-line, line)]
        points = np.concatenate(corners)
        return points.min(axis=0), points.max(axis=0)

    @property
    def is_whole(self) -> bool:
        return not self._outside(self.rect).any()

    @property
    def crowded(self) -> bool:
        return self.crowded_by(len(self.curves))

    def crowded_by(self, edges: int) -> bool:
        """Whether writing the weights of so many edges would bury the drawing."""
        return not self.detailed or edges > (300 if self.sizes.room >= 60 else 120)

    def line_of(self, edge: int) -> Points:
        """Evenly spaced points on an edge as it is drawn."""
        if curve := self.curves.get(edge):
            return curve.visible
        if self.diagram.streets:
            return evenly_spaced(self.polylines(np.array([edge])).points)
        tail, head = self.centres[[self.diagram.tails[edge], self.diagram.heads[edge]]]
        return np.linspace(tail, head, curves.SAMPLES)

    def between_vertices(self, edge: int, beside: Points) -> Points:
        """The part of a line beside an edge that the edge's vertices do not hide."""
        for vertex in (self.diagram.tails[edge], self.diagram.heads[edge]):
            if node := self.nodes.get(int(vertex)):
                clear = curves.rim_distances(beside - node[:2], np.array(node[2:4])) > 0
                beside = beside[clear] if clear.sum() > 2 else beside
        return beside

    def middle_of(self, edge: int) -> Point:
        line = self.line_of(edge)
        x, y = line[len(line) // 2]
        return float(x), float(y)

    @property
    def widest_name(self) -> float:
        return min(max(2.2 * self.sizes.room, 110 * self.type_scale), 200 * self.type_scale, 0.4 * self.rect.width)

    def name_in_lines(self, name: str, font: Font) -> Sequence[str]:
        """All of it, to stand beside its vertex. A word is broken only if it spans most of the picture."""
        if isinstance(name, MathText) or width(name, font) <= self.widest_name:
            return (name,)
        longest = max(width(word, font) for word in one_line(name).split(" "))
        return wrap(one_line(name), font, max(self.widest_name, min(longest, 0.7 * self.rect.width)))

    @cached_property
    def partners(self) -> dict[int, int]:
        """Where just two edges join two vertices, each of them maps to the other. One bent by hand is no partner."""
        bundles: dict[frozenset[int], list[int]] = {}
        for edge in self.curves:
            if self.diagram.styling.of_edge(edge).bend is None:
                ends = frozenset((int(self.diagram.tails[edge]), int(self.diagram.heads[edge])))
                bundles.setdefault(ends, []).append(edge)
        pairs = [edges for ends, edges in bundles.items() if len(edges) == len(ends) == 2]
        return {edges[side]: edges[1 - side] for edges in pairs for side in (0, 1)}

    def _outside(self, rect: Rect) -> NDArray[np.uint8]:
        """For each vertex, a bit for each side of `rect` that it is beyond."""
        x, y = self.centres.T
        beyond = x < rect.x, x > rect.right, y < rect.y, y > rect.bottom
        left, right, above, below = (side.view(np.uint8) for side in beyond)
        return left + 2 * right + 4 * above + 8 * below


def is_small(diagram: Diagram) -> bool:
    """Whether the diagram is laid out whole, in view or not, so that panning changes nothing in it."""
    return len(diagram.xy) <= _SMALL


def readable_zoom(diagram: Diagram, type_scale: float) -> float:
    return _READABLE_GAP * type_scale / (diagram.room or SPACING)


def reads_whole(diagram: Diagram, rect: Rect, type_scale: float) -> bool:
    """Whether a run is best watched with all of the graph in view."""
    if len(diagram.xy) <= _ALWAYS_WHOLE:
        return True
    return fit_camera(diagram, rect, type_scale).zoom >= 0.6 * readable_zoom(diagram, type_scale)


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
    if room < _LEAST_ROOM * (0.6 if len(diagram.xy) <= _ALWAYS_WHOLE else 1 if small else 1.6):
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


@lru_cache(maxsize=16)
def fit_camera(diagram: Diagram, rect: Rect, type_scale: float = 1.0) -> Camera:
    """The camera that shows the whole drawing inside `rect`, with its bends, loops and labels."""
    if not len(diagram.xy):
        return Camera(1.0, *rect.centre)
    gap = diagram.room or typical_gap(diagram.xy)
    most_zoom = _WIDEST_GAP * type_scale / gap
    outline = diagram.outline()
    camera = Camera.framing(outline, rect.inset(22 * type_scale, 22 * type_scale), most_zoom)
    if not (is_small(diagram) or diagram.styling.notes or diagram.styling.regions):
        return camera
    most_stretch = float(np.clip(_ROOMY * type_scale / (camera.zoom * gap), 1, 2.5)) if is_small(diagram) else 1
    camera = Camera.framing(outline, rect.inset(22 * type_scale, 22 * type_scale), most_zoom, most_stretch)
    # Sizes and bends depend on the zoom, so measure what sticks out and try again.
    before, after = np.zeros(2), np.zeros(2)
    for _ in range(5):
        low, high = geometry_of(diagram, camera, rect, type_scale).bounds()
        fits = (low >= np.subtract(rect[:2], 1)).all() and (high <= (rect.right + 1, rect.bottom + 1)).all()
        if before.any() and fits:
            break
        centres = camera.to_screen(outline)
        before, after = np.maximum(before, centres.min(axis=0) - low), np.maximum(after, high - centres.max(axis=0))
        free = Rect(*(rect[:2] + before).tolist(), *(rect[2:] - before - after).tolist())
        camera = Camera.framing(outline, free, most_zoom, most_stretch)
    return camera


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
