import csv
import threading

import pytest
from PIL import Image
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QFileDialog, QMessageBox

from ksisp_gui.features.export import saving
from tests.gui.features.export.helpers import page_texts, picture, svg_texts, town

CONTROL, SHIFT = Qt.KeyboardModifier.ControlModifier, Qt.KeyboardModifier.ShiftModifier


@pytest.fixture
def named(monkeypatch, tmp_path):
    """Gives the answer of the next file dialog."""

    def answer(name):
        monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / name), ""))
        return tmp_path / name

    return answer


def dialog_of(app, **choices):
    app.command("export")
    dialog = app.bench.features["export"].dialog
    for name, key in choices.items():
        combo = getattr(dialog.form, name)
        assert combo.findData(key) >= 0
        combo.setCurrentIndex(combo.findData(key))
    return previewed(app, dialog)


def previewed(app, dialog):
    app.qtbot.waitUntil(lambda: not dialog.busy, timeout=60_000)
    return dialog


def tick(app, box):
    assert box.isVisible()
    app.qtbot.keyClick(box, Qt.Key.Key_Space)


def rows(path):
    return list(csv.DictReader(path.read_text("utf-8-sig").splitlines()))


def test_the_picture_is_of_the_step_on_the_screen(app, named):
    app.step_to("Replace")
    file = named("f.svg")
    app.command("export_picture")
    assert app.session.step_view.sentence in " ".join(svg_texts(file)) and "5 / 6" in svg_texts(file)
    assert app.message == f"Exported {file}."


def test_picked_paths_and_shading_are_exported_with_their_legends(app, named):
    app.command("shade")
    app.panels.results.table.selectRow(1)
    file = named("f.svg")
    app.command("export_picture")
    assert {"2nd  a f b = 4", "Paths on an edge, of 30:"} <= set(svg_texts(file))
    assert not any("Esc" in text for text in svg_texts(file))


def test_a_graph_with_no_answer_is_drawn_alone(app, named):
    app.session.change(k=3)
    file = named("f.svg")
    app.command("export_picture")
    assert set(svg_texts(file)) == {*"abcdef", "1", "3", "4"}
    dialog = dialog_of(app, what="run")
    assert "Step through" in dialog.problem.text() and not dialog.save_button.isEnabled()


def test_the_figure_is_copied_as_an_image_and_as_svg(app):
    app.press(Qt.Key.Key_C, CONTROL | SHIFT)
    clipboard = QGuiApplication.clipboard()
    assert clipboard.image().size().toTuple() == (2880, 1800)
    assert b"for each vertex" in clipboard.mimeData().data("image/svg+xml").data()
    clipboard.clear()


def test_the_preview_follows_the_choices_which_are_remembered(app, named):
    dialog = dialog_of(app)
    assert dialog.picture.image.pixelColor(2, 2).name() == "#f3f4f6"
    dialog.form.theme.setCurrentText("Dark")
    assert previewed(app, dialog).picture.image.pixelColor(2, 2).name() == "#15181e"
    tick(app, dialog.form.boxes["transparent"])
    dialog.form.scale.setValue(0.5)
    assert previewed(app, dialog).summary.text() == "720 × 450 pixels"
    file = named("f")
    app.click(dialog.save_button)
    image = picture(file.with_suffix(".png"))
    assert image.size == (720, 450) and image.getpixel((200, 40))[3] == 0
    choices = dialog_of(app).form.task().choices
    assert (choices.theme, choices.transparent, choices.scale) == ("dark", True, 0.5)


@pytest.mark.parametrize(("box", "words"), [("panels", "Heap H"), ("caption", "Replace:"), ("legend", "displaced")])
@pytest.mark.sampled
def test_each_part_can_be_left_out(app, named, box, words):
    app.step_to("Replace")
    file = named("f.svg")
    app.command("export_picture")
    assert any(text.startswith(words) for text in svg_texts(file))
    dialog = dialog_of(app)
    tick(app, dialog.form.boxes[box])
    app.click(dialog.save_button)
    assert not any(text.startswith(words) for text in svg_texts(file))


def test_a_small_graph_is_exported_whole_unless_the_zoom_is_ticked(app, named):
    app.canvas.zoom_by(4, app.canvas.position_of(app.bench.document.number_of("c")).toTuple())
    for whole in (True, False):
        dialog, file = dialog_of(app, format=".svg"), named("f.svg")
        tick(app, dialog.form.boxes["panels" if whole else "zoomed"])
        app.click(dialog.save_button)
        assert "c" in svg_texts(file) and ("d" in svg_texts(file)) == whole


def test_a_large_network_keeps_its_zoom(app, named, tmp_path):
    app.bench.files.open(town(tmp_path / "town.ksisp")[0])
    app.settle()
    app.canvas.zoom_by(10, app.canvas.position_of(app.bench.document.number_of("15_15")).toTuple())
    file = named("f.svg")
    app.command("export_picture")
    assert "15_15" in svg_texts(file) and "0_0" not in svg_texts(file)


