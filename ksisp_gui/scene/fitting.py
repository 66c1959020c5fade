"""The camera that fits a diagram into a rectangle, and whether it can be read at that size."""

from functools import lru_cache

import numpy as np

from ksisp_gui.model import SPACING, Diagram, typical_gap
from ksisp_gui.scene.camera import Camera
from ksisp_gui.scene.screen_geometry import is_small
from ksisp_gui.scene.screen_layout import ALWAYS_WHOLE, geometry_of
from ksisp_gui.scene.shapes import Rect

_READABLE_GAP, _ROOMY = 105, 60  # pixels between neighbouring vertices
_WIDEST_GAP = 1.5 * SPACING  # fitting does not stretch a few vertices further apart than this


def readable_zoom(diagram: Diagram, type_scale: float) -> float:
    return _READABLE_GAP * type_scale / (diagram.room or SPACING)


def reads_whole(diagram: Diagram, rect: Rect, type_scale: float) -> bool:
    """Whether a run is best watched with all of the graph in view."""
    if len(diagram.xy) <= ALWAYS_WHOLE:
        return True
    return fit_camera(diagram, rect, type_scale).zoom >= 0.6 * readable_zoom(diagram, type_scale)


@lru_cache(maxsize=16)
def fit_camera(diagram: Diagram, rect: Rect, type_scale: float = 1.0) -> Camera:
    """The camera that shows the whole drawing inside `rect`, with its bends, loops and labels."""
    if not len(diagram.xy):
        return Camera(1.0, *rect.centre)
    gap = diagram.room or typical_gap(diagram.xy)
    most_zoom = _WIDEST_GAP * type_scale / gap
    outline = diagram.outline()
    camera = Camera.framing(outline, rect.inset(22 * type_scale, 22 * type_scale), most_zoom)
    if not (is_small(diagram) or diagram.styling.notes or diagram.styling.regions):
        return camera
    most_stretch = float(np.clip(_ROOMY * type_scale / (camera.zoom * gap), 1, 2.5)) if is_small(diagram) else 1
    camera = Camera.framing(outline, rect.inset(22 * type_scale, 22 * type_scale), most_zoom, most_stretch)
    # Sizes and bends depend on the zoom, so measure what sticks out and try again.
    before, after = np.zeros(2), np.zeros(2)
    for _ in range(5):
        low, high = geometry_of(diagram, camera, rect, type_scale).bounds()
        fits = (low >= np.subtract(rect[:2], 1)).all() and (high <= (rect.right + 1, rect.bottom + 1)).all()
        if before.any() and fits:
            break
        centres = camera.to_screen(outline)
        before, after = np.maximum(before, centres.min(axis=0) - low), np.maximum(after, high - centres.max(axis=0))
        free = Rect(*(rect[:2] + before).tolist(), *(rect[2:] - before - after).tolist())
        camera = Camera.framing(outline, free, most_zoom, most_stretch)
    return camera
