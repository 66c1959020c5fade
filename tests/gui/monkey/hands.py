"""The monkey's mouse and keyboard, which know nothing of what a control is for."""

from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QAbstractScrollArea, QApplication, QComboBox, QLineEdit, QWidget

from tests.gui.monkey.samples import WORDS

Key, LEFT = Qt.Key, Qt.MouseButton.LeftButton


class Hands:
    def __init__(self, random, begin):
        """`begin` is told what is about to be done."""
        self.random, self.begin = random, begin

    def poke(self, window):
        """Use any one of the controls in a window, or in a part of one."""
        controls = [
            widget
            for widget in window.findChildren(QWidget)
            if widget.isVisible()
            and widget.isEnabled()
            and widget.window() is window.window()
            and _is_a_control(widget)
        ]
        if not controls:
            return
        control = self.random.choice(controls)
        self.begin(f"{type(control).__name__} {control.accessibleName() or control.property('text') or ''}")
        if isinstance(control, QComboBox):
            QTest.keyClick(control, self.random.choice([Key.Key_Down, Key.Key_Down, Key.Key_Up, Key.Key_End]))
        elif isinstance(control, QLineEdit):
            self.type_in(control, self.random.choice(WORDS))
        elif isinstance(control, QAbstractButton) and hasattr(control, "menu") and control.menu():
            control.menu().popup(control.mapToGlobal(QPoint()))  # a click would wait in a loop until it closes
        else:
            target = control.viewport() if isinstance(control, QAbstractScrollArea) else control
            start, luck = self.anywhere_in(target), 1 if isinstance(control, QAbstractButton) else self.random.random()
            if luck < 0.2:
                self.drag(target, start, self.anywhere_in(target))
            elif luck < 0.3:
                self.turn_the_wheel(target, start)
            else:
                QTest.mouseClick(target, LEFT, pos=start)

    def choose_from_an_open_menu(self):
        if not (menu := QApplication.activePopupWidget()):
            return
        popup, chosen = menu, None
        while menu and (offered := [action for action in menu.actions() if action.isEnabled() and action.text()]):
            chosen = self.random.choice(offered)
            if menu := popup.menuInAction(chosen):
                menu.aboutToShow.emit()
        popup.close()
        if chosen:
            self.begin(chosen.text())
            chosen.trigger()

    def type_in(self, field, text):
        field.selectAll()
        QTest.keyClicks(field, text)
        QTest.keyClick(field, Key.Key_Return)

    def drag(self, widget, start, end):
        QTest.mousePress(widget, LEFT, pos=start)
        QTest.mouseMove(widget, (start + end) / 2)
        QTest.mouseMove(widget, end)
        QTest.mouseRelease(widget, LEFT, pos=end)

    def turn_the_wheel(self, widget, at):
        turn, at = QPoint(0, self.random.choice([-360, -120, 120, 360])), QPointF(at)
        held = Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier
        event = QWheelEvent(at, widget.mapToGlobal(at), QPoint(), turn, *held, Qt.ScrollPhase.NoScrollPhase, False)
        QApplication.sendEvent(widget, event)

    def anywhere_in(self, widget):
        return QPoint(int(self.random.random() * widget.width()), int(self.random.random() * widget.height()))

    def point_on(self, canvas):
        diagram, luck = canvas.diagram, self.random.random()
        if luck < 0.5 and len(diagram.xy):
            return canvas.position_of(self.random.randrange(len(diagram.xy)))
        if luck < 0.75 and len(diagram.tails):
            return canvas.position_of_edge(self.random.randrange(len(diagram.tails)))
        return self.anywhere_in(canvas)


def _is_a_control(widget):
    """One of Qt's, or one of ours that takes the mouse."""
    is_ours = type(widget).__module__.startswith("ksisp_gui")
    takes_the_mouse = is_ours and any(name.startswith("mouse") for name in vars(type(widget)))
    return takes_the_mouse or isinstance(widget, QAbstractButton | QComboBox | QLineEdit | QAbstractScrollArea)
