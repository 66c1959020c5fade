"""One of Eppstein's heaps of sidetracks, drawn from its own nodes and pointers."""

from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

from ksisp_core.algorithms.sidetrack_heaps import Node
from ksisp_core.narration import eppstein as story
from ksisp_core.support import counted
from ksisp_core.tracing import RouteInGraph, Structure, fill_template
from ksisp_gui.model.run import RunState
from ksisp_gui.scene import text
from ksisp_gui.scene.panels.panel import PAD, Panel, Room, Scroll, register_view
from ksisp_gui.scene.shapes import Box, Line, Pen, Point, Rect, Shape, Text
from ksisp_gui.scene.theme import Theme

_LEVEL, _BOX, _FOOT, _NARROWEST, _WIDEST = 40, 29, 20, 44, 110


@register_view("sidetracks")
def sidetrack_heap_view(state: RunState, tables: list[Structure], theme: Theme) -> list[Panel]:
    return [SidetrackHeapPanel(theme, state, tables[0])] if "heap_of" in state.step.facts else []


class Placed(NamedTuple):
    node: Node
    box: Rect
    above: Rect | None
    """Its parent's box."""
    has_more: bool


def _branches(top: Node | None) -> Iterator[list[Node]]:
    """The way down to each node."""
    waiting = [[top]] if top else []
    while waiting:
        yield (branch := waiting.pop())
        waiting += ([*branch, child] for child in branch[-1].children)


