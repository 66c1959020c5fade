"""What a key or a button does to two runs: a step each, level by work, or one of them alone."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import replace
from enum import StrEnum
from functools import partial

from PySide6.QtCore import QObject, QTimer, Signal

from ksisp_core.tracing import Level
from ksisp_gui.features.two_runs.half import Half
from ksisp_gui.shell import Command

_MOVES = {
    "next": 1,
    "previous": -1,
    "step_into": 1,
    "step_out": 1,
    "next_phase": 1,
    "previous_phase": -1,
    "first": -1,
    "last": 1,
}
_STEP_MS = 1800


class Stepping(StrEnum):
    STEP_EACH = "Together, a step each"
    BY_WORK = "Together, level by work"
    APART = "Apart"


EXPLANATIONS = {
    Stepping.STEP_EACH: "→ moves both runs by one step, however much work that step is.",
    Stepping.BY_WORK: "→ moves whichever run will then have done less work: its three counts added up.",
    Stepping.APART: "The keys and buttons move the run that is outlined. Click the other to switch.",
}


class Pace(QObject):
    changed = Signal()

    def __init__(self, halves: Sequence[Half], parent: QObject) -> None:
        super().__init__(parent)
        self._halves, self.focused, self.stepping = halves, halves[0], Stepping.STEP_EACH
        self._timer = QTimer(self, interval=_STEP_MS)
        self._timer.timeout.connect(self._play_on)
        for half in halves:
            half.session.run_changed.connect(self._start_over)
            half.timeline.dragged.connect(partial(self._follow, half))

    @property
    def playing(self) -> bool:
        return self.focused.player.playing if self.stepping is Stepping.APART else self._timer.isActive()

    @property
    def both_are_ready(self) -> bool:
        return all(half.session.has_steps() for half in self._halves)

    def commands(self) -> list[Command]:
        """The player's own, with their words and keys, for whichever halves are to move."""
        own = self._halves[0].moves
        moves = [replace(own[name], run=partial(self._move, name), enabled=partial(self._can, name)) for name in _MOVES]
        return [*moves, replace(own["play"], run=self._toggle, enabled=partial(self._can, "play"))]

    def set_stepping(self, stepping: Stepping) -> None:
        self.stepping = stepping
        for half in self._halves:
            half.player.pause()
        self._level(1)
        self.pause()

    def set_speed(self, speed: float) -> None:
        self._timer.setInterval(round(_STEP_MS / speed))
        for half in self._halves:
            half.player.set_speed(speed)

    def focus(self, half: Half) -> None:
        self.focused = half
        self.changed.emit()

    def pause(self) -> None:
        self._timer.stop()
        self.changed.emit()

    def _start_over(self) -> None:
        """A new run begins at its first step, so one that keeps it company goes back there."""
        self.pause()
        if self.stepping is not Stepping.APART:
            for half in self._halves:
                half.session.seek(0)

    def _follow(self, leader: Half) -> None:
        self.pause()
        if self.stepping is Stepping.BY_WORK and self.both_are_ready:
            for half in self._halves:
                _seek_work(half, _work(leader))

    def _able(self, name: str) -> list[Half]:
        if self.stepping is Stepping.APART:
            return [self.focused] if self.focused.can(name) else []
        return [half for half in self._halves if self.both_are_ready and half.can(name)]

    def _can(self, name: str) -> bool:
        return bool(self._able(name))

    def _move(self, name: str) -> None:
        self.pause()
        self._do(name)

    def _do(self, name: str) -> None:
        halves = self._able(name)
        if self.stepping is Stepping.BY_WORK and name in ("next", "step_into", "previous"):
            level = Level.EVENT if name == "next" else None
            turns = [-_work(half) if name == "previous" else _work_after_a_step(half, level) for half in halves]
            halves = [half for half, turn in zip(halves, turns, strict=True) if turn == min(turns)]
        for half in halves:
            half.moves[name].run()
        if name.endswith("phase"):
            self._level(_MOVES[name])

    def _level(self, direction: int) -> None:
        """Bring the run that lags in this direction up to the other's work."""
        if self.stepping is Stepping.BY_WORK and self.both_are_ready:
            lagging, leading = sorted(self._halves, key=lambda half: _work(half) * direction)
            _seek_work(lagging, _work(leading))

    def _toggle(self) -> None:
        if self.stepping is Stepping.APART:
            self.focused.player.toggle()
        elif self.playing:
            self.pause()
        else:
            self._timer.start()
            self.changed.emit()
            if self._can("next"):
                self._play_on()
            else:
                self._do("first")

    def _play_on(self) -> None:
        self._do("next")
        if not self._can("next"):
            self.pause()


def _work(half: Half, step: int | None = None) -> int:
    cursor = half.session.cursor
    assert cursor
    work = cursor.trace.work_up_to(cursor.position if step is None else step)
    return work.pushes + work.pops + work.relaxations


def _work_after_a_step(half: Half, level: Level | None) -> int:
    run = half.session.run
    assert run and run.cursor and run.outline
    here = run.cursor.position
    return _work(half, here + 1 if level is None else run.outline.neighbour(here, 1, level))


def _seek_work(half: Half, work: int) -> None:
    """Go to the last step that has done no more than this."""
    run = half.session.run
    assert run and run.outline
    if _work(half) != work:
        steps = run.outline.main_steps
        place = bisect_right(steps, work, key=lambda step: _work(half, int(step)))
        half.session.seek(int(steps[max(place - 1, 0)]))
