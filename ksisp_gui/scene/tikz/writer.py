"""Shapes as TikZ pictures, in centimetres with y up."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TextIO

from ksisp_core.errors import InputError
from ksisp_gui.scene.figure import draw_figure
from ksisp_gui.scene.scene import PictureStyle, Scene
from ksisp_gui.scene.shapes import Box, Clip, Dots, Font, Rect, Segments, Shape
from ksisp_gui.scene.theme import Theme
from ksisp_gui.scene.tikz.graph import graph_commands, has_names
from ksisp_gui.scene.tikz.phrases import in_phrases
from ksisp_gui.scene.tikz.plain import clipped, in_background, plain_commands, rectangle
from ksisp_gui.scene.tikz.sheet import Sheet, Tracer
from ksisp_gui.scene.typeface import trace_letters

_MOST_PIECES = 50_000  # TeX holds a whole page in a memory of fixed size
_MILLIMETRES_A_PIXEL, _WIDEST = 25.4 / 96, 160
_FONTS = "\\usepackage[T1]{fontenc}\n\\usepackage{lmodern}\n"


class TikzWriter:
    """Remembers the colours and styles of all that it has drawn, so that just those are declared."""

    def __init__(self, theme: Theme, millimetres_a_pixel: float, tracer: Tracer = trace_letters) -> None:
        self._sheet = Sheet(theme, millimetres_a_pixel, tracer)

    def picture(self, shapes: Sequence[Shape], frame: Rect) -> str:
        """A `tikzpicture` that is exactly as large as `frame`."""
        return _environment(self._body(shapes, frame))

    def preamble(self) -> str:
        """All that the pictures so far need."""
        return _FONTS + self._packages() + "".join(f"{line}\n" for line in self._sheet.definitions())

    def colour(self, code: str) -> str:
        """For the value of a TikZ option or, if it is one of the theme's, for any other use."""
        return self._sheet.colour(code)

    def words(self, text: str, font: Font) -> str:
        """Running text. It goes word by word, so that a line can break between those that have to be drawn."""
        return " ".join(self._sheet.words(word, font) for word in text.split())

    def points(self, font: Font) -> float:
        return self._sheet.points(font)

    def document(self, shapes: Sequence[Shape], frame: Rect) -> str:
        """One picture. Its styles are inside it, so that it can be pasted beside others."""
        body = self._body(shapes, frame)
        return (
            "% Compile this with pdflatex, or copy the tikzpicture into your own document, whose font it then takes.\n"
            f"\\documentclass{{standalone}}\n{_FONTS}% Your own document needs these:\n{self._packages()}"
            f"\\begin{{document}}\n{_environment([*self._sheet.definitions(), *body])}\\end{{document}}\n"
        )

    def _packages(self) -> str:
        libraries = ", ".join(sorted(self._sheet.libraries))
        return "\\usepackage{amsmath, amssymb, tikz}\n" + (libraries and f"\\usetikzlibrary{{{libraries}}}\n")

    def _body(self, shapes: Sequence[Shape], frame: Rect) -> list[str]:
        if (pieces := sum(map(_count, shapes))) > _MOST_PIECES:
            raise InputError(
                f"This figure has {pieces:,} lines and dots, and past {_MOST_PIECES:,} LaTeX may run out of memory. "
                "Export a PDF and place it with \\includegraphics, or zoom in."
            )
        self._sheet.frame, self._sheet.node_names = frame, set()
        seen = [shape for shape in shapes if shape != Box(frame, "#ffffff")]  # paper is white already
        return [f"\\useasboundingbox {rectangle(frame, self._sheet.at)};", *self._commands(seen)]

    def _commands(self, shapes: Sequence[Shape]) -> Iterator[str]:
        sheet, shapes = self._sheet, in_phrases(shapes)
        graphs = {number: each for number, each in enumerate(shapes) if has_names(each)}
        for number, shape in enumerate(shapes):
            if number in graphs:
                yield from graph_commands(graphs[number], sheet)
            elif isinstance(shape, Clip):
                yield from clipped(self._commands(shape.shapes), shape.rect, sheet)
            else:
                commands = list(plain_commands(shape, sheet, sheet.at))
                # A graph's paths are in the background, so the page or card that it lies on must be there too.
                later = (graph.rect.centre for place, graph in graphs.items() if place > number)
                is_backdrop = isinstance(shape, Box) and any(map(shape.rect.holds, later))
                yield from in_background(commands, None, sheet) if is_backdrop else commands


def write_tikz(scene: Scene, style: PictureStyle, out: TextIO, tracer: Tracer = trace_letters) -> None:
    """As large as the figure is in a PDF, unless that is too wide for a page."""
    writer = TikzWriter(style.theme, min(_MILLIMETRES_A_PIXEL, _WIDEST / style.size[0]), tracer)
    out.write(writer.document(draw_figure(scene, style), Rect(0, 0, *style.size)))


def _environment(lines: Iterable[str]) -> str:
    body = "".join(f"{line}\n" for line in lines)
    return f"\\begin{{tikzpicture}}[line cap=round, line join=round]\n{body}\\end{{tikzpicture}}%\n"


def _count(shape: Shape) -> int:
    match shape:
        case Clip():
            return sum(map(_count, shape.shapes))
        case Segments(rows) | Dots(rows):
            return len(rows)
    return 1
