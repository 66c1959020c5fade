"""The scene description: a flat list of shapes, in pixels with y down, painted in order.

Colours are `#rrggbb`. Text is plain text, unless it is a `MathText`.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ksisp_core.graph import Points

Point = tuple[float, float]


class Rect(NamedTuple):
    x: float
    y: float
    width: float
    height: float

    @staticmethod
    def around(points: Points) -> "Rect":
        low, high = points.min(axis=0), points.max(axis=0)
        return Rect(*low.tolist(), *(high - low).tolist())

    @property
    def right(self) -> float:
        return self.x + self.width

    @property
    def bottom(self) -> float:
        return self.y + self.height

    @property
    def centre(self) -> Point:
        return self.x + self.width / 2, self.y + self.height / 2

    def inset(self, dx: float, dy: float) -> "Rect":
        return Rect(self.x + dx, self.y + dy, self.width - 2 * dx, self.height - 2 * dy)

    def within(self, other: "Rect") -> "Rect":
        """The part of it that is inside the other."""
        x, y = max(self.x, other.x), max(self.y, other.y)
        return Rect(x, y, max(min(self.right, other.right) - x, 0), max(min(self.bottom, other.bottom) - y, 0))

    def holds(self, point: Point) -> bool:
        return self.x <= point[0] < self.right and self.y <= point[1] < self.bottom

    def holds_which(self, points: Points) -> NDArray[np.bool_]:
        """For each point, whether it is inside and not on the rim."""
        return np.all(2 * np.abs(points - self.centre) < self[2:], axis=1)

    def encloses(self, other: "Rect") -> bool:
        return self.holds((other.x, other.y)) and self.holds((other.right, other.bottom))

    def meets(self, other: "Rect") -> bool:
        return self.x < other.right and other.x < self.right and self.y < other.bottom and other.y < self.bottom


class Pen(NamedTuple):
    colour: str
    width: float = 1.0
    dash: tuple[float, ...] = ()
    """Lengths on and off, in pixels."""


class Font(NamedTuple):
    size: float
    """In pixels."""
    bold: bool = False
    mono: bool = False
    italic: bool = False
    """For variables. It is the upright face, slanted, so it is as wide."""

    @property
    def pixels(self) -> int:
        """The size that it is drawn at."""
        return max(1, round(self.size))

    @property
    def middle(self) -> float:
        """How far the middle of a line is above its baseline."""
        return 0.36 * self.pixels


@dataclass(frozen=True, slots=True)
class Line:
    """A polyline with round joins."""

    points: Sequence[Point]
    pen: Pen
    opacity: float = 1.0


@dataclass(frozen=True, slots=True)
class Segments:
    """Many straight lines at once: rows of x1, y1, x2, y2."""

    ends: Points
    pen: Pen
    opacity: float = 1.0


@dataclass(frozen=True, slots=True)
class Dots:
    """Many filled discs at once: rows of x, y."""

    centres: Points
    radius: float
    fill: str
    opacity: float = 1.0


@dataclass(frozen=True, slots=True)
class Polygon:
    points: Sequence[Point]
    fill: str
    opacity: float = 1.0


@dataclass(frozen=True, slots=True)
class Box:
    """A rectangle. With a corner radius of half its height it is a pill, or a circle."""

    rect: Rect
    fill: str | None = None
    pen: Pen | None = None
    radius: float = 0.0
    opacity: float = 1.0

    @property
    def corner(self) -> float:
        """As much of the radius as there is room for."""
        return min(self.radius, self.rect.width / 2, self.rect.height / 2)


@dataclass(frozen=True, slots=True)
class Text:
    """One line. `at` is on its vertical middle."""

    at: Point
    text: str
    font: Font
    colour: str
    align: Literal["left", "centre", "right"] = "left"
    halo: str | None = None
    opacity: float = 1.0

    def left(self, width: float) -> float:
        return self.at[0] - width * {"left": 0, "centre": 0.5, "right": 1}[self.align]

    @property
    def baseline(self) -> float:
        return self.at[1] + self.font.middle


@dataclass(frozen=True, slots=True)
class Clip:
    """Shapes that are cut off at a rectangle."""

    rect: Rect
    shapes: Sequence["Shape"]


Shape = Line | Segments | Dots | Polygon | Box | Text | Clip
