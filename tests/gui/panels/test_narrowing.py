"""Limits, sets of vertices and lists of pairs."""

import csv

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog

import ksisp_core as ks
from ksisp_core.io.readers import load
from ksisp_core.problems import PROBLEMS, find_problem
from ksisp_core.solving import plan
from ksisp_core.support import memory
from ksisp_gui import app as command
from ksisp_gui.features.export import saving
from ksisp_gui.model import edits
from ksisp_gui.scene import Dots, Rect, Segments
from ksisp_gui.shell import long_runs
from tests.gui.panels.test_asking import captions, choose, click_vertex, open_graph
from tests.gui.scene.flat_graph import flat_graph

Key = Qt.Key
ROADS = [("s", "a", 1), ("a", "b", 1), ("b", "t", 1), ("a", "t", 3), ("s", "b", 4), ("s", "t", 9), ("t", "z", 1)]
ONE_PAIR = {"problem": "paths", "source": "s", "target": "t", "k": 9}


def enter(app, field, text):
    field.setFocus()
    field.selectAll()
    app.qtbot.keyClicks(field, text + "\r")


def table(app):
    model = app.panels.results.model
    cells = [[model.index(row, at).data() for at in range(len(model.columns))] for row in range(model.rowCount())]
    return [dict(zip(model.columns, row, strict=True)) for row in cells]


def from_the_menu(app, field, words):
    field.more.trigger()
    action = next(action for action in field.ways.actions() if words in action.text())
    field.ways.close()
    action.trigger()
    app.window.activateWindow()
    app.settle()


@pytest.fixture
def chosen_file(monkeypatch, tmp_path):
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(tmp_path / "list.csv"), ""))
    return tmp_path / "list.csv"


def test_limits_are_typed_shown_saved_and_cleared(app, tmp_path):
    open_graph(app, ROADS, **ONE_PAIR, method="via-cycles")
    bar = app.panels.bar
    app.click(bar.limits.button)
    app.qtbot.keyClicks(app.window.focusWidget(), "2")
    app.press(Key.Key_Tab)
    assert "cannot honour “Most edges”" in app.message and bar.method.currentText() == "Automatic"
    app.qtbot.keyClicks(app.window.focusWidget(), "5")
    app.command("solve")
    assert [row["Path"] for row in table(app)] == ["s a t", "s b t"]
    assert bar.limits.button.text() == "Most edges 2\nMost weight 5"

    app.bench.files.save_to(tmp_path / "limited.ksisp")
    app.command("example_detours")
    assert bar.limits.button.text().startswith("Limits") and app.session.run.results.total == 5
    app.bench.files.open(tmp_path / "limited.ksisp")
    app.settle()
    assert len(table(app)) == 2
    app.click(bar.limits.clear)
    app.press(Key.Key_Escape)
    assert not bar.limits.isVisible() and app.canvas.hasFocus()
    app.command("solve")
    assert len(table(app)) == 4


def test_a_bad_limit_names_its_field_and_starts_nothing(app):
    open_graph(app, ROADS, **ONE_PAIR, max_edges=1)
    choose(app, app.panels.bar.problem, "k-SPwLO")
    app.command("limits")
    app.window.focusWidget().selectAll()
    app.qtbot.keyClicks(app.window.focusWidget(), "2")
    app.command("solve")
    assert app.message == "Most overlap must be a number of at least 0 and at most 1, not '2'."
    assert app.session.run is None and "max_edges" not in app.session.view()
    app.qtbot.keyClicks(app.window.focusWidget(), "0.5\r")
    assert not app.message and app.panels.bar.limits.button.text() == "Limits ▾\nMost overlap 0.5"


def test_a_set_that_does_not_fit_its_field_is_counted_until_it_is_edited(app):
    open_graph(app, ROADS, problem="all-paths")
    field = app.panels.bar.fields["sources"]
    enter(app, field, "s, a, b, t, z")
    app.canvas.setFocus()
    assert field.text() == "5 in all"
    field.setFocus()
    assert field.text() == "s, a, b, t, z" and not app.session.retyping


def test_the_sets_are_marked_at_every_step(app):
    open_graph(app, ROADS, problem="all-paths", k=2)
    app.session.change(sources=("s", "a"), targets=("t", "z"))
    app.command("step_through")
    app.press(Key.Key_Right)
    number_of = app.bench.document.number_of
    assert [app.canvas.overlay.tags.get(number_of(name)) for name in "sabtz"] == ["from", "from", None, "to", "to"]


