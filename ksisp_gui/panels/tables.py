"""What the window's tables share."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtWidgets import QAbstractItemView, QTableView, QWidget

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
_TOP = QModelIndex()


class NamedColumns(QAbstractTableModel):
    """A flat table whose columns come and go with what it shows."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.columns: list[str] = []

    def row_total(self) -> int:
        raise NotImplementedError

    def alignment(self, column: str) -> Qt.AlignmentFlag:
        return Qt.AlignmentFlag.AlignLeft

    def tip(self, column: str) -> str | None:
        return None

    def rowCount(self, parent: Index = _TOP) -> int:
        return 0 if parent.isValid() else self.row_total()

    def columnCount(self, parent: Index = _TOP) -> int:
        return len(self.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation != Qt.Orientation.Horizontal or section >= len(self.columns):
            return None
        name = self.columns[section]
        answers: dict[int, Any] = {
            Role.DisplayRole: name,
            Role.ToolTipRole: self.tip(name),
            Role.TextAlignmentRole: int(self.alignment(name) | Qt.AlignmentFlag.AlignVCenter),
        }
        return answers.get(role)


def style_as_list(table: QTableView, name: str) -> None:
    """Whole rows that are read and chosen, with no grid and no editing."""
    table.setAccessibleName(name)
    table.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
    table.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
    table.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
    table.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
    table.setVerticalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
    table.setTabKeyNavigation(False)
    table.setShowGrid(False)
    rows, columns = table.verticalHeader(), table.horizontalHeader()
    rows.hide()
    rows.setDefaultSectionSize(24)
    columns.setSectionsClickable(False)
    columns.setMinimumSectionSize(24)
    columns.setResizeContentsPrecision(40)
