"""Every key, listed from the commands themselves."""

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem, QVBoxLayout

from ksisp_gui.shell import Dialog, Shell, key_names

_WITHOUT_A_COMMAND = {
    "Go through the edges of the selected vertex": "Tab, Shift+Tab",
    "Select the neighbour in a direction": "Alt+arrows",
    "Move the selection": "Shift+arrows",
    "Set the weight, or rename": "just type",
    "Go to where the paths of a large graph differ": "F3",
    "Back out: cancel, dismiss or deselect": "Esc",
}


class Shortcuts(Dialog):
    def __init__(self, shell: Shell) -> None:
        super().__init__(shell.window, "Keyboard shortcuts", 560, 640)
        on_the_canvas = {what: key_names(keys) for what, keys in _WITHOUT_A_COMMAND.items()}
        groups: dict[str, dict[str, str]] = {"Run": {}, "On the canvas": on_the_canvas}
        for menu, command, action in shell.commands.in_menus():
            if keys := [key.toString(QKeySequence.SequenceFormat.NativeText) for key in action.shortcuts()]:
                rows = on_the_canvas if command.within else groups.setdefault(menu.replace("/", " › "), {})
                rows[command.text.replace("&", "")] = ", ".join(keys)
        self.tree = QTreeWidget()
        self.tree.setAccessibleName("Shortcuts")
        self.tree.setHeaderLabels(["Command", "Keys"])
        for title, rows in groups.items():
            group = QTreeWidgetItem(self.tree, [title])
            group.addChildren([QTreeWidgetItem(list(row)) for row in rows.items()])
        self.tree.expandAll()
        self.tree.resizeColumnToContents(0)
        QVBoxLayout(self).addWidget(self.tree)
