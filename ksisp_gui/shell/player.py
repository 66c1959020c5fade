"""Moving through a traced run: by hand or by itself, and the clock of each step's animation."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QEasingCurve, QObject, QTimer, QVariantAnimation, Signal

from ksisp_core.tracing import Level, next_among
from ksisp_gui.model.run import Session
from ksisp_gui.shell.commands import Command
from ksisp_gui.shell.shell import Shell

SPEEDS = (0.25, 0.5, 1, 2, 4, 16)
STEP_SIZES: dict[str, Level | None] = {
    "Detail": None,
    "Event": Level.EVENT,
    "Iteration": Level.ITERATION,
    "Phase": Level.PHASE,
}
"""Detail goes into every call; the others step over helper calls."""
_STEP_MS, _ANIMATION_MS = 1800, 550


class Player(QObject):
    changed = Signal()
    """Playing, the speed or the step size."""
    ticked = Signal()

    def __init__(self, shell: Shell, session: Session) -> None:
        super().__init__(shell.window)
        self._shell, self._session = shell, session
        self.size, self.speed, self.time = "Event", 1.0, 1.0
        self.presenting, self._pages_to_bookmarks = False, True
        self._timer = QTimer(self)
        self._timer.timeout.connect(self.forward)
        self._clock = QVariantAnimation(self, startValue=0.0, endValue=1.0)
        self._clock.setEasingCurve(QEasingCurve.Type.InOutQuad)
        self._clock.valueChanged.connect(self._tick)
        session.run_changed.connect(self.pause)
        session.shown.connect(self._animate)

    @property
    def playing(self) -> bool:
        return self._timer.isActive()

    def commands(self) -> list[Command]:
        """In two groups: moves by hand, and playing."""
        ahead, behind = partial(self.can_move, 1), partial(self.can_move, -1)

        def move(name: str, text: str, key: str, act: Callable[[], None], can: Callable[[], bool]) -> Command:
            return Command(name, text, partial(self._paused, act), [key], can)

        def step_by(number: int, size: str) -> Command:
            choose, keys = partial(self.set_size, size), [f"Ctrl+{number}"]
            return Command(f"by_{size.lower()}", f"&{size}", choose, keys, checked=lambda: self.size == size)

        return [
            move("next", "&Next step", "Right", self.forward, ahead),
            move("previous", "&Previous step", "Left", self.back, behind),
            move("step_into", "Step &into the call", "Down", partial(self._move, 1, None), ahead),
            move("step_out", "Step &out of the call", "Up", self._out, self.inside_a_call),
            move("next_phase", "&Next phase", "PgDown", partial(self._page, 1), ahead),
            move("previous_phase", "&Previous phase", "PgUp", partial(self._page, -1), behind),
            move("first", "&First step", "Home", partial(self._session.seek, 0), behind),
            move("last", "&Last step", "End", self._to_end, ahead),
            Command("play", "Pla&y or pause", self.toggle, ["Space"], self._session.has_steps),
            Command("faster", "Fast&er", partial(self._shift, 1), ["]"], lambda: self.speed < SPEEDS[-1]),
            Command("slower", "Slo&wer", partial(self._shift, -1), ["["], lambda: self.speed > SPEEDS[0]),
            *(step_by(number, size) for number, size in enumerate(STEP_SIZES, 1)),
        ]

    def can_move(self, direction: int) -> bool:
        cursor = self._session.cursor
        return cursor is not None and 0 <= cursor.position + direction < len(cursor.trace)

    def inside_a_call(self) -> bool:
        cursor = self._session.cursor
        return cursor is not None and cursor.trace.step_folds[cursor.position] != 0

    def forward(self) -> None:
        self._move(1, STEP_SIZES[self.size])

    def back(self) -> None:
        self._move(-1, STEP_SIZES[self.size])

    def go_to(self, step: int) -> None:
        self.pause()
        self._session.seek(step)

    def toggle(self) -> None:
        if self.playing:
            self.pause()
        elif self._session.cursor:
            self._timer.start(round(_STEP_MS / self.speed))
            self.changed.emit()
            if self.can_move(1):
                self.forward()
            else:
                self._session.seek(0)

    def pause(self) -> None:
        self._timer.stop()
        self.changed.emit()

    def set_size(self, size: str) -> None:
        self.size = size
        self.changed.emit()

    def set_speed(self, speed: float) -> None:
        self.speed = speed
        self._timer.setInterval(round(_STEP_MS / speed))
        self.changed.emit()

    def set_presenting(self, presenting: bool) -> None:
        self.presenting = presenting
        self.changed.emit()

    def set_paging(self, to_bookmarks: bool) -> None:
        self._pages_to_bookmarks = to_bookmarks

    def _page(self, direction: int) -> None:
        """A clicker sends these keys, so in a presentation they go to the next bookmark, or else the next step."""
        cursor, marked = (
            self._session.cursor,
            sorted(self._session.bookmarks_in_run()) if self._pages_to_bookmarks else [],
        )
        if not self.presenting:
            self._move(direction, Level.PHASE)
        elif cursor and (bookmark := next_among(marked, cursor.position, direction)) is not None:
            self._session.seek(bookmark, animate=direction > 0)
        else:
            self._move(direction, STEP_SIZES[self.size])

    def _shift(self, by: int) -> None:
        self.set_speed(SPEEDS[max(0, min(SPEEDS.index(self.speed) + by, len(SPEEDS) - 1))])

    def _paused(self, act: Callable[[], None]) -> None:
        self.pause()
        act()

    def _out(self) -> None:
        if (run := self._session.run) and run.cursor and run.outline:
            self._session.seek(run.outline.way_out(run.cursor.position), animate=True)

    def _to_end(self) -> None:
        if cursor := self._session.cursor:
            self._session.seek(len(cursor.trace) - 1)

    def _move(self, direction: int, level: Level | None) -> None:
        run = self._session.run
        if not (run and run.cursor and run.outline and self.can_move(direction)):
            self.pause()
            return
        start = run.cursor.position
        goal = start + direction if level is None else run.outline.neighbour(start, direction, level)
        stop = self._session.modes.cut_move_short(start, goal)
        self._session.seek(goal if stop is None else stop, animate=direction > 0)
        if stop is not None or not self.can_move(1):
            self.pause()

    def _animate(self, forward: bool) -> None:
        self._clock.stop()
        moving = forward and not self._shell.look.reduced_motion and self.speed < SPEEDS[-1]
        self.time = 0.0 if moving else 1.0
        if moving:
            self._clock.setDuration(round(_ANIMATION_MS / self.speed))
            self._clock.start()

    def _tick(self, time: float) -> None:
        if self._clock.state() == QVariantAnimation.State.Running:
            self.time = time
            self.ticked.emit()
