"""One act after another, with a check after each, and an answer to every dialog."""

import contextlib
import faulthandler
import gc
import random
import sys
import threading
import traceback
from collections import deque
from pathlib import Path
from unittest import mock

import psutil
from PySide6.QtCore import QEvent, QObject, QTimer, QUrl, Slot
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QApplication, QDialog, QFileDialog, QMainWindow

from benchmarks.heartbeat import Heartbeat
from ksisp_gui.main_window import MainWindow
from ksisp_gui.model.run import limits_in_words
from tests.gui.monkey.acts import ACTS, Acts
from tests.gui.monkey.coverage import Coverage
from tests.gui.monkey.samples import FILES

HANG_SECONDS = 60
CLOSING_SHARE = 0.0012


class NoBrowser(QObject):
    """A link in the manual must not leave the process."""

    @Slot(QUrl)
    def ignore(self, _link):
        pass


class Monkey:
    def __init__(self, seed, folder):
        self.random, self.folder = random.Random(seed), Path(folder)
        self.faults, self.recent, self.coverage = [], deque(maxlen=8), Coverage()
        for name, text in FILES.items():
            (self.folder / name).write_text(text)
        self.heartbeat = Heartbeat()
        # A modal dialog runs a loop of its own, in which only a timer can act.
        self._timer = QTimer(interval=5, timeout=self._answer_a_modal_dialog)
        self._browser = NoBrowser()

    def run(self, actions):
        """Returns, after each tenth of the actions: MB, thousands of Python's objects, and widgets."""
        memory = []
        with (
            mock.patch.object(sys, "excepthook", lambda *error: self._fault(*error)),
            mock.patch.object(threading, "excepthook", lambda error: self._fault(*error[:3])),
            mock.patch.object(QFileDialog, "getSaveFileName", self._file_to_save),
            mock.patch.object(QFileDialog, "getOpenFileName", lambda *_, **__: (str(self.acts.some_file()), "")),
            mock.patch.object(QFileDialog, "getExistingDirectory", lambda *_: str(self.folder)),
            contextlib.chdir(self.folder),  # where a typed name of a folder is made
        ):
            for scheme in "http", "https":
                QDesktopServices.setUrlHandler(scheme, self._browser, "ignore")
            self._timer.start()
            self._open_window()
            for number in range(1, actions + 1):
                faulthandler.dump_traceback_later(HANG_SECONDS, exit=True, file=sys.__stderr__)
                self._act()
                if number % max(actions // 10, 1) == 0:
                    self.heartbeat.pause()
                    memory.append(self._memory())
            self.heartbeat.pause()
            self._close_window()
            self._timer.stop()
            QApplication.clipboard().clear()  # off screen, Qt would free its content after Python has ended
            faulthandler.cancel_dump_traceback_later()
        return memory

    def _close_during_a_job(self):
        self.acts.run("step_through")
        self._close_window()
        self._open_window()

    def _begin(self, action):
        """None is the monkey's own work, which is no stall of the window's."""
        if action is None:
            self.heartbeat.pause()
        else:
            self.recent.append(action)
            self.heartbeat.watch(action)

    def _act(self):
        (act,) = self.random.choices(list(ACTS), list(ACTS.values()))
        self._begin(act.__name__)
        try:
            if self.random.random() < CLOSING_SHARE:
                self._close_during_a_job()
            act(self.acts)
            self.acts.choose_from_an_open_menu()
            QApplication.processEvents()
            QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
            if not QApplication.activeWindow():
                self.window.activateWindow()
            self.heartbeat.pause()
            self._check()
        except Exception:
            self._fault(*sys.exc_info())

    def _check(self):
        """Whatever is shown as the answer belongs to the graph and the question that are shown."""
        bench = self.bench
        run, listed = bench.session.run, self.panels.results.listed()[0]
        assert (listed.outcome if listed is not None else None) is (run.outcome if run else None)
        if run:
            assert run.outcome.plan.graph == bench.document.graph()
        if own := bench.session.own_run:  # a proof has a question of its own
            assert (own.outcome.plan.graph, own.outcome.plan.question) == (
                bench.document.graph(),
                bench.session.question,
            )
        in_force = limits_in_words(bench.session.question)
        assert self.panels.bar.limits.button.accessibleDescription() == ", ".join(in_force)
        assert len(self.acts.canvas.diagram.tails) == len(bench.document.diagram().tails)
        for strand in self.acts.canvas.overlay.strands:
            assert max(strand.edges, default=-1) < len(bench.document.diagram().tails)

    def _answer_a_modal_dialog(self):
        if dialog := QApplication.activeModalWidget():
            QTimer.singleShot(0, dialog, lambda: self._answer(dialog))

    def _answer(self, dialog):
        if dialog is not QApplication.activeModalWidget():
            return  # another has opened over it meanwhile, so no user could reach it
        if self.random.random() < 0.1:
            dialog.reject()
        else:
            self.acts.poke(dialog)

    def _file_to_save(self, _parent, _title="", suggested="", *_, **__):
        suffix = Path(suggested).suffix or ".ksisp"
        return str(self.folder / self.random.choice(["out", "out", "out", "no folder/out"])) + suffix, ""

    def _open_window(self):
        self.window = MainWindow(size=(1366, 768))
        self.bench, self.panels = self.window.workbench, self.window.panels
        self.acts = Acts(self.window, self.folder, self.random, self._begin, self.coverage)
        self.coverage.watch(self.acts.commands)
        self.bench.open_example("two-paths")
        self.window.show()

    def _close_window(self):
        self._close_the_others()
        self._close(self.window)
        self.window.deleteLater()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)

    def _close_the_others(self):
        for window in QApplication.topLevelWidgets():
            if isinstance(window, QMainWindow) and window.isVisible() and window is not self.window:
                self._close(window)

    def _close(self, window):
        for dialog in window.findChildren(QDialog):
            dialog.reject()
        if isinstance(window, MainWindow):
            window.workbench.files.may_close = lambda: True
        while not window.close():  # it asks about an export that is under way
            pass

    def _memory(self):
        """Always in the same state, so that a large run which happens to be open is not taken for growth."""
        self._close_the_others()
        while not self.bench.open_example("two-paths"):
            pass
        self.bench.shell.jobs.cancel()
        for thread in threading.enumerate():
            if thread.daemon or thread.name == "Loading the compiled engine":
                thread.join()
        QApplication.processEvents()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        gc.collect()
        megabytes = round(psutil.Process().memory_info().rss / 1e6)
        return megabytes, sys.getallocatedblocks() // 1000, len(QApplication.allWidgets())

    def _fault(self, *error):
        self.faults.append(f"After {', '.join(self.recent)}:\n{''.join(traceback.format_exception(*error))}")
