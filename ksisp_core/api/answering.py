"""What every public solver does with its question."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from decimal import Decimal
from typing import Any

from ksisp_core.graph import Graph
from ksisp_core.solving import Outcome, Question, plan, run_traced, solve
from ksisp_core.support import Progress
from ksisp_core.tracing import Call, WorkCounters

Number = int | float | Decimal


_RECORDED: ContextVar[list[Outcome] | None] = ContextVar("recorded", default=None)


@contextmanager
def recording() -> Iterator[list[Outcome]]:
    """Meanwhile the solvers of this thread run traced, and leave their outcomes in the list."""
    token = _RECORDED.set(outcomes := list[Outcome]())
    try:
        yield outcomes
    finally:
        _RECORDED.reset(token)


def answer_to(graph: Graph, question: Question, engine: str, progress: Progress | None) -> Any:
    if (outcomes := _RECORDED.get()) is not None:
        outcomes.append(run_traced(plan(graph, question, engine, traced=True), progress))
        return outcomes[-1].answer
    planned = plan(graph, question, engine)
    if planned.faster():
        planned.refuse_if_impossible()
        warnings.warn(str(planned.warning()), RuntimeWarning, stacklevel=3)
    answer = solve(planned, call := Call(WorkCounters(progress)))
    if call.counters.fallbacks:
        warnings.warn(planned.notices_after(call.counters.fallbacks)[0], RuntimeWarning, stacklevel=3)
    return answer
