import errno
import os
import subprocess
import sys
import threading
from pathlib import Path

import pytest
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QTimer, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox

import ksisp_core as ks
from ksisp_core.io.readers.options import ReadOptions
from ksisp_gui.editor import crash
from ksisp_gui.model import edits
from tests import ROOT
from tests.gui.editor_bench import LEFT, PLAIN, facts, triangle

Button = QMessageBox.StandardButton
UNSAVED_WORK = """
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication
from ksisp_gui.model import edits
from tests.gui.editor_bench import Bench, triangle
application = QApplication([])
bench = Bench()
bench.files.open_graph(triangle(), "Lecture 3")
bench.view["k"] = 4
edits.set_weights(bench.document, {0: 42})
timer = QTimer(interval=50)
timer.timeout.connect(lambda: bench.files.autosave.path.exists() and print("kept", flush=True))
timer.start()
application.exec()
"""


def answer(button):
    QTimer.singleShot(0, lambda: QTest.mouseClick(QApplication.activeModalWidget().button(button), LEFT))


def save_as(monkeypatch, path, kind=""):
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(path), kind))


def test_save_and_reopen_from_the_recent_files(bench, tmp_path, monkeypatch):
    save_as(monkeypatch, tmp_path / "R&D")
    bench.view = {"k": 3, "bookmarks": [{"step": 2, "note": "here"}]}
    bench.drag(bench.at("a"), QPoint(80, 80))
    saved = facts(bench.document.content.graph())
    assert bench.window.isWindowModified()
    bench.press("Ctrl+S")
    assert not bench.window.isWindowModified() and bench.window.windowTitle().startswith("R&D.ksisp")
    bench.press("Ctrl+N")
    assert bench.names == []
    menu = bench.shell.commands.menu("File/Open recent")
    menu.aboutToShow.emit()
    assert menu.actions()[0].text().startswith("R&&D.ksisp")
    menu.actions()[0].trigger()
    bench.finish_jobs()
    assert facts(bench.document.content.graph()) == saved and bench.restored[-1] == bench.view


def test_a_lossy_format_says_so_and_leaves_the_work_unsaved(empty, tmp_path, monkeypatch):
    empty.document.load(triangle(zones=frozenset("a")))
    edits.set_weights(empty.document, {0: 5})
    save_as(monkeypatch, tmp_path / "edges", "CSV (*.csv)")
    empty.press("Ctrl+Shift+S")
    assert ks.read(tmp_path / "edges.csv").edges[0] == ("a", "b", 5)
    assert "cannot hold zones" in empty.messages[-1].text and empty.files.unsaved


@pytest.mark.parametrize(("button", "closes"), [(Button.Cancel, False), (Button.Discard, True), (Button.Save, True)])
def test_closing_asks_about_unsaved_work(bench, tmp_path, monkeypatch, button, closes):
    save_as(monkeypatch, tmp_path / "work.ksisp")
    assert bench.files.may_close()
    bench.files.view_changed()
    answer(button)
    assert bench.files.may_close() == closes
    assert (tmp_path / "work.ksisp").exists() == (button == Button.Save)


def test_a_bad_file_leaves_the_open_graph(bench, tmp_path):
    (tmp_path / "new.ksisp").write_text('{"application": "ksisp", "format": 2}')
    for name, cause in ("new.ksisp", "format 2"), ("absent.csv", "absent.csv"):
        bench.files.open(tmp_path / name)
        bench.finish_jobs()
        assert bench.messages[-1].problem and cause in bench.messages[-1].text
        assert bench.names == ["a", "b", "c"]


def test_an_import_dialog_can_take_over_a_refused_file(bench, tmp_path):
    (tmp_path / "gaps.csv").write_text("from,to,weight\nx,y,2\ny,x,\n")
    asked = []
    bench.files.needs_options.disconnect(bench.in_place_of_the_import_dialog)
    bench.files.needs_options.connect(lambda path, options, error: asked.append((error, path)))
    bench.files.open(tmp_path / "gaps.csv")
    bench.finish_jobs()
    [(error, path)] = asked
    assert error and not bench.messages
    bench.files.open(path, ReadOptions(missing_weight=7), confirmed=True)
    bench.finish_jobs()
    assert bench.edges == [("x", "y", 2), ("y", "x", 7)] and bench.files.path is None


