"""A widget that shows a diagram, with pan, zoom and fit."""

import html
import math
from collections.abc import Iterable
from dataclasses import replace

import numpy as np
from PySide6.QtCore import QEvent, QPoint, QPointF, QRectF, QSize, Qt, QTimer, Signal
from PySide6.QtGui import (
    QColor,
    QHelpEvent,
    QImage,
    QKeyEvent,
    QMouseEvent,
    QNativeGestureEvent,
    QPainter,
    QPaintEvent,
    QRegion,
    QWheelEvent,
)
from PySide6.QtWidgets import QApplication, QToolTip, QWidget

from ksisp_core.support import graph_size
from ksisp_gui.canvas.backdrop import Backdrop
from ksisp_gui.canvas.bands import WordBands
from ksisp_gui.canvas.describe import describe
from ksisp_gui.canvas.tools.gesture import Gesture, Pan
from ksisp_gui.model import Diagram, Overlay
from ksisp_gui.scene import (
    Camera,
    Point,
    Rect,
    ScreenGeometry,
    Shape,
    StageWords,
    close_up,
    draw_foreground,
    fit_camera,
    geometry_of,
    is_small,
    pick,
    reads_whole,
)
from ksisp_gui.shell import Look, paint

_NOTHING = Diagram((), np.zeros((0, 2)), np.zeros(0, np.int64), np.zeros(0, np.int64), (), True)
_SLOW_TO_DRAW = 100  # curves
_MOST_ZOOM = 40.0


