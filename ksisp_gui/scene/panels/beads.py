"""A vertex as a bead, and a route as a chain of them."""

from collections import Counter
from collections.abc import Iterator
from typing import Literal

from ksisp_core.tracing import RouteInGraph
from ksisp_gui.scene import text
from ksisp_gui.scene.shapes import Box, Font, Line, Pen, Point, Rect, Shape, Text
from ksisp_gui.scene.theme import Theme

GAP = "…"
_MOST_BEADS, _LEAST_LINK, _LINK = 24, 4, 12


def bead_width(name: str, font: Font) -> float:
    return font.size * 1.1 if name == GAP else max(font.size * 1.7, text.width(name, font) + font.size * 0.7)


def draw_bead(name: str, at: Point, font: Font, pen: Pen, theme: Theme) -> Iterator[Shape]:
    """`at` is the middle of its left end."""
    bead = Rect(at[0], at[1] - font.size * 0.85, bead_width(name, font), font.size * 1.7)
    yield Box(bead, theme.surface, pen, bead.height / 2)
    yield Text(bead.centre, name, font, theme.text, "centre")


def names_along(located: RouteInGraph) -> list[str]:
    route, network = located
    return [network.names[vertex] for vertex in network.vertices_of(route)]


def draw_chain(
    located: RouteInGraph, at: Point, room: float, ink: str, theme: Theme, new: Literal["first", "last"] | None = None
) -> Iterator[Shape]:
    """A long chain gets smaller type, then loses its middle, then its beads. `new` is the end whose link is bold."""
    (route, network), (x, y) = located, at
    vertices, names = network.vertices_of(route), names_along(located)
    visits = Counter(vertices[1:] if route.start == route.end and new is None else vertices)
    font, beads = _fitted(names, room, theme)
    if not beads:
        words = text.elide("→".join(names) if len(names) < 3 else f"{names[0]} {GAP} {names[-1]}", font, room)
        yield Text(at, words, font, theme.text)
        return
    spare = room - sum(bead_width(name, font) for _, name in beads)
    link = min(_LINK * theme.type_scale, spare / max(len(beads) - 1, 1))
    new_link = {"first": 1, "last": len(beads) - 1, None: -1}[new]
    for number, (place, name) in enumerate(beads):
        if number:
            yield Line([(x - link, y), (x, y)], Pen(ink, 3.2 if number == new_link else 1.3))
        if place is None:
            yield Text((x + bead_width(name, font) / 2, y), name, font, theme.text, "centre")
        else:
            yield from draw_bead(
                name, (x, y), font, Pen(theme.bad, 2.2) if visits[vertices[place]] > 1 else Pen(ink, 1.2), theme
            )
        x += bead_width(name, font) + link


def _fitted(names: list[str], room: float, theme: Theme) -> tuple[Font, list[tuple[int | None, str]]]:
    """The beads as places on the route and names; the gap has no place. Empty if not even the ends fit."""

    def keeping(count: int) -> list[tuple[int | None, str]]:
        if count >= len(names):
            return list(enumerate(names))
        start, end = range(count - count // 2), range(len(names) - count // 2, len(names))
        return [*((n, names[n]) for n in start), (None, GAP), *((n, names[n]) for n in end)]

    def fits(beads: list[tuple[int | None, str]], font: Font) -> bool:
        return sum(bead_width(name, font) + _LEAST_LINK for _, name in beads) - _LEAST_LINK <= room

    small = theme.font(10)
    tries = [(font, len(names)) for font in (theme.font(12), theme.font(11), small) if len(names) <= _MOST_BEADS]
    tries += [(small, count) for count in range(min(len(names) - 1, _MOST_BEADS), 1, -1)]
    for font, count in tries:
        if fits(beads := keeping(count), font):
            return font, beads
    return small, []
