"""A window with two halves, on a copy of a graph, which follows the main window's look and closes with it."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QFrame, QHBoxLayout, QLayout, QMainWindow, QPushButton, QSizePolicy, QVBoxLayout, QWidget

from ksisp_gui.features.two_runs.half import Half
from ksisp_gui.features.two_runs.half_stage import PANELS
from ksisp_gui.features.two_runs.pace import Pace
from ksisp_gui.features.workbench import Workbench
from ksisp_gui.model import Document
from ksisp_gui.panels import PlaybackButtons
from ksisp_gui.shell import NO_MARGINS, SPEEDS, Command, Shell, choice_box, label, lay_out, style_as_banner

_SIZE, _LEAST_SIZE = (1366, 768), (800, 560)


class TwoRunsWindow(QMainWindow):
    """A subclass makes the halves and their pace, calls `_hold`, makes its own widgets, and calls `_arrange`."""

    closed = Signal()

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench, self._document, self.shell = bench, Document(), Shell(self)
        self.panel = choice_box("Beside each graph", PANELS)
        self.speed = choice_box("Speed", [f"{speed}×" for speed in SPEEDS], flat=True)
        self.out_of_date, self.what_changed, self.again = QFrame(), label(wrap=True), QPushButton("Compare again")
        self.both = QWidget(self)
        self._links = [
            (bench.session.asked, self._mark_if_out_of_date),  # also after an edit, or another graph
            (bench.shell.look.changed, self._take_the_look),
        ]

    def closeEvent(self, event: QCloseEvent) -> None:
        self._pace.pause()
        for shell in (self.shell, *(half.shell for half in self._halves)):
            shell.jobs.close()
        while self._links:
            signal, listener = self._links.pop()
            signal.disconnect(listener)
        self.closed.emit()

    def _hold(self, halves: Sequence[Half], pace: Pace, *commands: Command) -> None:
        self._halves, self._pace = halves, pace
        self.shell.commands.add(
            *pace.commands(),
            *commands,
            Command("unpick", "&Show the step's own paths", self._unpick, ["Esc"]),
            Command("close", "&Close", self.close, ["Ctrl+W"]),
            Command("quit", "&Quit", self._bench.shell.commands["quit"].trigger, ["Ctrl+Q"]),
        )
        self.playback = PlaybackButtons(self.shell)
        row = lay_out(QHBoxLayout(self.both), margins=NO_MARGINS, spacing=0)
        for half in halves:
            half.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)  # so they stay equal
            row.addWidget(half, 1)

    def _arrange(self, controls: Sequence[QWidget], wide: QWidget, middle: QWidget | QLayout, foot: QWidget) -> None:
        """`wide` is the control that takes the bar's spare room, and `middle` is or holds `both`."""
        bar, centre = QFrame(), QWidget()
        bar.setObjectName("question")
        self.speed.setCurrentIndex(SPEEDS.index(1))
        for box in (self.speed, self.panel):
            box.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            box.setToolTip(box.accessibleName())
        lay_out(QHBoxLayout(bar), *controls, grow=wide, margins=(14, 5, 10, 5), spacing=8)
        notice = self.what_changed, self.again
        lay_out(QHBoxLayout(self.out_of_date), *notice, grow=self.what_changed, margins=(12, 3, 4, 3))
        style_as_banner(self.out_of_date, problem=False)
        below = lay_out(QVBoxLayout(), foot, margins=(4, 0, 4, 0))
        body = lay_out(QVBoxLayout(), self.out_of_date, middle, below, grow=middle, margins=(4, 3, 4, 7), spacing=2)
        lay_out(QVBoxLayout(centre), bar, body, grow=body, margins=NO_MARGINS, spacing=0)
        self.setCentralWidget(centre)
        self.setWindowIcon(self._bench.shell.window.windowIcon())
        self.setMinimumSize(*_LEAST_SIZE)
        room = self._bench.shell.window.screen().availableGeometry()
        self.resize(min(_SIZE[0], room.width()), min(_SIZE[1], room.height() - 30))

        for signal, listener in self._links:
            signal.connect(listener)
        self._bench.shell.jobs.closed.connect(self.close)
        for half in self._halves:
            half.changed.connect(self._refresh)
            self.panel.currentTextChanged.connect(half.stage.show_panel)
        self._halves[0].resized.connect(self._offer_panels_if_they_fit)
        self._pace.changed.connect(self._refresh)
        self.speed.activated.connect(lambda place: self._pace.set_speed(SPEEDS[place]))
        self._take_the_look()

    def _offer_panels_if_they_fit(self) -> None:
        self.panel.setVisible(self._halves[0].stage.has_room_for_a_panel)

    def _unpick(self) -> None:
        for half in self._halves:
            if half.session.picked_at_this_step:
                half.session.pick(None)

    def _take_the_look(self) -> None:
        theirs, own = self._bench.shell.look, self.shell.look
        own.theme, own.reduced_motion = theirs.theme.scaled(1), theirs.reduced_motion
        own.changed.emit()
        for half in self._halves:
            half.session.refresh()

    def _mark_if_out_of_date(self) -> None:
        changed = self._changed_since()
        self.out_of_date.setVisible(changed is not None)
        self.what_changed.setText(f"The {changed} has changed in the main window. These runs are from before.")
        self.again.setEnabled(self._bench.document.edge_count > 0)

    def _changed_since(self) -> str | None:
        """What has changed in the main window, that the runs were made from."""
        raise NotImplementedError

    def _refresh(self) -> None:
        self.playback.show_playing(self._pace.playing)
        self.shell.commands.refresh()
