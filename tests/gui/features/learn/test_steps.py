"""Breakpoints, the list of steps, and bookmarks."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMenu
from shiboken6 import isValid

from tests.gui.features.learn.pointing import click_row, spot, type_in

Key, SHIFT, CTRL = Qt.Key, Qt.KeyboardModifier.ShiftModifier, Qt.KeyboardModifier.ControlModifier


def sentence(app):
    return app.session.step_view.sentence


def listed(learn):
    rows = learn.steps.rows
    return [rows.data(rows.index(row)) for row in range(rows.rowCount())]


def choose(app, menu, words):
    menu.aboutToShow.emit()
    next(action for action in menu.actions() if action.text().startswith(words)).trigger()
    app.settle()


def test_a_line_stops_moves_in_both_directions_and_playing(app, qtbot):
    app.step_to("Add: there was no 2nd path from a")
    code = app.panels.workspace.views["Pseudocode"]
    app.click(code.viewport(), spot(code, lambda line: line == 10))
    app.press(Key.Key_F8)
    assert sentence(app).startswith("Add: there was no 2nd path from e")
    app.press(Key.Key_F8)
    assert app.message == "No breakpoint stops at a later step."
    app.press(Key.Key_PageUp)
    assert sentence(app).startswith("Add: there was no 2nd path from a")
    app.bench.player.set_speed(16)
    app.press(Key.Key_Space)
    qtbot.waitUntil(lambda: not app.bench.player.playing)
    assert sentence(app).startswith("Add: there was no 2nd path from e")
    app.press(Key.Key_F9)
    app.press(Key.Key_PageDown)
    assert sentence(app).startswith("Done")


def test_a_line_with_no_step_says_so_and_breakpoints_outlive_a_run(app):
    code = app.panels.workspace.views["Pseudocode"]
    app.click(code.viewport(), spot(code, lambda line: line == 5))
    assert app.message.startswith("This run never stops at line 5")
    app.click(code.viewport(), spot(code, lambda line: line == 4))
    app.command("step_through")
    app.press(Key.Key_F8)
    assert sentence(app).startswith("Without the edge c→e")


def test_jumps_to_a_kind_of_event(app):
    app.command("next_replace")
    assert sentence(app).startswith("Replace")
    app.command("previous_not-simple")
    assert sentence(app).startswith("Push f d e a f b")
    app.command("next_output")
    assert app.message == "This run has no output."


def test_stopping_at_a_pair_a_vertex_and_an_event(app, learn):
    app.press(Key.Key_G, CTRL)
    choose(app, learn.steps.menu, "A vertex or a pair")
    learn.steps.menu.prompt.setTextValue("e, b")
    learn.steps.menu.prompt.accept()
    choose(app, learn.steps.menu, "Each refusal")
    learn.steps.scope.setCurrentText("Breakpoints")
    app.settle()
    assert [row.split()[1] for row in listed(learn)] == ["Extend:", "Extract", "Add:", "Refuse:"]
    choose(app, learn.steps.menu, "Remove all")
    menu = QMenu()
    app.canvas.menu_requested.emit(menu, app.bench.document.number_of("d"), -1)
    choose(app, menu, "Stop at the steps about")
    app.command("next_stop")
    assert sentence(app).endswith("from c to d is c a f d (6).")


def test_the_list_is_searched_and_follows_the_run(app, learn):
    assert "Steps" not in app.panels.workspace.tabs.added
    app.step_to("Replace")
    app.press(Key.Key_G, CTRL)
    table = learn.steps.table
    assert table.currentIndex().data().startswith("Replace")
    assert table.viewport().rect().contains(table.visualRect(table.currentIndex()).center())
    type_in(app, "visits f TWICE")
    assert [row.split()[0] for row in listed(learn)] == ["Push", "Refuse:"]
    type_in(app, "\r")
    assert sentence(app).startswith("Refuse")
    click_row(app, table, 0)
    assert sentence(app).startswith("Push f d e")
    app.command("solve")
    assert listed(learn) == []


def test_bookmarks_have_notes_and_are_saved(app, learn, tmp_path):
    app.step_to("Replace")
    here, marks = app.session.cursor.position, learn.bookmarks
    app.press(Key.Key_B)
    assert app.session.bookmarks_in_run() == {here: ""} and marks.button.text() == "★"
    app.command("bookmark_note")
    marks.prompt.setTextValue("<i>Look</i> & see")
    marks.prompt.accept()
    app.qtbot.waitUntil(lambda: not isValid(marks.prompt))
    assert app.panels.stage.hint() == "★ <i>Look</i> & see"
    app.click(marks.button)
    assert app.session.bookmarks_in_run() == {}
    app.click(app.window.banner.offers[0])
    app.command("first")
    app.bench.files.save_to(file := tmp_path / "lecture.ksisp")
    app.bench.open_example("joins")
    app.bench.files.open(file)
    app.settle()
    app.command("next_bookmark")
    assert app.session.cursor.position == here
    app.command("steps")
    learn.steps.search.setText("look</i>")
    app.settle()
    assert [row[:24] for row in listed(learn)] == ["★ <i>Look</i> & see · Re"]
