"""The keys of the canvas that are no commands: typing, Tab, and arrows with a modifier."""

import numpy as np
from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QAccessible, QAccessibleAnnouncementEvent, QKeyEvent

from ksisp_core.support import graph_size
from ksisp_gui.canvas import EditorCanvas, describe
from ksisp_gui.editor.prompts import Prompts
from ksisp_gui.model import edits, lengths, restyling

_Key, _Held = Qt.Key, Qt.KeyboardModifier
_ARROWS: dict[int, tuple[int, int]] = {
    _Key.Key_Left: (-1, 0),
    _Key.Key_Right: (1, 0),
    _Key.Key_Up: (0, -1),
    _Key.Key_Down: (0, 1),
}
_NUDGE, _PAN = 10, 60  # pixels


class Keyboard(QObject):
    def __init__(self, canvas: EditorCanvas, prompts: Prompts) -> None:
        super().__init__(canvas)
        self._canvas, self._prompts = canvas, prompts
        self._document, self._selection = canvas.document, canvas.selection
        self._anchor = ""
        """The name of the vertex that was last selected. Arrows and Tab start from it."""
        self._nudged: object = None
        self._selection.changed.connect(self._selected)
        canvas.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QKeyEvent) or self._canvas.gesture or not self._canvas.field.isHidden():
            return False
        if event.type() == QEvent.Type.ShortcutOverride and self._is_typing(event):
            # A new vertex may be named with any letter, even one that is otherwise a shortcut.
            if self._selection.edges or self._canvas.just_added is self._document.revision:
                event.accept()
            return False
        return event.type() == QEvent.Type.KeyPress and self._press(event)

    def _is_typing(self, event: QKeyEvent) -> bool:
        text = event.text()
        if len(text) != 1 or event.modifiers() & (_Held.ControlModifier | _Held.AltModifier | _Held.MetaModifier):
            return False
        if self._selection.edges:
            return text in "0123456789-+.i∞$"
        return len(self._selection.vertices) == 1 and (text.isalnum() or text == "$")

    def _press(self, event: QKeyEvent) -> bool:
        key, held = event.key(), event.modifiers() & ~_Held.KeypadModifier
        has_selection = bool(self._selection) or self._selection.annotation is not None
        if self._is_typing(event):
            self._prompts.edit()
            self._canvas.field.setText(event.text())
        elif key in (_Key.Key_Return, _Key.Key_Enter) and not held and has_selection:
            self._prompts.edit()
        elif key == _Key.Key_Escape and has_selection:
            self._selection.select()
        elif key in (_Key.Key_Tab, _Key.Key_Backtab) and not held & _Held.ControlModifier:
            return self._next_edge(-1 if key == _Key.Key_Backtab or held & _Held.ShiftModifier else 1)
        elif key in _ARROWS and held & _Held.AltModifier:
            self._step_to_vertex(_ARROWS[key], extend=bool(held & _Held.ShiftModifier))
        elif key in _ARROWS and held == _Held.ShiftModifier:
            self._nudge(*_ARROWS[key])
        else:
            return False
        return True

    def _nudge(self, dx: int, dy: int) -> None:
        note = self._selection.annotation
        if not (self._selection.vertices or isinstance(note, int)):
            self._canvas.pan_by(-dx * _PAN, -dy * _PAN)
            return
        step = _NUDGE / self._canvas.camera.zoom
        again = self._nudged is self._document.revision
        if isinstance(note, int):
            _, x, y = self._document.diagram().styling.notes[note]
            restyling.move_note(self._document, note, (x + dx * step, y + dy * step), amend=again)
        else:
            edits.move(self._document, self._selection.vertices, (dx * step, dy * step), amend=again)
        self._nudged = self._document.revision

    def _step_to_vertex(self, direction: tuple[int, int], extend: bool) -> None:
        canvas, xy = self._canvas, self._canvas.diagram.xy
        if not len(xy):
            return
        anchor = self._document.number_of(self._anchor) if self._selection else -1
        if anchor < 0:
            vertex = int(lengths(xy - canvas.camera.to_world(canvas.screen_geometry().rect.centre)).argmin())
        else:
            ahead, distances = (xy - xy[anchor]) @ direction, lengths(xy - xy[anchor])
            costs = np.where(ahead > 0, distances**3 / np.maximum(ahead, 1e-9) ** 2, np.inf)
            vertex = int(costs.argmin()) if np.isfinite(costs.min()) else anchor
        self._selection.select([*self._selection.in_order, vertex] if extend else [vertex])
        self._anchor = self._document.content.names[vertex]
        canvas.reveal([vertex])

    def _next_edge(self, step: int) -> bool:
        """Go through the edges of the last selected vertex. Past their end, Tab leaves the canvas as usual."""
        now, anchor = self._document.content, self._document.number_of(self._anchor)
        edges = np.flatnonzero((now.tails == anchor) | (now.heads == anchor)).tolist()[::step]
        if selected := self._selection.edges.intersection(edges):
            edges = edges[max(map(edges.index, selected)) + 1 :]
        if not self._selection or not edges:
            return False
        self._selection.select((), edges[:1])
        return True

    def _selected(self) -> None:
        self._nudged = None
        now, vertices, edges = self._document.content, self._selection.in_order, self._selection.edges
        said = f"{graph_size(len(vertices), len(edges))} selected"
        if vertices:
            self._anchor = now.names[vertices[-1]]
            if len(vertices) == 1 and not edges:
                said = describe(self._document.diagram(), vertices[0], -1)
        elif len(edges) == 1:
            (edge,) = edges
            ends = [now.tails[edge], now.heads[edge]]
            if self._anchor not in now.names[ends].tolist():
                self._anchor = now.names[ends[1]]
            said = describe(self._document.diagram(), -1, edge)
        if QAccessible.isActive():
            QAccessible.updateAccessibility(QAccessibleAnnouncementEvent(self._canvas, said))
