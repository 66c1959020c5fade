"""The export dialog: the choices beside a live preview."""

from collections.abc import Callable

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QImage, QResizeEvent
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QGridLayout, QPlainTextEdit, QSlider, QStackedWidget, QWidget

from ksisp_gui.features.export.form import ExportForm
from ksisp_gui.features.export.preview import preview_of
from ksisp_gui.features.export.preview_picture import Picture
from ksisp_gui.features.export.remembering import RememberedChoices
from ksisp_gui.features.export.task import Task
from ksisp_gui.shell import Shell, label, qfont
from ksisp_gui.snapshot import ExportSnapshot

_LANE = "export preview"


class ExportDialog(QDialog):
    def __init__(
        self,
        shell: Shell,
        snapshot: ExportSnapshot,
        remembered: RememberedChoices,
        what: str | None,
        save: Callable[[Task, QWidget], bool],
        copy: Callable[[Task], None],
    ) -> None:
        super().__init__(shell.window)
        self._jobs, self._save, self._copy = shell.jobs, save, copy
        self.setWindowTitle("Export")
        self.form, self.picture, self.text = (
            ExportForm(snapshot, remembered, what),
            Picture(),
            QPlainTextEdit(readOnly=True),
        )
        self.text.setFont(qfont(shell.look.theme.scaled(1).font(12, mono=True)))
        self.text.setLineWrapMode(QPlainTextEdit.LineWrapMode.NoWrap)
        self.text.setAccessibleName("Preview")
        self.problem = label(wrap=True)
        self.problem.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.summary, self.slider = label(muted=True, wrap=True), QSlider(Qt.Orientation.Horizontal)
        self.slider.setAccessibleName("The step to preview")
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.copy_button = buttons.addButton("&Copy", QDialogButtonBox.ButtonRole.ActionRole)
        self.save_button = buttons.addButton("Export…", QDialogButtonBox.ButtonRole.AcceptRole)
        self._views = QStackedWidget()
        for view in (self.picture, self.text, self.problem):
            self._views.addWidget(view)
        self._lay_out(buttons)
        self.save_button.setDefault(True)
        self.resize(min(1200, shell.window.width() - 40), min(660, shell.window.height() - 40))

        self._soon = QTimer(self, singleShot=True, interval=40)
        self._soon.timeout.connect(self._draw)
        self.form.changed.connect(self._follow)
        self.slider.valueChanged.connect(lambda _: self._soon.start())
        buttons.accepted.connect(self._export)
        buttons.rejected.connect(self.reject)
        self.copy_button.clicked.connect(self._copy_and_close)
        self._follow()
        self.form.what.setFocus()

    @property
    def busy(self) -> bool:
        """Whether the preview is behind the choices."""
        return self._soon.isActive() or _LANE in self._jobs.running

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._soon.start()

    def done(self, result: int) -> None:
        self._soon.stop()
        self._jobs.cancel(_LANE)
        super().done(result)

    def _lay_out(self, buttons: QWidget) -> None:
        self.form.setFixedWidth(340)
        grid = QGridLayout(self)
        grid.setContentsMargins(16, 16, 16, 14)
        grid.setHorizontalSpacing(18)
        grid.addWidget(self.form, 0, 0, 2, 1)
        grid.addWidget(self._views, 0, 1, 1, 2)
        grid.addWidget(self.slider, 1, 1, 1, 2)
        grid.addWidget(self.summary, 2, 1)
        grid.addWidget(buttons, 2, 2)
        grid.setColumnStretch(1, 1)
        grid.setRowStretch(0, 1)

    def _follow(self) -> None:
        task = self.form.task()
        self.slider.setRange(0, max(len(task.steps) - 1, 0))
        self.slider.setVisible(task.choices.is_drawn and task.choices.has_steps and len(task.steps) > 1)
        self.copy_button.setVisible(task.choices.what == "figure")
        self._soon.start()

    def _draw(self) -> None:
        task, place, room = self.form.task(), self.slider.value(), self._views.size() * self.devicePixelRatioF()
        if obstacle := self.form.obstacle(task.choices.what):
            self._jobs.cancel(_LANE)
            self._refuse(obstacle)
            return
        size = room.width() - 2, room.height() - 2
        self._jobs.start(_LANE, "Previewing", lambda _: preview_of(task, place, size), self._show, self._refuse)

    def _show(self, preview: tuple[QImage | str, str]) -> None:
        content, summary = preview
        if isinstance(content, str):
            self.text.setPlainText(content)
        else:
            self.picture.image = content
            self.picture.update()
        self._views.setCurrentWidget(self.text if isinstance(content, str) else self.picture)
        self.summary.setText(summary)
        self.save_button.setEnabled(True)

    def _refuse(self, cause: object) -> None:
        self.problem.setText(str(cause))
        self._views.setCurrentWidget(self.problem)
        self.summary.clear()
        self.save_button.setEnabled(False)

    def _export(self) -> None:
        self.form.remember()
        if self._save(self.form.task(), self):
            self.accept()

    def _copy_and_close(self) -> None:
        self.form.remember()
        self._copy(self.form.task())
        self.accept()
