"""What a figure shows, and how it is to look."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ksisp_gui.model.run import StepView
from ksisp_gui.scene.panels.arrangement import PanelChoices
from ksisp_gui.scene.panels.panel import Panel
from ksisp_gui.scene.shapes import Point, Rect
from ksisp_gui.scene.theme import Theme


@dataclass(frozen=True)
class Style:
    theme: Theme
    size: Point
    panels: bool = True
    caption: bool = True
    legend: bool = True
    transparent: bool = False


class Scene(NamedTuple):
    step_view: StepView
    label: str = ""
    """Which step this is."""
    note: str = ""
    """A bookmark's."""
    regions: Sequence[Rect | None] = ()
    """For each canvas, the part of the world to show; None for all of it."""
    answer_panel: Callable[[Theme], Panel] | None = None
    """The rows of an answer that was not traced."""
    choices: PanelChoices = PanelChoices()
    step: int | None = None
