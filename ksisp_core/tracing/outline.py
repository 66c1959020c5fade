"""Finding one's way in a finished trace: the next step of a given size, the phases, the count of iterations."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ksisp_core.tracing.call_tree import CallTree
from ksisp_core.tracing.log import Trace
from ksisp_core.tracing.script import Level


class Phase(NamedTuple):
    title: str
    first: int
    stop: int


class Outline:
    def __init__(self, trace: Trace) -> None:
        self._trace = trace
        self._folds = np.array(trace.step_folds)
        self._levels = np.array(trace.step_levels)
        self._iterations: dict[tuple[int, str], list[int]] = {}
        self.main_steps = np.flatnonzero(self._folds == 0)
        """The steps that one sees without stepping into a call."""
        self.calls = CallTree(trace)

    def neighbour(self, number: int, direction: int, level: Level) -> int:
        """The next or previous step of at least this size, stepping over helper calls."""
        return self._search(number, direction, level, self._open_folds(number))

    def way_out(self, number: int) -> int:
        """The first step after the helper call that this step is in."""
        return self._search(number, 1, Level.EVENT, self._open_folds(number)[1:] or [0])

    def _open_folds(self, number: int) -> list[int]:
        return list(dict.fromkeys(frame.fold for frame in self._trace[number].frame.stack()))

    def _search(self, number: int, direction: int, level: Level, folds: list[int]) -> int:
        # In growing windows, so that the cost follows the distance and not the length of the run.
        last, near, width = len(self._levels) - 1, number + direction, 32
        while 0 <= near <= last:
            window = np.arange(near, max(-1, min(last + 1, near + direction * width)), direction)
            hits = window[(self._levels[window] <= level) & np.isin(self._folds[window], folds)]
            if len(hits):
                return int(hits[0])
            near, width = near + direction * width, width * 4
        return last if direction > 0 else 0

    @cached_property
    def phases(self) -> list[Phase]:
        starts = [int(n) for n in self.main_steps[self._levels[self.main_steps] == Level.PHASE]]
        starts = [n for n in starts if self._trace.events[n].phase] or [0]
        bounds = zip(starts, [0, *starts[1:]], [*starts[1:], len(self._levels)], strict=True)
        return [Phase(self._trace[n].fill(self._trace.events[n].phase), first, stop) for n, first, stop in bounds]

    def iteration_start(self, number: int) -> int | None:
        """The step that began the iteration of its own call that this step is in."""
        trace = self._trace
        begun = number if self._levels[number] < Level.EVENT else self.neighbour(number, -1, Level.ITERATION)
        return begun if trace.events[begun].unit and trace.step_frames[begun] == trace.step_frames[number] else None

    def iteration(self, number: int) -> str:
        """Such as `Extraction 3 of 4`; empty outside any loop."""
        if (begun := self.iteration_start(number)) is None:
            return ""
        trace = self._trace
        frame, unit = trace.step_frames[number], trace.events[begun].unit
        if (frame, unit) not in self._iterations:
            own = np.flatnonzero((np.frombuffer(trace.step_frames, np.int32) == frame) & (self._levels < Level.EVENT))
            self._iterations[frame, unit] = [n for n in own.tolist() if trace.events[n].unit == unit]
        starts = self._iterations[frame, unit]
        return f"{unit} {bisect_right(starts, number):,} of {len(starts):,}"


def next_among(steps: Sequence[int], start: int, direction: int) -> int | None:
    """The nearest of these steps after `start` (direction 1) or before it (-1). They are in order."""
    place = bisect_right(steps, start) if direction > 0 else bisect_left(steps, start) - 1
    return steps[place] if 0 <= place < len(steps) else None
