"""The canvas that shows the document and edits it with the mouse."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace

from PySide6.QtCore import QEasingCurve, QPointF, Qt, QVariantAnimation, Signal
from PySide6.QtGui import QContextMenuEvent, QMouseEvent, QResizeEvent
from PySide6.QtWidgets import QMenu, QWidget

from ksisp_gui.canvas.field import Field
from ksisp_gui.canvas.tools.connect import Connect
from ksisp_gui.canvas.tools.gesture import Gesture
from ksisp_gui.canvas.tools.move import Move, Snap
from ksisp_gui.canvas.tools.restyle import Bend, MoveNote, MoveWeight
from ksisp_gui.canvas.tools.select import RubberBand
from ksisp_gui.canvas.view import GraphView, point_of
from ksisp_gui.model import Diagram, Document, Overlay, Selection, edits
from ksisp_gui.model.run import Modes
from ksisp_gui.scene import (
    Box,
    Camera,
    Pen,
    Point,
    Shape,
    Text,
    handle_at,
    handles_of,
    is_small,
    nearest_vertex,
    shows_all_styling,
    weight_at,
)
from ksisp_gui.shell import Look

_EXTENDING = Qt.KeyboardModifier.ShiftModifier | Qt.KeyboardModifier.ControlModifier
_MOST_ANIMATED = 5000  # edges


class EditorCanvas(GraphView):
    menu_requested = Signal(QMenu, int, int)
    """Before a context menu opens, with the vertex and the edge that it is about."""
    edit_requested = Signal()
    """A double-click on what is now selected."""
    refused = Signal(str)

    def __init__(self, look: Look, document: Document, selection: Selection, parent: QWidget | None = None) -> None:
        super().__init__(look, parent)
        self.document, self.selection = document, selection
        self.modes = Modes()
        """They are offered a click before the selection is."""
        self.snapping = True
        self.field = Field(self, self.refused.emit)
        self.menu_point: Point = (0, 0)
        """Where the open context menu was asked for."""
        self.just_added: object = None
        """The document's revision when a vertex was last added, which typing then names."""
        self._content = document.content
        self._weights: Sequence[str] | None = None
        self._on_rim = False
        self._held = False
        """Whether the camera is a fitted one that an edit has fixed, and not one that the user chose."""
        self._motion: QVariantAnimation | None = None
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName("Graph editor")
        document.changed.connect(self._follow)
        document.loaded.connect(self.fit)
        selection.changed.connect(self._redraw)
        self._restore()

    def set_overlay(self, overlay: Overlay, weights: Sequence[str] | None = None) -> None:
        """`weights` are written in place of the document's. An edit or a new document drops both."""
        self.overlay = overlay
        if weights is not self._weights:
            self._weights = weights
            self._restore()
        self._keep_in_view()
        self._redraw()

    def set_diagram(self, diagram: Diagram) -> None:
        # A refit after each edit would pull the drawing from under the pointer.
        if self._camera is None and self._motion is None and self._fitted and diagram.xy is not self.diagram.xy:
            self._camera, self._held = self.camera, True
        super().set_diagram(diagram)

    def fit(self) -> None:
        self._held = False
        super().fit()

    @contextmanager
    def holding_still(self) -> Iterator[None]:
        """The drawing stays where it is on the screen, while the canvas is given another place."""
        camera, corner, fitted = self.camera, self.mapToGlobal(QPointF()), self._camera is None or self._held
        yield
        self.set_camera(camera.panned(*(corner - self.mapToGlobal(QPointF())).toTuple()))
        self._held = fitted

    def add_vertex(self, world: Sequence[float]) -> None:
        self.selection.select([edits.add_vertex(self.document, world)])
        self.just_added = self.document.revision

    def open_menu(self, point: Point, vertex: int, edge: int) -> None:
        if handle := handle_at(self.screen_geometry(), point):
            self.selection.select(annotation=handle.annotation)
            vertex = edge = -1
        elif vertex not in self.selection.vertices and edge not in self.selection.edges:
            self.selection.select_one(vertex, edge)
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.menu_point = point
        self.menu_requested.emit(menu, vertex, edge)
        menu.popup(self.mapToGlobal(QPointF(*point).toPoint()))

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        """The right button opens its menu at the release, since it may pan. This is for the Menu key."""
        if event.reason() != QContextMenuEvent.Reason.Mouse:
            vertex = min(self.selection.vertices, default=-1)
            edge = min(self.selection.edges, default=-1) if vertex < 0 else -1
            at = self.position_of(vertex) if vertex >= 0 else self.position_of_edge(edge) if edge >= 0 else None
            at = self.rect().center() if at is None else at
            self.open_menu((at.x(), at.y()), vertex, edge)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.field.finish()
        self._end_motion()
        super().mousePressEvent(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton or event.modifiers() & _EXTENDING:
            self.mousePressEvent(event)
            return
        self._end_motion()
        vertex, edge = self.pick(point_of(event))
        if handle := handle_at(self.screen_geometry(), point_of(event)):
            self.selection.select(annotation=handle.annotation)
            self.edit_requested.emit()
        elif vertex < 0 and edge < 0:
            self.add_vertex(Snap(self, self.snapping)(self.camera.to_world(point_of(event))).tolist())
        else:
            self.selection.select_one(vertex, edge)
            self.edit_requested.emit()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        if self.gesture is None and (on_rim := self._is_on_rim(point_of(event))) != self._on_rim:
            self._on_rim = on_rim
            self.setCursor(Qt.CursorShape.CrossCursor if on_rim else Qt.CursorShape.ArrowCursor)
            self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self._held and event.size().width() != event.oldSize().width():
            self.fit()
        self._keep_in_view()

    def _is_on_rim(self, point: Point) -> bool:
        if self._still or not (geometry := self.screen_geometry()).nodes:
            return False
        vertex, outside = nearest_vertex(geometry, point)
        return vertex >= 0 and outside > -0.3 * geometry.nodes[vertex].radius

    def _gesture_for(self, press: QMouseEvent) -> Gesture:
        point, extend = point_of(press), bool(press.modifiers() & _EXTENDING)
        if _selects(press):
            (vertex, edge), geometry = self.pick(point), self.screen_geometry()
            if (handle := handle_at(geometry, point)) and isinstance(handle.annotation, int):
                return MoveNote(self, self.document, handle.annotation, handle.box, point)
            if self._is_on_rim(point):
                return Connect(self, self.document, self.selection, point, self.snapping)
            # Among dots nearly every press hits a vertex, so only a selected one is moved.
            if vertex in geometry.nodes or vertex in self.selection.vertices:
                return Move(self, self.document, self.selection, point, extend, self.snapping)
            # Likewise on a map, where a drag is meant to pan.
            if edge in geometry.curves and not extend and (is_small(self.diagram) or edge in self.selection.edges):
                if weight := weight_at(geometry, self.overlay, point):
                    return MoveWeight(self, self.document, *weight, point)
                return Bend(self, self.document, edge, self.snapping)
            if extend or is_small(self.diagram):
                return RubberBand(self, self.document, self.selection, point, extend)
        return super()._gesture_for(press)

    def _click(self, press: QMouseEvent) -> None:
        vertex, edge = self.pick(point_of(press))
        if press.button() == Qt.MouseButton.RightButton:
            self.open_menu(point_of(press), vertex, edge)
        elif _selects(press) and (handle := handle_at(self.screen_geometry(), point_of(press))):
            self.selection.select(annotation=handle.annotation)
        elif _selects(press) and not self.modes.take_click(vertex, edge):
            select = self.selection.toggle if press.modifiers() & _EXTENDING else self.selection.select_one
            select(vertex, edge)
            super()._click(press)

    def _move_camera(self, camera: Camera) -> None:
        self._held = False
        self.field.finish()
        super()._move_camera(camera)

    def _painted_overlay(self) -> Overlay:
        overlay, (vertex, edge) = self.overlay, self.hover if self.gesture is None else (-1, -1)
        vertices = self.selection.vertices.union(overlay.lit_vertices, {vertex} - {-1, *self.screen_geometry().nodes})
        return replace(
            overlay, lit_vertices=vertices, lit_edges=self.selection.edges.union(overlay.lit_edges, {edge} - {-1})
        )

    def _handles(self) -> list[Shape]:
        theme, geometry = self.look.theme, self.screen_geometry()
        if self.gesture is None and (annotation := self.selection.annotation) in (handles := handles_of(geometry)):
            return [Box(handles[annotation].box, None, Pen(theme.accent, 1.5), 4)]
        if not (len(self.diagram.xy) or self.diagram.styling.notes):
            hint = "Double-click to add a vertex, or drop a file here."
            return [Text(geometry.rect.centre, hint, theme.font(15), theme.muted, "centre")]
        if self.gesture is None and (node := geometry.nodes.get(self.hover[0])):
            rim = Pen(theme.accent, (7 if self._on_rim else 3.5) * geometry.sizes.stroke)
            return [Box(node.box(1), None, rim, node.radius + 1, 0.6)]
        return super()._handles()

    def _restore(self) -> None:
        diagram = self.document.diagram()
        self.set_diagram(diagram if self._weights is None else replace(diagram, weights=self._weights))

    def _keep_in_view(self) -> None:
        held = self._held and self.gesture is None
        if held and len(self.screen_geometry().vertices_in(self._free_rect())) < len(self.diagram.xy):
            self.fit()

    def _keep_styling_in_view(self) -> None:
        """A new bend, note or region may stick out of a drawing that was fitted."""
        is_fitted = self._camera is None or self._held
        if is_fitted and self.diagram.styling and not shows_all_styling(self.screen_geometry()):
            self.fit()

    def _follow(self) -> None:
        before, now = self._content, self.document.content
        self._content = now
        if not now.differs_only_in_positions(before):
            self.overlay, self._weights = Overlay(), None
            self.field.cancel()
        self._end_motion()
        self.cancel_gesture()
        if now.projection is before.projection:
            self._restore()
            self._keep_in_view()
            self._keep_styling_in_view()
            return
        seen = self.camera.to_screen(self.diagram.xy) if now.names is before.names and self.isVisible() else None
        self._restore()
        self.fit()
        if seen is not None and not self.look.reduced_motion and len(now.tails) <= _MOST_ANIMATED:
            final, camera = self.diagram, self.camera
            start = (seen - (camera.x, camera.y)) / camera.zoom
            self._motion = motion = QVariantAnimation(self, startValue=0.0, endValue=1.0, duration=400)
            motion.setEasingCurve(QEasingCurve.Type.InOutCubic)
            motion.valueChanged.connect(
                lambda share: self.set_diagram(replace(final, xy=start + (final.xy - start) * share))
            )
            motion.finished.connect(self._end_motion)
            self.set_diagram(replace(final, xy=start))
            motion.start()

    def _end_motion(self) -> None:
        if self._motion:
            self._motion.stop()
            self._motion.deleteLater()
            self._restore()
            self._motion = self._fitted = None


def _selects(press: QMouseEvent) -> bool:
    """With Alt the left button only pans."""
    return press.button() == Qt.MouseButton.LeftButton and not press.modifiers() & Qt.KeyboardModifier.AltModifier
