"""The methods of one problem on the same input: their work, their time, and whether they agree."""

import hashlib
from dataclasses import replace
from typing import NamedTuple

from ksisp_core.graph.weights import weight_text
from ksisp_core.outcome import Outcome, complete
from ksisp_core.plan import Plan, engines, plan
from ksisp_core.progress import Progress
from ksisp_core.request import Request
from ksisp_core.results import AllPairs

_REPEATS, _BRIEF = 3, 0.3


class Trial(NamedTuple):
    seconds: float
    work: tuple[int, int, int] | None
    """Heap pushes, heap pops and edge relaxations. The compiled engine does not count."""
    weights: bytes
    """A digest, equal for answers whose weights are equal."""


def contenders(request: Request) -> list[Plan]:
    """Each method that has a meaning here, on each of its engines."""
    problem = request.problem
    plans = [
        plan(replace(request, method=method.name, engine=engine))
        for method in problem.applicable_methods(request.graph.directed, request.k)
        for engine in engines(problem, method)
    ]
    return [way for way in plans if way.engine == way.request.engine]  # a twin may not cover this k


def measure(planned: Plan, progress: Progress | None = None) -> Trial:
    """A brief run is timed as the best of a few. Loading the compiled code is not counted."""
    outcome = complete(planned, progress)
    if planned.twin:
        outcome = complete(planned, progress)
    seconds, effort = outcome.seconds, outcome.effort
    if seconds < _BRIEF:
        seconds = min(complete(planned, progress).seconds for _ in range(_REPEATS))
    work = None if planned.twin else (effort.pushes, effort.pops, effort.relaxations)
    return Trial(seconds, work, _digest(outcome))


def _digest(outcome: Outcome) -> bytes:
    if isinstance(answer := outcome.answer, AllPairs):
        return hashlib.sha256((answer._weights_of_every_path() + 0.0).tobytes()).digest()  # + 0.0: no minus zero
    return hashlib.sha256(" ".join(f"{r}:{weight_text(p.weight)}" for r, p in outcome.rows()).encode()).digest()
