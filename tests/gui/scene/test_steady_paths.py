"""What must hold still from step to step, and what must be written, on the drawn graphs."""

from collections import defaultdict

import numpy as np
import pytest

from ksisp_gui.model.geometry import lengths
from ksisp_gui.model.run.lane_plan import in_lanes
from ksisp_gui.scene.fitting import fit_camera
from ksisp_gui.scene.labels import lettering_of
from ksisp_gui.scene.screen_layout import geometry_of
from ksisp_gui.scene.shapes import Rect
from ksisp_gui.scene.theme import LIGHT
from tests.gui.scene.drawn_runs import ASKED, DrawnRun

ON_A_LAPTOP = Rect(0, 26, 586, 420)


def overlays(run, steps):
    return [in_lanes(run.view_at(step)).stages[0].overlay for step in steps]


def on_screen(run):
    return geometry_of(run.diagram, fit_camera(run.diagram, ON_A_LAPTOP), ON_A_LAPTOP, 1.0)


@pytest.mark.parametrize("method", ["all-pairs:extensions", "all-paths:extensions", "paths:yen"])
@pytest.mark.parametrize("name", ASKED)
def test_a_path_keeps_its_side_and_has_a_lane_to_itself(name, method):
    run, lanes = DrawnRun(name, method, k=2 if "pairs" in method else 12), defaultdict(set)
    for overlay in overlays(run, run.trace):
        taken = {}
        for strand in overlay.strands:
            lanes[strand.walk].add(tuple(strand.lanes))
            for place in zip(strand.edges, strand.lanes, strict=True):
                assert taken.setdefault(place, strand.walk) == strand.walk
    assert len(lanes) > 5 and all(len(each) == 1 for each in lanes.values())


@pytest.mark.parametrize("name", ASKED)
def test_the_first_path_of_a_pair_has_one_colour_throughout(name):
    run = DrawnRun(name, "all-pairs:extensions", k=2)
    strands = [strand for overlay in overlays(run, run.trace) for strand in overlay.strands]
    assert len({LIGHT.pen(each.role, each.rank).colour for each in strands if each.caption.startswith("1st")}) == 1


@pytest.mark.parametrize(("name", "step"), [("seven", 228), ("ten", 548), ("town", 0)])
def test_new_edge_is_tied_to_its_own_edge_and_every_edge_has_its_weight(name, step):
    run = DrawnRun(name, "all-pairs:extensions", k=2)
    geometry, tagged = on_screen(run), 0
    for overlay in overlays(run, [run.trace[number] for number in range(step, len(run.trace), 3)]):
        labels = lettering_of(geometry, overlay).labels
        assert {label.owner for label in labels if label.kind == "weight"} == set(geometry.curves)
        tags = {label.owner: label for label in labels if label.kind == "new edge"}
        assert set(tags) == {n for n, strand in enumerate(overlay.strands) if strand.new_edge is not None}
        for owner, tag in tags.items():
            strand, tagged = overlay.strands[owner], tagged + 1
            line = geometry.line_of(strand.edges[strand.new_edge])
            near = np.linspace(line[:-1], line[1:], 5).reshape(-1, 2)
            assert lengths(near - tag.anchor).min() < geometry.sizes.lane(3) + 1
    assert tagged > 3
