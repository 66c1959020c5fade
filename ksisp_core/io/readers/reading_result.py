"""What reading a file gives: the graph, and an account of how the file was read."""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, NamedTuple

from ksisp_core.errors import InputError, Message
from ksisp_core.graph import Graph

PREVIEW_ROWS = 20


class Loaded(NamedTuple):
    graph: Graph
    view: dict[str, Any]
    """What a .ksisp document saved beside the graph, or the question in a file's query line."""


class Doubt(Message):
    """A notice of a guess, which the user should confirm."""


class LineMark(StrEnum):
    LEFT_OUT = "left out"
    DOUBTFUL = "doubtful"
    FAULTY = "faulty"


@dataclass
class Preview:
    """What an import dialog shows. The readers fill it in as they go, so it outlives a refusal."""

    format: str = ""
    sheets: tuple[str, ...] = ()
    sheet: str | None = None
    columns: tuple[str, ...] = ()
    """A table's own, and else those of the edges."""
    rows: tuple[tuple[str, ...], ...] = ()
    ends: tuple[str, str] | None = None
    """None where the format leaves no choice of ends."""
    numeric: tuple[str, ...] = ()
    weight: str | None = None
    has_degrees: bool = False
    """Whether the weight could be the great-circle distance."""
    may_be_probabilities: bool = False
    """Whether a column is named so."""
    directed: bool | None = None
    notices: list[Message] = field(default_factory=list)
    marks: dict[int, LineMark] = field(default_factory=dict)
    """By the numbers of lines, or of a workbook's rows."""
    excerpt: dict[int, str] = field(default_factory=dict)
    """The first of the marked lines, each with its neighbours."""
    doubles_rows: bool = False
    """Whether some rows give two edges, which a choice of weight would stop."""
    question: dict[str, Any] = field(default_factory=dict)
    """From a query line: `source`, `target` and perhaps `k`."""
    error: InputError | None = None
    """Why the file cannot be read with these options."""
    loaded: Loaded | None = None

    @property
    def doubts(self) -> list[Message]:
        return [notice for notice in self.notices if isinstance(notice, Doubt)]

    @property
    def clear(self) -> bool:
        return self.error is None and not self.doubts
