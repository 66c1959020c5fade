"""One of two runs: its picture, its sentence and its timeline."""

from dataclasses import replace

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QHBoxLayout, QVBoxLayout, QWidget

from ksisp_gui.features.two_runs.half_stage import HalfStage
from ksisp_gui.model import Document
from ksisp_gui.model.run import Session
from ksisp_gui.panels import Banner, Timeline
from ksisp_gui.scene import Rect, Shape, Theme
from ksisp_gui.scene.panels import caption_height, draw_caption
from ksisp_gui.shell import Drawn, Player, Shell, card, label, lay_out, trailing_label


def colour_of(side: int, theme: Theme) -> str:
    return (theme.accent, theme.gadget)[side]


class Half(QFrame):
    """It shows whatever run its session adopts."""

    changed = Signal()
    """Its step, its run, or whether it plays."""
    resized = Signal()

    def __init__(self, shell: Shell, document: Document, side: int) -> None:
        super().__init__()
        self.shell = shell = shell.for_a_part()
        self._side, self.session = side, Session(document)
        self.player = Player(shell, self.session)
        self.moves = {command.name: command for command in self.player.commands()}
        self._swatch, self.counter = label("■"), trailing_label()
        self.stage, self.banner = HalfStage(shell, self.session, self.player), Banner()
        self.caption, self.timeline = Drawn(self._draw_caption), Timeline(shell.look, self.session, self.player)
        self._timeline_card, self._heading = card(), QHBoxLayout()
        self._lay_out()
        self.session.shown.connect(self._follow_step)
        shell.messages.connect(self.banner.show_message)
        for signal in (self.player.changed, shell.jobs.changed, self.banner.changed):
            signal.connect(self._refresh)

    def add_to_the_heading(self, *widgets: QWidget) -> None:
        for widget in widgets:
            self._heading.insertWidget(self._heading.count() - 1, widget)

    def can(self, move: str) -> bool:
        enabled = self.moves[move].enabled
        return enabled is None or enabled()

    def set_outlined(self, outlined: bool) -> None:
        theme = self.shell.look.theme
        colour = colour_of(self._side, theme)
        outline = f"#half {{ border: 2px solid {colour if outlined else 'transparent'}; border-radius: 9px; }}"
        for widget, style in ((self, outline), (self._swatch, f"color: {colour};")):
            if widget.styleSheet() != style:
                widget.setStyleSheet(style)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.caption.setFixedHeight(caption_height(self.width(), self.shell.look.theme))
        self._count()
        self.resized.emit()

    def _lay_out(self) -> None:
        self.setObjectName("half")
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.setFocusProxy(self.stage)
        self.counter.setMinimumWidth(70)
        lay_out(self._heading, self._swatch, self.counter, grow=self.counter, margins=(4, 0, 6, 0), spacing=6)
        lay_out(QHBoxLayout(self._timeline_card), self.timeline, margins=(8, 1, 8, 1))
        parts = self._heading, self.stage, self.banner, self.caption, self._timeline_card
        lay_out(QVBoxLayout(self), *parts, grow=self.stage, margins=(2, 2, 2, 2), spacing=5)

    def _follow_step(self, _animated: bool) -> None:
        if self.session.cursor and self.session.cursor.position:
            self.banner.dismiss_a_note()
        self._refresh()

    def _refresh(self) -> None:
        self._timeline_card.setVisible(self.session.has_steps())
        self.caption.setVisible(self.banner.message is None)
        self.caption.setAccessibleName(self._sentence())
        self.caption.update()
        self._count()
        self.changed.emit()

    def _count(self) -> None:
        cursor, words = self.session.cursor, ""
        if cursor and (layout := self.layout()):
            layout.activate()
            last = f"{len(cursor.trace) - 1:,}"
            has_room = self.counter.fontMetrics().horizontalAdvance(f"Step {last} of {last}") < self.counter.width()
            words = f"Step {cursor.position:,}" + (f" of {last}" if has_room else "")
        self.counter.setText(words)

    def _sentence(self) -> str:
        return self.session.step_view.sentence if self.session.run or self.session.picked else self._without_a_run()

    def _without_a_run(self) -> str:
        return ""

    def _draw_caption(self, rect: Rect) -> list[Shape]:
        step_view = self.session.step_view
        if not (self.session.run or self.session.picked):
            step_view = replace(step_view, sentence=self._sentence(), detail="", advice="")
        return draw_caption(step_view, self.shell.look.theme, rect)
