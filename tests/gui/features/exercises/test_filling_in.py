import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog

from ksisp_core.analysis.exercises import Place, view_of
from ksisp_core.io.readers import load
from ksisp_core.io.writers import save
from ksisp_gui.editor import file_dialogs
from ksisp_gui.model import OPENING, edits
from tests.core.analysis.sheets import sheets

FIRST_PATH, ITS_WEIGHT, SECOND_PATH = Place(0, 0, 1), Place(0, 0, 2), Place(0, 1, 1)


def open_sheet(app, path, **changes):
    exercise = sheets("paths")[0]
    view = view_of(exercise)
    save(exercise.graph, path, view | {"exercise": view["exercise"] | changes})
    app.bench.files.open(path)
    app.settle()


@pytest.fixture
def tab(app, tmp_path):
    assert not app.bench.shell.commands["exercise"].isEnabled()
    open_sheet(app, tmp_path / "sheet.ksisp")
    return app.bench.features["exercises"].tab


def type_in(app, tab, place, *texts):
    tab.form.fields[place].setFocus()
    tab.form.fields[place].selectAll()
    for text in texts:
        app.qtbot.keyClicks(app.window.focusWidget(), text)
        app.press(Qt.Key.Key_Return)


def test_a_mistake_is_told_and_its_step_shown_and_the_typing_is_saved(app, tab, tmp_path, monkeypatch):
    assert "Exercise" in app.in_view and app.session.run is None and not app.bench.files.unsaved
    blanks = tab.exercise.blanks
    type_in(app, tab, FIRST_PATH, blanks[FIRST_PATH].right, "99", "a f")
    app.click(tab.check)
    assert tab.score.text() == f"1 right, 2 mistakes, {len(blanks) - 3} still empty."
    assert tab.verdict.text().startswith(f"The weight of the 1st path is {blanks[ITS_WEIGHT].right}, not “99”.")
    assert "so it is the 1st path" in app.session.step_view.sentence and "Exercise" in app.in_view
    app.click(tab.next)
    assert "There is no edge from a to f." in tab.verdict.text() and "the 2nd path" in app.session.step_view.sentence

    monkeypatch.setattr(file_dialogs, "ask_about_unsaved", lambda *_: file_dialogs.Button.Save)
    app.bench.open_example(OPENING)
    app.settle()
    assert not app.bench.has_tab(tab) and "exercise" not in app.session.view()
    app.bench.files.open(tmp_path / "sheet.ksisp")
    app.settle()
    assert tab.form.fields[SECOND_PATH].text() == "a f" and "Exercise" in app.in_view


def test_an_edited_graph_or_question_is_never_taken_for_the_sheets(app, tab, tmp_path):
    type_in(app, tab, SECOND_PATH, "a f")
    edits.set_directed(app.bench.document, False)
    app.session.change(k=2, method="sidetrack")
    app.command("save")
    app.bench.files.open(tmp_path / "sheet.ksisp")
    app.settle()
    assert not tab.check.isEnabled() and "The graph has been changed" in tab.verdict.text()
    app.click(tab.restore)
    app.command("step_through")
    app.click(tab.check)
    assert tab.verdict.text().endswith("The question is the sheet's again.")
    blank = tab.exercise.blanks[SECOND_PATH]
    assert app.session.step_view.sentence == tab.exercise.run.trace[blank.step].sentence
    type_in(app, tab, SECOND_PATH, blank.right)
    app.click(tab.check)
    assert app.session.run is None and app.session.step_view.sentence == tab.exercise.title


def test_a_damaged_exercise_opens_as_a_graph_and_is_saved_as_it_was(app, tmp_path):
    open_sheet(app, path := tmp_path / "sheet.ksisp", k=9, typed={"0.0.1": "mine"})
    assert "its exercise cannot be read" in app.message and app.bench.document.vertex_count == 6
    assert not app.bench.shell.commands["exercise"].isEnabled()
    app.command("save")
    assert load(path).view["exercise"]["typed"] == {"0.0.1": "mine"}


def test_a_format_that_cannot_hold_the_answers_says_so(app, tab, tmp_path, monkeypatch):
    type_in(app, tab, SECOND_PATH, "a f")
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "sheet.csv"), ""))
    app.command("save_as")
    assert "the exercise and its answers" in app.message and app.bench.files.unsaved
