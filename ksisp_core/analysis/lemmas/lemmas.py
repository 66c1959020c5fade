"""Runs the monitors over a trace once, so that each claim can then be read at any step."""

from array import array
from bisect import bisect_right
from string import Formatter
from typing import Any

from ksisp_core.analysis.lemmas.monitors import MONITORS, Checks, Monitor
from ksisp_core.support import Progress, counted, ignore_progress, reported
from ksisp_core.tracing import Trace


class _Counts(Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        return counted(value, format_spec[1:]) if format_spec.startswith("#") else format(value, format_spec)


class Lemma:
    """One claim's checks, by step."""

    def __init__(self, monitor: type[Monitor], number: str = "") -> None:
        self.number = number
        """In the paper, if that makes this claim about this run's algorithm."""
        self.monitor, self.claim = monitor, monitor.claim
        self.first_failure: int | None = None
        self.steps, self._counts, self._bounds = array("q"), array("q"), array("q")

    def holds_at(self, step: int) -> bool | None:
        """None before its first check."""
        return None if step < self.steps[0] else self.first_failure is None or step < self.first_failure

    def figure_at(self, step: int) -> str:
        done = bisect_right(self.steps, step)
        if not done:
            return ""
        return _Counts().format(self.monitor.figure, self._counts[done - 1], self._bounds[done - 1])

    def check_after(self, step: int) -> int:
        """The next step that tests it, going round to the first."""
        return self.steps[bisect_right(self.steps, step) % len(self.steps)]

    def note(self, step: int, checks: Checks) -> None:
        for held, count, bound in checks:
            self.steps.append(step)
            self._counts.append(count)
            self._bounds.append(bound)
            if not held and self.first_failure is None:
                self.first_failure = step


def watch(trace: Trace, progress: Progress = ignore_progress) -> list[Lemma]:
    """The claims that this run puts to the test."""
    procedures = dict.fromkeys(frame.procedure for frame in trace.frames)
    watchers = [(kind(), Lemma(kind, next(filter(None, map(kind.lemmas.get, procedures)), ""))) for kind in MONITORS]
    owners = {structure: frame for frame in trace.frames for _, structure in frame.structures}
    for step in reported(trace, len(trace), progress):
        for write in trace.writes_of(step.number):
            owner, table = owners[write.structure], trace.tables[write.structure]
            if table.view != "tree":  # most writes, and no claim is about them
                for monitor, lemma in watchers:
                    lemma.note(step.number, monitor.on_write(step, owner, table, write))
        for monitor, lemma in watchers:
            lemma.note(step.number, monitor.on_step(step))
    return [lemma for _, lemma in watchers if lemma.steps]
