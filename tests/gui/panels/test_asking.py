"""Choosing a question, getting its answer, and what happens when that cannot be."""

import threading
from itertools import pairwise, permutations

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QTextDocument, QWheelEvent
from PySide6.QtWidgets import QApplication

import ksisp_core as ks
from ksisp_core.io.readers.loading import load
from ksisp_core.problems.registry import find_problem
from ksisp_gui.model import edits
from ksisp_gui.model.generators import Recipe, generate
from ksisp_gui.panels.parameter_fields import VertexField
from ksisp_gui.shell import runner
from tests.gui.conftest import Driver

Key = Qt.Key


def choose(app, box, text):
    box.showPopup()
    view = box.view()
    place = view.visualRect(box.model().index(box.findText(text, Qt.MatchFlag.MatchContains), 0)).center()
    app.qtbot.mouseMove(view.viewport(), place)
    view.setCurrentIndex(view.indexAt(place))
    app.qtbot.keyClick(view, Key.Key_Return)
    app.window.activateWindow()
    app.qtbot.waitUntil(app.window.isActiveWindow)


def click_vertex(app, name):
    app.click(app.canvas, app.canvas.position_of(app.bench.document.number_of(name)))


def captions(app):
    return [strand.caption for strand in app.canvas.overlay.strands]


def open_graph(app, edges, **view):
    app.bench.files.open_graph(ks.Graph.from_edges(edges), "test", view)
    app.settle()


def test_pick_a_problem_and_click_its_vertices(app):
    bar = app.panels.bar
    choose(app, bar.problem, "k-SiSP)")
    assert app.session.run is None
    click_vertex(app, "c")
    click_vertex(app, "b")
    assert (
        bar.fields["source"].text(),
        bar.fields["target"].text(),
        sum(field.isVisible() for field in bar.findChildren(VertexField)) > 2,
    ) == (
        "c",
        "b",
        False,
    )
    bar.fields["k"].selectAll()
    app.qtbot.keyClicks(bar.fields["k"], "3")
    app.click(bar.solve)
    assert app.session.cursor is None
    assert captions(app) == ["1st  c e a f d b = 5", "2nd  c e a f b = 6", "3rd  c a f d b = 7"]


def test_a_typed_vertex_that_is_not_there_is_refused(app):
    field = app.panels.bar.fields["targets"]
    app.qtbot.keyClicks(field, "bb")
    app.qtbot.keyClick(field, Key.Key_Return)
    assert (app.message, field.text()) == ("To: There is no vertex 'bb'. Did you mean 'b'?", "")


def test_one_target_narrows_the_run_to_its_column(app):
    app.qtbot.keyClicks(app.panels.bar.fields["targets"], "b")
    app.click(app.panels.bar.step_through)
    app.step_to("Replace")
    assert list(app.panels.workspace.views["All pairs"].panel.matrix.targets) == [1]


def test_rows_and_cells_draw_their_paths(app):
    app.press(Key.Key_End)
    pairs = app.panels.workspace.views["All pairs"]
    app.click(pairs.viewport(), QPointF(*pairs.panel.cells(pairs.frame)[2, 1].centre).toPoint())
    assert captions(app) == ["1st  c e a f d b = 5", "2nd  c e a f b = 6"]

    results = app.panels.results
    app.bench.show_tab(results)
    app.click(results.table.viewport(), results.table.visualRect(results.model.index(1, 0)).center())
    assert captions(app) == ["2nd  a f b = 4"]
    assert [results.model.index(1, column).data() for column in range(7)] == [
        "a",
        "b",
        "2",
        "4",
        "1.33×",
        "50%",
        "a f b",
    ]
    step = app.session.cursor.position
    app.press(Key.Key_Down)
    assert (captions(app), app.session.cursor.position) == (["1st  a f d = 2"], step)
    app.press(Key.Key_Escape)
    assert captions(app) == []


def test_pairs_sort_by_detour_and_by_having_no_second_path(app):
    results = app.panels.results
    app.bench.show_tab(results)
    choose(app, results.order, "Worst detour")
    app.settle()
    assert [results.listed()[0][row].path.weight for row in range(4)] == [1, 7, 1, 6]
    choose(app, results.order, "No second path")
    app.settle()
    assert {results.listed()[0][row].rank for row in range(10)} == {1}


def test_an_edit_drops_the_answer_at_once(app):
    app.step_to("Replace")
    edits.set_weights(app.bench.document, {0: 9})
    assert (app.session.run, captions(app), app.panels.results.model.rowCount()) == (None, [], 0)
    assert "out of date" in app.panels.playback_bar.caption.accessibleName()


@pytest.fixture
def endless(monkeypatch):
    """Solving goes on until it is cancelled."""
    ended = threading.Event()

    def run_untraced(plan, progress):
        try:
            while True:
                progress(1, 4)
                ended.wait(0.005)
        finally:
            ended.set()

    monkeypatch.setattr(runner, "run_untraced", run_untraced)
    return ended


