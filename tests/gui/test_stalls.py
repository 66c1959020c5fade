"""The UI thread does a bounded amount of work, however large the graph or the answer is. Nothing here is timed."""

import threading
import tracemalloc
from collections import Counter

import numpy as np
import pytest
from PySide6.QtCore import QEvent, QObject, QPoint, Qt
from PySide6.QtGui import QAccessible, QImage, QPainter
from PySide6.QtWidgets import QApplication

from benchmarks.heartbeat import Heartbeat
from ksisp_core.graph.graph import Graph
from ksisp_core.graph.roads import opposites
from ksisp_gui.editor import lines_edit
from ksisp_gui.model import changes, edits, fragment
from ksisp_gui.model.generators import Recipe, generate
from ksisp_gui.model.geometry import typical_gap
from ksisp_gui.model.run.results import Results
from ksisp_gui.panels.tables import RowsModel
from ksisp_gui.scene.shapes import Dots
from ksisp_gui.shell.painter import paint
from tests.gui.editor_bench import Bench, facts, triangle

CTRL = Qt.KeyboardModifier.ControlModifier
ROWS, VERTICES = 50 * 49, 1200


@pytest.fixture
def calls(monkeypatch):
    """Counts the calls of some functions on the UI thread."""
    counts = Counter()

    def count(owner, name):
        original = getattr(owner, name)

        def counting(*arguments):
            counts[name] += threading.current_thread() is threading.main_thread()
            return original(*arguments)

        monkeypatch.setattr(owner, name, counting)

    count(RowsModel, "rowCount")
    count(Results, "__getitem__")
    count(changes, "natural_key")
    count(fragment, "weight_text")
    count(fragment, "parse_weight")
    count(edits, "exact")
    count(edits, "opposite_copies")
    return counts


@pytest.fixture
def long_table(app):
    ring = Graph.from_edges([(f"v{v}", f"v{(v + 1) % 50}", 1) for v in range(50)])
    app.bench.files.open_graph(ring, "ring", {"problem": "all-pairs", "k": 1, "solved": True})
    app.settle()
    app.bench.show_tab(app.panels.results)
    app.panels.results.table.setFocus()
    assert app.panels.results.model.rowCount() == ROWS
    return app.panels.results


@pytest.fixture
def town(qtbot):
    bench = Bench()
    qtbot.addWidget(bench.window, before_close_func=lambda _: bench.close())
    bench.document.load(generate("grid", Recipe((30, 40))))
    edits.set_weights(bench.document, dict.fromkeys(range(bench.document.edge_count), "1.5"))
    bench.press("Ctrl+A")
    yield bench
    QApplication.clipboard().clear()


@pytest.fixture
def finish(town, monkeypatch):
    """No job does anything until this is called."""
    may_work, start = threading.Event(), town.shell.jobs.start

    def held(lane, title, work, *callbacks):
        start(lane, title, lambda progress: may_work.wait() and work(progress), *callbacks)

    def let_go():
        may_work.set()
        town.finish_jobs()

    monkeypatch.setattr(town.shell.jobs, "start", held)
    yield let_go
    may_work.set()


@pytest.mark.parametrize("screen_reader", [False, True])
def test_selecting_every_row_visits_only_a_few(app, long_table, calls, screen_reader, request):
    QAccessible.setActive(screen_reader)
    request.addfinalizer(lambda: QAccessible.setActive(False))
    app.press(Qt.Key.Key_A, CTRL)
    app.window.grab()
    assert long_table.selected_rows() == [range(ROWS)]
    app.qtbot.mouseClick(long_table.table.viewport(), Qt.MouseButton.LeftButton, CTRL, QPoint(20, 30))
    assert long_table.selected_rows() == [range(1), range(2, ROWS)]
    app.click(long_table.table.viewport(), QPoint(20, 10))
    assert long_table.selected_rows() == [range(1)]
    assert calls["rowCount"] < 2 * ROWS and calls["__getitem__"] < 300


def test_a_selection_too_long_to_describe_says_how_much_is_left_out(app, long_table):
    app.press(Qt.Key.Key_A, CTRL)
    assert app.session.step_view.sentence.startswith("Of the 2,450 selected, the first 50 weigh 1, 2, 3")


