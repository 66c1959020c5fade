"""A graph as shapes, with what a step of a run marks on it."""

from collections.abc import Iterator

from ksisp_gui.model import Overlay
from ksisp_gui.scene.edges import draw_edges
from ksisp_gui.scene.label_shapes import draw_label
from ksisp_gui.scene.labels import lettering_of, weights_on_demand
from ksisp_gui.scene.overview import draw_crosses, draw_marks
from ksisp_gui.scene.regions import draw_regions
from ksisp_gui.scene.screen_geometry import Node, ScreenGeometry
from ksisp_gui.scene.shapes import Box, Pen, Shape, Text
from ksisp_gui.scene.strands import draw_strands
from ksisp_gui.scene.styled import colour_of, styled_pen
from ksisp_gui.scene.theme import Theme, blend


def draw_foreground(geometry: ScreenGeometry, overlay: Overlay, theme: Theme, may_shorten: bool = False) -> list[Shape]:
    """All but the plain lines and dots of a crowded graph, which a canvas keeps as an image."""
    lettering = lettering_of(geometry, overlay, may_shorten)
    labels = lettering.labels + weights_on_demand(geometry, overlay, lettering)
    shapes, above = list(draw_regions(geometry, overlay, lettering.labels, theme)), list[Shape]()
    if geometry.detailed:
        lines, above = draw_edges(geometry, overlay, lettering.labels, theme)
        shapes += lines
    else:
        shapes += draw_marks(geometry, overlay, theme)
        above = draw_crosses(geometry, overlay, theme)
    shapes += draw_strands(geometry, overlay.strands, lettering.courses, theme)
    for vertex, node in lettering.nodes.items():
        if vertex not in overlay.hidden_vertices:
            shapes += _vertex(geometry, vertex, node, overlay, theme)
    shapes += above
    for label in labels:
        shapes += draw_label(geometry, label, overlay, theme)
    return shapes


def _vertex(geometry: ScreenGeometry, vertex: int, node: Node, overlay: Overlay, theme: Theme) -> Iterator[Shape]:
    sizes = geometry.sizes
    bold = vertex in overlay.tags or vertex in overlay.fresh_vertices or not geometry.nodes
    fill, rim, ink = theme.surface, theme.text, theme.text
    if vertex in overlay.fresh_vertices:
        fill, rim = theme.current_fill, theme.current
    elif vertex in overlay.grey_vertices:
        rim, ink = theme.faint, theme.past
    elif (parts := geometry.diagram.parts) and vertex in parts.gadget_vertices:
        fill, rim = blend(theme.surface, theme.gadget, 0.12), theme.gadget
    pen = Pen(rim, sizes.line * (2 if bold else 1.05))
    style = geometry.diagram.styling.vertices.get(vertex)
    if style and vertex not in overlay.fresh_vertices and vertex not in overlay.grey_vertices:
        own = styled_pen(Pen(rim, sizes.line * 1.05), style, overlay, theme)
        pen = own._replace(width=max(own.width, pen.width)) if bold else own
        if colour := colour_of(style, overlay, theme):
            fill = blend(theme.surface, colour, 0.22)
    if vertex in overlay.lit_vertices:
        yield Box(node.box(7 * sizes.stroke), theme.accent, None, node.radius * 3, 0.35)
    if vertex in overlay.ringed:
        yield Box(node.box(5 * sizes.stroke), None, Pen(theme.bad, 3 * sizes.stroke), node.radius * 3)
    yield Box(node.box(), fill, pen, node.radius)
    if node.name:
        yield Text((node.x, node.y), node.name, sizes.name._replace(bold=bold), ink, "centre")
