import re
import weakref

import numpy as np
import pytest
from PIL import Image, ImageSequence

from ksisp_core import cli
from ksisp_gui.features.export import film
from tests.gui.features.export.helpers import EXAMPLES, compiled, page_texts, picture, unlike

ENDING = "--steps=-6:-4", "--size", "560x316"


def test_numbered_images_are_the_figures_of_their_steps(export, tmp_path):
    export("run.png", "--steps", "9:11", "--size", "560x316")
    assert sorted(file.name for file in tmp_path.iterdir()) == ["run-009.png", "run-010.png", "run-011.png"]
    assert picture(tmp_path / "run-010.png") == picture(export("f.png", "--step", 10, "--size", "560x316"))


def test_a_pdf_has_a_page_for_each_step(export):
    texts = page_texts(export("run.pdf", "--steps", "3:6"))
    assert [re.search(r"Step\s(\d+)", text)[1] for text in texts] == ["3", "4", "5", "6"]


def test_a_gif_rests_on_each_step_and_moves_between(export, tmp_path):
    export("run.png", *ENDING)
    stills = [np.asarray(picture(file).convert("RGB"), int) for file in sorted(tmp_path.glob("run-*.png"))]
    with Image.open(export("run.gif", *ENDING)) as gif:
        assert gif.info["loop"] == 0
        frames = [(np.asarray(f.convert("RGB"), int), f.info["duration"]) for f in ImageSequence.Iterator(gif)]
    rests = [pixels for pixels, duration in frames if duration > 1000]
    assert sum(duration for _, duration in frames) == 3 * 2000 and len(frames) > 2 * len(rests)
    for rest, still in zip(rests, stills, strict=True):
        assert (np.abs(rest - still) > 32).mean() < 0.001 and (rest == still).all(axis=2).mean() > 0.8


@pytest.mark.parametrize(("suffix", "codec"), [("mp4", "h264"), ("webm", "vp9")])
def test_a_video_plays_from_the_first_step_to_the_last(export, tmp_path, suffix, codec):
    av = pytest.importorskip("av")
    export("run.png", *ENDING)
    first, _, last = map(picture, sorted(tmp_path.glob("run-*.png")))
    with av.open(str(export(f"run.{suffix}", *ENDING, "--size", "559x315"))) as video:
        frames = [frame.to_image() for frame in video.decode(video=0)]
        assert (video.streams.video[0].codec.name, video.duration / av.time_base) == (codec, pytest.approx(6, abs=0.1))
    assert frames[0].size == (560, 316)
    assert max(unlike(first, frames[0]), unlike(last, frames[-1])) < 0.001 < unlike(first, frames[-1])


@pytest.mark.parametrize("suffix", ["gif", "mp4"])
def test_only_a_few_frames_are_in_memory(export, monkeypatch, suffix):
    if suffix == "mp4":
        pytest.importorskip("av")
    made, alive, real = [], [], film.pixels_of

    def watched(image):
        alive.append(sum(frame() is not None for frame in made))
        made.append(weakref.ref(pixels := real(image)))
        return pixels

    monkeypatch.setattr(film, "pixels_of", watched)
    export(f"run.{suffix}", "--steps=-8:-4", "--size", "280x200")
    assert len(made) > 12 and max(alive) <= 3


def test_beamer_compiles_with_a_page_for_each_step(export, odd):
    texts = page_texts(compiled(export("slides.tex", *odd, "--steps=-3:-1")))
    assert len(texts) == 3 and all(name in text for text in texts for name in ("a_1", "50%", "R&D"))


def test_the_narration_is_what_the_command_prints(export, capsys):
    assert cli.main(["steps", str(EXAMPLES / "triangle.ksisp")]) == 0
    printed = capsys.readouterr().out
    assert export("told.txt", EXAMPLES / "triangle.ksisp").read_text("utf-8") == printed
    part = export("part.txt", EXAMPLES / "triangle.ksisp", "--steps", "2:4").read_text("utf-8")
    assert part.splitlines() == printed.splitlines()[2:5]


def test_names_stay_text_in_the_markdown_narration(export, odd):
    reader = pytest.importorskip("markdown_it").MarkdownIt()
    page = reader.render(export("told.md", *odd, "--what", "narration").read_text("utf-8"))
    assert "&lt;/script&gt;&lt;b&gt;" in page and "<b>" not in page
    assert page.count("<li>") == len(export("told.txt", *odd).read_text("utf-8").splitlines())
