"""A solver's run, step by step."""

import warnings
from collections.abc import Callable, Mapping, Sequence
from html import escape
from types import MappingProxyType
from typing import Any, NamedTuple, overload

from ksisp_core.api.answering import recording
from ksisp_core.errors import InputError
from ksisp_core.solving import Outcome
from ksisp_core.support import counted

_STEPS_IN_A_PREVIEW = 10


class Step(NamedTuple):
    """One step of a run."""

    number: int
    """From 0, as in the window and in `ksisp steps`."""
    kind: str
    """What it does, such as "push", "extract", "replace" or "done"."""
    text: str
    """The sentences that the window shows."""


class Run(Sequence[Step]):
    """The steps of a finished run, with those inside its calls. Only `trace` makes one."""

    def __init__(self, outcome: Outcome, answer: Any, /) -> None:
        assert outcome.trace
        self._outcome, self._trace, self._answer = outcome, outcome.trace, answer

    @property
    def answer(self) -> Any:
        """What the solver returns, with a list in place of an iterator."""
        return self._answer

    @property
    def counts(self) -> Mapping[str, int]:
        """The work done: the heaps' "pushes" and "pops", and the searches' "relaxations"."""
        counters = self._outcome.counters
        return MappingProxyType({name: getattr(counters, name) for name in ("pushes", "pops", "relaxations")})

    def __len__(self) -> int:
        return len(self._trace)

    @overload
    def __getitem__(self, index: int) -> Step: ...

    @overload
    def __getitem__(self, index: slice) -> list[Step]: ...

    def __getitem__(self, index: int | slice) -> Step | list[Step]:
        if isinstance(index, slice):
            return [self[number] for number in range(len(self))[index]]
        if not -len(self) <= index < len(self):
            raise IndexError(f"There is no step {index}. This run has the steps 0 to {len(self) - 1}.")
        step = self._trace[range(len(self))[index]]
        return Step(step.number, str(step.event.kind), f"{step.sentence} {step.detail}".strip())

    def __repr__(self) -> str:
        plan = self._outcome.plan
        return f"<Run of {plan.problem.paper} by {plan.method.name}: {counted(len(self), 'step')}>"

    def _repr_html_(self) -> str:
        first = self[: min(_STEPS_IN_A_PREVIEW, len(self) - 1)]
        lines = [f"{step.number:>5}  {step.text}" for step in (*first, self[-1])]
        lines[-1:-1] = ["    …"] * (len(first) < len(self) - 1)
        return "<pre>{}</pre>".format(escape("\n".join([repr(self), *lines])))


def outcome_of(run: Run) -> Outcome:
    return run._outcome


def trace(solver: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Run:
    """Run a solver to its end on the Python engine, and keep every step.

    With no `method` it takes the paper's, and not the fastest. Of a very long run, some steps are left out, with a
    RuntimeWarning. `ksisp_gui.show` draws a run.

    Parameters
    ----------
    solver : function
        Such as `all_pairs` or `shortest_paths`.
    args, kwargs
        Its arguments.

    Returns
    -------
    Run
        A sequence of `Step`, with `answer` and `counts`.

    Raises
    ------
    InputError
        If it is no solver, its ranking never ends, or the solver itself raises one.

    Examples
    --------
    >>> import ksisp_core as ks
    >>> g = ks.Graph.from_edges([("a", "b", 1), ("b", "c", 2), ("a", "c", 4)])
    >>> run = ks.trace(ks.shortest_paths, g, "a", "c", k=2)
    >>> run[-1].kind, run.answer
    ('done', [<Path a → b → c (3)>, <Path a → c (4)>])

    References
    ----------
    "Notebooks" in the manual.
    """
    name = getattr(solver, "__name__", None)
    if not callable(solver) or name == "write_all_pairs":
        what = "all_pairs can be traced, but write_all_pairs cannot" if name else "trace takes the solver itself"
        raise InputError(f"{what}. Write it like trace(all_pairs, g, k=2).")
    with recording() as outcomes:
        answer = solver(*args, **kwargs)
    if len(outcomes) != 1:
        raise InputError(f"trace needs one solver's run, but {name or 'this'} made {counted(len(outcomes), 'run')}.")
    for notice in outcomes[0].notices[len(outcomes[0].plan.notices) :]:  # those of the graph are the graph's to give
        warnings.warn(notice, RuntimeWarning, stacklevel=2)
    return Run(outcomes[0], answer)
