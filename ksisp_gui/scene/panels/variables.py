"""The value of every name in the pseudocode."""

from collections.abc import Iterator
from typing import NamedTuple

from ksisp_core.tracing import RouteInGraph, Structure, Variable, VertexInGraph, fill_template
from ksisp_gui.model.run import RunState, routes_of_step
from ksisp_gui.scene import text
from ksisp_gui.scene.panels.beads import bead_width, draw_bead, draw_chain
from ksisp_gui.scene.panels.panel import PAD, ListPanel, Panel, Purpose, Room, Scroll, Span, register_view
from ksisp_gui.scene.shapes import Font, Pen, Point, Rect, Shape, Text
from ksisp_gui.scene.theme import Theme

_NAME, _BETWEEN, _USUAL_ROWS = 22, 18, 4


@register_view()
def variables_view(state: RunState, _tables: list[Structure], theme: Theme) -> list[Panel]:
    return [VariablesPanel(theme, state)] if any(each.value is not None for each in state.variables) else []


class _Placed(NamedTuple):
    variable: Variable
    x: float
    width: float


class VariablesPanel(ListPanel):
    """A route has a row to itself, and the others share rows. Those with no value come last."""

    name, purpose = "Variables", Purpose.VALUES

    def __init__(self, theme: Theme, state: RunState) -> None:
        super().__init__(theme, self.name)
        self._variables, self._name_font = state.variables, theme.font(13, bold=True, italic=True)
        self._inks = {
            drawn.located.route: theme.pen(drawn.role, drawn.rank).colour for drawn in routes_of_step(state.step)
        }

    def room(self, width: float) -> Room:
        """It asks for the usual height at least, so that the cards below it hold still."""
        rows = len(self._rows(width))
        return Room(min(rows, 2) * self.pitch, max(rows, min(len(self._variables), _USUAL_ROWS)) * self.pitch)

    def spans(self, frame: Rect) -> tuple[Span, Span]:
        return Span(), super().spans(frame)[1]._replace(total=len(self._rows(frame.width)))

    def hit(self, frame: Rect, scroll: Scroll, point: Point) -> object:
        rows = self._rows(frame.width)
        values = (
            rows[place][0].variable.value for place, box in self.rows_in(frame, scroll).items() if box.holds(point)
        )
        return next(([value] for value in values if isinstance(value, RouteInGraph)), None)

    def describe(self) -> str:
        return "; ".join(f"{name} = {_in_words(value)}" for name, value in self._variables if value is not None)

    def draw(self, frame: Rect, scroll: Scroll = (0, 0), time: float = 1) -> list[Shape]:
        rows, shapes = self._rows(frame.width), list[Shape]()
        for place, box in self.rows_in(frame, scroll).items():
            for variable, x, width in rows[place]:
                shapes += self._variable(variable, box._replace(x=frame.x + PAD + x, width=width))
        return shapes

    def _rows(self, width: float) -> list[list[_Placed]]:
        rows: list[list[_Placed]] = []
        room, x = width - 2 * PAD, width
        for variable in sorted(self._variables, key=lambda each: each.value is None):
            if isinstance(variable.value, str) and self._width(variable, room) > room:
                rows, x = rows + self._wrapped(variable.name, variable.value, room), width
                continue
            wanted = min(self._width(variable, room), room)
            if x + wanted > room:
                rows.append([])
                x = 0
            rows[-1].append(_Placed(variable, x, wanted))
            x += wanted + _BETWEEN * self.scale
        return rows

    def _wrapped(self, name: str, words: str, room: float) -> list[list[_Placed]]:
        """Long words go under their name, on up to two rows."""
        first, *rest = text.wrap(words, self.theme.font(12), room - _NAME * self.scale)
        lines = [Variable(name, ""), Variable("", first), *([Variable("", " ".join(rest))] if rest else [])]
        return [[_Placed(line, 0, room)] for line in lines]

    def _indent(self, variable: Variable) -> float:
        least = _NAME * self.scale if isinstance(variable.value, RouteInGraph) or not variable.name else 0
        return max(text.width(variable.name, self._font_of(variable)) + 6 * self.scale, least)

    def _font_of(self, variable: Variable) -> Font:
        """The name of a table's row is no variable."""
        return self.theme.font(12) if len(variable.name) > 6 else self._name_font

    def _width(self, variable: Variable, room: float) -> float:
        value, font = variable.value, self.theme.font(12)
        if isinstance(value, RouteInGraph):
            return room
        own = (
            bead_width(_in_words(value), font)
            if isinstance(value, VertexInGraph)
            else text.width(_written(variable.name, value), font)
        )
        return self._indent(variable) + max(own, 12 * self.scale) + 1

    def _variable(self, variable: Variable, box: Rect) -> Iterator[Shape]:
        theme, font, value, y = self.theme, self.theme.font(12), variable.value, box.centre[1]
        x = box.x + min(self._indent(variable), box.width - 12 * self.scale)
        ink = theme.past if value is None else theme.current if isinstance(value, VertexInGraph) else theme.text
        if isinstance(value, RouteInGraph):
            ink, small = self._inks.get(value.route, theme.muted), theme.font(11)
            weight = text.elide(fill_template("{route:w}", value.network, {"route": value}), small, box.width / 3)
            yield Text((box.right, y), weight, small, theme.text, "right")
            yield from draw_chain(value, (x, y), box.right - x - text.width(weight, small) - 8, ink, theme)
        elif isinstance(value, VertexInGraph):
            yield from draw_bead(
                text.elide(_in_words(value), font, box.right - x - 8), (x, y), font, Pen(theme.text, 1.2), theme
            )
        else:
            yield Text((x, y), text.elide(_written(variable.name, value), font, box.right - x), font, ink)
        yield Text(
            (box.x, y), text.elide(variable.name, self._font_of(variable), x - box.x + 4), self._font_of(variable), ink
        )


def _written(name: str, words: str | None) -> str:
    return "–" if words is None else f"= {words}".strip() if name else words


def _in_words(value: RouteInGraph | VertexInGraph | str) -> str:
    if isinstance(value, RouteInGraph):
        return fill_template("{route}", value.network, {"route": value})
    return value.network.names[value.vertex] if isinstance(value, VertexInGraph) else value
