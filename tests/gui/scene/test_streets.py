"""Edges that follow their streets: in the drawing, under the pointer, and through edits."""

import numpy as np
import pytest
from PySide6.QtCore import QSize

import ksisp_core as ks
from ksisp_core.graph.graph import details_of
from ksisp_gui.canvas.backdrop import Backdrop
from ksisp_gui.model import edits
from ksisp_gui.model.diagram import Overlay
from ksisp_gui.model.document import Document, arrangement
from ksisp_gui.model.edge_text import parse
from ksisp_gui.model.fragment import Fragment
from ksisp_gui.model.geometry import distances_to_segments
from ksisp_gui.model.strand import Strand
from ksisp_gui.model.typed_text import changes_to
from ksisp_gui.scene.camera import Camera
from ksisp_gui.scene.fitting import fit_camera
from ksisp_gui.scene.labels import lettering_of
from ksisp_gui.scene.picking import pick
from ksisp_gui.scene.screen_layout import geometry_of
from ksisp_gui.scene.shapes import Line, Rect, Segments
from ksisp_gui.scene.theme import LIGHT
from tests.gui.editor_bench import graph_of
from tests.gui.scene.flat_graph import flat_graph

RECT = Rect(0, 0, 800, 600)
NORTH = ((0.0, 150.0), (200.0, 150.0))
SOUTH = ((260.0, -60.0), (130.0, -200.0))
each_detail = pytest.mark.parametrize("crowded", [False, True], ids=["curves", "overview"])