def test_the_bar_is_one_row_on_a_laptop_whatever_is_asked(app):
    app.window.resize(1366, 768)
    bar, limits = app.panels.bar, {"min_edges": 3, "max_edges": 1000, "max_weight": 10**12, "through_ends": False}
    for problem in PROBLEMS:
        app.session.change(problem=problem, method=None, **limits)
        app.qtbot.wait(1)
        assert abs(bar.problem.y() - bar.solve.y()) < 5, problem.name
        width = bar.problem.width()
        app.session.asked.emit()  # the room is shared out once, and not by the sizes of the problem before
        app.qtbot.wait(1)
        assert bar.problem.width() == width, problem.name


def test_long_names_and_the_path_are_in_view_on_a_laptop(app, chosen_file):
    app.window.resize(1366, 768)
    start, end = "2473608363", "9840742807"
    bar, results = app.panels.bar, app.panels.results.table
    open_graph(app, ROADS, **ONE_PAIR | {"problem": "disjoint", "k": 2})
    app.qtbot.waitUntil(lambda: bar.problem.shown_text == "Disjoint paths, one pair")
    open_graph(app, [(start, end, 1)], **ONE_PAIR | {"source": start, "target": end})
    field = bar.fields["source"]
    field.end(False)
    field.grab()
    assert field.cursorPositionAt(field.rect().topLeft()) == 0  # it did not have to scroll to show its end

    app.command("pairs")
    chosen_file.write_text(f"from,to,volume,district,remarks\n{start},{end},5,{'north ' * 5},{'slow ' * 9}\n")
    app.click(bar.pairs.load)
    app.command("solve")
    path = app.panels.results.model.columns.index("Path")
    app.qtbot.waitUntil(lambda: results.columnViewportPosition(path) + 100 < results.viewport().width())
    assert not results.isColumnHidden(path - 1)


def test_a_set_is_clicked_typed_selected_and_loaded(app, chosen_file):
    open_graph(app, ROADS, problem="all-pairs", k=1)
    sources, targets = (app.panels.bar.fields[name] for name in ("sources", "targets"))
    sources.pick.trigger()
    for name in "sabs":
        click_vertex(app, name)
    app.press(Key.Key_Escape)
    targets.setFocus()
    app.qtbot.keyClicks(targets, "t, Z")
    app.press(Key.Key_Down)
    app.command("solve")
    assert [row["From"] + row["To"] for row in table(app)] == ["at", "az", "bt", "bz"]

    enter(app, targets, "t, y")
    assert "no vertex 'y'" in app.message and targets.text() == "t, y"
    app.press(Key.Key_Escape)
    app.bench.selection.select([2, 0])
    from_the_menu(app, sources, "selection")
    chosen_file.write_text("z\nb\n")
    from_the_menu(app, targets, "file")
    assert (sources.text(), targets.text()) == ("s, a", "z, b")

    edits.rename(app.bench.document, 4, "end")
    edits.delete(app.bench.document, [app.bench.document.number_of("s")], [])
    assert (sources.text(), targets.text()) == ("a", "end, b")
    choose(app, app.panels.bar.problem, "k-All-SiSP)")
    assert [app.panels.bar.fields[name].text() for name in ("sources", "targets")] == ["", ""]


def test_a_run_that_cannot_fit_offers_smaller_questions(app, monkeypatch, tmp_path):
    links = "".join(f"{v} {v % 300 + 1} 1 ;\n" for v in range(1, 301))
    header = "<NUMBER OF ZONES> 20\n<FIRST THRU NODE> 1\n<END OF METADATA>\n~ init_node term_node length ;\n"
    (tmp_path / "ring.tntp").write_text(header + links)
    app.bench.files.open_graph(load(tmp_path / "ring.tntp").graph, "ring", {"problem": "all-pairs", "k": 1})
    app.settle()
    monkeypatch.setattr(memory, "_ALWAYS_FITS", 2e6)
    monkeypatch.setattr(memory, "available_bytes", lambda: 2e6)
    app.command("solve")
    offers = app.window.banner.offers
    assert "more memory than is free" in app.message
    assert [each.text() for each in offers] == ["Only the 20 zones", "One target…", "A list of pairs…"]
    app.click(offers[0])
    assert app.session.run.results.total == 20 * 19 and app.panels.bar.fields["sources"].text() == "zones"
    shapes = flat_graph(app.canvas.diagram, app.canvas.overlay, theme := app.bench.shell.look.theme, Rect(0, 0, 90, 90))
    assert [len(each.centres) for each in shapes if isinstance(each, Dots) and each.fill == theme.gadget] == [20]
    assert any(isinstance(each, Segments) and each.pen.colour == theme.gadget for each in shapes)


