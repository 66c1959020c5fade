"""One export: a snapshot with the choices, and the scenes and sizes that follow from them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from PySide6.QtGui import QImage

from ksisp_core.io.reports import ReportOptions
from ksisp_core.support import Progress
from ksisp_gui.features.export import pictures
from ksisp_gui.features.export.choices import PIXELS, Choices
from ksisp_gui.model.run import Topic
from ksisp_gui.scene import (
    THEMES,
    PictureStyle,
    Reserved,
    Scene,
    SvgWriter,
    cropped_style,
    draw_figure,
    page_of_a_slide,
    room_for_all,
)
from ksisp_gui.snapshot import ExportSnapshot, slides_of


@dataclass(frozen=True)
class Task:
    snapshot: ExportSnapshot
    choices: Choices
    steps: Sequence[int] = ()
    """Of a run or a narration."""
    only_selected: bool = False
    options: ReportOptions = field(default_factory=ReportOptions)
    reserved: Reserved = field(default_factory=Reserved)

    @cached_property
    def style(self) -> PictureStyle:
        c = self._applying
        page = page_of_a_slide(c.width, c.height) if c.what == "slides" else c.page
        style = PictureStyle(
            THEMES[c.theme], page, c.panels, c.caption, c.legend, c.transparent and c.can_be_transparent
        )
        return cropped_style(next(self.scenes()), style) if c.is_cropped else replace(style, reserved=self.reserved)

    @property
    def size(self) -> tuple[int, int]:
        """On paper, at 96 to the inch."""
        c, (width, height) = self._applying, self.style.size
        zoom = c.height / (self.style.cropped_from or self.style.size)[1]
        return round(width * zoom), round(height * zoom)

    @property
    def pixels(self) -> tuple[int, int]:
        scale = self.choices.scale if self.choices.suffix in PIXELS else 1
        return round(self.size[0] * scale), round(self.size[1] * scale)

    @property
    def _applying(self) -> Choices:
        """A graph on its own has no panel and no caption, whatever is ticked."""
        c = self.choices
        alone = c.what == "figure" and (c.built or self.snapshot.shown.topic is Topic.GRAPH)
        return replace(c, panels=False, caption=False) if alone else c

    def steadied(self, progress: Progress) -> "Task":
        """With one view and one place for the graph in all the steps. It has to look at each of them first."""

        def steps() -> Iterator[int]:
            for step in self.steps:
                progress(0, len(self.steps))
                yield step

        is_one_picture = self.choices.what == "run" and self.choices.suffix != ".html"
        snapshot = self.snapshot.holding_the_paths_of(steps())
        reserved = room_for_all(snapshot.scenes(steps()), self.style) if is_one_picture else Reserved()
        return replace(self, snapshot=snapshot, reserved=reserved)

    def in_format(self, suffix: str) -> "Task":
        return replace(self, choices=replace(self.choices, suffix=suffix.lower()))

    def scenes(self) -> Iterator[Scene]:
        snapshot = self.snapshot if self.choices.zoomed else replace(self.snapshot, regions=())
        if self.choices.has_steps:
            return snapshot.scenes(self.steps)
        return iter([snapshot.built_alone() if self.choices.built else snapshot.still()])

    def image(self, scene: Scene, size: tuple[int, int] | None = None) -> QImage:
        if self.choices.what == "slides":
            shapes = next(slides_of(self.snapshot, scene, self.style)).shapes(self.style)
        else:
            shapes = draw_figure(scene, self.style)
        return pictures.image_of(shapes, self.style.size, size or self.pixels)

    def svg(self, scene: Scene) -> str:
        title = scene.step_view.sentence or self.snapshot.title
        return SvgWriter(self.style.size).document(draw_figure(scene, self.style), self.size, title)

    def files(self, path: Path) -> list[Path]:
        """Numbered images carry the numbers of their steps."""
        if not self.choices.is_series:
            return [path]
        digits = max(3, len(str(max(self.steps, default=0))))
        return [path.with_stem(f"{path.stem}-{step:0{digits}}") for step in self.steps]
