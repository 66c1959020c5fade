"""Drives the real window at random, and reports the longest stall of its UI thread.

python -m tests.gui.monkey --actions 20000 --seed 1
"""

import argparse
import faulthandler
import gc
import os
import random
import sys
import tempfile
import threading
import traceback
from collections import Counter, deque
from pathlib import Path
from unittest import mock

import psutil
from PySide6.QtCore import QEvent, QPoint, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractScrollArea,
    QApplication,
    QComboBox,
    QDialog,
    QFileDialog,
    QLineEdit,
    QWidget,
)
from shiboken6 import isValid

import ksisp_core as ks
from benchmarks.heartbeat import Heartbeat
from ksisp_core.problems import PROBLEMS
from ksisp_gui.main_window import MainWindow
from ksisp_gui.model.run import limits_in_words

Key, LEFT = Qt.Key, Qt.MouseButton.LeftButton
HANG_SECONDS = 60
KEYS = [Key.Key_Right] * 6 + [
    *(Key.Key_Left, Key.Key_Down, Key.Key_Up, Key.Key_Space, Key.Key_End, Key.Key_Home, Key.Key_PageDown),
    *(Key.Key_Escape, Key.Key_Return, Key.Key_Delete, Key.Key_Tab, Key.Key_F5, Key.Key_F6, Key.Key_B),
]
WORDS = ["0", "3", "-2", "0.5", "inf", "1e30", "a", "b", "a,b", "c e a", "<b>x", "=1+1", "{0}", "R&D 50%", " "]
WORDS += ["zones", "a,b;b,c", '"a', ";"]
FILES = {
    "good.csv": "from,to,weight\na,b,1\nb,c,2\na,c,3\nc,a,1\n",
    "unclear.csv": "p,q,r,s\n1,2,3,4\n2,3,4,5\n",
    "zones.tntp": "<FIRST THRU NODE> 3\n<END OF METADATA>\n~ init_node term_node length ;\n1 3 1 ;\n3 2 1 ;\n2 3 1 ;\n",
    "cut.graphml": "<graphml><graph><node id=",
    "empty.csv": "",
    "trips.csv": "from,to,Weight\na,b,<b>5\nb,a,\na,a,1\na,b,2\n",
    "names.txt": "a\nb\n",
    "newer.ksisp": '{"format": 99}',
    "gap.txt": "a b 1\nb c\n",
}
GRAPHS = [
    ([], []),
    ([], ["only"]),
    ([("a", "a", 1)], []),
    ([("a", "b", -1), ("b", "a", -1)], []),
    ([("a", "b", 0), ("a", "b", 0), ("b", "a", float("inf")), ("b", "<i>{c}", 0.5)], ["far"]),
    ([(str(u), str(v), 1 + u * v % 3) for u in range(6) for v in range(6) if u != v], []),
]