class SidetrackHeapPanel(Panel):
    name = "Sidetracks"

    def __init__(self, theme: Theme, state: RunState, heaps: Structure) -> None:
        facts, self._network = state.step.facts, heaps.frame.network
        self._top: Node | None = heaps.rows[facts["heap_of"]]
        size = counted(self._top.size, "sidetrack") if self._top else "empty"
        super().__init__(theme, state.step.fill("Heap S({heap_of:v})"), f"{size} · {heaps.table.hint}")
        self._chosen, branches = facts.get("chosen"), list(_branches(self._top))
        # An added sidetrack comes from another heap than the last one did, though the two may share that node.
        self._last = None if state.step.event in (story.ADD, story.NOTHING_TO_ADD) else facts.get("node")
        self._to_last = next((branch for branch in branches if branch[-1] is self._last), [])
        self._new: set[Node] = set()
        self._remark = ""
        if (onward := facts.get("next")) is not None and self._top:
            self._new = {branch[-1] for branch in branches} - {branch[-1] for branch in _branches(heaps.rows[onward])}
            shared = f"{self._top.size - len(self._new):,} shared with S({self._network.names[onward]})"
            self._remark = f"{len(self._new):,} new, in green · {shared}" if self._new else shared
        elif self._last:
            self._remark = "the last sidetrack is marked" + (", its child green" if self._chosen else "")

    def room(self, width: float) -> Room:
        return Room((2 * _LEVEL + _FOOT) * self.scale, (3 * _LEVEL + _FOOT) * self.scale, _LEVEL * self.scale)

    def placed(self, frame: Rect) -> list[Placed]:
        """As much as fits. It begins further down only where the step's own nodes would be left out."""
        if not self._top:
            return []
        width = frame.width - 2 * PAD
        levels = max(1, int((frame.height + 1 - _FOOT * self.scale) // (_LEVEL * self.scale)))
        columns = max(3, int(width // self._box_width()))
        needed = self._to_last[-levels:]
        if self._chosen and self._last:
            needed = self._to_last[-max(levels - 1, 1) :]
        while len(needed) > 1 and 1 + sum(max(len(node.children) - 1, 0) for node in needed) > columns:
            needed = needed[1:]
        top = needed[0] if needed else self._top
        opened, leaves = self._opened(top, needed, levels, columns)
        pitch, slots = min(width / leaves, _WIDEST * self.scale), count()
        left, placed = frame.centre[0] - pitch * leaves / 2, list[Placed]()

        def place(node: Node, level: int) -> Rect:
            below = [(child, place(child, level + 1)) for child in node.children] if node in opened else []
            x = (below[0][1].x + below[-1][1].x) / 2 if below else left + next(slots) * pitch + 2
            box = Rect(x, frame.y + (2 + level * _LEVEL) * self.scale, pitch - 4, _BOX * self.scale)
            placed.extend(Placed(child, its, box, child.size > 1 and child not in opened) for child, its in below)
            return box

        box = place(top, 0)
        return [Placed(top, box, None, top.size > 1 and top not in opened), *placed]

    def _box_width(self) -> float:
        """Going by the words of the nodes that are likeliest to be in view."""
        nodes = [node for each in (self._top, self._last) if each for node in (each, *each.children)]
        widest = max(text.width(words, self.theme.font(11)) for node in nodes for words in self._words(node))
        return min(max(widest + 10, _NARROWEST * self.scale), _WIDEST * self.scale)

    @staticmethod
    def _opened(top: Node, needed: list[Node], levels: int, columns: int) -> tuple[set[Node], int]:
        """The nodes whose children are drawn, and the columns that this takes."""
        opened, leaves, waiting = set[Node](), 1, [(top, 1)]
        while waiting:
            waiting.remove(first := min(waiting, key=lambda each: (each[0] not in needed, each[1])))
            node, level = first
            if node.children and level < levels and leaves + len(node.children) - 1 <= columns:
                opened.add(node)
                leaves += len(node.children) - 1
                waiting += ((child, level + 1) for child in node.children)
        return opened, leaves

    def draw(self, frame: Rect, scroll: Scroll = (0, 0), time: float = 1) -> list[Shape]:
        theme, placed, small = self.theme, self.placed(frame), self.theme.font(11)
        shapes = [shape for each in placed for shape in self._draw_node(each)]
        remarks = [self._remark] if self._remark else []
        if self._top is None:
            remarks = ["No sidetrack starts on this way along the tree."]
        elif hidden := self._top.size - len(placed):
            remarks.insert(0, f"{hidden:,} more {'below' if placed[0].node is self._top else 'above or below'}")
        while len(remarks) > 1 and text.width(" · ".join(remarks), small) > frame.width - 2 * PAD:
            remarks.pop()
        foot = text.elide(" · ".join(remarks), small, frame.width - 2 * PAD)
        below = max((each.box.bottom for each in placed), default=frame.y) + _FOOT * self.scale
        y = min(below, frame.bottom - _FOOT / 2 * self.scale)
        return [*shapes, Text((frame.x + PAD, y), foot, small, theme.muted)]

    def hit(self, frame: Rect, scroll: Scroll, point: Point) -> object:
        found = next((each.node for each in self.placed(frame) if each.box.holds(point)), None)
        return [RouteInGraph(found.sidetrack.edge, self._network)] if found else None

    def words_at(self, found: object) -> str:
        return self.title

    def describe(self) -> str:
        cheapest = sorted((branch[-1] for branch in _branches(self._top)), key=lambda node: node.sidetrack)[:10]
        return "; ".join(" ".join(self._words(node)) for node in cheapest) or "empty"

    def _words(self, node: Node) -> tuple[str, str]:
        extra, _, edge = node.sidetrack
        ends = fill_template("{edge:from}→{edge:to}", self._network, {"edge": edge})
        return f"+{self._network.format_weight(extra)}", ends

    def _draw_node(self, placed: Placed) -> Iterator[Shape]:
        (node, box, above, has_more), theme = placed, self.theme
        (x, y), (extra, ends) = box.centre, self._words(node)
        fill, pen = theme.surface, Pen(theme.muted, 1)
        if node is self._chosen or node in self._new:
            fill, pen = theme.good_fill, Pen(theme.good, 1.8)
        elif node is self._last:
            fill, pen = theme.current_wash, Pen(theme.current, 1.8)
        if above:
            branch = Pen(theme.good, 2.4) if node is self._chosen else Pen(theme.past, 1)
            yield Line([(above.centre[0], above.bottom), (x, box.y)], branch)
        if has_more:
            yield Line([(x, box.bottom + 1), (x, box.bottom + 8 * self.scale)], Pen(theme.past, 1, (2, 2)))
        bold, small = theme.font(11, bold=True), theme.font(10)
        yield Box(box, fill, pen, 7 * self.scale)
        yield Text((x, y - 6 * self.scale), text.elide(extra, bold, box.width - 4), bold, theme.text, "centre")
        yield Text((x, y + 6.5 * self.scale), text.elide(ends, small, box.width - 4), small, theme.muted, "centre")
