"""Places the words that go with edges: weights, notes and "new edge"."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property

from ksisp_core.graph import Points
from ksisp_gui.model import lengths
from ksisp_gui.scene.label import Label, box_of, size_of
from ksisp_gui.scene.label_spots import SOLID, InkMap, beside_line, on_line
from ksisp_gui.scene.screen_geometry import ScreenGeometry
from ksisp_gui.scene.shapes import Font, Point
from ksisp_gui.scene.text import elide, width

NOTE_PADDING, NEW_EDGE_PADDING = (3, 2), (4, 2)
_LEAST_BOW_APART = 12  # pixels of bow below which two opposite edges read as one


class EdgeLabeller:
    """`reaches` are how far the outermost strands are to the left and the right of edges."""

    def __init__(
        self, geometry: ScreenGeometry, ink: InkMap, loaded: bool, reaches: Mapping[int, Sequence[float]] = {}
    ) -> None:
        self._geometry, self._sizes, self._ink, self._reaches = geometry, geometry.sizes, ink, reaches
        self._least_reach = self._sizes.lane(1) + (self._sizes.stroke if loaded else 0)

    def notes(self, notes: Iterable[tuple[int, str]]) -> Iterator[Label]:
        font = self._sizes.note._replace(mono=True)
        for edge, note in notes:
            points, size = self._geometry.line_of(edge), size_of(note, font, NOTE_PADDING)
            spots = [*on_line(points), *beside_line(points, size, -1, (2, 2), 60)]
            if spot := self._ink.place(spots, size, own=[edge]):
                yield Label("note", edge, spot[:2], note, font)

    def new_edge(self, owner: int, edge: int, points: Points, lane: int) -> Iterator[Label]:
        """A tag on a string, which is tied to the strand's piece along the edge, at `points`. It may take two lines."""
        scale, best = self._sizes.type_scale, None
        if not self._geometry.rect.holds(points.mean(axis=0)):
            return
        font, line = Font(11 * scale, bold=True), self._geometry.between_vertices(edge, points)
        for words, dislike in ((("new edge",), 0), (("new", "edge"), 40)):
            size, side = size_of(words, font, NEW_EDGE_PADDING), 1 if lane > 0 else -1
            gaps = [(gap * scale, gap * scale) for gap in (6, 12, 20, 30, 44, 60)]
            spots = (spot for gap in gaps for spot in beside_line(line, size, side, gap, dislike + 2 * gap[0]))
            if spot := self._ink.clearest(spots, size, best[0].cost if best else SOLID, [edge], tied=True):
                best = spot, size, words
        if best:
            spot, size, words = best
            self._ink.take(spot, size, tied=True)
            yield Label("new edge", owner, spot[:2], "new edge", font, anchor=spot.anchor, lines=words)

    def weights(self, edges: Iterable[int], homes: Mapping[int, Label]) -> dict[int, Label]:
        """A weight stays at its home, unless something has taken that."""
        written = {edge: home for edge, home in homes.items() if self._may_stay(home)}
        for home in written.values():
            self._ink.add_label(box_of(home))
        for edge in dict.fromkeys(edges):
            if edge in written or self._twin(edge) in written or not self._is_automatic(edge):
                continue
            if label := self._weight(edge):
                written[edge] = label
        return written

    def _is_automatic(self, edge: int) -> bool:
        styling = self._geometry.diagram.styling
        return styling.shows_weight(edge) and styling.of_edge(edge).weight_at is None

    def _may_stay(self, home: Label) -> bool:
        if not self._ink.is_free(box_of(home)):
            return False
        if home.inline or home.anchor is None or home.owner not in self._reaches:
            return True
        curve = self._geometry.curves[home.owner]
        (x0, y0), (x1, y1) = curve.course[[0, -1]].tolist()
        if curve.is_street:  # it may run any way at the label
            place = int(lengths(curve.visible[:-1] - home.anchor).argmin())
            (x0, y0), (x1, y1) = curve.visible[place : place + 2].tolist()
        on_the_right = (home.at[0] - home.anchor[0]) * (y1 - y0) < (home.at[1] - home.anchor[1]) * (x1 - x0)
        return self._reaches[home.owner][on_the_right] <= self._least_reach + 0.1

    def _twin(self, edge: int) -> int | None:
        """Where space is short, a two-way street with one weight has it written once."""
        geometry, partner = self._geometry, self._geometry.partners.get(edge)
        if partner is None or abs(geometry.curves[edge].bow) >= _LEAST_BOW_APART:
            return None
        return partner if geometry.diagram.weights[partner] == geometry.diagram.weights[edge] else None

    def _weight(self, edge: int) -> Label | None:
        geometry, sizes, font = self._geometry, self._sizes, self._sizes.weight
        curve, text = geometry.curves[edge], geometry.diagram.weights[edge]
        centre = curve.visible[len(curve.visible) // 2].tolist()
        if not text or not geometry.rect.holds(centre):
            return None
        if geometry.diagram.styling.of_edge(edge).written_as is None:
            text = shortened_weight(text, font, max(sizes.room * 0.7, 4.2 * font.size))
        size, (dx, dy) = size_of(text, font), (curve.course[-1] - curve.course[0]).tolist()
        outwards = dy * (centre[0] - self._middle[0]) - dx * (centre[1] - self._middle[1])
        # The first lane is always left free, so that a path which comes and goes moves no weight.
        gaps = [max(reach, self._least_reach) + 3 * sizes.stroke for reach in self._reaches.get(edge, (0, 0))]
        twin = self._twin(edge)
        if curve.is_street and twin is not None:  # the other way of the street has its lane too
            gaps[curve.bow > 0] += 2 * abs(curve.bow)
        side = 1 if (curve.bow or outwards) >= 0 else -1
        spots = list(beside_line(curve.visible, size, side, gaps))
        if math.dist(curve.visible[0], curve.visible[-1]) > 2 * size[0] + sizes.arrow:
            spots += on_line(curve.visible, 12)
        spots += beside_line(curve.visible, size, side, (1.5, 1.5), 45)
        if spot := self._ink.place(spots, size, own=[edge] if twin is None else [edge, twin]):
            return Label("weight", edge, spot[:2], text, font, math.dist(spot[:2], spot.anchor) < 1, spot.anchor)
        return None

    @cached_property
    def _middle(self) -> Point:
        nodes = self._geometry.nodes.values()
        return sum(node.x for node in nodes) / len(nodes), sum(node.y for node in nodes) / len(nodes)


def shortened_weight(weight: str, font: Font, room: float) -> str:
    """A long weight loses decimals, and says so; it never loses a digit before the point."""
    whole, point, decimals = weight.partition(".")
    if not decimals.isdigit() or width(weight, font) <= room:
        return elide(weight, font, 4 * room)
    kept = max(len(elide(weight, font, room)) - len(whole) - 2, len(decimals) - len(decimals.lstrip("0")) + 2)
    return weight if kept >= len(decimals) - 1 else f"{whole}{point}{decimals[:kept]}…"
