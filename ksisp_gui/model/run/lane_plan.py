"""A path keeps its lanes through a run, because they are planned against all the paths that it is ever drawn with."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from weakref import WeakKeyDictionary

from ksisp_core.tracing import Event, Trace
from ksisp_gui.model.lanes import LEFT, RIGHT, Lanes, free_lanes
from ksisp_gui.model.run.drawn_routes import RANK_PENS, routes_of_step, walk_in
from ksisp_gui.model.run.modes import Mode
from ksisp_gui.model.run.step_view import DrawnRoute, Stage, StepView
from ksisp_gui.model.strand import Strand, Walk

_LanePlan = dict[Walk, Lanes]
PLANNED_WHOLE = 8000
"""A run of more steps is planned a chapter at a time, so that showing a step costs the same in a run of any length."""
_CHAPTER = 400
_plans: WeakKeyDictionary[Trace, tuple[range, _LanePlan]] = WeakKeyDictionary()


class PlannedLanes(Mode):
    """Whatever another mode draws of a run's paths is in their lanes too."""

    def change_view(self, step_view: StepView) -> StepView:
        return in_lanes(step_view)


def in_lanes(step_view: StepView) -> StepView:
    state = step_view.state
    if state is None or not any(stage.overlay.strands for stage in step_view.stages):
        return step_view
    trace = state.outcome.trace
    plan = _plan_at(trace, state.step.number) if trace and state.listing else None
    return replace(step_view, stages=[_stage_in_lanes(stage, plan) for stage in step_view.stages])


def _stage_in_lanes(stage: Stage, plan: _LanePlan | None) -> Stage:
    def lanes(strand: Strand) -> Lanes:
        if plan is None:
            return (_side_of(strand),) * len(strand.edges)
        return plan.get(strand.walk, (LEFT,) * len(strand.edges))

    strands = [replace(strand, lanes=lanes(strand)) for strand in stage.overlay.strands]
    return replace(stage, overlay=replace(stage.overlay, strands=strands))


def _plan_at(trace: Trace, step: int) -> _LanePlan:
    steps, plan = _plans.get(trace, (range(0), {}))
    if step not in steps:
        size = PLANNED_WHOLE if len(trace) <= PLANNED_WHOLE else _CHAPTER
        first = step - step % size
        steps = range(first, min(first + size, len(trace)))
        _plans[trace] = steps, (plan := _plan(trace, steps))
    return plan


def _plan(trace: Trace, steps: range) -> _LanePlan:
    """Only of paths that are drawn with others. A path that is always alone keeps left."""
    company: dict[Walk, set[Walk]] = defaultdict(set)
    wishes: dict[Walk, tuple[int, int]] = {}
    for together in _drawn_together(trace, steps):
        for walk, shown in together.items():
            company[walk].update(together)
            wish = _precedence(shown), _side_of(shown)
            wishes[walk] = min(wishes.get(walk, wish), wish, key=lambda each: each[0])
    plan: _LanePlan = {}
    for walk, (_, side) in sorted(wishes.items(), key=lambda item: item[1][0]):
        plan[walk] = free_lanes(walk, side, [(other, plan[other]) for other in company[walk] if other in plan])
    return plan


def _drawn_together(trace: Trace, steps: range) -> Iterator[dict[Walk, DrawnRoute]]:
    """On one canvas. The answer comes first in every chapter, so its paths have much the same lanes in all."""
    may_draw_several, walk_of, root = cache(_may_draw_several), cache(walk_in), trace.root.network
    for number in (len(trace) - 1, *steps):
        if may_draw_several(trace.events[number]):
            step = trace[number]
            routes = list(routes_of_step(step))
            for network in [root] if step.network.same_shape(root) else [root, step.network]:
                yield {walk: shown for shown in routes if (walk := walk_of(network, shown.located))}


def _may_draw_several(event: Event) -> bool:
    """A fact that is marked without a caption of its own may hold many routes."""
    return len(event.marks) > 1 or any(not mark.caption for mark in event.marks)


def _precedence(shown: DrawnRoute) -> int:
    """The 1st path and the one that a step is about get the inner lanes."""
    if shown.role == "ranked":
        return 0 if shown.rank == 0 else 2
    return 3 if shown.role in ("kept", "displaced") else 1


def _side_of(shown: DrawnRoute | Strand) -> int:
    place = RANK_PENS.index(shown.rank % len(RANK_PENS))
    return LEFT if shown.role in ("ranked", "kept") and place % 2 == 0 else RIGHT
