"""What a run did with a route: whether it ever formed, accepted, refused or displaced it."""

from typing import NamedTuple

from ksisp_core.analysis.why.ancestry import Link
from ksisp_core.analysis.why.route_matcher import RouteMatcher
from ksisp_core.support import Progress, listed, reported
from ksisp_core.tracing import EventKind, RouteInGraph, Step, Trace

_MOST_LINKS = 30
_VERBS = {
    **dict.fromkeys(
        (EventKind.PUSH, EventKind.IMPROVE, EventKind.DETOUR, EventKind.QUERY, EventKind.FILL, EventKind.REFILL),
        "formed",
    ),
    **dict.fromkeys((EventKind.ADD, EventKind.REPLACE, EventKind.OUTPUT, EventKind.DECODE), "accepted"),
    EventKind.REFUSE: "refused",
}


class RouteHistory(NamedTuple):
    summary: str
    links: list[Link]


def route_history(trace: Trace, wanted: RouteInGraph, progress: Progress | None = None) -> RouteHistory:
    """The run's own steps tell it. Those inside its calls are looked at only where there are none."""
    is_wanted = RouteMatcher(wanted, any_turn=True)
    met = [
        (step.number, verb) for step in reported(trace, len(trace), progress) if (verb := _verb(trace, step, is_wanted))
    ]
    own = [(n, verb) for n, verb in met if trace.step_folds[n] == 0]
    if not met:
        partial = trace.full or trace.helpers_left_out
        return RouteHistory(
            "None of the steps that were kept formed it." if partial else "The run never formed it.", []
        )
    firsts: dict[str, int] = {}
    for number, verb in own or met:
        firsts.setdefault(verb, number)
    what_it_did = listed([f"{verb} it at step {number:,}" for verb, number in firsts.items()])
    summary = f"The run {what_it_did}." if own else f"Only inside its calls, the run {what_it_did}."
    return RouteHistory(summary, [Link(number, trace[number].sentence) for number, _ in (own or met)[:_MOST_LINKS]])


def _verb(trace: Trace, step: Step, is_wanted: RouteMatcher) -> str | None:
    facts, kind, network = step.facts, step.event.kind, step.frame.network
    if kind in _VERBS and is_wanted(facts.get("path"), network):
        return _VERBS[kind]
    if kind in (EventKind.REPLACE, EventKind.IMPROVE, EventKind.PUSH) and is_wanted(facts.get("old"), network):
        return "displaced"
    if kind == EventKind.REFUSE and facts.get("path") is None and is_wanted(facts.get("old"), network):
        return "refused"
    if kind == EventKind.RETURN and any(is_wanted(path, network) for path in facts.get("paths", ())):
        return "accepted"
    return "formed" if kind != EventKind.START and is_wanted.written_by(trace, step) else None
