"""Where everything in view is on the screen, whatever the theme and the step."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ksisp_core.graph import Ints, Points
from ksisp_gui.model import Diagram, MathText, Polylines
from ksisp_gui.scene import curves
from ksisp_gui.scene.annotations import RegionFrame
from ksisp_gui.scene.camera import Camera
from ksisp_gui.scene.curves import Curve
from ksisp_gui.scene.label import LEADING, Label, box_of, size_of
from ksisp_gui.scene.shapes import Font, Point, Rect
from ksisp_gui.scene.sizes import Sizes
from ksisp_gui.scene.street_curves import evenly_spaced
from ksisp_gui.scene.text import one_line, width, wrap

FRAME_PADDING = 9  # pixels between a built graph's frame and the vertices in it
_SMALL = 120  # vertices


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
    frames: list[RegionFrame] = field(default_factory=list)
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
