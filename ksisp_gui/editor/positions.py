"""The command that places the open graph's vertices as a table or a GeoJSON file says."""

from collections.abc import Hashable
from pathlib import Path
from typing import cast

from PySide6.QtWidgets import QFileDialog

from ksisp_core.errors import InputError, message_of
from ksisp_core.graph import Details
from ksisp_core.io.readers import Placed, read_positions
from ksisp_core.support import Progress, counted
from ksisp_gui.editor.arranging import LANE, MENU
from ksisp_gui.model import Document, DocumentContent, Projection, SetFields, placing, points_of
from ksisp_gui.shell import Command, Shell

_FILTERS = "Positions (*.csv *.tsv *.txt *.xlsx *.xls *.ods *.parquet *.geojson *.json *.tntp *.co);;All files (*)"


class PositionsFromFile:
    def __init__(self, shell: Shell, document: Document) -> None:
        self._shell, self._document = shell, document
        title = "&Positions from a file…"
        shell.commands.add(Command("layout_positions", title, self._choose, (), document.has_vertices), menu=MENU)

    def _choose(self) -> None:
        name, _ = QFileDialog.getOpenFileName(self._shell.window, "Take positions from a file", "", _FILTERS)
        if name:
            self._attach(Path(name))

    def _attach(self, path: Path) -> None:
        document, then = self._document, self._document.content

        def work(_progress: Progress) -> tuple[Placed, SetFields]:
            names = then.names.tolist()
            placed = read_positions(path, names, dict(zip(names, then.labels.tolist(), strict=True)))
            return placed, _placing(then, placed)

        def done(result: tuple[Placed, SetFields]) -> None:
            placed, change = result
            now = document.content
            document.do("Positions from a file", change if now.names is then.names else _placing(now, placed))
            summary = f"Placed {counted(len(placed.positions), 'vertex')} as {path.name} says."
            self._shell.inform(" ".join([summary, *placed.notices]))

        def refused(error: InputError) -> None:
            self._shell.complain(message_of(error).with_labels())

        self._shell.jobs.start(LANE, f"Reading {path.name}", work, done, refused)


def _placing(content: DocumentContent, placed: Placed) -> SetFields:
    places = points_of(content.names.tolist(), placed.positions)
    projection = Projection.suiting(places, content.tails, content.heads, placed.geographic)
    positions = cast(dict[Hashable, tuple[float, float]], placed.positions)
    return SetFields(
        {
            **placing(content, projection.completed(places, content.tails, content.heads), projection),
            "unarranged": False,
            "as_opened": Details(positions=positions, geographic=placed.geographic),
        }
    )
