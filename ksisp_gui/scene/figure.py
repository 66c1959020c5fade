"""A whole figure as shapes: the canvases with their legends, the caption and the panels, placed as in the window."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from ksisp_gui.model.run import StepView
from ksisp_gui.scene import text
from ksisp_gui.scene.cropped_figure import draw_cropped
from ksisp_gui.scene.figure_canvas import draw_canvas, legend_rows
from ksisp_gui.scene.figure_panels import card, draw_panel, panels_in
from ksisp_gui.scene.panels.arrangement import GAP, arrange
from ksisp_gui.scene.panels.caption import caption_height, draw_caption
from ksisp_gui.scene.panels.pairs import width_for_pairs
from ksisp_gui.scene.panels.panel import Panel
from ksisp_gui.scene.panels.stand_in import GraphBeside
from ksisp_gui.scene.scene import PictureStyle, Reserved, Scene
from ksisp_gui.scene.shapes import Box, Rect, Shape, Text
from ksisp_gui.scene.stage_words import stage_rects
from ksisp_gui.scene.theme import Theme

_NOTE_TYPE, _NOTE_LINE = 14, 20


class _Places(NamedTuple):
    cards: dict[Panel, Rect]
    stages: dict[int, Rect]
    caption: Rect | None
    note: Rect | None


def draw_figure(scene: Scene, style: PictureStyle, time: float = 1) -> list[Shape]:
    """`time` of the way through the step's animation."""
    if style.cropped_from:
        return draw_cropped(scene, style, style.cropped_from)[0]
    theme, places = style.theme, _places(scene, style)
    on_cards, page = bool(places.cards or places.caption), Rect(0, 0, *style.size)
    shapes: list[Shape] = [] if style.transparent else [Box(page, theme.window if on_cards else theme.surface)]
    for panel, rect in places.cards.items():
        if isinstance(panel, GraphBeside):
            beside = replace(style, reserved=Reserved())
            shapes += [card(rect, theme), *draw_canvas(scene, 0, beside, rect.inset(3, 3), time)]
        else:
            shapes += draw_panel(panel, rect, time)
    if places.caption:
        shapes += draw_caption(scene.step_view, theme, places.caption)
    if scene.note and (strip := places.note):
        font, x, y = theme.font(_NOTE_TYPE), strip.x + 18, strip.y + 18
        lines = _note_lines(scene.note, theme, strip.width, int(strip.height - 16) // _NOTE_LINE)
        shapes.append(Box(strip, theme.info_fill, None, 7))
        shapes += [Text((x, y + _NOTE_LINE * n), line, font, theme.text) for n, line in enumerate(lines)]
    for number, rect in places.stages.items():
        if on_cards and not style.transparent:
            shapes.append(card(rect, theme))
        shapes += draw_canvas(scene, number, style, rect.inset(3, 3), time)
    return shapes


def room_for_all(scenes: Iterable[Scene], style: PictureStyle) -> Reserved:
    """The most that any of these steps needs below the graph."""
    most = Reserved()
    for scene in scenes:
        places = _places(scene, style)
        caption, note = (strip.height if strip else 0 for strip in (places.caption, places.note))
        rows = max(legend_rows(scene, number, style, rect.inset(3, 3)) for number, rect in places.stages.items())
        most = Reserved(max(most.caption, caption), max(most.note, note), max(most.legend_rows, rows))
    return most


def _places(scene: Scene, style: PictureStyle) -> _Places:
    theme, step_view, reserved = style.theme, scene.step_view, style.reserved
    free, stages = Rect(0, 0, *style.size).inset(GAP + 2, GAP + 2), range(len(step_view.stages))
    cards, caption, note = {}, None, None
    if panels := panels_in(scene, theme) if style.panels else []:
        arranged = arrange(panels, free, scene.choices, width_for_pairs(step_view.state, theme), with_tabs=False)
        cards = {panel: arranged.cards[panel.name] for panel in panels if panel.name in arranged.cards}
        free, stages = arranged.stage, stages[-1:]
    if style.caption and step_view.sentence:
        free, caption = _cut_off(free, reserved.caption or _caption_height(step_view, theme, free))
    if style.caption and (scene.note or reserved.note):
        lines = _note_lines(scene.note, theme, free.width, max(1, int(free.height // 60)))
        free, note = _cut_off(free, reserved.note or _NOTE_LINE * len(lines) + 16)
    return _Places(cards, dict(zip(stages, stage_rects(len(stages), free, GAP), strict=True)), caption, note)


def _note_lines(note: str, theme: Theme, width: float, most: int) -> list[str]:
    return text.wrap_within(note, theme.font(_NOTE_TYPE), width - 36, most)


def _cut_off(rect: Rect, height: float) -> tuple[Rect, Rect]:
    """What is left, and a strip from the bottom."""
    return rect._replace(height=rect.height - height - GAP), Rect(rect.x, rect.bottom - height, rect.width, height)


def _caption_height(step_view: StepView, theme: Theme, free: Rect) -> float:
    """A page cannot be scrolled or pointed at, so the caption grows rather than lose words."""
    lines = text.wrap(step_view.sentence, theme.font(12, bold=True), free.width - 36)
    lines += text.wrap(step_view.detail, theme.font(11), free.width - 36)
    return min(max(caption_height(free.width, theme), 16 * len(lines) + 12), free.height // 2)
