"""A line that the scene sets in upright and italic pieces, as one text again.

LaTeX's letters are not as wide as the screen's, so pieces that are placed one by one get uneven gaps.
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from ksisp_gui.scene.shapes import Shape, Text
from ksisp_gui.scene.text import width

_MOST_SPACES = 2


@dataclass(frozen=True, slots=True)
class Phrase(Text):
    """Its own font is upright."""

    pieces: tuple[tuple[str, bool], ...] = ()
    """Each with whether it is italic."""


def in_phrases(shapes: Iterable[Shape]) -> list[Shape]:
    joined: list[Shape] = []
    last = None
    for shape in shapes:
        if isinstance(last, Text) and isinstance(shape, Text) and (gap := _gap(last, shape)) is not None:
            start = joined[-1]
            assert isinstance(start, Text)
            before = start.pieces if isinstance(start, Phrase) else ((start.text, start.font.italic),)
            pieces = (*before, (gap, False), (shape.text, shape.font.italic))
            font = start.font._replace(italic=False)
            joined[-1] = Phrase(
                start.at, start.text + gap + shape.text, font, start.colour, "left", start.halo, start.opacity, pieces
            )
        else:
            joined.append(shape)
        last = shape
    return joined


def _gap(one: Text, other: Text) -> str | None:
    """The spaces between them, if the other goes on where the one ends, and looks the same but for its slant."""
    like_one = replace(
        other, at=(one.at[0], other.at[1]), text=one.text, font=other.font._replace(italic=one.font.italic)
    )
    if like_one != one or one.align != "left" or not (one.font.italic or other.font.italic):
        return None
    spaces = (other.at[0] - one.at[0] - width(one.text, one.font)) / width(" ", one.font)
    return " " * round(spaces) if abs(spaces - round(spaces)) < 0.25 and 0 <= round(spaces) <= _MOST_SPACES else None
