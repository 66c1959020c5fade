"""An algorithm's own sets and arrays: a line for each item, in the order of the keys."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import Any, NamedTuple

from ksisp_core.graph import Route
from ksisp_core.tracing import RouteInGraph, Structure, fill_template
from ksisp_gui.model.run import RunState, pair_matrix, title_of_table
from ksisp_gui.scene import text
from ksisp_gui.scene.panels.beads import draw_chain
from ksisp_gui.scene.panels.panel import ListPanel, Panel, Purpose, Room, register_view
from ksisp_gui.scene.shapes import Box, Font, Pen, Rect, Shape, Text
from ksisp_gui.scene.theme import Theme

_BY_VERTEX = ("array", "badges")


@register_view("rows", "tree", *_BY_VERTEX)
def tables_view(state: RunState, structures: list[Structure], theme: Theme) -> list[Panel]:
    return [
        TablePanel(theme, state, structure)
        for structure in structures
        if structure.rows or structure.table.view in _BY_VERTEX
    ]


class TableLine(NamedTuple):
    key: Any
    label: str
    """Empty for a further item of the same key."""
    words: str
    route: RouteInGraph | None = None
    note: str = ""


class TablePanel(ListPanel):
    """An array has a cell for every vertex, filled or not. A line is put into words only when it is looked at."""

    animated, row_height = True, 24

    def __init__(self, theme: Theme, state: RunState, structure: Structure) -> None:
        table, rows, facts = structure.table, structure.rows, state.step.facts
        self._structure, self._is_array = structure, table.view in _BY_VERTEX
        super().__init__(theme, title_of_table(structure), table.hint)
        self.purpose = Purpose.WORK if self._is_array else Purpose.ANSWER if table.answer else Purpose.STATE
        self._keys: Sequence[Any] = range(structure.frame.network.n) if self._is_array else sorted(rows)
        self._ends = list(accumulate(max(len(self._items(key)), 1) for key in self._keys))
        self.count = self._ends[-1] if self._ends else 0
        self.written = {write.key for write in state.writes if write.structure == structure.number}
        read_table, read_key = facts.get("read", (None, None))
        self.read = {read_key} if read_table is table else set()
        self._partner = facts.get("partner")
        earlier = [write.key for write in state.iteration_writes if write.structure == structure.number]
        vertex = [facts["v"]] if "v" in facts and table.view != "rows" else []
        about = [*self.read, *sorted(self.written), *vertex, *earlier]
        self.focus = next(filter(None, map(self._lines_of, about)), self._near(state))

    def room(self, width: float) -> Room:
        usual = super().room(width)
        return usual._replace(whole=self.count * self.pitch) if self._is_array else usual

    def line(self, place: int) -> TableLine:
        number = bisect_right(self._ends, place)
        key, nth = self._keys[number], place - (self._ends[number - 1] if number else 0)
        table, network = self._structure.table, self._structure.frame.network
        label = "" if nth else fill_template(table.key, network, {"key": key})
        if not (items := self._items(key)):
            return TableLine(key, label, "none" if key in self._structure.rows else "empty")
        item = items[nth]
        route = item if isinstance(item, Route | RouteInGraph) else getattr(item, "route", None)
        located = RouteInGraph(route, network) if isinstance(route, Route) else route
        words, note = (fill_template(template, network, {"item": item}) for template in (table.item, table.note))
        return TableLine(key, label, words, located, note)

    def at_row(self, place: int) -> object:
        return [route] if (route := self.line(place).route) else None

    def words_at(self, found: object) -> str:
        return self.title

    def describe(self) -> str:
        lines = map(self.line, range(min(self.count, 20)))
        return "; ".join(f"{line.label}: {line.words}" if line.label else line.words for line in lines)

    def draw_rows(self, boxes: dict[int, Rect], time: float) -> Iterator[Shape]:
        theme, font, lines = self.theme, self.theme.font(12), {place: self.line(place) for place in boxes}
        labels = max((text.width(line.label, font) for line in lines.values()), default=0)
        for place, box in boxes.items():
            line, y, indent = lines[place], box.centre[1], min(labels, 0.42 * box.width) + 16
            cell = box._replace(x=box.x + indent - 4, width=box.width - indent + 4) if self._is_array else box
            if self._is_array:
                yield Box(cell.inset(0, 1), theme.cell, Pen(theme.border), 3)
            if line.key in self.written or line.key in self.read:
                fill = theme.current_fill if line.key in self.written else theme.info_fill
                yield Box(cell.inset(0, 1), fill, radius=4, opacity=time)
            ink = theme.text if line.key in self.written | self.read else theme.muted
            yield Text((box.x + 6, y), _shortened(line.label, font, indent - 15), font, ink)
            yield from self._item(line, box._replace(x=box.x + indent, width=box.width - indent - 6))

    def _item(self, line: TableLine, box: Rect) -> Iterator[Shape]:
        theme, font, y = self.theme, self.theme.font(12), box.centre[1]
        if line.route is None:
            ink = theme.text if self._items(line.key) else theme.muted
            yield Text((box.x + 2, y), text.elide(line.words, font, box.width - 2), font, ink)
            return
        (route, network), bold, small = line.route, theme.font(12, bold=True), theme.font(11)
        weight = text.elide(network.format_weight(route.weight), bold, box.width / 3)
        note = text.width(line.note, small) + 10 if line.note else 0
        ink = theme.accent if line.key in self.read and route == self._partner else theme.muted
        yield from draw_chain(line.route, (box.x, y), box.width - text.width(weight, bold) - note - 8, ink, theme)
        yield Text((box.right - note, y), weight, bold, theme.text, "right")
        yield Text((box.right, y), line.note, small, theme.muted, "right")

    def _items(self, key: Any) -> tuple[Any, ...]:
        value = self._structure.rows.get(key, ())
        return value if type(value) is tuple else (value,)

    def _near(self, state: RunState) -> range:
        """In a table of pairs that lacks the step's pair, the place where it would be."""
        matrix = pair_matrix(state) if self._keys and type(self._keys[0]) is tuple else None
        if matrix is None or None in matrix.focus or matrix.network is not self._structure.frame.network:
            return range(0)
        return self._lines_of(self._keys[min(bisect_left(self._keys, matrix.focus), len(self._keys) - 1)])

    def _lines_of(self, key: Any) -> range:
        number = bisect_left(self._keys, key)
        if number == len(self._keys) or self._keys[number] != key:
            return range(0)
        return range(self._ends[number - 1] if number else 0, self._ends[number])


def _shortened(label: str, font: Font, room: float) -> str:
    """A key such as L(a b c d) loses its middle, since its ends tell it from its neighbours."""
    words = label.split(" ")
    if len(words) > 2 and text.width(label, font) > room:
        label = f"{words[0]} … {words[-1]}"
    return text.elide(label, font, room)
