"""A run's paths, from node to node in their lanes."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import groupby
from operator import eq

from ksisp_gui.model import Strand, lanes_of, lengths
from ksisp_gui.scene.labels import lettering_of
from ksisp_gui.scene.shapes import Line
from ksisp_gui.scene.strands import draw_strands, offset_of
from ksisp_gui.scene.tikz.draft import Draft
from ksisp_gui.scene.tikz.joins import join_along
from ksisp_gui.scene.tikz.sheet import Sheet, faded, option_list

_LONG_LINE = 70


def path_commands(draft: Draft) -> Iterator[str]:
    geometry, overlay, sheet = draft.geometry, draft.graph.overlay, draft.sheet
    courses = lettering_of(geometry, overlay).courses
    for strand, lanes, course in zip(overlay.strands, lanes_of(overlay.strands), courses, strict=True):
        if strand.growth < 1 or not all(edge in draft.joins for edge in strand.edges):
            continue
        lines = [
            line for line in draw_strands(geometry, [strand], [course], draft.graph.theme) if isinstance(line, Line)
        ]
        if not lines:
            continue
        draft.pile.take_like(lines)
        colour, width, dashes = sheet.pen(lines[0].pen)
        name = f"path {strand.rank + 1}" if strand.role == "ranked" else f"{strand.role} path"
        style = sheet.style(name, colour, width, dashes, faded(strand.opacity))
        for is_new, places in groupby(range(len(strand.edges)), partial(eq, strand.new_edge)):
            bolder = sheet.pen(lines[-1].pen)[1] if is_new and len(lines) > 1 else ""
            yield f"\\draw[{option_list([style, bolder])}] {_route(draft, strand, lanes, list(places))};"


def _route(draft: Draft, strand: Strand, lanes: Sequence[int], places: Sequence[int]) -> str:
    pieces: list[str] = []
    at_a_node = False
    for place in places:
        edge, start, end = strand.edges[place], strand.vertices[place], strand.vertices[place + 1]
        direction, join = 1 if draft.ends(edge)[0] == start else -1, draft.joins[edge]
        aside = direction * offset_of(draft.geometry, edge, direction * lanes[place])
        room = min(draft.geometry.nodes[vertex].radius for vertex in (start, end))
        if join.words == "--" and not any(join.anchors) and abs(aside) < 0.8 * room:
            lane = f"to[{_lane(draft.sheet, lanes[place], aside)}] ({draft.names[end]})"
            if at_a_node and len(pieces[-1]) < _LONG_LINE:
                pieces[-1] += f" {lane}"
            else:
                pieces.append(lane if at_a_node else f"({draft.names[start]}) {lane}")
            at_a_node = True
        else:
            pieces.append("-- " * (bool(pieces) and not at_a_node) + _beside(draft, edge, direction, aside))
            at_a_node = False
    return "\n  ".join(pieces)


def _lane(sheet: Sheet, lane: int, aside: float) -> str:
    """A style that draws a straight line beside the one between two nodes."""
    distance, angle = sheet.length(abs(aside)), 90 if aside > 0 else -90
    start = f"($(\\tikztostart)!{distance}!{angle}:(\\tikztotarget)$)"
    end = f"($(\\tikztotarget)!{distance}!{-angle}:(\\tikztostart)$)"
    name = f"{'left' if lane > 0 else 'right'} lane" + f" {abs(lane)}" * (abs(lane) > 1)
    return sheet.style(name, f"to path={{{start}\n    -- {end} (\\tikztotarget)}}")


def _beside(draft: Draft, edge: int, direction: int, aside: float) -> str:
    """It starts and ends abreast of the vertices' centres."""
    join, (start, end) = draft.joins[edge], draft.ends(edge)[::direction]
    _, points, normals = join.course()
    line = (points + normals * aside * direction)[::direction]
    tips = []
    for vertex, rim, further in ((start, line[0], line[1]), (end, line[-1], line[-2])):
        outwards = (further - rim) / max(float(lengths(further - rim)), 1e-9)
        tips.append(rim - outwards * ((rim - draft.geometry.centres[vertex]) @ outwards))
    words = "--" if join.words == "--" else join_along(tips[0], tips[1], line, 0.08 * draft.geometry.sizes.arrow).words
    return f"{draft.places.turned(tips[0], start, end)} {words} {draft.places.turned(tips[1], end, start)}"
