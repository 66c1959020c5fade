"""All-SiSP's paths lined up on the stretch that they share."""

from collections.abc import Iterator
from itertools import accumulate, pairwise
from typing import NamedTuple

from ksisp_core.graph import Network, Route
from ksisp_core.narration import all_sisp as story
from ksisp_core.tracing import EventKind, RouteInGraph, Structure
from ksisp_gui.model.run import RunState
from ksisp_gui.scene import text
from ksisp_gui.scene.panels.beads import GAP, bead_width, draw_bead, names_along
from ksisp_gui.scene.panels.panel import PAD, Panel, Purpose, Room, Scroll, register_view
from ksisp_gui.scene.shapes import Box, Font, Line, Pen, Point, Rect, Shape, Text
from ksisp_gui.scene.theme import Theme

_ROW, _TOP, _FOOT = 27, 16, 22


class JoinRow(NamedTuple):
    label: str
    route: Route
    offset: int
    """The place on the longest row at which it starts."""
    ink: str


@register_view()
def join_view(state: RunState, _tables: list[Structure], theme: Theme) -> list[Panel]:
    step = state.step
    if "partner" not in step.facts:
        return []
    path, parent, partner = (step.facts[name] for name in ("path", "parent", "partner"))
    leftward, refused = step.facts["read"][0] is story.LEFT, step.event.kind == EventKind.REFUSE
    rows = [
        JoinRow("in L(ℓ)" if leftward else "in R(r)", partner, int(not leftward), theme.accent),
        JoinRow("π", parent, int(leftward), theme.current),
        JoinRow("refused" if refused else "pushed", path, 0, theme.bad if refused else theme.good),
    ]
    verdict = f"The outer ends {'are one vertex: not simple' if refused else 'differ, so it is simple'}."
    return [JoinPanel(theme, step.network, rows, "ℓ" if leftward else "r", verdict)]


class JoinPanel(Panel):
    name, purpose = "Join", Purpose.REASON

    def __init__(self, theme: Theme, network: Network, rows: list[JoinRow], overlap: str, verdict: str) -> None:
        super().__init__(theme, self.name, "lined up on the overlap")
        self.rows, self._network, self._overlap, self._verdict = rows, network, overlap, verdict
        self._names = names_along(RouteInGraph(rows[-1].route, network))

    def room(self, width: float) -> Room:
        whole = (_TOP + len(self.rows) * _ROW + _FOOT) * self.scale
        return Room(whole, whole)

    def hit(self, frame: Rect, scroll: Scroll, point: Point) -> object:
        place = int((point[1] - frame.y - _TOP * self.scale) // (_ROW * self.scale))
        return [RouteInGraph(self.rows[place].route, self._network)] if 0 <= place < len(self.rows) else None

    def describe(self) -> str:
        paths = (f"{row.label}: {' '.join(names_along(RouteInGraph(row.route, self._network)))}" for row in self.rows)
        return f"{'; '.join(paths)}. {self._verdict}"

    def draw(self, frame: Rect, scroll: Scroll = (0, 0), time: float = 1) -> list[Shape]:
        theme, scale, bold = self.theme, self.scale, self.theme.font(11, bold=True)
        if frame.height < self.room(frame.width).least - 1:
            return []
        weights = [self._network.format_weight(row.route.weight) for row in self.rows]
        left = frame.x + PAD + max(text.width(row.label, bold) for row in self.rows) + 8
        right = frame.right - PAD - min(max(text.width(weight, bold) for weight in weights), 70 * scale) - 8
        font, beads = self._columns(right - left)
        widths = [bead_width(name, font) for _, name in beads]
        link = min(26 * scale, (right - left - sum(widths)) / (len(beads) - 1))
        xs = list(accumulate((width + link for width in widths), initial=left))
        band = Rect(xs[1] - link / 2, frame.y, xs[-2] - xs[1], (_TOP + len(self.rows) * _ROW) * scale)
        shapes: list[Shape] = [Box(band, theme.cell, Pen(theme.border), 7)]
        shapes.append(
            Text(
                (band.centre[0], band.y + 9 * scale), self._overlap, theme.font(12, italic=True), theme.muted, "centre"
            )
        )
        for n, (row, weight) in enumerate(zip(self.rows, weights, strict=True)):
            y = frame.y + (_TOP + (n + 0.5) * _ROW) * scale
            own = [
                column for column, (place, _) in enumerate(beads) if row.offset <= place <= row.offset + row.route.hops
            ]
            shapes.append(Text((frame.x + PAD, y), row.label, bold, row.ink))
            shapes.append(Text((frame.right - PAD, y), text.elide(weight, bold, 70 * scale), bold, theme.text, "right"))
            shapes += [Line([(xs[a] + widths[a], y), (xs[b], y)], Pen(row.ink, 1.4)) for a, b in pairwise(own)]
            shapes += [
                shape for column in own for shape in self._bead(beads[column][1], (xs[column], y), font, row.ink)
            ]
        verdict = text.elide(self._verdict, theme.font(12), frame.width - 2 * PAD)
        return [*shapes, Text((frame.x + PAD, band.bottom + 13 * scale), verdict, theme.font(12), theme.text)]

    def _bead(self, name: str, at: Point, font: Font, ink: str) -> Iterator[Shape]:
        if name == GAP:
            yield Text((at[0] + bead_width(name, font) / 2, at[1]), name, font, self.theme.text, "centre")
        else:
            yield from draw_bead(name, at, font, Pen(ink, 1.2), self.theme)

    def _columns(self, room: float) -> tuple[Font, list[tuple[int, str]]]:
        """Places on the longest row, with their names. The overlap loses its middle if it must."""
        whole, small = list(enumerate(self._names)), self.theme.font(10)
        tries = [(self.theme.font(12), whole), (small, whole)]
        tries += [
            (small, [*whole[:kept], (kept, GAP), *whole[-kept:]]) for kept in (4, 3, 2, 1) if 2 * kept < len(whole)
        ]
        for font, beads in tries:
            if sum(bead_width(name, font) + 5 for _, name in beads) <= room:
                return font, beads
        return small, [(place, text.elide(name, small, room / 3)) for place, name in beads]
