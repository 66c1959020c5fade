"""The edges of a graph that has room for curves, each with the pen of what it is to the step."""

from collections.abc import Iterator, Sequence

import numpy as np

from ksisp_core.graph import Points
from ksisp_gui.model import Overlay, lengths
from ksisp_gui.scene.label import Label
from ksisp_gui.scene.label_shapes import is_hidden
from ksisp_gui.scene.screen_geometry import ScreenGeometry
from ksisp_gui.scene.shapes import Line, Pen, Polygon, Shape
from ksisp_gui.scene.styled import styled_pen
from ksisp_gui.scene.theme import Theme, blend

_CUT_SHARES = np.array([0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8])


def draw_edges(
    geometry: ScreenGeometry, overlay: Overlay, labels: Sequence[Label], theme: Theme
) -> tuple[list[Shape], list[Shape]]:
    """What goes below the paths and the vertices, and what goes above them: arrowheads, and the crosses of cuts."""
    under: list[Shape] = []
    lines: list[Shape] = []
    above: list[Shape] = []
    sizes, cut = geometry.sizes, overlay.crossed_edges
    glow = Pen(blend(theme.surface, theme.accent, 0.35), 11 * sizes.stroke)
    faintness = max(0.17, 0.4 - len(overlay.faded_edges) / 100)  # the more there are, the fainter
    shown = [edge for edge in geometry.curves if not is_hidden(geometry, edge, overlay)]
    pens = {edge: _pen(geometry, edge, overlay, theme) for edge in shown}
    for edge in sorted(shown, key=lambda edge: (edge not in overlay.grey_edges, pens[edge].width)):
        curve, pen = geometry.curves[edge], pens[edge]
        if edge in overlay.faded_edges and edge not in overlay.lit_edges:
            opacity = 0.7 if pen.width > 2 * sizes.line else faintness  # a tree's edge is half in use
            under.append(Line(curve.line, pen._replace(width=sizes.line), opacity))
            under += [Polygon(curve.arrow, pen.colour, opacity)] if curve.arrow else []
            continue
        if edge in overlay.lit_edges:
            under.append(Line(curve.visible.tolist(), glow))
        if edge in overlay.loads:
            under.append(Line(curve.line, theme.load_pen(overlay.loads[edge], sizes.stroke)))
        lines.append(Line(curve.line, pen))
        if curve.arrow:
            above.append(Polygon(curve.arrow, pen.colour))
        if edge in cut:
            above += _cross(curve.visible, labels, 2 + 2.8 * sizes.stroke, theme)
    return under + lines, above


def _pen(geometry: ScreenGeometry, edge: int, overlay: Overlay, theme: Theme) -> Pen:
    line, parts, base = geometry.sizes.line, geometry.diagram.parts, overlay.base_tree
    is_gadget = parts is not None and edge in parts.gadget_edges
    if edge in overlay.fresh_edges:
        return Pen(theme.current, line * 2.2)
    if edge in overlay.cut_edges or (base and edge in base.cut_edges):
        return Pen(theme.edge, line * 1.2, (5, 4))
    if base and edge in overlay.tree_edges:
        return theme.detour_pen(line * 2.4)
    if edge in overlay.tree_edges or (base and edge in base.edges):
        return Pen(theme.gadget if is_gadget else theme.text, line * 2.2)
    if edge in overlay.grey_edges:
        depth = 0.8 if edge in overlay.lit_edges else 0.1  # faint dashes would vanish in the glow
        return Pen(theme.gadget if edge in overlay.faded_edges else blend(theme.faint, theme.edge, depth), line, (5, 4))
    if is_gadget:
        return Pen(theme.gadget, line * 1.4)
    crowded = geometry.crowded_by(len(geometry.curves) - len(parts.fading_edges if parts else ()))
    pen = Pen(blend(theme.surface, theme.edge, 0.6) if crowded or base else theme.edge, line)
    style = geometry.diagram.styling.edges.get(edge)
    return styled_pen(pen, style, overlay, theme) if style else pen


def _cross(line: Points, labels: Sequence[Label], arm: float, theme: Theme) -> Iterator[Shape]:
    """As near the line's middle as the labels let it be."""
    words = np.array([label.at for label in labels]).reshape(-1, 2)
    spots = line[(_CUT_SHARES * (len(line) - 1)).round().astype(int)]
    clear = lengths(spots[:, None] - words).min(axis=1, initial=arm + 14)
    x, y = spots[clear.argmax()].tolist()
    return cross_at(x, y, arm, theme)


def cross_at(x: float, y: float, arm: float, theme: Theme) -> Iterator[Shape]:
    strokes = [[(x - arm, y - arm * slope), (x + arm, y + arm * slope)] for slope in (1, -1)]
    for pen in (Pen(theme.surface, arm * 1.05), Pen(theme.bad, arm * 0.5)):
        yield from (Line(stroke, pen) for stroke in strokes)
