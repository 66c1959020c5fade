"""Why this path? The steps that made a route, found by walking the trace backwards."""

from collections.abc import Iterator
from typing import NamedTuple

from ksisp_core.analysis.why.route_matcher import RouteMatcher
from ksisp_core.graph import Route
from ksisp_core.support import Progress, reported
from ksisp_core.tracing import EventKind, Frame, RouteInGraph, Step, Trace, fill_template

_ONLY_MENTION = {EventKind.START, EventKind.EXTRACT, EventKind.MARK, EventKind.SKIP, EventKind.COMPARE, EventKind.DONE}
"""Kinds of step that may name a route, but neither make it nor decide about it."""
_DECISIONS = {EventKind.OUTPUT, EventKind.ADD, EventKind.REPLACE, EventKind.REFUSE}


class Link(NamedTuple):
    step: int
    sentence: str


class _Origin(NamedTuple):
    """What one step did with the route that is looked for."""

    sentence: str
    earlier: Route | None
    """What to look for next; None where the route began."""
    in_calls: bool = False
    """Whether it was handed up by a call, and so is to be looked for inside it."""


def ancestry(trace: Trace, wanted: RouteInGraph, at: int = -1, progress: Progress | None = None) -> list[Link]:
    """Oldest first: what the route that is on show at step `at` began as, and all that was done to it since."""
    last = trace[at]
    if last.frame is trace.root:  # the end of a trace that was cut short
        last = trace[next((n for n in reversed(range(last.number)) if not trace.step_folds[n]), 0)]
    return list(_backwards(trace, wanted, last, progress))[::-1]


def _backwards(trace: Trace, wanted: RouteInGraph, last: Step, progress: Progress | None) -> Iterator[Link]:
    is_wanted, scope, in_calls = RouteMatcher(wanted), last.frame, False
    callers = {frame.number for frame in scope.stack()}
    for number in reported(range(last.number, -1, -1), last.number, progress):
        frame = trace.frames[trace.step_frames[number]]
        # Other calls often find the very same route, but it is not from them that this one came.
        if frame.number not in callers and not (in_calls and _is_inside(frame, scope)):
            continue
        step = trace[number]
        if found := _origin_in(trace, step, is_wanted):
            yield Link(number, found.sentence)
            if found.earlier is None or not found.earlier.hops:
                return
            is_wanted, scope, in_calls = RouteMatcher(RouteInGraph(found.earlier, frame.network)), frame, found.in_calls
            callers = {caller.number for caller in scope.stack()}


def _is_inside(frame: Frame | None, scope: Frame) -> bool:
    while frame and frame.number > scope.number:
        frame = frame.parent
    return frame is scope


def _origin_in(trace: Trace, step: Step, is_wanted: RouteMatcher) -> _Origin | None:
    facts, kind, network = step.facts, step.event.kind, step.frame.network
    write, route = is_wanted.written_by(trace, step) or (None, None)
    table = trace.tables[write.structure] if write else None
    if route and table and table.view == "pairs" and not table.answer:
        title = step.fill(table.title)
        begins = fill_template("{r} ({r:w}) begins in {set}({r:from}, {r:to}).", network, {"r": route, "set": title})
        return _Origin(f"{begins} {step.sentence}", None)
    if kind not in _ONLY_MENTION:
        if "answer" in facts and is_wanted(*facts["answer"]):
            return _Origin(step.sentence, facts["path"], in_calls=True)
        if "answer" not in facts and is_wanted(facts.get("path"), network):
            return _made_or_decided(step)
        for handed in (*facts.get("paths", ()), *facts.get("tree", {}).values()):
            if is_wanted(handed, network):
                return _Origin(step.sentence, handed, in_calls=True)
    if route and table and table.view == "heap" and route.hops:
        if kind == EventKind.FILL:
            return _Origin(fill_template("{r} ({r:w}) begins on H as a single edge.", network, {"r": route}), None)
        return _Origin(fill_template("{r} ({r:w}) goes onto H.", network, {"r": route}), facts.get("path"))
    return None


def _made_or_decided(step: Step) -> _Origin:
    facts, path, network = step.facts, step.facts["path"], step.frame.network
    if "parent" in facts:
        return _Origin(step.sentence, facts["parent"])
    if "prefix" in facts:
        return _Origin(step.sentence, facts["old"])
    if step.event.kind in _DECISIONS:
        return _Origin(step.sentence, path)
    for mark in step.event.marks:
        if mark.fact == "path" and mark.new:
            first = int(mark.new == "first")
            return _Origin(step.sentence, network.part(path, first, path.hops - 1 + first))
    return _Origin(step.sentence, path, in_calls=True)
