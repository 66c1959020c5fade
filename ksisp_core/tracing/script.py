"""What an algorithm declares so that its run can be told. All texts are templates; see `templates`."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import IntEnum, StrEnum, auto
from typing import Any, Literal, NamedTuple

from ksisp_core.graph import Network, Route

Facts = Mapping[str, Any]
"""The values of one step. Some names mean the same everywhere:

`path` is the route that the step is about, `x` and `y` are its ends, `v` is a vertex in focus,
`tree` maps vertices to the routes of a search tree, `excluded` holds edges that may not be used,
and `graph` is the network to show in place of the call's. "Why this path?" follows a route back through `parent`,
which `path` extends, and `paths`, which a call handed up. `read` is the table and the key of a row that the step reads.
`base_tree` is the tree of shortest paths that the call works from. `branches` is a tree of parent pointers that grows
out of the route `followed`, and `classes` are sets of paths that turn off such a route.
"""

Lines = tuple[int, ...]
"""Lines of a listing, from 1."""

Role = Literal["kept", "extracted", "formed", "displaced", "refused", "ranked"]


class EventKind(StrEnum):
    """What a step does, in words that all algorithms share."""

    START = auto()
    CALL = auto()  # of another procedure
    RETURN = auto()
    END = auto()  # of a procedure that has no more to give
    DONE = auto()  # the last step, which gives the answer
    PUSH = auto()
    EXTRACT = auto()
    IMPROVE = auto()  # of a distance in a search
    ADD = auto()
    REPLACE = auto()
    REFUSE = auto()
    OUTPUT = auto()
    SKIP = auto()  # nothing was found, or nothing needs doing
    NOTE = auto()  # a remark, which changes nothing
    MARK = auto()  # an edge is noted for later extensions
    TREE = auto()  # of shortest paths
    DETOUR = auto()
    QUERY = auto()  # of the oracle
    FILL = auto()  # of an array
    REFILL = auto()
    REWEIGHT = auto()
    BUILD = auto()  # a part of a reduction's graph
    DECODE = auto()  # an answer is carried back from there
    COMPARE = auto()  # with a direct answer


class Level(IntEnum):
    """The size of a move through a run, largest first."""

    PHASE = 0
    ITERATION = 1
    EVENT = 2


class RouteInGraph(NamedTuple):
    """A route in another network than the step's."""

    route: Route
    network: Network


class Scope(NamedTuple):
    """What the variables of a step are read from."""

    line: int
    facts: Facts
    network: Network
    """The call's."""
    tables: Mapping["Table", Mapping[Any, Any]]
    """The call's own, as they stand after the step."""


Value = Route | int | str | None
"""A route, a vertex, words, or no value."""
Reader = Callable[[Scope], Value]


@dataclass(frozen=True)
class Procedure:
    title: str
    listing: str
    variables: Mapping[str, Reader] = field(default_factory=dict, compare=False)
    """The names in the listing, in the order to show them: routes, vertices, then the rest. See `readers`."""
    paper_steps: tuple[int, ...] = field(default=(), compare=False)
    """For each line, the step of the paper's listing that does its work. The paper's proofs cite these numbers."""

    @property
    def lines(self) -> list[str]:
        return self.listing.strip("\n").splitlines()


class Mark(NamedTuple):
    """Draw the route, or the routes, of this fact. Several routes are captioned by their ranks.

    But several that are "formed" or "refused" are the stretches of one thing, and `cut` then crosses them all out.
    """

    fact: str
    role: Role
    caption: str = ""
    new: Literal["first", "last"] | None = None
    """The end at which an edge was just added."""
    cut: str = ""
    """The fact that holds an edge of the route which is to be crossed out."""


class Citation(NamedTuple):
    """A question that a step raises, and the number of the paper's lemma that answers it."""

    question: str
    number: str


@dataclass(frozen=True, eq=False)
class Event:
    kind: EventKind
    line: int
    """In the procedure's listing, from 1; 0 for none."""
    sentence: str
    detail: str = ""
    marks: tuple[Mark, ...] = ()
    phase: str = ""
    """Set if the event begins a phase."""
    unit: str = ""
    """Set if the event begins an iteration: what one iteration is called."""
    ran: Lines | None = None
    """The lines that are begun once for each such step. By default that is its own, if it begins a phase.

    The algorithm itself reports the lines that may run without a step; see `Call.loop` and `Call.ran`.
    """
    lemma: Citation | None = None

    @property
    def lines_run(self) -> Lines:
        if self.ran is not None:
            return self.ran
        return (self.line,) if self.phase and self.line else ()

    @property
    def level(self) -> Level:
        return Level.PHASE if self.phase else Level.ITERATION if self.unit else Level.EVENT


EventChoice = Callable[[Network, Facts], Event]
"""Picks the wording of an event, so that an untraced run does not pay for it."""


@dataclass(frozen=True, eq=False)
class Table:
    """A structure of an algorithm. `key` and `item` are the templates of a row; a tuple of values is several items."""

    title: str
    hint: str = ""
    key: str = "{key}"
    item: str = "{item} ({item:w})"
    view: str = "rows"
    """Its kind, for which the window has a view: rows, array, pairs, heap, tree, badges, gadgets, or a new one."""
    answer: bool = False
    """Whether it holds the procedure's answer at the end."""
    note: str = ""
    """The template of what stands beside an item's route, where a view draws the route in place of `item`."""


HEAP = Table("Heap H", "lightest first", view="heap")
FOUND = Table("Output", "in order", key="{key:th}", answer=True)
