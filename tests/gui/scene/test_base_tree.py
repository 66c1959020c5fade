"""The tree stays in view during fast-exclude and sidetracks, with its subtrees as regions."""

import networkx as nx
import pytest

from ksisp_core.narration import fast_exclude, sidetrack
from ksisp_gui.scene.shapes import Box, Line, Rect
from ksisp_gui.scene.theme import LIGHT
from tests.gui.scene.drawn_runs import DrawnRun
from tests.gui.scene.flat_graph import flat_graph

RECT = Rect(0, 0, 590, 400)


def subtrees_of(stage):
    found = {}
    for vertex, subtree in stage.overlay.base_tree.subtree_of.items():
        found.setdefault(subtree, set()).add(stage.diagram.labels[vertex])
    return sorted(map(sorted, found.values()))


def named(stage, edges):
    labels, diagram = stage.diagram.labels, stage.diagram
    return sorted((labels[diagram.tails[edge]], labels[diagram.heads[edge]]) for edge in edges)


@pytest.mark.parametrize(
    ("method", "directed"),
    [("all-pairs:oracle", True), ("all-pairs:oracle", False), ("cycles-per-vertex:extensions", True)],
)
def test_the_regions_are_what_the_cuts_take_off_the_tree(method, directed):
    run = DrawnRun("seven", method, directed)
    steps = [step for step in run.trace if step.frame.procedure is fast_exclude.FAST_EXCLUDE]
    assert steps
    for step in steps:
        stage, network = run.stages_at(step)[-1], step.network
        tree, root = stage.overlay.base_tree, network.names[step.facts["x"]]
        assert tree.cut_edges == {edge for cut in step.facts["excluded"] for edge in network.edges_of(cut)}
        forest = nx.Graph(named(stage, tree.edges))
        forest.add_nodes_from(network.names[v] for v in step.facts["base_tree"])
        assert subtrees_of(stage) == sorted(
            sorted(part) for part in nx.connected_components(forest) if root not in part
        )


def test_the_detours_and_their_distances_lie_on_the_tree():
    run = DrawnRun("ten", "all-pairs:extensions")
    start = run.steps("Exclude these edges of the tree of c")[0]
    (stage,) = run.stages_at([step for step in run.trace if step.frame is start.frame][-1])
    assert subtrees_of(stage) == [list("abdfghst"), ["e"]]
    distances = {stage.diagram.labels[v]: badge for v, badge in stage.overlay.badges.items()}
    assert (distances["e"], distances["f"], distances["g"]) == ("6", "5", "7")
    shapes = flat_graph(stage.diagram, stage.overlay, LIGHT, RECT)
    assert [sum(isinstance(s, Box) and s.fill == fill for s in shapes) for fill in LIGHT.subtrees[:3]] == [8, 1, 0]
    colours = [shape.pen.colour for shape in shapes if isinstance(shape, Line)]
    assert colours.count(LIGHT.good) == len(distances) and colours.count(LIGHT.bad) == 4  # two crosses

    speck = flat_graph(stage.diagram, stage.overlay, LIGHT, Rect(0, 0, 130, 100))
    assert not any(isinstance(shape, Box) and shape.fill in LIGHT.subtrees for shape in speck)


def test_sidetracks_keep_the_tree_into_the_target():
    run = DrawnRun("seven", "paths:sidetrack", k=15)
    later = list(run.trace)[run.steps("form a tree")[0].number : -1]
    assert any(step.frame.procedure is sidetrack.REPAIR for step in later)
    for step in later:
        (stage,) = run.stages_at(step)
        assert named(stage, stage.overlay.base_tree.edges) == [tuple(e) for e in ("su", "uw", "vw", "wx", "xt", "yx")]
        assert subtrees_of(stage) == [list("suvw"), ["y"]]
        marked = [f"The sidetrack {u}→{v}" for u, v in named(stage, stage.overlay.edge_notes)]
        assert marked == ([step.sentence[:17]] if step.sentence.startswith("The sidetrack") else [])
