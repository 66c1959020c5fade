"""The list of steps, with its search and the breakpoints."""

from bisect import bisect_right
from collections.abc import Sequence
from functools import partial
from html import escape
from typing import Any

from PySide6.QtCore import QAbstractListModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import (
    QComboBox,
    QHBoxLayout,
    QHeaderView,
    QInputDialog,
    QLineEdit,
    QMenu,
    QPushButton,
    QSizePolicy,
    QTableView,
    QVBoxLayout,
    QWidget,
)

from ksisp_core.errors import InputError
from ksisp_core.inquiry.breakpoints import AtEvent, AtVertices, Breakpoint
from ksisp_core.inquiry.search import steps_saying
from ksisp_core.inquiry.topics import EVENTS
from ksisp_core.inquiry.typed_route import words_of
from ksisp_core.progress import Progress
from ksisp_core.wording import counted
from ksisp_gui.learn.stops import Stops, nearest
from ksisp_gui.model.run.session import Session
from ksisp_gui.panels.widgets import label
from ksisp_gui.workbench import Workbench

_LANE = "steps"
SCOPES = ("Main steps", "Inside calls too", "Bookmarks", "Breakpoints")
_STOPS = SCOPES.index("Breakpoints")
_Index = QModelIndex | QPersistentModelIndex


