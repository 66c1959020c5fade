"""The shading under a graph: the user's regions, G inside a built graph, split vertices, subtrees and sets' members."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from ksisp_gui.model import Overlay, Region
from ksisp_gui.model.run import MOST_TAGS
from ksisp_gui.scene.curves import SAMPLES
from ksisp_gui.scene.label import Label, box_of
from ksisp_gui.scene.screen_geometry import FRAME_PADDING, Node, ScreenGeometry
from ksisp_gui.scene.shapes import Box, Dots, Line, Pen, Point, Polygon, Rect, Segments, Shape, Text
from ksisp_gui.scene.text import width
from ksisp_gui.scene.theme import Theme, blend

_MANY_MEMBERS = 150
_LEAST_ROOM_FOR_BANDS = 30  # pixels between vertices, below which the bands would run together


def draw_regions(geometry: ScreenGeometry, overlay: Overlay, labels: Sequence[Label], theme: Theme) -> Iterator[Shape]:
    """A frame has its full size as soon as one of its vertices is built."""
    yield from _named_regions(geometry, theme)
    parts, hidden = geometry.diagram.parts, overlay.hidden_vertices
    for region in parts.regions if parts else ():
        if any(vertex not in hidden for vertex in region.vertices):
            frame = _frame(geometry, region)
            # A fill would cover a graph of dots, which lies below these shapes, and would drown the subtrees.
            fill = blend(theme.surface, theme.info_fill, 0.38) if geometry.detailed and not overlay.base_tree else None
            yield Box(frame, fill, Pen(blend(theme.info_fill, theme.accent, 0.15)), 2 * FRAME_PADDING)
            yield from _title(geometry, region.title, frame, labels, theme)
    yield from _subtrees(geometry, overlay, theme)
    for pair in parts.halves if parts and geometry.detailed and not overlay.base_tree else ():
        if all(vertex in geometry.nodes and vertex not in hidden for vertex in pair):
            yield from _capsule(geometry, pair, theme)
    if len(overlay.tags) > MOST_TAGS:
        yield from _members(geometry, overlay, theme)


def _named_regions(geometry: ScreenGeometry, theme: Theme) -> Iterator[Shape]:
    """All the fills come first, so that where regions overlap none hides another's outline."""
    fill, pen = blend(theme.surface, theme.edge, 0.06), Pen(blend(theme.surface, theme.edge, 0.55), geometry.sizes.line)
    for frame in geometry.frames if geometry.detailed else ():
        yield Polygon(frame.hull, fill) if frame.hull else Box(frame.box, fill, None, 2 * frame.padding)
    for frame in geometry.frames:
        yield Line(frame.hull, pen) if frame.hull else Box(frame.box, None, pen, 2 * frame.padding)


def _members(geometry: ScreenGeometry, overlay: Overlay, theme: Theme) -> Iterator[Shape]:
    """A disc where paths may start, and a square where they may end."""
    starts, ends = ([v for v, words in overlay.tags.items() if word in words] for word in ("from", "to"))
    if nodes := geometry.nodes:
        disc, reach = blend(theme.surface, theme.gadget, 0.45), 5 * geometry.sizes.stroke + 1
        yield from (Box(nodes[v].box(reach), disc, None, nodes[v].radius + reach) for v in starts if v in nodes)
        yield from (Box(nodes[v].box(reach), None, Pen(theme.gadget, 1.3), 1) for v in ends if v in nodes)
        return
    size = (3.2 if len(overlay.tags) < _MANY_MEMBERS else 2) * geometry.type_scale
    corners = 1.4 * size * np.array([(-1, -1), (1, -1), (1, -1), (1, 1), (1, 1), (-1, 1), (-1, 1), (-1, -1)])
    yield Dots(geometry.centres[starts], size, theme.gadget, 0.8)
    yield Segments((geometry.centres[ends][:, None] + corners).reshape(-1, 4), Pen(theme.gadget), 0.8)


