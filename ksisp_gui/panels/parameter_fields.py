"""A field for each kind of parameter.

Each tells of a new value by `chosen` and of a bad one by `refused`. `commit` takes what is typed and not yet confirmed.
"""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QCheckBox, QComboBox, QLineEdit, QSpinBox

from ksisp_core.errors import InputError
from ksisp_core.graph import find_vertex, vertex_numbers
from ksisp_core.problems import Choice, Count, Parameter, Switch, Vertex
from ksisp_gui.model import Document, bundled
from ksisp_gui.shell import Suggestions, plain_tip

_LARGEST_COUNT = 10**9
_LONGEST_SHOWN = "0" * 11  # an OpenStreetMap id
_MARGINS, _BUTTON = 18, 28  # pixels


class CountField(QSpinBox):
    chosen, refused, typed = Signal(object), Signal(str), Signal()

    def __init__(self, parameter: Count, _document: Document) -> None:
        super().__init__()
        self._least = parameter.least
        if optional := parameter.default is None:
            self.setSpecialValueText("all")  # stands for the value below the least
        self.setRange(self._least - int(optional), _LARGEST_COUNT)
        self.setFixedWidth(66)
        self.setKeyboardTracking(False)
        self.valueChanged.connect(lambda count: self.chosen.emit(count if count >= self._least else None))
        self.lineEdit().textChanged.connect(self.typed)

    @property
    def is_retyped(self) -> bool:
        return self.cleanText() != (self.textFromValue(self.value()) if self.value() >= self._least else "all")

    def show_value(self, count: int | None) -> None:
        with QSignalBlocker(self):
            self.setValue(self.minimum() if count is None else min(count, _LARGEST_COUNT))

    def commit(self, only_if_good: bool = False) -> None:
        self.interpretText()


class ChoiceField(QComboBox):
    chosen, refused, typed = Signal(object), Signal(str), Signal()
    is_retyped = False

    def __init__(self, parameter: Choice, _document: Document) -> None:
        super().__init__()
        self.addItems(parameter.choices)
        self.textActivated.connect(self.chosen.emit)

    def show_value(self, choice: str) -> None:
        self.setCurrentText(choice)

    def commit(self, only_if_good: bool = False) -> None:
        """Nothing can be typed here."""


class SwitchField(QCheckBox):
    chosen, refused, typed = Signal(object), Signal(str), Signal()
    is_retyped = False

    def __init__(self, parameter: Switch, _document: Document) -> None:
        super().__init__(parameter.label)
        self.clicked.connect(lambda: self.chosen.emit(self.isChecked()))

    def show_value(self, on: bool) -> None:
        self.setChecked(on)

    def commit(self, only_if_good: bool = False) -> None:
        """Nothing can be typed here."""


class TextField(QLineEdit):
    """For a number, or any other value that its parameter can parse."""

    chosen, refused, typed = Signal(object), Signal(str), Signal()

    def __init__(self, parameter: Parameter, _document: Document) -> None:
        super().__init__()
        self._parameter, self._shown = parameter, ""
        self._optional = parameter.is_limit or (parameter.default is None and not isinstance(parameter, Vertex))
        self.setFixedWidth(96)
        if self._optional and parameter.default is None:
            self.setPlaceholderText("no limit" if parameter.is_limit else "all")
        self.editingFinished.connect(self.commit)
        self.textChanged.connect(self.typed)

    @property
    def is_retyped(self) -> bool:
        return self.text() != self._shown

    def show_value(self, value: Any) -> None:
        self._shown = "" if value is None else self._text_of(value)
        self._drop_typing()

    def commit(self, only_if_good: bool = False) -> None:
        """A bad text is refused, and the value before comes back. With `only_if_good` it stays as it is typed."""
        try:
            if self.is_retyped and (self.text().strip() or self._optional):
                self.chosen.emit(self._value_of(self.text()) if self.text().strip() else self._parameter.default)
        except InputError as error:
            if only_if_good:
                return
            self.refused.emit(str(error))
            if not self._is_worth_mending():
                self._drop_typing()
                if self.hasFocus():
                    self.selectAll()
            return
        self._drop_typing()

    def _is_worth_mending(self) -> bool:
        return False

    def _text_of(self, value: Any) -> str:
        return str(value)

    def _value_of(self, text: str) -> Any:
        return replace(self._parameter, name=self._parameter.label).parse(text.strip())  # an error names the field

    def _drop_typing(self) -> None:
        if self.is_retyped:
            self.setText(self._shown)
        self.setCursorPosition(0)


class NamesField(TextField):
    """Vertices are typed with suggestions, or picked on the canvas."""

    def __init__(self, parameter: Parameter, document: Document, in_a_list: bool = False) -> None:
        super().__init__(parameter, document)
        self._document, self._in_a_list = document, in_a_list
        self.suggestions = Suggestions(self, document.shown_names, in_a_list)
        self.suggestions.clicked.connect(self._on_suggestion)
        icon = QIcon(str(bundled("assets") / "icons" / "pick.svg"))
        self.pick = self.addAction(icon, QLineEdit.ActionPosition.TrailingPosition)

    def choose(self, vertex: int) -> None:
        """This one was clicked."""
        self.chosen.emit(self._name_of(vertex))

    def _make_room(self, name: str, usual_width: int) -> None:
        """A name that is still too long is whole in the tooltip."""
        needed, most = (self._width_for(text) for text in (name, _LONGEST_SHOWN))
        self.setFixedWidth(max(usual_width, min(needed, most)))
        self.setToolTip(plain_tip(name) if needed > self.width() else "")

    def _width_for(self, text: str) -> int:
        return self.fontMetrics().horizontalAdvance(text) + _MARGINS + _BUTTON * len(self.actions())

    def _is_worth_mending(self) -> bool:
        """One slip must not cost a whole list."""
        return self._in_a_list and "," in self.text()

    def _on_suggestion(self) -> None:
        self.commit()

    def _name_of(self, vertex: int) -> str:
        return str(self._document.graph().vertices[vertex])

    def _labels(self, names: Iterable[str]) -> list[str]:
        return [self._document.shown_names()[number] for number in map(self._document.number_of, names) if number >= 0]

    def _drop_typing(self) -> None:
        self.suggestions.close()
        super()._drop_typing()


class VertexField(NamesField):
    def __init__(self, parameter: Vertex, document: Document) -> None:
        super().__init__(parameter, document)
        self.pick.setText("Pick the vertex by clicking it")

    def show_value(self, value: str | None) -> None:
        super().show_value(value)
        self._make_room(self.text(), usual_width=100)

    def _text_of(self, value: str) -> str:
        return "".join(self._labels([value]))

    def _value_of(self, text: str) -> str:
        graph = self._document.graph()
        return self._name_of(find_vertex(graph, text if text in vertex_numbers(graph) else text.strip()))


ParameterField = CountField | ChoiceField | SwitchField | TextField
_FIELDS: dict[type[Parameter], Callable[[Any, Document], ParameterField]] = {
    Count: CountField,
    Choice: ChoiceField,
    Switch: SwitchField,
    Vertex: VertexField,
}


def field_for(parameter: Parameter, document: Document) -> ParameterField:
    """A limit is typed and not spun, since it is mostly left empty."""
    kind = TextField if parameter.is_limit and type(parameter) is Count else _FIELDS.get(type(parameter), TextField)
    return kind(parameter, document)
