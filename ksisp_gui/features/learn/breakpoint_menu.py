"""The menu that sets and lists the breakpoints."""

from functools import partial

from PySide6.QtWidgets import QMenu, QWidget

from ksisp_core.analysis.steps import EVENTS, AtEvent, AtVertices
from ksisp_core.analysis.why import words_of
from ksisp_core.errors import InputError
from ksisp_core.support import counted
from ksisp_gui.features.learn.breakpoints import Breakpoints
from ksisp_gui.features.workbench import Workbench
from ksisp_gui.shell import add_check, ask_for_text, plain_title


class BreakpointMenu(QMenu):
    def __init__(self, bench: Workbench, breakpoints: Breakpoints, parent: QWidget) -> None:
        super().__init__(parent)
        self._bench, self._breakpoints = bench, breakpoints
        self.aboutToShow.connect(self._fill)

    def _fill(self) -> None:
        breakpoints = self._breakpoints
        self.clear()
        others = [point for point in breakpoints.points if not isinstance(point, AtEvent)]
        for point in (*map(AtEvent, EVENTS), *others):
            count = f"\t{counted(len(breakpoints.steps[point]), 'stop')}" if point in breakpoints.steps else ""
            words = plain_title(point.title[0].upper() + point.title[1:]) + count
            add_check(self, words, point in breakpoints.points, partial(breakpoints.toggle, point))
        self.addAction("A vertex or a pair…", self._ask_for_vertices)
        self.addSeparator()
        add_check(self, "Stop inside calls too", breakpoints.in_calls, breakpoints.toggle_in_calls)
        self.addAction("Remove all breakpoints", breakpoints.clear).setEnabled(bool(breakpoints.points))

    def _ask_for_vertices(self) -> None:
        question = "A vertex, or a pair with a comma between its two vertices:"
        self.prompt = ask_for_text(self._bench.shell.window, "Stop at", question, self._stop_at_vertices)

    def _stop_at_vertices(self, typed: str) -> None:
        graph = self._bench.session.document.graph()
        try:
            if len(words := words_of(graph, typed)) not in (1, 2):
                raise InputError(f"A breakpoint takes one vertex or two, not {len(words)}.")
            if (point := AtVertices.of(graph, words)) not in self._breakpoints.points:
                self._breakpoints.toggle(point)
        except InputError as error:
            self._bench.shell.complain(str(error))
