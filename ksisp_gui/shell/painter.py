"""Shapes onto whatever Qt paints on: the screen, an image or a PDF."""

import math
import threading
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

import numpy as np
import shiboken6
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPaintEngine, QPainter, QPainterPath, QPainterPathStroker, QPen, QTransform

from ksisp_core.graph import Points
from ksisp_gui.scene import Box, Clip, Dots, Font, Line, Pen, Polygon, Segments, Shape, Text, in_plain_shapes, one_line
from ksisp_gui.shell.fonts import fitted, qfont

_per_thread = threading.local()


def paint(painter: QPainter, shapes: Iterable[Shape]) -> None:
    painter.save()
    try:
        painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)
        opacity = painter.opacity()
        for shape in shapes:
            painter.setOpacity(opacity if isinstance(shape, Clip) else opacity * shape.opacity)
            _paint_one(painter, shape)
    finally:
        painter.restore()


def _paint_one(painter: QPainter, shape: Shape) -> None:
    match shape:
        case Line():
            painter.setPen(_qpen(shape.pen))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawPolyline([QPointF(x, y) for x, y in shape.points])
        case Text():
            letters, lines = in_plain_shapes(shape)
            for is_halo in (True, False) if shape.halo else (False,):  # so that no halo covers a letter
                for each in letters:
                    _paint_letters(painter, each, is_halo)
            for line in lines:
                _paint_one(painter, line)
        case Box():
            painter.setPen(_qpen(shape.pen) if shape.pen else QPen(Qt.PenStyle.NoPen))
            painter.setBrush(QColor(shape.fill) if shape.fill else Qt.BrushStyle.NoBrush)
            painter.drawRoundedRect(QRectF(*shape.rect), shape.corner, shape.corner)
        case Polygon():
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(shape.fill))
            painter.drawPolygon([QPointF(x, y) for x, y in shape.points])
        case Segments():
            _paint_segments(painter, shape)
        case Dots():
            _paint_dots(painter, shape)
        case Clip():
            painter.save()
            painter.setClipRect(QRectF(*shape.rect), Qt.ClipOperation.IntersectClip)
            paint(painter, shape.shapes)
            painter.restore()


def _qpen(pen: Pen) -> QPen:
    made = QPen(QColor(pen.colour), pen.width, Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap)
    made.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
    if pen.dash:
        made.setCapStyle(Qt.PenCapStyle.FlatCap)
        made.setDashPattern([length / max(pen.width, 0.1) for length in pen.dash])
    return made


def _paint_segments(painter: QPainter, shape: Segments) -> None:
    pen = _qpen(shape.pen)
    if _on_pixels(painter) and shape.pen.width <= 1 < shape.pen.width * painter.deviceTransform().m11() <= 2:
        # Qt draws lines of one device pixel many times faster than wider ones.
        pen.setCosmetic(True)
        pen.setWidthF(1)
    painter.setPen(pen)
    _draw_batch(painter.drawLines, QLineF, shape.ends)


def _paint_dots(painter: QPainter, shape: Dots) -> None:
    pen = _qpen(Pen(shape.fill, 2 * shape.radius))
    if _on_pixels(painter) and shape.radius <= 1 and painter.deviceTransform().m11() <= 2:
        # At this size a square of the same area looks alike, and Qt draws it many times faster.
        pen.setCapStyle(Qt.PenCapStyle.SquareCap)
        pen.setWidthF(shape.radius * math.sqrt(math.pi))
    painter.setPen(pen)
    _draw_batch(painter.drawPoints, QPointF, shape.centres)


def _on_pixels(painter: QPainter) -> bool:
    return painter.paintEngine().type() == QPaintEngine.Type.Raster


def _draw_batch(draw: Any, kind: type, rows: Points) -> None:
    """Hand Qt the array's own memory: a row of doubles is laid out as a QPointF or a QLineF."""
    if len(rows):
        packed = np.ascontiguousarray(rows, np.float64)
        draw(shiboken6.wrapInstance(packed.ctypes.data, kind), len(packed))


def _paint_letters(painter: QPainter, shape: Text, is_halo: bool) -> None:
    text = one_line(shape.text)
    across, narrowing = fitted(text, shape.font)
    x, y = shape.left(across), shape.baseline
    if narrowing < 1:
        painter.save()
        painter.setTransform(QTransform(narrowing, 0, 0, 1, x * (1 - narrowing), 0), combine=True)
    if is_halo and shape.halo:
        if not hasattr(_per_thread, "halo"):  # painting a path writes to it, so threads cannot share one
            _per_thread.halo = lru_cache(maxsize=4000)(_halo)
        painter.fillPath(_per_thread.halo(text, shape.font).translated(x, y), QColor(shape.halo))
    else:
        painter.setFont(qfont(shape.font))
        painter.setPen(QColor(shape.colour))
        painter.drawText(QPointF(x, y), text)
    if narrowing < 1:
        painter.restore()


def _halo(text: str, font: Font) -> QPainterPath:
    letters = QPainterPath()
    letters.addText(0, 0, qfont(font), text)
    stroker = QPainterPathStroker()
    stroker.setWidth(max(3.0, font.size * 0.3))
    stroker.setJoinStyle(Qt.PenJoinStyle.BevelJoin)
    return stroker.createStroke(letters)
