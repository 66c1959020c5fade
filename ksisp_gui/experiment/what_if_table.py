"""A comparison as a table and in words."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QWidget

from ksisp_core.experiments.what_if import Comparison, Place
from ksisp_core.graph.weights import Weight, weight_text
from ksisp_core.results import Path
from ksisp_core.trace.spelling import spell_route
from ksisp_core.wording import counted
from ksisp_gui.panels.results_table import Index
from ksisp_gui.panels.widgets import LETTERS_IN_A_TIP, plain_tip
from ksisp_gui.shell import Look

_TOP = QModelIndex()
_Role = Qt.ItemDataRole


class ComparisonModel(QAbstractTableModel):
    def __init__(self, look: Look, parent: QWidget) -> None:
        super().__init__(parent)
        self._look, self._outdated = look, False
        self.comparison: Comparison | None = None
        self.columns: list[str] = []

    def show(self, comparison: Comparison | None) -> None:
        self.beginResetModel()
        self.comparison, self.columns = comparison, []
        if comparison:
            noun = comparison.request.problem.noun.title()
            self.columns = [
                *comparison.request.problem.group_columns,
                "#",
                "Before",
                "After",
                "Change",
                f"{noun} after",
            ]
        self.endResetModel()

    def grey_out(self, outdated: bool) -> None:
        """The rows stay while the next comparison is made, so that a drag does not flicker."""
        self._outdated = outdated
        if self.rowCount():
            self.dataChanged.emit(self.index(0, 0), self.index(self.rowCount() - 1, len(self.columns) - 1))

    def rowCount(self, parent: Index = _TOP) -> int:
        return len(self.comparison.places) if self.comparison and not parent.isValid() else 0

    def columnCount(self, parent: Index = _TOP) -> int:
        return len(self.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        if orientation != Qt.Orientation.Horizontal or section >= len(self.columns):
            return None
        left = int(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        return self.columns[section] if role == _Role.DisplayRole else left if role == _Role.TextAlignmentRole else None

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        if self.comparison and role == _Role.ToolTipRole and index.column() == len(self.columns) - 1:
            after = self.comparison.places[index.row()].after
            return plain_tip(spelled(after, LETTERS_IN_A_TIP)) if after else None
        if self.comparison is None or role not in (_Role.DisplayRole, _Role.ForegroundRole):
            return None
        place, column, theme = self.comparison.places[index.row()], self.columns[index.column()], self._look.theme
        if role == _Role.DisplayRole:
            return _cell(self.comparison, place, column)
        if self._outdated:
            return QColor(theme.faint)
        mark = {"Before": place.fate, "After": place.origin}.get(column, "")
        usual = theme.accent if mark else theme.text if place.changed else theme.muted
        return QColor({"left": theme.bad, "entered": theme.good}.get(mark, usual))


def _cell(comparison: Comparison, place: Place, column: str) -> str:
    graph = comparison.request.graph
    match column:
        case "From" | "To" | "Vertex":
            return graph._network.names[graph._index[place.group[column == "To"]]]
        case "#":
            return f"{place.rank:,}"
        case "Before" | "After":
            path, mark = (place.before, place.fate) if column == "Before" else (place.after, place.origin)
            return f"{weight_text(path.weight)}  {mark}".strip() if path else "none"
        case "Change":
            return signed(place.difference) if place.difference else ""
    return spelled(place.after) if place.after else ""


def signed(difference: Weight) -> str:
    return f"{'+' * (difference > 0)}{weight_text(difference)}".replace("-", "−")


def spelled(path: Path, letters: int = 36) -> str:
    route, network = path._located
    return spell_route(network, route, letters)


def summary(comparison: Comparison) -> str:
    noun, reach = comparison.request.problem.noun, comparison.reach
    groups = len({place.group for place in comparison.places})
    if not comparison.scenario:
        return "Close something or drag a weight. The graph itself stays as it is."
    if not any(place.changed for place in comparison.places):
        if reach and reach.by_weight:
            return "No pair's weights change."
        if comparison.request.problem.shape == "pairs" and not reach:
            return f"Nothing changes for {'this pair' if groups == 1 else f'these {groups:,} pairs'}."
        return "The answer stays the same."
    marks = (
        f"{counted(comparison.entered, noun)} entered, {comparison.left:,} left and {comparison.moved:,} changed rank."
    )
    if not (comparison.entered or comparison.left or comparison.moved):
        marks = (
            f"{counted(sum(place.changed for place in comparison.places), noun)} changed in weight, and none in rank."
        )
    if reach is None:
        return marks
    cut_off = f", and {reach.cut_off:,} {'is' if reach.cut_off == 1 else 'are'} cut off" * (reach.cut_off > 0)
    what = "The weights change" if reach.by_weight else "The answer changes"
    among = f"In the {groups:,} listed, " * (groups < reach.changed)
    return f"{what} for {reach.changed:,} of {counted(reach.pairs, 'pair')}{cut_off}. {among}{marks}"
