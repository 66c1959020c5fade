"""A figure for a paper: the graph and its legend, with no empty margin."""

from collections.abc import Iterable
from math import ceil

from ksisp_gui.model.run import in_lanes
from ksisp_gui.scene.cropping import extent
from ksisp_gui.scene.figure_canvas import draw_stage
from ksisp_gui.scene.legend import rows_for_whole_captions
from ksisp_gui.scene.scene import Scene, Style
from ksisp_gui.scene.shapes import Box, Point, Rect, Shape
from ksisp_gui.scene.stage_words import Bands, StageWords, draw_stage_words, stage_rects

_MARGIN, _BETWEEN, _NARROWEST_LEGEND = 3, 18, 300


def draw_cropped(scene: Scene, style: Style, room: Point) -> tuple[list[Shape], Point]:
    """The shapes, and the size that they take. The graphs are fitted into `room`, and the words add to its height."""
    theme, stages = style.theme, in_lanes(scene.step_view).stages
    shapes, x, height = list[Shape](), float(_MARGIN), 0.0
    free = Rect(0, 0, room[0] - 2 * _MARGIN - _BETWEEN * (len(stages) - 1), room[1])
    for number, (stage, rect) in enumerate(zip(stages, stage_rects(len(stages), free), strict=True)):
        words = StageWords(stage.title if len(stages) > 1 else "")
        if style.legend:
            words = words._replace(strands=stage.overlay.strands, key=stage.key)
        ink = _ink(draw_stage(scene, number, theme, rect, 1), rect)

        def bands_at(corner: Point, width: float, words: StageWords = words, ink: Rect = ink) -> Bands:
            rows = rows_for_whole_captions(words.strands, theme, width)
            return Bands.around(Rect(*corner, width, ink.height + 4), bool(words.title), words.key is not None, rows)

        widest = max(ink.width, min(rect.width, _NARROWEST_LEGEND))
        lettering = draw_stage_words(words, bands := bands_at((x, 0), widest), theme)
        width = max(ink.width, _ink(lettering, bands.legend._replace(width=0)).right - x)
        bands = bands_at((x, _MARGIN), widest)
        moved = rect._replace(x=x + (width - ink.width) / 2 + rect.x - ink.x, y=bands.graph.y + rect.y - ink.y)
        shapes += [*draw_stage(scene, number, theme, moved, 1), *draw_stage_words(words, bands, theme)]
        x, height = x + width + _BETWEEN, max(height, bands.legend.bottom)
    size = ceil(x - _BETWEEN + _MARGIN), ceil(height)
    return shapes if style.transparent else [Box(Rect(0, 0, *size), theme.surface), *shapes], size


def _ink(shapes: Iterable[Shape], otherwise: Rect) -> Rect:
    boxes = [extent(shape) or otherwise for shape in shapes] or [otherwise]
    left, top = min(box.x for box in boxes), min(box.y for box in boxes)
    return Rect(left, top, max(box.right for box in boxes) - left, max(box.bottom for box in boxes) - top)
