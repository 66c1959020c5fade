import re

import numpy as np
import pytest
from PIL import Image, ImageFilter

from ksisp_gui.features.export.pictures import image_of, pixels_of
from ksisp_gui.model import Diagram, Note, Overlay, Region, Strand, Style, Styling, typeset
from ksisp_gui.model.run import Listing
from ksisp_gui.scene import LIGHT, Box, Rect
from ksisp_gui.scene.panels.pseudocode import PseudocodePanel
from ksisp_gui.scene.tikz.places import node_name
from ksisp_gui.scene.tikz.writer import TikzWriter
from ksisp_gui.scene.whole_graph import draw_graph
from tests.gui.features.export.helpers import compiled, first_page, page_texts

PAGE = Rect(0, 0, 600, 400)
ENDS = [(0, 1), (1, 2), (2, 1), (2, 3), (0, 4), (4, 3), (3, 3), (0, 3)]
STYLING = Styling(
    vertices={4: Style(colour="red")},
    edges={0: Style(weight_hidden=True), 4: Style(dash="dashed", width="thick"), 7: Style(bend=-80)},
    notes=[Note(r"$\frac{W}{2}$ \input{x}", 420, -130)],
    regions=[Region("copy $G_i$", [1, 2])],
)
DIAGRAM = Diagram(
    ["a", typeset("$v_1$"), "a_b", "Юг", "50%"],
    np.array([(0, 0), (130, -100), (300, -100), (430, 0), (210, 50)], float),
    *np.array(ENDS).T,
    [str(11 + edge) for edge in range(len(ENDS))],
    True,
    styling=STYLING,
)
OVERLAY = Overlay(
    [Strand([0, 1, 2, 3], [0, 1, 3], "ranked"), Strand([0, 4, 3], [4, 5], "formed", new_edge=1)],
    tags={0: "from"},
    badges={4: "9"},
    cut_edges={2},
    ringed={2},
)
SHAPES = [Box(PAGE, "#ffffff"), *draw_graph(DIAGRAM, OVERLAY, LIGHT, PAGE)]


@pytest.fixture(scope="module")
def source():
    return TikzWriter(LIGHT, 0.25).document(SHAPES, PAGE)


def test_only_vertices_and_notes_have_coordinates(source):
    commands = re.sub(r"\\tikz\[.*?;\}", "", source.split("% Vertices")[1], flags=re.DOTALL).split(";")
    placed = [re.search(r"\[(.*?)\]", each)[1] for each in commands if re.search(r"[^+{]\(-?[\d.]+,", each)]
    assert [style.split()[-1] for style in placed] == ["vertex"] * 5 + ["note"]
    x, y = np.array(re.findall(r"vertex\] \S+ at \((.*?),(.*?)\)", source), float).T
    assert x[0] < x[1] < x[3] < 15 and y[4] < y[0] < y[1] < 10


@pytest.mark.parametrize(
    "pattern",
    [
        r"\\node\[vertex\] \(v1\) at \S+ \{\$v_1\$\};",
        r"\\node\[red .*vertex\] \(50\) at \S+ \{50\\%\};",
        r"\\draw\[edge\] \(a\) -- \(v1\);",
        r"\\draw\[edge\] \(v1\) to\[bend left=\d+\] node\[weight.*\] \{12\} \(a-b\);",
        r"\\draw\[thick dashed edge\] \(a\) -- node.* \{15\} \(50\);",
        r"\(a\) to\[bend right=\d+.*\{18\} \(v4\);",
        r"\(v4\) to\[out=.*\{17\} \(v4\);",
        r"\\draw\[cut edge\] \(a-b\) .*node\[cross",
        r"\\draw\[path 1\] \(a\) to\[\w+ lane\] \(v1\)",
        r"fit=\{\(v1\) \(a-b\)\}",
        r"\{copy \$G_i\$\}",
        r"\\node\[badge\] at \(\$\(50\)",
        r"\{\$\\frac\{W\}\{2\}\$ \{\\textbackslash\}input",
    ],
)
def test_each_part_is_written_as_a_person_would(source, pattern):
    assert re.search(pattern, source)


def test_all_that_is_declared_is_used_and_fits_in_a_frame_of_beamer(source):
    declared = re.findall(r"definecolor\{(\w+)\}", source) + re.findall(r"  (.*)/\.style", source)
    assert len(declared) > 15 and all(source.count(name) > 1 for name in declared)
    assert "#" not in source and source.isascii() and "fontsize" not in source.split("% Vertices")[1]


def test_a_line_of_pseudocode_is_one_node():
    listing = Listing("Title", ["for each edge (u,v) out of u:", "  push v"], 1)
    panel = PseudocodePanel(LIGHT, listing, frozenset("uv"))
    texts = re.findall(r"at \S+ \{(.*)\};", TikzWriter(LIGHT, 0.25).picture(panel.draw(PAGE), PAGE))
    assert texts == ["1", r"for each edge (\textit{u},\textit{v}) out of \textit{u}:", "2", r"push \textit{v}"]


def test_any_names_give_distinct_and_harmless_names_of_nodes():
    taken = set()
    names = [node_name(text, "v7", taken) for text in ("a b", "a.b", "a_b", "Zürich", "α′", "Юг", "", "x₁", r")\a;")]
    assert names == ["a-b", "a-b-2", "a-b-3", "Zurich", "alpha-prime", "v7", "v7-2", "x1", "a"]


def test_it_compiles_to_the_picture_on_the_screen(qapp, source, tmp_path):
    (tmp_path / "f.tex").write_text(source)
    pdf = compiled(tmp_path / "f.tex")
    assert "50%" in page_texts(pdf)[0]
    screen = Image.fromarray(pixels_of(image_of(SHAPES, PAGE[2:], PAGE[2:]))).convert("L")
    paper = first_page(pdf, screen.width).convert("L").resize(screen.size)
    for one, other in ((screen, paper), (paper, screen)):
        ink, nothing_near = np.asarray(one) < 150, np.asarray(other.filter(ImageFilter.MinFilter(9))) > 220
        assert (ink & nothing_near).sum() < 0.02 * ink.sum()
