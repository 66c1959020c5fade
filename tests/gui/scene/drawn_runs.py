"""Traced runs on the three drawn graphs, as the step views that the window would show."""

from pathlib import Path

import ksisp_core as ks
from ksisp_core.graph.graph import assemble, details_of, network_of
from ksisp_core.solving.outcome import run_traced
from ksisp_core.tracing.cursor import Cursor
from ksisp_core.tracing.outline import Outline
from ksisp_gui.model.diagram import Diagram
from ksisp_gui.model.placement import Projection, points_of
from ksisp_gui.model.run.step_view_builder import StepViewBuilder
from ksisp_gui.model.texts import weights_of
from tests.asking import planned

DRAWN = Path(__file__).parents[2] / "fixtures" / "drawn"
ASKED = {
    "seven": {"source": "s", "target": "t", "vertex": "u"},
    "ten": {"source": "a", "target": "t", "vertex": "a"},
    "town": {"source": "Depot", "target": "Hospital", "vertex": "Market"},
}


class DrawnRun:
    def __init__(self, name, method, directed=True, **arguments):
        graph = ks.read(DRAWN / f"{name}.ksisp")
        self.graph = assemble(*zip(*graph.edges, strict=True), directed, graph.vertices, details_of(graph))
        network, places = network_of(self.graph), points_of(graph.vertices, details_of(graph).positions)
        ends = network.edge_tails, network.edge_heads
        projection = Projection.suiting(places, *ends)
        xy = projection.to_world(places)
        self.diagram = Diagram(network.names, xy, *ends, weights_of(network), directed, projection.room)
        outcome = run_traced(planned(self.graph, *method.split(":"), traced=True, **ASKED[name] | arguments))
        self.trace, self._cursor = outcome.trace, Cursor(outcome.trace)
        self._builder = StepViewBuilder(outcome, self.diagram, Outline(self.trace))

    def view_at(self, step):
        self._cursor.seek(step.number)
        return self._builder.at(self._cursor)

    def stages_at(self, step):
        return self.view_at(step).stages

    def steps(self, words):
        found = [step for step in self.trace if words in step.sentence]
        assert found, words
        return found
