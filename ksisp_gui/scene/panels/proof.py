"""A step of a proof: what the lemma says, and the claim's paths as rows of beads with their weights lined up."""

from collections.abc import Iterator
from itertools import accumulate
from typing import TYPE_CHECKING, Literal, NamedTuple

from ksisp_core.tracing import RouteInGraph, Step, Structure, fill_template, format_route
from ksisp_gui.model.run import RunState, routes_of_step
from ksisp_gui.scene import text
from ksisp_gui.scene.panels.beads import bead_width, draw_bead, draw_chain, names_along
from ksisp_gui.scene.panels.panel import PAD, ListPanel, Panel, Purpose, Room, Scroll, Span, register_view
from ksisp_gui.scene.shapes import Box, Font, Line, Pen, Point, Rect, Shape, Text
from ksisp_gui.scene.theme import Theme

if TYPE_CHECKING:
    from ksisp_core.analysis.proofs import Claim

_LEAST_LINK, _LINK, _GAP = 5, 16, 10


@register_view()
def proof_view(state: RunState, _tables: list[Structure], theme: Theme) -> list[Panel]:
    facts = state.step.facts
    if "claim" not in facts:
        return []
    return [
        StatementPanel(theme, facts["lemma"].title, facts["half"], facts["lemma"].statement),
        ClaimPanel(theme, state.step, facts["claim"]),
    ]


class StatementPanel(ListPanel):
    name, purpose, row_height = "Statement", Purpose.WORK, 19

    def __init__(self, theme: Theme, title: str, half: str, statement: str) -> None:
        super().__init__(theme, title, half)
        self._statement, self._font = statement, theme.font(13)

    def room(self, width: float) -> Room:
        whole = len(self._lines(width)) * self.pitch + 3
        return Room(whole, whole)

    def spans(self, frame: Rect) -> tuple[Span, Span]:
        return Span(), super().spans(frame)[1]._replace(total=len(self._lines(frame.width)))

    def describe(self) -> str:
        return self._statement

    def draw(self, frame: Rect, scroll: Scroll = (0, 0), time: float = 1) -> list[Shape]:
        lines, boxes = self._lines(frame.width), self.rows_in(frame, scroll)
        return [Text((frame.x + PAD, box.centre[1]), lines[n], self._font, self.theme.text) for n, box in boxes.items()]

    def _lines(self, width: float) -> list[str]:
        return text.wrap(self._statement, self._font, width - 2 * PAD)


class _Row(NamedTuple):
    label: str
    whole: RouteInGraph
    listed: RouteInGraph
    weight: str
    offset: int
    ink: str


class _Line(NamedTuple):
    """Where the beads have no room beside a row's label and weight, they get a line of their own."""

    shows: Literal["row", "words", "beads", "formula"]
    row: _Row | None = None
    formula: str = ""