def test_slides_of_the_main_steps_and_of_the_bookmarks(app, named):
    app.session.set_bookmark(30, "Ask the class")
    app.session.set_bookmark(4, "")
    file = named("run.pdf")
    app.click(dialog_of(app, what="run", format=".pdf", steps="main").save_button)
    assert len(page_texts(file)) == len(app.session.run.outline.main_steps) < len(app.session.cursor.trace)
    app.click(dialog_of(app, steps="bookmarks").save_button)
    first, second = (" ".join(text.split()) for text in page_texts(file))
    assert "Step 4" in first and "Step 30" in second and "Ask the class" in second
    app.click(dialog_of(app, what="slides", steps="bookmarks").save_button)
    assert ["step 30" in text for text in page_texts(file)] == [False, False, True]
    assert app.session.cursor.position == 0


def test_a_range_without_animation_has_one_frame_a_step(app, named):
    dialog, file = dialog_of(app, what="run", steps="range"), named("run.gif")
    dialog.form.first.setValue(dialog.form.last.value() - 5)
    dialog.form.scale.setValue(0.25)
    dialog.form.seconds.setValue(0.8)
    tick(app, dialog.form.boxes["animated"])
    before = previewed(app, dialog).picture.image
    app.qtbot.keyClick(dialog.slider, Qt.Key.Key_End)
    assert previewed(app, dialog).picture.image != before
    app.click(dialog.save_button)
    with Image.open(file) as gif:
        assert (gif.n_frames, gif.info["duration"], gif.size) == (6, 800, (320, 180))


def test_results_keep_the_order_of_the_tab_and_can_be_the_selected_rows(app, named):
    results, file = app.panels.results, named("r.csv")
    app.bench.show_tab(results)
    results.order.setFocus()
    app.press(Qt.Key.Key_Down)
    app.command("export_results")
    listed = [" > ".join(entry.path.vertices) for entry in results.listed()[0]]
    assert [row["vertices"] for row in rows(file)] == listed and listed[0] == "c > e"
    results.table.selectRow(3)
    dialog = dialog_of(app, what="results")
    tick(app, dialog.form.only_selected)
    assert len(previewed(app, dialog).text.toPlainText().splitlines()) == 2
    app.click(dialog.save_button)
    assert [row["vertices"] for row in rows(file)] == [listed[3]]


def test_the_narration_has_every_step_and_the_notes(app, named):
    app.session.set_bookmark(2, "Look here")
    file = named("told.txt")
    app.command("export_narration")
    lines = file.read_text("utf-8").splitlines()
    assert len(lines) == len(app.session.cursor.trace) and lines[2].endswith("[Look here]")


@pytest.mark.parametrize("suffix", [".png", ".pdf", ".gif"])
def test_a_cancelled_export_leaves_things_as_they_were(app, named, monkeypatch, tmp_path, suffix):
    old = tmp_path / ("run-000.png" if suffix == ".png" else f"run{suffix}")
    old.write_text("old")
    monkeypatch.setattr(QMessageBox, "exec", lambda _: QMessageBox.StandardButton.Yes)
    dialog, under_way, go_on, real = dialog_of(app, what="run", format=suffix), [], threading.Event(), saving.reported

    def held(*arguments, **options):
        for number, item in enumerate(real(*arguments, **options)):
            if number == 2:
                under_way.append(threading.current_thread())
                go_on.wait(60)
            yield item

    monkeypatch.setattr(saving, "reported", held)
    named(f"run{suffix}")
    app.qtbot.mouseClick(dialog.save_button, Qt.MouseButton.LeftButton)
    app.qtbot.waitUntil(lambda: bool(under_way) and app.window.statusBar().cancel.isVisible(), timeout=60_000)
    assert [job.done for job in app.bench.shell.jobs.running.values()] == [2]
    app.click(app.window.statusBar().cancel)
    go_on.set()
    under_way[0].join()
    assert list(tmp_path.iterdir()) == [old] and old.read_text() == "old"


def test_numbered_images_replace_others_only_when_allowed(app, named, monkeypatch, tmp_path):
    (tmp_path / "run-000.png").write_text("old")
    asked = []
    monkeypatch.setattr(QMessageBox, "exec", lambda box: asked.append(box.text()) or QMessageBox.StandardButton.No)
    named("run.png")
    app.click(dialog_of(app, what="run", format=".png").save_button)
    assert asked == ["Replace run-000.png?"] and [file.read_text() for file in tmp_path.iterdir()] == ["old"]


def test_an_export_is_not_disturbed_by_stepping_on(app):
    app.step_to("Replace")
    task = dialog_of(app).form.task()
    before = task.image(next(task.scenes()), (720, 450))
    app.session.seek(0)
    assert task.image(next(task.scenes()), (720, 450)) == before


def test_damaged_settings_are_passed_over(app):
    for name, value in {"suffix": ".exe", "width": "wide", "theme": "pink", "height": 600}.items():
        app.bench.shell.settings.setValue(f"export/figure/{name}", value)
    choices = dialog_of(app).form.task().choices
    assert (choices.suffix, choices.width, choices.theme, choices.height) == (".png", 1440, "light", 600)
