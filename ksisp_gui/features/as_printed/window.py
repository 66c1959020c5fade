"""One correction: the run without it on the left, the real one on the right, and what differs below."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QLabel, QSizePolicy, QStackedLayout, QVBoxLayout, QWidget

from ksisp_core.analysis.as_printed import CORRECTIONS, COUNTEREXAMPLES, Comparison, compare
from ksisp_core.errors import InputError
from ksisp_core.problems import CYCLES_THROUGH
from ksisp_core.support import Progress, clipped
from ksisp_gui.features.as_printed.pace import PartingPace
from ksisp_gui.features.two_runs import Half, TwoRunsWindow
from ksisp_gui.features.workbench import Workbench
from ksisp_gui.model import DocumentContent
from ksisp_gui.model.run import Run, asked_vertices
from ksisp_gui.shell import Command, button_for, card, choice_box, label, lay_out

MY_GRAPH = "My graph"
_LANE, _MOST_LETTERS = "as printed", 600


class AsPrintedWindow(TwoRunsWindow):
    def __init__(self, bench: Workbench) -> None:
        super().__init__(bench)
        self._revision: object = None
        """Of the user's graph, while that is the one on show."""
        self._comparison: Comparison | None = None
        self._panel_is_chosen = False
        self.halves = [Half(self.shell, self._document, side) for side in (0, 1)]
        self.pace = pace = PartingPace(self.halves, self)

        def can_go() -> bool:
            return pace.parting is not None and not pace.is_at_the_parting

        self._hold(self.halves, pace, Command("parting", "Where they &part", pace.go_to_the_parting, ["P"], can_go))
        self.to_the_parting = button_for(self.shell.commands["parting"], "Where they part")
        self.correction = choice_box("The correction", [f"{each.number}. {each.title}" for each in CORRECTIONS])
        self.graph = choice_box("The graph")
        self.summary, self.notice = label(muted=True, wrap=True), label(wrap=True)
        self.difference, self.consequence = label(wrap=True), label(wrap=True)
        self._pages, self._findings = QStackedLayout(), card()
        self._lay_out()
        self.correction.activated.connect(self._choose_correction)
        self.graph.activated.connect(self._run)
        self.again.clicked.connect(self._run)
        self.panel.activated.connect(self._keep_the_panel)

    def show_correction(self, number: int, on_my_graph: bool = False) -> None:
        place, correction = next((n, each) for n, each in enumerate(CORRECTIONS) if each.number == number)
        self.correction.setCurrentIndex(place)
        self.setWindowTitle(f"As printed: {correction.title} – ksisp")
        self.summary.setText(f"{correction.where}. {correction.summary}")
        self.graph.clear()
        self.graph.addItems([*(f"Counterexample: {each.title}" for each in COUNTEREXAMPLES[number]), MY_GRAPH])
        self.graph.setCurrentIndex(self.graph.count() - 1 if on_my_graph else 0)
        self._run()

    def _lay_out(self) -> None:
        for half, title in zip(self.halves, ("As printed", "Corrected"), strict=True):
            half.add_to_the_heading(_bold(label(title)))
        for box in (self.correction, self.graph):
            box.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            box.setToolTip(box.accessibleName())
            box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
            box.setMinimumWidth(120)
        gap = QWidget(self)
        gap.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.summary.setContentsMargins(10, 2, 10, 4)
        self.notice.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._pages.addWidget(self.both)
        self._pages.addWidget(self.notice)
        middle = lay_out(QVBoxLayout(), self.summary, self._pages, grow=self._pages, spacing=0)
        lay_out(QVBoxLayout(self._findings), self.difference, self.consequence, margins=(12, 7, 12, 7), spacing=3)
        controls = self.correction, self.graph, gap, self.playback, self.speed, self.to_the_parting, self.panel
        self._arrange(controls, gap, middle, self._findings)

    def _choose_correction(self, place: int) -> None:
        self.show_correction(CORRECTIONS[place].number, on_my_graph=self.graph.currentText() == MY_GRAPH)

    def _keep_the_panel(self) -> None:
        self._panel_is_chosen = True

    def _run(self) -> None:
        number, theirs = CORRECTIONS[self.correction.currentIndex()].number, self._bench.document
        if self.graph.currentText() == MY_GRAPH:
            self._bench.shell.finish_typing.emit()
            question = self._bench.session.question
            graph, content, self._revision = theirs.graph(), theirs.content, theirs.revision
            vertex = next(iter(asked_vertices(question)), None) if question.problem is CYCLES_THROUGH else None
        else:
            example = COUNTEREXAMPLES[number][self.graph.currentIndex()]
            graph, vertex, self._revision = example.graph, example.vertex, None
            content = DocumentContent.of(graph)

        def work(progress: Progress) -> tuple[Comparison, list[Run]]:
            found = compare(number, graph, vertex, progress)
            return found, [Run.of(found.printed), Run.of(found.corrected)]

        self._show_notice("Running both versions…")
        self._mark_if_out_of_date()
        self.shell.jobs.start(
            _LANE, "Running both versions", work, lambda made: self._adopt(content, *made), self._refuse
        )

    def _adopt(self, content: DocumentContent, found: Comparison, runs: list[Run]) -> None:
        directed = found.corrected.plan.graph.directed
        self._document.load(replace(content, directed=directed, zones=np.zeros_like(content.zones)))
        self._comparison, self.pace.parting = found, found.parting
        self.difference.setText(clipped(" ".join([*found.notes, found.difference]), _MOST_LETTERS))
        self.consequence.setText(clipped(found.consequence, _MOST_LETTERS))
        if not self._panel_is_chosen:  # a counterexample is small enough to share its room
            self.panel.setCurrentText("Graph only" if self._revision is not None else "Pseudocode")
        self._pages.setCurrentWidget(self.both)
        self._findings.show()
        for half, run in zip(self.halves, runs, strict=True):
            half.session.adopt(run)
        self.pace.go_to_the_parting()
        self.halves[0].setFocus()

    def _refuse(self, error: InputError) -> None:
        self._show_notice(str(error))

    def _show_notice(self, words: str) -> None:
        self._comparison = self.pace.parting = None
        for half in self.halves:
            half.session.adopt(None)
        self.notice.setText(clipped(words, _MOST_LETTERS))
        self._pages.setCurrentWidget(self.notice)
        self._findings.hide()

    def _changed_since(self) -> str | None:
        return "graph" if self._revision not in (None, self._bench.document.revision) else None

    def _refresh(self) -> None:
        super()._refresh()
        theme = self.shell.look.theme
        for half in self.halves:
            half.set_outlined(self.pace.is_at_the_parting)
        if self._comparison:
            style = f"color: {theme.bad if self._comparison.wrong else theme.text}; font-weight: bold;"
            if self.consequence.styleSheet() != style:
                self.consequence.setStyleSheet(style)


def _bold(text: QLabel) -> QLabel:
    text.setStyleSheet("font-weight: bold;")
    return text
