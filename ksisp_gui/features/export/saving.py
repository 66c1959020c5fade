"""From a snapshot and the choices to a file. It may run on any thread."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field, replace
from pathlib import Path

from PySide6.QtGui import QImage

from ksisp_core.errors import InputError
from ksisp_core.io.reports import ReportOptions, save_report, text_file
from ksisp_core.support import Progress, flush_to_disk, is_device, replacing, reported, require_replaceable
from ksisp_gui.features.export import pictures, video, words
from ksisp_gui.features.export.choices import MOVING, Choices
from ksisp_gui.features.export.film import frames_of
from ksisp_gui.features.export.page import write_page
from ksisp_gui.features.export.snapshot import ExportSnapshot
from ksisp_gui.scene import THEMES, Scene, Style, SvgWriter, draw_figure
from ksisp_gui.shell import trace_any_script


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

    @property
    def style(self) -> Style:
        c = self.choices
        return Style(THEMES[c.theme], c.page, c.panels, c.caption, c.legend, c.transparent and c.can_be_transparent)

    def in_format(self, suffix: str) -> "Task":
        return replace(self, choices=replace(self.choices, suffix=suffix.lower()))

    def scenes(self) -> Iterator[Scene]:
        snapshot = self.snapshot if self.choices.zoomed else replace(self.snapshot, regions=())
        return snapshot.scenes(self.steps) if self.choices.what == "run" else iter([snapshot.still()])

    def image(self, scene: Scene, size: tuple[int, int] | None = None) -> QImage:
        return pictures.image_of(draw_figure(scene, self.style), self.choices.page, size or self.choices.pixels)

    def svg(self, scene: Scene) -> str:
        size, title = (self.choices.width, self.choices.height), scene.step_view.sentence or self.snapshot.title
        return SvgWriter(self.choices.page).document(draw_figure(scene, self.style), size, title)

    def files(self, path: Path) -> list[Path]:
        """Numbered images carry the numbers of their steps."""
        if not self.choices.is_series:
            return [path]
        digits = max(3, len(str(max(self.steps, default=0))))
        return [path.with_stem(f"{path.stem}-{step:0{digits}}") for step in self.steps]

    def save(self, path: Path, progress: Progress, bom: bool = False) -> list[Path]:
        """`progress` may raise to cancel. Then, as after any failure, no file has changed. `bom` is for CSV."""
        what, suffix = self.choices.what, self.choices.suffix
        if what in ("run", "narration") and not self.steps:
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
                count = len(self.steps) if what == "run" else 0
                self._draw(reported(self.scenes(), count, progress, every=1), scratches)
                require_writable(self.files(path))  # one may have been opened elsewhere meanwhile
                progress(1, 1)
        return self.files(path)

    def _draw(self, scenes: Iterator[Scene], scratches: Iterator[Path]) -> None:
        choices, style, title = self.choices, self.style, self.snapshot.title
        if choices.suffix == ".png":
            for scene, scratch in zip(scenes, scratches, strict=True):
                scratch.write_bytes(pictures.png_of(self.image(scene), choices.scale))
                flush_to_disk(scratch)  # before any of the series is put in place
        elif choices.suffix == ".pdf":
            pages = (draw_figure(scene, style) for scene in scenes)
            next(scratches).write_bytes(pictures.pdf_of(pages, style.size, choices.pixels, title))
        elif choices.suffix in MOVING:
            self._film(scenes, next(scratches))
        else:
            from ksisp_gui.scene import tikz

            with next(scratches).open("w", encoding="utf-8", newline="") as out:
                if choices.suffix == ".svg":
                    out.write(self.svg(next(scenes)))
                elif choices.suffix == ".html":
                    write_page(self.snapshot, scenes, style, choices.seconds, out)
                elif choices.what == "run":
                    tikz.write_beamer(scenes, style, title, out, trace_any_script)
                else:
                    tikz.write_tikz(next(scenes), style, out, trace_any_script)

    def _film(self, scenes: Iterator[Scene], scratch: Path) -> None:
        choices, style, (width, height) = self.choices, self.style, self.choices.pixels
        if choices.suffix == ".gif":
            from ksisp_gui.features.export import gif

            with scratch.open("wb") as out:
                gif.write_gif(frames_of(scenes, style, choices, (width, height), gif.TICKS_A_SECOND), style.theme, out)
        else:
            video.require_video()
            even = width + width % 2, height + height % 2
            video.write_video(
                frames_of(scenes, style, choices, even, video.TICKS_A_SECOND), even, choices.suffix, scratch
            )
