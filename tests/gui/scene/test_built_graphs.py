"""How the graph that a reduction builds is drawn."""

from itertools import combinations

import numpy as np
import pytest

from ksisp_core.problems.registry import PROBLEMS
from ksisp_core.tracing.script import EventKind
from ksisp_gui.scene.fitting import fit_camera
from ksisp_gui.scene.labels import lettering_of
from ksisp_gui.scene.screen_layout import geometry_of
from ksisp_gui.scene.shapes import Box, Rect, Text
from ksisp_gui.scene.theme import LIGHT
from tests.gui.scene.drawn_runs import ASKED, DrawnRun
from tests.gui.scene.flat_graph import flat_graph

CANVAS, FREE = Rect(0, 0, 590, 480), Rect(0, 40, 590, 386)
REDUCTIONS = [
    (f"{problem.name}:{method.name}", directed)
    for problem in PROBLEMS
    for method in problem.methods
    for directed in (True, False)
    if method.reduction and method.directed in (None, directed) and (directed or problem.name != "distances")
]


def on_canvas(stage):
    return geometry_of(stage.diagram, fit_camera(stage.diagram, FREE), CANVAS, 1.0)


def assert_keeps_the_layout(stage, given):
    """Each copy is G moved and stretched along the axes, with a split vertex midway between its halves."""
    for region in stage.diagram.parts.regions:
        vertices = np.array(region.vertices)
        images = stage.vertex_images[vertices]
        own = np.unique(images[images >= 0])
        places = np.array([stage.diagram.xy[vertices[images == v]].mean(axis=0) for v in own])
        scales = np.ptp(places, axis=0) / np.ptp(given.xy[own], axis=0)
        assert np.allclose(places - places[0], (given.xy[own] - given.xy[own[0]]) * scales)
        assert scales.max() / scales.min() < 1.7


def assert_legible(stage):
    geometry = on_canvas(stage)
    for one, other in combinations(geometry.nodes.values(), 2):
        flat = one.half_width - one.radius + other.half_width - other.radius
        assert np.hypot(max(abs(one.x - other.x) - flat, 0), one.y - other.y) > one.radius + other.radius
    names = {vertex: node.name for vertex, node in geometry.nodes.items()}
    names |= {label.owner: label.text for label in lettering_of(geometry, stage.overlay).labels if label.kind == "name"}
    assert all(names[vertex].startswith(name) for vertex, name in enumerate(stage.diagram.labels))
    assert len(np.unique(stage.diagram.xy.round(), axis=0)) == len(names)


@pytest.mark.parametrize("name", ASKED)
@pytest.mark.parametrize(("method", "directed"), REDUCTIONS)
def test_g_keeps_its_layout_and_every_vertex_can_be_read(name, method, directed):
    run = DrawnRun(name, method, directed)
    asks = {step.network.title: step for step in reversed(list(run.trace)) if step.event.phase == "Solve on G′"}
    assert "G′" in asks
    for step in asks.values():
        stage = run.stages_at(step)[1]
        assert_keeps_the_layout(stage, run.diagram)
        assert_legible(stage)


@pytest.mark.parametrize("kth", [2, 5, 10])
def test_any_number_of_triangles_goes_round_g(kth):
    run = DrawnRun("ten", "min-cycle:via-kth-cycle", kth=kth)
    stage = run.stages_at(run.steps("Now list")[0])[1]
    assert_legible(stage)
    xy, added = stage.diagram.xy, sorted(stage.diagram.parts.gadget_vertices)
    assert len(added) == 2 * (kth - 1) and not any(Rect.around(xy[:10]).holds(xy[v]) for v in added)


def test_nothing_moves_while_the_graph_is_built():
    run = DrawnRun("town", "min-cycle:via-second-path")
    stages = [run.stages_at(step)[1] for step in run.trace if step.event.kind == EventKind.BUILD]
    frames = {
        next(s.rect for s in flat_graph(one.diagram, one.overlay, LIGHT, FREE) if isinstance(s, Box)) for one in stages
    }
    assert len({stage.diagram for stage in stages}) == len(frames) == 1 < len(stages)


def test_ramps_fade_unless_they_are_built_or_used():
    run = DrawnRun("seven", "min-cycle:via-second-path")

    def ramps_on_show(words):
        stage = run.stages_at(run.steps(words)[0])[1]
        shapes = flat_graph(stage.diagram, stage.overlay, LIGHT, FREE)
        assert "G, split" in [shape.text for shape in shapes if isinstance(shape, Text)]
        return sorted(shape.text for shape in shapes if isinstance(shape, Text) and shape.text.endswith("W"))

    assert ramps_on_show("Add the ramps of t") == ["2W", "6W"]
    assert ramps_on_show("Now find the second") == []
    assert ramps_on_show("Between its ramps") == ["3W", "5W"]


def test_the_bit_construction_writes_the_numbers_that_it_sorts_by():
    run = DrawnRun("town", "cycles-through:bits", directed=False)
    assert list(run.stages_at(run.trace[0])[0].overlay.edge_notes.values()) == [f"{n:03b}" for n in range(7)]
    for bit, step in enumerate(run.steps("Edges with a 0")):
        given, built = run.stages_at(step)
        assert len(built.overlay.edge_notes) == 7
        for edge, note in built.overlay.edge_notes.items():
            side = built.diagram.labels[built.diagram.tails[edge]][-1]
            assert note[2 - bit : 5 - bit] == {"⁰": "[0]", "¹": "[1]"}[side]
            assert given.overlay.edge_notes[built.edge_images[edge]] == note
