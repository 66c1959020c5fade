"""Dragging an edge to bend it, and a weight or a note to move it. The document changes once, at the drop."""

from dataclasses import replace
from typing import Any

import numpy as np

from ksisp_gui.canvas.tools.gesture import Gesture
from ksisp_gui.canvas.view import GraphView
from ksisp_gui.model import Document, Note, Styling, restyling
from ksisp_gui.scene import Box, Line, Pen, Point, Rect, Shape, bend_towards, weight_place

_DEGREES, _LOOP_DEGREES = 5, 15  # the steps of snapping


class _Restyle(Gesture):
    """Shows the styling that a drop would make, or a mere outline over a picture that is slow to draw."""

    def __init__(self, view: GraphView, document: Document) -> None:
        self._view, self._document, self._diagram = view, document, view.diagram
        self._pen, self._outline = Pen(view.look.theme.accent, 2), list[Shape]()

    def shapes(self) -> list[Shape]:
        return self._outline

    def _show(self, styling: Styling, outline: Shape) -> None:
        if self._view.freeze():
            self._outline = [outline]
        elif styling != self._view.diagram.styling:
            self._view.set_diagram(replace(self._diagram, styling=styling))

    def _with_edge(self, edge: int, **parts: Any) -> Styling:
        styling = self._diagram.styling
        return replace(styling, edges={**styling.edges, edge: styling.of_edge(edge)._replace(**parts)})


class Bend(_Restyle):
    """The edge runs through the pointer. A loop points at it."""

    def __init__(self, view: GraphView, document: Document, edge: int, snapping: bool) -> None:
        super().__init__(view, document)
        self._edge, self._snapping = edge, snapping
        self._ends = int(self._diagram.tails[edge]), int(self._diagram.heads[edge])

    def drag(self, point: Point) -> None:
        tail, head = map(self._view.screen_geometry().centre, self._ends)
        self._show(self._with_edge(self._edge, bend=self._bend(point)), Line([tail, point, head], self._pen))

    def drop(self, point: Point) -> None:
        restyling.set_style(self._document, "Bend edge", (), [self._edge], bend=self._bend(point))

    def _bend(self, point: Point) -> int:
        step = 1 if not self._snapping else _LOOP_DEGREES if self._ends[0] == self._ends[1] else _DEGREES
        return round(bend_towards(self._view.screen_geometry(), self._edge, point) / step) * step


class _MoveLabel(_Restyle):
    """`number` is that of the weight's edge, or of the note."""

    def __init__(self, view: GraphView, document: Document, number: int, box: Rect, start: Point) -> None:
        super().__init__(view, document)
        self._number, self._box, self._grip = number, box, np.subtract(box.centre, start)

    def _centre(self, point: Point) -> Point:
        """It stays on the canvas, where it can be taken up again."""
        rect = self._view.screen_geometry().rect
        x, y = np.clip(self._grip + point, rect[:2], (rect.right, rect.bottom)).tolist()
        return x, y

    def _frame(self, point: Point) -> Shape:
        return Box(Rect(*self._centre(point), 0, 0).inset(-self._box.width / 2, -self._box.height / 2), None, self._pen)


class MoveWeight(_MoveLabel):
    def drag(self, point: Point) -> None:
        self._show(self._with_edge(self._number, weight_at=self._place(point)), self._frame(point))

    def drop(self, point: Point) -> None:
        restyling.set_style(self._document, "Move weight", (), [self._number], weight_at=self._place(point))

    def _place(self, point: Point) -> tuple[float, float]:
        return weight_place(self._view.screen_geometry(), self._number, self._centre(point))


class MoveNote(_MoveLabel):
    def drag(self, point: Point) -> None:
        notes = list(self._diagram.styling.notes)
        notes[self._number] = Note(notes[self._number].text, *self._view.camera.to_world(self._centre(point)))
        self._show(replace(self._diagram.styling, notes=notes), self._frame(point))

    def drop(self, point: Point) -> None:
        restyling.move_note(self._document, self._number, self._view.camera.to_world(self._centre(point)))
