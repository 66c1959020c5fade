"""Leaving out the shapes that a frame would hide or cut in half."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from ksisp_gui.scene import text
from ksisp_gui.scene.shapes import Box, Clip, Dots, Line, Polygon, Rect, Segments, Shape, Text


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


def inked(shapes: Iterable[Shape]) -> Rect | None:
    """The box of all that is drawn, with the widths of lines and a little air. None if nothing is."""
    corners = []
    for shape in shapes:
        box, reach = extent(shape), 1.0
        match shape:
            case Segments(rows) | Dots(rows) if len(rows):
                box = Rect.around(rows.reshape(-1, 2))
                reach += shape.radius if isinstance(shape, Dots) else shape.pen.width / 2
            case Line(pen=pen) | Box(pen=pen) if pen:
                reach += pen.width / 2
            case Text():
                reach += shape.font.size / 4  # for accents, descenders and the halo
        if box:
            corners += [(box.x - reach, box.y - reach), (box.right + reach, box.bottom + reach)]
    return Rect.around(np.array(corners)) if corners else None


def cropped(shapes: Iterable[Shape], frame: Rect) -> list[Shape]:
    """A drawing in a frame. It is clipped only if something crosses the frame."""
    kept, crossing = list[Shape](), False
    for shape in shapes:
        box = extent(shape)
        if isinstance(shape, Clip):  # it is cut off already, so only where needs to change
            inside = [each for each in shape.shapes if _reaches(extent(each), frame)]
            kept += [replace(shape, rect=shape.rect.within(frame), shapes=inside)] if inside else []
        elif _reaches(box, frame):
            kept.append(shape)
            crossing |= box is None or not frame.encloses(box)
    return [Clip(frame, kept)] if crossing else kept


def _reaches(box: Rect | None, frame: Rect) -> bool:
    return box is None or box.meets(frame)