def test_work_shows_progress_and_can_be_cancelled(app, qtbot, endless):
    status = app.window.statusBar()
    qtbot.keyClick(app.canvas, Key.Key_F6)
    qtbot.waitUntil(lambda: status.bar.isVisible() and status.bar.value() == 250)
    app.click(status.cancel)
    assert endless.wait(20) and not status.bar.isVisible()


def test_an_edit_cancels_the_work(app, qtbot, endless):
    qtbot.keyClick(app.canvas, Key.Key_F6)
    edits.set_weights(app.bench.document, {0: 9})
    assert endless.wait(20) and app.session.run is None


def test_a_long_method_offers_the_better_one(app):
    open_graph(app, [(str(u), str(v), 1 + u * v % 7) for u, v in permutations(range(14), 2)])
    app.session.change(k=7, method="extensions")
    app.click(app.panels.bar.solve)
    assert "“Sidetracks” gives the same answer" in app.message and app.session.run is None
    app.click(app.window.banner.offers[0])
    assert app.session.run.results.total == 14 * 13 * 7


def test_a_negative_cycle_is_drawn(app):
    open_graph(app, [("a", "b", 1), ("b", "c", -3), ("c", "a", 1)], problem="min-cycle", step=0)
    assert captions(app) == ["negative cycle  a b c a = −1"]
    assert "is negative" in app.panels.playback_bar.caption.accessibleName()


def test_a_bad_file_leaves_the_run_as_it_was(app, tmp_path):
    (tmp_path / "bad.graphml").write_text("<graphml><graph>")
    app.step_to("Replace")
    app.bench.files.open(tmp_path / "bad.graphml")
    app.settle()
    assert "bad.graphml" in app.message and len(captions(app)) == 3


def test_a_document_reopens_to_the_same_picture(app, qtbot, tmp_path):
    app.step_to("Replace")
    app.session.set_bookmark(app.session.cursor.position, "the swap")
    app.bench.files.save_to(tmp_path / "lesson.ksisp")
    app.window.banner.dismiss()
    other = Driver(qtbot)
    other.bench.files.open(tmp_path / "lesson.ksisp")
    other.settle()
    assert other.session.view() == app.session.view() == load(tmp_path / "lesson.ksisp").view
    assert other.canvas.grab().toImage() == app.canvas.grab().toImage()
    other.close()


def test_flags_override_a_documents_question(app):
    app.bench.runner.overrides = {"problem": "paths", "source": "c", "target": "b", "k": 1}
    app.command("example_two-paths")
    assert (app.session.cursor, captions(app)) == (None, ["1st  c e a f d b = 5"])


def test_a_deleted_vertex_of_another_problem_is_not_saved(app, tmp_path):
    open_graph(app, [("a", "b", 1), ("b", "c", 1), ("c", "t", 1)], problem="paths", source="b", target="t")
    choose(app, app.panels.bar.problem, "k-APSiSP)")
    click_vertex(app, "t")
    app.press(Key.Key_Delete)
    app.qtbot.keyClick(app.panels.bar.fields["k"], Key.Key_Up)
    app.bench.files.save_to(tmp_path / "line.ksisp")
    app.settle()
    app.bench.runner.overrides = {"problem": "paths"}
    app.bench.files.open(tmp_path / "line.ksisp")
    app.settle()
    assert captions(app) == ["1st  b c = 1"]


def test_a_large_answer_is_a_heat_map(app):
    open_graph(
        app, [(str(v), str((v + hop) % 60), hop) for v in range(60) for hop in (1, 7)], problem="all-pairs", solved=True
    )
    heat_map = app.panels.workspace.heat_map
    assert heat_map.isVisible()
    about = heat_map.to_screen().map(QPointF(9.5, 2.5))
    before, no = heat_map.to_screen().m11(), Qt.KeyboardModifier.NoModifier
    wheel = QWheelEvent(
        about, about, QPoint(), QPoint(0, 480), Qt.MouseButton.NoButton, no, Qt.ScrollPhase.NoScrollPhase, False
    )
    QApplication.sendEvent(heat_map, wheel)
    assert heat_map.to_screen().m11() > 3 * before
    app.click(heat_map, about.toPoint())
    assert captions(app) == ["1st  2→9 = 7", "2nd  2→3→4→5→6→7→8→9 = 7"]
    assert len({heat_map.grab().toImage().pixel(x, 120) for x in range(20, 400, 20)}) > 5


