"""What a figure shows, and how it is to look."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ksisp_gui.model.run import StepView
from ksisp_gui.scene.panels.arrangement import PanelChoices
from ksisp_gui.scene.panels.panel import Panel
from ksisp_gui.scene.shapes import Point, Rect
from ksisp_gui.scene.theme import Theme


class Reserved(NamedTuple):
    """Room that every step of a run keeps, so that the graph stays put. Zero leaves it to the step."""

    caption: float = 0
    note: float = 0
    legend_rows: int = 0


@dataclass(frozen=True)
class PictureStyle:
    theme: Theme
    size: Point
    panels: bool = True
    caption: bool = True
    legend: bool = True
    transparent: bool = False
    titled: bool = True
    """Whether G and a graph that was built from it are named above their canvases."""
    reserved: Reserved = field(default_factory=Reserved)
    cropped_from: Point | None = None
    """The room that a figure was laid out in, before it was cropped to `size`."""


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
