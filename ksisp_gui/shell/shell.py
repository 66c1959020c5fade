"""What the window offers to each of its features."""

import copy
from collections.abc import Callable
from dataclasses import dataclass, field

from PySide6.QtCore import QEvent, QObject, QPoint, QSettings
from PySide6.QtGui import QHelpEvent
from PySide6.QtWidgets import QMainWindow, QWidget

from ksisp_gui.model import Signal
from ksisp_gui.scene import LIGHT, Theme
from ksisp_gui.shell.commands import Commands
from ksisp_gui.shell.jobs import Jobs
from ksisp_gui.shell.settings import open_settings


@dataclass(frozen=True)
class Message:
    """A line for the banner above the canvas, perhaps with buttons."""

    text: str
    problem: bool = False
    offers: tuple[tuple[str, Callable[[], object]], ...] = ()


@dataclass
class Look:
    theme: Theme = LIGHT
    reduced_motion: bool = False
    changed: Signal[()] = field(default_factory=Signal[()])


class Shell:
    def __init__(self, window: QMainWindow) -> None:
        self.window = window
        self.finish_typing: Signal[()] = Signal()
        """Asks every field to hand over what is typed in it. Comes before a command, a save, a run and closing."""
        self.commands = Commands(window, self.finish_typing.emit)
        self.jobs = Jobs(window)
        self.settings: QSettings = open_settings()
        self.look = Look()
        self.messages: Signal[Message | None] = Signal()
        """None clears the banner."""
        self.words_pointed_at: Signal[str, QPoint] = Signal()
        """The pointer rests on these words of a drawn widget, at this point of the screen."""
        self.jobs.refused.connect(self.complain)
        self.jobs.changed.connect(self.commands.refresh)

    def for_a_part(self) -> "Shell":
        """For a part of the window that has jobs and messages of its own."""
        part = copy.copy(self)
        part.jobs, part.messages = Jobs(self.window), Signal()
        part.jobs.refused.connect(part.complain)
        return part

    def inform(self, text: str, *offers: tuple[str, Callable[[], object]]) -> None:
        self.messages.emit(Message(text, False, offers))

    def complain(self, text: str, *offers: tuple[str, Callable[[], object]]) -> None:
        self.messages.emit(Message(text, True, offers))

    def clear_message(self) -> None:
        self.messages.emit(None)


class WordsUnderPointer(QObject):
    """Tells the shell which words of a drawn widget a tooltip is wanted for."""

    def __init__(self, shell: Shell, widget: QWidget, words_at: Callable[[QPoint], str]) -> None:
        super().__init__(widget)
        self._shell, self._words_at = shell, words_at
        widget.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            self._shell.words_pointed_at.emit(self._words_at(event.pos()), event.globalPos())
            return True
        return False
