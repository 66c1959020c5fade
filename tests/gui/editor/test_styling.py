import json

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QPointF
from PySide6.QtWidgets import QApplication

from ksisp_core import InputError
from ksisp_core.io.readers import load
from ksisp_gui.model import Overlay, Strand, Style, content_and_view, edits, restyling
from ksisp_gui.model.document import arrangement
from ksisp_gui.model.typed_text import reading_of
from ksisp_gui.scene import handles_of
from ksisp_gui.scene.labels import lettering_of
from tests.gui.editor_bench import graph_of


def styling_of(bench):
    return bench.document.diagram().styling


def weight_of(bench, edge):
    labels = lettering_of(bench.canvas.screen_geometry(), Overlay()).labels
    return next((QPointF(*each.at).toPoint() for each in labels if (each.kind, each.owner) == ("weight", edge)), None)


def words_of(bench, annotation):
    return QPointF(*handles_of(bench.canvas.screen_geometry())[annotation].box.centre).toPoint()


def near(one, other, pixels):
    return (one - other).manhattanLength() <= pixels


def style_everything(document):
    restyling.set_style(document, "Style", [0], [1], colour="red", dash="dotted", width="thick")
    restyling.set_style(document, "Style", [], [0], bend=30, weight_at=(0.25, -1.5))
    restyling.set_style(document, "Style", [], [2], weight_hidden=True)
    restyling.write_weights_as(document, [1], "$2W$")
    restyling.add_to_region(document, [0, 1], "G")
    restyling.add_note(document, "A note", (90, 60))
    return document.diagram().styling


def test_an_edge_and_its_paths_run_through_the_point_that_it_is_dragged_to(bench):
    start = bench.canvas.position_of_edge(1)
    bench.drag(start, goal := start + QPoint(40, 30))
    assert near(bench.canvas.position_of_edge(1), goal, 12)
    (course,) = lettering_of(bench.canvas.screen_geometry(), Overlay([Strand([1, 2], [1], "kept")])).courses[0]
    assert np.hypot(*(course - goal.toTuple()).T).min() < 16
    bench.press("Ctrl+Z")
    assert bench.canvas.position_of_edge(1) == start
    bench.click(start)
    bench.press("Ctrl+]", "Ctrl+]")
    assert styling_of(bench).edges == {1: Style(bend=-30)}


def test_a_dragged_weight_stays_put_when_its_edge_is_reversed_and_can_be_hidden(bench):
    bench.drag(start := weight_of(bench, 0), goal := start + QPoint(40, 34))
    bench.selection.select((), [0])
    bench.run("reverse")
    assert near(weight_of(bench, 0), goal, 4)
    bench.run("hide_weight")
    assert [weight_of(bench, edge) is None for edge in range(3)] == [True, False, False]
    bench.run("automatic")
    assert not styling_of(bench)


def test_a_note_is_added_where_the_context_menu_was_opened(bench):
    bench.canvas.open_menu((120, 300), -1, -1)
    menu = QApplication.activePopupWidget()
    [add] = [action for action in menu.actions() if "note here" in action.text()]
    menu.close()
    add.trigger()
    bench.canvas.field.setText("Here")
    bench.canvas.field.finish()
    assert near(words_of(bench, 0), QPoint(120, 300), 2)


def test_notes_and_regions_are_made_moved_reworded_and_deleted_on_the_canvas(bench):
    bench.selection.select([0, 1])
    bench.press("Ctrl+Shift+G")
    bench.type("Top\n")
    bench.run("add_note")
    bench.type("First\n")
    bench.drag(words_of(bench, 0), QPoint(120, 300))
    assert near(words_of(bench, 0), QPoint(120, 300), 2)
    for annotation, text in (0, "Second"), ("Top", "Side"):
        bench.double_click(words_of(bench, annotation))
        bench.type(f"{text}\n")
    assert (styling_of(bench).notes[0].text, styling_of(bench).regions) == ("Second", [("Side", [0, 1])])
    for annotation in 0, "Side":
        bench.click(words_of(bench, annotation))
        bench.press("Del")
    assert not styling_of(bench)
    assert bench.names == ["a", "b", "c"]


def test_styling_is_saved_recovered_and_undone_and_its_loss_is_named(bench, tmp_path):
    styling = style_everything(bench.document)
    assert bench.files.autosave.now().result()
    assert content_and_view(*load(bench.files.autosave.path))[0].styling() == styling
    assert not bench.files.save_to(tmp_path / "a.graphml")
    assert "cannot hold the styling" in bench.messages[-1].text
    assert bench.files.save_to(tmp_path / "a.ksisp")
    while bench.document.undo_text:
        bench.document.undo()
    assert not styling_of(bench)
    assert content_and_view(*load(tmp_path / "a.ksisp"))[0].styling() == styling