def _subtrees(geometry: ScreenGeometry, overlay: Overlay, theme: Theme) -> Iterator[Shape]:
    """A band along the edges and round the vertices of each subtree, as far as it is in view."""
    tree, radius = overlay.base_tree, min(geometry.sizes.radius, 20)
    if tree is None or not geometry.detailed or geometry.sizes.room < _LEAST_ROOM_FOR_BANDS:
        return
    members: dict[int, tuple[list[Node], list[int]]] = defaultdict(lambda: ([], []))
    for vertex, node in geometry.nodes.items():
        if vertex in tree.subtree_of:
            members[tree.subtree_of[vertex]][0].append(node)
    for edge in geometry.curves:
        ends = int(geometry.diagram.tails[edge]), int(geometry.diagram.heads[edge])
        if edge in tree.edges and all(end in tree.subtree_of for end in ends):
            members[tree.subtree_of[ends[0]]][1].append(edge)
    for subtree, (nodes, edges) in sorted(members.items()):
        fill = theme.subtrees[subtree % len(theme.subtrees)]
        # The darker rim parts two bands where they cross, also in print.
        for colour, rim in ((blend(fill, theme.edge, 0.22), 1), (fill, 0)):
            for edge in edges:
                curve, across = geometry.curves[edge], radius * (0.45 if edge in overlay.faded_edges else 1.5)
                yield Line(curve.course[:: 1 if curve.bow else SAMPLES - 1].tolist(), Pen(colour, across + 2 * rim))
            for node in nodes:
                reach = max(0.5 * radius, 1.1 * radius - node.radius) + rim
                yield Box(node.box(reach), colour, None, node.radius + reach)


def _frame(geometry: ScreenGeometry, region: Region) -> Rect:
    nodes = geometry.nodes
    if not geometry.detailed or any(vertex not in nodes for vertex in region.vertices):
        reach = FRAME_PADDING + max((node.half_width for node in nodes.values()), default=0)
        return Rect.around(geometry.centres[list(region.vertices)]).inset(-reach, -reach)
    boxes = [nodes[vertex].box(FRAME_PADDING) for vertex in region.vertices]
    return Rect.around(np.array([corner for box in boxes for corner in (box[:2], (box.right, box.bottom))]))


def _title(geometry: ScreenGeometry, title: str, frame: Rect, labels: Sequence[Label], theme: Theme) -> Iterator[Shape]:
    """In a corner that no vertex or label takes: inside the frame if possible, and away from the edges."""
    font = geometry.sizes.note._replace(bold=True)
    across, down = width(title, font), font.size
    taken = [*(node.box(4) for node in geometry.nodes.values()), *(box_of(label).inset(-5, -3) for label in labels)]
    lines = np.array([curve.visible for curve in geometry.curves.values()]).reshape(-1, 2)
    for inward in (6, -down - 4) if geometry.detailed else (-down - 4,):
        rows, columns = (frame.y + inward, frame.bottom - inward - down), (frame.x + 10, frame.right - 10 - across)
        corners = [Rect(x, y, across, down) for y in rows for x in columns]
        for box in sorted(corners, key=lambda box: bool((np.abs(lines - box.centre) < box[2:]).all(axis=1).any())):
            if not any(map(box.meets, taken)):
                yield Text(box.centre, title, font, theme.accent, "centre")
                return


def _capsule(geometry: ScreenGeometry, pair: tuple[int, int], theme: Theme) -> Iterator[Shape]:
    nodes = [geometry.nodes[vertex] for vertex in pair]
    ends: list[Point] = [(node.x, node.y) for node in nodes]
    for colour, grown in ((blend(theme.border, theme.edge, 0.15), 4.5), (theme.surface, 3.5)):
        yield Line(ends, Pen(colour, 2 * (min(node.radius for node in nodes) + grown)))
        yield from (Box(node.box(grown), colour, None, node.radius + grown) for node in nodes)
