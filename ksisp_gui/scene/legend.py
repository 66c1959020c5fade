"""The legend: a sample of each strand's line, and its caption; and the key to shaded edges."""

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

from ksisp_gui.model import Diagram, Strand
from ksisp_gui.model.run import MOST_STRANDS, ShadingKey
from ksisp_gui.scene import text
from ksisp_gui.scene.shapes import Font, Line, Rect, Shape, Text
from ksisp_gui.scene.theme import Theme

ROW = 18
_TYPE, _SAMPLE, _GAP, _BETWEEN = 12, 26, 6, 16
_WITH_FIGURES = "2nd = 1,234.567 · 1.05× · 62% overlap"


class LegendEntry(NamedTuple):
    strand: Strand
    caption: str
    rect: Rect


def rows_to_reserve(diagram: Diagram, theme: Theme, rect: Rect, entries: int = 0) -> int:
    """By the graph's names and not by a step's paths, so that the graph holds still.

    `entries` is how many there may be that must be read whole, with their figures.
    """
    scale, count = theme.type_scale, len(diagram.xy)
    with_figures = text.width(_WITH_FIGURES, theme.font(_TYPE)) + (_SAMPLE + _GAP + _BETWEEN) * scale
    needed = min(-(-entries // max(1, int(rect.width // with_figures))), int(rect.height / scale / ROW / 3))
    names = [diagram.labels[vertex] for vertex in range(count)[-5:]]
    typical = text.width(f"2nd  {' '.join(names)} = 100", theme.font(_TYPE)) + (_SAMPLE + _GAP + _BETWEEN) * scale
    wanted = -(-MOST_STRANDS // max(1, int(rect.width // typical)))
    height = rect.height / scale
    return max(needed, min(wanted, 1 if height < 250 else 2 if height < 440 or count > 16 else 3))


def rows_for_whole_captions(strands: Sequence[Strand], theme: Theme, width: float) -> int:
    entries = [strand for strand in strands if strand.caption]
    return len(_best_rows(entries, theme, width, len(entries))) if entries else 0


def legend_entries(strands: Sequence[Strand], theme: Theme, rect: Rect) -> list[LegendEntry]:
    """In as many rows as they need and `rect` holds, which end at its bottom."""
    scale, font, captioned = theme.type_scale, theme.font(_TYPE), [strand for strand in strands if strand.caption]
    rows = _best_rows(captioned, theme, rect.width, round(rect.height / (ROW * scale))) if captioned else []
    entries = []
    for number, row in enumerate(rows):
        x, y = rect.x, rect.bottom - (len(rows) - number) * ROW * scale
        for strand, caption in zip(row, _captions(row, theme, rect.width)[0], strict=True):
            span = (_SAMPLE + _GAP) * scale + text.width(caption, font)
            entries.append(LegendEntry(strand, caption, Rect(x, y, span, ROW * scale)))
            x += span + _BETWEEN * scale
    return entries


def draw_legend(entries: Sequence[LegendEntry], theme: Theme) -> Iterator[Shape]:
    scale = theme.type_scale
    for strand, caption, rect in entries:
        x, y = rect.x, rect.centre[1]
        yield Line([(x + 2, y), (x + _SAMPLE * scale, y)], theme.pen(strand.role, strand.rank))
        yield Text((x + (_SAMPLE + _GAP) * scale, y), caption, theme.font(_TYPE), theme.text)


def _best_rows(entries: list[Strand], theme: Theme, width: float, most: int) -> list[list[Strand]]:
    """The fewest rows in which the captions lose least."""
    ways = [
        [entries[start:stop] for start, stop in pairwise((0, *reversed(cuts), len(entries)))]
        for count in range(max(most, 1))
        for cuts in combinations(range(len(entries) - 1, 0, -1), count)
    ]
    return min(ways, key=lambda rows: sum(_captions(row, theme, width)[1] for row in rows))


def _captions(row: Sequence[Strand], theme: Theme, width: float) -> tuple[list[str], float]:
    """The widest caption gives way to a shorter one, until the row fits. With a measure of what that loses."""
    font, loss = theme.font(_TYPE), 0.0
    room = width - (len(row) * (_SAMPLE + _GAP + _BETWEEN) - _BETWEEN) * theme.type_scale
    choices = [[strand.caption, *strand.short_captions] for strand in row]
    while (excess := sum(text.width(each[0], font) for each in choices) - room) > 0:
        if not (spare := [each for each in choices if len(each) > 1]):
            return _cut([each[0] for each in choices], font, room), loss + 100 + excess
        # The shortest caption names no vertex, so it is the last resort.
        widest = max(spare, key=lambda each: (len(each) > 2, text.width(each[0], font)))
        loss += 1 if len(widest) > 2 else 10
        del widest[0]
    return [each[0] for each in choices], loss


def _cut(captions: list[str], font: Font, room: float) -> list[str]:
    """Short captions stay whole, and the long ones share what is left."""
    for done, width in enumerate(sorted(text.width(caption, font) for caption in captions)):
        if width > (share := room / (len(captions) - done)):
            break
        room -= width
    return [_shortened(caption, font, share) for caption in captions]


def _shortened(caption: str, font: Font, width: float) -> str:
    """The weight at the end of a caption matters more than the words before it, and is there whole or not at all."""
    route, equals, weight = caption.rpartition(" = ")
    room = width - text.width(equals + weight, font)
    if not equals or text.width(caption, font) <= width:
        return text.elide(caption, font, width)
    if room < 30:
        return text.elide(route, font, width)
    return text.elide(route, font, room) + equals + weight


def draw_key(key: ShadingKey, theme: Theme, row: Rect, stroke: float) -> Iterator[Shape]:
    """What the shading of the edges stands for. In a narrow row, the middle sample goes and then the title's end."""
    font, scale, y = theme.font(_TYPE), theme.type_scale, row.centre[1]
    for counts in ({1, (key.most + 1) // 2, key.most}, {1, key.most}):
        spans = {count: 40 * scale + text.width(f"{count:,}", font) for count in sorted(counts)}
        if (title := text.elide(key.title, font, row.width - sum(spans.values()))) == key.title:
            break
    yield Text((row.x, y), title, font, theme.text)
    x = row.x + text.width(title, font)
    for count, span in spans.items():
        yield Line([(x + 14 * scale, y), (x + 31 * scale, y)], theme.load_pen(count / key.most, stroke))
        yield Text((x + 40 * scale, y), f"{count:,}", font, theme.text)
        x += span
