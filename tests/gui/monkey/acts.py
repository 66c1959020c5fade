"""What the monkey does to one window. Each act is marked with how often it is chosen."""

import time

from PySide6.QtCore import QPoint, QPointF, Qt, QUrl
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QComboBox, QDialog, QLineEdit, QMainWindow
from shiboken6 import isValid

import ksisp_core as ks
from ksisp_core.analysis.exercises import KINDS, view_of
from ksisp_core.io.writers import save
from ksisp_core.problems import PROBLEMS
from ksisp_gui.features.exercises.dialog import WorksheetsDialog
from ksisp_gui.features.guide.pages import PAGES
from ksisp_gui.scene import handles_of
from ksisp_gui.scene.labels import lettering_of
from tests.core.analysis.sheets import sheets
from tests.gui.monkey.hands import LEFT, Hands, Key
from tests.gui.monkey.samples import CAPTIONS, FILES, GRAPHS, WORDS

KEYS = [Key.Key_Right] * 6 + [
    *(Key.Key_Left, Key.Key_Down, Key.Key_Up, Key.Key_Space, Key.Key_End, Key.Key_Home, Key.Key_PageDown),
    *(Key.Key_Escape, Key.Key_Return, Key.Key_Delete, Key.Key_Tab, Key.Key_F5, Key.Key_F6, Key.Key_B),
]
ACTS = {}


def act(weight):
    def register(function):
        ACTS[function] = weight
        return function

    return register


