"""Edges shaded by how many of the answer's paths use them."""

from dataclasses import replace

import numpy as np

from ksisp_core.experiments.edge_uses import edge_uses
from ksisp_core.progress import Progress
from ksisp_gui.experiment.latest import Latest
from ksisp_gui.model.run.moment import Moment
from ksisp_gui.render import text
from ksisp_gui.render.legend import legend_height
from ksisp_gui.render.overview import load_pen
from ksisp_gui.render.shapes import Box, Line, Pen, Rect, Shape, Text
from ksisp_gui.workbench import Workbench


class Shading:
    def __init__(self, bench: Workbench) -> None:
        self._bench, self.on = bench, False
        self._loads: dict[int, float] = {}
        self.most = 0
        self._work = Latest(bench.shell.jobs, "Counting the paths on each edge", self._show, self._give_up)
        canvas, words = bench.editor.canvas, bench.editor.canvas.decorate
        canvas.decorate = lambda rect: [*(words(rect) if words else ()), *self.legend(rect)]
        bench.session.filters.append(self._shade)
        bench.session.run_changed.connect(self._count)

    def switch(self) -> None:
        self.on = not self.on
        self._count()
        self._bench.session.refresh()
        if self.on and self._bench.session.run is None:
            self._bench.shell.commands["solve"].trigger()

    def legend(self, rect: Rect) -> list[Shape]:
        """Above the legend of the paths."""
        run, theme = self._bench.session.run, self._bench.shell.look.theme
        overlay = self._bench.session.moment.stages[0].overlay
        if run is None or not overlay.loads:
            return []
        font, scale, plan = theme.font(12), theme.type_scale, self._bench.editor.canvas.plan()
        stroke = plan.sizes.stroke if plan.detailed else 0.6  # as on the canvas
        x, y = rect.x + 24, rect.bottom - legend_height(overlay.strands, theme, rect.width - 36) - 24 * scale
        title = f"{run.outcome.plan.request.problem.noun.title()}s on an edge, of {run.results.total:,}:"
        shapes: list[Shape] = [Text((x, y), title, font, theme.muted)]
        x += text.width(title, font) + 14
        for count in sorted({1, (self.most + 1) // 2, self.most}):
            shapes.append(Line([(x, y), (x + 24, y)], load_pen(count / self.most, theme, stroke)))
            shapes.append(Text((x + 33, y), f"{count:,}", font, theme.text))
            x += 48 + text.width(f"{count:,}", font)
        plate = Rect(rect.x + 16, y - 12 * scale, x - rect.x - 22, 24 * scale)
        return [Box(plate, theme.surface, Pen(theme.border), 5, 0.94), *shapes]

    def _count(self) -> None:
        self._work.drop()
        self._loads, run = {}, self._bench.session.run
        if not self.on or run is None:
            return

        def work(progress: Progress) -> tuple[dict[int, float], int]:
            uses = edge_uses(run.outcome, progress, run.results.total)
            used, most = np.flatnonzero(uses), int(uses.max(initial=0))
            return dict(zip(used.tolist(), (uses[used] / max(most, 1)).tolist(), strict=True)), most

        self._work.ask(work)

    def _show(self, counts: tuple[dict[int, float], int]) -> None:
        self._loads, self.most = counts
        self._bench.session.refresh()

    def _give_up(self, message: str) -> None:
        self.on = False
        self._bench.shell.inform(message)

    def _shade(self, moment: Moment) -> Moment:
        first, *others = moment.stages
        if not self._loads or moment.kind == "what-if":
            return moment
        overlay = replace(first.overlay, loads=self._loads)
        if moment.kind == "done":  # the answer's own first paths would cover the shading
            overlay = replace(overlay, strands=())
            moment = replace(moment, detail="The bolder an edge, the more of the answer runs over it.")
        return replace(moment, stages=[replace(first, overlay=overlay), *others])
