"""The calls of a finished run as a tree, with the steps that each one spans."""

from array import array
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from ksisp_core.tracing.log import Trace


class CallTree:
    """Calls go by the numbers of their frames. A call's span includes those of the calls that it makes."""

    def __init__(self, trace: Trace) -> None:
        frames, steps = np.frombuffer(trace.step_frames, np.int32), np.arange(len(trace))
        first, last = np.full(len(trace.frames), len(trace)), np.full(len(trace.frames), -1)
        np.minimum.at(first, frames, steps)
        np.maximum.at(last, frames, steps)
        self.first_steps: list[int] = first.tolist()
        self.last_steps: list[int] = last.tolist()
        children: dict[int, list[int]] = defaultdict(list)
        for frame in reversed(trace.frames):
            if frame.parent and self.last_steps[frame.number] >= 0:
                own, above = frame.number, frame.parent.number
                self.first_steps[above] = min(self.first_steps[above], self.first_steps[own])
                self.last_steps[above] = max(self.last_steps[above], self.last_steps[own])
                children[above].append(own)
        self._children = {
            call: array("i", sorted(made, key=self.first_steps.__getitem__)) for call, made in children.items()
        }

    def made_by(self, call: int) -> Sequence[int]:
        """In the order in which they begin, without those that never got to a step. A slice of it costs nothing."""
        return memoryview(self._children.get(call, array("i")))
