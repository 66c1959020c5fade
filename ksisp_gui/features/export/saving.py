"""From a snapshot and the choices to a file. It may run on any thread."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from PySide6.QtGui import QImage

from ksisp_core.errors import InputError
from ksisp_core.io.reports import ReportOptions, save_report, text_file
from ksisp_core.support import Progress, flush_to_disk, is_device, replacing, reported, require_replaceable
from ksisp_gui.features.export import pictures, video, words
from ksisp_gui.features.export.choices import MOVING, PIXELS, Choices
from ksisp_gui.features.export.film import frames_of
from ksisp_gui.model.run import Topic
from ksisp_gui.scene import (
    THEMES,
    PictureStyle,
    Rect,
    Reserved,
    Scene,
    Slide,
    SvgWriter,
    cropped_style,
    draw_figure,
    page_of_a_slide,
    room_for_all,
)
from ksisp_gui.shell import trace_any_script
from ksisp_gui.snapshot import ExportSnapshot, deck_of, slides_of


def require_writable(files: Iterable[Path]) -> None:
    for file in files:
        if not is_device(file):
            require_replaceable(file)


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

    def save(self, path: Path, progress: Progress, bom: bool = False) -> list[Path]:
        """`progress` may raise to cancel. Then, as after any failure, no file has changed. `bom` is for CSV."""
        what, suffix = self.choices.what, self.choices.suffix
        if self.choices.has_steps and not self.steps:
            raise InputError("No step is chosen, so there is nothing to export.")
        require_writable(self.files(path))
        if what == "results":
            report, count = words.report_of(self.snapshot, suffix, self.only_selected, self.options)
            save_report(report.with_progress(progress, count), path, bom=bom, progress=progress)
        elif what == "narration":
            with text_file(path) as out:
                steps = reported(self.steps, len(self.steps), progress, every=1)
                words.write_narration(self.snapshot, steps, suffix, out)
        else:
            with ExitStack() as written:  # all the files are put in place together, at the end
                scratches = (written.enter_context(replacing(file)) for file in self.files(path))
                task, count = (self.steadied(progress), len(self.steps)) if self.choices.has_steps else (self, 0)
                _draw(task, reported(task.scenes(), count, progress, every=1), scratches)
                require_writable(self.files(path))  # one may have been opened elsewhere meanwhile
                progress(1, 1)
        return self.files(path)


def _draw(task: Task, scenes: Iterator[Scene], scratches: Iterator[Path]) -> None:
    choices, style, title = task.choices, task.style, task.snapshot.title
    if choices.what == "slides":
        _write_slides(task, deck_of(task.snapshot, scenes, style), next(scratches))
    elif (choices.what, choices.suffix) == ("run", ".tex"):
        page = Rect(0, 0, *style.size)
        _write_slides(task, (Slide(None, [], draw_figure(scene, style), page) for scene in scenes), next(scratches))
    elif choices.suffix == ".png":
        for scene, scratch in zip(scenes, scratches, strict=True):
            scratch.write_bytes(pictures.png_of(task.image(scene), choices.scale))
            flush_to_disk(scratch)  # before any of the series is put in place
    elif choices.suffix == ".pdf":
        pages = (draw_figure(scene, style) for scene in scenes)
        next(scratches).write_bytes(pictures.pdf_of(pages, style.size, task.size, title))
    elif choices.suffix in MOVING:
        _write_film(task, scenes, next(scratches))
    else:
        from ksisp_gui.scene import tikz

        with next(scratches).open("w", encoding="utf-8", newline="") as out:
            if choices.suffix == ".svg":
                out.write(task.svg(next(scenes)))
            elif choices.suffix == ".html":
                from ksisp_gui.scene.web_page import write_web_page

                outcome, diagram = task.snapshot.outcome, task.snapshot.diagram
                write_web_page(title, outcome, diagram, scenes, style, choices.seconds, out)
            else:
                tikz.write_tikz(next(scenes), style, out, trace_any_script)


def _write_slides(task: Task, slides: Iterator[Slide], scratch: Path) -> None:
    style, title = task.style, task.snapshot.title
    if task.choices.suffix == ".pdf":
        from ksisp_gui.features.export.pdf_slides import pdf_of_slides

        scratch.write_bytes(pdf_of_slides(slides, style, task.size, title))
    elif task.choices.suffix == ".pptx":
        from ksisp_gui.features.export.powerpoint import write_powerpoint

        with scratch.open("wb") as out:
            write_powerpoint(slides, style, title, out)
    else:
        from ksisp_gui.scene.tikz import write_beamer

        with scratch.open("w", encoding="utf-8", newline="") as source:
            write_beamer(slides, style, source, trace_any_script)


def _write_film(task: Task, scenes: Iterator[Scene], scratch: Path) -> None:
    choices, style, (width, height) = task.choices, task.style, task.pixels
    if choices.suffix == ".gif":
        from ksisp_gui.features.export import gif

        with scratch.open("wb") as out:
            gif.write_gif(frames_of(scenes, style, choices, (width, height), gif.TICKS_A_SECOND), style.theme, out)
    else:
        video.require_video()
        even = width + width % 2, height + height % 2
        video.write_video(frames_of(scenes, style, choices, even, video.TICKS_A_SECOND), even, choices.suffix, scratch)
