"""The manual and the list of shortcuts."""

from PySide6.QtWidgets import QMessageBox

from ksisp_core.version import __version__
from ksisp_gui.features.workbench import Workbench
from ksisp_gui.shell import Command


class Help:
    def __init__(self, bench: Workbench) -> None:
        self._shell = bench.shell
        bench.shell.commands.add(
            Command("manual", "&Manual", self.show_manual, ["F1"]),
            Command("shortcuts", "Keyboard &shortcuts", self.show_shortcuts, ["Shift+F1"]),
            Command("about", "&About ksisp", self.show_about),
        )

    def show_manual(self) -> None:
        from ksisp_gui.features.help.manual import Manual

        self.manual = Manual(self._shell.window)
        self.manual.show()

    def show_shortcuts(self) -> None:
        from ksisp_gui.features.help.shortcuts import Shortcuts

        self.shortcuts = Shortcuts(self._shell)
        self.shortcuts.show()

    def show_about(self) -> None:
        words = (
            f"ksisp {__version__}\n\nThe k shortest simple paths and cycles of a weighted graph, after Udit Agarwal "
            "and Vijaya Ramachandran, “Finding k Simple Shortest Paths and Cycles”."
        )
        QMessageBox.about(self._shell.window, "About ksisp", words)


install = Help
