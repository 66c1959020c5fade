"""Places the words that go beside vertices."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence

from ksisp_gui.model import MathText
from ksisp_gui.scene.label import Kind, Label, size_of
from ksisp_gui.scene.label_spots import SOLID, InkMap, around_node
from ksisp_gui.scene.screen_geometry import Node, ScreenGeometry, is_small
from ksisp_gui.scene.shapes import Font
from ksisp_gui.scene.text import elide, width

PLATE = (4, 2.5)
"""The padding of a badge, and of any word among dots."""
_MOST_LINES = 3  # of a name that could be shortened
_Forms = Sequence[Sequence[str]]
"""Ways to write a word, each as its lines."""


class VertexLabeller:
    """A word that has no clear spot is left out, but for a name that is needed."""

    def __init__(self, geometry: ScreenGeometry, ink: InkMap, nodes: Mapping[int, Node]) -> None:
        self._geometry, self._sizes, self._ink = geometry, geometry.sizes, ink
        self._nodes = {vertex: node for vertex, node in nodes.items() if geometry.rect.holds((node.x, node.y))}
        self._name_font = self._sizes.name if geometry.nodes else Font(13 * geometry.type_scale, bold=True)

    def names(self, tags: Mapping[int, str], may_shorten: bool) -> Iterator[Label]:
        """Of the vertices that are too small to hold theirs, with any tag in brackets."""
        geometry, font = self._geometry, self._name_font
        every_one = bool(geometry.nodes) and is_small(geometry.diagram)
        for vertex in sorted(self._nodes, key=lambda vertex: vertex not in tags):
            if not self._nodes[vertex].name:
                name, tag = geometry.diagram.labels[vertex], f" ({tags[vertex]})" if vertex in tags else ""
                forms = [geometry.name_in_lines(name, font)]
                if may_shorten and not isinstance(name, MathText) and width(name, font) > geometry.widest_name:
                    is_modest = len(forms[0]) <= _MOST_LINES and size_of(forms[0], font)[0] < 2 * geometry.widest_name
                    forms = [*forms * is_modest, (elide(name, font, geometry.widest_name),)]
                tagged = [(*lines[:-1], lines[-1] + tag) for lines in forms]
                yield from self._place("name", vertex, tagged, font, -90, 6, required=every_one or vertex in tags)

    def variables(self, variables: Iterable[tuple[int, str]]) -> Iterator[Label]:
        font = Font(max(self._name_font.size, 13 * self._geometry.type_scale), bold=True, italic=True)
        for vertex, names in variables:
            yield from self._place("variable", vertex, [(names,)], font, -30, 5)

    def badges(self, badges: Iterable[tuple[int, str]]) -> Iterator[Label]:
        for vertex, badge in badges:
            yield from self._place("badge", vertex, [(badge,)], self._sizes.note._replace(bold=True), -45, 0)

    def tags(self, tags: Mapping[int, str]) -> Iterator[Label]:
        for vertex, tag in tags.items():
            yield from self._place("tag", vertex, [(tag,)], self._sizes.note, 90, 6)

    def _place(
        self, kind: Kind, vertex: int, forms: _Forms, font: Font, angle: float, gap: float, required: bool = False
    ) -> Iterator[Label]:
        """In the first form that has a clear spot. If none has, one that is required takes the last form."""
        tries = [(lines, SOLID) for lines in forms] + [(forms[-1], math.inf)] * required
        for lines, worst in tries if vertex in self._nodes and any(forms[0]) else ():
            size = size_of(lines, font, PLATE if kind == "badge" or not self._geometry.nodes else (0, 0))
            spots = around_node(self._nodes[vertex], size, gap * self._sizes.stroke, angle)
            if spot := self._ink.place(spots, size, worst):
                text = " ".join(lines) if lines[1:] else lines[0]
                yield Label(kind, vertex, spot[:2], text, font, lines=lines if lines[1:] else ())
                return
