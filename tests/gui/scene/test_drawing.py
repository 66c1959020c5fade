import itertools
import random
from concurrent.futures import ThreadPoolExecutor
from dataclasses import fields, replace

import numpy as np
import pytest
from PySide6.QtCore import QBuffer
from PySide6.QtGui import QColor, QImage, QPainter
from PySide6.QtSvg import QSvgGenerator

from ksisp_gui.model.diagram import BaseTree, Overlay
from ksisp_gui.model.document import Document
from ksisp_gui.model.generators import Recipe, generate
from ksisp_gui.model.geometry import lengths
from ksisp_gui.model.strand import Strand
from ksisp_gui.scene import text
from ksisp_gui.scene.camera import Camera
from ksisp_gui.scene.fitting import fit_camera
from ksisp_gui.scene.label import box_of
from ksisp_gui.scene.labels import lettering_of
from ksisp_gui.scene.screen_layout import geometry_of
from ksisp_gui.scene.shapes import Font, Line, Rect, Text
from ksisp_gui.scene.theme import LIGHT
from ksisp_gui.shell.painter import paint
from tests.gui.editor_bench import graph_of, triangle
from tests.gui.scene.flat_graph import flat_graph

pytestmark = pytest.mark.usefixtures("qapp")
RECT = Rect(20, 20, 760, 460)


def diagram_of(graph):
    document = Document()
    document.load(graph)
    return document.diagram()


def tangle(seed, names="abcdefgh", size=24):
    pick = random.Random(seed).choice
    return diagram_of(graph_of([(pick(names), pick(names), pick(range(30))) for _ in range(size)], {}))


def fitted(diagram, rect=RECT):
    return geometry_of(diagram, fit_camera(diagram, rect), rect, 1.0)


def picture(shapes):
    image = QImage(800, 500, QImage.Format.Format_RGB32)
    image.fill(QColor("white"))
    with QPainter(image) as painter:
        paint(painter, shapes)
    return np.frombuffer(image.constBits(), np.uint32).reshape(500, 800).copy()


def words(shapes):
    return [shape.text for shape in shapes if isinstance(shape, Text)]


@pytest.mark.parametrize("seed", range(12))
def test_a_fitted_picture_stays_inside_its_rectangle(seed):
    diagram = tangle(seed, ["a", "b", "Los Angeles", "Washington DC" * 3] if seed % 2 else "abcdef", 3 + 2 * seed)
    overlay = Overlay(tags={0: "from", 1: "to"}, badges={0: "1234"}, ringed={1})
    rect = RECT if seed % 3 else Rect(20, 20, 400, 300)
    rows, columns = np.nonzero(
        picture(flat_graph(diagram, overlay, LIGHT.scaled(1 + seed % 4 / 6), rect)) != 0xFFFFFFFF
    )
    assert rect.x < columns.min() < columns.max() < rect.right - 1
    assert rect.y < rows.min() < rows.max() < rect.bottom - 1


@pytest.mark.parametrize("seed", range(6))
def test_in_a_tangle_every_weight_is_written_clear_of_the_rest(seed):
    plan = fitted(tangle(seed))
    labels = lettering_of(plan, Overlay()).labels
    assert sorted(label.owner for label in labels) == list(range(24))
    boxes = [box_of(label).inset(1, 1) for label in labels] + [node.box(-6) for node in plan.nodes.values()]
    for a, b in itertools.combinations(boxes, 2):
        assert a.right < b.x or b.right < a.x or a.bottom < b.y or b.bottom < a.y


def test_parallel_opposite_and_looped_edges_run_apart():
    edges = [(*ends, 1) for ends in ("ab", "ab", "ba", "aa", "aa")]
    plan = fitted(diagram_of(graph_of(edges, {"a": (0, 0), "b": (200, 0)})))
    for a, b in itertools.combinations(plan.curves.values(), 2):
        assert lengths(a.visible[10] - b.visible[10]) > 12
        assert lengths(np.subtract(a.arrow[2], b.arrow[2])) > 7


def test_long_edges_go_around_the_vertices_in_their_way():
    positions = {f"{row}{i}": (160 * i, y) for i in range(10) for row, y in (("u", 0), ("v", 400))}
    edges = [(f"v{i}", f"v{i + 1}", 0) for i in range(9)] + [("v0", "v4", 1), ("u1", "u9", 1), ("u0", "v9", 1)]
    plan = fitted(diagram_of(graph_of(edges, positions)), Rect(0, 0, 400, 400))
    for edge, curve in plan.curves.items():
        others = set(plan.nodes) - {plan.diagram.tails[edge], plan.diagram.heads[edge]}
        assert lengths(curve.visible[:, None] - plan.centres[list(others)]).min() > plan.sizes.radius


