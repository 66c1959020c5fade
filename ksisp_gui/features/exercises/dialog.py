"""Export › Worksheets."""

import os
from functools import partial
from itertools import count
from pathlib import Path

from PySide6.QtWidgets import (
    QDialogButtonBox,
    QFileDialog,
    QFormLayout,
    QHBoxLayout,
    QLineEdit,
    QPushButton,
    QSpinBox,
    QVBoxLayout,
)

from ksisp_core.analysis.exercises import KINDS, MOST_SHEETS
from ksisp_core.errors import InputError
from ksisp_gui.features.exercises.worksheets import USUAL_SEED, Worksheets, require_room_for_a_set
from ksisp_gui.features.workbench import Workbench
from ksisp_gui.shell import Dialog, choice_box, label, lay_out

_USUAL_SHEETS, _LARGEST_SEED = 20, 999_999_999
_WHAT_IT_WRITES = (
    "Each sheet has a graph of its own, as a PDF to print and as a document to fill in here. With them come a key and "
    "a Moodle quiz. The same seed gives the same sheets."
)


class WorksheetsDialog(Dialog):
    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench.shell.window, "Worksheets", 540, 300)
        self._shell, self._home = bench.shell, bench.files.folder()
        self.kind = choice_box("Exercise", (kind.title for kind in KINDS))
        self.k, self.sheets, self.seed = QSpinBox(), QSpinBox(), QSpinBox()
        self.sheets.setRange(1, MOST_SHEETS)
        self.sheets.setValue(_USUAL_SHEETS)
        self.seed.setRange(0, _LARGEST_SEED)
        self.seed.setValue(USUAL_SEED)
        self.folder, browse = QLineEdit(str(_unused(self._home))), QPushButton("Choose…", autoDefault=False)
        self.folder.setAccessibleName("Folder")
        self.note = label(_WHAT_IT_WRITES, muted=True, wrap=True)
        self._form = form = QFormLayout()
        for title, field in (("&Exercise", self.kind), ("&k", self.k), ("&Sheets", self.sheets), ("See&d", self.seed)):
            form.addRow(title, field)
        form.addRow("Folder", lay_out(QHBoxLayout(), self.folder, browse, grow=self.folder))
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.go = buttons.addButton("Export", QDialogButtonBox.ButtonRole.AcceptRole)
        self.go.setMinimumWidth(self.go.sizeHint().width() + 16)  # the default button's type is bold
        lay_out(QVBoxLayout(self), form, self.note, buttons, grow=self.note)
        self.go.setDefault(True)
        problem = bench.session.question.problem
        self.kind.setCurrentIndex(next((row for row, kind in enumerate(KINDS) if kind.problem is problem), 0))
        self._follow_the_kind()
        self.kind.currentIndexChanged.connect(self._follow_the_kind)
        browse.clicked.connect(self._choose_a_folder)
        buttons.accepted.connect(self._export)
        buttons.rejected.connect(self.reject)

    def _follow_the_kind(self) -> None:
        kind = KINDS[self.kind.currentIndex()]
        self.k.setRange(min(kind.steps), max(kind.steps))
        self.k.setValue(kind.usual_k)
        self._form.setRowVisible(self.k, len(kind.steps) > 1)

    def _choose_a_folder(self) -> None:
        if name := QFileDialog.getExistingDirectory(self, "A folder for the worksheets", str(self._home)):
            self.folder.setText(name)

    def _export(self) -> None:
        try:
            folder = self._checked_folder()
        except InputError as error:
            self.note.setText(str(error))
            self.note.setStyleSheet(f"color: {self._shell.look.theme.bad}")
            self.folder.setFocus()
            return
        asked = Worksheets(KINDS[self.kind.currentIndex()], self.k.value(), self.sheets.value(), self.seed.value())
        self._shell.jobs.start_writing(folder, partial(asked.write, folder), self._shell.inform)
        self.accept()

    def _checked_folder(self) -> Path:
        if not (typed := self.folder.text().strip()):
            raise InputError("Name a folder to write the worksheets into.")
        folder = self._home / os.path.expanduser(typed)  # noqa: PTH111  (Path's own raises for an unknown user)
        if any(job.file == folder for job in self._shell.jobs.writing):
            raise InputError(f"Another set is being written to {folder}. Choose another folder.")
        require_room_for_a_set(folder)
        return folder


def _unused(parent: Path) -> Path:
    names = (parent / f"worksheets{f'-{number}' * (number > 1)}" for number in count(1))
    return next(name for name in names if not os.path.lexists(name))
