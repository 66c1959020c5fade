"""Opening and saving, and keeping unsaved work safe."""

import os
import time
from collections.abc import Callable, Mapping
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QEvent, QEventLoop, QObject, QTimer, Signal
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QApplication

from ksisp_core.errors import InputError
from ksisp_core.graph.graph import Graph
from ksisp_core.graph.roads import all_one_way
from ksisp_core.progress import Progress
from ksisp_gui.actions import Command
from ksisp_gui.editor import file_dialogs
from ksisp_gui.editor.autosave import Autosave, remove
from ksisp_gui.editor.recent import RecentFiles
from ksisp_gui.model import edits
from ksisp_gui.model.content import Content
from ksisp_gui.model.document import Document
from ksisp_gui.model.option_words import after_opening
from ksisp_gui.shell import Shell

if TYPE_CHECKING:
    from ksisp_core.formats import ReadOptions

View = dict[str, Any]
ConfirmImport = Callable[[Path, "ReadOptions", InputError | None, Callable[["ReadOptions"], None]], bool]
_LANE, _UNTITLED = "open", "Untitled"


class Files(QObject):
    _autosave_failed = Signal(str)

    def __init__(
        self, shell: Shell, document: Document, view: Callable[[], View], restore: Callable[[View], None]
    ) -> None:
        super().__init__(shell.window)
        self._shell, self._document, self._view, self._restore = shell, document, view, restore
        self.title = _UNTITLED
        self.path: Path | None = None
        """The .ksisp file that Save writes to. A file in another format is never overwritten unasked."""
        self.confirm_import: ConfirmImport | None = None
        """May take over an unclear or refused file by returning True. Its last argument reads the file again."""
        self._view_unsaved = self._warned = self._closed = False
        self._autosave = Autosave()
        self._writer = ThreadPoolExecutor(1, "ksisp-save")  # one thread keeps the writes in order
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self.autosave)
        self._autosave_failed.connect(self._warn)
        shell.commands.add(
            Command("new", "&New", "File", self.new, ["Ctrl+N"]),
            Command("open", "&Open…", "File", self._choose, ["Ctrl+O"]),
        )
        self.recent = RecentFiles(shell, self.open)
        shell.commands.add(
            Command("save", "&Save", "File", self.save, ["Ctrl+S"]),
            Command("save_as", "Save &as…", "File", self.save_as, ["Ctrl+Shift+S"]),
            Command("recover", "&Recover unsaved work", "File", self._look_for_work),
        )
        shell.commands.add(Command("quit", "&Quit", "File", shell.window.close, ["Ctrl+Q"]))
        shell.window.setAcceptDrops(True)
        shell.window.installEventFilter(self)
        document.changed.connect(self._changed)
        self._changed()

    @property
    def unsaved(self) -> bool:
        return self._document.modified or self._view_unsaved

    def new(self) -> None:
        self.open_graph(Graph.from_edges([]), _UNTITLED)

    def open_graph(self, graph: Graph, title: str, view: Mapping[str, Any] | None = None) -> bool:
        """False if the user chose to keep the open document."""
        if not self.may_close():
            return False
        self._shell.jobs.cancel(_LANE)
        self._show(Content.of(graph), title, None, dict(view or {}))
        return True

    def open(self, path: str | os.PathLike[str], options: "ReadOptions | None" = None, confirmed: bool = False) -> None:
        """Read the file off the UI thread. Unsaved work is asked about once the file has proved readable."""
        self._read(Path(path), options, confirmed)

    def save(self) -> bool:
        return self.save_to(self.path) if self.path else self.save_as()

    def save_as(self) -> bool:
        folder = self.path.parent if self.path else self.recent.folder()
        stem = "".join(" " if letter in '/\\:*?"<>|' else letter for letter in self.title.rsplit(".", 1)[0])
        path = file_dialogs.ask_to_save(self._shell.window, folder / stem)
        return path is not None and self.save_to(path)

    def save_to(self, path: Path) -> bool:
        """Whether all the work is now in the file. A format that loses something leaves the document unsaved."""
        from ksisp_core.formats import write_with_view

        content, revision, view = self._document.content, self._document.revision, self._view()
        is_document = path.name.lower().removesuffix(".gz").endswith(".ksisp")
        kept_view = view if is_document or view.get("bookmarks") else {}
        writing = self._writer.submit(lambda: write_with_view(content.graph(), path, kept_view))
        while wait([writing], 0.05).not_done:
            QApplication.processEvents(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
        try:
            losses = writing.result()
        except InputError as error:
            self._shell.complain(str(error), ("Save as…", self.save_as))
            return False
        self.recent.add(path)
        if is_document:
            self.path, self.title = path.absolute(), path.name
        if self.path is None or is_document:
            if not losses:
                self._document.saved_revision, self._view_unsaved = revision, False
            self._changed()
        self._shell.inform(" ".join([f"Saved {path.name}.", *losses]))
        return not self.unsaved

    def may_close(self) -> bool:
        if not self.unsaved:
            return True
        answer = file_dialogs.ask_about_unsaved(self._shell.window, self.title)
        return self.save() if answer == file_dialogs.Button.Save else answer == file_dialogs.Button.Discard

    def close(self) -> None:
        """The window is closing with the user's consent, so its autosave goes."""
        if not self._closed:
            self._closed = True
            self._timer.stop()
            self._writer.shutdown()
            self._autosave.discard()

    def view_changed(self) -> None:
        self._view_unsaved = True
        self._changed()

    def autosave(self) -> Future[bool]:
        """Start to write a copy of unsaved work. The result says whether there is one."""
        content, view = self._document.content, {}
        with suppress(Exception):  # after a crash the rest of the window may be unwell, and the graph matters most
            view = self._view()
        view = {**view, "recovery": {"title": self.title, "path": self.path and str(self.path)}}
        wanted = self.unsaved

        def write() -> bool:
            try:
                if wanted:
                    self._autosave.write(content, view)
            except InputError as error:
                self._autosave_failed.emit(str(error))
                return False
            return wanted

        return self._writer.submit(write)

    def offer_recovery(self) -> bool:
        """Offer the newest work that a crash left behind, if there is any."""
        for path in self._autosave.orphans()[:1]:
            when = time.strftime("%d %B at %H:%M", time.localtime(path.stat().st_mtime)).lstrip("0")
            self._shell.inform(
                f"ksisp ended with unsaved work on {when}.",
                ("Restore it", partial(self._recover, path)),
                ("Discard it", partial(self._forget, path)),
            )
            return True
        return False

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QDropEvent):
            return False
        paths = [url.toLocalFile() for url in event.mimeData().urls() if url.isLocalFile()]
        if paths:
            event.acceptProposedAction()
            if event.type() == QEvent.Type.Drop:
                self.open(paths[0])
        return bool(paths)

    def _choose(self) -> None:
        if path := file_dialogs.ask_to_open(self._shell.window, self.recent.folder()):
            self.open(path)

    def _read(self, path: Path, options: "ReadOptions | None", confirmed: bool) -> None:
        from ksisp_core import formats

        chosen = options or formats.ReadOptions()

        def work(progress: Progress) -> tuple[Content, View, formats.Preview, bool]:
            seen = formats.preview(path, chosen)
            if seen.loaded is None:
                raise seen.error or InputError(f"Cannot read {path}.")
            content = Content.of(seen.loaded.graph)
            direction_assumed = seen.ends is not None and chosen.directed is None
            return content, seen.loaded.view, seen, direction_assumed and all_one_way(seen.loaded.graph)

        def taken_over(error: InputError | None) -> bool:
            again = partial(self._read, path, confirmed=True)
            return self.confirm_import is not None and self.confirm_import(path, chosen, error, again)

        def done(result: tuple[Content, View, formats.Preview, bool]) -> None:
            content, view, seen, one_way = result
            if (confirmed or seen.clear or not taken_over(None)) and self.may_close():
                self.recent.add(path)
                self._show(content, path.name, path.absolute() if path.suffix.lower() == ".ksisp" else None, view)
                if one_way:
                    self._offer_two_way(content)

        def refused(error: InputError) -> None:
            if not taken_over(error):
                self._shell.complain(str(error))

        self._shell.jobs.start(_LANE, f"Opening {path.name}", work, done, refused)

    def _show(self, content: Content, title: str, path: Path | None, view: View) -> None:
        self.title, self.path, self._view_unsaved = title, path, False
        self._shell.messages.emit(None)
        self._document.load(content)
        if content.notices:
            self._shell.inform(" ".join(map(after_opening, content.notices)))
        self._restore(view)
        self._view_unsaved = False
        self._changed()

    def _offer_two_way(self, content: Content) -> None:
        """A table of roads lists each just once. Read as one-way, it gives answers that look right and are not."""
        question = "Each row was read as a one-way edge, and none has a way back. Are they two-way, like roads?"
        notices = " ".join(map(after_opening, content.notices))
        self._shell.inform(
            f"{question}\n{notices}".strip(),
            ("Make them two-way", partial(edits.set_directed, self._document, False)),
            ("Keep them one-way", lambda: None),
        )

    def _look_for_work(self) -> None:
        if not self.offer_recovery():
            self._shell.inform("There is no unsaved work to recover.")

    def _forget(self, path: Path) -> None:
        remove(path)
        self._shell.messages.emit(None)
        self.offer_recovery()

    def _recover(self, orphan: Path) -> None:
        def work(progress: Progress) -> tuple[Content, View]:
            from ksisp_core.formats import load

            loaded = load(orphan)
            return Content.of(loaded.graph), loaded.view

        def done(result: tuple[Content, View]) -> None:
            content, view = result
            if self.may_close():
                about = view.pop("recovery", {})
                self._show(content, about.get("title", _UNTITLED), about.get("path") and Path(about["path"]), view)
                self.view_changed()
                copy = self.autosave()
                self._writer.submit(lambda: remove(orphan) if copy.result() else None)

        self._shell.jobs.start(_LANE, "Restoring unsaved work", work, done)

    def _changed(self) -> None:
        if self._closed:
            return
        self._shell.window.setWindowTitle(f"{self.title.replace('[*]', '[*][*]')}[*] – ksisp")
        self._shell.window.setWindowModified(self.unsaved)
        if not self.unsaved:
            self._timer.stop()
            self._writer.submit(self._autosave.discard)
        elif not self._timer.isActive():
            self._timer.start(1000 + self._document.edge_count // 4)  # a large graph takes long to write

    def _warn(self, cause: str) -> None:
        if not self._warned:
            self._warned = True
            self._shell.complain(f"Autosave is not working, so save your work yourself. {cause}", ("Save", self.save))
