"""Cut, copy, paste and duplicate."""

import numpy as np
from PySide6.QtCore import QMimeData
from PySide6.QtGui import QGuiApplication

from ksisp_core.errors import InputError
from ksisp_core.graph.weights import weight_text
from ksisp_core.progress import Progress
from ksisp_core.wording import graph_size
from ksisp_gui.canvas.editing import EditorCanvas
from ksisp_gui.model import edits
from ksisp_gui.model.content import Content
from ksisp_gui.model.diagram import SPACING
from ksisp_gui.model.fragment import Fragment
from ksisp_gui.model.geometry import lengths
from ksisp_gui.shell import Shell

_MIME_TYPE = "application/x-ksisp-fragment"


class Clipboard:
    def __init__(self, shell: Shell, canvas: EditorCanvas) -> None:
        self._shell, self._canvas = shell, canvas
        self._document, self._selection = canvas.document, canvas.selection

    def copy(self) -> None:
        """Other programs get the edges as the cells of a table."""
        from ksisp_core.formats.cells import guard

        fragment, data = self._selected(), QMimeData()
        names = [guard(vertex[0]) for vertex in fragment.vertices]
        rows = [f"{names[tail]}\t{names[head]}\t{weight_text(weight)}" for tail, head, weight in fragment.edges]
        data.setText("\n".join(rows or names) + "\n")
        data.setData(_MIME_TYPE, fragment.encoded())
        QGuiApplication.clipboard().setMimeData(data)

    def cut(self) -> None:
        self.copy()
        edits.delete(self._document, self._selection.vertices, self._selection.edges, "Cut")

    def duplicate(self) -> None:
        self._insert(self._selected(), "Duplicate")

    def paste(self) -> None:
        data = QGuiApplication.clipboard().mimeData()
        if data and data.hasFormat(_MIME_TYPE):
            try:
                self._insert(Fragment.decoded(bytes(data.data(_MIME_TYPE).data())), "Paste")
            except InputError as error:
                self._shell.complain(str(error))
        elif data and data.text().strip():
            self._paste_cells(data.text())
        else:
            self._shell.complain(
                "There is nothing to paste. Copy a part of a graph, or cells with from, to and weight."
            )

    def _selected(self) -> Fragment:
        return Fragment.of(self._document, self._selection.vertices, self._selection.edges)

    def _insert(self, fragment: Fragment, text: str) -> None:
        """Where it was, if that is free and in view; or else beside what is there."""
        canvas, xy = self._canvas, self._document.diagram().xy
        own = np.array([vertex[3:] for vertex in fragment.vertices])
        view, shift = canvas.plan().rect, np.zeros(2)
        if not view.holds(canvas.camera.to_screen(own.mean(axis=0)).tolist()):
            shift = canvas.camera.to_world(view.centre) - own.mean(axis=0)
        stride = np.array([np.ptp(own[:, 0]) + 0.75 * SPACING, 0])
        for _ in range(8):
            if (
                lengths(own[:20, None] + shift - xy).min(initial=np.inf)
                > 0.45 * canvas.document.content.projection.room
            ):
                break
            shift += stride
        vertices, edges = fragment.paste(self._document, (shift[0], shift[1]), text)
        self._selection.select(vertices, edges)
        canvas.reveal(vertices)

    def _paste_cells(self, text: str) -> None:
        def read(progress: Progress) -> Content:
            from ksisp_core.formats import read_text

            return Content.of(read_text(text))

        def show(content: Content) -> None:
            replaced = " in place of the old one, which Undo brings back" if self._document.vertex_count else ""
            self._document.replace(content, "Paste cells")
            sizes = graph_size(len(content.names), len(content.tails))
            self._shell.inform(" ".join([f"Pasted a graph of {sizes}{replaced}.", *content.notices]))

        self._shell.jobs.start("open", "Reading the pasted cells", read, show)
