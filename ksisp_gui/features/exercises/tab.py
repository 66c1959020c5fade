"""The tab in which a student fills in a sheet, and is shown the step behind each mistake."""

from dataclasses import replace

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QFrame, QHBoxLayout, QPushButton, QScrollArea, QVBoxLayout, QWidget

from ksisp_core.analysis.exercises import Exercise, Mistake, Place, mark
from ksisp_gui.features.exercises.answer_form import AnswerForm
from ksisp_gui.features.workbench import Workbench
from ksisp_gui.model.run import Mode, Session, StepView
from ksisp_gui.panels import Tab
from ksisp_gui.shell import label, lay_out, style_as_banner

_TAB = Tab("Exercise", "fill in the tables, then check", takes_over=True)
_CHANGED = "The graph has been changed. The tables are about the sheet's own graph, so Check needs that one back."


class _SheetCaption(Mode):
    """In place of the usual advice, which is to press Solve."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self.title = ""

    def change_view(self, step_view: StepView) -> StepView:
        if not self.title or self._session.run or self._session.picked:
            return step_view
        advice = "Fill in the tables of the Exercise tab, and press Check to see the step behind each mistake."
        return replace(step_view, sentence=self.title, detail=advice)


class ExerciseTab(QWidget):
    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench, self._session = bench, bench.session
        bench.shell.window.destroyed.connect(self.deleteLater)  # it has no parent until it is opened
        self.exercise: Exercise | None = None
        self.form: AnswerForm | None = None
        self.typed: dict[str, str] = {}
        self._mistakes: list[Mistake] = []
        """Those of the last check, in cells that have not been typed in since."""
        self._last_shown: Mistake | None = None
        self._scroll = QScrollArea(widgetResizable=True)
        self._scroll.setFrameShape(QFrame.Shape.NoFrame)
        self._scroll.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._scroll.viewport().setAutoFillBackground(False)
        self.verdict, self.score = label(wrap=True), label(muted=True, wrap=True)
        self.verdict.setMargin(4)
        style_as_banner(self.verdict, problem=True)  # or it reads as a line of the table above it
        self.check, self.next = QPushButton("Check"), QPushButton("Next mistake")
        self.restore = QPushButton("Restore the sheet's graph")
        self.check.setProperty("primary", True)
        buttons = lay_out(QHBoxLayout(), self.check, self.next, self.restore, self.score, grow=self.score, spacing=8)
        foot = lay_out(QVBoxLayout(), self.verdict, buttons, margins=(10, 0, 8, 4), spacing=6)
        lay_out(QVBoxLayout(self), self._scroll, foot, grow=self._scroll, margins=(0, 0, 0, 0), spacing=6)
        self.check.clicked.connect(self._check)
        self.next.clicked.connect(self._show_the_next_mistake)
        self.restore.clicked.connect(self._restore_the_graph)
        self._caption = _SheetCaption(bench.session)
        bench.modes.add_permanent(self._caption)
        bench.document.edited.connect(self._follow_the_graph)
        bench.shell.look.changed.connect(self._restyle)
        bench.session.run_changed.connect(self._keep_the_mistake_in_view)

    def take_up(self, exercise: Exercise, typed: dict[str, str]) -> None:
        self.exercise, self.typed, self.form = exercise, typed, AnswerForm(exercise, typed)
        self._mistakes, self._last_shown = [], None
        self.form.edited.connect(self._on_typed)
        self._scroll.setWidget(self.form)
        self.form.setAutoFillBackground(False)
        self.score.clear()
        self._restyle()
        self._follow_the_graph()
        self.open()

    def open(self) -> None:
        self._bench.open_tab(self, _TAB)

    def put_away(self) -> None:
        self.exercise = None
        self._follow_the_graph()
        if self._bench.has_tab(self):
            self._bench.close_tab(_TAB.title)

    def _is_the_sheets_graph(self) -> bool:
        """Vertices may be moved, and edges deleted and drawn again."""
        document = self._bench.document
        own = self.exercise.graph if self.exercise else None
        if own is None or (document.vertex_count, document.edge_count) != (len(own.vertices), len(own.edges)):
            return False
        graph = document.graph()
        return graph.directed and graph.vertices == own.vertices and sorted(graph.edges) == sorted(own.edges)

    def _follow_the_graph(self) -> None:
        is_own = self._is_the_sheets_graph()
        self.check.setEnabled(is_own)
        self.restore.setVisible(not is_own)
        self.score.setVisible(is_own)
        self.next.setVisible(is_own and bool(self._mistakes))
        self._say("" if is_own else _CHANGED)
        title = self.exercise.title if self.exercise and is_own else ""
        if title != self._caption.title:
            self._caption.title = title
            self._session.refresh()

    def _restore_the_graph(self) -> None:
        assert self.exercise
        self._bench.document.replace(self.exercise.graph, "Restore the sheet's graph")

    def _on_typed(self, place: Place, text: str) -> None:
        self.typed[place.saved_key] = text
        self._mistakes = [mistake for mistake in self._mistakes if mistake.place != place]
        self.next.setVisible(self.check.isEnabled() and bool(self._mistakes))
        self.score.clear()
        self._bench.files.view_changed()

    def _check(self) -> None:
        assert self.exercise and self.form
        marks = mark(self.exercise, self.typed)
        self.form.show_marks(marks)
        self.score.setText(marks.summary)
        if self._last_shown and not marks.mistakes:
            self._session.adopt(None)  # the run has done its job, and would give the rest away
        self._mistakes, self._last_shown = marks.mistakes, None
        self.next.setVisible(bool(self._mistakes))
        self._say("")
        self._show_the_next_mistake()

    def _show_the_next_mistake(self) -> None:
        if not self._mistakes:
            return
        last = self._last_shown
        later = [each for each in self._mistakes if last and (each.step, each.place) > (last.step, last.place)]
        self._last_shown = mistake = (later or self._mistakes)[0]
        asked_again = " The question is the sheet's again." if self._ask_the_sheets_question() else ""
        self._say(f"{mistake.sentence} Step {mistake.step} settles it.{asked_again}")
        if self._session.has_steps():
            self._bench.player.go_to(mistake.step)
        else:
            self._bench.runner.start(traced=True, step=mistake.step)
        self._keep_the_mistake_in_view()
        assert self.form
        self.form.fields[mistake.place].setFocus()

    def _ask_the_sheets_question(self) -> bool:
        """True if another was being asked."""
        assert self.exercise
        self._bench.commit_question()
        self._session.end_digression()
        own = self.exercise.run.question
        is_another = self._session.question != own
        self._session.ask(own)
        return is_another

    def _keep_the_mistake_in_view(self) -> None:
        """Once the tab has made room for the sentence, and for the run's panels."""

        def scroll() -> None:
            if self.form and self._last_shown and self._last_shown in self._mistakes:
                self._scroll.ensureWidgetVisible(self.form.fields[self._last_shown.place])

        QTimer.singleShot(0, self, scroll)

    def _say(self, words: str) -> None:
        self.verdict.setText(words)
        self.verdict.setVisible(bool(words))

    def _restyle(self) -> None:
        if self.form:
            self.form.restyle(self._bench.shell.look.theme)
