"""Actions as data. Menus, shortcuts and the list of shortcuts in Help are all made from these."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMainWindow, QMenu, QWidget

from ksisp_gui.shell.key_scope import KeyScope
from ksisp_gui.shell.menus import MENU_BAR, MENUS
from ksisp_gui.shell.platform_keys import keys_here


@dataclass(frozen=True)
class Command:
    name: str
    text: str
    run: Callable[[], object]
    keys: Sequence[str] = ()
    enabled: Callable[[], bool] | None = None
    checked: Callable[[], bool] | None = None
    within: QWidget | None = None
    """The keys work only while this widget has the focus."""


class Commands:
    """The window's commands, by name."""

    def __init__(self, window: QMainWindow, before_each: Callable[[], object]) -> None:
        self._window, self._before_each, self._scope = window, before_each, KeyScope(window)
        self._menus: dict[str, QMenu] = {}
        self._actions: dict[str, tuple[Command, QAction]] = {}

    def add(self, *commands: Command, menu: str = "") -> None:
        """`menus.py` says where each goes. Those that are made from data go, as a group, at the end of `menu`."""
        for command in commands:
            action = QAction(command.text, self._window)
            action.setShortcuts(keys_here(command.keys))
            action.setCheckable(command.checked is not None)
            action.triggered.connect(lambda _=False, command=command: self._run(command))
            if command.within is not None:
                action.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
            (command.within or self._window).addAction(action)  # so its keys work without a menu bar too
            if command.name != "quit":  # on a Mac its key is expected to work in any window
                self._scope.confine(action.shortcuts(), command.within or self._window)
            self._actions[command.name] = command, action
        if menu and commands:
            self._add_group(menu, [command.name for command in commands])

    def menu(self, path: str) -> QMenu:
        """`Edit`, or `Graph/Layout` for a submenu."""
        if path not in self._menus:
            self._menus[path] = QMenu(self._window)
        return self._menus[path]

    def fill_the_menu_bar(self) -> None:
        """Once every command has been added."""
        for title in MENU_BAR:
            self._window.menuBar().addAction(self._titled("", title))
            self.menu(title.replace("&", "")).aboutToShow.connect(self.refresh)
        for path, groups in MENUS.items():
            for group in groups:
                self._add_group(path, group)

    def in_menus(self) -> Iterator[tuple[str, Command, QAction]]:
        """Each command with the path of its menu, in the menus' order."""
        commands = {action: command for command, action in self.all()}
        paths = {menu.menuAction(): path for path, menu in self._menus.items()}

        def under(path: str) -> Iterator[tuple[str, Command, QAction]]:
            for action in self.menu(path).actions():
                if action in paths:
                    yield from under(paths[action])
                elif action in commands:
                    yield path, commands[action], action

        for action in self._window.menuBar().actions():
            yield from under(paths[action])

    def __getitem__(self, name: str) -> QAction:
        return self._actions[name][1]

    def all(self) -> list[tuple[Command, QAction]]:
        return list(self._actions.values())

    def refresh(self) -> None:
        """Ask every command again whether it is enabled and checked."""
        for command, action in self._actions.values():
            if command.enabled:
                action.setEnabled(command.enabled())
            if command.checked:
                action.setChecked(command.checked())

    def _add_group(self, path: str, entries: Sequence[str]) -> None:
        menu = self.menu(path)
        if not menu.isEmpty():
            menu.addSeparator()
        menu.addActions([self[entry] if entry.islower() else self._titled(f"{path}/", entry) for entry in entries])

    def _titled(self, parent: str, title: str) -> QAction:
        menu = self.menu(parent + title.replace("&", ""))
        menu.setTitle(title)
        return menu.menuAction()

    def _run(self, command: Command) -> None:
        self._before_each()
        if command.enabled is None or command.enabled():  # that may have taken away what the command needs
            command.run()
        self.refresh()
