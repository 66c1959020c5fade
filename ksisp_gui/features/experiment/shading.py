"""Edges shaded by how many of the answer's paths use them."""

from dataclasses import replace

import numpy as np

from ksisp_core.analysis.measures import edge_uses
from ksisp_core.support import Progress
from ksisp_core.tracing import EventKind
from ksisp_gui.features.latest_job import LatestJob
from ksisp_gui.features.workbench import Workbench
from ksisp_gui.model.run import Mode, ShadingKey, StepView, Topic


class Shading(Mode):
    def __init__(self, bench: Workbench) -> None:
        self._bench, self.on = bench, False
        self._loads: dict[int, float] = {}
        self._key: ShadingKey | None = None
        self._work = LatestJob(bench.shell.jobs, "Counting the paths on each edge", self._show, self._give_up)
        bench.modes.add_permanent(self)
        bench.session.run_changed.connect(self._count)

    def switch(self) -> None:
        self.on = not self.on
        self._count()
        self._bench.session.refresh()
        if self.on and self._bench.session.run is None:
            self._bench.shell.commands["solve"].trigger()

    def _count(self) -> None:
        self._work.drop()
        self._loads, run = {}, self._bench.session.answered
        if not self.on or run is None:
            return

        def work(progress: Progress) -> tuple[dict[int, float], ShadingKey]:
            uses = edge_uses(run.outcome, progress, run.results.path_count)
            used, most = np.flatnonzero(uses), int(uses.max(initial=0))
            title = f"{run.outcome.plan.problem.noun.title()}s on an edge, of {run.results.path_count:,}:"
            return dict(zip(used.tolist(), (uses[used] / max(most, 1)).tolist(), strict=True)), ShadingKey(title, most)

        self._work.ask(work)

    def _show(self, counts: tuple[dict[int, float], ShadingKey]) -> None:
        self._loads, self._key = counts
        self._bench.session.refresh()

    def _give_up(self, message: str) -> None:
        self.on = False
        self._bench.shell.inform(message)

    def change_view(self, step_view: StepView) -> StepView:
        first, *others = step_view.stages
        if not self._loads or step_view.topic is Topic.WHAT_IF:
            return step_view
        if step_view.event_kind == EventKind.DONE:  # the answer's own first paths would cover the shading
            first = replace(first, overlay=replace(first.overlay, strands=(), ringed=frozenset()))
            step_view = replace(step_view, detail="The bolder an edge, the more of the answer runs over it.")
        return replace(step_view, stages=[first.shaded(self._loads, self._key), *others])
