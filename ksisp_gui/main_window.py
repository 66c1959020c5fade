"""Puts the parts together. It knows where each goes, and nothing of its insides."""

from functools import partial
from importlib import import_module

from PySide6.QtCore import QByteArray, QEvent, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QIcon, QKeyEvent, QShowEvent
from PySide6.QtWidgets import QMainWindow, QVBoxLayout, QWidget

from ksisp_core.solving import Question
from ksisp_gui.editor import Editor, Files
from ksisp_gui.features import Panels, Workbench
from ksisp_gui.features.export import may_close_while_writing
from ksisp_gui.model import Document, bundled
from ksisp_gui.model.run import Session
from ksisp_gui.panels import PlaybackBar, QuestionBar, Spotlight, StageArea, Status, Tab, Workspace
from ksisp_gui.shell import NO_MARGINS, Appearance, Command, Player, Runner, Shell, UiThreadGarbageCollector, lay_out

_FEATURES = (
    "gallery",
    "learn",
    "guide",
    "proofs",
    "export",
    "experiment",
    "exercises",
    "importing",
    "help",
    "warming",
    "side_by_side",
    "as_printed",
    "sweeps",
    "windows",
)
_FIRST_SIZE, _LEAST_SIZE = (1440, 900), (720, 480)


class MainWindow(QMainWindow):
    def __init__(self, theme: str | None = None, size: tuple[int, int] | None = None) -> None:
        super().__init__()
        self.setWindowIcon(QIcon(str(bundled("assets") / "icons" / "ksisp.svg")))
        UiThreadGarbageCollector(self)
        self._shown_before = False
        shell, document = Shell(self), Document()
        appearance, session = Appearance(shell, theme), Session(document)
        player, runner = Player(shell, session), Runner(shell, session)
        files = Files(shell, document, session.view, runner.restore)
        self.editor = editor = Editor(shell, document)
        editor.canvas.modes.switch(session.modes, True)  # all of them, as one
        shell.commands.add(*runner.commands(), *player.commands(), *appearance.commands())
        stage, playback_bar = StageArea(shell.look, session, player, editor.canvas), PlaybackBar(shell, session, player)
        workspace, bar = (
            Workspace(shell, session, player, stage, playback_bar),
            QuestionBar(shell, session, editor.canvas, files.folder),
        )
        shell.commands.add(*bar.commands())
        self.panels = Panels(
            bar, stage, playback_bar, workspace, workspace.results, Status(shell, document), Spotlight(shell)
        )
        self.banner, self._appearance = playback_bar.banner, appearance
        self.workbench = bench = Workbench(shell, session, runner, player, editor, files, self.panels)
        self._lay_out(bench)
        self._connect(bench)
        for name in _FEATURES:
            bench.features[name] = import_module(f"ksisp_gui.features.{name}").install(bench)
        bench.add_tab(editor.text_pane, Tab("Edges as text", "one edge a line: from, to, weight"))
        shell.commands.fill_the_menu_bar()
        for title, path in (("Examples", "Learn/Examples"), ("Export", "Export")):
            self.panels.bar.add_menu(title, bench.shell.commands.menu(path))
        self._take_size(size)
        bench.session.refresh()

    def offer_recovery(self, after_opening: bool) -> None:
        """A file that is still being opened will clear the banner, so the offer then comes again."""
        bench = self.workbench

        def offer() -> None:
            if not (self.banner.message and self.banner.message.offers):  # a question about the file comes first
                bench.files.recovery.offer()

        def opened() -> None:
            bench.document.loaded.disconnect(opened)
            QTimer.singleShot(0, self, offer)

        offer()
        if after_opening:
            bench.document.loaded.connect(opened)

    def _lay_out(self, bench: Workbench) -> None:
        centre, stage, workspace = QWidget(), self.panels.stage, self.panels.workspace
        lay_out(QVBoxLayout(centre), self.panels.bar, workspace, grow=workspace, margins=NO_MARGINS, spacing=0)
        self.setCentralWidget(centre)
        self.setStatusBar(self.panels.status)
        self.setMinimumSize(*_LEAST_SIZE)
        commands, as_text = bench.shell.commands, partial(bench.show_tab, self.editor.text_pane)
        next_view, presenting = workspace.present_the_next_view, lambda: self._appearance.presenting
        commands.add(
            Command("edges_as_text", "Edges as &text", as_text, ["Ctrl+Shift+T"]),
            Command("follow", "&Zoom to each step", stage.following.switch, checked=lambda: stage.following.on),
            Command("next_view", "Present the next &view", next_view, ["V"], presenting),
            Command("reset_panels", "&Reset the panels", workspace.tabs.reset),
        )
        menu = commands.menu("View/Panels")
        menu.aboutToShow.connect(partial(workspace.fill_menu, menu))

    def _present(self, presenting: bool) -> None:
        for widget in (self.menuBar(), self.panels.bar, self.statusBar()):
            widget.setVisible(not presenting)
        self.workbench.player.set_presenting(presenting)
        self.panels.workspace.set_presenting(presenting)
        self.panels.stage.focus()

    def _connect(self, bench: Workbench) -> None:
        shell, session, canvas = bench.shell, bench.session, self.editor.canvas
        self._appearance.presenting_changed.connect(self._present)
        session.shown.connect(lambda _: shell.commands.refresh())
        bench.player.changed.connect(canvas.update)
        bench.runner.starting.connect(self._leave_the_bar)
        bench.runner.wants.connect(self.panels.bar.ask_for)
        session.run_changed.connect(self._deselect_for_a_run)
        self.editor.pasting.queried.connect(lambda view: session.ask(Question.from_view(view)))
        canvas.installEventFilter(self)

    def _leave_the_bar(self) -> None:
        """A refused value keeps the keys in its field. On the canvas, typing it again would edit the graph."""
        is_refused = self.workbench.session.retyping
        self.panels.bar.commit()
        if not is_refused:
            self.panels.stage.focus()

    def _deselect_for_a_run(self) -> None:
        """The edge that was drawn last would glow through the whole run, like one of its paths."""
        if self.workbench.session.cursor:
            self.editor.selection.select()

    def _take_size(self, size: tuple[int, int] | None) -> None:
        saved = self.workbench.shell.settings.value("window/geometry")
        if size or not (isinstance(saved, QByteArray) and self.restoreGeometry(saved)):
            room = self.screen().availableGeometry()
            self.resize(*(size or (min(_FIRST_SIZE[0], room.width()), min(_FIRST_SIZE[1], room.height() - 30))))

    def showEvent(self, event: QShowEvent) -> None:
        if not self._shown_before:
            self._shown_before = True
            self.editor.canvas.setFocus()

    def eventFilter(self, watched: object, event: QEvent) -> bool:
        is_escape = (
            isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress and event.key() == Qt.Key.Key_Escape
        )
        return is_escape and self.editor.canvas.gesture is None and self._escape()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() != Qt.Key.Key_Escape or not self._escape():
            super().keyPressEvent(event)

    def _escape(self) -> bool:
        """Back out of the most recent thing."""
        bench = self.workbench
        if bench.modes.take_escape():
            return True
        if lanes := [lane for lane, job in bench.shell.jobs.running.items() if not job.file]:
            for lane in lanes:  # an export is too much to lose to a stray key
                bench.shell.jobs.cancel(lane)
        elif self.banner.message:
            self.banner.dismiss()
        elif bench.session.picked:
            self.panels.results.table.clearSelection()
            bench.session.pick(None)
        elif self._appearance.presenting:
            bench.shell.commands["present"].trigger()
        else:
            return False
        return True

    def closeEvent(self, event: QCloseEvent) -> None:
        bench = self.workbench
        if not (may_close_while_writing(self, bench.shell.jobs) and bench.files.may_close()):
            event.ignore()
            return
        bench.player.pause()
        bench.shell.jobs.close()
        bench.files.autosave.close()
        if self._shown_before and not self.isFullScreen():
            bench.shell.settings.setValue("window/geometry", self.saveGeometry())
        event.accept()
