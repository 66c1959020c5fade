"""The graph, the sentence and the cards, each in the place that the arrangement gives it at this step."""

import math
from contextlib import nullcontext
from functools import partial

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QMouseEvent, QResizeEvent
from PySide6.QtWidgets import QApplication, QMenu, QWidget

from ksisp_core.tracing import EventKind
from ksisp_gui.model.run import PickedRoutes, Session, Topic, needs_heat_map
from ksisp_gui.panels.card import Card, pixels
from ksisp_gui.panels.heat_map import HeatMap
from ksisp_gui.panels.panel_view import PanelView
from ksisp_gui.panels.playback_bar import PlaybackBar
from ksisp_gui.panels.results_table import ResultsTable
from ksisp_gui.panels.stage_area import StageArea
from ksisp_gui.panels.tab_row import TabRow
from ksisp_gui.panels.tabs import Tab, Tabs
from ksisp_gui.scene import Rect
from ksisp_gui.scene.panels import (
    GAP,
    TAB_ROW,
    Arrangement,
    GraphBeside,
    Panel,
    Purpose,
    StandIn,
    StepLink,
    arrange,
    arrange_to_present,
    panels_of,
    views_to_present,
    width_for_pairs,
)
from ksisp_gui.shell import Player, Shell, add_check, plain_title

_RESULTS = Tab("Results", "select rows to see their paths", is_spoiler=True)
_HEAT_MAP = Tab("Heat map", "click a pair · wheel to zoom · drag to pan")
_TAB_HEIGHT, _TALL_TAB_HEIGHT = 220, 400
_BUILT = "Graph G′"


