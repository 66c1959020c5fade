"""Figures through Qt's painter: images and PDF."""

import errno
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QSizeF, Qt
from PySide6.QtGui import QImage, QImageWriter, QPageSize, QPainter, QPdfWriter

from ksisp_core.errors import InputError
from ksisp_core.version import __version__
from ksisp_gui.features.export.choices import PIXELS_AN_INCH
from ksisp_gui.scene import Point, Shape
from ksisp_gui.shell import paint

Pixels = NDArray[np.uint8]
_MOST_PIXELS = 16_000**2
_INCHES_A_METRE = 39.37


def image_of(shapes: Iterable[Shape], page: Point, size: tuple[int, int], corner: Point = (0, 0)) -> QImage:
    too_many = size[0] * size[1] > _MOST_PIXELS or max(size) > 32_000
    image = QImage() if too_many else QImage(*size, QImage.Format.Format_ARGB32_Premultiplied)
    if image.isNull():
        raise InputError(f"An image of {size[0]:,} × {size[1]:,} pixels is too large. Lower the scale, or use SVG.")
    image.fill(Qt.GlobalColor.transparent)
    with QPainter(image) as painter:
        painter.scale(size[0] / page[0], size[1] / page[1])
        painter.translate(-corner[0], -corner[1])
        paint(painter, shapes)
    return image


def pixels_of(image: QImage) -> Pixels:
    """Height × width × (red, green, blue, 255)."""
    opaque = image.convertToFormat(QImage.Format.Format_RGBX8888)
    return np.frombuffer(opaque.constBits(), np.uint8).reshape(image.height(), image.width(), 4).copy()


def png_of(image: QImage, scale: float) -> bytes:
    """The resolution is written too, so that a finer image is placed no larger in a document."""
    image.setDotsPerMeterX(round(PIXELS_AN_INCH * _INCHES_A_METRE * scale))
    image.setDotsPerMeterY(image.dotsPerMeterX())
    writer = QImageWriter(buffer := QBuffer(), b"png")
    if not writer.write(image):
        raise OSError(errno.EIO, writer.errorString())
    return bytes(buffer.data().data())


def pdf_of(pages: Iterable[list[Shape]], page: Point, size: tuple[int, int], title: str) -> bytes:
    """Made in memory, because Qt's writer goes on after a failed write to a file, and reports nothing."""
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setTitle(title)
    writer.setCreator(f"ksisp {__version__}")
    writer.setResolution(PIXELS_AN_INCH)
    points = QSizeF(*(round(side * 72 / PIXELS_AN_INCH) for side in size))
    writer.setPageSize(QPageSize(points, QPageSize.Unit.Point, "", QPageSize.SizeMatchPolicy.ExactMatch))
    writer.setPageMargins(QMarginsF())
    with QPainter(writer) as painter:
        painter.scale(*(side * PIXELS_AN_INCH / 72 / laid for side, laid in zip(points.toTuple(), page, strict=True)))
        for number, shapes in enumerate(pages):
            if number:
                writer.newPage()
            paint(painter, shapes)
    # Qt 6.8.0 ends the document's details with "2" for ">>". The mend has the same length, so no offset moves.
    return bytes(buffer.data().data()).replace(b"/Trapped /False\n2\n", b"/Trapped /False>>\n", 1)
