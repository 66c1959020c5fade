import xml.etree.ElementTree as ET

import numpy as np
import pytest

from ksisp_core.io.reports import MATH_SIGNS
from ksisp_gui.features.export.pictures import image_of, pixels_of
from ksisp_gui.model import MathText, latex_of, typeset
from ksisp_gui.scene import Box, Font, Rect, SvgWriter, Text, extent, in_plain_shapes
from ksisp_gui.scene.text import elide, width, wrap
from tests.gui.features.export.helpers import compiled

FONT = Font(30)
BUILT = [r"$\frac{W}{2}$", "$x^2_{in}$", r"$\hat G''$", r"$\sqrt{\frac ab}$", r"copy $\overline{G_i}$"]


def shape_of(typed):
    return Text((150, 60), typeset(typed), FONT, "#000000", "centre")


def test_scripts_are_smaller_and_off_the_line_and_a_fraction_has_its_bar():
    letters = {each.text: each for each in in_plain_shapes(shape_of("$x^2_i$"))[0]}
    assert letters["2"].baseline < letters["x"].baseline < letters["i"].baseline
    assert letters["2"].font.size < FONT.size and letters["x"].font.italic and not letters["2"].font.italic
    (top, bottom), (bar,) = in_plain_shapes(shape_of(r"$\frac W2$"))
    assert top.baseline < bar.points[0][1] < bottom.baseline - 0.7 * bottom.font.size


@pytest.mark.parametrize("typed", BUILT)
def test_a_formula_is_painted_in_its_extent(qapp, typed):
    pixels = pixels_of(image_of([Box(Rect(0, 0, 300, 120), "#ffffff"), shape_of(typed)], (300, 120), (300, 120)))
    ink, box = Rect.around(np.argwhere((pixels < 128).any(axis=2))[:, ::-1]), extent(shape_of(typed))
    assert ink.within(box.inset(-3, -2)) == ink and ink.width > 0.7 * box.width


def test_svg_has_the_letters_of_a_formula_as_text():
    root = ET.fromstring(SvgWriter((300, 120)).document([shape_of(r"a < $\frac{W}{2}$")], (300, 120), ""))
    assert [each.text for each in root.findall("{*}text")] == ["a < ", "W", "2"] and root.findall("{*}polyline")


def test_wrapping_and_shortening_cut_no_formula():
    text = typeset("from $a + b$ to\n$c_1$ and on")
    assert wrap(text, FONT, width("from", FONT) + 1)[:3] == ["from", typeset("$a + b$"), "to"]
    assert wrap(text, FONT, 1000) == [typeset("from $a + b$ to"), typeset("$c_1$ and on")]
    assert elide(text, FONT, width(typeset("from $a + b$…"), FONT) + 1) == typeset("from $a + b$…")
    assert elide(text, FONT, width(typeset("from $a + b$…"), FONT) - 1) == "from…"
    assert elide(typeset("$a + b$"), FONT, 10) == typeset("$a + b$")


def test_every_sign_and_construction_compiles(tmp_path):
    signs = [f"$a{command} b$" for signs in MATH_SIGNS.values() for command in signs.values()]
    traps = [r"${\hat x_1}_2$", "$x^2'_1'$", r"$x_\frac12$", r"$\mathbf{\alpha x}\mathcal P$", r"$\text{50% #1}\&$"]
    texts = [typeset(typed) for typed in (*signs, *traps, *BUILT)]
    assert all(isinstance(text, MathText) for text in texts)
    start = "\\documentclass{article}\\usepackage{amsmath,amssymb}\\begin{document}\n"
    (tmp_path / "f.tex").write_text(start + "\n\n".join(map(latex_of, texts)) + "\n\\end{document}")
    assert compiled(tmp_path / "f.tex").stat().st_size
