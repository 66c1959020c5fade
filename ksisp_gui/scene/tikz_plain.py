"""Shapes as TikZ commands with plain coordinates."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from ksisp_gui.scene.shapes import Box, Dots, Line, Pen, Point, Polygon, Rect, Segments, Shape, Text
from ksisp_gui.scene.tikz_sheet import Sheet, face, faded, in_short_lines, listed

_FARTHEST = 2000  # millimetres; TeX cannot count past 5,758
_PIECES_A_PATH = 50
_ANCHORS = {"left": "anchor=base west", "centre": "anchor=base", "right": "anchor=base east"}


def plain_commands(shape: Shape, sheet: Sheet) -> Iterator[str]:
    for verb, options, path in _parts(shape, sheet):
        if path:
            yield f"\\{verb}[{listed([*options, faded(getattr(shape, 'opacity', 1))])}] {path};"


def rectangle(rect: Rect, sheet: Sheet) -> str:
    return f"{sheet.at((rect.x, rect.bottom))} rectangle {sheet.at((rect.right, rect.y))}"


def _parts(shape: Shape, sheet: Sheet) -> Iterator[tuple[str, list[str], str]]:
    match shape:
        case Line():
            yield "draw", sheet.pen(shape.pen), _polyline(shape.points, sheet)
        case Polygon() if all(_is_near(point, sheet) for point in shape.points):
            yield "fill", [sheet.fill(shape.fill)], in_short_lines([*map(sheet.at, shape.points), "cycle"], " -- ")
        case Segments():
            lines = [_polyline([row[:2], row[2:]], sheet) for row in shape.ends.tolist()]
            yield from (("draw", sheet.pen(shape.pen), path) for path in _batches(lines))
        case Dots():
            dots = [f"{sheet.at(centre)} -- +(0,0)" for centre in shape.centres.tolist() if _is_near(centre, sheet)]
            yield from (("draw", sheet.pen(Pen(shape.fill, 2 * shape.radius)), path) for path in _batches(dots))
        case Box():
            yield "path", *_box(shape, sheet)
        case Text() if shape.text.strip():
            place = sheet.at((shape.at[0], shape.baseline))
            yield "node", _type(shape, sheet), f"at {place} {{{sheet.words(shape.text, shape.font)}}}"


def _box(shape: Box, sheet: Sheet) -> tuple[list[str], str]:
    options, radius = [sheet.fill(shape.fill), *(sheet.pen(shape.pen) if shape.pen else [])], shape.corner
    if radius > max(shape.rect[2:]) / 2 - 0.01:
        return options, f"{sheet.at(shape.rect.centre)} circle[radius={sheet.centimetres(radius, 3)}]"
    reach = _FARTHEST / sheet.millimetres_a_pixel
    rounded = f"rounded corners={sheet.length(radius)}" if radius > 0 else ""
    return [*options, rounded], rectangle(shape.rect.within(sheet.frame.inset(-reach, -reach)), sheet)


def _type(shape: Text, sheet: Sheet) -> list[str]:
    font = shape.font
    name = f"type {sheet.points(font):g}" + " mono" * font.mono + " bold" * font.bold + " italic" * font.italic
    options = [sheet.style(name, "inner sep=0pt", sheet.type_size(font), face(font)), _ANCHORS[shape.align]]
    if shape.halo:
        room = f"inner sep={sheet.length(1)}, rounded corners={sheet.length(2)}"
        options.append(sheet.style("halo", sheet.fill(shape.halo), room))
    return [*options, f"text={sheet.colour(shape.colour)}"]


def _is_near(point: Point, sheet: Sheet) -> bool:
    return max(abs(point[0]), abs(point[1])) * sheet.millimetres_a_pixel <= _FARTHEST


def _polyline(points: Sequence[Point], sheet: Sheet) -> str:
    """When zoomed in, a line may run further off the page than TeX can count."""
    if all(_is_near(point, sheet) for point in points):
        return in_short_lines([sheet.at(point) for point in points], " -- ")
    parts = (_near_part(start, end, _FARTHEST / sheet.millimetres_a_pixel) for start, end in pairwise(points))
    return "\n  ".join(" -- ".join(map(sheet.at, ends)) for ends in parts if ends)


def _near_part(start: Point, end: Point, reach: float) -> list[Point]:
    low, high = 0.0, 1.0
    for a, b in zip(start, end, strict=True):
        first, second = sorted((limit - a) / ((b - a) or 1e-9) for limit in (-reach, reach))
        low, high = max(low, first), min(high, second)
    shares = (low, high) if low < high else ()
    return [(start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share) for share in shares]


def _batches(pieces: list[str]) -> list[str]:
    return [in_short_lines(pieces[first : first + _PIECES_A_PATH]) for first in range(0, len(pieces), _PIECES_A_PATH)]
