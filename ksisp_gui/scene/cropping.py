"""Leaving out the shapes that a frame would hide or cut in half."""

from collections.abc import Iterable

import numpy as np

from ksisp_gui.scene import text
from ksisp_gui.scene.shapes import Box, Clip, Line, Polygon, Rect, Shape, Text


def extent(shape: Shape) -> Rect | None:
    """None for a batch, which holds only what is in view."""
    match shape:
        case Box() | Clip():
            return shape.rect
        case Text():
            width, (up, down) = text.width(shape.text, shape.font), text.overhang(shape.text, shape.font)
            return Rect(shape.left(width), shape.at[1] - shape.font.size / 2 - up, width, shape.font.size + up + down)
        case Line() | Polygon() if len(shape.points):
            return Rect.around(np.array(shape.points))
    return None


def cropped(shapes: Iterable[Shape], frame: Rect) -> list[Shape]:
    """A drawing in a frame. It is clipped only if something crosses the frame."""
    kept, crossing = [], False
    for shape in shapes:
        box = extent(shape)
        if box is None or (
            box.right > frame.x and box.x < frame.right and box.bottom > frame.y and box.y < frame.bottom
        ):
            kept.append(shape)
            crossing |= box is None or not (frame.holds((box.x, box.y)) and frame.holds((box.right, box.bottom)))
    return [Clip(frame, kept)] if crossing else kept