class GraphView(QWidget):
    hovered = Signal(int, int)
    """The vertex and the edge under the pointer; -1 for none."""
    vertex_clicked = Signal(int)
    edge_clicked = Signal(int)

    def __init__(self, look: Look, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.look = look
        self.diagram, self.overlay = _NOTHING, Overlay()
        self.bands = WordBands(self)
        self.hover = -1, -1
        self.gesture: Gesture | None = None
        self._press: QMouseEvent
        self._dragging = False
        self._camera: Camera | None = None
        self._fitted: tuple[object, Camera] | None = None
        self.backdrop = Backdrop()
        self._still: tuple[QImage, ScreenGeometry] | None = None
        self._settling = QTimer(self, singleShot=True, interval=90)
        self._settling.timeout.connect(self._redraw)
        self.setMouseTracking(True)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setMinimumSize(160, 120)
        self.setAccessibleName("Graph")
        look.changed.connect(self._redraw)
        self.destroyed.connect(lambda _=None, listener=self._redraw: look.changed.disconnect(listener))

    def present(self, diagram: Diagram, overlay: Overlay) -> None:
        """The camera stays while `diagram.xy` is the same array."""
        if diagram.xy is not self.diagram.xy:
            self.fit()
        self.overlay = overlay
        self.set_diagram(diagram)

    def set_diagram(self, diagram: Diagram) -> None:
        """Show another diagram with the same camera and overlay."""
        if diagram.tails is not self.diagram.tails or len(diagram.xy) != len(self.diagram.xy):
            self.hover = -1, -1
            self.setAccessibleDescription(graph_size(len(diagram.xy), len(diagram.tails)))
        self.diagram = diagram
        self._redraw()

    def set_words(self, words: StageWords) -> None:
        self.bands.words = words
        self.update()

    def drawn_words(self) -> list[Shape]:
        return self.bands.draw(self._still[1] if self._still else self.screen_geometry(), self.look.theme)

    @property
    def margins(self) -> tuple[float, float]:
        """The pixels above and below the graph."""
        free = self._free_rect()
        return free.y, self.height() - free.bottom

    @property
    def reads_whole(self) -> bool:
        return reads_whole(self.diagram, self._free_rect(), self.look.theme.type_scale)

    @property
    def chosen_camera(self) -> Camera | None:
        """None while the graph is fitted."""
        return self._camera

    @property
    def camera(self) -> Camera:
        if self._camera is not None:
            return self._camera
        key = self._free_rect(), self.look.theme.type_scale
        if self._fitted is None or self._fitted[0] != key:
            self._fitted = key, fit_camera(self.diagram, *key)
        return self._fitted[1]

    def set_camera(self, camera: Camera | None) -> None:
        """None fits the graph, now and after each resize."""
        self._camera, self._fitted = camera, None
        self._redraw()

    def fit(self) -> None:
        self.set_camera(None)

    def screen_geometry(self) -> ScreenGeometry:
        return geometry_of(self.diagram, self.camera, self._free_rect(), self.look.theme.type_scale)

    def pan_by(self, dx: float, dy: float) -> None:
        ratio = self.devicePixelRatioF()  # whole device pixels let the backdrop be shifted
        self._move_camera(self.camera.panned(round(dx * ratio) / ratio, round(dy * ratio) / ratio))

    def zoom_by(self, factor: float, about: Point | None = None) -> None:
        camera = self.camera
        extent = float(np.ptp(self.diagram.xy, axis=0).max()) if len(self.diagram.xy) else 0
        zoom = min(max(camera.zoom * factor, min(camera.zoom, 100 / max(extent, 500))), _MOST_ZOOM)
        self._move_camera(camera.zoomed(zoom / camera.zoom, about or self._free_rect().centre))

    def reveal(self, vertices: Iterable[int]) -> None:
        """Bring vertices into view. On a large graph, zoom in if they are only a speck."""
        xy = self.diagram.xy[list(vertices)]
        if not len(xy):
            return
        camera, free = self.camera, self._free_rect()
        points = camera.to_screen(xy)
        in_view = all(free.inset(8, 8).holds(corner) for corner in (points.min(axis=0), points.max(axis=0)))
        framed = close_up(xy, self.diagram.xy, free, camera.zoom)
        if is_small(self.diagram):
            if not in_view:
                self.set_camera(framed if framed.zoom >= camera.zoom and self._camera else None)
        elif not in_view or (not self.screen_geometry().detailed and framed.zoom > 1.6 * camera.zoom):
            self.set_camera(framed)

    def close_in_on(self, vertices: Iterable[int]) -> None:
        self.set_camera(close_up(self.diagram.xy[list(vertices)], self.diagram.xy, self._free_rect()))

    def position_of(self, vertex: int) -> QPoint:
        return QPointF(*self.screen_geometry().centre(vertex)).toPoint()

    def position_of_edge(self, edge: int) -> QPoint:
        """The middle of the edge as it is drawn."""
        return QPointF(*self.screen_geometry().middle_of(edge)).toPoint()

    def pick(self, point: Point) -> tuple[int, int]:
        return pick(self.screen_geometry(), self.overlay, point)

    def freeze(self, without: frozenset[int] = frozenset()) -> bool:
        """If the picture is slow to draw, show a still of it, less some vertices, until the next change."""
        if self._still is None and len(self.screen_geometry().curves) > _SLOW_TO_DRAW:
            image = QImage(self.size() * self.devicePixelRatioF(), QImage.Format.Format_RGB32)
            image.setDevicePixelRatio(self.devicePixelRatioF())
            image.fill(QColor(self.look.theme.surface))
            overlay = self._painted_overlay()
            with QPainter(image) as painter:
                self._paint_graph(painter, replace(overlay, hidden_vertices=without.union(overlay.hidden_vertices)))
            self._still = image, self.screen_geometry()
        return self._still is not None

    def cancel_gesture(self) -> None:
        if self.gesture:
            self.gesture = None
            self._restore()

    def sizeHint(self) -> QSize:
        return QSize(640, 440)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            free = QRectF(*self._free_rect()).toRect()
            has_backdrop = not (self._still or self.screen_geometry().detailed)
            bare = QRegion(self.rect()).subtracted(QRegion(free) if has_backdrop else QRegion())
            for part in bare:  # type: ignore[attr-defined]
                painter.fillRect(part, QColor(self.look.theme.surface))
            paint(painter, self.drawn_words())
            painter.setClipRect(free)
            if self._still:
                image, then = self._still[0], self._still[1].camera
                now, factor = self.camera, self.camera.zoom / then.zoom
                corner = QPointF(now.x - then.x * factor, now.y - then.y * factor)
                painter.drawImage(QRectF(corner, image.deviceIndependentSize() * factor), image)
            else:
                self._paint_graph(painter, self._painted_overlay())
            if not self._settling.isActive():
                paint(painter, self._handles())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self.gesture is None or event.buttons() == event.button():
            self.cancel_gesture()
            self._redraw()
            self._press, self._dragging = event.clone(), False
            self.gesture = self._gesture_for(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point = point_of(event)
        if self.gesture is None:
            if not self._still:
                self._set_hover(self.pick(point))
        elif self._dragging or math.dist(point, point_of(self._press)) >= QApplication.startDragDistance() / 2:
            self._dragging = True
            self.gesture.drag(point)
            self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self.gesture and event.button() == self._press.button():
            gesture, self.gesture = self.gesture, None
            if self._dragging:
                gesture.drop(point_of(event))
            else:
                self._click(self._press)
            self._restore()

    def wheelEvent(self, event: QWheelEvent) -> None:
        scrolling = event.phase() != Qt.ScrollPhase.NoScrollPhase  # two fingers on a touchpad
        if scrolling and not event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.pan_by(event.pixelDelta().x(), event.pixelDelta().y())
        elif self.gesture is None:
            self.zoom_by(1.25 ** (event.angleDelta().y() / 120), point_of(event))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and self.gesture:
            self.cancel_gesture()
        else:
            super().keyPressEvent(event)

    def leaveEvent(self, event: QEvent) -> None:
        self._set_hover((-1, -1))

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QNativeGestureEvent) and event.gestureType() == Qt.NativeGestureType.ZoomNativeGesture:
            self.zoom_by(1 + event.value(), point_of(event))
            return True
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            words = html.escape(describe(self.diagram, *self.pick((event.x(), event.y()))))
            QToolTip.showText(event.globalPos(), words and f"<nobr>{words}</nobr>", self)
            return True
        return super().event(event)

    def _gesture_for(self, press: QMouseEvent) -> Gesture:
        return Pan(self.pan_by, point_of(press))

    def _click(self, press: QMouseEvent) -> None:
        """The button was released without a drag."""
        vertex, edge = self.pick(point_of(press)) if press.button() == Qt.MouseButton.LeftButton else (-1, -1)
        if vertex >= 0:
            self.vertex_clicked.emit(vertex)
        elif edge >= 0:
            self.edge_clicked.emit(edge)

    def _restore(self) -> None:
        """Show the graph as it is, without what a gesture made of it."""
        self._redraw()

    def _painted_overlay(self) -> Overlay:
        return self.overlay

    def _handles(self) -> list[Shape]:
        return self.gesture.shapes() if self.gesture and self._dragging else []

    def _paint_graph(self, painter: QPainter, overlay: Overlay) -> None:
        geometry, theme = self.screen_geometry(), self.look.theme
        if not geometry.detailed:
            ratio = self.devicePixelRatioF()
            image = self.backdrop.image(geometry, overlay, theme, self.size(), ratio)
            painter.drawImage(QRectF(QPointF(), image.size().toSizeF() / ratio), image)
        paint(painter, draw_foreground(geometry, overlay, theme, may_shorten=True))

    def _move_camera(self, camera: Camera) -> None:
        """A slow picture is moved as a still, and drawn anew once the camera has settled."""
        if self.freeze():
            self._settling.start()
        self._camera = camera
        self.update()

    def _redraw(self) -> None:
        self._still = None
        self._settling.stop()
        self.update()

    def _set_hover(self, hover: tuple[int, int]) -> None:
        if hover != self.hover:
            self.hover = hover
            self.hovered.emit(*hover)
            self.update()

    def _free_rect(self) -> Rect:
        return self.bands.layout(self.diagram, self.look.theme).graph


def point_of(event: QMouseEvent | QWheelEvent | QNativeGestureEvent) -> Point:
    return event.position().x(), event.position().y()
