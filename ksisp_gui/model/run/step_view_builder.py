"""Composes what is on show at a step of a run, or for its answer."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import cast

from ksisp_core.graph import Network, find_vertex, network_of
from ksisp_core.problems import SOURCES
from ksisp_core.solving import Outcome, Path, conclusion
from ksisp_core.tracing import Cursor, EventKind, Outline, Step, Trace, variables_at
from ksisp_gui.model.diagram import Diagram, Overlay, tags_of_ends
from ksisp_gui.model.run.drawn_routes import routes_of_step
from ksisp_gui.model.run.question import MOST_TAGS, asked_vertices, narrowing
from ksisp_gui.model.run.route_sets import drawn_set, is_a_set
from ksisp_gui.model.run.stages import StageBuilder
from ksisp_gui.model.run.step_overlay import overlay_of
from ksisp_gui.model.run.step_view import DrawnRoute, Listing, RunState, Stage, StepView, Topic
from ksisp_gui.model.run.variable_tags import with_variables


class StepViewBuilder:
    """`diagram` is the drawing of the outcome's graph. `picked` routes are drawn in place of a step's own."""

    def __init__(self, outcome: Outcome, diagram: Diagram, outline: Outline | None) -> None:
        self._outcome, self._outline = outcome, outline
        self._root = network_of(outcome.plan.graph)
        self.stage_builder = StageBuilder(self._root, diagram)

    def answer(self, picked: Sequence[DrawnRoute] = ()) -> StepView:
        plan, (event, facts) = self._outcome.plan, conclusion(self._outcome)
        step, title = Step(0, event, Trace(self._root).root, facts), plan.method.title
        if self._outcome.counters.fallbacks and plan.method.fallback:
            title += f", then {plan.problem.method(plan.method.fallback.method).title}"
        return self._view(RunState(self._outcome, step, picked), [plan.problem.paper, title])

    def at(self, cursor: Cursor, picked: Sequence[DrawnRoute] = ()) -> StepView:
        assert self._outline is not None
        trace, step, structures = cursor.trace, cursor.step, cursor.structures()
        if step.event.kind == EventKind.DONE and self._is_reweighted(step.frame.network):
            structures = []  # their weights would contradict the answer, which is in the graph's own
        begun = self._outline.iteration_start(step.number)
        counts = step.frame.line_counts.after(step.number)
        listing = Listing(step.frame.title, step.frame.procedure.lines, step.event.line, counts=counts)
        writes = trace.writes_of(step.number), [] if begun is None else trace.writes_of(begun)
        values, calls = variables_at(cursor), self._outline.calls
        state = RunState(self._outcome, step, picked, listing, structures, *writes, variables=values, calls=calls)
        return self._view(state, step.breadcrumb, self._outline.iteration(step.number))

    def _view(self, state: RunState, breadcrumb: Sequence[str], counter: str = "") -> StepView:
        step = state.step
        if step.event.kind == EventKind.DONE:
            breadcrumb = [*breadcrumb, *narrowing(self._outcome.plan.question, self._marks_members(state))]
        return StepView(self._stages(state), step.sentence, step.detail, "", breadcrumb, Topic.RUN, counter, state)

    def _is_reweighted(self, network: Network) -> bool:
        return network.same_shape(self._root) and network.edge_weights is not self._root.edge_weights

    def _stages(self, state: RunState) -> list[Stage]:
        step, picked = state.step, state.picked
        if not picked:
            overlay = self._asked if step.event.kind == EventKind.DONE else overlay_of(step, state.structures)
            if self._ranks_between_sets and step.network.same_shape(self._root):
                overlay = replace(overlay, tags=self._asked.tags)
            overlay = with_variables(overlay, step, state.variables)
            plan, answer = self._outcome.plan, self._outcome.answer
            together = step.event.kind == EventKind.DONE and is_a_set(plan.problem) and isinstance(answer, list)
            shown = drawn_set(plan, cast(list[Path], answer)) if together else list(routes_of_step(step))
            return self.stage_builder.stages(step.network, shown, overlay)
        route, network = picked[0].located
        ends = tags_of_ends(route.start, route.end)
        one_pair = all((one.located.route.start, one.located.route.end) == (route.start, route.end) for one in picked)
        marked = self._asked.tags if network.same_shape(self._root) and self._marks_members(state) else {}
        tags = marked if len(marked) > MOST_TAGS else ends if one_pair else {}
        return self.stage_builder.stages(network, picked, Overlay(tags=tags))

    def _marks_members(self, state: RunState) -> bool:
        """The ends of a list's other pairs would only distract from the one that is picked."""
        return state.step.event.kind == EventKind.DONE and not (state.picked and self._outcome.plan.pairs)

    @cached_property
    def _ranks_between_sets(self) -> bool:
        plan = self._outcome.plan
        return (
            plan.problem.shape == "ranking" and SOURCES.name in plan.problem.parameter_names and bool(self._asked.tags)
        )

    @cached_property
    def _asked(self) -> Overlay:
        plan = self._outcome.plan
        return Overlay(
            tags={find_vertex(plan.graph, name): word for name, word in asked_vertices(plan.question).items()}
        )
