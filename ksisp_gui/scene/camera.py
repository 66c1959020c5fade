"""Where the world is on the screen."""

from dataclasses import dataclass

import numpy as np

from ksisp_core.graph import Points
from ksisp_gui.scene.shapes import Point, Rect


@dataclass(frozen=True)
class Camera:
    """A point on the screen is `zoom` times the point in the world, plus (x, y)."""

    zoom: float = 1.0
    x: float = 0.0
    y: float = 0.0
    stretch: float = 1.0
    """A further factor for widths, by which a tall and tight drawing uses a wide canvas."""

    @staticmethod
    def framing(xy: Points, rect: Rect, most_zoom: float, most_stretch: float = 1.0) -> "Camera":
        """The camera that centres these points in `rect`, as large as they can be."""
        low, high = xy.min(axis=0), xy.max(axis=0)
        space = np.maximum([rect.width, rect.height], 8)
        across, down = (space / np.maximum(high - low, 1e-9)).tolist()
        zoom = min(most_zoom, across, down)
        stretch = min(most_stretch, across / zoom)
        x, y = (rect.centre - (low + high) / 2 * (zoom * stretch, zoom)).tolist()
        return Camera(zoom, x, y, stretch)

    def to_screen(self, xy: Points) -> Points:
        screen = xy * self.zoom
        if self.stretch != 1:
            screen[..., 0] *= self.stretch
        screen[..., 0] += self.x
        screen[..., 1] += self.y
        return screen

    def to_world(self, point: Point) -> Point:
        return (point[0] - self.x) / self.zoom / self.stretch, (point[1] - self.y) / self.zoom

    def panned(self, dx: float, dy: float) -> "Camera":
        return Camera(self.zoom, self.x + dx, self.y + dy, self.stretch)

    def zoomed(self, factor: float, about: Point) -> "Camera":
        x, y = about
        return Camera(self.zoom * factor, x + (self.x - x) * factor, y + (self.y - y) * factor, self.stretch)


def close_up(xy: Points, among: Points, rect: Rect, least_zoom: float = 0) -> Camera:
    """On these points, near enough to read the others that are around them, or as near as holds them all."""
    for zoom in (0.7, 1.4, 2.8, 5.6):  # a city's centre needs more zoom than its outskirts
        framed = Camera.framing(xy, rect.inset(rect.width / 8, rect.height / 8), max(least_zoom, zoom))
        in_view = rect.holds_which(framed.to_screen(among)).sum()
        if framed.zoom < zoom or in_view <= 80:
            break
    return framed
