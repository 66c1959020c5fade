"""A graph that is too crowded for detail: plain lines and dots, drawn in batches."""

from collections.abc import Collection, Iterator

import numpy as np

from ksisp_core.graph import Ints
from ksisp_gui.model import Overlay
from ksisp_gui.scene.edges import cross_at
from ksisp_gui.scene.screen_geometry import ScreenGeometry
from ksisp_gui.scene.shapes import Dots, Pen, Rect, Segments, Shape
from ksisp_gui.scene.styled import colour_of, styled_pen
from ksisp_gui.scene.theme import Theme, blend

_MANY = 2500  # wide lines are slow, and so many of them hide each other
_LOAD_STEPS = 8


def load_stroke(geometry: ScreenGeometry) -> float:
    return geometry.sizes.stroke if geometry.detailed else 0.6


def dot_radius(geometry: ScreenGeometry) -> float:
    """0 where dots would only blur the lines."""
    if geometry.nodes:
        return 0
    count = len(geometry.vertices_in(geometry.rect))
    return 2.4 if count < 500 else 1.6 if count < _MANY else 0 if len(geometry.diagram.tails) > count else 1


def draw_plain_graph(geometry: ScreenGeometry, overlay: Overlay, theme: Theme, area: Rect) -> list[Shape]:
    """The graph itself, as far as it meets `area`. Of the overlay, only what is grey, faded or hidden matters."""
    area = area.inset(-4, -4)
    edges = _without(geometry.edges_in(area), overlay.hidden_edges)
    opacity = 0.3 if overlay.strands or overlay.loads else 0.5
    # A gadget's edge fades even while it is in use, so that the image lasts from step to step. Paths are drawn over it.
    parts = geometry.diagram.parts
    faded, added = (parts.fading_edges, parts.gadget_edges) if parts else (overlay.faded_edges, ())
    faint, edges = _among(edges, faded), _without(edges, faded)
    shapes: list[Shape] = [
        Segments(geometry.segments(faint), Pen(theme.gadget if parts else theme.edge), 0.1),
        Segments(geometry.segments(_among(edges, added)), Pen(theme.gadget), 0.8),
        Segments(geometry.segments(_without(_numbers(overlay.grey_edges), overlay.hidden_edges)), Pen(theme.faint)),
        Segments(geometry.segments(_without(_without(edges, added), overlay.grey_edges)), Pen(theme.edge), opacity),
    ]
    if radius := dot_radius(geometry):
        vertices = _without(geometry.vertices_in(area), overlay.hidden_vertices)
        grey = _without(_numbers(overlay.grey_vertices), overlay.hidden_vertices)
        shapes.append(Dots(geometry.centres[grey], radius, theme.faint))
        shapes.append(Dots(geometry.centres[_without(vertices, overlay.grey_vertices)], radius, theme.edge))
        if parts:
            shapes.append(Dots(geometry.centres[_among(vertices, parts.gadget_vertices)], radius, theme.gadget))
    return shapes


def draw_marks(geometry: ScreenGeometry, overlay: Overlay, theme: Theme) -> list[Shape]:
    """The edges and vertices that the user or the overlay picks out."""
    shapes = list(_styled(geometry, overlay, theme))
    steps: dict[int, list[int]] = {}
    for edge, share in overlay.loads.items():
        steps.setdefault(round(share * _LOAD_STEPS), []).append(edge)
    glow = blend(theme.surface, theme.accent, 0.7)
    base = overlay.base_tree
    for edges, pen in (
        *((steps[step], theme.load_pen(step / _LOAD_STEPS, load_stroke(geometry))) for step in sorted(steps)),
        (base.edges if base and len(base.edges) < _MANY else (), Pen(theme.text)),
        (overlay.tree_edges, theme.detour_pen(1.8) if base else Pen(theme.text, 1.8)),
        (base.cut_edges if base else (), Pen(theme.bad, 3)),
        (overlay.lit_edges, Pen(glow, 4)),
        (overlay.fresh_edges, Pen(theme.current, 3)),
    ):
        if edges:
            ends = geometry.segments(_without(_numbers(edges), overlay.hidden_edges))
            shapes.append(Segments(ends, pen if len(edges) < _MANY else Pen(pen.colour)))
    dots = (overlay.lit_vertices, glow), (overlay.fresh_vertices, theme.current), (overlay.ringed, theme.bad)
    for vertices, colour in dots:
        if vertices and not geometry.nodes:
            centres = geometry.centres[_without(_numbers(vertices), overlay.hidden_vertices)]
            shapes.append(Dots(centres, 3.5 if len(vertices) < _MANY else 1, colour))
    return shapes


def _styled(geometry: ScreenGeometry, overlay: Overlay, theme: Theme) -> Iterator[Shape]:
    styling = geometry.diagram.styling
    for stroke, edges in styling.edges_by_stroke.items():
        pen = styled_pen(Pen(theme.edge, 1.5), stroke, overlay, theme)
        yield Segments(geometry.segments(_without(edges, overlay.grey_edges)), pen)
    for stroke, vertices in () if geometry.nodes else styling.vertices_by_stroke.items():
        colour = colour_of(stroke, overlay, theme) or theme.edge
        yield Dots(geometry.centres[_without(vertices, overlay.grey_vertices)], 3.5, colour)


def draw_crosses(geometry: ScreenGeometry, overlay: Overlay, theme: Theme) -> list[Shape]:
    """On the edges that are lost, which may be too short to see."""
    return [shape for edge in overlay.cut_edges for shape in cross_at(*geometry.middle_of(edge), 6, theme)]


def _numbers(items: Collection[int]) -> Ints:
    return np.fromiter(items, np.int64, len(items))


def _among(numbers: Ints, wanted: Collection[int]) -> Ints:
    return numbers[np.isin(numbers, _numbers(wanted))] if wanted else numbers[:0]


def _without(numbers: Ints, unwanted: Collection[int]) -> Ints:
    return numbers[~np.isin(numbers, _numbers(unwanted))] if unwanted else numbers
