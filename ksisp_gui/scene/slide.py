"""A step as a slide for a hall: a title, the graph, one view and the sentence, each always in the same place."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from ksisp_core.tracing import EventKind
from ksisp_gui.model.run import MOST_STRANDS
from ksisp_gui.scene import text
from ksisp_gui.scene.figure_canvas import draw_canvas
from ksisp_gui.scene.figure_panels import draw_on_card, panels_in
from ksisp_gui.scene.panels.arrangement import GAP, body_of
from ksisp_gui.scene.panels.pairs import width_for_pairs
from ksisp_gui.scene.panels.panel import Purpose
from ksisp_gui.scene.panels.stand_in import GraphBeside
from ksisp_gui.scene.scene import PictureStyle, Reserved, Scene
from ksisp_gui.scene.shapes import Box, Font, Line, Pen, Point, Rect, Shape, Text
from ksisp_gui.scene.slide_view import view_that_matters
from ksisp_gui.scene.stage_words import stage_titles, title_within
from ksisp_gui.scene.theme import Theme

HEIGHT = 400
"""In the scene's pixels. No view uses type below 10 of those, which is so a 40th of the slide."""
_SIDE, _TITLE_BAND, _WORDS_BAND, _FOOT = 14, 38, 54, 4
_PITCH, _MOST_PARTS = 1.25, 8


class Words(NamedTuple):
    """Text that a program for slides may set in its own font. In ours it fits the rectangle."""

    text: str
    rect: Rect
    font: Font
    colour: str

    def shapes(self) -> list[Shape]:
        pitch, lines = _PITCH * self.font.size, text.wrap(self.text, self.font, self.rect.width)
        places = ((self.rect.x, self.rect.y + (n + 0.5) * pitch) for n in range(len(lines)))
        return [Text(at, line, self.font, self.colour) for at, line in zip(places, lines, strict=True) if line]


class Slide(NamedTuple):
    title: Words | None
    """None for a picture that fills the slide."""
    words: Sequence[Words]
    """Paragraphs, one below another."""
    picture: Sequence[Shape] = ()
    frame: Rect | None = None
    """Of the picture. The title slide has none."""
    corner: Text | None = None
    """Where in the run it is."""
    notes: str = ""
    """For the speaker."""

    def shapes(self, style: PictureStyle) -> list[Shape]:
        words = [shape for each in (self.title, *self.words) if each for shape in each.shapes()]
        corner = [self.corner] if self.corner else []
        return [Box(Rect(0, 0, *style.size), style.theme.surface), *self.picture, *words, *corner]


def page_of_a_slide(width: float, height: float) -> Point:
    """16:9 or 4:3, whichever is nearer."""
    return HEIGHT * (16 / 9 if width / height > 1.5 else 4 / 3), HEIGHT


def title_slide(title: str, lines: Sequence[str], style: PictureStyle) -> Slide:
    theme, (width, height) = style.theme, style.size
    above = Rect(0.08 * width, 0.1 * height, 0.84 * width, 0.38 * height)
    heading = _fitted(title, above, [Font(size, bold=True) for size in (30, 24, 18)], theme.accent)
    heading = heading._replace(rect=heading.rect._replace(y=above.bottom - heading.rect.height))
    below = above._replace(y=above.bottom + 16, height=0.42 * height)
    return Slide(heading, [_fitted("\n".join(lines), below, [Font(size) for size in (16, 13, 10)], theme.text)])


