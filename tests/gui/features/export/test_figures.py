import os
import subprocess
import sys
import xml.etree.ElementTree as ET

import numpy as np
import pypdfium2
import pytest
from PIL import Image
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

import ksisp_core as ks
from ksisp_gui.app import main
from ksisp_gui.scene import tikz
from tests.gui.features.export.helpers import (
    EXAMPLES,
    NAMES,
    browse,
    compiled,
    first_page,
    page_texts,
    picture,
    svg_texts,
    town,
    unlike,
)

REPLACING = "--step=-4"
REDUCTION = EXAMPLES / "triangle.ksisp", "--step=-3"
ALIKE = 0.001


@pytest.mark.parametrize("flags", [[REPLACING], [*REDUCTION, "--theme", "dark"]], ids=["step", "reduction"])
def test_the_svg_and_the_pdf_match_the_png(export, flags, tmp_path):
    png = picture(export("f.png", *flags))
    image = QImage(*png.size, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        QSvgRenderer(str(export("f.svg", *flags))).render(painter)
    image.save(str(tmp_path / "svg.png"))
    assert unlike(png, picture(tmp_path / "svg.png")) < ALIKE
    assert unlike(png, first_page(export("f.pdf", *flags), png.width)) < ALIKE
    assert unlike(png, picture(export("other.png", *flags, "--step=-5"))) > 5 * ALIKE


def test_a_browser_draws_the_svg_like_the_png(export, tmp_path):
    png = picture(export("f.png", REPLACING))
    browse(export("f.svg", REPLACING), "--window-size=1500,1200", f"--screenshot={tmp_path / 'seen.png'}")
    assert unlike(png, picture(tmp_path / "seen.png").crop((0, 0, *png.size))) < ALIKE


def test_the_pdf_is_vectors_and_real_text(export):
    pdf = export("f.pdf", REPLACING)
    assert "Replace: c e a f b (6)" in " ".join(page_texts(pdf)[0].split())
    with pypdfium2.PdfDocument(pdf) as document:
        assert not list(document[0].get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE]))


def test_a_figure_has_its_legend_caption_and_panels_and_a_graph_only_its_legend(export):
    figure, graph = (svg_texts(export("f.svg", REPLACING, "--what", what)) for what in ("figure", "graph"))
    assert "extracted  c e a f b = 6" in set(figure) & set(graph)
    assert {"Compute-APSiSP", "Heap H", "5 / 6"} <= set(figure) - set(graph)
    assert not any("click" in text for text in figure)


def test_a_reduction_has_both_canvases(export):
    texts = svg_texts(export("f.svg", *REDUCTION, "--what", "graph"))
    assert {"G", "G′", "1", "p₀"} <= set(texts) and any("1→2→3→1" in text for text in texts)


@pytest.mark.parametrize("size", ["1440x900", "200x200", "300x900", "2000x300"])
@pytest.mark.parametrize("what", ["figure", "graph"])
@pytest.mark.sampled
def test_nothing_touches_the_edge(export, odd, tmp_path, what, size):
    for flags in (odd, REDUCTION, (*town(tmp_path / "town.ksisp", 12), "--to", "2_2")):
        pixels = np.asarray(picture(export("f.png", *flags, "--what", what, "--size", size)))
        assert f"{pixels.shape[1]}x{pixels.shape[0]}" == size
        rim = np.concatenate([pixels[0], pixels[-1], pixels[:, 0], pixels[:, -1]])
        assert (rim == rim[0]).all() and (pixels != rim[0]).any()


def test_the_print_theme_has_no_colour(export):
    pixels = np.asarray(picture(export("f.png", REPLACING, "--theme", "print")).convert("RGB"))
    assert not np.ptp(pixels, axis=2).any()


def test_an_answer_lists_whole_paths_and_names_stay_text(export, odd):
    svg = export("f.svg", *odd)
    assert " → ".join(NAMES) in " ".join(svg_texts(svg))
    assert not [element for element in ET.parse(svg).iter() if element.tag.endswith(("script", "}b"))]


@pytest.mark.parametrize("when", ["--method=yen", "--step=-1"])
def test_short_paths_in_a_large_network_are_moved_in_on(export, tmp_path, when):
    pixels = np.asarray(
        picture(export("f.png", *town(tmp_path / "t.ksisp"), "--to", "2_2", "-k", 1, when, "--what", "graph"))
    )
    first_path = (pixels[:-60, :, :3] == (0x00, 0x72, 0xB2)).all(axis=2)
    assert np.ptp(np.flatnonzero(first_path.any(axis=1))) > len(pixels) / 3


def test_tikz_compiles_with_any_names_and_looks_like_the_png(export, odd):
    pdf = compiled(export("f.tex", *odd, "--what", "graph"))
    assert all(name in page_texts(pdf)[0] for name in ("a_1", "50%", "R&D", "</script><b>"))
    png = picture(export("f.png", *odd, "--what", "graph"))
    assert unlike(png, first_page(pdf, png.width)) < unlike(png, Image.new("RGB", png.size, "white")) / 2


def test_tikz_of_a_crowded_network_compiles(export, tmp_path):
    assert "0_0 (from)" in page_texts(compiled(export("f.tex", *town(tmp_path / "t.ksisp", 16), "--to", "15_15")))[0]


def test_tikz_refuses_what_tex_cannot_hold(qapp, tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(tikz.writer, "_MOST_PIECES", 20)
    assert main(["--export", str(tmp_path / "f.tex")]) == 2
    assert "Export a PDF" in capsys.readouterr().err and not list(tmp_path.iterdir())


def test_it_needs_no_screen(tmp_path):
    ks.write(ks.Graph.from_edges([("a", "b", 1), ("b", "c", 2), ("c", "a", 3)]), tmp_path / "g.csv")
    bare = {k: v for k, v in os.environ.items() if k not in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")}
    command = [sys.executable, "-m", "ksisp_gui.app", "g.csv", "--problem", "min-cycle", "--export", "f.png"]
    done = subprocess.run(command, cwd=tmp_path, env=bare, capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (0, "")
    assert picture(tmp_path / "f.png").size == (1440, 900)


@pytest.mark.parametrize(
    ("name", "flags", "said"),
    [
        ("f.bmp", [], "End it with one of .png"),
        ("f.png", ["--step", "9999"], "There is no step 9999"),
        ("f.gif", ["--steps", "0:9999"], "There is no step 9999"),
        ("f.gif", ["--steps", "9:3"], "run backwards"),
        ("f.gif", ["--steps", "3-9"], "like 10:25"),
        ("f.gif", ["--size", "5000x300"], "4,096 pixels a side"),
        ("f.svg", ["--steps", "all"], "cannot hold the run"),
        ("f.png", ["--what", "results"], "cannot hold the results"),
        ("f.geojson", [], "longitudes and latitudes"),
        ("f.png", ["--problem", "paths", "--from", "z"], "no vertex 'z'"),
        ("nowhere/f.pdf", [], "folder does not exist"),
    ],
)
def test_bad_requests_say_why_and_write_nothing(qapp, tmp_path, capsys, name, flags, said):
    assert main([*flags, "--export", str(tmp_path / name)]) == 2
    assert said in capsys.readouterr().err and not list(tmp_path.iterdir())


def test_the_graph_is_not_overwritten_by_its_results(qapp, odd, capsys):
    before = odd[0].read_bytes()
    assert main([str(odd[0]), "--export", str(odd[0])]) == 2
    assert "the graph itself" in capsys.readouterr().err and odd[0].read_bytes() == before
