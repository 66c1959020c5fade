"""Where a node goes on an edge, in TikZ's words: `pos`, and `swap` for the right-hand side."""

from typing import NamedTuple

import numpy as np

from ksisp_core.graph import Points
from ksisp_gui.model import lengths
from ksisp_gui.scene.label import Label, box_of
from ksisp_gui.scene.shapes import Point
from ksisp_gui.scene.tikz.joins import Join
from ksisp_gui.scene.tikz.sheet import Sheet

_DIGITS, _LETTERS = (0.78, 0.78), (1.0, 0.78)  # the shares of a label's box, across and down, that LaTeX's type takes
_LEVEL = 0.05  # TikZ's `auto` takes a line that slopes less for level, or upright


class _Beside(NamedTuple):
    on_the_left: bool
    corners: Points
    """For each `pos`, the signs of the way from the edge to the label."""
    half: Points
    gap: float


def position_of(point: Point, join: Join) -> str:
    shares, points, _ = join.course()
    return _position(float(shares[lengths(points - point).argmin()]))


def gap_of(label: Label, join: Join) -> float:
    """The `outer sep` that leaves the label as far from its edge as it is on the screen."""
    return _beside(label, join).gap


def options_beside(label: Label, join: Join, usual_gap: float, sheet: Sheet) -> list[str]:
    """The fewest that put the label nearly in its place."""
    shares, points, _ = join.course()
    beside, em = _beside(label, join), label.font.size
    gap = usual_gap if -0.3 * em < beside.gap - usual_gap < 0.12 * em else max(beside.gap, 0)
    errors = lengths(points + beside.corners * (beside.half + gap) - label.at)
    best = len(shares) // 2 if errors[len(shares) // 2] < 0.3 * em else int(errors.argmin())
    if errors[best] < 0.7 * em:
        own_gap = "" if gap == usual_gap else f"outer sep={sheet.length(gap)}"
        return [_position(shares[best]), "" if beside.on_the_left else "swap", own_gap]
    best = int(lengths(points - label.at).argmin())
    return [_position(shares[best]), "auto=false", f"shift={{{sheet.step((label.at - points[best]).tolist())}}}"]


def _beside(label: Label, join: Join) -> _Beside:
    _, points, normals = join.course()
    nearest = int(lengths(points - label.at).argmin())
    aside = float((label.at - points[nearest]) @ normals[nearest])
    corners = np.sign(normals * aside) * (np.abs(normals) > _LEVEL)
    half = np.array(box_of(label)[2:]) * (_LETTERS if any(map(str.isalpha, label.text)) else _DIGITS) / 2
    lean = np.abs(normals[nearest] * corners[nearest])
    return _Beside(aside > 0, corners, half, float((abs(aside) - lean @ half) / max(lean.sum(), 1e-9)))


def _position(share: float) -> str:
    return "" if round(share, 2) == 0.5 else f"pos={round(share, 2):g}"