class Acts(Hands):
    def __init__(self, window, folder, random, begin, coverage):
        super().__init__(random, begin)
        self.window, self.folder, self.coverage = window, folder, coverage
        self.bench, self.panels, self.canvas = window.workbench, window.panels, window.editor.canvas
        self.commands = self.bench.shell.commands

    @act(22)
    def press_a_key(self):
        key = self.random.choice(KEYS)
        self.begin(key.name)
        QTest.keyClick(QApplication.focusWidget() or self.canvas, key)

    @act(22)
    def run_a_command(self):
        usable = {command.name: menu for menu, command, action in self.commands.in_menus() if action.isEnabled()}
        del usable["quit"]
        if not (name := self.coverage.most_wanted(usable) if self.random.random() < 0.6 else None):
            title = self.random.choice(sorted({menu.split("/")[0] for menu in usable.values()}))
            name = self.random.choice([name for name, menu in usable.items() if menu.startswith(title)])
        self.run(name)

    @act(1)
    def open_a_menu(self):
        """Some of their items are made only then, and are no commands."""
        path = self.random.choice(["File/Open recent", "View/Panels", "Graph/Weigh by", "Edit/Style"])
        self.commands.menu(path).popup(self.window.pos())

    @act(18)
    def use_a_control(self):
        dialogs = [dialog for dialog in self.window.findChildren(QDialog) if dialog.isVisible()]
        self.poke(self.random.choice([self.window, *dialogs]))
        if dialogs and self.random.random() < 0.4 and isValid(dialogs[0]):
            dialogs[0].reject()

    @act(3)
    def use_another_window(self):
        others = [each for each in QApplication.topLevelWidgets() if isinstance(each, QMainWindow) and each.isVisible()]
        for window in others:
            if window is not self.window:
                window.activateWindow()
                for _ in range(4):
                    self.poke(window)
                    self.choose_from_an_open_menu()
                    self.let_work_end()
                    self.press_a_key()
                    if not isValid(window):
                        return
                if self.random.random() < 0.6:
                    window.close()
        self.window.activateWindow()

    @act(12)
    def use_the_canvas(self):
        canvas = self.canvas
        start, end = self.point_on(canvas), self.point_on(canvas)
        gesture = self.random.choice(["click", "click", "extend", "double", "drag", "rim", "hover", "menu", "wheel"])
        self.begin(gesture)
        if gesture == "double":
            QTest.mouseDClick(canvas, LEFT, pos=start)
        elif gesture == "hover":
            QTest.mouseMove(canvas, start)
        elif gesture == "wheel":
            self.turn_the_wheel(canvas, start)
        elif gesture == "extend":
            QTest.mouseClick(canvas, LEFT, Qt.KeyboardModifier.ShiftModifier, start)
        elif gesture in ("click", "menu"):
            QTest.mouseClick(canvas, LEFT if gesture == "click" else Qt.MouseButton.RightButton, pos=start)
        else:
            self.drag(canvas, start + QPoint(0, 22 * (gesture == "rim")), end)

    @act(4)
    def style_something(self):
        for keys in Qt.KeyboardModifier.NoModifier, Qt.KeyboardModifier.ShiftModifier:
            QTest.mouseClick(self.canvas, LEFT, keys, self.point_on(self.canvas))
        styles = [command.name for menu, command, _ in self.commands.in_menus() if menu.startswith("Edit/Style")]
        worded = ["add_note", "add_region", "write_weight", "rename", "set_weight"]
        for names in worded, styles:
            if usable := [name for name in names if self.commands[name].isEnabled()]:
                self.run(self.coverage.most_wanted(usable) or self.random.choice(usable))
            if self.canvas.field.isVisible():
                self.type_in(self.canvas.field, self.random.choice(CAPTIONS))

    @act(3)
    def handle_a_weight_or_a_note(self):
        geometry = self.canvas.screen_geometry()
        labels = lettering_of(geometry, self.canvas.overlay, may_shorten=True).labels if geometry.curves else ()
        weights = [label.at for label in labels if label.kind == "weight"]
        notes = [handle.box.centre for handle in handles_of(geometry).values()]
        if places := self.random.choice([weights, notes]) or weights:
            start, luck = QPointF(*self.random.choice(places)).toPoint(), self.random.random()
            if luck < 0.7:
                self.drag(self.canvas, start, self.anywhere_in(self.canvas))
            elif luck < 0.85:
                QTest.mouseClick(self.canvas, Qt.MouseButton.RightButton, pos=start)
            else:
                QTest.mouseDClick(self.canvas, LEFT, pos=start)

    @act(6)
    def type_a_word(self):
        for letter in self.random.choice(WORDS):
            QTest.keyClicks(QApplication.focusWidget() or self.canvas, letter)
        QTest.keyClick(QApplication.focusWidget() or self.canvas, Key.Key_Return)

    @act(7)
    def start_a_run(self):
        self.run(self.random.choice(["step_through", "step_through", "solve"]))
        if self.random.random() < 0.7:
            self.let_work_end()

    @act(7)
    def let_work_end(self, rounds=20):
        for _ in range(rounds):
            time.sleep(0.001)  # which, unlike Qt's wait, lets a worker run
            QTest.qWait(1)
            if not self.bench.shell.jobs.running:
                break

    @act(3)
    def choose_a_problem(self):
        box = self.panels.bar.problem
        box.setCurrentIndex(self.random.choice([row for row in range(box.count()) if row != len(PROBLEMS)]))
        box.activated.emit(box.currentIndex())

    @act(6)
    def narrow_the_question(self):
        """With values that are good more often than a typed word is."""
        bar, names = self.panels.bar, self.bench.document.shown_names()
        if not (bar.isVisible() and names and bar.fields):
            return
        name, field = self.random.choice(list(bar.fields.items()))
        self.begin(f"narrow by {name}")
        drawer = next((each for each in (bar.pairs, bar.limits) if each.isAncestorOf(field)), None)
        if drawer:
            drawer.open()
        if hasattr(field, "pick") and self.random.random() < 0.6:
            self.random.choice(field.actions()).trigger()
            canvas = self.canvas
            for _ in range(0 if QApplication.activePopupWidget() else 4):
                QTest.mouseClick(canvas, LEFT, pos=self.point_on(canvas))
        elif isinstance(field, QLineEdit):
            pairs = "; ".join(", ".join(self.random.choices(names, k=2)) for _ in range(3))
            number = self.random.choice(["1", "3", "0.5", "6", ""])
            field.setText(pairs if name == "pairs" else pairs.replace(";", ",") if hasattr(field, "pick") else number)
            QTest.keyClick(field, Key.Key_Return)
        self.start_a_run()

    @act(2)
    def select_a_result(self):
        if rows := self.panels.results.model.rowCount():
            self.panels.results.table.selectRow(self.random.randrange(rows))

    @act(1)
    def open_a_file(self):
        self.bench.files.open(self.some_file())

    @act(1)
    def open_an_odd_graph(self):
        edges, lonely = self.random.choice(GRAPHS)
        self.bench.files.open_graph(ks.Graph.from_edges(edges, self.random.random() < 0.7, lonely), "odd")

    @act(0.7)
    def ask_for_many(self):
        self.bench.session.change(k=10**9)
        self.start_a_run()

    @act(1)
    def undo_and_redo(self):
        for name in "undo", "undo", "redo":
            self.run(name)

    @act(1)
    def mark_some_steps(self):
        self._have_steps()
        for name in "next", "bookmark", "next_phase", "bookmark", "previous_bookmark", "next_bookmark":
            self.run(name)

    @act(1.5)
    def play_predict(self):
        self._have_steps()
        if not self.commands["predict"].isChecked():
            self.run("predict")
        predict = self.bench.features["learn"].predict
        for _ in range(self.random.randrange(5, 25)):
            if choices := [button for button in predict.buttons if button.isVisible()]:
                self.begin("answer Predict")
                QTest.mouseMove(button := self.random.choice(choices))
                QTest.mouseClick(button, LEFT)
            else:
                self.run("next")

    @act(0.5)
    def try_what_if(self):
        QTest.mouseClick(self.canvas, LEFT, pos=self.point_on(self.canvas))
        self.run("try_closing")
        self.let_work_end(200)
        self.run("export_what_if")

    @act(0.7)
    def follow_the_guide(self):
        self.run("guide")
        tab, page = self.bench.features["guide"].tab, self.random.randrange(len(PAGES))
        tab.section.setCurrentIndex(page)
        if links := [place for place, part in enumerate(PAGES[page].parts) if not isinstance(part, str)]:
            tab.browser.anchorClicked.emit(QUrl(f"#{self.random.choice(links)}"))
            self.let_work_end()
            self.use_another_window()

    @act(1.2)
    def export(self):
        self._have_steps()
        self.run("export")
        if dialog := self.bench.features["export"].dialog:
            form = dialog.form
            for box in form.what, form.format, form.preset, form.theme:
                box.setCurrentIndex(self.random.randrange(box.count() or 1))
            form.steps.setCurrentIndex(form.steps.findData("range"))  # a whole film would take minutes
            form.last.setValue(form.first.value() + 1)
            self.poke(form)
            self.begin(f"export {form.what.currentData()} as {form.format.currentData()}")
            QTest.mouseClick(dialog.save_button, LEFT)
            self.let_work_end(500)

    @act(0.2)
    def make_worksheets(self):
        self.run("export_worksheets")
        for dialog in self.window.findChildren(WorksheetsDialog):
            if dialog.isVisible():
                dialog.kind.setCurrentIndex(self.random.randrange(len(KINDS)))
                dialog.sheets.setValue(1)
                QTest.mouseClick(dialog.go, LEFT)
        self.let_work_end(500)

    @act(0.7)
    def fill_in_a_sheet(self):
        if not self.commands["exercise"].isEnabled():
            self.begin(None)
            exercise = self.random.choice(sheets(self.random.choice(KINDS).problem.name))
            save(exercise.graph, self.folder / "sheet.ksisp", view_of(exercise))
            self.begin("open a sheet")
            self.bench.files.open(self.folder / "sheet.ksisp")
            self.let_work_end(200)
        self.run("exercise")
        if not (tab := self.bench.features["exercises"].tab).exercise:
            return
        for place, field in self.random.choices(list(tab.form.fields.items()), k=4):
            if isinstance(field, QComboBox):
                field.setCurrentIndex(self.random.randrange(field.count()))
            else:
                right = tab.exercise.blanks[place].right
                self.type_in(
                    field, right if right.isascii() and self.random.random() < 0.5 else self.random.choice(WORDS)
                )
        for button in tab.restore, tab.check, tab.next:
            if button.isVisible():
                QTest.mouseClick(button, LEFT)
                self.let_work_end()

    def run(self, name):
        self.begin(name)
        self.commands[name].trigger()

    def some_file(self):
        return self.folder / self.random.choice([*FILES, "missing.csv", "out.ksisp"])

    def _have_steps(self):
        if not self.bench.session.has_steps():
            examples = [command.name for command, _ in self.commands.all() if command.name.startswith("watch_")]
            self.run(self.random.choice(["step_through", self.random.choice(examples)]))
            self.let_work_end(200)
