import numpy as np
import pytest

from ksisp_gui.model import Document, Overlay, Recipe, generate, restyling
from ksisp_gui.scene import THEMES, Box, Line, Rect, Segments, Text, extent, fit_camera, geometry_of, rgb
from tests.gui.editor_bench import graph_of, triangle
from tests.gui.scene.flat_graph import flat_graph

RECT, LIGHT = Rect(0, 0, 700, 450), THEMES["light"]


def document_of(graph):
    document = Document()
    document.load(graph)
    return document


def luminance(colour):
    return (((np.array(list(rgb(colour))) / 255 + 0.055) / 1.055) ** 2.4) @ [0.2126, 0.7152, 0.0722] + 0.05


@pytest.mark.parametrize("theme", THEMES.values(), ids=THEMES)
def test_every_colour_stands_out_from_the_canvas(theme):
    ratios = [luminance(colour) / luminance(theme.surface) for colour in theme.palette.values()]
    assert min(max(ratio, 1 / ratio) for ratio in ratios) >= 3


@pytest.mark.parametrize("graph", [triangle(), generate("grid", Recipe([30, 30]))], ids=["small", "dots"])
def test_a_fitted_picture_has_the_colours_and_all_of_the_notes_and_regions(graph):
    document = document_of(graph)
    restyling.set_style(document, "Style", [], [0], colour="red", dash="dashed")
    restyling.add_to_region(document, range(document.vertex_count), "All of $G$")
    restyling.add_note(document, "Far to the left", document.diagram().xy.min(axis=0) - (300, 0))
    shapes = flat_graph(document.diagram(), Overlay(), LIGHT, RECT)
    assert any(
        each.pen.dash for each in shapes if isinstance(each, Line | Segments) and each.pen[0] == LIGHT.palette["red"]
    )
    assert {"Far to the left", "All of G"} <= {str(each.text) for each in shapes if isinstance(each, Text)}
    boxes, roomy = [extent(each) for each in shapes if isinstance(each, Text | Box)], RECT.inset(-1, -1)
    assert all(roomy.holds(box[:2]) and roomy.holds((box.right, box.bottom)) for box in boxes)


def test_a_region_keeps_out_a_vertex_that_its_box_would_take_in():
    document = document_of(graph_of([], {"a": (0, 0), "b": (200, 200), "c": (200, 0)}))
    restyling.add_to_region(document, [0, 1], "R")
    geometry = geometry_of(document.diagram(), fit_camera(document.diagram(), RECT), RECT, 1)
    outline = geometry.frames[0].outline()
    turns = [np.unwrap(np.arctan2(*(outline - centre).T)) for centre in geometry.centres]
    assert [abs(turn[-1] - turn[0]) > 6 for turn in turns] == [True, True, False]


@pytest.mark.parametrize("others", ["", " Road Interchange"])
def test_a_figure_has_every_letter_of_every_name(others):
    names = [
        "The long way round by the old harbour wall " * 3 + "and back",
        "x" * 120,
        *(c + others for c in "abcdefghij"),
    ]
    graph = graph_of([], {name: (place % 4 * 200, place // 4 * 200) for place, name in enumerate(names)})
    shapes = flat_graph(document_of(graph).diagram(), Overlay(), LIGHT, RECT)
    written = "".join(each.text for each in shapes if isinstance(each, Text)).replace(" ", "")
    assert all(name.replace(" ", "") in written for name in names)
