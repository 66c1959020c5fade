"""Replacement paths in the window, on their example."""

import csv

import pytest
from PySide6.QtCore import Qt

import ksisp_core as ks
from ksisp_gui.app import main as ksisp_gui
from ksisp_gui.model.bundled import bundled

EXAMPLE = str(bundled("assets") / "examples" / "vital.ksisp")


@pytest.fixture
def vital(app):
    app.command("example_vital")
    return app


def drawn(app):
    """The edges that are crossed out, and the paths."""
    overlay, graph = app.canvas.overlay, app.session.run.outcome.plan.graph
    paths = ["".join(graph.vertices[v] for v in strand.vertices) for strand in overlay.strands]
    return ["".join(graph.edges[edge][:2]) for edge in overlay.cut_edges], paths


def test_a_step_crosses_the_edge_out_and_draws_its_detour_beside_the_shortest_path(vital):
    vital.step_to("Take away a→b")
    assert drawn(vital) == (["ab"], ["sabct"])
    vital.step_to("Without a→b")
    assert drawn(vital) == (["ab"], ["sabct", "sdbct"])


def test_results_put_the_most_vital_edge_first_and_draw_the_row_that_is_clicked(vital):
    vital.command("solve")
    assert vital.session.step_view.sentence.startswith("Done: the most vital edge is c→t.")
    table, model = vital.panels.results.table, vital.panels.results.model
    assert [[model.index(row, column).data() for column in range(5)] for row in range(2)] == [
        ["1", "c→t", "∞", "", "no way round"],
        ["2", "b→c", "+5", "11", "s f e c t"],
    ]
    for row, expected in [(1, (["bc"], ["sabct", "sfect"])), (0, (["ct"], ["sabct"]))]:
        vital.click(table.viewport(), table.visualRect(model.index(row, 1)).center())
        assert drawn(vital) == expected
    assert vital.session.step_view.sentence.startswith("There is no way round c→t")


def test_predict_asks_what_a_lost_edge_leaves_of_the_tree(vital):
    vital.step_to("Take away a→b")
    vital.session.seek(vital.session.cursor.position - 1)
    vital.command("predict")
    vital.press(Qt.Key.Key_Right)
    assert vital.session.step_view.sentence.startswith("a→b is taken away. From which vertex")
    assert drawn(vital) == (["ab"], ["sabct"])


def test_shading_counts_only_the_detours_that_exist(vital):
    vital.command("shade")
    assert vital.session.step_view.stages[0].key.title == "Paths on an edge, of 3:"


def test_what_does_not_apply_says_so(vital):
    vital.command("what_if")
    assert "does not compare replacement paths" in vital.bench.features["experiment"].what_if.summary.text()
    vital.command("side_by_side")
    assert "nothing to compare" in vital.message


def test_exports_keep_the_edge_with_no_way_round(qapp, tmp_path):
    ks.write(ks.read(EXAMPLE), unasked := tmp_path / "graph.ksisp")
    for name in ("answer.csv", "figure.svg"):
        assert (
            ksisp_gui(
                [
                    str(unasked),
                    "--problem",
                    "replacements",
                    "--from",
                    "s",
                    "--to",
                    "t",
                    "--export",
                    str(tmp_path / name),
                ]
            )
            == 0
        )
    rows = csv.DictReader((tmp_path / "answer.csv").read_text("utf-8-sig").splitlines())
    assert [(row["lost_edge"], row["extra"]) for row in rows] == [("3", ""), ("2", "5"), ("1", "3"), ("0", "1")]
    assert "no way round" in (tmp_path / "figure.svg").read_text("utf-8")