class _Rows(QAbstractListModel):
    """Spells a step only when it comes into view."""

    def __init__(self, session: Session, stops: Stops) -> None:
        super().__init__()
        self._session, self._stops = session, stops
        self.numbers: Sequence[int] = ()

    def show(self, numbers: Sequence[int]) -> None:
        self.beginResetModel()
        self.numbers = numbers
        self.endResetModel()

    def rowCount(self, parent: _Index | None = None) -> int:
        return len(self.numbers)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role == Qt.ItemDataRole.TextAlignmentRole:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        return (
            f"{self.numbers[section]:,}"
            if role == Qt.ItemDataRole.DisplayRole and section < len(self.numbers)
            else None
        )

    def data(self, index: _Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        cursor = self._session.cursor
        if cursor is None or role not in (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.ToolTipRole):
            return None
        step = cursor.trace[number := int(self.numbers[index.row()])]
        note = self._session.bookmarks.get(number)
        marks = "● " * any(nearest(steps, number - 1, 1) == number for steps in self._stops.steps.values())
        marks += "" if note is None else f"★ {note} · " if note else "★ "
        if role == Qt.ItemDataRole.ToolTipRole:
            return f"<p>{escape(f'{marks}{step.sentence} {step.detail}')}</p>"
        return f"{'    ' * bool(step.frame.fold)}{marks}{step.sentence}"


class StepsTab(QWidget):
    def __init__(self, bench: Workbench, stops: Stops) -> None:
        super().__init__()
        self._bench, self._session, self._stops = bench, bench.session, stops
        self.search, self.scope, self.table = QLineEdit(), QComboBox(), QTableView()
        self.rows, self.summary, self.stop_at = _Rows(bench.session, stops), label(muted=True), QPushButton("Stop at")
        self._following = False
        self._lay_out()
        self.search.textChanged.connect(self._fill)
        self.search.returnPressed.connect(self._go_to_a_match)
        self.scope.currentIndexChanged.connect(self._fill)
        self.table.selectionModel().currentRowChanged.connect(self._go)
        self.table.clicked.connect(self._go)
        self.menu.aboutToShow.connect(self._fill_menu)
        for signal in (bench.session.run_changed, bench.session.bookmarks_changed, stops.changed):
            signal.connect(self._fill)
        bench.session.shown.connect(lambda _: self._follow())

    def _lay_out(self) -> None:
        self.search.setPlaceholderText("Search the steps")
        self.search.setClearButtonEnabled(True)
        self.scope.addItems(SCOPES)
        self.menu = QMenu(self)
        self.stop_at.setMenu(self.menu)
        self.summary.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        for widget, name in ((self.search, "Search the steps"), (self.scope, "Which steps"), (self.table, "Steps")):
            widget.setAccessibleName(name)
        table = self.table
        table.setModel(self.rows)
        table.horizontalHeader().hide()
        table.horizontalHeader().setStretchLastSection(True)
        table.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        table.verticalHeader().setStyleSheet("QHeaderView::section { border: none; padding: 0 4px; }")
        table.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        table.setShowGrid(False)
        table.setWordWrap(False)
        table.setTabKeyNavigation(False)
        top, layout = QHBoxLayout(), QVBoxLayout(self)
        for control, stretch in ((self.search, 1), (self.scope, 0), (self.stop_at, 0)):
            top.addWidget(control, stretch)
        layout.setContentsMargins(12, 2, 12, 2)
        layout.setSpacing(4)
        layout.addLayout(top)
        layout.addWidget(table, 1)
        layout.addWidget(self.summary)

    def showEvent(self, event: QShowEvent) -> None:
        self._fill()

    def _fill(self) -> None:
        run, words, scope = self._session.run, self.search.text().strip(), self.scope.currentIndex()
        self._bench.shell.jobs.cancel(_LANE)
        self.rows.show(())
        if not (run and run.cursor and run.outline):
            return self.summary.setText("Press Step through (F5) to list the steps.")
        if not self.isVisible():
            return None
        trace, notes, stops = run.cursor.trace, dict(self._session.bookmarks), list(self._stops.steps.values())
        notes = {n: note.casefold() for n, note in notes.items() if 0 <= n < len(trace)}
        main: Any = run.outline.main_steps

        def work(progress: Progress) -> Sequence[int]:
            among: Sequence[int] = (main, range(len(trace)), sorted(notes), ())[scope]
            if scope == _STOPS:
                among = sorted(set().union(*stops))
            if not words:
                return among
            noted = (n for n, note in notes.items() if words.casefold() in note and n in among)
            return sorted({*steps_saying(trace, words, among, progress), *noted})

        self.summary.setText("Searching…")
        return self._bench.shell.jobs.start(_LANE, "Searching the steps", work, self._show, None, self._ended)

    def _ended(self) -> None:
        if self.summary.text() == "Searching…":
            self.summary.setText("The search was cancelled.")

    def _show(self, numbers: Sequence[int]) -> None:
        self.rows.show(numbers)
        self.table.doItemsLayout()
        points = ", ".join(point.title for point in self._stops.points)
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
            self._bench.player.pause()
            self._session.seek(int(self.rows.numbers[index.row()]))

    def _go_to_a_match(self) -> None:
        if (cursor := self._session.cursor) and len(numbers := self.rows.numbers):
            self._go(self.rows.index(bisect_right(numbers, cursor.position) % len(numbers)))

    def _fill_menu(self) -> None:
        menu, stops = self.menu, self._stops

        def offer(point: Breakpoint) -> None:
            count = f"\t{counted(len(stops.steps[point]), 'stop')}" if point in stops.steps else ""
            words = (point.title[0].upper() + point.title[1:]).replace("&", "&&")
            action = menu.addAction(words + count, partial(stops.toggle, point))
            action.setCheckable(True)
            action.setChecked(point in stops.points)

        menu.clear()
        for point in (*map(AtEvent, EVENTS), *(point for point in stops.points if not isinstance(point, AtEvent))):
            offer(point)
        menu.addAction("A vertex or a pair…", self._ask_for_vertices)
        menu.addSeparator()
        inside = menu.addAction("Stop inside calls too", lambda: stops.set_in_calls(not stops.in_calls))
        inside.setCheckable(True)
        inside.setChecked(stops.in_calls)
        menu.addAction("Remove all breakpoints", stops.clear).setEnabled(bool(stops.points))

    def _ask_for_vertices(self) -> None:
        self.prompt = QInputDialog(self)
        self.prompt.setWindowTitle("Stop at")
        self.prompt.setLabelText("A vertex, or a pair with a comma between its two vertices:")
        self.prompt.textValueSelected.connect(self._stop_at_vertices)
        self.prompt.open()

    def _stop_at_vertices(self, typed: str) -> None:
        graph = self._session.document.graph()
        try:
            if len(words := words_of(graph, typed)) not in (1, 2):
                raise InputError(f"A breakpoint takes one vertex or two, not {len(words)}.")
            if (point := AtVertices.of(graph, words)) not in self._stops.points:
                self._stops.toggle(point)
        except InputError as error:
            self._bench.shell.complain(str(error))
