"""Opening and saving the document, and knowing whether it is saved."""

import os
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from ksisp_core.errors import InputError
from ksisp_core.graph import Graph, may_be_two_way
from ksisp_core.io import is_document_name
from ksisp_core.io.readers import STYLING, Preview, ReadOptions, load, preview
from ksisp_core.io.writers import write_with_view
from ksisp_core.support import Progress
from ksisp_gui.editor import file_dialogs
from ksisp_gui.editor.autosave import Autosave, Work
from ksisp_gui.editor.disk_notice import DiskNotice
from ksisp_gui.editor.disk_watch import DiskWatch, FileVersion
from ksisp_gui.editor.drops import FileDrops
from ksisp_gui.editor.open_windows import close_all
from ksisp_gui.editor.recent import RecentFiles
from ksisp_gui.editor.recovery import Recovery
from ksisp_gui.editor.waiting import wait_for
from ksisp_gui.model import Document, DocumentContent, Signal, after_opening, content_and_view, edits, view_to_save
from ksisp_gui.shell import Command, Shell

View = dict[str, Any]
_LANE, _UNTITLED = "open", "Untitled"
_WEIGHTS_LOOKED_AT = 10_000


class Files:
    def __init__(
        self, shell: Shell, document: Document, view: Callable[[], View], restore: Callable[[View], None]
    ) -> None:
        self._shell, self._document, self._view, self._restore = shell, document, view, restore
        self.title = _UNTITLED
        self._disk = DiskWatch(shell.window)
        self._disk.found.connect(self._changed)
        self._notice = DiskNotice(shell, self._disk, self._reload, self.save_to, partial(self.save_as, " copy"))
        self.needs_options: Signal[Path, ReadOptions, InputError | None] = Signal()
        """A file was unclear with these options, or was refused with this error, and has not been opened."""
        self._view_unsaved = False
        self.autosave = Autosave(shell.window, self._unsaved_work, self._warn)
        self.recovery = Recovery(shell, self.autosave, _LANE, self._adopt)
        shell.commands.add(
            Command("new", "&New", self.new, ["Ctrl+N"]),
            Command("open", "&Open…", self._choose, ["Ctrl+O"]),
            Command("save", "&Save", self.save, ["Ctrl+S"]),
            Command("save_as", "Save &as…", self.save_as, ["Ctrl+Shift+S"]),
            Command("recover", "Recover &unsaved work", self.recovery.look_for_work),
            Command("quit", "&Quit", close_all, ["Ctrl+Q"]),
        )
        self.recent = RecentFiles(shell, self.open)
        FileDrops(shell.window, self.open)
        document.changed.connect(self._changed)
        self._changed()

    @property
    def path(self) -> Path | None:
        """The .ksisp file that Save writes to. A file in another format is never overwritten unasked."""
        return self._disk.own.path if self._disk.own else None

    @property
    def unsaved(self) -> bool:
        return self._document.modified or self._view_unsaved or self._disk.is_gone

    def new(self) -> None:
        self.open_graph(Graph.from_edges([]), _UNTITLED)

    def open_graph(self, graph: Graph, title: str, view: Mapping[str, Any] | None = None) -> bool:
        """False if the user chose to keep the open document."""
        if not self.may_close():
            return False
        self._shell.jobs.cancel(_LANE)
        content, rest = content_and_view(graph, view or {})
        self._show(content, title, None, rest)
        return True

    def open(self, path: str | os.PathLike[str], options: ReadOptions | None = None, confirmed: bool = False) -> None:
        """Read the file off the UI thread. Unsaved work is asked about once the file has proved readable."""
        path, chosen = Path(path), options or ReadOptions()

        def work(progress: Progress) -> tuple[DocumentContent, View, FileVersion | None, Preview, bool]:
            version = FileVersion.of(path) if is_document_name(path) else None  # first, to miss no change
            seen = preview(path, chosen)
            if seen.loaded is None:
                raise seen.error or InputError(f"Cannot read {path}.")
            graph, view = seen.loaded
            return *content_and_view(graph, view), version, seen, may_be_two_way(graph)

        def done(result: tuple[DocumentContent, View, FileVersion | None, Preview, bool]) -> None:
            content, view, version, seen, one_way = result
            if not (confirmed or seen.clear):
                self.needs_options.emit(path, chosen, None)
            elif self.may_close():
                self.recent.add(path)
                self._show(content, path.name, version, view)
                self._disk.look()  # the question about unsaved work may have saved to this very file
                if not (confirmed or version) and _may_be_probabilities(seen, content):
                    self._offer_probabilities(path, chosen, content)
                elif one_way and not chosen.probabilities:
                    self._offer_two_way(content)

        refused = partial(self.needs_options.emit, path, chosen)
        self._shell.jobs.start(_LANE, f"Opening {path.name}", work, done, refused)

    def folder(self) -> Path:
        return self.path.parent if self.path else self.recent.folder()

    def save(self) -> bool:
        return self.save_to(self.path) if self.path else self.save_as()

    def save_as(self, name_ending: str = "") -> bool:
        folder = self.folder()
        stem = "".join(" " if letter in '/\\:*?"<>|' else letter for letter in self.title.rsplit(".", 1)[0])
        path = file_dialogs.ask_to_save(self._shell.window, folder / (stem + name_ending))
        return path is not None and self.save_to(path)

    def save_to(self, path: Path, overwriting: FileVersion | None = None) -> bool:
        """Whether all the work is now in the file. A format that loses something leaves the document unsaved.

        Of the versions that others have put in place of the document's file, only `overwriting` is replaced.
        """
        self._shell.finish_typing.emit()
        disk, is_document = self._disk, is_document_name(path)
        if not disk.allows_writing(path, overwriting):
            self._changed()
            self._notice.show("Not saved: ")
            return False
        content, revision, view = self._document.content, self._document.revision, self._view()
        try:
            with disk.pause():
                losses, version = wait_for(lambda: (_write(content, view, path), FileVersion.of(path)))
        except InputError as error:
            self._shell.complain(str(error), ("Save as…", self.save_as))
            return False
        self.recent.add(path)
        if is_document:
            self.title = path.name
            disk.follow(version)
        if self.path is None or is_document:
            if not losses:
                self._document.saved_revision, self._view_unsaved = revision, False
            self._changed()
        self._shell.inform(" ".join([f"Saved {path.name}.", *losses]))
        return not self.unsaved

    def may_close(self) -> bool:
        self._shell.finish_typing.emit()
        if not self.unsaved:
            return True
        answer = file_dialogs.ask_about_unsaved(self._shell.window, self.title)
        return self.save() if answer == file_dialogs.Button.Save else answer == file_dialogs.Button.Discard

    def view_changed(self) -> None:
        self._view_unsaved = True
        self._changed()

    def _choose(self) -> None:
        if path := file_dialogs.ask_to_open(self._shell.window, self.recent.folder()):
            self.open(path)

    def _show(self, content: DocumentContent, title: str, version: FileVersion | None, view: View) -> None:
        self.title, self._view_unsaved = title, False
        self._disk.follow(version)
        self._shell.clear_message()
        self._document.load(content)
        if notes := " ".join([after_opening(*content.notices), *_notes_on_the_text(content)]).strip():
            self._shell.inform(notes)
        self._restore(view)
        self._view_unsaved = False
        self._changed()

    def _reload(self, path: Path) -> None:
        """As a step of the history, so that this window's version is not lost."""

        def work(progress: Progress) -> tuple[FileVersion, DocumentContent, View]:
            return FileVersion.of(path), *content_and_view(*load(path))

        def done(result: tuple[FileVersion, DocumentContent, View]) -> None:
            version, content, view = result
            self._document.replace(content, "Reload")
            self._document.saved_revision = self._document.revision
            self._disk.follow(version)
            note = f"Reloaded {path.name}. Undo brings back what this window had."
            self._shell.inform(" ".join([note, *_notes_on_the_text(content)]))
            self._restore(view)
            self._changed()

        self._shell.jobs.start(_LANE, f"Reloading {path.name}", work, done)

    def _offer_probabilities(self, path: Path, options: ReadOptions, content: DocumentContent) -> None:
        question = (
            "The numbers look like probabilities. Should they be multiplied, so that the likeliest path is first?"
        )
        self._shell.inform(
            f"{after_opening(*content.notices)} {question}".strip(),
            ("Read them as probabilities", partial(self.open, path, replace(options, probabilities=True))),
            ("Add them up", lambda: None),
        )

    def _offer_two_way(self, content: DocumentContent) -> None:
        question = "Each row was read as a one-way edge, and none has a way back. Are they two-way, like roads?"
        notices = after_opening(*content.notices)
        self._shell.inform(
            f"{question}\n{notices}".strip(),
            ("Make them two-way", partial(edits.set_directed, self._document, False)),
            ("Keep them one-way", lambda: None),
        )

    def _unsaved_work(self) -> Work | None:
        view = {}
        with suppress(Exception):  # after a crash the rest of the window may be unwell, and the graph matters most
            view = self._view()
        content, own = self._document.content, self._disk.own
        about = {"title": self.title, "path": own and str(own.path), "digest": own and own.digest}
        return (content, {**view_to_save(content, view), "recovery": about}) if self.unsaved else None

    def _adopt(self, work: Work) -> bool:
        if not self.may_close():
            return False
        content, view = work
        about = view.pop("recovery", {})
        # Without a digest there is no telling whether the file has changed since, so Save asks for a name.
        version = FileVersion(Path(about["path"]), about["digest"]) if about.get("digest") else None
        self._show(content, about.get("title", _UNTITLED), version, view)
        self.view_changed()
        self._disk.look()
        return True

    def _changed(self) -> None:
        self._shell.window.setWindowTitle(f"{self.title.replace('[*]', '[*][*]')}[*] – ksisp")
        self._shell.window.setWindowModified(self.unsaved)
        if self.unsaved:
            self.autosave.soon(self._document.edge_count)
        else:
            self.autosave.discard()

    def _warn(self, cause: str) -> None:
        self._shell.complain(f"Autosave is not working, so save your work yourself. {cause}", ("Save", self.save))


def _write(content: DocumentContent, view: View, path: Path) -> list[str]:
    """Says what the format could not hold."""
    if is_document_name(path):
        return list(write_with_view(content.graph(), path, view_to_save(content, view)))
    kept = ("bookmarks", "breakpoints", "what_if", "exercise", STYLING)
    the_users_work = {key: part for key, part in view_to_save(content, view).items() if key in kept}
    losses = list(write_with_view(content.graph(), path, the_users_work, bom=True))
    if content.typed and (content.typed.waiting or "#" in content.typed.text):
        losses.append("The file has the graph, but not the text as you typed it. Save as .ksisp to keep that.")
    return losses


def _may_be_probabilities(seen: Preview, content: DocumentContent) -> bool:
    named_so = seen.may_be_probabilities and seen.weight and not content.probability_name
    return bool(named_so) and all(0 <= weight <= 1 for weight in content.weights[:_WEIGHTS_LOOKED_AT])


def _notes_on_the_text(content: DocumentContent) -> list[str]:
    is_waiting = content.typed is not None and content.typed.waiting
    return ["“Edges as text” holds typed text that the graph does not have yet."] if is_waiting else []
