"""Choosing how to read a file, and checking the graph."""

from collections.abc import Callable
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING

from ksisp_core.errors import InputError
from ksisp_core.io.readers import Preview, ReadOptions, preview
from ksisp_gui.editor import file_dialogs
from ksisp_gui.features.workbench import Workbench
from ksisp_gui.shell import Command

if TYPE_CHECKING:
    from ksisp_gui.features.importing.dialog import ImportDialog
    from ksisp_gui.features.importing.graph_check import GraphCheck


class Importing:
    def __init__(self, bench: Workbench) -> None:
        self._bench = bench
        self.dialog: ImportDialog | None = None
        bench.files.needs_options.connect(self._confirm)
        bench.on_doubtful_paste(partial(self._ask, "the pasted text", ReadOptions()))
        bench.shell.commands.add(
            Command("import", "&Import…", self._choose, ["Ctrl+I"]),
            Command("graph_check", "&Check the graph", lambda: self.check.open(), (), bench.document.has_vertices),
        )

    @cached_property
    def check(self) -> "GraphCheck":
        from ksisp_gui.features.importing.graph_check import GraphCheck

        return GraphCheck(self._bench)

    def _choose(self) -> None:
        """Show the dialog even for a file that is clear."""
        files = self._bench.files
        if path := file_dialogs.ask_to_open(self._bench.shell.window, files.recent.folder()):
            self._confirm(path, ReadOptions())

    def _confirm(self, path: Path, options: ReadOptions, _error: InputError | None = None) -> None:
        self._ask(path.name, options, partial(preview, path), partial(self._bench.files.open, path, confirmed=True))

    def _ask(
        self,
        name: str,
        options: ReadOptions,
        look: Callable[[ReadOptions], Preview],
        read: Callable[[ReadOptions], None],
    ) -> None:
        from ksisp_gui.features.importing.dialog import LANE, ImportDialog

        def ask(seen: Preview) -> None:
            if self.dialog is not None:
                self.dialog.reject()
            self.dialog = ImportDialog(self._bench.shell, name, options, seen, look, read)
            self.dialog.finished.connect(self._forget)
            self.dialog.open()

        # A file that no option can help is refused by `preview`, and that becomes a plain message.
        self._bench.shell.jobs.start(LANE, f"Reading {name}", lambda _: look(options), ask)

    def _forget(self) -> None:
        self.dialog = None


install = Importing
