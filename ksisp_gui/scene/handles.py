"""What the user takes hold of to style a drawing, and the style that a point of the screen stands for."""

from typing import NamedTuple

import numpy as np

from ksisp_core.io.readers import MOST_EMS_ASIDE
from ksisp_gui.model import Annotation, Overlay, distances_to_segments
from ksisp_gui.scene.curves import MOST_BEND
from ksisp_gui.scene.label import box_of
from ksisp_gui.scene.labels import lettering_of
from ksisp_gui.scene.screen_geometry import ScreenGeometry
from ksisp_gui.scene.shapes import Point, Rect
from ksisp_gui.scene.styled import place_beside

_PULL = 5  # pixels within which an edge is straight, and a weight is on its line


class Handle(NamedTuple):
    """Of a note, or of a region's title."""

    annotation: Annotation
    text: str
    box: Rect


def handles_of(geometry: ScreenGeometry) -> dict[Annotation, Handle]:
    labels = {
        each.owner if each.kind == "text" else each.text: each for each in geometry.by_hand if each.kind != "weight"
    }
    return {key: Handle(key, label.text, box_of(label).inset(-4, -3)) for key, label in labels.items()}


def handle_at(geometry: ScreenGeometry, point: Point) -> Handle | None:
    handles = reversed(handles_of(geometry).values()) if geometry.rect.holds(point) else ()
    return next((handle for handle in handles if handle.box.holds(point)), None)


def weight_at(geometry: ScreenGeometry, overlay: Overlay, point: Point) -> tuple[int, Rect] | None:
    """The edge whose weight is written there, and the weight's box."""
    for label in lettering_of(geometry, overlay, may_shorten=True).labels if geometry.curves else ():
        if label.kind == "weight" and (box := box_of(label).inset(-2, -1)).holds(point):
            return label.owner, box
    return None


def weight_place(geometry: ScreenGeometry, edge: int, centre: Point) -> tuple[float, float]:
    """The `Style.weight_at` that puts the edge's weight there."""
    share, aside = place_beside(geometry.line_of(edge), centre)
    ems = min(max(aside / geometry.sizes.weight.size, -MOST_EMS_ASIDE), MOST_EMS_ASIDE)
    return share, round(ems, 2) if abs(aside) > _PULL else 0


def bend_towards(geometry: ScreenGeometry, edge: int, point: Point) -> float:
    """The `Style.bend` with which the edge runs through this point, or the loop points at it."""
    ends = geometry.diagram.tails[edge], geometry.diagram.heads[edge]
    tail, head = geometry.centres[list(ends)]
    (ax, ay), (bx, by) = point - tail, head - point
    if ends[0] == ends[1]:
        return float(np.degrees(np.arctan2(-ay, ax)))
    if distances_to_segments(point, tail, head) <= _PULL:
        return 0
    return float(np.clip(np.degrees(np.arctan2(ax * by - ay * bx, ax * bx + ay * by)), -MOST_BEND, MOST_BEND))


def bend_of(geometry: ScreenGeometry, edge: int) -> float:
    """The `Style.bend` that is nearest to how the edge is drawn."""
    bend = geometry.diagram.styling.of_edge(edge).bend
    return bend_towards(geometry, edge, geometry.middle_of(edge)) if bend is None else bend


def shows_all_styling(geometry: ScreenGeometry) -> bool:
    styled = geometry.diagram.styling.edges
    boxes = [Rect.around(curve.visible) for edge, curve in geometry.curves.items() if edge in styled]
    boxes += [*map(box_of, geometry.by_hand), *(frame.box for frame in geometry.frames)]
    return all(map(geometry.rect.encloses, boxes))
