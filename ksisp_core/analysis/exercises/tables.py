"""The tables that a student fills in."""

from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

NONE = "–"
"""What goes in a cell where the algorithm finds nothing."""
WORDS_FOR_NONE = (NONE, "-", "—", "none")


class Form(Enum):
    PATH = auto()
    CYCLE = auto()
    """It may be written from any of its vertices."""
    NUMBER = auto()
    CHOICE = auto()


class Blank(NamedTuple):
    asks: str
    """What goes in it, worded to begin a sentence: `The 2nd path`."""
    form: Form
    right: str
    step: int
    """The step of the run that settles it."""
    also_right: tuple[str, ...] = ()
    choices: tuple[str, ...] = ()


class Part(NamedTuple):
    """A table, and what to do in it. A cell that is text is given."""

    title: str
    instruction: str
    headings: Sequence[str]
    rows: Sequence[Sequence[str | Blank]]


class Place(NamedTuple):
    """Of a cell. Each number counts from 0."""

    part: int
    row: int
    column: int

    @property
    def saved_key(self) -> str:
        return ".".join(map(str, self))
