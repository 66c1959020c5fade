"""Asking where to write a file, and writing it in the background."""

from collections.abc import Callable, Mapping
from pathlib import Path

from ksisp_gui.editor.file_dialogs import ask_to_export
from ksisp_gui.workbench import Workbench


def save(bench: Workbench, what: str, titles: Mapping[str, str], write: Callable[[Path], None]) -> None:
    """`titles` are by suffix."""
    shell = bench.shell
    if path := ask_to_export(shell.window, what, bench.files.recent.folder() / what, titles):
        title = f"Writing {path.name}"
        shell.jobs.start(title, title, lambda _: write(path), lambda _: shell.inform(f"Exported {path.name}."))