def town(crowded=False, directed=True):
    """Edge 0 goes round by the north from a to b, and edge 1 comes back the same way."""
    positions = {"a": (0.0, 0.0), "b": (200.0, 0.0), "c": (70.0, -170.0)}
    positions |= {f"v{n}": (-20.0 - 5 * (n % 20), -5.0 * (n // 20)) for n in range(300 * crowded)}
    edges = [("a", "b", 1), ("b", "a", 2), ("b", "c", 3), ("c", "a", 4)]
    document = Document()
    document.load(graph_of(edges, positions, directed, geometry={0: NORTH, 1: NORTH[::-1], 2: SOUTH}))
    return document


def bends(document):
    return details_of(document.content.graph()).geometry


def on_screen(document):
    diagram = document.diagram()
    geometry = geometry_of(diagram, fit_camera(diagram, RECT), RECT, 1.0)
    assert geometry.detailed == (len(diagram.xy) < 100)

    def at(*places):
        return geometry.camera.to_screen(document.content.projection.to_world(np.array(places, float)))

    return geometry, at


def distance(point, line):
    return distances_to_segments(point, np.array(line[:-1]), np.array(line[1:])).min()


@each_detail
def test_an_edge_is_drawn_along_its_street_and_all_of_it_is_in_view(crowded):
    geometry, at = on_screen(town(crowded))
    shapes = flat_graph(geometry.diagram, Overlay(), LIGHT, RECT)
    lines = [shape.points for shape in shapes if isinstance(shape, Line)]
    lines += [row.reshape(2, 2) for shape in shapes if isinstance(shape, Segments) for row in shape.ends]
    for point in at(*NORTH, (100, 150), *SOUTH):
        assert RECT.holds(point) and min(distance(point, line) for line in lines) < 9
    assert min(distance(at((100, 0))[0], line) for line in lines) > 50


@each_detail
@pytest.mark.parametrize("vertices", [(0, 1, 2), (2, 1, 0)])
def test_a_path_keeps_beside_its_streets_either_way(crowded, vertices):
    geometry, at = on_screen(town(crowded, directed=False))
    strand = Strand(vertices, [0, 2] if vertices[0] == 0 else [2, 0], "kept")
    course = np.concatenate(lettering_of(geometry, Overlay([strand])).courses[0])
    street = at((0, 0), *NORTH, (200, 0), *SOUTH, (70, -170))
    assert max(distance(point, street) for point in (course[1:] + course[:-1]) / 2) < 20
    assert max(distance(point, course) for point in street) < 20


@each_detail
def test_the_pointer_finds_an_edge_on_its_street_only(crowded):
    geometry, at = on_screen(town(crowded))
    picked = [pick(geometry, Overlay(), tuple(point))[1] for point in at((195, -130), (100, 0), (100, 150))]
    assert picked[:2] == [2, -1] and picked[2] in (0, 1)
    assert distance(geometry.middle_of(0), at(*NORTH)) < 9


def test_the_two_ways_of_a_street_lie_apart_each_with_its_weight():
    geometry, at = on_screen(town())
    assert [pick(geometry, Overlay(), geometry.middle_of(edge)) for edge in (0, 1)] == [(-1, 0), (-1, 1)]
    weights = [label for label in lettering_of(geometry, Overlay()).labels if label.owner < 2]
    assert len(weights) == 2 and all(distance(label.at, at((0, 0), *NORTH, (200, 0))) < 35 for label in weights)


def test_a_street_is_seen_though_both_its_ends_are_out_of_view():
    document = town(crowded=True)
    x, y = document.content.projection.to_world(np.array([[100.0, 150.0]]))[0]
    geometry = geometry_of(document.diagram(), Camera(1, 400 - x, 300 - y), RECT, 1.0)
    assert not len(geometry.vertices_in(RECT)) and geometry.edges_in(RECT).tolist() == [0, 1]


def test_streets_stay_with_their_edges_through_edits_and_undo():
    document = town()
    before = bends(document)
    assert before == {0: NORTH, 1: NORTH[::-1], 2: SOUTH}
    edits.delete(document, [], [0])
    edits.reverse(document, [1])
    edits.make_two_way(document, [1])
    edits.rename(document, 0, "z")
    edits.add_edges(document, [(0, 0, 1)])
    assert bends(document) == {0: NORTH[::-1], 1: SOUTH[::-1], 3: SOUTH}
    assert sorted(on_screen(document)[0].curves) == [0, 1, 2, 3, 4]
    while document.undo_text:
        document.undo()
    assert bends(document) == before


def test_a_line_of_text_keeps_its_street_while_it_keeps_its_ends():
    document = town()
    document.do("Type", *changes_to(document.content, parse("a b 9\nb a 2\nb c 8\nc a 4"), {}))
    assert bends(document) == bends(town())
    document.do("Type", *changes_to(document.content, parse("a c 9\nb a 2\nb c 8\nc a 4"), {}))
    assert sorted(bends(document)) == [1, 2]


def test_a_street_gives_when_an_end_moves_and_a_layout_straightens_it():
    document = town()
    edits.move(document, [0], (0, 100))
    assert np.allclose(bends(document)[0], [(0, 80), (200, 120)]) and bends(document)[2] == SOUTH
    document.do("Layout", arrangement(document.content, np.array([[9.0, 9], [300, 40], [50, 200]])))
    assert bends(document) == {} and document.diagram().streets is None
    assert details_of(document.content.placed_as_opened().graph()).geometry == bends(town())


def test_streets_are_copied_and_saved(tmp_path):
    document, other = town(), Document()
    Fragment.decoded(Fragment.of(document, [1, 2], []).encoded()).paste(other, (10, 0), "Paste")
    assert np.allclose(bends(other)[0], np.add(SOUTH, (10, 0)))
    ks.write(document.content.graph(), tmp_path / "town.ksisp")
    other.load(ks.read(tmp_path / "town.ksisp"))
    assert bends(other) == bends(document)


@pytest.mark.usefixtures("qapp")
@pytest.mark.parametrize("edit", [lambda d: edits.delete(d, [], [2]), lambda d: edits.move(d, [2], (90, 0))])
def test_the_kept_image_loses_a_street_that_has_gone(edit):
    document, kept = town(crowded=True), Backdrop()
    camera = on_screen(document)[0].camera

    def image(backdrop):
        return backdrop.image(geometry_of(document.diagram(), camera, RECT, 1.0), Overlay(), LIGHT, QSize(800, 600), 1)

    def ink(backdrop):
        return np.frombuffer(image(backdrop).constBits(), np.uint8).astype(int)

    before = ink(kept)
    edit(document)
    assert np.abs(ink(kept) - ink(Backdrop())).max() < 40 < np.abs(ink(kept) - before).max()


def test_declared_zones_and_probabilities_outlast_edits():
    document = Document()
    details = {"declared_zones": frozenset("ab"), "probability_name": "p"}
    document.load(graph_of([("a", "b", 1), ("b", "c", 1)], {}, **details))
    edits.rename(document, 0, "z")
    edits.delete(document, [document.number_of("b")], [])
    edits.add_vertex(document, (0, 0), "b")
    assert (details_of(document.graph()).declared_zones, details_of(document.graph()).probability_name) == ({"z"}, "p")
