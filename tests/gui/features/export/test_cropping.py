import json
import re

import numpy as np
import pypdfium2
import pytest

from ksisp_gui.features.export.saving import save
from tests.gui.features.export.helpers import EXAMPLES, picture, svg_texts
from tests.gui.features.export.test_window import dialog_of, previewed, tick

REDUCTION = EXAMPLES / "triangle.ksisp", "--problem", "min-cycle", "--method", "via-second-path"


def margins(image):
    """The empty pixels at the top, the bottom, the left and the right."""
    ink = np.asarray(image.convert("L")) < 250
    return [int(np.argmax(line[::way])) for line in (ink.any(axis=1), ink.any(axis=0)) for way in (1, -1)]


@pytest.mark.parametrize("flags", [("--problem", "paths"), (*REDUCTION, "--step=-3")])
def test_a_graph_is_cropped_unless_a_size_is_given(export, flags):
    assert all(1 <= margin <= 16 for margin in margins(picture(export("g.png", *flags, "--what", "graph"))))
    assert picture(export("g.png", *flags, "--what", "graph", "--size", "500x500")).size == (500, 500)


@pytest.mark.parametrize(("width", "centimetres"), [("6cm", 6), ("240pt", 8.44)])
def test_a_width_on_paper_is_kept_in_pdf_and_tikz(export, width, centimetres):
    with pypdfium2.PdfDocument(export("f.pdf", "--width", width)) as pdf:
        assert 0.85 * centimetres < pdf[0].get_width() * 2.54 / 72 < centimetres + 0.02
    box = re.search(r"useasboundingbox .*?\(([0-9.]+),[-0-9.]+\);", export("f.tex", "--width", width).read_text())
    assert 0.85 * centimetres < float(box[1]) <= centimetres


def test_saved_styling_is_in_an_export_with_no_window(export, tmp_path):
    document = json.loads((EXAMPLES / "triangle.ksisp").read_text("utf-8"))
    document["view"] = {"problem": "min-cycle", "styling": {"notes": [{"text": "Start here", "x": 0, "y": 0}]}}
    (tmp_path / "styled.ksisp").write_text(json.dumps(document))
    alone, solved = (
        svg_texts(export("f.svg", tmp_path / "styled.ksisp", "--what", "graph", *flags))
        for flags in ((), ("--problem", "all-cycles"))
    )
    assert "Start here" in alone and "Start here" in solved
    assert [any(word.startswith("1st") for word in words) for words in (alone, solved)] == [False, True]


def test_the_built_graph_alone_has_every_weight(export):
    words = svg_texts(export("built.svg", *REDUCTION, "--what", "built"))
    assert {"W", "2W", "3W", "p₀", "p₃"} <= set(words) and "G" not in words


def test_a_figure_for_a_column_is_no_wider_than_it(app, tmp_path):
    dialog = dialog_of(app, what="figure", format=".pdf")
    dialog.form.preset.setCurrentIndex(column := dialog.form.preset.findText("One of two columns, 8.5 cm"))
    dialog.form.preset.activated.emit(column)
    save(previewed(app, dialog).form.task(), tmp_path / "f.pdf", lambda *_: None)
    with pypdfium2.PdfDocument(tmp_path / "f.pdf") as pdf:
        width, height = (side * 2.54 / 72 for side in pdf[0].get_size())
    assert 7 < width <= 8.51 and height < 8 and f"{width:.1f} × " in dialog.summary.text()
    tick(app, dialog.form.boxes["cropped"])
    assert dialog.form.task().size == (321, 321)
