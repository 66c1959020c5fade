"""Two runs on one graph, in a window of their own, which is built when it is asked for."""

from typing import TYPE_CHECKING

from ksisp_gui.editor import show_until_closed
from ksisp_gui.features.workbench import Workbench
from ksisp_gui.shell import Command

if TYPE_CHECKING:
    from ksisp_gui.features.side_by_side.window import SideBySideWindow


class SideBySide:
    def __init__(self, bench: Workbench) -> None:
        self._bench = bench
        self.window: SideBySideWindow | None = None

        def has_edges() -> bool:
            return bench.document.edge_count > 0

        bench.shell.commands.add(Command("side_by_side", "Compare two runs side &by side", self._open, (), has_edges))

    def _open(self) -> None:
        from ksisp_gui.features.side_by_side.window import SideBySideWindow

        bench = self._bench
        names_no_vertex = bench.session.retyping  # anything else that was typed has just been taken
        bench.commit_question()  # which says so
        if names_no_vertex:
            return
        question = bench.session.question
        if not question.problem.takes_k and len(question.applicable_methods(bench.document.content.directed)) < 2:
            bench.shell.complain(f"“{question.problem.title}” has one method and no k, so there is nothing to compare.")
            return
        bench.player.pause()
        if self.window is None:
            self.window = SideBySideWindow(self._bench)
            self.window.closed.connect(self._forget)
            show_until_closed(self.window)
        self.window.compare_the_open_question()
        self.window.raise_()
        self.window.activateWindow()

    def _forget(self) -> None:
        self.window = None


install = SideBySide
