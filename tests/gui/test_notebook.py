import ast
import html
import json
import re
import subprocess
import sys
import xml.etree.ElementTree as ET
from itertools import pairwise

import pytest

import ksisp_core as ks
import ksisp_gui
from ksisp_gui.notebook import page
from ksisp_gui.notebook.drawing import drawing_of
from tests import ROOT

EDGES = [("a", "b", 1), ("b", "c", 2), ("a", "c", 4), ("a", "c", 6), ("c", "</script>", 5)]
TRIANGLE = ks.Graph.from_edges(EDGES)


def words(figure):
    return ["".join(text.itertext()) for text in ET.fromstring(figure._repr_svg_()).iterfind(".//{*}text")]


def steps_on(shown):
    source = html.unescape(re.fullmatch(r'<iframe [^<>]* srcdoc="([^"<>]*)"></iframe>', shown._repr_html_())[1])
    return json.loads(re.search(r'type="application/json">(.*?)</script>', source, re.DOTALL)[1])["steps"]


def test_the_shipped_notebook_runs():
    names, values = {}, []
    for cell in json.loads((ROOT / "docs" / "tour.ipynb").read_text("utf-8"))["cells"]:
        if cell["cell_type"] == "code":
            *statements, last = ast.parse("".join(cell["source"])).body
            exec(compile(ast.Module(statements, []), cell["id"], "exec"), names)
            values.append(eval(ast.unparse(last), names))
    graph, table, figure, legs, detour, told, shown, by_networkx = values
    assert "6 vertices" in graph._repr_html_() and list(table["weight"]) == [12, 13, 14]
    assert "1st  Quay Ford Green Abbey Tower = 12" in words(figure)
    assert legs["minutes"].sum() == 19 and "Abbey" not in detour and len(told) == 3
    assert steps_on(shown)[-1]["sentence"] == "Done: 3 paths. The lightest is Quay Ford Green Abbey Tower (12)."
    assert by_networkx == list(names["paths"][0])


def test_drawing_and_showing_load_no_qt():
    program = (
        "import sys, ksisp_core as ks, ksisp_gui; g = ks.Graph.from_edges([(1, 2), (2, 1)]);"
        "ksisp_gui.draw(g)._repr_svg_(); ksisp_gui.show(ks.trace(ks.min_cycle, g)); sys.exit('PySide6' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", program], cwd=ROOT).returncode == 0


def test_a_path_keeps_its_own_edge_and_a_list_takes_the_lightest():
    *_, heaviest = ks.shortest_paths(TRIANGLE, "a", "c")
    legend = [word for word in words(ksisp_gui.draw(TRIANGLE, [heaviest, None, ["a", "c"]])) if " = " in word]
    assert [word[-1] for word in legend] == ["6", "4"]


@pytest.mark.parametrize("names", [(3, 1, 2), (-1, -2, 1.5, (0, 1), "1.5", 1.25)])
def test_vertices_keep_their_places_whatever_their_names(names):
    graph = ks.Graph.from_edges(pairwise(names))
    diagram = drawing_of(graph)[1]
    assert list(diagram.labels) == list(map(str, graph.vertices))
    assert [(graph.vertices[a], graph.vertices[b], 1) for a, b in zip(diagram.tails, diagram.heads, strict=True)] == [
        *graph.edges
    ]


def test_an_endless_ranking_is_cut_off_with_a_warning():
    ring = ks.Graph.from_edges([("a", "b"), ("b", "a")])
    with pytest.warns(RuntimeWarning, match="first 8"):
        assert repr(ksisp_gui.draw(ring, ks.shortest_walks(ring, "a", "b"))) == "<Figure: 2 vertices, 8 paths>"


def test_a_long_run_keeps_its_last_step(monkeypatch):
    monkeypatch.setattr(page, "_MOST_STEPS", 3)
    with pytest.warns(RuntimeWarning, match="left out"):
        steps = steps_on(ksisp_gui.show(run := ks.trace(ks.all_paths, TRIANGLE, k=9)))
    assert len(steps) == 3 and run[-1].text.startswith(steps[-1]["sentence"])


def test_both_are_saved(tmp_path):
    figure = ksisp_gui.draw(TRIANGLE)
    figure.save(tmp_path / "f.svg")
    figure.save(tmp_path / "f.tex")
    ksisp_gui.show(ks.trace(ks.min_cycle, TRIANGLE), [0]).save(tmp_path / "run.html")
    assert (tmp_path / "f.svg").read_text("utf-8") == figure._repr_svg_()
    assert "\\node[vertex] (a)" in (tmp_path / "f.tex").read_text("utf-8")
    assert (tmp_path / "run.html").read_text("utf-8").startswith("<!DOCTYPE html>")


@pytest.mark.parametrize(
    ("mistake", "said"),
    [
        (lambda: ksisp_gui.draw(TRIANGLE, ["a", "b"]), "Put one path in a list of its own"),
        (lambda: ksisp_gui.draw(TRIANGLE, [[]]), "at least one vertex"),
        (lambda: ksisp_gui.draw(TRIANGLE, [["b", "a"]]), "no usable edge from b to a"),
        (lambda: ksisp_gui.draw(TRIANGLE, ks.all_pairs(TRIANGLE, 1)), r"answer\[source, target\]"),
        (lambda: ksisp_gui.draw(TRIANGLE).save("f.png"), ".svg or .tex"),
        (lambda: ksisp_gui.show(ks.all_pairs(TRIANGLE, 1)), "show takes a run"),
        (lambda: ksisp_gui.show(ks.trace(ks.min_cycle, TRIANGLE), [999]), "no step 999"),
    ],
)
def test_a_mistake_is_named(mistake, said):
    with pytest.raises(ks.InputError, match=said):
        mistake()
