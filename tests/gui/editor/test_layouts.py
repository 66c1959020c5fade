import networkx as nx
import numpy as np
import psutil
import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel, QSpinBox

from ksisp_core.graph.graph import Graph, details_of
from ksisp_gui.model.generators import GENERATORS, Recipe, generate
from ksisp_gui.model.geometry import lengths
from ksisp_gui.model.layout.graphviz import arrange
from tests.gui.editor_bench import facts, triangle

CHAIN = Graph.from_edges(["ad", "db", "be", "ec"])


@pytest.mark.parametrize("kind", ["layered", "spring", "circular", "large"])
def test_a_layout_is_one_step_and_the_file_positions_can_be_had_back(empty, kind):
    empty.document.load(generate("layered", Recipe((2, 2))))
    before = facts(empty.document.content.graph())
    empty.run(f"layout_{kind}")
    empty.finish_jobs()
    xy = empty.document.diagram().xy
    assert facts(empty.document.content.graph()) != before
    assert np.sort(lengths(xy[:, None] - xy))[:, 1].min() > 50
    if kind == "circular":
        assert np.ptp(lengths(xy - xy.mean(axis=0))) < 2
    empty.run("layout_geographic")
    assert facts(empty.document.content.graph()) == before
    empty.press("Ctrl+Z", "Ctrl+Z")
    assert facts(empty.document.content.graph()) == before and not empty.document.modified


def test_a_graph_without_positions_is_laid_out_unasked_and_glides_there(empty, qtbot):
    empty.shell.look.reduced_motion = False
    empty.document.load(CHAIN)
    place, seen = empty.at("b"), []
    empty.document.moved.connect(lambda: seen.append(empty.at("b")))
    empty.finish_jobs()
    qtbot.waitUntil(lambda: empty.canvas.diagram is empty.document.diagram())
    assert seen == [place] != [empty.at("b")]
    assert sorted("abcde", key=lambda name: empty.at(name).x()) == list("adbec")
    assert not empty.document.modified and empty.document.undo_text is None


def test_arrange_places_only_a_graph_without_positions():
    placed, positions = triangle(), details_of(arrange(CHAIN)).positions
    assert arrange(placed) is placed and not details_of(CHAIN).positions
    assert sorted(positions, key=positions.get) == list("adbec")


def test_cancel_ends_the_child_process(empty, qtbot):
    def children():
        return [child for child in psutil.Process().children() if child not in others]

    others = psutil.Process().children()
    empty.document.load(generate("grid", Recipe((60, 60))))
    empty.run("layout_spring")
    qtbot.waitUntil(lambda: bool(children()))
    empty.shell.jobs.cancel()
    qtbot.waitUntil(lambda: not children())
    assert not empty.document.modified


@pytest.mark.parametrize("directed", [True, False])
@pytest.mark.parametrize("kind", GENERATORS)
def test_a_generator_follows_its_seed_and_gives_a_connected_graph(kind, directed):
    sizes = [size.default for size in GENERATORS[kind].sizes]
    first, again, other = (generate(kind, Recipe(sizes, seed, directed, 3, 6)) for seed in (1, 1, 2))
    assert facts(first) == facts(again) != facts(other)
    assert first.directed == directed and {weight for *_, weight in first.edges} <= {3, 4, 5, 6}
    links = nx.Graph(edge[:2] for edge in first.edges)
    assert nx.is_connected(links) and len(links) == len(first.vertices)


def test_the_generate_dialog_explains_a_refusal_and_then_generates(bench):
    bench.run("generate_sparse")
    dialog = QApplication.activeModalWidget()
    edges = next(box for box in dialog.findChildren(QSpinBox) if box.accessibleName() == "Edges")
    for count in ("99", "10"):
        assert dialog.isVisible() and len(bench.edges) == 3
        edges.selectAll()
        QTest.keyClicks(edges, count)
        QTest.keyClick(edges, Qt.Key.Key_Return)
        bench.finish_jobs()
        assert count == "10" or any(
            "from 8 to 56 edges, not 99" in shown.text() for shown in dialog.findChildren(QLabel)
        )
    assert (len(bench.names), len(bench.edges), bench.document.undo_text) == (8, 10, "Generate")
