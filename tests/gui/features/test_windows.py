import gc
import sys
import threading
import weakref

import pytest
from PySide6.QtCore import QEvent, QTimer
from PySide6.QtWidgets import QApplication

import ksisp_core as ks
from ksisp_gui.editor import crash, file_dialogs
from ksisp_gui.editor.open_windows import autosaves
from ksisp_gui.model import OPENING, edits
from tests.gui.conftest import Driver


def new_window(app):
    before = set(autosaves())
    app.command("new_window")
    (window,) = set(autosaves()) - before
    return window


def delete_closed_windows():
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


@pytest.fixture
def second(app, qtbot):
    window = new_window(app)
    bench = window.workbench
    assert not bench.document.has_vertices()
    bench.open_example(OPENING)
    qtbot.waitUntil(lambda: not bench.shell.jobs.running)
    yield bench
    bench.files.may_close = lambda: True
    if window in autosaves():
        window.close()
    delete_closed_windows()


def test_each_window_has_its_own_work_and_they_share_the_theme_and_the_recent_files(app, second, tmp_path):
    edits.set_weights(second.document, {0: 42})
    assert app.session.run and not app.bench.files.unsaved and app.bench.document.undo_text is None
    assert second.files.autosave.now().result() and app.bench.files.autosave.orphans() == []
    second.shell.commands["theme_dark"].trigger()
    assert app.bench.shell.look.theme.name == "dark"
    second.files.save_to(path := tmp_path / "shared.ksisp")
    assert app.bench.files.recent.paths() == [path]
    app.bench.files.open(path)
    app.settle()
    edits.set_weights(second.document, {0: 43})
    assert second.files.save() and not app.bench.files.save() and "changed by another window" in app.message


def test_quit_asks_each_window_and_stops_at_a_cancel(app, second, monkeypatch):
    answers, asked = [file_dialogs.Button.Discard, file_dialogs.Button.Cancel], []
    monkeypatch.setattr(file_dialogs, "ask_about_unsaved", lambda window, _: asked.append(window) or answers.pop(0))
    for bench in (app.bench, second):
        edits.set_weights(bench.document, {0: 42})
    app.bench.shell.commands["quit"].trigger()
    assert set(asked) == {app.window, second.shell.window} and list(autosaves()) == asked[1:]


def test_a_closed_window_is_freed_and_the_other_goes_on(app, qtbot):
    app.bench.features["learn"].tour_offer.withdraw()  # so the next window never shows its own
    app.bench.shell.settings.sync()
    window = new_window(app)
    bench = window.workbench
    bench.open_example(OPENING)
    qtbot.waitUntil(lambda jobs=bench.shell.jobs: not jobs.running)
    for name in ("what_if", "steps", "side_by_side"):
        bench.shell.commands[name].trigger()
    assert bench.features["exercises"].tab.parent() is None
    gone = [weakref.ref(each) for each in (bench.document, bench.session.cursor.trace)]
    window.close()
    del window, bench
    delete_closed_windows()
    qtbot.waitUntil(lambda: not any(each() for each in gone))
    assert not gc.isenabled() and [each for each in QApplication.topLevelWidgets() if each.isVisible()] == [app.window]
    app.command("theme_dark")
    app.command("next")


@pytest.mark.qt_no_exception_capture
def test_a_fault_keeps_the_work_of_every_window(app, second, qtbot, monkeypatch):
    monkeypatch.setattr("sys.excepthook", sys.excepthook)
    monkeypatch.setattr("threading.excepthook", threading.excepthook)
    crash.install(app.window)
    for weight, bench in enumerate((app.bench, second), 41):
        edits.set_weights(bench.document, {0: weight})
    QTimer.singleShot(0, lambda: 1 / 0)
    qtbot.waitUntil(lambda: any(window.findChild(crash.CrashDialog) for window in autosaves()))
    assert [ks.read(bench.files.autosave.path).edges[0][2] for bench in (app.bench, second)] == [41, 42]


def test_after_a_crash_the_work_of_each_window_can_be_restored(app, second, qtbot):
    folder = app.bench.files.autosave.path.parent
    folder.mkdir(parents=True, exist_ok=True)
    for weight in (41, 42):
        ks.write(ks.Graph.from_edges([("a", "b", weight)]), folder / f"work-{weight}.ksisp")
    app.bench.files.recovery.offer()
    app.click(app.window.banner.offers[0])
    assert "There is more unsaved work" in app.message
    qtbot.waitUntil(lambda: len(second.files.autosave.orphans()) == 1)
    second.files.recovery.offer()
    second.shell.window.banner.offers[0].click()
    qtbot.waitUntil(lambda: not second.shell.jobs.running)
    assert sorted(bench.document.graph().edges[0][2] for bench in (app.bench, second)) == [41, 42]


def test_no_widget_is_left_for_python_to_free_while_the_window_is_destroyed(qtbot):
    before = set(QApplication.topLevelWidgets())
    app = Driver(qtbot)
    app.bench.open_example(OPENING)
    app.settle()
    for name in ("what_if", "steps", "lemmas"):
        app.command(name)
    assert [each for each in set(QApplication.topLevelWidgets()) - before if not each.parent()] == [app.window]
    app.close()
