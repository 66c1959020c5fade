"""A graph in a picture, which has no canvas to keep its plain lines."""

from dataclasses import dataclass

from ksisp_gui.model import Diagram, Overlay
from ksisp_gui.scene.camera import Camera
from ksisp_gui.scene.cropping import inked
from ksisp_gui.scene.fitting import fit_camera
from ksisp_gui.scene.graph import draw_foreground
from ksisp_gui.scene.overview import draw_plain_graph
from ksisp_gui.scene.screen_geometry import ScreenGeometry
from ksisp_gui.scene.screen_layout import geometry_of
from ksisp_gui.scene.shapes import Clip, Rect, Shape
from ksisp_gui.scene.theme import Theme


@dataclass(frozen=True, slots=True)
class DrawnGraph(Clip):
    """A graph's shapes in the box that they fill, with what they stand for. Only TikZ looks beyond the shapes."""

    geometry: ScreenGeometry
    overlay: Overlay
    theme: Theme


def draw_graph(
    diagram: Diagram, overlay: Overlay, theme: Theme, rect: Rect, camera: Camera | None = None
) -> list[Shape]:
    """The picture without a background. With no camera it is fitted inside `rect`."""
    geometry = geometry_of(diagram, camera or fit_camera(diagram, rect, theme.type_scale), rect, theme.type_scale)
    streets = [] if geometry.detailed else draw_plain_graph(geometry, overlay, theme, rect)
    shapes = streets + draw_foreground(geometry, overlay, theme)
    return [DrawnGraph(box, shapes, geometry, overlay, theme)] if (box := inked(shapes)) else []
