"""The window as a feature sees it. A feature is a module with `install(workbench)`."""

from functools import partial
from typing import NamedTuple

from ksisp_gui.editor import Editor, Files
from ksisp_gui.model import example_title, load_example
from ksisp_gui.model.run import Session
from ksisp_gui.panels import PlaybackBar, QuestionBar, ResultsTable, Spotlight, StageArea, Status, Workspace
from ksisp_gui.shell import Player, Runner, Shell


class Panels(NamedTuple):
    bar: QuestionBar
    stage: StageArea
    playback_bar: PlaybackBar
    workspace: Workspace
    results: ResultsTable
    status: Status
    spotlight: Spotlight


class Workbench:
    """A feature adds its own widgets, and asks about the others, through these calls. It never holds one of those."""

    def __init__(
        self,
        shell: Shell,
        session: Session,
        runner: Runner,
        player: Player,
        editor: Editor,
        files: Files,
        panels: Panels,
    ) -> None:
        self.shell, self.session, self.runner, self.player = shell, session, runner, player
        self.document, self.modes, self.selection, self.files = session.document, session.modes, editor.selection, files
        self.features: dict[str, object] = {}
        """What each feature's `install` returned, by the last part of its module's name."""
        self._panels, tabs, canvas = panels, panels.workspace.tabs, editor.canvas

        self.add_tab, self.open_tab, self.has_tab = tabs.add, tabs.open, tabs.has
        self.close_tab = partial(tabs.close, by_default=False)
        self.show_tab, self.show_first_tab = tabs.bring_to_front, partial(tabs.show, "")
        self.on_tab_changed, self.is_in_front, self.panel_choices = (
            tabs.changed.connect,
            tabs.is_in_front,
            lambda: tabs.choices,
        )
        self.offer_in_the_status_bar = panels.status.offer
        self.add_playback_control, self.add_mode_bar = panels.playback_bar.add_control, panels.playback_bar.add_mode_bar
        self.light_routes, self.visible_regions = panels.stage.light_routes, panels.stage.visible_regions
        self.on_lemma_link = panels.playback_bar.caption.link.clicked.connect
        self.reveal, self.focus_canvas = canvas.reveal, panels.stage.focus
        self.on_canvas_menu, self.filter_canvas_events = canvas.menu_requested.connect, canvas.installEventFilter
        self.on_doubtful_paste = editor.pasting.needs_options.connect
        self.listed_results, self.lists_edges = panels.results.listed, panels.results.lists_edges
        self.commit_question = panels.bar.commit

    def point_at(self, name: str | None) -> None:
        """Ring the panel, or the playback button, of this name. None takes the ring away."""
        panels = self._panels
        panels.spotlight.point_at(
            (panels.playback_bar.buttons.get(name) or panels.workspace.card_of(name)) if name else None
        )

    def open_example(self, name: str, **view: object) -> bool:
        graph, asked = load_example(name, **view)
        return self.files.open_graph(graph, example_title(name, asked), asked)
