"""What the canvas asks for in its text field: a name, a weight, a vertex, the words of a note."""

from functools import partial

import numpy as np
from PySide6.QtCore import QPoint, QPointF

from ksisp_core.errors import InputError
from ksisp_core.graph import nearest, weight_text
from ksisp_core.support import counted
from ksisp_gui.canvas import EditorCanvas
from ksisp_gui.model import Annotation, MathText, edits, free_spot, parse_weight, restyling, typeset
from ksisp_gui.scene import Point, handles_of
from ksisp_gui.shell import Shell


class Prompts:
    def __init__(self, shell: Shell, canvas: EditorCanvas) -> None:
        self._shell, self._canvas = shell, canvas
        self._document, self._selection = canvas.document, canvas.selection
        self._complained = False
        canvas.edit_requested.connect(self.edit)
        canvas.refused.connect(self._complain)
        canvas.field.textEdited.connect(self._withdraw)

    def edit(self) -> None:
        if self._selection.edges:
            self.weigh()
        elif len(self._selection.vertices) == 1 or self._selection.annotation is not None:
            self.rename()

    def rename(self) -> None:
        if self._selection.annotation is not None:
            self._reword(self._selection.annotation)
            return
        (vertex,) = self._selection.vertices

        def accept(text: str) -> None:
            self._selection.select([edits.rename(self._document, vertex, text)])

        self._canvas.field.open("Name", self._canvas.position_of(vertex), self._document.content.labels[vertex], accept)

    def weigh(self) -> None:
        edges = sorted(self._selection.edges)
        weights = set(self._document.content.weights[edges].tolist())

        def accept(text: str) -> None:
            if isinstance(typeset(text), MathText):
                restyling.write_weights_as(self._document, edges, text)
                self._shell.inform(f"{typeset(text)} is only how the weight is written. Solving still uses its number.")
                return
            try:
                weight = parse_weight(text)
            except InputError as error:
                raise InputError(f"The weight was not changed: {error}.") from None
            edits.set_weights(self._document, dict.fromkeys(edges, weight))

        title = "Weight" if len(edges) == 1 else f"Weight of {counted(len(edges), 'edge')}"
        shown = weight_text(weights.pop()) if len(weights) == 1 else ""
        self._canvas.field.open(title, self._canvas.position_of_edge(edges[0]), shown, accept)

    def write_weight(self) -> None:
        edges, styling = sorted(self._selection.edges), self._document.diagram().styling
        _, shown = styling.of_edge(edges[0]).written_as or (0, "")
        at, accept = self._canvas.position_of_edge(edges[0]), partial(restyling.write_weights_as, self._document, edges)
        self._canvas.field.open_for_words("Such as 3W", at, shown, accept)

    def new_note(self, world: Point) -> None:
        def accept(text: str) -> None:
            if text:
                self._selection.select(annotation=restyling.add_note(self._document, text, world))

        at = QPointF(*self._canvas.camera.to_screen(np.array(world)).tolist()).toPoint()
        self._canvas.field.open_for_words("Note", at, "", accept)

    def region(self) -> None:
        vertices = self._selection.in_order
        at = QPointF(*self._canvas.screen_geometry().centres[list(vertices)].mean(axis=0).tolist()).toPoint()
        accept = partial(restyling.add_to_region, self._document, vertices)
        self._canvas.field.open_for_words("The region's title", at, "", accept)

    def find(self) -> None:
        def accept(text: str) -> None:
            labels = self._document.shown_names()
            found = self._named(text) or [v for v, label in enumerate(labels) if label.casefold() == text.casefold()]
            if not found:
                guess = f" Did you mean {close}?" if (close := nearest(text, labels)) else ""
                raise InputError(f"There is no vertex {text}.{guess}")
            self._selection.select(found)
            self._canvas.reveal(found)

        at = QPoint(self._canvas.width() // 2, round(self._canvas.margins[0]) + 24)
        self._canvas.field.open("Find a vertex by name", at, "", accept, self._document.shown_names())

    def edge_from(self, tail: int) -> None:
        document = self._document

        def accept(text: str) -> None:
            if heads := self._named(text):
                edge = edits.add_edges(document, [(tail, heads[0], 1)])[0]
            else:
                xy = document.diagram().xy
                edge = edits.add_edge_to_new_vertex(document, tail, free_spot(xy, xy[tail]).tolist(), text)
            self._selection.select((), [edge])

        title, at = f"Edge from {document.shown_names()[tail]} to…", self._canvas.position_of(tail) + QPoint(0, 44)
        self._canvas.field.open(title, at, "", accept, document.shown_names())

    def _reword(self, annotation: Annotation) -> None:
        _, text, box = handles_of(self._canvas.screen_geometry())[annotation]
        title = "Note" if isinstance(annotation, int) else "The region's title"
        accept = partial(restyling.reword, self._document, annotation)
        self._canvas.field.open_for_words(title, QPointF(*box.centre).toPoint(), text, accept)

    def _named(self, text: str) -> list[int]:
        shown = [vertex for vertex, label in enumerate(self._document.shown_names()) if label == text]
        return shown or list({self._document.number_of(text)} - {-1})

    def _complain(self, text: str) -> None:
        self._complained = True
        self._shell.complain(text)

    def _withdraw(self) -> None:
        if self._complained:
            self._complained = False
            self._shell.clear_message()