def test_pairs_are_typed_and_clicked_and_follow_edits(app):
    open_graph(app, ROADS, **ONE_PAIR | {"k": 1})
    bar = app.panels.bar
    app.click(bar.pairs.button)
    enter(app, bar.pairs.field, "s, t; z, y")
    assert app.message.startswith("Pair 2: There is no vertex 'y'")
    enter(app, bar.pairs.field, "s, t; z, a")
    assert "source" not in bar.fields
    bar.pairs.field.pick.trigger()
    click_vertex(app, "a")
    click_vertex(app, "z")
    app.command("solve")
    assert [(row["From"], row["To"], row["Path"] or row["Weight"]) for row in table(app)] == [
        ("s", "t", "s a b t"),
        ("z", "a", "no path"),
        ("a", "z", "a b t z"),
    ]
    app.panels.results.table.selectRow(1)
    assert (app.session.step_view.sentence, captions(app)) == ("From z to a there is no path.", [])
    edits.rename(app.bench.document, app.bench.document.number_of("a"), "x, y")
    edits.delete(app.bench.document, [app.bench.document.number_of("s")], [])
    assert bar.pairs.field.text() == 'z, "x, y"; "x, y", z'
    app.click(bar.pairs.clear)
    assert bar.fields["source"].isVisible()


def test_a_loaded_list_carries_its_columns_to_the_table_and_the_export(app, chosen_file, monkeypatch, tmp_path):
    open_graph(app, ROADS, **ONE_PAIR | {"problem": "disjoint", "k": 2})
    app.command("pairs")
    chosen_file.write_text("from,to,volume\n" + "s,t,1\n" * 898 + "s,tt,2\n")
    app.click(app.panels.bar.pairs.load)
    assert "line 900" in app.message and "'tt'" in app.message and app.session.question.pairs is None
    chosen_file.write_text("from,to,volume\nz,s,7\ns,t,5\n")
    app.click(app.panels.bar.pairs.load)
    app.command("solve")
    assert [(row["volume"], row["Total"]) for row in table(app)] == [("7", ""), ("5", "9"), ("5", "")]
    app.panels.results.table.selectRow(2)
    assert captions(app) == ["1st  s a t = 4", "2nd  s b t = 5"] and "weighs 9" in app.session.step_view.detail

    app.command("export")
    form = (exporter := app.bench.features["export"]).dialog.form
    form.what.setCurrentText("The results")
    form.only_selected.setChecked(True)
    saving.save(form.task(), tmp_path / "out.csv", lambda *_: None)
    exporter.dialog.reject()
    (row,) = csv.DictReader((tmp_path / "out.csv").read_text().splitlines())
    assert (row["volume"], row["rank"], row["vertices"]) == ("5", "2", "s > b > t")


def test_eight_alternatives_have_their_own_lines_numbers_and_figures(app):
    fan = [edge for n in range(9) for edge in (("m", f"v{n}", 1), (f"v{n}", "t", 1 + n))]
    open_graph(app, [("s", "m", 2), *fan], problem="alternatives", source="s", target="t", k=9, solved=True)
    strands, theme = app.canvas.overlay.strands, app.bench.shell.look.theme
    pens = [theme.pen(strand.role, strand.rank) for strand in strands]
    assert len({pen.colour for pen in pens}) == len({pen.dash for pen in pens}) == 8
    assert [strand.number for strand in strands] == list("12345678")
    # The third shares 2 with the first, of 4, and with the second, of 5.
    assert strands[2].caption == "3rd  s m v2 t = 6 · 1.50× · 50% overlap"
    assert [table(app)[2][title] for title in ("Weight", "Detour", "Overlap")] == ["6", "1.50×", "50%"]
    app.canvas.grab()
    assert all("%" in entry.caption for entry in app.canvas.bands.entries[1:])


