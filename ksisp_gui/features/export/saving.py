"""From a task to its files. It may run on any thread."""

from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from pathlib import Path

from ksisp_core.errors import InputError
from ksisp_core.io.reports import save_report, text_file
from ksisp_core.support import Progress, flush_to_disk, is_device, replacing, reported, require_replaceable
from ksisp_gui.features.export import pictures, video, words
from ksisp_gui.features.export.choices import MOVING
from ksisp_gui.features.export.film import frames_of
from ksisp_gui.features.export.task import Task
from ksisp_gui.scene import Rect, Scene, Slide, draw_figure
from ksisp_gui.shell import trace_any_script
from ksisp_gui.snapshot import deck_of


def require_writable(files: Iterable[Path]) -> None:
    for file in files:
        if not is_device(file):
            require_replaceable(file)


def save(task: Task, path: Path, progress: Progress, bom: bool = False) -> list[Path]:
    """`progress` may raise to cancel. Then, as after any failure, no file has changed. `bom` is for CSV."""
    what, suffix = task.choices.what, task.choices.suffix
    if task.choices.has_steps and not task.steps:
        raise InputError("No step is chosen, so there is nothing to export.")
    require_writable(task.files(path))
    if what == "results":
        report, count = words.report_of(task.snapshot, suffix, task.only_selected, task.options)
        save_report(report.with_progress(progress, count), path, bom=bom, progress=progress)
    elif what == "narration":
        with text_file(path) as out:
            steps = reported(task.steps, len(task.steps), progress, every=1)
            words.write_narration(task.snapshot, steps, suffix, out)
    else:
        with ExitStack() as written:  # all the files are put in place together, at the end
            scratches = (written.enter_context(replacing(file)) for file in task.files(path))
            steady, count = (task.steadied(progress), len(task.steps)) if task.choices.has_steps else (task, 0)
            _draw(steady, reported(steady.scenes(), count, progress, every=1), scratches)
            require_writable(task.files(path))  # one may have been opened elsewhere meanwhile
            progress(1, 1)
    return task.files(path)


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
