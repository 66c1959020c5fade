"""What the menu bar of macOS does with a key, acted out."""

import pytest
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QWidget

from tests.gui.conftest import Driver

# As Qt spells them: Ctrl is Cmd, and Meta is Control.
SYSTEM_KEYS = [
    *("F11", "F12", "Ctrl+F5", "Ctrl+M", "Ctrl+Alt+M", "Ctrl+H", "Ctrl+Alt+H", "Ctrl+W", "Ctrl+,", "Ctrl+?", "Ctrl+`"),
    *("Ctrl+Space", "Ctrl+Tab", "Ctrl+Alt+D", "Ctrl+Alt+Esc", "Ctrl+Meta+F", "Ctrl+Meta+Q", "Ctrl+Shift+Q"),
    *("Ctrl+Shift+3", "Ctrl+Shift+4", "Ctrl+Shift+5", "Ctrl+Shift+A", "Ctrl+Shift+M"),
]


def focus_takes(key):
    combination = QKeySequence(key)[0]
    event = QKeyEvent(QEvent.Type.ShortcutOverride, combination.key(), combination.keyboardModifiers())
    event.ignore()
    QApplication.sendEvent(QApplication.focusWidget() or QApplication.activeWindow(), event)
    return event.isAccepted()


def press_on_a_mac(app, key):
    """The focus may claim the key. Otherwise the menu's action fires, whatever its shortcut context."""
    [action] = [action for _, action in app.bench.shell.commands.all() if action.shortcut() == QKeySequence(key)]
    if action.isEnabled() and not focus_takes(key):
        action.trigger()
    else:
        combination = QKeySequence(key)[0]
        QTest.keyClick(QApplication.focusWidget(), combination.key(), combination.keyboardModifiers())


def give_focus(app, widget):
    widget.activateWindow()
    widget.setFocus()
    app.qtbot.waitUntil(widget.hasFocus)


def test_select_all_and_cut_empty_the_graph_only_from_the_canvas(app):
    results, count = app.panels.results, app.bench.document.vertex_count
    app.bench.show_tab(results)
    for widget, left in (results.table, count), (app.canvas, 0):
        widget.setFocus()
        press_on_a_mac(app, "Ctrl+A")
        assert results.table.selectionModel().hasSelection()
        press_on_a_mac(app, "Ctrl+X")
        assert app.bench.document.vertex_count == left
    QApplication.clipboard().clear()


def test_no_other_widget_lets_a_key_of_the_canvas_through(app):
    keys = [key for command, action in app.bench.shell.commands.all() if command.within for key in action.shortcuts()]
    for name in ("what_if", "steps", "why", "graph_check"):
        app.command(name)
    tabs, tried = app.panels.workspace.tabs, set()
    for name in list(tabs.added):
        tabs.show(name)
        for widget in app.window.findChildren(QWidget):
            if widget.isVisible() and widget.isEnabled() and widget.focusPolicy() != Qt.FocusPolicy.NoFocus:
                widget.setFocus()
                tried.add(focus := QApplication.focusWidget())
                assert {focus_takes(key) for key in keys} == {focus is not app.canvas}, focus
                assert not focus_takes("Ctrl+S"), focus
    assert {app.canvas, app.panels.results.table, app.window.editor.text_pane.lines, app.panels.bar.solve} <= tried
    QApplication.focusWidget().clearFocus()
    assert all(map(focus_takes, keys))


def test_a_panel_keeps_the_windows_keys_and_a_dialog_does_not(app):
    table = app.panels.results.table
    app.bench.show_tab(app.panels.results)
    give_focus(app, table)
    assert focus_takes("Ctrl+X") and not focus_takes("Ctrl+Z")
    app.command("manual")
    give_focus(app, app.bench.features["help"].manual.browser)
    assert all(map(focus_takes, ("Ctrl+X", "Ctrl+Z", "Space"))) and not focus_takes("Ctrl+Q")


@pytest.fixture
def mac(qtbot, monkeypatch):
    monkeypatch.setattr("ksisp_gui.shell.platform_keys.IS_MAC", True)
    driver = Driver(qtbot)
    yield driver
    driver.close()


def test_no_key_is_the_systems_or_used_twice_and_help_lists_the_real_ones(mac):
    keys = [key.toString() for _, action in mac.bench.shell.commands.all() for key in action.shortcuts()]
    assert len(set(keys)) == len(keys) and not set(keys) & {QKeySequence(key).toString() for key in SYSTEM_KEYS}
    mac.command("shortcuts")
    tree = mac.bench.features["help"].shortcuts.tree
    for what, listed in ("Presentation mode", "Ctrl+Shift+F"), ("Map of the problems", "Ctrl+Shift+P"):
        [row] = tree.findItems(what, Qt.MatchFlag.MatchRecursive)
        assert row.text(1) == QKeySequence(listed).toString(QKeySequence.SequenceFormat.NativeText)
    [row] = tree.findItems("Add a vertex", Qt.MatchFlag.MatchRecursive)
    assert "Ins" not in row.text(1) and row.parent().text(0) == "On the canvas"
