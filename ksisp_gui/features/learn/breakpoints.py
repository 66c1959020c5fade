"""The breakpoints of the window, and the steps of the current run at which they stop."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from PySide6.QtWidgets import QMenu

from ksisp_core.analysis.steps import (
    EVENTS,
    AtEvent,
    AtLine,
    AtVertices,
    Breakpoint,
    breakpoints_from_view,
    breakpoints_to_view,
    procedure_name,
    stops_of,
)
from ksisp_core.graph import shown_names
from ksisp_core.support import Progress
from ksisp_core.tracing import next_among
from ksisp_gui.features.workbench import Workbench
from ksisp_gui.model import Signal
from ksisp_gui.model.run import Mode, StepView
from ksisp_gui.shell import Command, add_check, key_names

_LANE, _JUMP_LANE = "breakpoints", "jump"


class Breakpoints(Mode):
    """A permanent mode: it marks the pseudocode, and stops every move at a breakpoint."""

    def __init__(self, bench: Workbench) -> None:
        self._bench, self._session = bench, bench.session
        self.points: list[Breakpoint] = []
        self.steps: dict[Breakpoint, list[int]] = {}
        """For each breakpoint that has been looked for in this run."""
        self.in_calls = False
        self.changed: Signal[()] = Signal()
        bench.modes.add_permanent(self)
        bench.on_canvas_menu(self._offer_in_menu)
        bench.session.run_changed.connect(self._start_over)
        bench.session.renamed.connect(self._rename)
        bench.session.keep_in_view("breakpoints", self._to_view, self._restore)
        add, stepping = bench.shell.commands.add, partial(Command, enabled=bench.session.has_own_steps)
        add(
            stepping("stop_at_line", "&Stop at this line", self.toggle_line, ["F9"]),
            stepping("next_stop", "Run to the &next breakpoint", partial(self.run_to, 1), ["F8"]),
            stepping("previous_stop", "&Back to the previous breakpoint", partial(self.run_to, -1), ["Shift+F8"]),
        )
        for way, direction in (("next", 1), ("previous", -1)):
            menu, jump = f"Run/Go to/{way.capitalize()} event", partial(self.jump, direction=direction)
            add(
                *(stepping(f"{way}_{kind}", EVENTS[kind].capitalize(), partial(jump, kind)) for kind in EVENTS),
                menu=menu,
            )

    def change_view(self, step_view: StepView) -> StepView:
        if (listing := step_view.listing) is None:
            return step_view
        procedure = self._procedure()
        lines = {p.line for p in self.points if isinstance(p, AtLine) and p.procedure == procedure}
        advice = "F8 runs to the next stop" if lines else "click a line number to stop there"
        return step_view.with_state(listing=listing._replace(breakpoints=lines, advice=advice))

    def take_panel_click(self, panel: str, found: object) -> bool:
        if isinstance(found, int):
            self.toggle_line(found)
        return isinstance(found, int)

    def toggle_line(self, line: int | None = None) -> None:
        if listing := self._session.step_view.listing:
            if line := line or listing.current:
                self.toggle(AtLine(self._procedure(), line))
            else:
                self._bench.shell.inform("This step is at no line. Click a line's number to stop there.")

    def toggle(self, point: Breakpoint) -> None:
        if point in self.points:
            self.points.remove(point)
            self.steps.pop(point, None)
        else:
            self.points.append(point)
        self._bench.files.view_changed()
        self._look_for_stops(partial(self._say_if_never, point))
        self._session.refresh()

    def clear(self) -> None:
        self.points.clear()
        self._bench.files.view_changed()
        self._start_over()
        self._session.refresh()

    def toggle_in_calls(self) -> None:
        self.in_calls = not self.in_calls
        self._bench.files.view_changed()
        self._start_over()

    def _offer_in_menu(self, menu: QMenu, vertex: int, edge: int) -> None:
        if vertex >= 0 and (run := self._session.answered) and run.cursor:
            graph = run.outcome.plan.graph
            point = AtVertices.of(graph, [graph.vertices[vertex]])
            add_check(menu, "Stop at the steps about this vertex", point in self.points, partial(self.toggle, point))

    def run_to(self, direction: int) -> None:
        def go() -> None:
            ahead = self._next_stop(self._session.cursor.position, direction) if self._session.cursor else None
            self._go(ahead, f"No breakpoint stops at {'a later' if direction > 0 else 'an earlier'} step.")

        if self.points:
            self._look_for_stops(go)
        else:
            none_yet = "There is no breakpoint yet. Click a line's number, or press Ctrl+G for more."
            self._bench.shell.inform(key_names(none_yet))

    def jump(self, kind: str, direction: int) -> None:
        """To the nearest event of this kind, with no breakpoint left behind."""
        if (run := self._session.run) and (cursor := run.cursor):
            graph, in_calls = run.outcome.plan.graph, self.in_calls or self._bench.player.inside_a_call()

            def go(steps: list[int]) -> None:
                which = "" if not steps else "later " if direction > 0 else "earlier "
                self._go(next_among(steps, cursor.position, direction), f"This run has no {which}{EVENTS[kind]}.")

            work = partial(stops_of, cursor.trace, graph, AtEvent(kind), in_calls)
            self._bench.shell.jobs.start(_JUMP_LANE, "Searching the steps", work, go)

    def _go(self, step: int | None, otherwise: str) -> None:
        self._bench.player.pause()
        if step is None:
            self._bench.shell.inform(otherwise)
        else:
            self._session.seek(step)

    def _next_stop(self, start: int, direction: int) -> int | None:
        found = [step for steps in self.steps.values() if (step := next_among(steps, start, direction)) is not None]
        return min(found, key=lambda step: step * direction, default=None)

    def cut_move_short(self, start: int, goal: int) -> int | None:
        if self._session.digression:
            return None
        if len(self.steps) < len(self.points):
            # Not all stops are known yet, and a move might pass one.
            if _LANE not in self._bench.shell.jobs.running:
                self._look_for_stops()
            return start
        direction = 1 if goal > start else -1
        stop = self._next_stop(start, direction)
        return stop if stop is not None and (goal - stop) * direction >= 0 else None

    def _say_if_never(self, point: Breakpoint) -> None:
        if self.steps.get(point) == []:
            why = " A step is at the line that completes it, so try the next." if isinstance(point, AtLine) else ""
            self._bench.shell.inform(f"This run never stops at {point.title}.{why}")

    def _procedure(self) -> str:
        cursor = self._session.cursor
        return procedure_name(cursor.step.frame.procedure) if cursor else ""

    def _rename(self, names: Mapping[str, str]) -> None:
        self.points = [point.renamed(names) if isinstance(point, AtVertices) else point for point in self.points]

    def _to_view(self) -> dict[str, Any]:
        saved = breakpoints_to_view(self.points, self._bench.document.content.names)
        return saved | ({"in_calls": True} if self.in_calls else {})

    def _restore(self, saved: Mapping[str, Any]) -> list[str]:
        content = self._bench.document.content
        labels = (
            dict(zip(content.names, shown_names(content.names.tolist(), content.labels), strict=True)) if saved else {}
        )
        self.points, faults = breakpoints_from_view(saved, labels)
        self.in_calls = bool(saved.get("in_calls"))
        self._start_over()
        return faults

    def _start_over(self) -> None:
        self.steps = {}
        self._bench.shell.jobs.cancel(_JUMP_LANE)
        self._look_for_stops()

    def _look_for_stops(self, then: Callable[[], None] = lambda: None) -> None:
        run, jobs, in_calls = self._session.answered, self._bench.shell.jobs, self.in_calls
        missing = [point for point in self.points if point not in self.steps]
        jobs.cancel(_LANE)
        self.changed.emit()
        if not (run and run.cursor and missing):
            then()
            return
        trace, graph = run.cursor.trace, run.outcome.plan.graph

        def work(progress: Progress) -> dict[Breakpoint, list[int]]:
            return {point: stops_of(trace, graph, point, in_calls, progress) for point in missing}

        def done(found: dict[Breakpoint, list[int]]) -> None:
            self.steps |= found
            self.changed.emit()
            then()

        jobs.start(_LANE, "Looking for the breakpoints", work, done)
