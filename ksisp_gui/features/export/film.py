"""The frames of a moving picture, one at a time."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from PySide6.QtCore import QEasingCurve

from ksisp_core.errors import InputError
from ksisp_gui.features.export.choices import Choices
from ksisp_gui.features.export.pictures import Pixels, image_of, pixels_of
from ksisp_gui.scene import PictureStyle, Scene, draw_figure, panels_in

_MOTION_SECONDS = 0.55
_LONGEST_SIDE = 4096


class Frame(NamedTuple):
    pixels: Pixels
    ticks: int
    """How long it stays."""


def frames_of(
    scenes: Iterable[Scene], style: PictureStyle, choices: Choices, size: tuple[int, int], ticks_a_second: float
) -> Iterator[Frame]:
    """A step takes `choices.seconds`, and begins with the motion that it has in the window."""
    if max(size) > _LONGEST_SIDE:
        raise InputError(
            f"A moving picture can be {_LONGEST_SIDE:,} pixels a side, not {max(size):,}. Make it smaller."
        )
    ticks, easing = max(1, round(choices.seconds * ticks_a_second)), QEasingCurve(QEasingCurve.Type.InOutQuad)
    moving = min(round(_MOTION_SECONDS * ticks_a_second), ticks // 2) if choices.animated else 0

    def frame(scene: Scene, time: float, ticks: int) -> Frame:
        return Frame(pixels_of(image_of(draw_figure(scene, style, time), style.size, size)), ticks)

    for number, scene in enumerate(scenes):
        # The first frame is the one that a still preview shows, so it is complete.
        between = moving if number and _moves(scene, style) else 0
        for tick in range(between):
            yield frame(scene, easing.valueForProgress((tick + 1) / (between + 1)), 1)
        yield frame(scene, 1, ticks - between)


def _moves(scene: Scene, style: PictureStyle) -> bool:
    step_view = scene.step_view
    strands = any(
        step_view.overlay_at(n, 0.25).strands != list(s.overlay.strands) for n, s in enumerate(step_view.stages)
    )
    return strands or (style.panels and any(panel.moves for panel in panels_in(scene, style.theme)))
