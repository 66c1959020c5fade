"""A figure for a paper: the graph and its legend, with no empty margin."""

from dataclasses import replace
from math import ceil

from ksisp_gui.model.run import in_lanes
from ksisp_gui.scene.cropping import inked
from ksisp_gui.scene.figure_canvas import draw_stage
from ksisp_gui.scene.legend import rows_for_whole_captions
from ksisp_gui.scene.scene import PictureStyle, Scene
from ksisp_gui.scene.shapes import Box, Point, Rect, Shape
from ksisp_gui.scene.stage_words import Bands, StageWords, draw_stage_words, stage_rects

_MARGIN, _BETWEEN, _NARROWEST_LEGEND = 2, 18, 300


def cropped_style(scene: Scene, style: PictureStyle) -> PictureStyle:
    """With the size that this scene takes, of all that `style` has room for."""
    return replace(style, size=draw_cropped(scene, style, style.size)[1], cropped_from=style.size)


def draw_cropped(scene: Scene, style: PictureStyle, room: Point) -> tuple[list[Shape], Point]:
    """The shapes, and the size that they take. The graphs are fitted into `room`, and the words add to its height."""
    count, shapes, page = len(scene.step_view.stages), list[Shape](), Rect(0, 0, 0, 0)
    free = Rect(0, 0, room[0] - _BETWEEN * (count - 1), room[1]).inset(_MARGIN, 0)
    for number, rect in enumerate(stage_rects(count, free)):
        drawn, taken = _stage(scene, number, style, rect, page.right + (_BETWEEN if number else _MARGIN))
        shapes, page = shapes + drawn, Rect(0, 0, taken.right, max(page.bottom, taken.bottom))
    size = min(ceil(page.right + _MARGIN), room[0]), ceil(page.bottom + _MARGIN)
    return shapes if style.transparent else [Box(Rect(0, 0, *size), style.theme.surface), *shapes], size


def _stage(scene: Scene, number: int, style: PictureStyle, room: Rect, left: float) -> tuple[list[Shape], Rect]:
    """The graph is drawn once to measure it, and again where it belongs."""
    theme, stages = style.theme, in_lanes(scene.step_view).stages
    words = StageWords(stages[number].title if len(stages) > 1 else "")
    if style.legend:
        words = words._replace(strands=stages[number].overlay.strands, key=stages[number].key)
    ink = inked(draw_stage(scene, number, theme, room, 1)) or room
    frame = Rect(left, _MARGIN, max(ink.width, min(room.width, _NARROWEST_LEGEND)), ink.height + _MARGIN)
    rows = rows_for_whole_captions(words.strands, theme, frame.width)
    bands = Bands.around(frame, bool(words.title), words.key is not None, rows)
    lettering = draw_stage_words(words, bands, theme)
    width = max(ink.width, written.right - left) if (written := inked(lettering)) else ink.width
    moved = room._replace(x=room.x - ink.x + left + (width - ink.width) / 2, y=room.y - ink.y + bands.graph.y)
    return [*draw_stage(scene, number, theme, moved, 1), *lettering], Rect(left, 0, width, bands.legend.bottom)