@pytest.mark.parametrize("large", [False, True])
@pytest.mark.parametrize("name", [each.name for each in fields(Overlay)])
def test_every_field_of_an_overlay_shows(name, large):
    diagram = diagram_of(generate("layered", Recipe((26, 14))) if large else triangle())
    strand = Strand([diagram.tails[0], diagram.heads[0]], [0], "kept")
    values = {"strands": [strand], "loads": {0: 0.5}, "base_tree": BaseTree({0}, set(), {})}
    value = values.get(name, {0: "x"} if name in ("tags", "badges", "variables", "edge_notes") else {0})
    plain, marked = (picture(flat_graph(diagram, each, LIGHT, RECT)) for each in (Overlay(), Overlay(**{name: value})))
    assert fitted(diagram).detailed != large and (plain != marked).any()


def test_a_new_edge_grows_away_from_the_rest_of_its_path():
    diagram = diagram_of(triangle())
    plan, strand = fitted(diagram), Strand([0, 1, 2], [0, 1], "formed", new_edge=0, growth=0.5)
    shapes = flat_graph(diagram, Overlay([strand]), LIGHT, RECT)
    old, new, _ = (shape for shape in shapes if isinstance(shape, Line) and shape.pen.colour == LIGHT.good)
    assert new.pen.width > old.pen.width and "new edge" in words(shapes)
    assert [new.points[0][0], new.points[-1][0]] == pytest.approx([plan.centres[1, 0], plan.centres[:2, 0].mean()])


def test_strands_on_one_edge_run_side_by_side():
    strands = [Strand([0, 1], [0], "ranked", rank=rank) for rank in range(8)]
    pixels = picture(flat_graph(diagram_of(triangle()), Overlay(strands), LIGHT, RECT))
    assert all((pixels == QColor(colour).rgb()).sum() > 150 for colour in LIGHT.ranks)


def test_a_city_names_only_its_tagged_vertices():
    diagram = diagram_of(generate("grid", Recipe((30, 45))))
    assert words(flat_graph(diagram, Overlay(tags={699: "from"}), LIGHT, RECT)) == ["700 (from)"]


def test_threads_paint_the_same_picture():
    def render(_):
        return picture(flat_graph(replace(tangle(1)), Overlay(), LIGHT, RECT))

    with ThreadPoolExecutor(3) as pool:
        alone = pool.submit(render, 0).result()
        assert all((each == alone).all() for each in pool.map(render, range(3)))


def test_text_with_a_halo_is_real_text_in_an_svg():
    svg, output = QSvgGenerator(), QBuffer()
    svg.setOutputDevice(output)
    with QPainter(svg) as painter:
        paint(painter, [Text((9, 9), "a<b", Font(12), "#000000", halo="#ffffff")])
    assert bytes(output.data()).count(b">a&lt;b</text>") == 1


def test_text_is_cut_and_wrapped_to_its_width():
    font, sentence = Font(13), "the second path from c to b, abcdefghijklmnopqrstuvwxyz"
    lines, cut = text.wrap(sentence, font, 100), text.elide(sentence, font, 100)
    assert "".join(lines).replace(" ", "") == sentence.replace(" ", "") and cut.endswith("…")
    assert 85 < text.width(cut, font) <= 100 >= max(text.width(line, font) for line in lines)


def test_a_crowded_picture_writes_only_the_weights_that_are_asked_for():
    diagram = diagram_of(generate("grid", Recipe((9, 9), lightest=777, heaviest=777)))
    strand = Strand([diagram.tails[0], diagram.heads[0]], [0], "kept")
    overlays = Overlay(), Overlay([strand]), Overlay([strand], lit_edges={50})
    assert [words(flat_graph(diagram, each, LIGHT, RECT)).count("777") for each in overlays] == [0, 1, 2]


@pytest.mark.parametrize("zoom", [1e-4, 0.05, 0.3, 1, 40])
@pytest.mark.parametrize("rect", [RECT, Rect(0, 0, 3, 0)])
def test_any_camera_and_any_degenerate_graph_can_be_drawn(zoom, rect):
    stacked = replace(tangle(3), xy=np.zeros((8, 2)), room=None)
    lone = diagram_of(graph_of([("a", "a", 1)], {"a": (0, 0)}))
    for diagram in (stacked, lone, diagram_of(generate("grid", Recipe((12, 12))))):
        overlay = Overlay(
            [Strand([0], [], "kept"), Strand([diagram.tails[0], diagram.heads[0]], [0], "formed", new_edge=0)]
        )
        for camera in (None, Camera(zoom, 90, 90), Camera(zoom, -3000, 100), Camera(zoom, 1e6, 0)):
            shapes = flat_graph(diagram, overlay, LIGHT, rect, camera)
            assert all(np.isfinite(shape.points).all() for shape in shapes if isinstance(shape, Line))
            picture(shapes)
