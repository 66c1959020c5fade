"""What the page shows at a step: its words as text, and the graph and each panel as a picture of its own."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import groupby
from typing import Any

from ksisp_gui.model.run import Stage, Topic
from ksisp_gui.scene.figure_canvas import draw_canvas
from ksisp_gui.scene.figure_panels import card, draw_panel, panels_in
from ksisp_gui.scene.panels import HEADER_HEIGHT, GraphBeside, Panel, Purpose, width_for_pairs
from ksisp_gui.scene.scene import PictureStyle, Scene
from ksisp_gui.scene.shapes import Line, Pen, Rect, Shape
from ksisp_gui.scene.stage_words import stage_titles
from ksisp_gui.scene.svg import SvgWriter

_PHONE = Rect(0, 0, 344, 270)
_SAMPLE = Rect(0, 0, 30, 12)
_WIDEST_PANEL, _USUAL_BODY, _TALLEST_BODY = 430, 180, 420
_BEFORE_A_TAG = re.compile("(?=<[^/])")

Picture = dict[str, Any]
"""Its size, and its SVG as runs of `pieces`: the first of a run, its length, the first of the next, and so on."""


class Views:
    """Steps differ in little, so each element of SVG is kept once, and pictures refer to it."""

    def __init__(self, style: PictureStyle) -> None:
        self._style, self._writer, self._pieces = style, SvgWriter(style.size), dict[str, int]()
        self._bare = replace(style, caption=False, legend=False, panels=True)
        width, height = style.size
        self._wide = Rect(0, 0, round(max(0.5 * width, _PHONE.width)), round(max(0.56 * height, _PHONE.height)))

    @property
    def pieces(self) -> list[str]:
        return list(self._pieces)

    def fonts(self) -> str:
        return self._writer.fonts()

    def of(self, scene: Scene) -> dict[str, Any]:
        """A question cannot be answered without its words and its legend, so it always has them."""
        step_view, style, main = scene.step_view, self._style, len(scene.step_view.stages) - 1
        is_question = step_view.topic is Topic.PREDICTION
        view: dict[str, Any] = {
            name: self._picture(draw_canvas(scene, main, self._bare, rect, 1), rect, "The graph")
            for name, rect in (("narrow", _PHONE), ("wide", self._wide))
        }
        where = " · ".join(filter(None, [scene.label, stage_titles(step_view)[main]]))
        if is_question:
            view |= {"where": where, "prompt": step_view.sentence, "given": step_view.detail}
        elif style.caption:
            view |= {"where": where, "sentence": step_view.sentence, "detail": step_view.detail, "note": scene.note}
        view["legend"] = list(self._legend(step_view.stages[main])) if style.legend or is_question else []
        panels = panels_in(scene, style.theme) if style.panels else [GraphBeside(style.theme)] * bool(main)
        panels.sort(key=lambda panel: panel.purpose is Purpose.STATE)  # it tells least, so it may need scrolling to
        view["code"] = [self._panel(scene, panel) for panel in panels if panel.purpose <= Purpose.CALLS]
        view["data"] = [self._panel(scene, panel) for panel in panels if panel.purpose > Purpose.CALLS]
        return view

    def _legend(self, stage: Stage) -> Iterator[tuple[Picture, str]]:
        theme, key = self._style.theme, stage.key
        for strand in stage.overlay.strands:
            if strand.caption:
                yield self._sample(theme.pen(strand.role, strand.rank)), strand.caption
        for count in sorted({1, key.most}) if key else ():
            assert key
            yield self._sample(theme.load_pen(count / key.most, 1)), f"{key.title} {count:,}"

    def _sample(self, pen: Pen) -> Picture:
        middle = _SAMPLE.centre[1]
        return self._picture([Line([(3, middle), (_SAMPLE.right - 3, middle)], pen)], _SAMPLE, "")

    def _panel(self, scene: Scene, panel: Panel) -> Picture:
        theme = self._style.theme
        if isinstance(panel, GraphBeside):
            shapes = [card(_PHONE, theme), *draw_canvas(scene, 0, self._bare, _PHONE.inset(3, 3), 1)]
            return self._picture(shapes, _PHONE, "The graph that was given")
        width = _PHONE.width
        if panel.purpose is Purpose.ANSWER:
            width = min(max(width, round(width_for_pairs(scene.step_view.state, theme))), _WIDEST_PANEL)
        room = panel.room(width - 2)
        body = min(max(room.least, _USUAL_BODY if room.whole is None else room.whole), _TALLEST_BODY)
        rect = Rect(0, 0, width, round(HEADER_HEIGHT + body + 6))
        return self._picture(draw_panel(panel, rect, 1), rect, f"{panel.title}. {panel.describe()}")

    def _picture(self, shapes: Iterable[Shape], rect: Rect, label: str) -> Picture:
        pieces = _BEFORE_A_TAG.split(self._writer.inline(shapes, label))
        numbers = [self._pieces.setdefault(piece, len(self._pieces)) for piece in pieces if piece]
        runs = [list(run) for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])]
        return {"size": rect[2:], "runs": [number for run in runs for number in (run[0][1], len(run))]}
