"""The theme of the whole window, presentation mode and reduced motion."""

from functools import partial

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QApplication

from ksisp_gui.scene import DARK, LIGHT, THEMES
from ksisp_gui.shell.commands import Command
from ksisp_gui.shell.shell import Shell
from ksisp_gui.shell.style_sheet import style_the_application

_SIZE_AT_SCALE_ONE, _LEAST_SCALE = (910, 510), 1.2
_CHOICES = {"system": "Follow the &system", "light": "&Light", "dark": "&Dark"}


class Appearance(QObject):
    presenting_changed = Signal(bool)

    def __init__(self, shell: Shell, theme: str | None = None) -> None:
        """`theme` overrides the remembered choice. The style sheet is the application's, so windows share a theme."""
        super().__init__(shell.window)
        self._shell, self.presenting = shell, False
        self.choice: str = theme or next(
            (other.choice for other in self._others()), str(shell.settings.value("look/theme", "system"))
        )
        shell.look.reduced_motion = bool(shell.settings.value("look/reduced_motion", False, bool))
        QGuiApplication.styleHints().colorSchemeChanged.connect(self.apply)
        shell.window.installEventFilter(self)
        self.apply()

    def commands(self) -> list[Command]:
        themes = [
            Command(f"theme_{name}", words, partial(self._choose, name), checked=partial(self._is, name))
            for name, words in _CHOICES.items()
        ]
        look = self._shell.look
        return [
            *themes,
            Command("present", "&Presentation mode", self._present, ["F11"], checked=lambda: self.presenting),
            Command("reduce_motion", "Reduce &motion", self._calm, checked=lambda: look.reduced_motion),
        ]

    def apply(self) -> None:
        system = DARK if QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark else LIGHT
        theme = THEMES.get(self.choice, system)
        self._shell.look.theme = theme.scaled(self._type_scale())
        style_the_application(theme)
        self._shell.look.changed.emit()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize and self._type_scale() != self._shell.look.theme.type_scale:
            self.apply()
        return False

    def _type_scale(self) -> float:
        """A presentation looks the same on any projector."""
        window, (width, height) = self._shell.window, _SIZE_AT_SCALE_ONE
        return (
            max(round(min(window.width() / width, window.height() / height), 1), _LEAST_SCALE) if self.presenting else 1
        )

    def _others(self) -> list["Appearance"]:
        windows = [window for window in QApplication.topLevelWidgets() if window.isVisible()]
        return [
            each
            for window in windows
            for each in window.children()
            if isinstance(each, Appearance) and each is not self
        ]

    def _is(self, choice: str) -> bool:
        return self.choice == choice

    def _choose(self, choice: str) -> None:
        self._shell.settings.setValue("look/theme", choice)
        for appearance in (self, *self._others()):
            appearance.choice = choice
            appearance.apply()

    def _present(self) -> None:
        self.presenting = not self.presenting
        window, full = self._shell.window, Qt.WindowState.WindowFullScreen
        window.setWindowState(window.windowState() | full if self.presenting else window.windowState() & ~full)
        self.presenting_changed.emit(self.presenting)
        self.apply()

    def _calm(self) -> None:
        look = self._shell.look
        look.reduced_motion = not look.reduced_motion
        self._shell.settings.setValue("look/reduced_motion", look.reduced_motion)
