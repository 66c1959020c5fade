import gc
import subprocess
import sys
import threading
from collections import Counter

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QColor, QGuiApplication
from PySide6.QtWidgets import QAbstractButton, QApplication, QComboBox, QLineEdit, QSpinBox, QWidget

from ksisp_core import write
from ksisp_gui import app as command
from ksisp_gui.features.help.manual import PAGES
from ksisp_gui.model.bundled import bundled
from ksisp_gui.scene.theme import DARK, LIGHT
from tests.gui.conftest import Driver


def background(app):
    return QColor(app.canvas.grab().toImage().pixel(5, 100)).name()


def test_the_theme_is_chosen_and_remembered(app, qtbot):
    assert background(app) == LIGHT.surface
    app.command("theme_dark")
    assert background(app) == DARK.surface
    later = Driver(qtbot)
    assert background(later) == DARK.surface
    later.close()


def test_the_theme_follows_the_system(app, monkeypatch):
    hints = QGuiApplication.styleHints()
    monkeypatch.setattr(type(hints), "colorScheme", lambda _: Qt.ColorScheme.Dark)
    hints.colorSchemeChanged.emit(Qt.ColorScheme.Dark)
    assert background(app) == DARK.surface


def test_every_control_has_a_name_and_no_key_has_two_meanings(app):
    controls = [w for w in app.window.findChildren(QWidget) if w.isVisible()]
    nameless = [
        widget
        for widget in controls
        if isinstance(widget, QAbstractButton | QComboBox | QSpinBox | QLineEdit)
        and not isinstance(widget.parent(), QSpinBox)
        and not (widget.accessibleName() or (isinstance(widget, QAbstractButton) and widget.text()))
    ]
    assert nameless == []
    keys = Counter(key.toString() for _, action in app.bench.shell.commands.all() for key in action.shortcuts())
    assert [key for key, count in keys.items() if count > 1] == []


def test_help_has_every_page_and_the_shortcuts(app):
    assert set(PAGES) == {page.stem for page in bundled("docs").glob("*.md")}
    app.press(Qt.Key.Key_F1)
    manual = app.bench.features["help"].manual
    assert "Step through" in manual.browser.toPlainText()
    manual.pages.setCurrentRow(PAGES.index("python"))
    assert "shortest_paths" in manual.browser.toPlainText()
    app.command("shortcuts")
    (row,) = app.bench.features["help"].shortcuts.tree.findItems("Solve", Qt.MatchFlag.MatchRecursive)
    assert row.text(1) == "F6"


def test_with_no_screen_it_says_so(monkeypatch, capsys):
    monkeypatch.setattr(command, "has_screen", lambda: False)
    assert command.main([]) == 2
    assert "--export" in capsys.readouterr().err


def test_the_window_opens_without_the_heavy_libraries():
    code = (
        "import sys; from PySide6.QtWidgets import QApplication; a = QApplication([]);"
        "from ksisp_gui.main_window import MainWindow; w = MainWindow(); w.workbench.open_example('two-paths');"
        "w.show(); a.processEvents(); w.close();"
        "print([m for m in ('numba', 'networkx', 'matplotlib', 'pygraphviz') if m in sys.modules])"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "[]\n"


def test_the_layout_menu_outlives_a_context_menu(app):
    app.canvas.open_menu((5, 5), -1, -1)
    QApplication.activePopupWidget().close()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    assert app.bench.shell.commands.menu("Graph/Layout").title() == "&Layout"


def test_garbage_is_collected_on_the_ui_thread_alone(app, qtbot):
    threads = set()

    def note(phase, info):
        threads.add(threading.current_thread())

    gc.callbacks.append(note)
    try:
        app.session.change(k=4, method="yen")
        app.command("step_through")
        qtbot.waitUntil(lambda: bool(threads))
    finally:
        gc.callbacks.remove(note)
    assert threads == {threading.main_thread()}


def test_unsaved_work_is_still_offered_once_the_named_file_has_opened(app, tmp_path):
    orphan = app.bench.files.autosave.path.with_name("work-left.ksisp")
    orphan.parent.mkdir(parents=True, exist_ok=True)
    write(app.bench.document.graph(), orphan)
    (tmp_path / "roads.csv").write_text("from,to,length\na,b,1\nb,a,2\n")
    app.bench.files.open(tmp_path / "roads.csv")
    app.window.offer_recovery(after_opening=True)
    app.settle()
    assert app.bench.files.title == "roads.csv"
    app.qtbot.waitUntil(lambda: "unsaved work" in app.message)
    app.click(app.window.banner.offers[0])
    assert app.bench.document.vertex_count == 6 and app.bench.files.unsaved
    app.qtbot.waitUntil(lambda: not orphan.exists())