@pytest.mark.filterwarnings("ignore:.*QDragEnterEvent:DeprecationWarning")  # older Qt takes only a QPoint
def test_a_file_dropped_on_the_window_opens(bench, tmp_path):
    (tmp_path / "edges.csv").write_text("from,to,weight\nx,y,2\n")
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(tmp_path / "edges.csv")])
    for kind, point in ((QDragEnterEvent, QPoint(200, 200)), (QDropEvent, QPointF(200, 200))):
        QApplication.sendEvent(bench.window.windowHandle(), kind(point, Qt.DropAction.CopyAction, data, LEFT, PLAIN))
    bench.finish_jobs()
    assert bench.edges == [("x", "y", 2)]


@pytest.mark.parametrize(
    ("owner", "call", "code"), [(os, "fsync", errno.ENOSPC), (Path, "touch", errno.EACCES)], ids=["full", "read-only"]
)
def test_a_failed_save_leaves_the_old_file_whole(bench, tmp_path, monkeypatch, owner, call, code):
    """The system's refusal is simulated: a test cannot fill a disk, and permissions do not bind an administrator."""

    def refuse(*arguments, **keywords):
        raise OSError(code, os.strerror(code))

    path = tmp_path / "work.ksisp"
    assert bench.files.save_to(path)
    old = path.read_bytes()
    edits.set_weights(bench.document, {0: 5})
    monkeypatch.setattr(owner, call, refuse)
    answer(Button.Save)
    assert not bench.files.may_close()
    assert os.strerror(code) in bench.messages[-1].text and bench.document.modified
    assert path.read_bytes() == old and list(tmp_path.iterdir()) == [path]
    assert not bench.files.autosave.now().result()
    QApplication.processEvents()
    assert "Autosave is not working" in bench.messages[-1].text


def test_work_survives_a_kill_but_a_running_window_keeps_its_own(empty):
    root = ROOT
    with subprocess.Popen([sys.executable, "-c", UNSAVED_WORK], cwd=root, stdout=subprocess.PIPE, text=True) as child:
        try:
            assert child.stdout.readline() == "kept\n"
            assert not empty.files.recovery.offer()
        finally:
            child.kill()
    assert empty.files.recovery.offer()
    empty.take_offer("Restore it")
    assert empty.edges[0] == ("a", "b", 42) and empty.restored == [{"k": 4}]
    assert empty.files.title == "Lecture 3" and empty.files.unsaved
    empty.files.autosave.close()
    assert not list(empty.files.autosave.path.parent.iterdir())


@pytest.mark.qt_no_exception_capture
def test_an_unexpected_exception_shows_a_dialog_and_keeps_the_work(bench, qtbot, monkeypatch):
    monkeypatch.setattr("sys.excepthook", sys.excepthook)
    monkeypatch.setattr("threading.excepthook", threading.excepthook)
    crash.install(bench.window)
    edits.set_weights(bench.document, {0: 42})
    QTimer.singleShot(0, lambda: 1 / 0)
    qtbot.waitUntil(lambda: bench.window.findChild(crash.CrashDialog) is not None)
    QTest.mouseClick(bench.window.findChild(crash.CrashDialog).copy, LEFT)
    assert "ZeroDivisionError" in QApplication.clipboard().text()
    assert ks.read(bench.files.autosave.path).edges == bench.document.graph().edges


@pytest.mark.parametrize("name", ["work.ksisp", "work.KSISP.gz"])
def test_save_writes_back_to_the_document_that_was_opened(bench, tmp_path, qtbot, name):
    ks.write(triangle(), tmp_path / name)
    bench.files.open(tmp_path / name)
    qtbot.waitUntil(lambda: bench.files.title == name)
    edits.set_weights(bench.document, {0: 42})
    assert bench.files.path == tmp_path / name and bench.files.save()
    assert ks.read(tmp_path / name).edges[0] == ("a", "b", 42)
