"""An exercise's task and tables, with a field in each blank."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QComboBox, QGridLayout, QLineEdit, QSizePolicy, QVBoxLayout, QWidget

from ksisp_core.analysis.exercises import HOW_TO_WRITE, Blank, Exercise, Form, Marks, Part, Place
from ksisp_gui.scene import Theme
from ksisp_gui.shell import label, lay_out, plain_tip

_MOST_LETTERS = 60
_STRETCH = {Form.PATH: 5, Form.CYCLE: 5, Form.NUMBER: 3, Form.CHOICE: 5}
_STYLE = """
QLineEdit, QComboBox {{ padding: 2px 3px; border-radius: 4px; }}
*[mark="right"] {{ background: {t.good_fill}; }}
*[mark="wrong"] {{ background: {t.current_wash}; border: 2px dashed {t.bad}; padding: 1px 2px; }}
*[mark="wrong"]:focus {{ border-style: solid; }}
"""


class _Choice(QComboBox):
    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # scrolling past it must not change an answer


class AnswerForm(QWidget):
    edited = Signal(object, str)
    """With the place, and what it now holds."""

    def __init__(self, exercise: Exercise, typed: Mapping[str, str]) -> None:
        super().__init__()
        self.fields: dict[Place, QLineEdit | QComboBox] = {}
        self._typed = typed
        column = lay_out(QVBoxLayout(self), label(f"{exercise.task} {HOW_TO_WRITE}", wrap=True), margins=(10, 2, 8, 8))
        column.setSpacing(4)
        for number, part in enumerate(exercise.parts):
            title = label(f"{number + 1}. {part.title}")
            title.setStyleSheet("font-weight: bold; margin-top: 8px")
            title.setIndent(0)
            column.addWidget(title)
            column.addWidget(label(part.instruction, muted=True, wrap=True))
            column.addLayout(self._table(number, part))
        column.addStretch()

    def restyle(self, theme: Theme) -> None:
        self.setStyleSheet(_STYLE.format(t=theme))

    def show_marks(self, marks: Marks) -> None:
        for place in marks.right:
            self._mark(place, "right", "Right")
        for mistake in marks.mistakes:
            self._mark(mistake.place, "wrong", mistake.sentence)

    def _table(self, number: int, part: Part) -> QGridLayout:
        grid = QGridLayout()
        grid.setSpacing(3)
        for column, heading in enumerate(part.headings):
            grid.addWidget(words := label(heading, muted=True, wrap=True), 0, column, Qt.AlignmentFlag.AlignBottom)
            words.setContentsMargins(0, 0, 6, 0)
        for row, cells in enumerate(part.rows):
            for column, cell in enumerate(cells):
                if isinstance(cell, Blank):
                    grid.addWidget(self._field(Place(number, row, column), cell), row + 1, column)
                    grid.setColumnStretch(column, _STRETCH[cell.form])
                else:
                    grid.addWidget(label(cell), row + 1, column)
        return grid

    def _field(self, place: Place, blank: Blank) -> QWidget:
        typed = self._typed.get(place.saved_key, "")
        field: QLineEdit | QComboBox
        if blank.choices:
            field = _Choice(self)
            field.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
            field.addItems(list(dict.fromkeys(["", *blank.choices, typed])))
            field.setCurrentText(typed)
            field.currentTextChanged.connect(partial(self._on_edited, place))
        else:
            field = QLineEdit(typed, self, maxLength=_MOST_LETTERS)
            field.textEdited.connect(partial(self._on_edited, place))
            field.returnPressed.connect(self.focusNextChild)
        field.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        field.setAccessibleName(blank.asks)
        self.fields[place] = field
        return field

    def _on_edited(self, place: Place, text: str) -> None:
        self._mark(place, "", "")
        self.edited.emit(place, text)

    def _mark(self, place: Place, mark: str, words: str) -> None:
        field = self.fields[place]
        field.setProperty("mark", mark)
        field.setToolTip(words and plain_tip(words))
        field.setAccessibleDescription(words)
        field.style().polish(field)
