import random
import string
import subprocess
import sys
import xml.etree.ElementTree as ET
from itertools import product

import numpy as np
import pytest
from fontTools.pens.boundsPen import BoundsPen
from PySide6.QtGui import QFontMetricsF

from ksisp_gui.features.export.pictures import image_of, pixels_of
from ksisp_gui.scene.shapes import Box, Font, Rect, Text
from ksisp_gui.scene.text import width
from ksisp_gui.scene.typeface import trace_letters
from ksisp_gui.shell.fonts import qfont, trace_any_script
from tests.gui.features.export.helpers import compiled

pytestmark = pytest.mark.usefixtures("qapp")
ALPHABETS = {
    "ascii": string.printable[:95],
    "kerned": "AVTWYfffil o.-éüÅçŁ→′₀…≤∞",
    "cyrillic": "АУГТабвгде.-, ",
    "greek": "ΑΥΤαβγ.-",
}
WITHOUT_QT = """
import sys
sys.modules["PySide6"] = sys.modules["shiboken6"] = None

import ksisp_core as ks
from ksisp_core.solving import Question, plan, run_traced
from ksisp_gui.model import Document
from ksisp_gui.model.run import Run, Session
from ksisp_gui.scene import LIGHT, Scene, PictureStyle, SvgWriter, draw_figure
from ksisp_gui.scene.tikz import write_tikz

document = Document()
document.load(ks.Graph.from_edges([("a", "Юг", 1), ("Юг", "c", 2), ("a", "c", 4), ("c", "a", 1)]))
session = Session(document)
session.ask(Question.from_view({"problem": "all-pairs", "k": 2}))
session.adopt(Run.of(run_traced(plan(document.graph(), session.question, traced=True)), 9))
scene, style = Scene(session.step_view), PictureStyle(LIGHT, (1440, 900))
with open("f.svg", "w", encoding="utf-8") as out:
    out.write(SvgWriter(style.size).document(draw_figure(scene, style), style.size, "A run"))
with open("f.tex", "w", encoding="utf-8") as out:
    write_tikz(scene, style, out)
"""


def painted_width(text, font):
    return QFontMetricsF(qfont(font)).horizontalAdvance(text)


@pytest.mark.parametrize("alphabet", ALPHABETS)
def test_widths_agree_with_qt(alphabet):
    chance = random.Random(alphabet)
    for bold, mono, _ in product((False, True), (False, True), range(150)):
        text = "".join(chance.choices(ALPHABETS[alphabet], k=chance.randint(0, 24)))
        font = Font(chance.uniform(8, 30), bold, mono)
        assert width(text, font) == pytest.approx(painted_width(text, font), abs=0.25), (text, font)


@pytest.mark.parametrize("text", ["القاهرة", "بيروت", "תל אביב", "الإسكندرية", "e\u0301x\u0301", "a\xadb"])
def test_right_to_left_scripts_and_marks_are_as_wide_as_in_qt(text):
    assert width(text, Font(16)) == pytest.approx(painted_width(text, Font(16)), abs=1)


@pytest.mark.parametrize(("text", "ems"), [("東京駅", 3), ("서울", 2), ("🚀", 1.25), ("\u200d\u0e38", 0)])
def test_letters_that_the_font_lacks_get_their_usual_width(text, ems):
    assert width(text, Font(16)) == width(text, Font(16, mono=True)) == 16 * ems


@pytest.mark.parametrize("text", ["東京駅", "दिल्ली", "சென்னை", "❤️🚀", "กรุงเทพ"])
def test_no_script_is_painted_beyond_the_room_that_it_was_given(text):
    shapes = [Box(Rect(0, 0, 400, 60), "#ffffff"), Text((200, 30), text, Font(20), "#000000", "centre")]
    inked = np.flatnonzero((pixels_of(image_of(shapes, (400, 60), (400, 60))) < 200).any(axis=(0, 2)))
    assert np.abs(inked - 200).max() <= width(text, Font(20)) / 2 + 2


def test_outlines_are_where_qt_puts_them():
    own, qts = BoundsPen(None), BoundsPen(None)
    trace_letters("Юг Őfi", Font(40), (10, 50), own)
    trace_any_script("Юг Őfi", Font(40), (10, 50), qts)
    assert own.bounds == pytest.approx(qts.bounds, abs=0.2)


def test_a_run_is_drawn_as_svg_and_tikz_without_qt(tmp_path):
    done = subprocess.run(
        [sys.executable, "-X", "utf8", "-c", WITHOUT_QT], cwd=tmp_path, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    assert {"Юг", "Variables"} <= {element.text for element in ET.parse(tmp_path / "f.svg").iter()}
    source = (tmp_path / "f.tex").read_text("utf-8")
    assert "{Variables}" in source and ".. controls" in source and "Юг" not in source
    assert compiled(tmp_path / "f.tex").stat().st_size
