"""What the user has done to a drawing by hand. None of it changes an answer."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ksisp_core.graph import Ints, Weight


class Style(NamedTuple):
    """Of one vertex or edge. Whatever is left at its default is automatic."""

    colour: str | None = None
    """One of "red", "gold", "green", "blue", "purple" or "grey". `Theme.palette` says how each looks."""
    dash: str | None = None
    """Either "dashed" or "dotted"."""
    width: str | None = None
    """Either "thin" or "thick"."""
    regions: tuple[str, ...] = ()
    """The titles of the regions that a vertex is in."""
    bend: float | None = None
    """An edge is an arc that leaves its tail so many degrees to the left of its head; 0 keeps it straight.

    For a loop it is the direction in which it points, anticlockwise from east.
    """
    weight_at: tuple[float, float] | None = None
    """The weight's centre: a share of the way from the tail's rim to the head's, and so many ems to the left."""
    weight_hidden: bool = False
    written_as: tuple[Weight, str] | None = None
    """A weight, and the text that stands for it, such as 3W. It lapses when the edge has another weight."""

    def reversed(self) -> "Style":
        """Draws the same once the edge, which is no loop, runs the other way."""
        place = self.weight_at and (round(1 - self.weight_at[0], 3), -self.weight_at[1])
        return self._replace(bend=self.bend and -self.bend, weight_at=place)

    def unshaped(self) -> "Style":
        """For an edge that runs elsewhere."""
        return self._replace(bend=None, weight_at=None)

    def with_regions(self, *titles: str) -> "Style":
        return self._replace(regions=tuple(sorted(set(titles) - {""})))

    def at_weight(self, weight: Weight) -> "Style":
        """Without a text that stands for another weight."""
        return self._replace(written_as=None) if self.written_as and self.written_as[0] != weight else self


AUTOMATIC = Style()


def stored(style: Style) -> Style | None:
    """As a document's columns hold it, in which the few styles are then quick to find."""
    return None if style == AUTOMATIC else style


class Note(NamedTuple):
    """Words on the canvas, centred on a point: of the world in a diagram, and of the file in a document."""

    text: str
    """As typed, so it may hold `$…$`."""
    x: float
    y: float


class Region(NamedTuple):
    title: str
    """As typed, so it may hold `$…$`."""
    vertices: Sequence[int]


Annotation = int | str
"""A note by its number, or a region by its title."""


@dataclass(frozen=True)
class Styling:
    """All of it, for one diagram. Only the vertices and edges that have a style are listed."""

    vertices: Mapping[int, Style] = field(default_factory=dict)
    edges: Mapping[int, Style] = field(default_factory=dict)
    notes: Sequence[Note] = ()
    regions: Sequence[Region] = ()
    weights_hidden: bool = False

    def __bool__(self) -> bool:
        return bool(self.vertices or self.edges or self.notes or self.weights_hidden)

    def of_vertex(self, vertex: int) -> Style:
        return self.vertices.get(vertex, AUTOMATIC)

    def of_edge(self, edge: int) -> Style:
        return self.edges.get(edge, AUTOMATIC)

    def shows_weight(self, edge: int) -> bool:
        return not (self.weights_hidden or self.of_edge(edge).weight_hidden)

    @cached_property
    def vertices_by_stroke(self) -> dict[Style, Ints]:
        return _by_stroke(self.vertices)

    @cached_property
    def edges_by_stroke(self) -> dict[Style, Ints]:
        return _by_stroke(self.edges)


def _by_stroke(styles: Mapping[int, Style]) -> dict[Style, Ints]:
    """Those that share a colour, a dash and a width, to be drawn in one batch."""
    groups: dict[Style, list[int]] = {}
    for number, style in styles.items():
        groups.setdefault(Style(style.colour, style.dash, style.width), []).append(number)
    return {stroke: np.array(numbers) for stroke, numbers in groups.items() if stroke != AUTOMATIC}