def test_typing_in_a_long_table_does_not_read_every_row(app, long_table, calls):
    app.press(Qt.Key.Key_Z)
    assert calls["__getitem__"] < 300


def test_typing_in_a_short_table_goes_to_the_row(app):
    app.bench.show_tab(app.panels.results)
    table = app.panels.results.table
    table.setFocus()
    app.press(Qt.Key.Key_C)
    assert table.currentIndex().data() == "c"


@pytest.mark.parametrize(
    ("keys", "copies"),
    [(["Ctrl+D"], 2), (["Ctrl+C", "Ctrl+V"], 2), (["Ctrl+X", "Ctrl+V"], 1), (["Ctrl+D", "Ctrl+D"], 3), (["Del"], 0)],
)
def test_a_large_edit_and_its_undo_do_no_work_for_each_vertex_on_the_ui_thread(town, finish, calls, keys, copies):
    before, edges, revision = facts(town.document.graph()), town.document.edge_count, town.document.revision
    town.press(*keys)
    finish()
    after = facts(town.document.graph())
    assert (len(town.names), len(town.edges)) == (copies * VERTICES, copies * edges)
    assert (len(town.selection.vertices), len(town.selection.edges)) == ((VERTICES, edges) if copies else (0, 0))
    for _ in range(len(keys) - ("Ctrl+C" in keys)):
        town.press("Ctrl+Z")
    assert town.document.revision is revision and facts(town.document.graph()) == before
    while town.document.redo_text:
        town.press("Ctrl+Y")
    assert facts(town.document.graph()) == after
    assert calls.total() < 200


def test_undoing_the_deletion_of_most_of_a_graph_looks_up_few_names(town, calls):
    town.selection.select(range(1100))
    town.press("Del")
    town.finish_jobs()
    assert len(town.names) == 100
    town.press("Ctrl+Z")
    assert len(town.names) == VERTICES and calls.total() < 200


def test_the_opposite_edges_of_a_large_graph_are_paired_off_the_ui_thread(town, calls):
    edges = len(town.edges)
    town.run("directed")
    town.finish_jobs()
    assert not town.document.content.directed and not town.shell.commands["directed"].isChecked()
    edits.set_weights(town.document, {0: 9})
    town.take_offer("Merge each pair")
    assert len(town.edges) == edges // 2 + 1 and calls["opposite_copies"] == 0


def test_one_weight_for_many_edges_is_checked_once(town, calls):
    town.type("7\n")
    assert {weight for *_, weight in town.edges} == {7} and calls["exact"] == 1


@pytest.mark.parametrize("key", ["Ctrl+D", "Ctrl+X", "Del"])
@pytest.mark.parametrize("later", ["Shift+Right", "Ctrl+Z"])
def test_a_large_edit_gives_way_to_a_later_one(town, finish, key, later):
    town.press(key, later)
    now = town.document.content, town.document.undo_text, town.document.redo_text
    finish()
    assert (town.document.content, town.document.undo_text, town.document.redo_text) == now
    assert len(town.names) == VERTICES and town.messages[-1].text.startswith("The graph changed before")


def test_pasted_cells_give_way_to_a_later_edit(town, finish):
    QApplication.clipboard().setText("from\tto\tweight\np\tq\t1\n")
    town.press("Ctrl+V", "Ins")
    finish()
    assert len(town.names) == VERTICES + 1 and town.messages[-1].text.startswith("The graph changed before")


def test_a_large_copy_is_of_the_graph_as_it_was(town, finish):
    town.press("Ctrl+C", "Ctrl+Z")
    finish()
    lines = QApplication.clipboard().text().splitlines()
    assert len(lines) == len(town.edges) and all(line.endswith("\t1.5") for line in lines) and not town.messages


def test_cancelling_a_large_cut_keeps_the_graph_and_drops_what_waited_for_it(town, finish):
    QApplication.clipboard().setText("as it was")
    town.press("Ctrl+X", "Ctrl+D")
    town.shell.jobs.cancel()
    assert (len(town.names), QApplication.clipboard().text()) == (VERTICES, "as it was")
    town.press("Ctrl+C")
    finish()
    assert len(town.names) == VERTICES


