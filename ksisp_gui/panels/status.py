"""The status bar: the size of the graph, and the work under way with its Cancel."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QProgressBar, QStatusBar, QToolButton, QWidget

from ksisp_core.support import counted
from ksisp_gui.model import Document
from ksisp_gui.shell import Shell, label, trailing_label

_HOW_TO_DRAW = "Double-click: new vertex · drag from a vertex's rim: new edge · type a number: its weight"


class Status(QStatusBar):
    def __init__(self, shell: Shell, document: Document) -> None:
        super().__init__()
        self._jobs, self._document = shell.jobs, document
        self.graph_size, self.activity = label(muted=True), trailing_label()
        self.activity.setIndent(10)
        self.bar, self.cancel = QProgressBar(textVisible=False), QToolButton()
        self.bar.setFixedWidth(180)
        self.bar.setAccessibleName("Progress")
        self.cancel.setText("Cancel")
        self.cancel.setProperty("link", True)
        self.cancel.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.cancel.clicked.connect(lambda: self._jobs.cancel())
        self.setSizeGripEnabled(False)
        self.setFixedHeight(26)
        self._offer: QWidget | None = None
        for widget in (self.graph_size, self.activity, self.bar, self.cancel):
            self.addPermanentWidget(widget, int(widget is self.activity))
        # Work that ends within the first tick is never shown, so quick jobs do not flicker.
        self._timer = QTimer(self, interval=120)
        self._timer.timeout.connect(self._show_work)
        self._jobs.changed.connect(self._follow_jobs)
        document.changed.connect(self._count)
        self._count()
        self._show_work()

    def offer(self, widget: QWidget | None) -> None:
        """It stands in place of the line on how to draw, until it is taken back."""
        if self._offer:
            self.removeWidget(self._offer)
        if widget:
            self.insertPermanentWidget(2, widget)
        self._offer = widget
        self._show_work()

    def _count(self) -> None:
        diagram, weight = self._document.diagram(), self._document.content.weight_name
        parts = [counted(len(diagram.xy), "vertex"), counted(len(diagram.tails), "edge")]
        parts += ["directed" if diagram.directed else "undirected", *([f"weighed by {weight[:40]}"] if weight else [])]
        self.graph_size.setText("  " + " · ".join(parts))

    def _follow_jobs(self) -> None:
        if not self._jobs.running:
            self._timer.stop()
            self._show_work()
        elif not self._timer.isActive():
            self._timer.start()

    def _show_work(self) -> None:
        job = next(reversed(self._jobs.running.values()), None)
        self.activity.setText(f"{job.title}…" if job else "" if self._offer else _HOW_TO_DRAW)
        if self._offer:
            self._offer.setVisible(job is None)  # it would stand between the job's title and its bar
        self.bar.setVisible(job is not None)
        self.cancel.setVisible(job is not None)
        if job:
            self.bar.setRange(0, 1000 if job.total else 0)
            self.bar.setValue(int(1000 * job.done / job.total) if job.total else 0)
