"""How the user's styles look, and where on its edge a weight is."""

import numpy as np

from ksisp_core.graph import Points
from ksisp_gui.model import Overlay, Style, left_normals, lengths
from ksisp_gui.scene.shapes import Pen, Point
from ksisp_gui.scene.street_curves import ruler_of
from ksisp_gui.scene.theme import Theme, blend

_WIDTHS = {"thin": 0.6, "thick": 2.2}
_DASHES = {"dashed": (4.5, 3.0), "dotted": (1.0, 2.2)}  # in widths of a usual line
_PLACES_TRIED = 101


def colour_of(style: Style, overlay: Overlay, theme: Theme) -> str | None:
    """Greyer while paths are on show, since between them the paths use every hue."""
    if style.colour is None:
        return None
    colour = theme.palette[style.colour]
    return blend(colour, theme.past, 0.5) if overlay.strands else colour


def styled_pen(usual: Pen, style: Style, overlay: Overlay, theme: Theme) -> Pen:
    """No edge is thick while a search tree is on show, which is told by just that."""
    width = _WIDTHS.get(style.width or "", 1)
    if overlay.tree_edges or overlay.base_tree:
        width = min(width, 1)
    dash = tuple(length * usual.width * max(1, 0.8 * width) for length in _DASHES.get(style.dash or "", ()))
    return Pen(colour_of(style, overlay, theme) or usual.colour, usual.width * width, dash)


def point_beside(line: Points, share: float, aside: float) -> Point:
    """A share of the way along a line, and `aside` pixels to its left."""
    points, normals = _along(line, np.array([share]))
    x, y = (points[0] + normals[0] * aside).tolist()
    return x, y


def place_beside(line: Points, point: Point) -> tuple[float, float]:
    """The share and the pixels for which `point_beside` comes nearest to this point."""
    shares = np.linspace(0, 1, _PLACES_TRIED)
    points, normals = _along(line, shares)
    nearest = int(lengths(points - point).argmin())
    return round(float(shares[nearest]), 2), float((point - points[nearest]) @ normals[nearest])


def _along(line: Points, shares: Points) -> tuple[Points, Points]:
    ruler, rows = ruler_of(line), np.zeros(len(shares), np.int64)
    run = shares * ruler.lengths[0]
    return ruler.at(rows, run), left_normals(ruler.at(rows, run + 6) - ruler.at(rows, run - 6))