def test_a_reduction_is_built_gadget_by_gadget_on_linked_canvases(app, qtbot):
    app.command("example_triangle")
    other = app.panels.stage.other
    assert other.isVisible() and len(other.overlay.hidden_vertices) == 8
    app.step_to("Now find the second")
    assert not other.overlay.hidden_vertices and {"W", "2W", "3W"} <= set(other.diagram.weights)
    qtbot.mouseMove(app.canvas, app.canvas.position_of(1))
    assert {other.diagram.labels[v] for v in other.overlay.lit_vertices} == {"2ᵢ", "2ₒ"}
    qtbot.mouseMove(other, other.position_of(list(other.diagram.labels).index("3ₒ")))
    assert app.canvas.overlay.lit_vertices == {2}
    app.step_to("Between its ramps")
    qtbot.mouseMove(other, other.position_of_edge(other.overlay.strands[0].edges[0]))
    assert app.canvas.overlay.lit_edges == {0, 1, 2}

    app.command("open_built")
    assert (app.session.question.arguments["source"], app.session.question.arguments["target"]) == ("p₀", "p₃")
    assert len(app.bench.document.graph().vertices) == 10 and not other.isVisible()


def test_reductions_are_a_family_in_the_picker(app):
    choose(app, app.panels.bar.problem, "Min-Wt-Cyc ≤ APSP")
    assert app.session.question.method == "via-distances"
    app.qtbot.waitUntil(app.panels.bar.method.isHidden)
    choose(app, app.panels.bar.problem, "Undirected k-SiSC")
    assert app.message == "This reduction is for undirected graphs."
    app.click(app.window.banner.offers[0])
    assert app.session.run.outcome.plan.method.name == "bits"


def test_an_arrow_of_the_map_opens_its_reduction(app):
    app.command("map")
    app.click(app.bench.features["gallery"].map.buttons["min-cycle:via-kth-cycle"])
    assert app.session.step_view.breadcrumb == ["Min-Wt-Cyc ≤ k-th-All-SiSC"]


def test_a_tight_graph_is_zoomed_to_each_step(app):
    app.bench.document.replace(generate("grid", Recipe([10, 10])), "grid")
    app.session.change(problem=find_problem("all-paths"), method=None)
    app.click(app.panels.bar.step_through)
    whole = app.canvas.camera.zoom
    app.step_to("Enter")
    assert app.canvas.camera.zoom > 1.5 * whole
    assert all(app.canvas.rect().contains(app.canvas.position_of(v)) for v in app.canvas.overlay.strands[0].vertices)
    app.command("follow")
    app.command("fit")
    app.press(Key.Key_Right)
    assert app.canvas.camera.zoom == whole


def test_a_run_starts_with_nothing_selected(app):
    app.bench.selection.select([1], [0])
    app.command("step_through")
    assert not app.bench.selection


def test_a_run_that_would_never_end_is_not_offered(app):
    open_graph(app, [(str(u), str(v), 1 + u * v % 7) for u, v in permutations(range(14), 2)])
    app.session.change(k=20, method="extensions")
    app.command("solve")
    assert [button.text() for button in app.window.banner.offers] == ["Use Sidetracks"]


def test_the_last_step_shows_no_reweighted_weights(app):
    open_graph(app, [("s", "a", 4), ("a", "t", -3), ("s", "t", 2)], problem="paths", source="s", target="t", step=0)
    app.press(Key.Key_End)
    assert captions(app) == ["1st  s a t = 1", "2nd  s t = 2"]
    assert not app.session.step_view.state.structures
    assert app.panels.results.isVisible()


@pytest.mark.parametrize(("only_target", "pairs"), [(None, ["ab", "bc", "ac"]), ("b", ["ab", "cb"])])
def test_the_worst_undirected_pairs_are_listed_one_way(app, only_target, pairs):
    app.bench.files.open_graph(
        ks.Graph.from_edges([("a", "b", 1), ("b", "c", 2), ("a", "c", 4)], directed=False), "ring"
    )
    app.session.change(targets=only_target and (only_target,))
    app.command("solve")
    table = app.panels.results
    table.order.setCurrentText("Worst detour first")
    table.order.activated.emit(1)
    app.settle()
    paths = [entry.path.vertices for entry in table.listed()[0] if entry.rank == 2]
    assert [path[0] + path[-1] for path in paths] == pairs


def test_a_clipped_path_is_whole_in_its_tooltip(app):
    names = [f"<b>{n}" for n in range(30)]
    edges = [(tail, head, 1) for tail, head in pairwise(names)]
    open_graph(app, edges, problem="paths", source=names[0], target=names[-1], solved=True)
    model = app.panels.results.model
    tip = QTextDocument()
    tip.setHtml(model.index(0, model.columnCount() - 1).data(Qt.ItemDataRole.ToolTipRole))
    assert tip.toPlainText().split() == names


def test_the_k_of_the_kth_cycle_is_asked_for_only_by_its_reduction(app):
    bar = app.panels.bar
    choose(app, bar.problem, "Min-Wt-Cyc ≤ k-th-All-SiSC")
    field = bar.fields["kth"]
    field.setFocus()
    field.selectAll()
    app.qtbot.keyClicks(field, "5\r")
    app.click(bar.step_through)
    assert sum("triangle" in step.sentence for step in app.session.cursor.trace if step.event.kind == "build") == 4
    choose(app, bar.problem, "Min-Wt-Cyc ≤ 2-SiSP")
    assert not field.isVisible() and not bar.fields
