"""Lines, boxes and texts as TikZ commands, one for one."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise

from ksisp_gui.scene.shapes import Box, Dots, Line, Pen, Point, Polygon, Rect, Segments, Shape, Text
from ksisp_gui.scene.text import width
from ksisp_gui.scene.tikz.phrases import Phrase
from ksisp_gui.scene.tikz.sheet import Sheet, face, faded, in_short_lines, option_list

_At = Callable[[Point], str]
_FARTHEST = 2000  # millimetres; TeX cannot count past 5,758
_PIECES_A_PATH = 50
_LEAST_TYPE = 7  # points
_WIDE_SIGN = re.compile(r"(?<!\\)\$|\\dots")  # LaTeX's arrows and dots take more room than the screen's
_ANCHORS = {"left": "anchor=base west", "centre": "anchor=base", "right": "anchor=base east"}


def plain_commands(shape: Shape, sheet: Sheet, at: _At) -> Iterator[str]:
    """`at` writes a point."""
    for verb, options, path in _parts(shape, sheet, at):
        if path:
            yield f"\\{verb}[{option_list([*options, faded(getattr(shape, 'opacity', 1))])}] {path};"


def rectangle(rect: Rect, at: _At) -> str:
    return f"{at((rect.x, rect.bottom))} rectangle {at((rect.right, rect.y))}"


def clipped(commands: Iterable[str], rect: Rect, sheet: Sheet) -> list[str]:
    return ["\\begin{scope}", f"\\clip {rectangle(rect, sheet.at)};", *commands, "\\end{scope}"]


def in_background(commands: list[str], cut: Rect | None, sheet: Sheet) -> list[str]:
    """That layer knows nothing of the clipping around it, so it has its own."""
    if not commands:
        return []
    sheet.libraries.add("backgrounds")
    commands = clipped(commands, cut, sheet) if cut else commands
    return ["\\begin{scope}[on background layer, line cap=round, line join=round]", *commands, "\\end{scope}"]


def _parts(shape: Shape, sheet: Sheet, at: _At) -> Iterator[tuple[str, list[str], str]]:
    match shape:
        case Line():
            yield "draw", sheet.pen(shape.pen), _polyline(shape.points, sheet, at)
        case Polygon() if all(_is_near(point, sheet) for point in shape.points):
            yield "fill", [sheet.fill(shape.fill)], in_short_lines([*map(at, shape.points), "cycle"], " -- ")
        case Segments():
            lines = [_polyline([row[:2], row[2:]], sheet, at) for row in shape.ends.tolist()]
            yield from (("draw", sheet.pen(shape.pen), path) for path in _batches(lines))
        case Dots():
            dots = [f"{at(centre)} -- +(0,0)" for centre in shape.centres.tolist() if _is_near(centre, sheet)]
            yield from (("draw", sheet.pen(Pen(shape.fill, 2 * shape.radius)), path) for path in _batches(dots))
        case Box():
            yield "path", *_box(shape, sheet, at)
        case Text() if shape.text.strip():
            options, words = _type(shape, sheet)
            yield "node", options, f"at {at((shape.at[0], shape.baseline))} {{{words}}}"


def _box(shape: Box, sheet: Sheet, at: _At) -> tuple[list[str], str]:
    options, radius = [sheet.fill(shape.fill), *(sheet.pen(shape.pen) if shape.pen else [])], shape.corner
    if radius > max(shape.rect[2:]) / 2 - 0.01:
        return options, f"{at(shape.rect.centre)} circle[radius={sheet.centimetres(radius, 3)}]"
    reach = _FARTHEST / sheet.millimetres_a_pixel
    rounded = f"rounded corners={sheet.length(radius)}" if radius > 0 else ""
    return [*options, rounded], rectangle(shape.rect.within(sheet.frame.inset(-reach, -reach)), at)


def _type(shape: Text, sheet: Sheet) -> tuple[list[str], str]:
    """A font's tiny sizes are too wide for their room, so small type is larger type scaled down."""
    font, times = shape.font, 2 if sheet.points(shape.font) < _LEAST_TYPE else 1
    font = font._replace(size=times * font.pixels)
    name = f"type {sheet.points(font) / times:g}" + " mono" * font.mono + " bold" * font.bold + " italic" * font.italic
    style = sheet.style(name, "inner sep=0pt", sheet.type_size(font), face(font), "scale=0.5" * (times == 2))
    options = [style, _ANCHORS[shape.align]]
    if shape.halo:
        room = f"inner sep={sheet.length(1)}, rounded corners={sheet.length(2)}"
        options.append(sheet.style("halo", sheet.fill(shape.halo), room))
    pieces = shape.pieces if isinstance(shape, Phrase) else [(shape.text, False)]
    words = "".join(
        f"\\textit{{{sheet.words(text, font._replace(italic=True))}}}" if is_italic else sheet.words(text, font)
        for text, is_italic in pieces
    )
    if len(shape.text) > 4 and _WIDE_SIGN.search(words):
        room = f"{sheet.centimetres(width(shape.text, font))}cm"
        words = f"\\resizebox{{\\ifdim\\width>{room} {room}\\else\\width\\fi}}{{\\height}}{{{words}}}"
    return [*options, f"text={sheet.colour(shape.colour)}"], words


def _is_near(point: Point, sheet: Sheet) -> bool:
    return max(abs(point[0]), abs(point[1])) * sheet.millimetres_a_pixel <= _FARTHEST


def _polyline(points: Sequence[Point], sheet: Sheet, at: _At) -> str:
    """When zoomed in, a line may run further off the page than TeX can count."""
    if all(_is_near(point, sheet) for point in points):
        return in_short_lines([at(point) for point in points], " -- ")
    parts = (_near_part(start, end, _FARTHEST / sheet.millimetres_a_pixel) for start, end in pairwise(points))
    return "\n  ".join(" -- ".join(map(at, ends)) for ends in parts if ends)


def _near_part(start: Point, end: Point, reach: float) -> list[Point]:
    low, high = 0.0, 1.0
    for a, b in zip(start, end, strict=True):
        first, second = sorted((limit - a) / ((b - a) or 1e-9) for limit in (-reach, reach))
        low, high = max(low, first), min(high, second)
    shares = (low, high) if low < high else ()
    return [(start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share) for share in shares]


def _batches(pieces: list[str]) -> list[str]:
    return [in_short_lines(pieces[first : first + _PIECES_A_PATH]) for first in range(0, len(pieces), _PIECES_A_PATH)]
