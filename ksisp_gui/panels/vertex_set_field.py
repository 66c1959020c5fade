"""The field for a set of vertices, which is typed, clicked together, taken from the selection, or loaded."""

from collections.abc import Hashable, Iterable

from PySide6.QtCore import Qt
from PySide6.QtGui import QFocusEvent, QIcon
from PySide6.QtWidgets import QLineEdit, QMenu

from ksisp_core.graph import zones_of
from ksisp_core.io.readers import ZONES, read_vertex_set, vertex_set_from
from ksisp_core.problems import VertexSet
from ksisp_core.support import counted, listed
from ksisp_gui.model import Document, Selection, bundled
from ksisp_gui.panels.list_files import ListFiles
from ksisp_gui.panels.parameter_fields import NamesField
from ksisp_gui.shell import as_an_item, plain_tip

_MOST_SPELLED_OUT = 200
_MOST_ZONES_SPELLED_OUT = 12


class VertexSetField(NamesField):
    def __init__(self, parameter: VertexSet, document: Document, selection: Selection, files: ListFiles) -> None:
        super().__init__(parameter, document, in_a_list=True)
        self._selection, self._files = selection, files
        self._members: tuple[str, ...] = ()
        self.pick.setText("Click vertices to add or remove them")
        self.ways = QMenu(self)
        self.ways.aboutToShow.connect(self._fill_menu)
        icon = QIcon(str(bundled("assets") / "icons" / "down.svg"))
        self.more = self.addAction(icon, QLineEdit.ActionPosition.TrailingPosition)
        self.more.setText("The selection, the zones, or a file (Alt+↓)")
        self.more.setShortcut("Alt+Down")
        self.more.setShortcutContext(self.more.shortcutContext().WidgetShortcut)
        self.more.triggered.connect(lambda: self.ways.popup(self.mapToGlobal(self.rect().bottomLeft())))

    def show_value(self, value: tuple[str, ...] | None) -> None:
        self._members = tuple(value or ())
        labels = self._labels(self._members[:40])
        self._make_room(labels[0] if len(labels) == 1 else "", usual_width=126)
        if len(labels) > 1:
            self.setToolTip(plain_tip(listed(labels, most=40)))
        super().show_value(value)

    def choose(self, vertex: int) -> None:
        """Add it, or remove it if it is a member."""
        name = self._name_of(vertex)
        others = [member for member in self._members if member != name]
        self._take(others if name in self._members else [*others, name])

    def focusInEvent(self, event: QFocusEvent) -> None:
        self._show_again(event)
        super().focusInEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self._show_again(event)

    def _show_again(self, event: QFocusEvent) -> None:
        if not self.is_retyped and event.reason() != Qt.FocusReason.PopupFocusReason:
            self.show_value(self._members or None)

    def _fill_menu(self) -> None:
        self.ways.clear()
        selected, zones = self._selection.in_order, zones_of(self._document.graph())
        words = f"The selection ({counted(len(selected), 'vertex')})" if selected else "The selection"
        self.ways.addAction(words, lambda: self._take(map(self._name_of, selected))).setEnabled(bool(selected))
        if zones:
            self.ways.addAction(f"The {counted(len(zones), 'zone')}", lambda: self._take(zones))
        self.ways.addAction(
            "From a file, a name a line…", lambda: self._files.load("vertices", read_vertex_set, self._take)
        )
        self.ways.addAction("All vertices", lambda: self._take(())).setEnabled(bool(self._members))

    def _take(self, names: Iterable[Hashable]) -> None:
        self.chosen.emit(tuple(map(str, names)) or None)

    def _text_of(self, value: tuple[str, ...]) -> str:
        """Names that do not fit are counted until they are edited, or the first would be taken for the whole set."""
        if len(value) > _MOST_ZONES_SPELLED_OUT and self._are_the_zones(value):
            return ZONES
        if len(value) <= _MOST_SPELLED_OUT:
            names = ", ".join(map(as_an_item, self._labels(value)))
            if len(value) == 1 or self.hasFocus() or self._width_for(names) <= self.width():
                return names
        return f"{len(value):,} in all"

    def _are_the_zones(self, names: tuple[str, ...]) -> bool:
        return set(names) == set(zones_of(self._document.graph())) and self._document.number_of(ZONES) < 0

    def _value_of(self, text: str) -> tuple[str, ...]:
        return tuple(map(str, vertex_set_from(text.strip(), self._document.graph())))
