"""For k ≥ 3: the sets Pˣ(a,y) behind the edges out of x, with the paths that Q(x,y) has used up struck out."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from ksisp_core.graph import Route
from ksisp_core.tracing import RouteInGraph, Step, Structure
from ksisp_gui.model.run import RunState
from ksisp_gui.scene import text
from ksisp_gui.scene.panels.beads import draw_chain, names_along
from ksisp_gui.scene.panels.panel import ListPanel, Panel, Purpose, Room, register_view
from ksisp_gui.scene.shapes import Box, Line, Pen, Rect, Shape, Text
from ksisp_gui.scene.theme import Theme


@register_view()
def onward_sets_view(state: RunState, _tables: list[Structure], theme: Theme) -> list[Panel]:
    return [OnwardSetsPanel(theme, state.step)] if "onward" in state.step.facts else []


class OnwardLine(NamedTuple):
    edge: Route
    path: Route | None
    """None for a set that is empty."""
    standing: Literal["used", "candidate", "chosen", "later", "none"]
    first: bool


class OnwardSetsPanel(ListPanel):
    name, purpose, row_height = "Sets Pˣ", Purpose.REASON, 24

    def __init__(self, theme: Theme, step: Step) -> None:
        super().__init__(theme, self.name, "struck out: used up")
        self._network, self._target, self.lines = step.network, step.facts["path"].end, list[OnwardLine]()
        for edge, paths, used in step.facts["onward"]:
            self.lines += [] if paths else [OnwardLine(edge, None, "none", True)]
            for place, path in enumerate(paths):
                line = OnwardLine(
                    edge, path, "used" if place < used else "later" if place > used else "candidate", not place
                )
                if edge.then(path) == step.facts["path"]:
                    line, self.focus = (
                        line._replace(standing="chosen"),
                        range(len(self.lines) - place, len(self.lines) + 1),
                    )
                self.lines.append(line)
        self.count = len(self.lines)

    def room(self, width: float) -> Room:
        return Room(min(self.count, self.least_rows) * self.pitch, self.count * self.pitch)

    def at_row(self, place: int) -> object:
        edge, path, *_ = self.lines[place]
        return [RouteInGraph(edge.then(path), self._network)] if path else None

    def describe(self) -> str:
        paths = (
            (" ".join(names_along(RouteInGraph(line.path, self._network))), line) for line in self.lines if line.path
        )
        return "; ".join(f"{names}: {line.standing}" for names, line in paths)

    def draw_rows(self, boxes: dict[int, Rect], time: float) -> Iterator[Shape]:
        theme, font = self.theme, self.theme.font(11)
        names = self._network.names
        labels = [f"Pˣ({names[line.edge.end]},{names[self._target]})" for line in self.lines]
        indent = max(text.width(label, font) for label in labels) + 8
        for place, box in boxes.items():
            line, y = self.lines[place], box.centre[1]
            if line.standing == "chosen":
                yield Box(box.inset(0, 1), theme.current_fill, radius=4)
            if line.first and place != next(iter(boxes)):
                yield Line([(box.x, box.y), (box.right, box.y)], Pen(theme.border))
            note, left = text.elide(self._note(line), font, box.width / 2), box.x + 6
            if indent < box.width / 4:  # else the chains tell the sets apart, by their first vertices
                yield Text((left, y), labels[place] if line.first else "", font, theme.muted)
                left += indent
            right = box.right - text.width(note, font) - 14
            in_play = line.standing in ("candidate", "chosen")
            yield Text((box.right - 6, y), note, font, theme.text if in_play else theme.muted, "right")
            if line.path is None:
                words = f"no path from {self._network.names[line.edge.end]}"
                yield Text((left, y), text.elide(words, font, right - left), font, theme.muted)
                continue
            ink = theme.current if line.standing == "chosen" else theme.accent if in_play else theme.past
            chain = list(draw_chain(RouteInGraph(line.path, self._network), (left, y), right - left, ink, theme))
            yield from chain
            if line.standing == "used":
                yield Line([(left - 3, y), (_end_of(chain) + 3, y)], Pen(theme.bad, 1.5))

    def _note(self, line: OnwardLine) -> str:
        """A candidate is the edge out of x, and then the path."""
        if line.path is None:
            return ""
        edge, path = line.edge.weight, line.path.weight
        if line.standing in ("candidate", "chosen"):
            return "{} + {} = {}".format(*map(self._network.format_weight, (edge, path, edge + path)))
        return self._network.format_weight(path)


def _end_of(chain: list[Shape]) -> float:
    """Of its last bead, or of its words where long names leave no room for beads."""
    beads = [shape.rect.right for shape in chain if isinstance(shape, Box)]
    return max(beads or (each.at[0] + text.width(each.text, each.font) for each in chain if isinstance(each, Text)))
