"""One canvas of a figure: the graph, its title and its legend."""

from ksisp_core.tracing import EventKind
from ksisp_gui.model.run import Stage, in_lanes
from ksisp_gui.scene.camera import Camera
from ksisp_gui.scene.cropping import cropped
from ksisp_gui.scene.fitting import fit_camera
from ksisp_gui.scene.legend import rows_for_whole_captions, rows_to_reserve
from ksisp_gui.scene.scene import PictureStyle, Scene
from ksisp_gui.scene.shapes import Rect, Shape
from ksisp_gui.scene.stage_words import Bands, StageWords, draw_stage_words, stage_titles
from ksisp_gui.scene.theme import Theme
from ksisp_gui.scene.whole_graph import draw_graph

_MOST_ENLARGEMENT = 1.5


def draw_canvas(scene: Scene, number: int, style: PictureStyle, rect: Rect, time: float) -> list[Shape]:
    step_view, theme = in_lanes(scene.step_view), style.theme
    stage, several = step_view.stages[number], len(step_view.stages) > 1
    words = StageWords(stage.title if several and style.titled else "")
    if style.caption:
        words = StageWords(stage_titles(step_view)[number], scene.label if number == len(step_view.stages) - 1 else "")
    if style.legend:
        words = words._replace(strands=stage.overlay.strands, key=stage.key)
    enlarged = _enlarged(scene, number, theme, rect)
    lettering = theme if style.panels or style.caption else enlarged
    rows = legend_rows(scene, number, style, rect)
    bands = Bands.of(rect, lettering.type_scale, style.caption or bool(words.title), words.key is not None, rows)
    return [*draw_stage(scene, number, enlarged, bands.graph, time), *draw_stage_words(words, bands, lettering)]


def draw_stage(scene: Scene, number: int, theme: Theme, room: Rect, time: float) -> list[Shape]:
    """The graph alone."""
    step_view = in_lanes(scene.step_view)
    stage = step_view.stages[number]
    camera = _camera(stage, _region(scene, number), room, theme.type_scale)
    return cropped(draw_graph(stage.diagram, step_view.overlay_at(number, time), theme, room, camera), room)


def legend_rows(scene: Scene, number: int, style: PictureStyle, rect: Rect) -> int:
    """The long entries of an answer get more rows."""
    step_view, stage = scene.step_view, scene.step_view.stages[number]
    if not style.legend or style.reserved.legend_rows:
        return style.legend * style.reserved.legend_rows
    theme = style.theme if style.panels or style.caption else _enlarged(scene, number, style.theme, rect)
    usual = rows_to_reserve(stage.diagram, theme, rect)
    if step_view.listing is not None and step_view.event_kind != EventKind.DONE:
        return usual
    width = Bands.of(rect, theme.type_scale, False, False, usual).legend.width
    return max(usual, rows_for_whole_captions(stage.overlay.strands, theme, width))


def _region(scene: Scene, number: int) -> Rect | None:
    return scene.regions[number] if number < len(scene.regions) else None


def _enlarged(scene: Scene, number: int, theme: Theme, rect: Rect) -> Theme:
    stages = scene.step_view.stages
    if _region(scene, number) or len(stages) > 1:
        return theme
    return theme.scaled(theme.type_scale * _enlargement(stages[0], rect.inset(0, 30), theme.type_scale))


def _enlargement(stage: Stage, room: Rect, type_scale: float) -> float:
    """A canvas keeps space free to draw in. A figure needs none, so a small graph grows into it."""
    if not len(stage.diagram.xy):
        return 1
    usual = fit_camera(stage.diagram, room, type_scale).zoom
    filling = Camera.framing(stage.diagram.xy, room.inset(60, 50), usual * _MOST_ENLARGEMENT).zoom
    return max(1, round(filling / usual, 1))


def _camera(stage: Stage, region: Rect | None, room: Rect, type_scale: float) -> Camera:
    if region is None:
        return fit_camera(stage.diagram, room, type_scale)
    zoom = min(room.width / region.width, room.height / region.height)
    return Camera(zoom, room.centre[0] - zoom * region.centre[0], room.centre[1] - zoom * region.centre[1])