class Workspace(QWidget):
    def __init__(
        self, shell: Shell, session: Session, player: Player, stage: StageArea, playback_bar: PlaybackBar
    ) -> None:
        super().__init__()
        self._shell, self._session, self._player, self._stage, self._playback_bar = (
            shell,
            session,
            player,
            stage,
            playback_bar,
        )
        # Python would free a widget without a parent in the middle of the window's destructor, where Qt can deadlock.
        waiting_room = QWidget(self)
        waiting_room.hide()
        self.tabs, self.tab_row = Tabs(shell.settings, waiting_room), TabRow(self)
        self.results, self.heat_map = ResultsTable(shell, session), HeatMap(shell.look, session)
        self.heat_map.setParent(waiting_room)
        self.views: dict[str, PanelView] = {}
        """By their panels' names. Each is made when a step first has such a panel."""
        self.cards: dict[str, Card] = {}
        self.arrangement = Arrangement(Rect(0, 0, 0, 0))
        self._panels: dict[str, Panel] = {}
        self._data_width, self._had_a_run = 0.0, False
        self._dividers = [_Divider(self, column) for column in (0, 1)]
        playback_bar.setParent(self)
        self._card(GraphBeside.name, stage.canvas)
        self._card(_BUILT, stage.other)
        self.tabs.add(self.results, _RESULTS)
        self.tab_row.chosen.connect(self.tabs.show)
        self.tabs.changed.connect(self._refresh)
        session.run_changed.connect(self._start_a_run)
        session.shown.connect(lambda _: self._refresh())
        shell.look.changed.connect(self._refresh)

    def set_presenting(self, presenting: bool) -> None:
        self.tabs.presenting = presenting
        self.tabs.changed.emit()

    def present_the_next_view(self) -> None:
        """After the last view comes the graph alone."""
        names, front = [panel.name for panel in views_to_present(list(self._panels.values()))], self.arrangement.front
        if later := names[names.index(front) + 1 :] if front in names else names:
            self.tabs.show(later[0])
        else:
            self.tabs.close(front, by_default=True)

    def card_of(self, name: str) -> Card:
        """Brings the panel into view if it is not."""
        if name not in self.arrangement.cards:
            self.tabs.show(name)
        return self.cards[name]

    def fill_menu(self, menu: QMenu) -> None:
        """A line for each panel that there is now, or that is hidden."""
        menu.clear()
        for name in dict.fromkeys([*self._panels, *sorted(self.tabs.choices.hidden)]):
            shown = name in self.arrangement.cards
            add_check(menu, plain_title(name), shown, partial(self._close if shown else self.tabs.show, name))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.LayoutRequest:  # a message or a mode's bar has come or gone
            self._arrange()
        return super().event(event)

    def _start_a_run(self) -> None:
        self._data_width = width_for_pairs(self._session.step_view.state, self._shell.look.theme.scaled(1))
        if self._session.has_steps():
            self.tabs.put_spoilers_away()
        elif (run := self._session.run) and run.outcome.plan.pairs:
            self._data_width = math.inf  # the table of a list has many columns

    def _refresh(self) -> None:
        theme, step_view, run = self._shell.look.theme, self._session.step_view, self._session.run
        drawn = {panel.name: panel for panel in panels_of(step_view, theme, self.tabs.choices)}
        panels = [*drawn.values(), *([GraphBeside(theme)] if len(step_view.stages) > 1 else [])]
        if run and needs_heat_map(run.outcome):
            panels.append(StandIn(theme, _HEAT_MAP.title, _HEAT_MAP.hint, Purpose.ANSWER, _TALL_TAB_HEIGHT))
        has_answer = any(panel.purpose is Purpose.ANSWER for panel in panels)
        at_the_end = step_view.state is not None and step_view.state.step.event.kind == EventKind.DONE
        needs_results = run is not None and at_the_end and not (run.cursor and has_answer)
        for tab, _ in self.tabs.added.values():
            would_be_empty = tab is _RESULTS and self._session.digression
            if not (would_be_empty or (tab.is_spoiler and step_view.topic is Topic.PREDICTION)):
                purpose = Purpose.ANSWER if tab is _RESULTS and needs_results else Purpose.TOOL
                panels.append(
                    StandIn(theme, tab.title, tab.hint, purpose, _TALL_TAB_HEIGHT if tab.takes_over else _TAB_HEIGHT)
                )
        self._panels = {panel.name: panel for panel in panels}
        for name in {**self.views, **drawn}:
            self._view(name).set_panel(drawn.get(name) or Panel(theme))
        # The edit or the typing that ended a run must not pull the drawing from under the pointer.
        with self._stage.canvas.holding_still() if self._had_a_run and not run else nullcontext():
            self._had_a_run = run is not None
            self._arrange()
        self._stage.follow()

    def _arrange(self) -> None:
        whole, panels, choices = (
            Rect(0, 0, self.width(), self.height()).inset(GAP, 0),
            list(self._panels.values()),
            self.tabs.choices,
        )
        whole, bar = whole._replace(y=GAP, height=whole.height - GAP), self._playback_bar
        if presenting := self.tabs.presenting:
            below = bar.height_for(whole.width)
            arranged = arrange_to_present(panels, whole._replace(height=whole.height - below - 2 * GAP), choices)
            main, strip = arranged.stage, whole._replace(y=whole.bottom - below - GAP, height=below)
        else:
            arranged = arrange(panels, whole, choices, self._data_width)
            below = bar.height_for(arranged.stage.width)
            main = arranged.stage._replace(height=arranged.stage.height - below - GAP)
            strip = main._replace(y=main.bottom + GAP, height=below)
        self.arrangement, focused = arranged, QApplication.focusWidget()
        bar.setGeometry(pixels(strip))
        self._place_cards(main)
        if arranged.tab_row:
            self.tab_row.place(
                {panel.name: panel.tab_title for panel in arranged.tabs}, arranged.front, pixels(arranged.tab_row)
            )
        else:
            self.tab_row.hide()
        for divider, x in zip(self._dividers, (main.x - GAP, main.right), strict=True):
            divider.setGeometry(pixels(whole._replace(x=x, width=GAP)))
            divider.setVisible(not presenting and whole.x < x < whole.right)
        if focused and self.isAncestorOf(focused) and not focused.isVisible():
            self._stage.focus()  # else Qt hands the keys to some box that would act on them

    def _place_cards(self, main: Rect) -> None:
        arranged, choices, built = self.arrangement, self.tabs.choices, GraphBeside.name in self._panels
        in_the_middle = self.cards[_BUILT if built else GraphBeside.name]
        shown = [in_the_middle]
        for name, rect in arranged.cards.items():
            tab, body = self.tabs.added.get(name) or (_HEAT_MAP, self.views.get(name, self.heat_map))
            shown.append(card := self._card(name, body))
            in_front = name == arranged.front and arranged.tab_row is not None
            can_keep = (in_front or name in choices.kept) and not (tab.takes_over or self.tabs.presenting)
            card.place(self._panels[name], rect, TAB_ROW if in_front else 0, name in choices.kept if can_keep else None)
        in_the_middle.place(GraphBeside(self._shell.look.theme), main, closable=False)
        for card in self.cards.values():
            if card not in shown:
                card.hide()

    def _view(self, name: str) -> PanelView:
        if name not in self.views:
            self.views[name] = view = PanelView(self._shell, self._player, name)
            view.clicked.connect(partial(self._on_click, name))
            view.hovered.connect(lambda found: self._stage.draw_routes(found if isinstance(found, list) else None))
            self._card(name, view)
        return self.views[name]

    def _card(self, name: str, body: QWidget) -> Card:
        if name not in self.cards:
            self.cards[name] = card = Card(self._shell, self, body, name)
            card.closed.connect(partial(self._close, name))
            card.keep_switched.connect(partial(self.tabs.switch_keeping, name))
            card.form_chosen.connect(partial(self.tabs.choose_form, name))
        return self.cards[name]

    def _close(self, name: str) -> None:
        self.tabs.close(name, by_default=self._panels[name].purpose is not Purpose.TOOL)

    def _on_click(self, name: str, found: object) -> None:
        if self._session.modes.take_panel_click(name, found):
            return
        if isinstance(found, StepLink):
            self._player.go_to(found.step)
        elif isinstance(found, list):
            self._session.pick(PickedRoutes.of(found), at_this_step=True)


class _Divider(QWidget):
    """The gap between the graph and a column, which can be dragged."""

    def __init__(self, workspace: Workspace, column: int) -> None:
        super().__init__(workspace)
        self._workspace, self._column = workspace, column
        self.setCursor(Qt.CursorShape.SplitHCursor)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        event.accept()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        x, width = self.mapToParent(event.position()).x(), self._workspace.width()
        self._workspace.tabs.set_width(
            self._column, max((width - x if self._column else x) - 1.5 * GAP, 1) / (width - 2 * GAP)
        )
