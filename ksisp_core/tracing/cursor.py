"""A position in a trace, with the state of every structure at that step."""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any, NamedTuple

from ksisp_core.tracing.log import ABSENT, Frame, Step, Trace
from ksisp_core.tracing.script import Table


class Structure(NamedTuple):
    number: int
    table: Table
    frame: Frame
    rows: Mapping[Any, Any]
    """Live: it changes when the cursor moves. Its order means nothing."""


class Cursor:
    """Moves by redoing or undoing the writes in between, so a step costs the same anywhere in the run."""

    def __init__(self, trace: Trace) -> None:
        self.trace = trace
        self.position = 0
        self.state: defaultdict[int, dict[Any, Any]] = defaultdict(dict)
        self._applied = 0
        self.seek(0)

    @property
    def step(self) -> Step:
        return self.trace[self.position]

    def seek(self, number: int) -> None:
        trace = self.trace
        self.position = range(len(trace))[number]
        wanted = trace.step_ends[self.position]
        forward = wanted >= self._applied
        values = trace.write_news if forward else trace.write_olds
        for write in range(self._applied, wanted) if forward else range(self._applied - 1, wanted - 1, -1):
            rows, value = self.state[trace.write_structures[write]], values[write]
            if value is ABSENT:
                del rows[trace.write_keys[write]]
            else:
                rows[trace.write_keys[write]] = value
        self._applied = wanted

    def structures(self) -> list[Structure]:
        """Those of the step's call and of its callers, innermost first."""
        return [
            Structure(number, table, frame, self.state[number])
            for frame in self.step.frame.stack()
            for table, number in frame.structures
        ]
