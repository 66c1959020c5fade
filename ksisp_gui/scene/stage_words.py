"""The words on a canvas itself. Its title and a hint have a band above the graph, and the legend has one below."""

from collections.abc import Sequence
from typing import NamedTuple

from ksisp_gui.model import Strand
from ksisp_gui.model.run import ShadingKey, StepView
from ksisp_gui.scene import text
from ksisp_gui.scene.legend import ROW, LegendEntry, draw_key, draw_legend, legend_entries
from ksisp_gui.scene.shapes import Font, Rect, Shape, Text
from ksisp_gui.scene.theme import Theme

FIRST_STAGE_SHARE = 0.34
"""Of the width, for G beside a graph that was built from it."""
_TITLE_BAND, _SIDE, _FOOT = 22, 10, 3
_CRUMB = "  ›  "
_WARNING = "Reweighted"


class StageWords(NamedTuple):
    title: str = ""
    hint: str = ""
    strands: Sequence[Strand] = ()
    key: ShadingKey | None = None
    entries: int = 0
    """How many the legend must have room for, where that is more than usual."""


class Bands(NamedTuple):
    """A canvas from top to bottom."""

    title: Rect
    graph: Rect
    key: Rect
    legend: Rect

    @staticmethod
    def of(rect: Rect, scale: float, titled: bool, keyed: bool, legend_rows: int) -> "Bands":
        top, key, legend = (titled * _TITLE_BAND * scale, keyed * ROW * scale, legend_rows * ROW * scale)
        graph = max(rect.height - top - key - legend - (_FOOT if key or legend else 0), 40)
        x, y, width, _ = rect.inset(_SIDE, 0)
        return Bands(
            Rect(x, y, width, top),
            Rect(rect.x, y + top, rect.width, graph),
            Rect(x, y + top + graph, width, key),
            Rect(x, y + top + graph + key, width, legend),
        )

    @staticmethod
    def around(graph: Rect, titled: bool, keyed: bool, legend_rows: int) -> "Bands":
        """As tall as they need to be, from the top of `graph`, which moves down below the title."""
        title = graph._replace(height=titled * _TITLE_BAND)
        key = graph._replace(y=title.bottom + graph.height, height=keyed * ROW)
        return Bands(title, graph._replace(y=title.bottom), key, key._replace(y=key.bottom, height=legend_rows * ROW))

    def entries(self, words: StageWords, theme: Theme) -> list[LegendEntry]:
        return legend_entries(words.strands, theme, self.legend)


def draw_stage_words(words: StageWords, bands: Bands, theme: Theme, stroke: float = 1) -> list[Shape]:
    """The title gives way to the hint. `stroke` scales the samples of the key, as it does the edges."""
    band, font = bands.title, theme.font(12)
    hint_font = font if text.width(words.hint, font) <= band.width else theme.font(10.5)
    hint, y = text.elide(words.hint, hint_font, band.width), band.centre[1] + 1
    title = title_within(words.title, font, band.width - (text.width(hint, hint_font) + 16 if hint else 0))
    texts = Text((band.x, y), title, font, theme.muted), Text((band.right, y), hint, hint_font, theme.accent, "right")
    key = draw_key(words.key, theme, bands.key, stroke) if words.key else ()
    return [*(each for each in texts if each.text), *key, *draw_legend(bands.entries(words, theme), theme)]


def stage_titles(step_view: StepView) -> list[str]:
    path = _CRUMB.join(step_view.breadcrumb)
    if len(step_view.stages) == 1:
        return [path]
    return [step_view.stages[0].title, _CRUMB.join(filter(None, [path, f"on {step_view.stages[1].title}"]))]


def stage_rects(count: int, free: Rect, gap: float = 0) -> list[Rect]:
    if count == 1:
        return [free]
    first = round(free.width * FIRST_STAGE_SHARE)
    return [free._replace(width=first), free._replace(x=free.x + first + gap, width=free.width - first - gap)]


def title_within(title: str, font: Font, room: float) -> str:
    """The outer calls go first. The warning that the weights are not those of G goes last."""
    crumbs = title.split(_CRUMB)
    warning = [crumbs.pop(0)] if crumbs[0] == _WARNING else []
    for dropped in range(len(crumbs) + len(warning)):
        if text.width(shorter := _CRUMB.join(warning + crumbs[dropped:]), font) <= room:
            return shorter
    return text.elide(shorter, font, room) if room > 8 * font.size else ""