def slides_of_step(scene: Scene, title: str, style: PictureStyle) -> Iterator[Slide]:
    """One slide, but for an answer that needs several."""
    theme, step_view, (width, height) = style.theme, scene.step_view, style.size
    frame = Rect(_SIDE, _TITLE_BAND, width - 2 * _SIDE, height - _TITLE_BAND - _WORDS_BAND - _FOOT - 3)
    panels = panels_in(scene, theme) if style.panels else []
    chosen = [panel for panel in panels if panel.name == scene.choices.presented]
    view = chosen[0] if chosen else view_that_matters(panels, step_view.event_kind)
    if panels and scene.answer_panel:
        view = scene.answer_panel(theme)
    stage, beside = _columns(frame, scene, theme) if style.panels else (frame, frame)
    rows = 1 if len(step_view.stages) > 1 else 2  # G′ needs all the height that it can get
    canvas = replace(style, caption=False, panels=True, titled=False, reserved=Reserved(legend_rows=rows))
    graph = draw_canvas(scene, len(step_view.stages) - 1, canvas, stage, 1)
    words, unsaid = _sentences(scene, Rect(_SIDE, frame.bottom + 3, frame.width, _WORDS_BAND), theme)
    if view:
        graph.append(Line([(beside.x, beside.y + 6), (beside.x, beside.bottom - 6)], Pen(theme.border)))
    if isinstance(view, GraphBeside):
        alone = replace(canvas, titled=True, reserved=Reserved(legend_rows=MOST_STRANDS))
        pictures = [draw_canvas(scene, 0, alone, beside.inset(3, 0), 1)]
    elif view:
        view.title = view.name if view.purpose is Purpose.CODE else view.title  # the corner names the call
        is_answer = step_view.event_kind is EventKind.DONE
        scrolls = islice(view.parts(body_of(view, beside)), _MOST_PARTS) if is_answer else [None]
        pictures = [list(draw_on_card(view, beside, 1, scroll)) for scroll in scrolls]
    else:
        pictures = [[]]
    for part, picture in enumerate(pictures):
        heading, corner = _heading(f"{title}, continued" if part else title, scene, frame, theme)
        notes = "" if part else "\n\n".join(filter(None, [scene.note, unsaid]))
        yield Slide(heading, words, [*graph, *picture], frame, corner, notes)


def _columns(frame: Rect, scene: Scene, theme: Theme) -> tuple[Rect, Rect]:
    """They depend on the graph that is shown, and not on the step."""
    if len(scene.step_view.stages) > 1:
        width = 0.34 * frame.width
    else:
        share = 0.41 if max(map(len, scene.step_view.stages[0].diagram.labels[:100])) <= 3 else 0.47
        width = min(max(share * frame.width, width_for_pairs(scene.step_view.state, theme)), 0.52 * frame.width)
    width = round(width)
    return frame._replace(width=frame.width - width - GAP), frame._replace(x=frame.right - width, width=width)


def _heading(title: str, scene: Scene, frame: Rect, theme: Theme) -> tuple[Words, Text]:
    """The names of the calls give way to the title, which gives way to the step's number."""
    small, step = theme.font(10), f"step {scene.step:,}"
    row = Rect(frame.x, 7, frame.width - text.width(step, small) - 16, 24)
    heading = _fitted(title, row, [Font(size, bold=True) for size in (19, 16, 13)], theme.accent)
    taken = text.width(heading.text, heading.font) + 16
    calls = title_within(stage_titles(scene.step_view)[-1], small, row.width - taken)
    corner = Text(
        (frame.right, row.centre[1] + 2), " · ".join(filter(None, [calls, step])), small, theme.muted, "right"
    )
    rect = row._replace(y=row.bottom - heading.rect.height, height=heading.rect.height)
    return heading._replace(rect=rect._replace(width=frame.width - text.width(corner.text, small) - 8)), corner


def _sentences(scene: Scene, band: Rect, theme: Theme) -> tuple[list[Words], str]:
    """What the slide says, and what it has no room for."""
    sentence, detail = scene.step_view.sentence, scene.step_view.detail
    for size in (15, 14, 13, 12) if detail else ():
        first = _wrapped(sentence, band, Font(size, bold=True), theme.text)
        second = _wrapped(detail, band._replace(y=first.rect.bottom + 1), Font(size - 2), theme.muted)
        if second.rect.bottom <= band.bottom:
            return [first, second], ""
    first = _fitted(sentence, band, [Font(size, bold=True) for size in (15, 14, 12, 10)], theme.text)
    return [first], detail if first.text == sentence else f"{sentence} {detail}".strip()


def _wrapped(words: str, room: Rect, font: Font, colour: str) -> Words:
    return Words(
        words, room._replace(height=len(text.wrap(words, font, room.width)) * _PITCH * font.size), font, colour
    )


def _fitted(words: str, room: Rect, fonts: Sequence[Font], colour: str) -> Words:
    """In the first font that fits, or else cut short in the last."""
    for font in fonts:
        if (whole := _wrapped(words, room, font, colour)).rect.height <= room.height:
            return whole
    lines = text.wrap_within(words, font, room.width, int(room.height // (_PITCH * font.size)))
    return _wrapped("\n".join(lines), room, font, colour)
