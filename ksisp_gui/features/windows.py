"""File › New window: another window in this process, with a document of its own."""

from functools import partial

from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QWidget

from ksisp_gui.editor import show_until_closed
from ksisp_gui.features.workbench import Workbench
from ksisp_gui.shell import Command

_OFFSET = QPoint(32, 32)


def install(bench: Workbench) -> None:
    open_one = partial(_open_beside, bench.shell.window)
    bench.shell.commands.add(Command("new_window", "New &window", open_one))


def _open_beside(window: QWidget) -> None:
    """A little to the side, so that it is not taken for the first one, emptied."""
    new, place = type(window)(), window.normalGeometry().translated(_OFFSET)
    new.setWindowState(Qt.WindowState.WindowNoState)
    new.setGeometry(place.intersected(window.screen().availableGeometry()))
    show_until_closed(new)
    new.activateWindow()