class ClaimPanel(ListPanel):
    name, purpose, row_height = "Claim", Purpose.ANSWER, 29

    def __init__(self, theme: Theme, step: Step, claim: "Claim") -> None:
        super().__init__(theme, "This claim", "its paths and their weights", "point at one to see it")
        self.formula, self._bold = step.fill(claim.formula), theme.font(12, bold=True)
        inks = {drawn.located: theme.pen(drawn.role, drawn.rank).colour for drawn in routes_of_step(step)}
        self.rows: list[_Row] = []
        for row in claim.rows:
            whole = row.route if isinstance(row.route, RouteInGraph) else RouteInGraph(row.route, step.network)
            listed = whole._replace(route=row.part or whole.route)
            weight = fill_template("{route:w}", whole.network, {"route": whole.route})
            ink = inks.get(whole, theme.muted) if row.role else theme.muted
            self.rows.append(_Row(step.fill(row.label), whole, listed, weight, row.offset, ink))
        self._label_width = max(text.width(row.label, self._bold) for row in self.rows) + _GAP
        self._weight_width = max(text.width(row.weight, self._bold) for row in self.rows) + _GAP

    def room(self, width: float) -> Room:
        return Room(min(len(self._lines(width)), 6) * self.pitch)

    def spans(self, frame: Rect) -> tuple[Span, Span]:
        return Span(), super().spans(frame)[1]._replace(total=len(self._lines(frame.width)))

    def hit(self, frame: Rect, scroll: Scroll, point: Point) -> object:
        lines = self._lines(frame.width)
        row = next((lines[n].row for n, box in self.rows_in(frame, scroll).items() if box.holds(point)), None)
        return [row.whole] if row else None

    def describe(self) -> str:
        rows = (f"{row.label}: {format_route(row.whole.network, row.whole.route)}, {row.weight}" for row in self.rows)
        return "; ".join(filter(None, [self.formula, *rows]))

    def draw(self, frame: Rect, scroll: Scroll = (0, 0), time: float = 1) -> list[Shape]:
        lines, inner = self._lines(frame.width), frame.inset(PAD, 0)
        shapes: list[Shape] = []
        for place, box in self.rows_in(frame, scroll).items():
            line, y = lines[place], box.centre[1]
            if (row := line.row) is None:
                shapes.append(Box(box.inset(0, 1), self.theme.current_wash, radius=5))
                shapes.append(Text((box.centre[0], y), line.formula, self._formula_font, self.theme.text, "centre"))
                continue
            if line.shows != "beads":
                label = text.elide(row.label, self._bold, inner.width - self._weight_width)
                shapes.append(Text((inner.x, y), label, self._bold, row.ink))
                shapes.append(Text((inner.right, y), row.weight, self._bold, self.theme.text, "right"))
            if line.shows == "row":
                shapes += self._beads(row, (inner.x + self._label_width, y), self._room_beside(frame.width))
            elif line.shows == "beads":
                shapes += self._beads(row, (inner.x, y), inner.width)
        return shapes

    @property
    def _formula_font(self) -> Font:
        return self.theme.font(13, bold=True)

    def _room_beside(self, width: float) -> float:
        return width - 2 * PAD - self._label_width - self._weight_width

    def _lines(self, width: float) -> list[_Line]:
        formula: list[str] = []
        for part in filter(None, self.formula.split(",  ")):  # a sum is broken only if it fills a line by itself
            if formula and text.width(longer := f"{formula[-1]},  {part}", self._formula_font) <= width - 2 * PAD:
                formula[-1] = longer
            else:
                formula += text.wrap(part, self._formula_font, width - 2 * PAD)
        lines = [_Line("formula", formula=each) for each in formula]
        if self._fit(self._room_beside(width)):
            return lines + [_Line("row", row) for row in self.rows]
        return lines + [line for row in self.rows for line in (_Line("words", row), _Line("beads", row))]

    def _widths(self, row: _Row, font: Font) -> list[float]:
        """Of its columns, the empty ones too. Up to the last at which a row begins, all rows have the same."""
        shared = [0.0] * max(each.offset for each in self.rows)
        for each in self.rows:
            for column, name in zip(range(each.offset, len(shared)), names_along(each.listed), strict=False):
                shared[column] = max(shared[column], bead_width(name, font))
        own = [0.0] * row.offset + [bead_width(name, font) for name in names_along(row.listed)]
        return shared[: len(own)] + own[len(shared) :]

    def _fit(self, room: float) -> tuple[Font, float] | None:
        """The type and the length of a link with which every row is whole."""
        for font in map(self.theme.font, (13, 12, 11, 10)):
            rows = [self._widths(row, font) for row in self.rows]
            link = min((room - sum(widths)) / max(len(widths) - 1, 1) for widths in rows)
            if link >= _LEAST_LINK:
                return font, min(link, _LINK * self.scale)
        return None

    def _beads(self, row: _Row, at: Point, room: float) -> Iterator[Shape]:
        if (fit := self._fit(room)) is None:
            yield from draw_chain(row.listed, at, room, row.ink, self.theme)
            return
        (font, link), (route, network), y = fit, row.listed, at[1]
        xs = list(accumulate((width + link for width in self._widths(row, font)), initial=at[0]))[row.offset : -1]
        twice = network.repeated_vertex(route) if route.start != route.end or row.ink == self.theme.bad else None
        yield Line([(xs[0] + 1, y), (xs[-1] + 1, y)], Pen(row.ink, 1.4))
        for x, vertex in zip(xs, network.vertices_of(route), strict=True):
            pen = Pen(self.theme.bad, 2.4) if vertex == twice else Pen(row.ink, 1.2)
            yield from draw_bead(network.names[vertex], (x, y), font, pen, self.theme)
