"""What an export will look like: the very figure, or the first lines of the very text."""

import io
from dataclasses import replace
from itertools import islice

from PySide6.QtGui import QImage

from ksisp_core.errors import InputError
from ksisp_core.io.reports import TEXT_WRITERS
from ksisp_core.support import counted, ignore_progress
from ksisp_gui.features.export import words
from ksisp_gui.features.export.choices import MOVING, PIXELS, PIXELS_AN_INCH
from ksisp_gui.features.export.task import Task
from ksisp_gui.features.export.video import require_video

_MOST_LINES = 200
_SAMPLE = 20
"""The steps that a preview measures, to place the graph as the whole run will."""
_NOT_TEXT = {
    ".xlsx": "The workbook has these rows, and a sheet that says what produced them.",
    ".graphml": "The file is the whole graph. Each edge says how many of these rows use it, and at which ranks.",
}


def preview_of(task: Task, place: int, room: tuple[int, int]) -> tuple[QImage | str, str]:
    """The preview and a line about it. `place` counts within the chosen steps."""
    choices, steps = task.choices, task.steps
    if choices.what == "results":
        report, count = words.report_of(task.snapshot, choices.suffix, task.only_selected, task.options)
        out = io.StringIO()
        write = TEXT_WRITERS.get(choices.suffix[1:], TEXT_WRITERS["table"])
        write(replace(report, rows=islice(report.rows, _MOST_LINES)), out)
        how_many = _how_many(count, "row")
        if task.options.list_edges:
            how_many = f"The edges of {_how_many(count, report.plan.problem.noun)}"
        return out.getvalue(), f"{how_many} {_NOT_TEXT.get(choices.suffix, '')}"
    if choices.what != "figure" and not steps:
        raise InputError("No step is in this range. Widen it, or take in the steps inside calls.")
    if choices.what == "narration":
        out = io.StringIO()
        words.write_narration(task.snapshot, steps[:_MOST_LINES], choices.suffix, out)
        return out.getvalue(), _how_many(len(steps), "step")
    if choices.suffix in (".mp4", ".webm"):
        require_video()
    facts = _facts(task)
    if choices.has_steps:
        shown = steps[min(place, len(steps) - 1)]
        noted = [step for step in task.snapshot.bookmarks if step in steps]
        sample = sorted({*steps[:: len(steps) // _SAMPLE + 1], steps[-1], *noted})
        task = replace(replace(task, steps=sample).steadied(ignore_progress), steps=[shown])
    width, height = task.style.size
    zoom = min(room[0] / width, room[1] / height)
    return task.image(next(task.scenes()), (max(1, round(width * zoom)), max(1, round(height * zoom)))), facts


def _facts(task: Task) -> str:
    choices, count = task.choices, len(task.steps)
    if choices.what == "slides":
        return f"A title slide and {counted(count, 'step')}. A bookmark's note is the speaker's note."
    facts = ["{:,} × {:,} pixels".format(*task.pixels) if choices.suffix in PIXELS else "Vectors, sharp at any size"]
    if task.style.cropped_from:
        facts.append("{:.1f} × {:.1f} cm".format(*(side * 2.54 / PIXELS_AN_INCH for side in task.size)))
    if choices.what == "run":
        minutes, seconds = divmod(round(count * choices.seconds), 60)
        facts += [counted(count, "step"), *([f"{minutes}:{seconds:02} long"] if choices.suffix in MOVING else [])]
    return " · ".join(facts)


def _how_many(count: int, noun: str) -> str:
    return counted(count, noun) + (f", of which the first {_MOST_LINES} are shown." if count > _MOST_LINES else ".")
