"""The kinds of event that a good example of a procedure shows."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from ksisp_core.tracing.log import Step
from ksisp_core.tracing.script import Event, EventKind, Procedure


class NotableEvent(NamedTuple):
    procedure: Procedure
    title: str
    test: Event | Callable[[Step], bool]
    in_helper: bool = False
    """Whether it is looked for in the method's helper calls, and not in its own."""

    def happens_at(self, step: Step) -> bool:
        return step.event is self.test if isinstance(self.test, Event) else self.test(step)


def notable(
    procedure: Procedure, tests: Mapping[str, Event | Callable[[Step], bool]], in_helper: bool = False
) -> tuple[NotableEvent, ...]:
    return tuple(NotableEvent(procedure, title, test, in_helper) for title, test in tests.items())


def on_line(kind: EventKind, line: int) -> Callable[[Step], bool]:
    """For an event that has several wordings."""
    return lambda step: (step.event.kind, step.event.line) == (kind, line)


def found_k(event: Event, all_k: bool) -> Callable[[Step], bool]:
    """For an event that reports a `count` of routes: all k of them, or else fewer."""
    return lambda step: step.event is event and (step.facts["count"] == step.facts["k"]) == all_k
