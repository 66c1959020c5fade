"""What TikZ pictures share: their scale, and the colours, styles and libraries that they turned out to need."""

import re
from collections.abc import Callable, Iterable, Sequence
from itertools import count

import numpy as np
from fontTools.pens.basePen import BasePen

from ksisp_core.io.reports import can_typeset, latex
from ksisp_gui.model import MathText, latex_of, pieces_of
from ksisp_gui.scene.shapes import Font, Pen, Point, Rect
from ksisp_gui.scene.text import one_line, width
from ksisp_gui.scene.theme import Theme, rgb

Tracer = Callable[[str, Font, Point, BasePen], None]
"""Draws the outlines of a text that LaTeX has no font for."""
_WORD = re.compile(r"[^\s→]+")
_POINTS_A_MILLIMETRE = 72.27 / 25.4


class Sheet:
    def __init__(self, theme: Theme, millimetres_a_pixel: float, tracer: Tracer) -> None:
        self.millimetres_a_pixel, self._tracer = millimetres_a_pixel, tracer
        self.frame = Rect(0, 0, 0, 0)
        """Of the picture that is being written. Its lower left corner is the origin."""
        self.node_names: set[str] = set()
        """Those that are taken in that picture."""
        self.libraries: set[str] = set()
        colours = [*theme.colours().items(), *theme.palette.items()]
        self._colour_names = {code: "ks" + name.title().replace("_", "") for name, code in reversed(colours)}
        self._colours: dict[str, str] = {}
        self._styles: dict[str, str] = {}

    def definitions(self) -> list[str]:
        """No style has an argument, because a # would not survive in a frame of Beamer."""
        colours = [f"\\definecolor{{{name}}}{{HTML}}{{{code[1:].upper()}}}" for name, code in self._colours.items()]
        styles = [f"  {name}/.style={{{options}}}," for name, options in self._styles.items()]
        return [*colours, *(["\\tikzset{", *styles, "}"] if styles else [])]

    def style(self, name: str, *options: str) -> str:
        """Declares a style, and returns its name. That gets a number if it already stands for another."""
        definition = option_list(options)
        names = (name if number == 1 else f"{name} ({number})" for number in count(1))
        return next(each for each in names if self._styles.setdefault(each, definition) == definition)

    def colour(self, code: str) -> str:
        if plain := {"#ffffff": "white", "#000000": "black"}.get(code):
            return plain
        if name := self._colour_names.get(code):
            self._colours[name] = code
            return name
        return "{{rgb,255:red,{};green,{};blue,{}}}".format(*rgb(code))

    def centimetres(self, pixels: float, digits: int = 2) -> str:
        return decimal(pixels * self.millimetres_a_pixel / 10, digits)

    def length(self, pixels: float) -> str:
        """Thin things in points, and others in millimetres."""
        millimetres = pixels * self.millimetres_a_pixel
        if abs(millimetres) < 1.5:
            return decimal(millimetres * _POINTS_A_MILLIMETRE, 2 if abs(millimetres) < 0.3 else 1) + "pt"
        return decimal(millimetres, 1) + "mm"

    def at(self, point: Sequence[float], digits: int = 3) -> str:
        return self.step((point[0] - self.frame.x, point[1] - self.frame.bottom), digits)

    def step(self, by: Sequence[float], digits: int = 2) -> str:
        return f"({self.centimetres(by[0], digits)},{self.centimetres(-by[1], digits)})"

    def fill(self, code: str | None) -> str:
        return f"fill={self.colour(code)}" if code else ""

    def pen(self, pen: Pen) -> list[str]:
        """Its colour, its width and its dashes."""
        dashes = " ".join(f"{'off' if n % 2 else 'on'} {self.length(length)}" for n, length in enumerate(pen.dash))
        dashed = dashes and f"dash pattern={dashes}, line cap=butt"
        return [f"draw={self.colour(pen.colour)}", f"line width={self.length(pen.width)}", dashed]

    def points(self, font: Font) -> float:
        """The size of type that fills the same room. LaTeX's fonts are narrower than the screen's, unless tiny."""
        size = font.pixels * self.millimetres_a_pixel * _POINTS_A_MILLIMETRE
        size *= 1.1 if font.mono else float(np.interp(size, (4.5, 7), (0.9, 1.08)))
        return round(size, 1) if size < 6 else round(2 * size) / 2

    def type_size(self, font: Font) -> str:
        size = self.points(font)
        return f"node font=\\fontsize{{{size:g}}}{{{decimal(1.1 * size, 1)}}}\\selectfont"

    def words(self, text: str, font: Font) -> str:
        """For the inside of a node. What pdflatex has no font for is drawn."""
        return "".join(
            self._partly_drawn(piece, font) if isinstance(piece, str) else latex_of(MathText([piece]))
            for piece in pieces_of(one_line(text))
        )

    def _partly_drawn(self, text: str, font: Font) -> str:
        """From the first word that must be drawn to the last, so that a script which runs leftwards keeps its order."""
        if can_typeset(text):
            return latex(text)
        lacking = [word.span() for word in _WORD.finditer(text) if not can_typeset(word[0])] or [(0, len(text))]
        start, end = lacking[0][0], lacking[-1][1]
        return latex(text[:start]) + self._outlines(text[start:end], font) + latex(text[end:])

    def _outlines(self, text: str, font: Font) -> str:
        self._tracer(text, font, (0, 0), pen := _OutlinePen(lambda point: self.step(point, 3)))
        corner = self.step((width(text, font), -2 * font.middle), 3)
        return (
            f"\\tikz[baseline=0pt, sharp corners]{{\\useasboundingbox (0,0) rectangle {corner}; \\fill[fill=.]\n"
            f"  {in_short_lines(pen.pieces)};}}"
        )


def face(font: Font) -> str:
    commands = "\\ttfamily" * font.mono + "\\bfseries\\boldmath" * font.bold + "\\itshape" * font.italic
    return commands and f"font={commands}"


def faded(opacity: float) -> str:
    return f"opacity={decimal(opacity, 2)}" if opacity < 1 else ""


def decimal(value: float, digits: int) -> str:
    return f"{round(value, digits) + 0.0:g}"


def option_list(options: Iterable[str]) -> str:
    return ", ".join(filter(None, options))


def in_short_lines(pieces: Sequence[str], joint: str = " ", each: int = 5) -> str:
    lines = (joint.join(pieces[first : first + each]) for first in range(0, len(pieces), each))
    return f"{joint.rstrip()}\n  ".join(lines)


class _OutlinePen(BasePen):  # type: ignore[misc]
    def __init__(self, at: Callable[[Point], str]) -> None:
        super().__init__()
        self._at = at
        self.pieces: list[str] = []

    def _moveTo(self, point: Point) -> None:
        self.pieces.append(self._at(point))

    def _lineTo(self, point: Point) -> None:
        self.pieces.append(f"-- {self._at(point)}")

    def _curveToOne(self, first: Point, second: Point, end: Point) -> None:
        self.pieces.append(f".. controls {self._at(first)} and {self._at(second)} .. {self._at(end)}")
