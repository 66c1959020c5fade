"""The form in which a kind of exercise is declared."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ksisp_core.analysis.exercises.tables import Part
from ksisp_core.analysis.exercises.worked_run import WorkedRun
from ksisp_core.errors import InputError
from ksisp_core.problems import Problem
from ksisp_core.solving import Question

VERTICES = "abcdef"
"""Of every sheet, from left to right."""


class Draft(NamedTuple):
    """What a kind makes of one run."""

    parts: Sequence[Part]
    faults: int
    """How many answers hang on a tie, or do not fit their cell. A sheet must have none."""
    shortfall: int
    """How far it is from what makes a sheet of this kind worth doing, and as long as the others."""


@dataclass(frozen=True)
class Kind:
    problem: Problem
    method: str
    title: str
    task: str
    """`{k}` stands for k."""
    draft: Callable[[WorkedRun], Draft]
    steps: Mapping[int, int]
    """For each k that can be done by hand, the length of run that its sheets are made to have."""
    usual_k: int
    arguments: Mapping[str, Any] = field(default_factory=dict)
    weights: Sequence[int] = range(1, 10)

    def checked_k(self, k: int | None) -> int:
        if k is None or k in self.steps:
            return k or self.usual_k
        least, most = min(self.steps), max(self.steps)
        allowed = f"k = {least}" if least == most else f"k from {least} to {most}"
        raise InputError(f"The exercise on {self.problem.name} is for {allowed}, which suits one sheet, not k = {k}.")

    def question(self, k: int) -> Question:
        return Question(self.problem, self.method, {**self.arguments, **({"k": k} if self.problem.takes_k else {})})
