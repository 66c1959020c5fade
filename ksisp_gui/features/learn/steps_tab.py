"""The list of steps, with its search."""

from bisect import bisect_right
from collections.abc import Sequence
from functools import partial
from typing import Any

from PySide6.QtCore import QAbstractListModel, QModelIndex, Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QHeaderView, QLineEdit, QPushButton, QSizePolicy, QVBoxLayout, QWidget

from ksisp_core.analysis.steps import steps_saying
from ksisp_core.support import Progress, counted
from ksisp_core.tracing import next_among
from ksisp_gui.features.learn.breakpoint_menu import BreakpointMenu
from ksisp_gui.features.learn.breakpoints import Breakpoints
from ksisp_gui.features.workbench import Workbench
from ksisp_gui.model.run import Session
from ksisp_gui.panels import Index, LongTable, Role, Tab
from ksisp_gui.shell import choice_box, label, lay_out, plain_tip

_LANE = "steps"
SCOPES = ("Main steps", "Inside calls too", "Bookmarks", "Breakpoints")


class _Rows(QAbstractListModel):
    """Puts a step into words only when it comes into view."""

    def __init__(self, session: Session, breakpoints: Breakpoints) -> None:
        super().__init__()
        self._session, self._breakpoints = session, breakpoints
        self.numbers: Sequence[int] = ()

    def show(self, numbers: Sequence[int]) -> None:
        self.beginResetModel()
        self.numbers = numbers
        self.endResetModel()

    def rowCount(self, parent: Index | None = None) -> int:
        return len(self.numbers)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if role == Role.TextAlignmentRole:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        return f"{self.numbers[section]:,}" if role == Role.DisplayRole and section < len(self.numbers) else None

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        cursor = self._session.cursor
        if cursor is None or role not in (Role.DisplayRole, Role.ToolTipRole):
            return None
        step = cursor.trace[number := int(self.numbers[index.row()])]
        note = self._session.bookmarks_in_run().get(number)
        is_stop = any(next_among(steps, number - 1, 1) == number for steps in self._breakpoints.steps.values())
        marks = "● " if is_stop else ""
        marks += "" if note is None else f"★ {note} · " if note else "★ "
        if role == Role.ToolTipRole:
            return plain_tip(f"{marks}{step.sentence} {step.detail}")
        return f"{'    ' if step.frame.fold else ''}{marks}{step.sentence}"


class StepsTab(QWidget):
    def __init__(self, bench: Workbench, breakpoints: Breakpoints) -> None:
        super().__init__()
        self._bench, self._session, self._breakpoints = bench, bench.session, breakpoints
        self.search = QLineEdit(placeholderText="Search the steps", clearButtonEnabled=True)
        self.search.setAccessibleName("Search the steps")
        self.scope, self.table = choice_box("Which steps", SCOPES), LongTable()
        self.rows, self.summary = _Rows(bench.session, breakpoints), label(muted=True)
        self.stop_at, self.menu = QPushButton("Stop at"), BreakpointMenu(bench, breakpoints, self)
        self.rows.setParent(self)
        self._following = False
        self._lay_out()
        self.search.textChanged.connect(self._fill)
        self.search.returnPressed.connect(self._go_to_a_match)
        self.scope.currentIndexChanged.connect(self._fill)
        self.table.selectionModel().currentRowChanged.connect(self._go)
        self.table.clicked.connect(self._go)
        for signal in (bench.session.run_changed, bench.session.bookmarks_changed, breakpoints.changed):
            signal.connect(self._fill)
        bench.session.shown.connect(lambda _: self._follow())

    def open(self) -> None:
        tab = Tab("Steps", "click one to go there", is_spoiler=True)
        self._bench.open_tab(self, tab, on_close=self._bench.focus_canvas)
        self.search.setFocus()

    def _lay_out(self) -> None:
        self.stop_at.setMenu(self.menu)
        self.summary.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        table = self.table
        table.setAccessibleName("Steps")
        table.setModel(self.rows)
        table.horizontalHeader().hide()
        table.horizontalHeader().setStretchLastSection(True)
        table.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        table.verticalHeader().setStyleSheet("QHeaderView::section { border: none; padding: 0 4px; }")
        table.setSelectionMode(LongTable.SelectionMode.SingleSelection)
        table.setShowGrid(False)
        table.setWordWrap(False)
        table.setTabKeyNavigation(False)
        top = lay_out(QHBoxLayout(), self.search, self.scope, self.stop_at, grow=self.search)
        lay_out(QVBoxLayout(self), top, table, self.summary, grow=table, margins=(12, 2, 12, 2), spacing=4)

    def showEvent(self, event: QShowEvent) -> None:
        self._fill()

    def _fill(self) -> None:
        run, words, scope = self._session.run, self.search.text().strip(), self.scope.currentIndex()
        self._bench.shell.jobs.cancel(_LANE)
        self.rows.show(())
        if not (run and run.cursor and run.outline):
            self.summary.setText("Press Step through (F5) to list the steps.")
            return
        if not self.isVisible():
            return
        trace, stops = run.cursor.trace, list(self._breakpoints.steps.values())
        notes = {n: note.casefold() for n, note in self._session.bookmarks_in_run().items()}
        main: Any = run.outline.main_steps

        def work(progress: Progress) -> Sequence[int]:
            among: Sequence[int] = (main, range(len(trace)), sorted(notes), ())[scope]
            if SCOPES[scope] == "Breakpoints":
                among = sorted(set().union(*stops))
            if not words:
                return among
            noted = (n for n, note in notes.items() if words.casefold() in note and n in among)
            return sorted({*steps_saying(trace, words, among, progress), *noted})

        self.summary.setText("Searching…")
        cancelled = partial(self.summary.setText, "The search was cancelled.")
        self._bench.shell.jobs.start(_LANE, "Searching the steps", work, self._show, on_abandoned=cancelled)

    def _show(self, numbers: Sequence[int]) -> None:
        self.rows.show(numbers)
        self.table.doItemsLayout()
        points = ", ".join(point.title for point in self._breakpoints.points)
        self.summary.setText(counted(len(numbers), "step") + (f" · ● stops at {points}" if points else ""))
        self._follow()

    def _follow(self) -> None:
        """Keep the current step in view, and selected if it is listed."""
        if (cursor := self._session.cursor) and len(numbers := self.rows.numbers):
            row = max(0, bisect_right(numbers, cursor.position) - 1)
            self._following = True
            self.table.setCurrentIndex(self.rows.index(row))
            self.table.scrollTo(self.rows.index(row))
            if numbers[row] != cursor.position:
                self.table.clearSelection()
            self._following = False

    def _go(self, index: QModelIndex) -> None:
        if index.isValid() and not self._following:
            self._bench.player.go_to(int(self.rows.numbers[index.row()]))

    def _go_to_a_match(self) -> None:
        if (cursor := self._session.cursor) and len(numbers := self.rows.numbers):
            self._go(self.rows.index(bisect_right(numbers, cursor.position) % len(numbers)))
