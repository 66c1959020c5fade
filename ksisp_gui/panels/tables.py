"""What the window's tables share."""

from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

from PySide6.QtCore import (
    QAbstractItemModel,
    QAbstractTableModel,
    QItemSelection,
    QItemSelectionModel,
    QModelIndex,
    QPersistentModelIndex,
    Qt,
)
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPixmap, QResizeEvent
from PySide6.QtWidgets import QAbstractItemView, QTableView, QWidget

from ksisp_gui.shell import plain_tip

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
_TOP = QModelIndex()
_MOST_ROWS_VISITED = 500
_LAST_COLUMN = 140  # pixels


class Column(NamedTuple):
    """The functions are given a row."""

    text: Callable[[Any], str]
    align: Qt.AlignmentFlag = Qt.AlignmentFlag.AlignLeft
    tip: str | None = None
    full_text: Callable[[Any], str] | None = None
    """For a cell's tooltip."""
    colour: Callable[[Any], str] | None = None
    spare: bool = False
    """Whether it gives way, where a narrow table would leave its last column no room."""
    may_follow: bool = False
    """Whether it moves behind the last column, where that would still have no room."""
    picture: Callable[[Any], QPixmap | None] | None = None


class RowsModel(QAbstractTableModel):
    """A flat table whose columns come and go with what it shows. A row is read only when it is looked at."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.show_rows((), {})

    def show_rows(self, rows: Any, columns: Mapping[str, Column]) -> None:
        """`rows` has a length and can be indexed; `columns` are by their titles."""
        self.beginResetModel()
        self.columns, self._columns = list(columns), list(columns.values())
        self._count, self._row = len(rows), lru_cache(500)(rows.__getitem__)
        self.endResetModel()

    def places_of(self, is_wanted: Callable[[Column], bool]) -> list[int]:
        return [place for place, column in enumerate(self._columns) if is_wanted(column)]

    def rowCount(self, parent: Index = _TOP) -> int:
        return 0 if parent.isValid() else self._count

    def columnCount(self, parent: Index = _TOP) -> int:
        return len(self.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation != Qt.Orientation.Horizontal or section >= len(self.columns):
            return None
        column = self._columns[section]
        if role == Role.TextAlignmentRole:
            return int(column.align | Qt.AlignmentFlag.AlignVCenter)
        return self.columns[section] if role == Role.DisplayRole else column.tip if role == Role.ToolTipRole else None

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        column = self._columns[index.column()]
        match role:
            case Role.DisplayRole:
                return column.text(self._row(index.row()))
            case Role.TextAlignmentRole:
                return int(column.align | Qt.AlignmentFlag.AlignVCenter)
            case Role.ToolTipRole if column.full_text and (words := column.full_text(self._row(index.row()))):
                return plain_tip(words)
            case Role.DecorationRole if column.picture:
                return column.picture(self._row(index.row()))
            case Role.ForegroundRole if column.colour:
                return QColor(column.colour(self._row(index.row())))
        return None


class LongTable(QTableView):
    """A view of perhaps millions of rows. Wherever Qt's own would visit each of them, this one does not."""

    def setModel(self, model: QAbstractItemModel | None) -> None:
        super().setModel(model)
        # Each time that it is painted, a header asks row by row whether a whole column is selected.
        header = self.horizontalHeader()
        header.setSelectionModel(QItemSelectionModel(header.model(), header))

    def fit_columns(self) -> None:
        """Each as wide as its contents; the last one takes the rest."""
        self._put_in_order()
        for column in range(self.model().columnCount() - 1):
            self.showColumn(column)
            self.resizeColumnToContents(column)
        self._make_room()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._make_room()

    def paintEvent(self, event: QPaintEvent) -> None:
        """A row is shown whole or not at all."""
        super().paintEvent(event)
        view, row = self.viewport(), self.rowAt(self.viewport().height() - 1)
        if row > 0 and (top := self.rowViewportPosition(row)) + self.rowHeight(row) > view.height() + 3:
            with QPainter(view) as painter:
                painter.fillRect(0, top, view.width(), view.height() - top, self.palette().base())

    def _make_room(self) -> None:
        """For the last column, so that it is read without scrolling sideways."""
        if not isinstance(model := self.model(), RowsModel) or not model.columns:
            return
        header, last = self.horizontalHeader(), len(model.columns) - 1
        spare, following = model.places_of(lambda each: each.spare), model.places_of(lambda each: each.may_follow)

        def room() -> int:
            return self.viewport().width() - header.sectionPosition(last)

        self._put_in_order()
        for column in spare:
            self.showColumn(column)
        while spare and room() < _LAST_COLUMN:
            self.hideColumn(spare.pop())
        while following and room() < _LAST_COLUMN:
            header.moveSection(header.visualIndex(last), following.pop())
            self.setColumnWidth(last, _LAST_COLUMN)

    def _put_in_order(self) -> None:
        header = self.horizontalHeader()
        for column in range(header.count()):
            header.moveSection(header.visualIndex(column), column)

    def keyboardSearch(self, search: str) -> None:
        if self.model().rowCount() <= _MOST_ROWS_VISITED:
            super().keyboardSearch(search)

    def selectionChanged(self, selected: QItemSelection, deselected: QItemSelection) -> None:
        """For a screen reader Qt lists every cell of both, only to announce the first."""
        super().selectionChanged(_first_row(selected), _first_row(deselected))
        self.viewport().update()


def _first_row(selection: QItemSelection) -> QItemSelection:
    if selection.isEmpty():
        return selection
    span = selection.at(0)
    first = span.model().index(span.top(), span.left())
    return QItemSelection(first, first.siblingAtColumn(span.right()))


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
