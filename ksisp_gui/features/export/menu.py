"""The commands of the Export menu. What does the work is imported when it is first needed."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QMimeData
from PySide6.QtGui import QGuiApplication, QImage
from PySide6.QtWidgets import QWidget

from ksisp_core.io.reports import ReportOptions
from ksisp_core.support import Progress, counted
from ksisp_gui.editor import ask_to_export
from ksisp_gui.features.export.choices import FORMATS, Choices
from ksisp_gui.features.export.remembering import RememberedChoices
from ksisp_gui.features.workbench import Workbench
from ksisp_gui.shell import Command

if TYPE_CHECKING:
    from ksisp_gui.features.export.dialog import ExportDialog
    from ksisp_gui.features.export.task import Task
    from ksisp_gui.snapshot import ExportSnapshot


class Exporter:
    def __init__(self, bench: Workbench) -> None:
        self._bench, self._shell, session = bench, bench.shell, bench.session
        self.remembered = RememberedChoices(bench.shell.settings, lambda: bench.shell.look.theme.name)
        self.dialog: ExportDialog | None = None
        add, has_graph, at_once = bench.shell.commands.add, bench.document.has_vertices, self._save_as_last_time
        stepped = session.has_steps
        add(
            Command("export", "&Export…", self.open_dialog, ["Ctrl+E"], has_graph),
            Command("export_picture", "&Figure…", partial(at_once, "figure"), (), has_graph),
            Command("export_slides", "&Slides…", partial(self.open_dialog, "slides"), (), stepped),
            Command("export_run", "&Animation or web page…", partial(self.open_dialog, "run"), (), stepped),
            Command("export_results", "&Results…", partial(at_once, "results"), (), session.has_answer),
            Command("export_narration", "&Narration…", partial(at_once, "narration"), (), stepped),
            Command("copy_figure", "&Copy the figure", self.copy, ["Ctrl+Shift+C"], has_graph),
        )

    def open_dialog(self, what: str | None = None) -> None:
        from ksisp_gui.features.export.dialog import ExportDialog

        if self.dialog:
            return
        self.dialog = ExportDialog(self._shell, self._snapshot(), self.remembered, what, self.save, self.copy)
        self.dialog.finished.connect(self._forget_the_dialog)
        self.dialog.open()

    def save(self, task: "Task", parent: QWidget | None = None) -> bool:
        """Ask for a name, whose suffix has the last word on the format, and start writing."""
        from ksisp_gui.features.export.saving import save

        parent = parent or self._shell.window
        if (path := self._ask_for_a_name(task, parent)) is None:
            return False
        task = task.in_format(path.suffix)
        self.remembered.keep(task.choices)
        self.remembered.folder = path.parent

        def done(files: list[Path]) -> None:
            many = f"{counted(len(files), 'image')}, from {files[0].name} to {files[-1].name}, in {path.parent}"
            self._shell.inform(f"Exported {path if files == [path] else many}.")

        self._shell.jobs.start_writing(path, partial(save, task, path, bom=True), done)
        return True

    def copy(self, task: "Task | None" = None) -> None:
        chosen = (task or self._as_last_time("figure")).in_format(".png")

        def work(progress: Progress) -> tuple[QImage, str]:
            scene = next(chosen.scenes())
            return chosen.image(scene), chosen.svg(scene)

        def done(drawn: tuple[QImage, str]) -> None:
            data = QMimeData()
            data.setImageData(drawn[0])
            data.setData("image/svg+xml", drawn[1].encode())
            QGuiApplication.clipboard().setMimeData(data)
            self._shell.inform(f"Copied the figure, {drawn[0].width():,} × {drawn[0].height():,} pixels.")

        self._shell.jobs.start("copy figure", "Copying the figure", work, done)

    def _forget_the_dialog(self) -> None:
        """It holds on to the whole run."""
        if self.dialog:
            self.dialog.deleteLater()
        self.dialog = None

    def _save_as_last_time(self, what: str) -> None:
        self.save(self._as_last_time(what))

    def _as_last_time(self, what: str) -> "Task":
        from ksisp_gui.features.export.task import Task

        snapshot = self._snapshot()
        steps = range(len(snapshot.trace)) if what == "narration" else ()
        options = ReportOptions(list_edges=snapshot.lists_edges)
        return Task(snapshot, self.remembered.recall(what, snapshot.is_large), steps, options=options)

    def _snapshot(self) -> "ExportSnapshot":
        from ksisp_gui.snapshot import ExportSnapshot

        bench = self._bench
        bench.player.pause()
        snapshot, (results, selection) = ExportSnapshot.of(bench.session, bench.files.title), bench.listed_results()
        regions, choices = bench.visible_regions(), bench.panel_choices()
        snapshot = replace(snapshot, results=results, selection=selection, lists_edges=bench.lists_edges())
        return replace(snapshot, regions=regions, panel_choices=choices)

    def _ask_for_a_name(self, task: "Task", parent: QWidget) -> Path | None:
        choices, formats = task.choices, FORMATS[task.choices.what]
        chosen_first = {choices.suffix: formats[choices.suffix]} | formats
        folder = self.remembered.folder or self._bench.files.folder()
        suggestion = folder / f"{_stem(task.snapshot, choices)}{choices.suffix}"
        return ask_to_export(
            parent, choices.what, suggestion, chosen_first, lambda path: task.in_format(path.suffix).files(path)
        )


def _stem(snapshot: "ExportSnapshot", choices: Choices) -> str:
    words = "".join(c if c.isalnum() or c == "_" else " " for c in snapshot.title.rsplit(".", 1)[0]).split()
    step = choices.what == "figure" and snapshot.step is not None
    return "-".join([*words, f"step-{snapshot.step}" if step else choices.what])
