"""A kind of table and its view that are declared only here are shown in the window and in a figure."""

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QFileDialog

from ksisp_core.algorithms.yen import yen
from ksisp_core.graph.graph import Graph
from ksisp_core.problems import costs
from ksisp_core.problems.declaration import Method, Problem
from ksisp_core.problems.paths import PATHS
from ksisp_core.problems.registry import PROBLEMS, register
from ksisp_core.tracing.script import Event, EventKind, Procedure, RouteInGraph, Table
from ksisp_gui.scene.panels.panel import VIEWS, Panel, Purpose, Room, register_view
from ksisp_gui.scene.shapes import Box, Rect, Text
from tests.gui.conftest import Driver

LENGTHS = Table("Lengths", "edges on each path", view="bars")
BAR_COLOUR, BAR_HEIGHT = "#123456", 20


def measured_yen(caller, graph, source, target):
    call = caller.open(Procedure("Measure", "measure each path"), graph)
    lengths = call.table(LENGTHS)
    for rank, path in enumerate(yen(call.helper, graph, source, target)):
        lengths[rank] = path
        call.tell(Event(EventKind.OUTPUT, 1, "Measured."))
        yield path


class BarsPanel(Panel):
    def __init__(self, theme, structure):
        super().__init__(theme, structure.table.title, structure.table.hint, "click a bar")
        self.paths = [RouteInGraph(path, structure.frame.network) for _, path in sorted(structure.rows.items())]

    def room(self, width):
        return Room(least=BAR_HEIGHT, whole=3 * BAR_HEIGHT)

    def draw(self, frame, scroll=(0, 0), time=1):
        shapes = []
        for place, (path, _) in enumerate(self.paths):
            bar = Rect(frame.x, frame.y + place * BAR_HEIGHT, 40 * path.hops, BAR_HEIGHT)
            words = Text((bar.right + 8, bar.centre[1]), f"{path.hops} long", self.theme.font(12), self.theme.text)
            shapes += [Box(bar, BAR_COLOUR), words]
        return shapes

    def hit(self, frame, scroll, point):
        place = int(point[1] // BAR_HEIGHT)
        return self.paths[place : place + 1] or None


@pytest.fixture(params=[Purpose.WORK, Purpose.TOOL], ids=["on a card", "on a tab"])
def window(request, qtbot, monkeypatch):
    """At the last step of a run that fills the table."""
    monkeypatch.setattr(BarsPanel, "purpose", request.param)
    view = register_view("bars")(lambda state, tables, theme: [BarsPanel(theme, tables[0])])
    problem = register(Problem("measured", "k-Measured", "k paths", PATHS.parameters, "ranking", PATHS.answers))
    problem.register(Method("measure", "Measure Yen's paths", measured_yen, costs.yen, "This test"))
    driver = Driver(qtbot, (1366, 768))
    graph = Graph.from_edges([("a", "b", 1), ("b", "c", 1), ("a", "c", 5)], True)
    driver.bench.files.open_graph(graph, "g", {"problem": "measured", "source": "a", "target": "c", "k": 2, "step": 0})
    driver.settle()
    driver.press(Qt.Key.Key_End)
    if request.param is Purpose.TOOL:
        driver.choose_tab("Lengths")
    yield driver
    driver.close()
    PROBLEMS.remove(problem)
    del VIEWS[view]


def test_it_is_drawn_in_the_window_and_can_be_clicked(window, qtbot):
    bars, second_bar = window.panels.workspace.views["Lengths"].viewport(), QPoint(20, 30)
    qtbot.waitUntil(lambda: bars.isVisible() and bars.height() >= 2 * BAR_HEIGHT)
    assert window.window.grab().toImage().pixelColor(bars.mapTo(window.window, second_bar)) == QColor(BAR_COLOUR)
    window.click(bars, second_bar)
    assert window.session.step_view.sentence == "a c weighs 5, over 1 edge."


def test_it_takes_no_room_in_a_run_without_its_table(window):
    window.command("watch_paths:yen")
    assert not window.panels.workspace.views["Lengths"].isVisible()


def test_it_is_in_an_exported_figure_without_its_advice(window, tmp_path, monkeypatch):
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_, **__: (str(tmp_path / "figure.svg"), ""))
    window.command("export_picture")
    figure = (tmp_path / "figure.svg").read_text("utf-8")
    assert all(words in figure for words in ("Lengths", "edges on each path", "2 long", "1 long", BAR_COLOUR))
    assert "click a" not in figure