class Monkey:
    def __init__(self, seed, folder):
        self.random, self.folder = random.Random(seed), Path(folder)
        self.faults, self.recent, self.done = [], deque(maxlen=8), Counter()
        for name, text in FILES.items():
            (self.folder / name).write_text(text)
        self.window, self.heartbeat = None, Heartbeat()
        # A modal dialog runs a loop of its own, in which only a timer can act.
        self._timer = QTimer(interval=5, timeout=self._answer_a_modal_dialog)
        self._acts = {
            self.press_a_key: 25,
            self.run_a_command: 22,
            self.use_a_control: 18,
            self.use_the_canvas: 12,
            self.type_a_word: 6,
            self.start_a_run: 7,
            self.let_work_end: 7,
            self.choose_a_problem: 3,
            self.narrow_the_question: 6,
            self.select_a_result: 2,
            self.open_a_file: 1,
            self.open_an_odd_graph: 1,
            self.ask_for_many: 0.7,
            self.close_during_a_job: 0.15,
        }

    def run(self, actions):
        """Returns, after each tenth of the actions: MB, thousands of Python's objects, and widgets."""
        memory = []
        with (
            mock.patch.object(sys, "excepthook", lambda *error: self._fault(*error)),
            mock.patch.object(threading, "excepthook", lambda error: self._fault(*error[:3])),
            mock.patch.object(QFileDialog, "getSaveFileName", self._file_to_save),
            mock.patch.object(QFileDialog, "getOpenFileName", lambda *_, **__: (str(self._some_file()), "")),
        ):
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

    def press_a_key(self):
        key = self.random.choice(KEYS)
        self._begin(key.name)
        QTest.keyClick(QApplication.focusWidget() or self.window.editor.canvas, key)

    def run_a_command(self):
        usable = [(m, c, a) for m, c, a in self.bench.shell.commands.in_menus() if a.isEnabled() and c.name != "quit"]
        menu = self.random.choice(sorted({path.split("/")[0] for path, _, _ in usable}))
        _, command, action = self.random.choice([each for each in usable if each[0].startswith(menu)])
        self._begin(command.name)
        action.trigger()

    def use_a_control(self):
        dialogs = [dialog for dialog in self.window.findChildren(QDialog) if dialog.isVisible()]
        self._poke(self.random.choice([self.window, *dialogs]))
        if dialogs and self.random.random() < 0.4 and isValid(dialogs[0]):
            dialogs[0].reject()

    def use_the_canvas(self):
        canvas = self.window.editor.canvas
        start, end = self._point_on(canvas), self._point_on(canvas)
        gesture = self.random.choice(["click", "click", "double", "drag", "rim", "hover", "menu"])
        self._begin(gesture)
        if gesture == "double":
            QTest.mouseDClick(canvas, LEFT, pos=start)
        elif gesture == "hover":
            QTest.mouseMove(canvas, start)
        elif gesture in ("click", "menu"):
            QTest.mouseClick(canvas, LEFT if gesture == "click" else Qt.MouseButton.RightButton, pos=start)
        else:
            QTest.mousePress(canvas, LEFT, pos=start + QPoint(0, 22 * (gesture == "rim")))
            QTest.mouseMove(canvas, end)
            QTest.mouseRelease(canvas, LEFT, pos=end)

    def type_a_word(self):
        for letter in self.random.choice(WORDS):
            QTest.keyClicks(QApplication.focusWidget() or self.window.editor.canvas, letter)
        QTest.keyClick(QApplication.focusWidget() or self.window.editor.canvas, Key.Key_Return)

    def start_a_run(self):
        self.bench.shell.commands[self.random.choice(["step_through", "step_through", "solve"])].trigger()
        if self.random.random() < 0.7:
            self.let_work_end()

    def let_work_end(self):
        for _ in range(20):
            QTest.qWait(2)
            if not self.bench.shell.jobs.running:
                break

    def choose_a_problem(self):
        box = self.panels.bar.problem
        box.setCurrentIndex(self.random.randrange(len(PROBLEMS)))
        box.activated.emit(box.currentIndex())

    def narrow_the_question(self):
        """With values that are good more often than a typed word is."""
        bar, names = self.panels.bar, self.bench.document.shown_names()
        if not (bar.isVisible() and names and bar.fields):
            return
        name, field = self.random.choice(list(bar.fields.items()))
        self._begin(f"narrow by {name}")
        drawer = next((each for each in (bar.pairs, bar.limits) if each.isAncestorOf(field)), None)
        if drawer:
            drawer.open()
        if hasattr(field, "pick") and self.random.random() < 0.6:
            self.random.choice(field.actions()).trigger()
            canvas = self.window.editor.canvas
            for _ in range(0 if QApplication.activePopupWidget() else 4):
                QTest.mouseClick(canvas, LEFT, pos=self._point_on(canvas))
        elif isinstance(field, QLineEdit):
            pairs = "; ".join(", ".join(self.random.choices(names, k=2)) for _ in range(3))
            number = self.random.choice(["1", "3", "0.5", "6", ""])
            field.setText(pairs if name == "pairs" else pairs.replace(";", ",") if hasattr(field, "pick") else number)
            QTest.keyClick(field, Key.Key_Return)
        self.start_a_run()

    def select_a_result(self):
        if rows := self.panels.results.model.rowCount():
            self.panels.results.table.selectRow(self.random.randrange(rows))

    def open_a_file(self):
        self.bench.files.open(self._some_file())

    def open_an_odd_graph(self):
        edges, lonely = self.random.choice(GRAPHS)
        self.bench.files.open_graph(ks.Graph.from_edges(edges, self.random.random() < 0.7, lonely), "odd")

    def ask_for_many(self):
        self.bench.session.change(k=10**9)
        self.start_a_run()

    def close_during_a_job(self):
        self.bench.shell.commands["step_through"].trigger()
        self._close_window()
        self._open_window()

    def _begin(self, action):
        self.recent.append(action)
        self.heartbeat.watch(action)

    def _act(self):
        (act,) = self.random.choices(list(self._acts), list(self._acts.values()))
        self._begin(act.__name__)
        self.done[act.__name__] += 1
        try:
            act()
            if popup := QApplication.activePopupWidget():
                offered = [action for action in popup.actions() if action.isEnabled() and not action.menu()]
                popup.close()
                if offered:
                    self.random.choice(offered).trigger()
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
            assert (run.outcome.plan.graph, run.outcome.plan.question) == (
                bench.document.graph(),
                bench.session.question,
            )
        in_force = limits_in_words(bench.session.question)
        assert self.panels.bar.limits.button.accessibleDescription() == ", ".join(in_force)
        assert len(bench.shell.window.editor.canvas.diagram.tails) == len(bench.document.diagram().tails)
        for strand in bench.shell.window.editor.canvas.overlay.strands:
            assert max(strand.edges, default=-1) < len(bench.document.diagram().tails)

    def _poke(self, window):
        kinds = QAbstractButton | QComboBox | QLineEdit | QAbstractScrollArea
        plain = (self.panels.playback_bar.timeline, self.panels.workspace.heat_map, self.panels.stage.other)
        controls = [
            widget
            for widget in window.findChildren(QWidget)
            if (isinstance(widget, kinds) or widget in plain) and widget.isVisible() and widget.isEnabled()
            if widget.window() is window and not (hasattr(widget, "menu") and widget.menu())
        ]
        if not controls:
            return
        control = self.random.choice(controls)
        self._begin(f"{type(control).__name__} {control.accessibleName()}")
        if isinstance(control, QComboBox):
            QTest.keyClick(control, self.random.choice([Key.Key_Down, Key.Key_Down, Key.Key_Up, Key.Key_End]))
        elif isinstance(control, QLineEdit):
            control.selectAll()
            QTest.keyClicks(control, self.random.choice(WORDS))
            QTest.keyClick(control, Key.Key_Return)
        else:
            target = control.viewport() if isinstance(control, QAbstractScrollArea) else control
            QTest.mouseClick(target, LEFT, pos=self._anywhere_in(target))

    def _anywhere_in(self, widget):
        return QPoint(int(self.random.random() * widget.width()), int(self.random.random() * widget.height()))

    def _point_on(self, canvas):
        diagram, luck = canvas.diagram, self.random.random()
        if luck < 0.5 and len(diagram.xy):
            return canvas.position_of(self.random.randrange(len(diagram.xy)))
        if luck < 0.75 and len(diagram.tails):
            return canvas.position_of_edge(self.random.randrange(len(diagram.tails)))
        return self._anywhere_in(canvas)

    def _answer_a_modal_dialog(self):
        if dialog := QApplication.activeModalWidget():
            QTimer.singleShot(0, dialog, lambda: self._answer(dialog))

    def _answer(self, dialog):
        if dialog is not QApplication.activeModalWidget():
            return  # another has opened over it meanwhile, so no user could reach it
        if self.random.random() < 0.1:
            dialog.reject()
        else:
            self._poke(dialog)

    def _some_file(self):
        return self.folder / self.random.choice([*FILES, "missing.csv", "out.ksisp"])

    def _file_to_save(self, _parent, _title="", suggested="", *_, **__):
        suffix = Path(suggested).suffix or ".ksisp"
        return str(self.folder / self.random.choice(["out", "out", "out", "no folder/out"])) + suffix, ""

    def _open_window(self):
        self.window = MainWindow(size=(1366, 768))
        self.bench, self.panels = self.window.workbench, self.window.panels
        self.bench.open_example("two-paths")
        self.window.show()

    def _close_window(self):
        self.bench.files.may_close = lambda: True
        for dialog in self.window.findChildren(QDialog):
            dialog.reject()
        self.window.close()
        self.window.deleteLater()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)

    def _memory(self):
        """Always in the same state, so that a large run which happens to be open is not taken for growth."""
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


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--actions", type=int, default=20_000)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    faulthandler.enable()
    _application = QApplication([])
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        os.environ["KSISP_HOME"] = folder
        monkey = Monkey(options.seed, folder)
        memory = monkey.run(options.actions)
    kinds = {tuple(fault.splitlines()[-3:-1]): fault for fault in reversed(monkey.faults)}
    print(*kinds.values(), sep="\n")
    print(f"{options.actions:,} actions, {len(monkey.faults)} faults. At each tenth:")
    measures = dict(zip(("MB", "thousands of objects", "widgets"), zip(*memory, strict=True), strict=True))
    print(*(f"  {name}: {values}" for name, values in measures.items()), sep="\n")
    seconds, action = monkey.heartbeat.longest
    print(f"The longest stall was {seconds:.2f} s, in {action}.")
    # Libraries and caches load in the first half. A short run is too short to tell growth from that.
    growing = options.actions >= 10_000 and any(
        min(values[-3:]) > 1.2 * max(values[:5]) for values in measures.values()
    )
    return int(bool(monkey.faults) or growing)


if __name__ == "__main__":
    sys.exit(main())
