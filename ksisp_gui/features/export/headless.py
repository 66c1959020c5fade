"""`ksisp-gui --export`: the same exports with no screen."""

import argparse
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from PySide6.QtGui import QGuiApplication

from ksisp_core.cli import options_from, progress_bar, require_csv_for_bom, tell
from ksisp_core.errors import InputError
from ksisp_core.io.readers import STYLING, load
from ksisp_core.solving import Question, plan, run_traced, run_untraced
from ksisp_core.support import counted, ignore_progress
from ksisp_gui.features.export.choices import Choices, content_for, room_on_paper
from ksisp_gui.features.export.saving import require_writable, save
from ksisp_gui.features.export.task import Task
from ksisp_gui.model import EXAMPLES, OPENING, Document, content_and_view, load_example
from ksisp_gui.model.layout import arrange
from ksisp_gui.model.run import Run, Session, overridden, read_lists, words_on_missing
from ksisp_gui.snapshot import ExportSnapshot
from ksisp_gui.startup import export_platform, note_flags_left_over, start_qt, view_from

_RANGE = re.compile(r"(-?[0-9]{1,18})?:(-?[0-9]{1,18})?")


def export_from_arguments(options: argparse.Namespace) -> None:
    choices, path = _choices(options), Path(options.export)
    if options.steps not in (None, "all", "bookmarks") and not _RANGE.fullmatch(options.steps):
        raise InputError(f"Write --steps like 10:25, or as all or bookmarks, not as {options.steps!r}.")
    if options.file and Path(options.file).exists() and path.exists() and path.samefile(options.file):
        raise InputError(f"{path} is the graph itself, which the export would replace. Choose another name.")
    require_csv_for_bom(options, choices.suffix.lstrip("."))
    if not (choices.is_series and path.parent.is_dir()):  # the names of a series are known only after the run
        require_writable([path])
    graph, saved = load(options.file, options_from(options)) if options.file else load_example(OPENING)
    is_a_drawing = STYLING in saved and not saved.keys() & {"step", "solved"}
    content, saved = content_and_view(arrange(graph) if choices.is_drawn else graph, saved)
    view, drawn = overridden(saved, flags := view_from(options)), choices.is_drawn
    if choices.built and options.step is None:
        view = {**view, "step": -1}
    document = Document()
    document.load(content)
    session = Session(document)
    asked = choices.built or bool(flags if is_a_drawing else view.keys() & {"problem", "step"})
    if choices.what == "figure" and not choices.panels and not asked:
        tell(graph.notices)
    else:
        traced = choices.has_steps or (drawn and view.get("step") is not None)
        note_flags_left_over(options, Question.from_view(view).problem)
        _answer(
            session,
            view,
            read_lists(view, flags, graph),
            traced,
            view.get("step") if choices.what == "figure" else None,
        )
    snapshot = ExportSnapshot.of(session, Path(options.file).stem if options.file else EXAMPLES[OPENING])
    if drawn and snapshot.run:
        snapshot = snapshot.following_the_paths()
    if drawn and QGuiApplication.instance() is None:
        start_qt(QGuiApplication, export_platform())
    steps = _steps(options, snapshot, choices.what) if choices.has_steps else ()
    with progress_bar() as progress:
        files = save(Task(snapshot, choices, steps), path, progress or ignore_progress, options.bom)
    if files != [path]:
        tell([f"Wrote {counted(len(files), 'image')}, from {files[0]} to {files[-1]}."])


def _choices(options: argparse.Namespace) -> Choices:
    what = content_for(options.export, options.what, options.steps is not None)
    whole = options.what not in ("graph", "built") and not options.width
    if options.width and (what != "figure" or options.what == "figure"):
        raise InputError("--width is for one picture of the graph, or of G′. For anything else, use --size.")
    suffix = Path(options.export).suffix.lower()
    theme = options.theme if options.theme in ("dark", "print") else "light"
    usual = (1280, 720) if what != "figure" else (1440, 900) if whole else (1200, 750)
    width, height = room_on_paper(options.width) if options.width else options.size or usual
    cropped, built = options.size is None, options.what == "built"
    return Choices(what, suffix, theme, width, height, panels=whole, caption=whole, cropped=cropped, built=built)


def _answer(
    session: Session, view: Mapping[str, Any], lists: Mapping[str, Any], traced: bool, step: int | None
) -> None:
    graph = session.document.graph()
    if not graph.vertices:
        raise InputError("The graph has no vertices, so there is nothing to export.")
    session.ask(Question.from_view(view).with_arguments(**lists).with_names(graph))
    question = session.question
    guessed = [each for each in question.single_vertices if each.saved_key not in view]
    tell(f"No {each.flag} was given, so {question[each]} was taken." for each in guessed)
    planned = plan(graph, question, traced=traced)
    planned.refuse_if_impossible()
    tell([planned.warning()])
    with progress_bar() as progress:
        outcome = (run_traced if traced else run_untraced)(planned, progress)
    tell(outcome.notices)
    session.bookmarks.restore(view.get("bookmarks") or ())
    session.bookmarks.update(session.bookmarks.search()(outcome, None))
    session.adopt(Run.of(outcome, _checked(step or 0, len(outcome.trace)) if outcome.trace else 0))
    tell([words_on_missing(session.bookmarks_not_in_run())])


def _checked(step: int, count: int) -> int:
    if not -count <= step < count:
        raise InputError(f"There is no step {step}. This run has the steps 0 to {count - 1}; -1 is the last.")
    return step % count


def _steps(options: argparse.Namespace, snapshot: ExportSnapshot, what: str) -> Sequence[int]:
    count = len(snapshot.trace)
    if options.step is not None:
        return [_checked(options.step, count)]
    if options.steps == "bookmarks":
        if not snapshot.bookmarks:
            raise InputError("--steps bookmarks has nothing to export: no step of this run has a bookmark.")
        return sorted(snapshot.bookmarks)
    if ends := _RANGE.fullmatch(options.steps or ""):
        first, last = _checked(int(ends[1] or 0), count), _checked(int(ends[2] or -1), count)
        if first > last:
            raise InputError(f"The steps {options.steps} run backwards, from {first} to {last}. Put the earlier first.")
        return range(first, last + 1)
    return range(count) if options.steps or what == "narration" else snapshot.main_steps
