"""Shapes as SVG. Qt's own generator fixes where each text starts, so a substitute font would leave names off centre."""

import base64
import io
import logging
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from html import escape

from ksisp_gui.scene.formulas import in_plain_shapes
from ksisp_gui.scene.shapes import Box, Clip, Dots, Line, Pen, Point, Polygon, Rect, Segments, Shape, Text
from ksisp_gui.scene.text import one_line
from ksisp_gui.scene.typeface import MONO, SANS, font_file

_NOT_IN_XML = re.compile("[\ud800-\udfff\ufffe\uffff]")
# Some other readers take a list of fonts for one name, and they pass over @supports.
_FOR_BROWSERS = (
    f'@supports (white-space:pre){{text{{white-space:pre;font-family:"{SANS}",Verdana,sans-serif}}'
    f'text.mono{{font-family:"{MONO}",Menlo,Consolas,monospace}}}}'
)
_ANCHORS = {"left": "", "centre": ' text-anchor="middle"', "right": ' text-anchor="end"'}


def number(value: float) -> str:
    return f"{value:.2f}".rstrip("0").rstrip(".")


def markup(text: str) -> str:
    return escape(_NOT_IN_XML.sub("\ufffd", one_line(text)))


class SvgWriter:
    """Remembers the letters of all that it has drawn, so that just those are embedded."""

    def __init__(self, page: Point) -> None:
        self._page = page
        self._letters: defaultdict[tuple[bool, bool], set[str]] = defaultdict(set)
        self._clips = 0

    def document(self, shapes: Iterable[Shape], size: tuple[int, int], title: str) -> str:
        body = "\n".join(self._elements(shapes))
        own = f'xmlns="http://www.w3.org/2000/svg" width="{size[0]}" height="{size[1]}"'
        head = f"{self._opening(own)}\n<title>{markup(title)}</title>\n<style>{self.fonts()}</style>"
        return f'<?xml version="1.0" encoding="UTF-8"?>\n{head}\n{body}\n</svg>\n'

    def inline(self, shapes: Iterable[Shape], title: str) -> str:
        """For a page of HTML, which must include `fonts()`."""
        return self._opening(f'role="img" aria-label="{markup(title)}"') + "".join(self._elements(shapes)) + "</svg>"

    def fonts(self) -> str:
        """CSS, so that a browser shows the very fonts that the text was measured in."""
        faces = [
            f'@font-face{{font-family:"{MONO if mono else SANS}";font-weight:{700 if bold else 400};'
            f"src:url(data:font/woff;base64,{_subset(mono, bold, letters)})}}"
            for (mono, bold), letters in sorted(self._letters.items())
        ]
        return "\n".join([*faces, _FOR_BROWSERS])

    def _opening(self, attributes: str) -> str:
        return (
            f'<svg {attributes} viewBox="0 0 {number(self._page[0])} {number(self._page[1])}" fill="none" '
            f'font-family="{SANS}" stroke-linecap="round" stroke-linejoin="round" '
            'text-rendering="geometricPrecision" xml:space="preserve">'
        )

    def _elements(self, shapes: Iterable[Shape]) -> Iterator[str]:
        for shape in shapes:
            if isinstance(shape, Clip):
                self._clips += 1
                yield f'<clipPath id="clip{self._clips}"><rect {_rect(shape.rect)}/></clipPath>'
                yield f'<g clip-path="url(#clip{self._clips})">'
                yield from self._elements(shape.shapes)
                yield "</g>"
            elif element := self._text(shape) if isinstance(shape, Text) else _drawn(shape):
                yield element if shape.opacity == 1 else f'<g opacity="{number(shape.opacity)}">{element}</g>'

    def _text(self, shape: Text) -> str:
        letters, lines = in_plain_shapes(shape)
        halos, inks = zip(*map(self._halo_and_ink, letters), strict=True)
        return "".join([*halos, *inks, *map(_drawn, lines)])

    def _halo_and_ink(self, shape: Text) -> tuple[str, str]:
        if not shape.text:
            return "", ""
        font, size, words = shape.font, shape.font.pixels, markup(shape.text)
        self._letters[font.mono, font.bold].update(one_line(shape.text))
        start = f'<text x="{number(shape.at[0])}" y="{number(shape.baseline)}" font-size="{size}"'
        start += _ANCHORS[shape.align] + (' font-weight="bold"' if font.bold else "")
        start += ' font-style="italic"' if font.italic else ""
        start += f' class="mono" font-family="{MONO}"' if font.mono else ""
        halo = f"{start} {_stroke(Pen(shape.halo, max(3, size * 0.3)))}>{words}</text>" if shape.halo else ""
        return halo, f'{start} fill="{shape.colour}">{words}</text>'


def _drawn(shape: Line | Segments | Dots | Polygon | Box) -> str:
    match shape:
        case Line():
            return f'<polyline points="{_points(shape.points)}" {_stroke(shape.pen)}/>'
        case Polygon():
            return f'<polygon points="{_points(shape.points)}" fill="{shape.fill}"/>'
        case Segments():
            path = "".join(f"M{_points([row[:2], row[2:]])}" for row in shape.ends.tolist())
            return path and f'<path d="{path}" {_stroke(shape.pen)}/>'
        case Dots():
            path = "".join(f"M{_points([centre])}h.01" for centre in shape.centres.tolist())
            return path and f'<path d="{path}" {_stroke(Pen(shape.fill, 2 * shape.radius))}/>'
        case Box():
            paint = f' fill="{shape.fill or "none"}"' + (f" {_stroke(shape.pen)}" if shape.pen else "")
            return f'<rect {_rect(shape.rect)} rx="{number(max(shape.corner, 0))}"{paint}/>'


def _points(points: Iterable[Point]) -> str:
    return " ".join(f"{number(x)},{number(y)}" for x, y in points)


def _rect(rect: Rect) -> str:
    width, height = (number(max(side, 0)) for side in rect[2:])
    return f'x="{number(rect.x)}" y="{number(rect.y)}" width="{width}" height="{height}"'


def _stroke(pen: Pen) -> str:
    dash = f' stroke-dasharray="{" ".join(map(number, pen.dash))}" stroke-linecap="butt"' if pen.dash else ""
    return f'stroke="{pen.colour}" stroke-width="{number(pen.width)}"{dash}'


def _subset(mono: bool, bold: bool, letters: set[str]) -> str:
    from fontTools import subset

    logging.getLogger("fontTools.subset").setLevel(logging.ERROR)  # it reports each table that it drops
    options = subset.Options(flavor="woff", hinting=False, notdef_outline=True)
    subsetter, packed = subset.Subsetter(options), io.BytesIO()
    subsetter.populate(unicodes=map(ord, letters))
    with subset.load_font(str(font_file(mono, bold)), options) as font:
        subsetter.subset(font)
        subset.save_font(font, packed, options)
    return base64.b64encode(packed.getvalue()).decode()
