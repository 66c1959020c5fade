"""The form of a proof: its instances in a graph, and for each of them a series of claims."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

from ksisp_core.analysis.proofs.assertions import Assertion
from ksisp_core.graph import Network, Route
from ksisp_core.support import ordinal
from ksisp_core.tracing import Call, Facts, Role, RouteInGraph


class PathRow(NamedTuple):
    """A path that a claim is about. Like all the texts of a claim, `label` is a template."""

    label: str
    route: Route | RouteInGraph
    role: Role | None = None
    """How it is drawn on the graph. With none it is only listed."""
    offset: int = 0
    """The column of its first vertex, so that what paths share is lined up."""
    part: Route | None = None
    """The stretch to list, where the rest is long and weighs nothing."""


class Claim(NamedTuple):
    sentence: str
    detail: str
    formula: str
    rows: Sequence[PathRow]
    assertions: Sequence[Assertion]
    facts: Facts
    """For the templates. As in any run, `x` and `y` are tagged, `v` is in focus, and `graph` is the one on show."""


def claim(
    sentence: str,
    detail: str,
    formula: str = "",
    *,
    rows: Sequence[PathRow],
    holds: Sequence[Assertion],
    **facts: Any,
) -> Claim:
    return Claim(sentence, detail, formula, rows, holds, facts)


class Wanted(NamedTuple):
    """What a step of a run is about, in G."""

    k: int | None = None
    path: Route | None = None
    vertex: int | None = None


class Instance(NamedTuple):
    title: str
    claims: Callable[[], Iterable[Claim]]
    facts: Facts
    """Those that all its claims share."""
    is_wanted: bool
    interest: int
    """The one with the most is shown first."""


class Proof(NamedTuple):
    number: str
    noun: str
    """What the user picks."""
    instances: Callable[[Call, Network, Wanted], Iterable[Instance]]
    needs: str
    """What a graph without an instance lacks."""
    example: str
    """One that has an instance."""
    directed: bool | None = None
    half: str = ""
    """Its title, where the lemma says two things."""


def ranked_rows(paths: Sequence[Route], role: Role | None = None, start: str = "", offset: int = 0) -> list[PathRow]:
    """`start` follows each rank, as in `2nd from a`."""
    return [PathRow(f"{ordinal(rank)} {start}".strip(), path, role, offset) for rank, path in enumerate(paths, 1)]
