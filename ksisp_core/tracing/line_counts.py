"""How often each line of a call's pseudocode had run, at any step."""

from array import array
from bisect import bisect_right

from ksisp_core.tracing.script import Lines

_STEPS_BETWEEN_TOTALS = 32

Counts = tuple[int, ...]


class LineCounts:
    """A line counts each time that it is begun: a loop's head once for each round, a test whatever its result.

    A step keeps only what it added, which it shares with the steps that added the same. Totals are kept now and then,
    so reading takes the same time anywhere in a run.
    """

    __slots__ = ("_added", "_pending", "_steps", "_totals")

    def __init__(self, lines: int) -> None:
        self._pending = [0] * lines
        self._steps = array("i")
        self._added: list[Counts] = []
        self._totals = [tuple(self._pending)]

    def add(self, lines: Lines, times: int = 1) -> None:
        pending = self._pending
        for line in lines:
            if line <= len(pending):  # a procedure may borrow another's events, and have no listing
                pending[line - 1] += times

    def end_step(self, number: int, shared: dict[Counts, Counts]) -> None:
        added = tuple(self._pending)
        self._pending = [0] * len(added)
        self._steps.append(number)
        self._added.append(shared.setdefault(added, added))
        if len(self._added) % _STEPS_BETWEEN_TOTALS == 0:
            self._totals.append(_sum(self._totals[-1], *self._added[-_STEPS_BETWEEN_TOTALS:]))

    def after(self, step: int) -> Counts:
        """The step may be another call's."""
        own = bisect_right(self._steps, step)
        totals, since = divmod(own, _STEPS_BETWEEN_TOTALS)
        return _sum(self._totals[totals], *self._added[own - since : own])


def _sum(*counts: Counts) -> Counts:
    return tuple(map(sum, zip(*counts, strict=True)))
