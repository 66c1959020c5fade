"""The form of a question. Its own words and drawing hold all that is needed to answer it, and no sum is left to do."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ksisp_core.graph import Route
from ksisp_core.support import ordinal
from ksisp_core.tracing import EventKind, Facts, Procedure, Step, Table, fill_template

TOPICS = {
    "next": "Which entry comes out next",
    "verdict": "What happens to a path, and why",
    "choice": "Which path or edge is chosen",
    "inference": "What follows from a result",
}


class Choice(NamedTuple):
    text: str
    value: Route | str
    """What it stands for: a route, or a word for an outcome."""


class Moment(NamedTuple):
    """Just before a step."""

    step: Step
    tables: Mapping[Table, Mapping[Any, Any]]
    """Those of the step's call and of its callers, as they stand before it."""

    def say(self, template: str, **facts: Any) -> str:
        return fill_template(template, self.step.network, {**self.step.facts, **facts})

    def offer(self, template: str, routes: Sequence[Route]) -> list[Choice]:
        """A choice for each route, which the template calls `r`."""
        return [Choice(self.say(template, r=route), route) for route in routes]

    def keep(self, *names: str) -> dict[str, Any]:
        return {name: self.step.facts[name] for name in names if name in self.step.facts}


@dataclass(frozen=True)
class Quiz:
    prompt: str
    given: str
    choices: Sequence[Choice]
    """The right one first, and then the wrong ones, the most tempting first."""
    why: str
    focus: Route | None = None
    drawn: Mapping[str, Route] = field(default_factory=dict)
    """Beside the focus, by their captions."""
    scenery: Facts = field(default_factory=dict)
    """The facts that the canvas may show, such as the ends or a tree. The step's other facts are held back."""
    hides: Table | None = None
    """A table that would give the answer away."""
    case: str = ""
    """Tells apart questions that take different reasoning, where the right choice's word does not."""
    reads_routes: bool = True
    """Whether it takes every vertex of the routes that it names. It is then not asked if one has to be shortened."""


Ask = Callable[[Moment], Quiz | None]


class Asker(NamedTuple):
    topic: str
    kinds: Sequence[EventKind]
    procedures: Sequence[Procedure]
    ask: Ask


ASKERS: list[Asker] = []


def asks(topic: str, *kinds: EventKind, within: Sequence[Procedure] = ()) -> Callable[[Ask], Ask]:
    """Declare a question for the steps of these kinds, in these procedures or else in any."""

    def register(ask: Ask) -> Ask:
        ASKERS.append(Asker(topic, kinds, within, ask))
        return ask

    return register


def by_rank(routes: Sequence[Route]) -> dict[str, Route]:
    return {ordinal(rank): route for rank, route in enumerate(routes, 1)}


def outcomes(right: str, **texts: str) -> list[Choice]:
    """An outcome with no text is not offered."""
    return [Choice(texts[word], word) for word in sorted(texts, key=lambda word: word != right) if texts[word]]
