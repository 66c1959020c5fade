"""A lazy ranking, as callers get it."""

from collections.abc import Iterable
from itertools import chain
from typing import cast

from ksisp_core.solving.path import Path
from ksisp_core.solving.plan import Plan
from ksisp_core.support import clipped

_LETTERS_OF_AN_ARGUMENT = 60


class Ranking(chain[Path]):
    """An iterator of paths that can say what it is. It leaves `__next__` to `chain`, which is written in C."""

    __slots__ = ("_plan",)
    _plan: Plan

    def __repr__(self) -> str:
        asked = self._plan.question.provenance().items()
        arguments = ", ".join(f"{name}={clipped(str(value), _LETTERS_OF_AN_ARGUMENT)}" for name, value in asked)
        reading = "next() or itertools.islice()" if self._plan.k is None else "next() or list()"
        return f"<lazy ranking of {self._plan.problem.noun}s ({arguments}): read it with {reading}>"


def ranking_of(plan: Plan, batches: Iterable[Iterable[Path]]) -> Ranking:
    ranking = cast(Ranking, Ranking.from_iterable(batches))
    ranking._plan = plan  # noqa: SLF001 (a public member would be a promise)
    return ranking


def refuse_if_endless(paths: object) -> None:
    """For whoever is handed some paths, and reads them to their end."""
    if isinstance(paths, Ranking):
        paths._plan.refuse_if_endless()  # noqa: SLF001
