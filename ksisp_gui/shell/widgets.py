"""Small pieces that many parts of the window use."""

from collections.abc import Callable, Iterable
from html import escape

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence, QPainter, QPaintEvent, QShowEvent
from PySide6.QtWidgets import (
    QAbstractButton,
    QBoxLayout,
    QComboBox,
    QDialog,
    QFrame,
    QInputDialog,
    QLabel,
    QLayout,
    QMenu,
    QPushButton,
    QSizePolicy,
    QStyle,
    QStyleOptionComboBox,
    QStylePainter,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from ksisp_gui.scene import Rect, Shape
from ksisp_gui.shell.painter import paint

LETTERS_IN_A_TIP = 600
NO_MARGINS = (0, 0, 0, 0)
_AROUND_A_BOXS_TEXT = 40  # pixels of padding and arrow


def plain_tip(text: str) -> str:
    """A tooltip that wraps, and in which nothing is taken for markup."""
    return f"<p>{escape(text)}</p>"


def plain_title(text: str) -> str:
    """For a button or a menu, where a lone & would mark a shortcut."""
    return text.replace("&", "&&")


def label(text: str = "", *, muted: bool = False, wrap: bool = False) -> QLabel:
    """A label that never takes its text for markup."""
    made = QLabel(text, textFormat=Qt.TextFormat.PlainText, wordWrap=wrap)
    made.setProperty("muted", muted)
    return made


def trailing_label() -> QLabel:
    """For the right end of a bar. It is cut short where there is no room, and never widens the window."""
    made = label(muted=True)
    made.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
    made.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
    return made


def lay_out(
    layout: QBoxLayout,
    *items: QWidget | QLayout,
    grow: QWidget | QLayout | None = None,
    margins: tuple[int, int, int, int] | None = None,
    spacing: int = -1,
) -> QBoxLayout:
    """Fill a row or a column. `grow` is the item that takes the spare room; margins go clockwise from the left."""
    for item in items:
        if isinstance(item, QLayout):
            layout.addLayout(item, int(item is grow))
        else:
            layout.addWidget(item, int(item is grow))
    if margins:
        layout.setContentsMargins(*margins)
    layout.setSpacing(spacing)
    return layout


def choice_box(name: str, items: Iterable[str] = (), flat: bool = False) -> QComboBox:
    """`name` is for screen readers."""
    box = QComboBox()
    box.setAccessibleName(name)
    box.addItems(list(items))
    box.setProperty("flat", flat)
    return box


def add_check(menu: QMenu, text: str, checked: bool, toggle: Callable[[], object]) -> None:
    action = menu.addAction(text, toggle)
    action.setCheckable(True)
    action.setChecked(checked)


def card() -> QFrame:
    frame = QFrame()
    frame.setProperty("card", "whole")
    return frame


def button_for(action: QAction, text: str, button: QAbstractButton | None = None) -> QAbstractButton:
    """A button that does what the action does, and leaves the keyboard where it is when clicked."""
    made = button or QPushButton()
    name, keys = action.text().replace("&", ""), action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
    made.setText(text)
    made.setAccessibleName(name)
    made.setToolTip(f"{name} ({keys})" if keys else name)
    made.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    made.setEnabled(action.isEnabled())
    made.clicked.connect(action.trigger)
    action.enabledChanged.connect(made.setEnabled)
    return made


def close_button(name: str, close: Callable[[], object]) -> QToolButton:
    button = QToolButton()
    button.setText("✕")
    button.setAccessibleName(name)
    button.clicked.connect(lambda: close())
    return button


def style_as_banner(frame: QFrame, problem: bool) -> None:
    frame.setProperty("banner", "problem" if problem else "note")
    frame.style().polish(frame)


class Dialog(QDialog):
    """It is deleted when it is closed."""

    def __init__(self, parent: QWidget, title: str, width: int, height: int) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.resize(width, height)


def ask_for_text(
    parent: QWidget, title: str, question: str, take: Callable[[str], object], text: str = ""
) -> QInputDialog:
    prompt = QInputDialog(parent)
    prompt.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    prompt.setWindowTitle(title)
    prompt.setLabelText(question)
    prompt.setTextValue(text)
    prompt.textValueSelected.connect(take)
    prompt.resize(460, 0)
    prompt.open()
    return prompt


class SqueezableBox(QComboBox):
    """Where it is narrower than its text, a closing remark in brackets goes, and then the text ends in an ellipsis."""

    @property
    def width_for_its_text(self) -> int:
        return self.fontMetrics().horizontalAdvance(self.currentText()) + _AROUND_A_BOXS_TEXT

    @property
    def shown_text(self) -> str:
        text = self.currentText() if self.width() >= self.width_for_its_text else self.currentText().split(" (")[0]
        return self.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, self.width() - _AROUND_A_BOXS_TEXT + 1)

    def paintEvent(self, event: QPaintEvent) -> None:
        self.initStyleOption(option := QStyleOptionComboBox())
        option.currentText = self.shown_text  # type: ignore[attr-defined]
        with (painter := QStylePainter(self)):
            painter.drawComplexControl(QStyle.ComplexControl.CC_ComboBox, option)
            painter.drawControl(QStyle.ControlElement.CE_ComboBoxLabel, option)


class Drawn(QWidget):
    """Paints whatever its function returns for its rectangle."""

    def __init__(self, shapes: Callable[[Rect], list[Shape]], parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._shapes = shapes

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            paint(painter, self._shapes(Rect(0, 0, self.width(), self.height())))


class LazyTab(QWidget):
    """Gets its content when it is first shown."""

    def __init__(self, content: Callable[[], QWidget]) -> None:
        super().__init__()
        self._content, self._layout = content, lay_out(QVBoxLayout(self), margins=NO_MARGINS)

    def showEvent(self, event: QShowEvent) -> None:
        if self._layout.isEmpty():
            self._layout.addWidget(content := self._content())
            content.show()
