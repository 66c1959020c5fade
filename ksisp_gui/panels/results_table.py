"""The answer as a table. Selecting rows draws their paths."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtWidgets import QAbstractItemView, QComboBox, QHBoxLayout, QHeaderView, QTableView, QVBoxLayout, QWidget

from ksisp_core.graph.weights import weight_text
from ksisp_core.trace.spelling import spell_route
from ksisp_core.wording import counted
from ksisp_gui.model.run.pick import Pick
from ksisp_gui.model.run.results import MOST_ROWS, Entry, Order, Results
from ksisp_gui.model.run.session import Session
from ksisp_gui.panels.widgets import LETTERS_IN_A_TIP, label, plain_tip
from ksisp_gui.shell import Shell

Index = QModelIndex | QPersistentModelIndex

_LANE = "sort"
_MOST_PICKED = 50
_ORDERS: dict[str, Order] = {"By name": "name", "Worst detour first": "detour", "No second path first": "alone"}
_TIPS = {
    "#": "The rank within its pair or vertex",
    "Detour": "Its weight ÷ the first one's",
    "Overlap": "The share of its edges that the first one has too",
}
_TOP = QModelIndex()


class ResultsModel(QAbstractTableModel):
    """Spells a row only when it is looked at."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.results: Results | None = None
        self.columns: list[str] = []
        self._cells: dict[int, dict[str, str]] = {}

    def show(self, results: Results | None) -> None:
        self.beginResetModel()
        self.results, self._cells, self.columns = results, {}, []
        if results is not None:
            problem, k = results.outcome.plan.request.problem, results.outcome.plan.query.k
            ends = problem.group_columns
            alike = k != 1 and (ends or {"source", "vertex"} & set(problem.parameters))
            self.columns = [*ends, "#", "Weight", *(["Detour", "Overlap"] if alike else []), problem.noun.title()]
        self.endResetModel()

    def rowCount(self, parent: Index = _TOP) -> int:
        return 0 if self.results is None or parent.isValid() else len(self.results)

    def columnCount(self, parent: Index = _TOP) -> int:
        return len(self.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if orientation != Qt.Orientation.Horizontal or section >= len(self.columns):
            return None
        name = self.columns[section]
        answers: dict[int, Any] = {
            Qt.ItemDataRole.DisplayRole: name,
            Qt.ItemDataRole.ToolTipRole: _TIPS.get(name),
            Qt.ItemDataRole.TextAlignmentRole: _alignment(name),
        }
        return answers.get(role)

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role == Qt.ItemDataRole.TextAlignmentRole:
            return _alignment(self.columns[index.column()])
        if role == Qt.ItemDataRole.ToolTipRole and self.results and index.column() == len(self.columns) - 1:
            route, network = self.results[index.row()].path._located
            return plain_tip(spell_route(network, route, LETTERS_IN_A_TIP))
        if role != Qt.ItemDataRole.DisplayRole or self.results is None:
            return None
        if index.row() not in self._cells:
            if len(self._cells) > 500:
                self._cells.clear()
            self._cells[index.row()] = _spelled(self.results, self.results[index.row()])
        return self._cells[index.row()][self.columns[index.column()]]


def _alignment(column: str) -> int:
    side = Qt.AlignmentFlag.AlignRight if column in (*_TIPS, "Weight") else Qt.AlignmentFlag.AlignLeft
    return int(side | Qt.AlignmentFlag.AlignVCenter)


def _spelled(results: Results, entry: Entry) -> dict[str, str]:
    route, network = entry.path._located
    later, detour = entry.rank > 1, entry.detour
    return {
        **dict.fromkeys(("From", "Vertex"), network.names[route.start]),
        **dict.fromkeys(("Path", "Cycle"), spell_route(network, route, letters=120)),
        "To": network.names[route.end],
        "#": f"{entry.rank:,}",
        "Weight": weight_text(entry.path.weight),
        "Detour": f"{detour:.2f}×" if later and detour is not None else "",
        "Overlap": f"{entry.overlap:.0%}" if later else "",
    }


class ResultsTable(QWidget):
    def __init__(self, shell: Shell, session: Session) -> None:
        super().__init__()
        self._shell, self._session = shell, session
        self.model, self.table, self.order = ResultsModel(self), QTableView(), QComboBox()
        self.summary = label(muted=True, wrap=True)
        self.order.addItems(list(_ORDERS))
        self.order.setProperty("flat", True)
        self.order.setAccessibleName("Order of the pairs")
        self.order.activated.connect(self._sort)
        table = self.table
        table.setModel(self.model)
        table.setAccessibleName("Results")
        table.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        table.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        table.setTabKeyNavigation(False)
        table.setShowGrid(False)
        table.setWordWrap(False)
        table.verticalHeader().hide()
        table.verticalHeader().setDefaultSectionSize(24)
        table.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        header = table.horizontalHeader()
        header.setStretchLastSection(True)
        header.setHighlightSections(False)
        header.setSectionsClickable(False)
        header.setResizeContentsPrecision(30)
        header.setMinimumSectionSize(30)
        table.selectionModel().selectionChanged.connect(self._pick)
        top, layout = QHBoxLayout(), QVBoxLayout(self)
        top.setContentsMargins(5, 0, 0, 0)
        top.addWidget(self.summary, 1)
        top.addWidget(self.order)
        layout.setContentsMargins(8, 0, 8, 0)
        layout.setSpacing(2)
        layout.addLayout(top)
        layout.addWidget(table, 1)
        session.run_changed.connect(self._follow)
        self._follow()

    def selected(self) -> list[Entry]:
        """The first few of the selected rows, without listing them all."""
        spans = sorted((span.top(), span.bottom()) for span in self.table.selectionModel().selection().toList())
        rows = [row for top, bottom in spans for row in range(top, min(bottom + 1, top + _MOST_PICKED))]
        results = self.model.results
        return [] if results is None else [results[row] for row in rows[:_MOST_PICKED]]

    def _follow(self) -> None:
        self._shell.jobs.cancel(_LANE)
        run = self._session.run
        self.order.setCurrentIndex(0)
        self.order.setVisible(bool(run and run.results.summaries and run.outcome.plan.query.k != 1))
        self._show(run.results if run else None)

    def _show(self, results: Results | None) -> None:
        self.model.show(results)
        for column in range(len(self.model.columns) - 1):
            self.table.resizeColumnToContents(column)
        if results is None:
            stale = "The graph has changed since the last answer. Press Solve to answer again."
            return self.summary.setText(
                stale if self._session.stale else "Press Solve, or Step through, for the answer."
            )
        outcome = results.outcome
        listed = f"; the first {len(results):,} are listed" * (results.total > len(results))
        if results.each_pair_once and len(results) < MOST_ROWS:
            listed = "; each pair is listed one way"
        how = "the final answer" if outcome.trace else f"{outcome.plan.engine} engine, {outcome.seconds:.2g} s"
        return self.summary.setText(f"{counted(results.total, outcome.plan.request.problem.noun)} ({how}){listed}")

    def _sort(self) -> None:
        if run := self._session.run:
            order, summaries = _ORDERS[self.order.currentText()], run.results.summaries
            self._shell.jobs.start(_LANE, "Sorting", lambda _: Results(run.outcome, order, summaries), self._show)

    def _pick(self) -> None:
        entries, results = self.selected(), self.model.results
        if results is not None:
            routes = [entry.path._located for entry in entries]
            self._session.pick(Pick.of(routes, [entry.rank for entry in entries]) if entries else None)
