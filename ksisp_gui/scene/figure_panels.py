"""The panels of a figure, which cannot be scrolled: each shows the part that the step is about."""

from collections.abc import Iterator

from ksisp_gui.scene.cropping import cropped
from ksisp_gui.scene.panels.arrangement import body_of
from ksisp_gui.scene.panels.panel import HEADER_HEIGHT, Panel, Scroll
from ksisp_gui.scene.panels.registry import panels_of
from ksisp_gui.scene.panels.stand_in import GraphBeside
from ksisp_gui.scene.scene import Scene
from ksisp_gui.scene.shapes import Box, Pen, Rect, Shape
from ksisp_gui.scene.theme import Theme


def card(rect: Rect, theme: Theme) -> Box:
    return Box(rect.inset(0.5, 0.5), theme.surface, Pen(theme.border), 7)


def panels_in(scene: Scene, theme: Theme) -> list[Panel]:
    panels = panels_of(scene.step_view, theme, scene.choices)
    panels += [scene.answer_panel(theme)] if scene.answer_panel else []
    return [*panels, GraphBeside(theme)] if len(scene.step_view.stages) > 1 else panels


def draw_panel(panel: Panel, rect: Rect, time: float) -> list[Shape]:
    return [card(rect, panel.theme), *draw_on_card(panel, rect, time)]


def draw_on_card(panel: Panel, rect: Rect, time: float, scroll: Scroll | None = None) -> Iterator[Shape]:
    frame = body_of(panel, rect)
    scroll = scroll or panel.scroll_to_focus(frame)
    yield from panel.header(
        rect._replace(height=HEADER_HEIGHT * panel.scale), panel.left_out(frame, scroll), with_advice=False
    )
    yield from cropped(panel.draw(frame, scroll, time), frame.inset(0, -2))  # only an animation crosses the frame
