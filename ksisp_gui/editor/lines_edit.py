"""The text box of "Edges as text", which shares the document's history and stays quick with many lines."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import QEvent, QMimeData, Qt
from PySide6.QtGui import QColor, QFocusEvent, QKeyEvent, QKeySequence, QTextCursor, QTextFormat
from PySide6.QtWidgets import QPlainTextEdit, QTextEdit

from ksisp_gui.model import common_ends

_LINES_AT_ONCE = 5000  # more would stall the window
_MODIFIER_KEYS = (Qt.Key.Key_Control, Qt.Key.Key_Shift, Qt.Key.Key_Alt)


class LinesEdit(QPlainTextEdit):
    def __init__(self, read: Callable[[], object], finish: Callable[[], object], paste: Callable[[str], bool]) -> None:
        super().__init__()
        self._read, self._finish, self._paste = read, finish, paste
        self.setAccessibleName("Edges as text")
        self.setUndoRedoEnabled(False)
        self.setAcceptDrops(False)
        self.setTabChangesFocus(True)
        self.setLineWrapMode(QPlainTextEdit.LineWrapMode.NoWrap)

    def replace_lines(self, lines: list[str]) -> bool:
        """Only the lines that differ are touched, so the scroll position and the cursor stay. False if some remain."""
        text = self.document()
        old, new = text.toPlainText().split("\n"), [*lines, ""]
        first, last = common_ends(old[:-1], new[:-1])
        last = last + 1 if old[-1] == "" else 0
        cursor = QTextCursor(text.findBlockByNumber(first))
        end = text.findBlockByNumber(len(old) - last).position() if last else text.characterCount() - 1
        cursor.setPosition(end, QTextCursor.MoveMode.KeepAnchor)
        missing = new[first : len(new) - max(last, 1)]
        part = "".join(f"{line}\n" for line in missing[:_LINES_AT_ONCE])
        if not first and last <= 1:
            self.setPlainText(part)
        else:
            cursor.insertText(part)
        return len(missing) <= _LINES_AT_ONCE

    def fill_lines(self, fills: Mapping[int, str]) -> None:
        """Colours, by the numbers of the lines."""
        marks = []
        for line, fill in fills.items():
            mark = QTextEdit.ExtraSelection()
            mark.cursor = QTextCursor(self.document().findBlockByNumber(line))
            mark.format.setBackground(QColor(fill))
            mark.format.setProperty(QTextFormat.Property.FullWidthSelection, True)
            marks.append(mark)
        self.setExtraSelections(marks)

    def event(self, event: QEvent) -> bool:
        if not (isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride):
            return super().event(event)
        standard, key = QKeySequence.StandardKey, event.key()
        if event.matches(standard.Undo) or event.matches(standard.Redo):
            event.ignore()  # there is one history: the document's
        else:
            super().event(event)
        with_control = event.modifiers() & Qt.KeyboardModifier.ControlModifier and key not in _MODIFIER_KEYS
        if with_control or Qt.Key.Key_F1 <= key <= Qt.Key.Key_F12:
            # What was typed may enable the command that this key is for.
            (self._read if event.isAccepted() else self._finish)()
        return event.isAccepted()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self._read()

    def insertFromMimeData(self, source: QMimeData) -> None:
        if not self._paste(source.text()):
            self.insertPlainText(source.text())
