"""Predict mode: before a step it asks what will happen, and keeps the score."""

from collections import Counter
from collections.abc import Set
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QShortcut
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QSizePolicy, QVBoxLayout

from ksisp_core.analysis.predict import ENOUGH_OF_A_KIND, MOST_CHOICES, Puzzle, puzzles_before
from ksisp_core.graph import Route
from ksisp_core.tracing import Level, RouteInGraph
from ksisp_gui.features.mode_bar import ModeBar
from ksisp_gui.features.workbench import Workbench
from ksisp_gui.model.run import CHOICE_MARKS, Mode, StepView, Topic, question_view
from ksisp_gui.shell import label, lay_out, plain_tip, plain_title

_HEIGHT = 112
_GO_ON = (
    "Predict mode: press → or Space. The run stops to ask before a step that you can work out. "
    f"A kind of question rests once you have got {ENOUGH_OF_A_KIND} right."
)
_START = "Predict mode: press Step through (F5), and the run will ask you what comes next."


class Predict(QObject, Mode):
    def __init__(self, bench: Workbench, topics: Set[str]) -> None:
        super().__init__(bench.shell.window)
        self._bench, self._session, self._topics = bench, bench.session, topics
        self.asked = 0
        self.puzzle: Puzzle | None = None
        self._right_by_kind: Counter[str] = Counter()
        self._settled: set[tuple[int, str]] = set()
        self._remark, self._at = "", -1
        """What was said of the last answer. It and the question hold only at the step `_at`."""
        self.words, self.score = label(wrap=True), label()
        self.buttons = [QPushButton() for _ in range(MOST_CHOICES)]
        self._keys = [QShortcut(str(place + 1), bench.shell.window) for place in range(MOST_CHOICES)]
        column = QVBoxLayout()
        column.setSpacing(2)
        column.addWidget(self.words)
        for place, (button, key) in enumerate(zip(self.buttons, self._keys, strict=True)):
            button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            button.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
            button.setStyleSheet("QPushButton { text-align: left; padding: 2px 8px; min-height: 0; }")
            button.installEventFilter(self)
            button.clicked.connect(partial(self._choose, place))
            key.activated.connect(partial(self._choose, place))
            column.addWidget(button)
        row = lay_out(QHBoxLayout(), column, self.score, grow=column)
        self.bar = ModeBar(bench, "Predict mode", row, partial(self.switch, False))
        bench.session.run_changed.connect(self._start_over)
        bench.session.shown.connect(lambda _: self._refresh())

    @property
    def right(self) -> int:
        return self._right_by_kind.total()

    def switch(self, on: bool) -> None:
        player = self._bench.player
        self._bench.modes.switch(self, on)
        if on and player.size not in ("Detail", "Event"):
            player.set_size("Event")
        self._start_over()
        self.bar.setVisible(on)
        self._session.refresh()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        kind = QEvent.Type
        if event.type() in (kind.Enter, kind.FocusIn, kind.Leave) and self.puzzle and isinstance(watched, QPushButton):
            pointed_at = self.puzzle.choices[self.buttons.index(watched) :][:1] if event.type() != kind.Leave else ()
            routes = [choice.value for choice in pointed_at if isinstance(choice.value, Route)]
            self._bench.light_routes([RouteInGraph(route, self.puzzle.step.network) for route in routes])
        elif event.type() == kind.Resize:
            self._title_buttons()
        return False

    def _start_over(self) -> None:
        self.puzzle, self._remark, self.asked = None, "", 0
        self._settled.clear()
        self._right_by_kind.clear()

    def _open_puzzle(self) -> Puzzle | None:
        """Moving elsewhere withdraws the question."""
        if (cursor := self._session.cursor) is None or cursor.position != self._at:
            self.puzzle, self._remark = None, ""
        return self.puzzle

    def _next_puzzle(self, number: int) -> Puzzle | None:
        for puzzle in puzzles_before(cursor, number) if (cursor := self._session.cursor) else ():
            is_fresh = (number, puzzle.kind) not in self._settled
            if is_fresh and puzzle.topic in self._topics and self._right_by_kind[puzzle.kind] < ENOUGH_OF_A_KIND:
                return puzzle
        return None

    def cut_move_short(self, start: int, goal: int) -> int | None:
        run = self._session.run
        if not (run and run.outline and goal > start):
            return None
        if skipped := self._open_puzzle():
            self._settled.add((skipped.step.number, skipped.kind))
        self.puzzle = None
        # A longer move is a wish to skip ahead.
        if goal not in (start + 1, run.outline.neighbour(start, 1, Level.EVENT)):
            return None
        if (puzzle := self._next_puzzle(goal)) is None:
            return None
        self.puzzle, self._at, self._remark = puzzle, start, ""
        self._session.pick(None)
        self._bench.selection.select()  # or the key of an answer would be typed into a weight
        return start

    def _choose(self, place: int, _checked: bool = False) -> None:
        puzzle = self._open_puzzle()
        if puzzle is None or place >= len(puzzle.choices):
            return
        chosen, number = puzzle.choices[place], puzzle.step.number
        self._settled.add((number, puzzle.kind))
        self.asked += 1
        self._right_by_kind[puzzle.kind] += chosen is puzzle.right
        self.puzzle, self._remark = None, puzzle.remark_on(chosen)
        self._bench.focus_canvas()
        if self._next_puzzle(number):
            # The step would answer a second question too, so it waits for that.
            self._session.pick(None)
            return
        self._at = number
        self._session.seek(number, animate=True)

    def change_view(self, step_view: StepView) -> StepView:
        puzzle, cursor = self._open_puzzle(), self._session.cursor
        if not (puzzle and cursor and step_view.state):
            return step_view
        asking = question_view(puzzle, cursor, step_view.state.outcome, self._session.builder().stage_builder)
        # Routes that the user picked stay on the canvas, to be looked into.
        return replace(asking, stages=step_view.stages) if step_view.topic is Topic.PICKED_ROUTES else asking

    def hint(self) -> str:
        return "Click an answer below, or press its number · → skips" if self.puzzle else ""

    def _refresh(self) -> None:
        puzzle, cursor = self._open_puzzle(), self._session.cursor
        choices = puzzle.choices if puzzle else ()
        for place, (button, key) in enumerate(zip(self.buttons, self._keys, strict=True)):
            button.setVisible(place < len(choices))
            key.setEnabled(place < len(choices))
        self._title_buttons()
        idle = _START if cursor is None else _GO_ON
        if cursor and not self._bench.player.can_move(1):
            idle = f"The run is over, and you got {self.right} of {self.asked} right. F5 starts a new round."
        self.words.setText(self._remark or idle)
        self.score.setText(f" Score {self.right} of {self.asked}" if self.asked else "")
        for shown_between in (self.words, self.score):
            shown_between.setVisible(puzzle is None)
        self.bar.setMinimumHeight(round(_HEIGHT * self._bench.shell.look.theme.type_scale))

    def _title_buttons(self) -> None:
        choices = self.puzzle.choices if self.puzzle else ()
        for button, mark, choice in zip(self.buttons, CHOICE_MARKS, choices, strict=False):
            room = button.width() - button.fontMetrics().horizontalAdvance(f"{mark}  ") - 20
            fitted = button.fontMetrics().elidedText(choice.text, Qt.TextElideMode.ElideMiddle, room)
            button.setText(f"{mark}  {plain_title(fitted)}")
            button.setAccessibleName(choice.text)
            button.setToolTip(plain_tip(choice.text) if fitted != choice.text else "")
