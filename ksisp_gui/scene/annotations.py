"""Where the user's notes and moved weights go on the screen, and the frames round their regions."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ksisp_core.graph import Points
from ksisp_gui.model import Region
from ksisp_gui.scene.label import Label, box_of, in_lines, size_of
from ksisp_gui.scene.shapes import Font, Point, Rect
from ksisp_gui.scene.styled import point_beside

_NOTE_WIDTH = 20  # ems
_TURNS = np.radians(np.arange(0.5, 360))
_ARC_STEP = 15  # degrees
_CIRCLE = np.column_stack([np.cos(_TURNS), np.sin(_TURNS)])


class RegionFrame(NamedTuple):
    """The outline of a region."""

    box: Rect
    padding: float
    """Between it and its vertices. The corners' radius is twice this."""
    hull: list[Point]
    """A tighter outline, which is drawn in place of the box if that would take in other vertices. Else empty."""
    title: Label

    def outline(self) -> Points:
        """A closed line."""
        return np.array(self.hull) if self.hull else np.array(_corners(self.box))[[0, 1, 3, 2, 0]]


def note_label(number: int, text: str, at: Point, font: Font) -> Label:
    return Label("text", number, at, text, font, lines=in_lines(text, font, _NOTE_WIDTH * font.size))


def weight_label(edge: int, text: str, line: Points, place: tuple[float, float], font: Font) -> Label:
    """A weight that was put in its place by hand."""
    share, ems = place
    at, anchor = point_beside(line, share, ems * font.size), point_beside(line, share, 0)
    return Label("weight", edge, at, text, font, inline=ems == 0, anchor=anchor)


def frames_round(
    regions: Sequence[Region],
    centres: Points,
    boxes: Mapping[int, Rect],
    words: Sequence[Label],
    lines: Points,
    font: Font,
) -> list[RegionFrame]:
    """`boxes` are of the vertices that are more than dots, and titles keep off those, `words` and `lines`."""
    frames: dict[int, RegionFrame] = {}
    members, taken = [set(region.vertices) for region in regions], [*boxes.values(), *map(box_of, words)]
    for number in sorted(range(len(regions)), key=lambda number: len(members[number])):
        title, vertices = regions[number]
        held = [boxes[vertex] for vertex in vertices if vertex in boxes]
        inner = [frame for other, frame in frames.items() if members[other] <= members[number]]
        radius, padding = min((box.height / 2 for box in held), default=0), 0.75 * font.size
        held += [box_of(frame.title) for frame in inner] + [frame.box for frame in inner if not frame.hull]
        cores = [np.array(_corners(box.inset(radius, radius))) for box in held]
        points = np.concatenate([centres[list(vertices)], *cores, *(frame.outline() for frame in inner if frame.hull)])
        box, hull = Rect.around(points).inset(-radius - padding, -radius - padding), []
        inside = np.flatnonzero(box.holds_which(centres))
        if not members[number].issuperset(inside.tolist()):
            hull = _hull(points, radius + padding)
        rows = in_lines(title, font, _NOTE_WIDTH * font.size)
        spots = _title_spots(box, hull, size_of(rows, font))
        labels = [Label("title", number, spot, title, font, lines=rows) for spot in spots]
        label = min(labels, key=lambda label: _clutter(box_of(label).inset(-3, -2), taken, lines))
        taken.append(box_of(label))
        frames[number] = RegionFrame(box, padding, hull, label)
    return [frames[number] for number in range(len(regions))]


def _corners(box: Rect) -> list[Point]:
    return [(x, y) for x in (box.x, box.right) for y in (box.y, box.bottom)]


def _hull(points: Points, padding: float) -> list[Point]:
    """Closed and convex, with round corners: in each direction, a little beyond the furthest point."""
    furthest = np.array([(points @ direction).argmax() for direction in _CIRCLE])
    at_an_end = (furthest != np.roll(furthest, 1)) | (furthest != np.roll(furthest, -1))
    kept = at_an_end | (np.arange(len(_CIRCLE)) % _ARC_STEP == 0)
    outline = [(x, y) for x, y in (points[furthest] + padding * _CIRCLE)[kept].tolist()]
    return [*outline, outline[0]]


def _title_spots(box: Rect, hull: Sequence[Point], size: Point) -> Iterator[Point]:
    """Just outside, and above if possible."""
    across, down = size[0] / 2 + 4, size[1] / 2 + 4
    if hull:
        top, bottom = (pick(hull, key=lambda point: point[1]) for pick in (min, max))
        left, right = min(hull), max(hull)
        yield from ((top[0], top[1] - down), (bottom[0], bottom[1] + down))
    else:
        left, right = (box.x, box.centre[1]), (box.right, box.centre[1])
        columns = box.centre[0], box.x + across, box.right - across
        yield from ((x, y) for y in (box.y - down, box.bottom + down) for x in columns)
    yield from ((left[0] - across, left[1]), (right[0] + across, right[1]))


def _clutter(box: Rect, taken: Sequence[Rect], lines: Points) -> tuple[bool, bool]:
    return any(map(box.meets, taken)), bool(box.holds_which(lines).any())
