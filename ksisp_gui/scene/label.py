"""A word of a picture, in its place."""

import re
from collections.abc import Sequence
from typing import Literal, NamedTuple

from ksisp_gui.model import typeset
from ksisp_gui.scene.shapes import Font, Point, Rect
from ksisp_gui.scene.text import overhang, width

Kind = Literal["name", "tag", "variable", "badge", "weight", "note", "new edge", "number", "text", "title"]
LEADING = 1.2  # ems from one line of the user's words to the next
_WORD = re.compile(r"(?:\$[^$]+\$|\S)+")


class Label(NamedTuple):
    kind: Kind
    owner: int
    """A vertex; for a weight or a note an edge; for "new edge" and "number" a place in the overlay's strands.

    For "text" and "title" it is a place in the styling's notes and regions.
    """
    at: Point
    text: str
    font: Font
    inline: bool = False
    """A weight that breaks its edge, because beside it it could be taken for another's."""
    anchor: Point | None = None
    """The point of its edge that "new edge" is tied to."""
    lines: Sequence[str] = ()
    """What is drawn, if that is not just `text` on one line."""


def box_of(label: Label) -> Rect:
    across, down = size_of(label.lines or label.text, label.font)
    return Rect(*label.at, 0, 0).inset(-across / 2, -down / 2)


def size_of(text: str | Sequence[str], font: Font, padding: Point = (0, 0)) -> Point:
    """Of one line, or of several."""
    lines = [text] if isinstance(text, str) else text
    across = max(width(line, font) for line in lines)
    down = font.size * (0.95 + LEADING * (len(lines) - 1)) + overhang(lines[0], font)[0] + overhang(lines[-1], font)[1]
    return across + 2 + 2 * padding[0], down + 2 * padding[1]


def in_lines(typed: str, font: Font, room: float) -> tuple[str, ...]:
    """Typeset, and broken between words. No word or formula is ever broken, so a line may be wider than `room`."""
    lines: list[str] = []
    for paragraph in typed.split("\n"):
        lines.append("")
        for word in _WORD.findall(paragraph):
            if lines[-1] and width(typeset(f"{lines[-1]} {word}"), font) > room:
                lines.append("")
            lines[-1] = f"{lines[-1]} {word}".lstrip()
    return tuple(map(typeset, lines))
