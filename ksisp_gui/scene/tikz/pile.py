"""The shapes of a graph that are still to be written, found by where they are."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any, TypeVar

from ksisp_gui.scene.shapes import Box, Line, Point, Polygon, Rect, Shape, Text

_Kind = TypeVar("_Kind", Line, Polygon, Box, Text)


class Pile:
    def __init__(self, shapes: Iterable[Shape]) -> None:
        self._left = {id(shape): shape for shape in shapes}
        self._at: dict[object, list[int]] = defaultdict(list)
        for number, shape in self._left.items():
            self._at[_key(shape)].append(number)

    def left(self) -> list[Shape]:
        """In the order of painting."""
        return list(self._left.values())

    def holds(self, shape: Shape) -> bool:
        return id(shape) in self._left

    def has_like(self, shapes: Iterable[Shape]) -> bool:
        return any(self._at.get(_key(shape)) for shape in shapes)

    def take_top_line(self, points: Sequence[Point]) -> Line | None:
        """Of the lines with these points, the one that is painted last."""
        numbers = self._at[Line, _outline(points)]
        return line if numbers and isinstance(line := self._left.pop(numbers.pop()), Line) else None

    def take(self, kind: type[_Kind], place: Rect | Point | Sequence[Point]) -> list[_Kind]:
        """The boxes with this rectangle, the texts at this point, or the lines or polygons with these points."""
        numbers = self._at.pop((kind, _outline(place) if kind in (Line, Polygon) else place), [])
        return [shape for number in numbers if isinstance(shape := self._left.pop(number), kind)]

    def take_like(self, shapes: Iterable[Shape]) -> bool:
        """Takes those that are where these are, and says if there was any."""
        return bool([self._left.pop(number) for shape in shapes for number in self._at.pop(_key(shape), [])])


def _key(shape: Shape) -> object:
    match shape:
        case Line() | Polygon():
            return type(shape), _outline(shape.points)
        case Box():
            return Box, shape.rect
        case Text():
            return Text, shape.at
    return None


def _outline(points: Iterable[Any]) -> object:
    return tuple(map(tuple, points))
