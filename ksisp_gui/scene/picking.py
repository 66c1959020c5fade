"""What is under the pointer."""

import numpy as np

from ksisp_gui.model import Overlay, Polylines, distances_to_segments, firsts_of, lengths
from ksisp_gui.scene.curves import rim_distances
from ksisp_gui.scene.handles import weight_at
from ksisp_gui.scene.screen_geometry import ScreenGeometry
from ksisp_gui.scene.shapes import Point, Rect

REACH = 7.0
"""How many pixels the pointer may miss by."""


def nearest_vertex(geometry: ScreenGeometry, point: Point) -> tuple[int, float]:
    """The vertex within reach, or -1, and how far outside its rim the point is."""
    if not geometry.rect.holds(point):
        return -1, np.inf
    if geometry.nodes:
        vertices = np.array(list(geometry.nodes))
        nodes = np.array([node[:4] for node in geometry.nodes.values()])
        outside = rim_distances(point - nodes[:, :2], nodes[:, 2:])
    else:
        vertices = geometry.vertices_in(_within_reach(point))
        outside = lengths(geometry.centres[vertices] - point)
    if not len(vertices) or outside.min() > REACH:
        return -1, np.inf
    return int(vertices[outside.argmin()]), float(outside.min())


def nearest_edge(geometry: ScreenGeometry, overlay: Overlay, point: Point) -> int:
    """The edge within reach, or the one whose weight is written there, or -1."""
    if geometry.curves:
        if weight := weight_at(geometry, overlay, point):
            return weight[0]
        edges, visible = np.array(list(geometry.curves)), [curve.visible for curve in geometry.curves.values()]
        lines = Polylines(np.concatenate(visible), firsts_of(np.fromiter(map(len, visible), np.int64)))
    else:
        edges = geometry.edges_in(_within_reach(point))
        lines = geometry.polylines(edges)
    distances = distances_to_segments(point, lines.points[:-1], lines.points[1:])
    distances[lines.first[1:-1] - 1] = np.inf  # from the end of one line to the start of the next
    return int(edges[lines.owners[distances.argmin()]]) if len(edges) and distances.min() <= REACH else -1


def pick(geometry: ScreenGeometry, overlay: Overlay, point: Point) -> tuple[int, int]:
    """(vertex, edge), of which at least one is -1."""
    if not geometry.rect.holds(point):
        return -1, -1
    vertex, _ = nearest_vertex(geometry, point)
    if vertex >= 0 and vertex not in overlay.hidden_vertices:
        return vertex, -1
    edge = nearest_edge(geometry, overlay, point)
    return -1, -1 if edge in overlay.hidden_edges else edge


def _within_reach(point: Point) -> Rect:
    return Rect(*point, 0, 0).inset(-REACH, -REACH)