def test_a_large_edit_does_not_land_in_the_next_document(town, finish):
    town.press("Ctrl+D", "Ctrl+D")
    town.document.load(triangle())
    finish()
    assert town.names == ["a", "b", "c"] and not town.messages


def test_what_if_finds_the_opposites_of_a_selection_once(app, monkeypatch):
    app.command("what_if")
    asked = []

    def counted(graph, edges):
        asked.append(len(edges))
        return opposites(graph, edges)

    monkeypatch.setattr("ksisp_gui.features.experiment.what_if_controls.opposites", counted)
    app.command("select_all")
    assert asked == [app.bench.document.edge_count]


def test_a_new_theme_restyles_a_deeply_nested_widget_no_more_than_twice(app):
    events = []

    class Listener(QObject):
        def eventFilter(self, watched, event):
            events.append(event.type())
            return False

    app.panels.results.table.installEventFilter(Listener(app.window))
    app.command("theme_dark")
    assert 1 <= events.count(QEvent.Type.StyleChange) <= 2


@pytest.mark.parametrize("unit", [1e-200, 3.0, 1e200])
def test_the_gap_in_a_city_is_measured_without_a_table_of_all_distances(unit):
    crossings = np.array([(x, 2 * y) for x in range(200) for y in range(100)]) * unit
    tracemalloc.start()
    gap = typical_gap(np.concatenate([crossings, crossings]))
    _, most_bytes = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert gap / unit == pytest.approx(1) and most_bytes < 40 * crossings.nbytes


@pytest.mark.parametrize(("radius", "scale", "is_round"), [(1, 1, False), (1, 2, False), (1, 4, True), (3, 1, True)])
def test_only_dots_too_small_to_look_round_are_drawn_as_squares(qapp, radius, scale, is_round):
    caps = []

    class Watched(QPainter):
        def drawPoints(self, *points):
            caps.append(self.pen().capStyle())
            super().drawPoints(*points)

    image = QImage(40, 40, QImage.Format.Format_RGB32)
    image.fill(Qt.GlobalColor.white)
    with Watched(image) as painter:
        painter.scale(scale, scale)
        paint(painter, [Dots(np.array([(5.0, 5.0)]), radius, "#000000")])
    assert caps == [Qt.PenCapStyle.RoundCap if is_round else Qt.PenCapStyle.SquareCap]
    ink = sum(1 - image.pixelColor(x, y).lightnessF() for x in range(40) for y in range(40))
    assert ink == pytest.approx(np.pi * (radius * scale) ** 2, rel=0.1)


def test_the_heartbeat_names_the_action_of_the_longest_stall(qtbot):
    now, readings = [0], []

    def clock():
        readings.append(now[0])
        return now[0]

    def stall(seconds):
        now[0] += seconds
        qtbot.waitUntil(lambda: readings[-1] == now[0])

    heartbeat = Heartbeat(clock)
    heartbeat.watch("in parts")
    for _ in range(3):
        stall(2)
    heartbeat.watch("in one piece")
    now[0] += 5
    heartbeat.pause()
    now[0] += 100
    heartbeat.watch("quick")
    heartbeat.pause()
    assert heartbeat.longest_of == {"in parts": 2, "in one piece": 5, "quick": 0}
    assert heartbeat.longest == (5, "in one piece")


def test_a_long_list_of_edges_is_written_in_parts(app, monkeypatch):
    monkeypatch.setattr(lines_edit, "_LINES_AT_ONCE", 7)
    pane, added = app.window.editor.text_pane, []
    app.bench.files.open_graph(Graph.from_edges([(f"v{v}", f"v{v + 1}", v) for v in range(30)]), "chain", {})
    app.settle()
    pane.lines.document().contentsChange.connect(lambda _at, _removed, letters: added.append(letters))
    app.bench.show_tab(pane)
    app.settle()
    assert pane.lines.toPlainText() == "".join(f"v{v} v{v + 1} {v}\n" for v in range(30))
    assert max(added) <= 7 * len("v28 v29 28\n") + 1
    assert not pane.lines.isReadOnly()
    assert not app.bench.document.modified