def test_probabilities_are_offered_and_their_edges_listed_by_rank(app, tmp_path):
    (tmp_path / "net.csv").write_text("from,to,probability\na,b,0.5\nb,c,0.4\na,c,0.1\nc,d,1\n")
    app.bench.files.open(tmp_path / "net.csv")
    app.settle()
    app.click(app.window.banner.offers[0])
    assert not app.window.banner.offers
    app.session.change(problem=find_problem("paths"), source="a", target="d")
    app.command("solve")
    assert [row["Weight"] for row in table(app)] == ["0.698970…", "1"]
    assert captions(app)[0].endswith("= 0.698970…")

    choose(app, app.panels.results.order, "Edges by rank")
    app.settle()
    rows = [(row["#"], row["Edge"], row["Probability"]) for row in table(app)]
    assert rows == [("1", "a→b", "0.5"), ("1", "b→c", "0.4"), ("1", "c→d", "1"), ("2", "a→c", "0.1")]
    app.panels.results.table.selectRow(3)
    assert (captions(app), app.session.step_view.detail) == (["2nd  a c d = 1"], "Its probability is 0.1.")
    app.command("export")
    dialog = app.bench.features["export"].dialog
    assert dialog.form.task().options.list_edges
    dialog.reject()


def test_results_show_the_product_and_export_edges_and_sums(app, tmp_path):
    (tmp_path / "net.csv").write_text("from,to,weight,km\na,b,0.5,2\nb,c,0.4,3\na,c,0.1,9\n")
    graph = ks.read(tmp_path / "net.csv", probabilities=True)
    app.bench.files.open_graph(graph, "net", {"problem": "paths", "source": "a", "target": "c", "solved": True})
    app.settle()
    assert [row["Probability"] for row in table(app)] == ["0.2", "0.1"]
    app.command("export")
    form = (exporter := app.bench.features["export"]).dialog.form
    form.what.setCurrentText("The results")
    form.sums.findItems("km", Qt.MatchFlag.MatchExactly)[0].setCheckState(Qt.CheckState.Checked)
    form.list_edges.setChecked(True)
    saving.save(form.task(), tmp_path / "out.csv", lambda *_: None)
    exporter.dialog.reject()
    rows = csv.DictReader((tmp_path / "out.csv").read_text().splitlines())
    assert [(row["sum_km"], row["rank"]) for row in rows] == [("2", "1"), ("3", "1"), ("9", "2")]


@pytest.mark.parametrize(
    ("flags", "paths", "note"),
    [
        ("--problem all-paths -k 9 --sources s --targets t,b --no-through-ends --max-edges 1", ["s > b", "s > t"], ""),
        ("--problem paths -k 1 --pairs pairs.txt --min-edges 3", ["a > b > t"], "paths does not use --min-edges."),
        ("--problem all-pairs -k 1 --sources pair.txt --to b", ["a > b"], ""),
    ],
)
def test_the_command_takes_limits_sets_and_pairs(qapp, flags, paths, note, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    ks.write(ks.Graph.from_edges(ROADS), "roads.ksisp")
    (tmp_path / "pairs.txt").write_text("a t\n")
    (tmp_path / "pair.txt").write_text("a\n")
    assert command.main(["roads.ksisp", *flags.split(), "--export", "out.csv"]) == 0
    assert [row["vertices"] for row in csv.DictReader((tmp_path / "out.csv").read_text().splitlines())] == paths
    said = capsys.readouterr().err
    assert note in said if note else "does not use" not in said


def test_a_heuristic_is_not_said_to_give_the_same_answer(app, monkeypatch):
    grid = [(f"{x},{y}", f"{x + dx},{y + 1 - dx}", 1 + x * y % 3) for x in range(9) for y in range(9) for dx in (0, 1)]
    open_graph(app, grid)
    app.session.change(problem=find_problem("alternatives"), method="penalty", k=12)
    monkeypatch.setattr(long_runs, "LONG", plan(app.bench.document.graph(), app.session.question, traced=True).seconds)
    app.session.change(method="exact")
    app.command("step_through")
    assert "“Penalties” takes" in app.message and "may miss" in app.message and "same" not in app.message
