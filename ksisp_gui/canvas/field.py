"""A text field that opens on the canvas, where the thing being edited is."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QLineEdit, QWidget

from ksisp_core.errors import InputError
from ksisp_core.io.readers import MOST_LETTERS
from ksisp_gui.shell import Suggestions


class Field(QLineEdit):
    """Enter or leaving it accepts, and Escape cancels. After a refused Enter it stays open."""

    def __init__(self, canvas: QWidget, refused: Callable[[str], object]) -> None:
        super().__init__(canvas)
        self._canvas, self._refused = canvas, refused
        self._accept: Callable[[str], object] | None = None
        self.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._choices: Sequence[str] | None = None
        self.suggestions = Suggestions(self, lambda: self._choices or ())
        self.suggestions.clicked.connect(self._commit)
        self._at, self._is_for_words, self._most_letters = QPoint(), False, self.maxLength()
        self.textEdited.connect(self._make_room)
        self.hide()

    def open(
        self, title: str, at: QPoint, text: str, accept: Callable[[str], object], choices: Sequence[str] | None = None
    ) -> None:
        """With `choices` it asks for a vertex, and only Enter or a choice accepts."""
        self.cancel()
        self._accept, self._choices, self._at, self._is_for_words = accept, choices, at, False
        self.setMaxLength(self._most_letters)
        self.setAccessibleName(title)
        self.setPlaceholderText(title)
        self.setText(text)
        self.selectAll()
        self.resize(84, self.sizeHint().height())
        self._make_room(text if text and choices is None else title)
        self.show()
        self.setFocus()

    def open_for_words(self, title: str, at: QPoint, text: str, accept: Callable[[str], object]) -> None:
        """For a note or the like, which is taken away by emptying the field."""
        self.open(title, at, text, accept)
        self._is_for_words = True
        self.setMaxLength(max(len(text), MOST_LETTERS // 2))  # a pasted title may yet get primes
        self.selectAll()

    def cancel(self) -> None:
        self._accept = None
        if self.hasFocus():
            self._canvas.setFocus()
        self.hide()

    def finish(self) -> None:
        """As when the user goes elsewhere."""
        self.hand_over()
        self.cancel()

    def hand_over(self) -> None:
        """Accept a typed name or weight. One that is refused stays, to be corrected."""
        if self._accept and self._choices is None:
            self._commit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.cancel()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._commit()
        else:
            super().keyPressEvent(event)
        event.accept()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if event.reason() not in (Qt.FocusReason.PopupFocusReason, Qt.FocusReason.ActiveWindowFocusReason):
            self.finish()

    def _make_room(self, text: str) -> None:
        wide = max(self.fontMetrics().horizontalAdvance(text) + 56, self.width())
        self.resize(min(wide, self._canvas.width()), self.height())
        corner, room = self._at - self.rect().center(), self._canvas.size() - self.size()
        self.move(max(0, min(corner.x(), room.width())), max(0, min(corner.y(), room.height())))

    def _commit(self) -> None:
        accept, self._accept = self._accept, None
        try:
            if accept and (self.text().strip() or self._is_for_words):
                accept(self.text().strip())
        except InputError as error:
            self._accept = accept
            self.selectAll()
            self._refused(str(error))
        else:
            self.cancel()
