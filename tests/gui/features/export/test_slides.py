import json
import re
from collections import Counter

import pypdf
import pytest
from pptx import Presentation

import ksisp_core as ks
from ksisp_core.io.writers.document import save
from ksisp_gui.features.export import saving
from ksisp_gui.scene import Clip, Text, figure_canvas
from ksisp_gui.snapshot import deck_of
from tests.gui.features.export.helpers import compiled, page_texts, town

NOTE = "Ask the room: 50% & \\input{x} <b>\n\n" + "And then some more. " * 200 + "The end."


@pytest.fixture
def ten(tmp_path):
    edges = [(a, (a + step) % 10, 1 + (a * step) % 7) for a in range(10) for step in (1, 3)]
    graph = ks.Graph.from_edges([(f"v{a}", f"v{b}", weight) for a, b, weight in edges])
    save(graph, tmp_path / "ten.ksisp")
    document = json.loads((tmp_path / "ten.ksisp").read_text())
    document["view"] = {"problem": "all-pairs", "k": 2, "bookmarks": [{"step": 0, "note": NOTE}]}
    (tmp_path / "ten.ksisp").write_text(json.dumps(document))
    return tmp_path / "ten.ksisp"


@pytest.fixture
def slides(export, monkeypatch):
    """Gives the slides that an export lays out, after the title slide."""

    def lay_out(*flags):
        made = []
        monkeypatch.setattr(saving, "deck_of", lambda *given: iter(made.extend(deck_of(*given)) or made[:1]))
        export("talk.pdf", *flags, "--what", "slides")
        return made[1:]

    return lay_out


def texts(shapes):
    for shape in shapes:
        yield from texts(shape.shapes) if isinstance(shape, Clip) else [shape] if isinstance(shape, Text) else []


def test_each_step_has_its_view_in_large_type_and_the_graph_stays_put(slides, ten):
    deck = slides(ten, "--problem", "paths", "--from", "v0", "--to", "v4", "--method", "yen", "--steps", "all")
    views, places = {}, set()
    for slide in deck:
        drawn = list(texts(slide.picture))
        assert min(each.font.pixels for each in [*drawn, slide.corner, slide.title, *slide.words]) >= 400 / 40
        assert slide.words[-1].rect.bottom <= 400
        view = next(each.text for each in drawn if each.at[0] > 420)
        views["push" if "gives the candidate" in slide.words[0].text else slide.words[0].text.split()[0]] = view
        places.add(next(each.at for each in drawn if each.text == "v0"))
    assert len(places) == 1
    assert (views["Goal:"], views["push"], views["Done:"]) == ("Pseudocode", "Candidates H", "Results")
    assert deck[-1].title.text == "The answer" and any(each.title.text.startswith("Dijkstra from") for each in deck)


def test_the_last_slide_has_the_whole_table_of_ten_vertices(slides, ten):
    (slide,) = slides(ten, "--steps=-1:-1")
    wanted = Counter(str(p.weight) for paths in ks.all_pairs(ks.read(ten), 2).values() for p in paths if p.edges)
    assert wanted.total() == 180 and not wanted - Counter(each.text for each in texts(slide.picture))


def test_a_long_answer_goes_on_in_more_slides(slides, ten):
    deck = slides(ten, "--problem", "all-paths", "-k", 25, "--steps=-1:-1")
    assert [slide.title.text for slide in deck] == ["The answer", *["The answer, continued"] * 2]
    ranks = {each.text for slide in deck for each in texts(slide.picture) if re.fullmatch(r"\d+[a-z]{2}", each.text)}
    assert len(ranks) == 25


def test_a_note_is_whole_and_only_for_the_speaker(export, ten):
    pdf = export("talk.pdf", ten, "--what", "slides", "--steps", "bookmarks")
    title, first = page_texts(pdf)
    assert "k-APSiSP" in title and "k = 2" in title and "Ask the room" not in first
    (comment,) = (each.get_object() for each in pypdf.PdfReader(pdf).pages[1]["/Annots"])
    assert (comment["/Contents"], comment["/F"]) == (NOTE, 2)

    _, slide = Presentation(export("talk.pptx", ten, "--steps", "bookmarks")).slides
    assert slide.notes_slide.notes_text_frame.text == NOTE
    assert slide.shapes.title.text in first and slide.placeholders[1].text.split("\n")[0] in " ".join(first.split())


def test_names_stay_text_in_powerpoint(export, odd):
    deck = Presentation(export("talk.pptx", *odd, "--steps=-1:-1", "--size", "1024x768"))
    assert deck.slide_width / deck.slide_height == pytest.approx(4 / 3)
    assert "a_1→50%→…→Győr→Юг😀" in deck.slides[1].placeholders[1].text


def test_beamer_has_real_titles_and_notes(export, ten):
    source = export("talk.tex", ten, "--what", "slides", "--steps", "bookmarks")
    assert "\\note{Ask the room: 50\\% \\& {\\textbackslash}input" in source.read_text()
    title, first = page_texts(compiled(source))
    assert "k-APSiSP" in title and "Shortest paths" in first and "Ask the room" not in first
    assert "Overfull \\vbox" not in source.with_suffix(".log").read_text(errors="replace")


@pytest.fixture
def cameras(export, monkeypatch):
    """Gives the different cameras that the pictures of a run were drawn with."""

    def film(*flags):
        seen, draw = set(), figure_canvas.draw_graph
        with monkeypatch.context() as patch:
            patch.setattr(figure_canvas, "draw_graph", lambda *given: seen.add(given[-1]) or draw(*given))
            export("run.pdf", *flags, "--what", "run")
        return seen

    return film


def test_in_a_film_the_graph_stays_put_under_a_note_and_a_long_legend(cameras, ten):
    assert len(cameras(ten, "--steps", "0:1")) == 1
    assert len(cameras(ten, "--problem", "paths", "-k", 8, "--from", "v0", "--to", "v9", "--steps=-2:-1")) == 1


def test_in_a_large_network_one_view_holds_every_step(cameras, tmp_path):
    asked = *town(tmp_path / "town.ksisp", 14), "--to", "1_1", "-k", 2, "--method", "yen"
    (camera,) = cameras(*asked)
    assert camera.zoom > 2 * cameras(*asked, "--to", "13_13", "--steps=-1:-1").pop().zoom
