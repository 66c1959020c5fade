"""The work of two runs as bars on one scale: solid so far, and pale up to the whole run's."""

from collections.abc import Sequence
from typing import NamedTuple

from ksisp_core.tracing import WorkCounters
from ksisp_gui.features.two_runs import colour_of
from ksisp_gui.scene import Box, Rect, Shape, Text, Theme, blend, text

HEIGHT = 66
_COUNTS = {"pushes": "Heap pushes", "pops": "Heap pops", "relaxations": "Edges looked at"}
_PITCH, _BAR, _GAP = 21, 11, 18


class Work(NamedTuple):
    title: str
    so_far: WorkCounters | None = None
    total: WorkCounters | None = None


def draw_work(runs: Sequence[Work], theme: Theme, rect: Rect) -> list[Shape]:
    font, bold, top = theme.font(12), theme.font(12, bold=True), rect.y + _PITCH / 2
    names = min(max(text.width(run.title, bold) for run in runs), rect.width / 4)
    width = (rect.width - names) / len(_COUNTS) - _GAP
    shapes: list[Shape] = [Text((rect.x, top), "Work so far", font, theme.muted)]
    for side, run in enumerate(runs):
        title = text.elide(run.title, bold, names)
        shapes.append(Text((rect.x, top + (side + 1) * _PITCH), title, bold, colour_of(side, theme)))
    for column, (count, heading) in enumerate(_COUNTS.items()):
        left = rect.x + names + _GAP + column * (width + _GAP)
        most = max((getattr(run.total, count) for run in runs if run.total), default=0)
        room = max(width - text.width(f"{most:,} of {most:,}", font) - 8, 0)  # so the bars hold still as numbers grow
        shapes.append(Text((left, top), heading, font, theme.muted))
        for side, run in enumerate(runs):
            if run.so_far and run.total:
                y, colour = top + (side + 1) * _PITCH, colour_of(side, theme)
                so_far, total = getattr(run.so_far, count), getattr(run.total, count)
                for value, fill in ((total, blend(theme.surface, colour, 0.25)), (so_far, colour)):
                    if value:
                        shapes.append(Box(Rect(left, y - _BAR / 2, max(room * value / most, 1), _BAR), fill, radius=2))
                end = left + (room * total / most + 8 if total else 0)
                shapes.append(Text((end, y), f"{so_far:,} of {total:,}", font, theme.text))
    return shapes