def test_styling_stays_with_its_vertices_and_edges_through_edits(bench):
    document = bench.document
    styling = style_everything(document)
    edits.rename(document, 0, "z")
    assert (styling_of(bench).vertices[2].colour, styling_of(bench).regions) == ("red", [("G", [0, 2])])
    document.do("Text", *reading_of("c b 9\nb c 2\nz b 1", document.content, {})[1])
    assert styling_of(bench).edges == {1: styling.edges[1], 2: styling.edges[0]}
    edits.set_weights(document, {1: 5})
    assert document.diagram().weights[1] == "5"
    edits.delete(document, [0], [])
    assert (styling_of(bench).edges, styling_of(bench).regions) == ({}, [("G", [1])])
    for _ in range(4):
        document.undo()
    assert styling_of(bench) == styling
    document.do("Layout", arrangement(document.content, document.diagram().xy + 1000))
    assert styling_of(bench).notes == [("A note", 1090, 1060)]


def test_a_pasted_copy_has_the_styles_and_a_region_of_its_own(bench):
    styling = style_everything(bench.document)
    bench.press("Ctrl+A", "Ctrl+C", "Ctrl+V")
    now = styling_of(bench)
    assert [now.edges[edge + 3] for edge in range(3)] == list(styling.edges.values())
    assert (now.regions, now.vertices[3].colour, len(now.notes)) == ([("G", [0, 1]), ("G′", [3, 4])], "red", 2)
    bench.press("Ctrl+Z")
    assert styling_of(bench) == styling


@pytest.mark.parametrize(
    ("styling", "cause"),
    [
        ([], '"styling" must be an object'),
        (
            {"vertices": [{"name": "a", "colour": "pink"}]},
            '"colour" in entry 1 of "vertices" in "styling" must be "red"',
        ),
        ({"edges": [{"from": "a", "to": "b", "weight_at": [2, 0]}]}, "a share from 0 to 1"),
        ({"edges": [{"from": "a", "to": "b", "text": "W"}]}, 'the number that "text" stands for'),
        ({"notes": [{"text": "a", "x": "1", "y": 2}]}, '"x" in entry 1 of "notes"'),
    ],
)
@pytest.mark.parametrize("name", ["a.ksisp", "a.json"])
def test_a_wrong_saved_value_is_named(tmp_path, styling, cause, name):
    graph = {"directed": True, "vertices": [{"name": "a"}], "edges": [{"from": "a", "to": "a", "weight": 1}]}
    saved = {"application": "ksisp", "format": 1, **graph, "view": {"styling": styling}}
    (path := tmp_path / name).write_text(json.dumps(saved))
    with pytest.raises(InputError, match=cause):
        load(path)


def test_parallel_edges_are_told_apart_and_what_the_graph_lacks_is_named():
    graph = graph_of([("a", "b", 1), ("a", "b", 2)], {"a": (0, 0), "b": (1, 0)})
    saved = {"edges": [{"from": "a", "to": "b", "parallel": place, "bend": 20} for place in (2, 3)]}
    content, _ = content_and_view(graph, {"styling": saved})
    assert content.styling().edges == {1: Style(bend=20)}
    assert content.notices == ("The graph has no edge from a to b (parallel 3), so the styling leaves that out.",)


def test_mathematics_is_off_for_a_file_and_comes_on_when_it_is_typed(bench):
    bench.document.load(graph_of([("$u_1$", "b", 1)], {"$u_1$": (0, 0), "b": (200, 0)}))
    assert bench.document.diagram().labels == ["$u_1$", "b"]
    bench.click(bench.at("b"))
    bench.type("$v_2$\n")
    assert "drawn as mathematics" in bench.messages[-1].text
    assert [label.source for label in bench.document.diagram().labels] == bench.names == ["$u_1$", "$v_2$"]
    assert bench.document.shown_names() == ["u₁", "v₂"]
    bench.press("F2")
    assert bench.canvas.field.text() == "$v_2$"
    bench.press("Esc", "Ctrl+Z")
    assert bench.document.shown_names() == ["$u_1$", "b"]
    bench.document.do("Text", *reading_of("$u_1$ $v_{12}$ 3", bench.document.content, {})[1])
    assert bench.document.shown_names() == ["u₁", "v₁₂"]


def test_styling_keeps_the_run_and_sentences_have_plain_names(app):
    document, run = app.bench.document, app.session.run
    style_everything(document)
    assert app.session.run is run
    assert app.session.step_view.stages[0].diagram.styling.notes
    for vertex, name in enumerate(document.content.names.tolist()):
        edits.rename(document, document.number_of(name), f"$v_{vertex}$")
    app.command("step_through")
    told = " ".join(app.session.cursor.trace[step].sentence for step in range(60))
    assert "v₁" in told
    assert "$" not in told


def test_a_built_graph_keeps_its_symbolic_weights_as_a_document(app, tmp_path):
    app.bench.open_example("triangle")
    app.settle()
    app.command("open_built")
    app.bench.files.save_to(tmp_path / "built.ksisp")
    app.bench.files.open(tmp_path / "built.ksisp")
    app.settle()
    weights = dict(zip(app.bench.document.diagram().weights, app.bench.document.content.weights, strict=True))
    assert (weights["2W"], weights["3W"]) == (2 * weights["W"], 3 * weights["W"])
