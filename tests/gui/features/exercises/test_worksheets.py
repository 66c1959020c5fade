import base64
import errno
from itertools import combinations
from pathlib import Path

import pytest
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication

import ksisp_core as ks
from ksisp_core.analysis.exercises import KINDS, find_kind
from ksisp_gui.app import main
from ksisp_gui.features.exercises.pages import key_pages, sheet_pages
from ksisp_gui.features.exercises.paper import A4
from ksisp_gui.features.exercises.worksheets import Worksheets
from ksisp_gui.scene import Clip, Rect, Text, extent
from tests.core.analysis.cloze import questions_of
from tests.core.analysis.sheets import sheets

A_SET = ["key.pdf", "quiz.xml", "sheet-01.ksisp", "sheet-01.pdf", "sheet-02.ksisp", "sheet-02.pdf"]


def names_in(folder):
    return sorted(file.name for file in folder.iterdir())


def texts_in(shapes):
    inner = [text for shape in shapes if isinstance(shape, Clip) for text in texts_in(shape.shapes)]
    return inner + [shape for shape in shapes if isinstance(shape, Text)]


@pytest.fixture
def desk(tmp_path, qapp):
    (folder := tmp_path / "desk").mkdir()
    return folder


def test_the_command_writes_a_set_and_never_replaces_one(desk, capsys):
    words = ["--worksheets", "2", "--problem", "k-SiSP", "--export", str(folder := desk / "set")]
    assert main(words) == 0
    assert "Taken by default: -k 4 and --seed 1." in capsys.readouterr().err
    assert names_in(desk) == ["set"] and names_in(folder) == A_SET
    assert ks.read(folder / "sheet-01.ksisp").edges != ks.read(folder / "sheet-02.ksisp").edges
    picture = questions_of((folder / "quiz.xml").read_bytes())[0].findtext("questiontext/file")
    assert QImage.fromData(base64.b64decode(picture)).width() > 1000
    (folder / "sheet-01.ksisp").write_text("a student's work")
    assert main(words) == 2 and "already holds key.pdf" in capsys.readouterr().err
    assert (folder / "sheet-01.ksisp").read_text() == "a student's work"


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("--worksheets 2", "needs --export FOLDER"),
        ("--seed 2 --export set", "needs --worksheets N"),
        ("--worksheets 0 --export set", "from 1 to 200 sheets"),
        ("--worksheets 2 --export no/set", "The folder no does not exist"),
        ("roads.csv --worksheets 2 --export set", "makes its own graphs"),
        ("--worksheets 2 --export set --problem walks", "no exercise on walks. Choose all-pairs"),
        ("--worksheets 2 --export set --problem paths --method sidetrack", "is for the method yen"),
        ("--worksheets 2 --export set --problem paths -k 9", "for k from 3 to 5"),
        ("--worksheets 2 --export set -k many", "k must be a whole number"),
        ("--worksheets 2 --export set --problem min-cycle -k 2", "has no k"),
        ("--worksheets 2 --export set --step 0 --from a --undirected", "--step, --from and the options for reading"),
    ],
)
def test_what_does_not_apply_is_refused(words, cause, desk, capsys, monkeypatch):
    monkeypatch.chdir(desk)
    assert main(words.split()) == 2
    assert cause in capsys.readouterr().err and names_in(desk) == []


def test_a_cancel_or_a_failure_leaves_the_folder_as_it_was(desk, monkeypatch):
    (desk / "notes.txt").write_text("mine")
    asked, rename = Worksheets(find_kind("paths"), 3, 1, 1), Path.rename

    def cancel_at_the_end(done, total):
        if done == total:
            raise KeyboardInterrupt

    def fail_at_the_sheet(file, target):
        if target.name == "sheet-01.pdf":
            raise OSError(errno.ENOSPC, "No space left")
        return rename(file, target)

    with pytest.raises(KeyboardInterrupt):
        asked.write(desk / "new", cancel_at_the_end)
    monkeypatch.setattr(Path, "rename", fail_at_the_sheet)
    with pytest.raises(ks.InputError, match="No space left"):
        asked.write(desk, lambda *_: None)
    assert names_in(desk) == ["notes.txt"]


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.problem.name)
def test_a_sheet_and_its_key_take_a_page_each_on_which_no_texts_collide(kind):
    exercise = sheets(kind.problem.name)[0]
    (sheet,), (key,) = sheet_pages(exercise), key_pages([exercise])
    for page in (sheet, key):
        boxes = list(map(extent, texts_in(page)))
        margins = Rect(0, 0, *A4).inset(28, 28)
        assert all(margins.holds((box.x, box.y)) and margins.holds((box.right, box.bottom)) for box in boxes)
        for one, other in combinations(boxes, 2):
            assert one.right <= other.x or other.right <= one.x or one.bottom <= other.y or other.bottom <= one.y
    on_the_sheet, in_the_key = ([shape.text for shape in texts_in(page)] for page in (sheet, key))
    answers = {blank.right for blank in exercise.blanks.values() if len(blank.right) > 2}
    assert answers <= set(in_the_key) and answers.isdisjoint(on_the_sheet)
    assert all(each.narration in " ".join(in_the_key) for each in exercise.decisive_steps)


def test_the_dialog_writes_a_set_in_the_background(app, desk):
    app.command("export_worksheets")
    dialog = QApplication.activeModalWidget()
    app.qtbot.keyClicks(dialog.kind, "One")
    dialog.sheets.setValue(2)
    (desk / "key.pdf").touch()
    dialog.folder.setText(str(desk))
    app.click(dialog.go)
    assert dialog.isVisible() and "already holds key.pdf" in dialog.note.text()
    dialog.folder.setText(str(desk / "set"))
    app.click(dialog.go)
    assert names_in(desk / "set") == A_SET and app.message.startswith("Wrote 2 sheets")
