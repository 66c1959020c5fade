"""Regions as nodes that are fitted round their vertices."""

from collections.abc import Mapping, Sequence

import numpy as np

from ksisp_gui.model import Region, typeset
from ksisp_gui.scene.label import Label
from ksisp_gui.scene.shapes import Box, Line, Pen, Point, Polygon, Rect, Shape, Text
from ksisp_gui.scene.theme import rgb
from ksisp_gui.scene.tikz.draft import Draft
from ksisp_gui.scene.tikz.labels import label_node, look_of
from ksisp_gui.scene.tikz.places import node_name
from ksisp_gui.scene.tikz.sheet import decimal, in_short_lines


def region_commands(draft: Draft, labels: Mapping[Label, Sequence[Shape]]) -> tuple[list[str], list[str]]:
    """The frames, and their titles."""
    diagram, pile, frames, titles = draft.geometry.diagram, draft.pile, [], []

    def add_title(shapes: Sequence[Shape], place: str) -> None:
        if pile.take_like(shapes):
            titles.append(
                label_node(draft.sheet.style("region title", *look_of(shapes, draft.sheet)), place, shapes, draft.sheet)
            )

    def add_box(region: Region, boxes: Sequence[Box], title: Sequence[Shape], at: Point) -> None:
        name = node_name(f"region {typeset(region.title)}", "region", draft.sheet.node_names)
        frames.append(_fitted(draft, name, region.vertices, boxes))
        add_title(title, draft.places.near_box(at, name, boxes[0].rect))

    for region, frame in zip(diagram.styling.regions, draft.geometry.frames, strict=True):
        title = labels.get(frame.title, ())
        if not any(vertex in draft.names for vertex in region.vertices):
            continue
        if frame.hull and (lines := pile.take(Line, frame.hull)):
            fills = [polygon.fill for polygon in pile.take(Polygon, frame.hull)]
            style = _style(draft, lines[0].pen, fills[0] if fills else None)
            frames.append(f"\\draw[{style}] {draft.places.outline(frame.hull, region.vertices)};")
            add_title(title, draft.places.near(frame.title.at, region.vertices))
        elif not frame.hull and (boxes := pile.take(Box, frame.box)):
            add_box(region, boxes, title, frame.title.at)
    for region in diagram.parts.regions if diagram.parts else ():
        corners = Rect.around(draft.geometry.centres[list(region.vertices)])
        around = [each for each in pile.left() if isinstance(each, Box) and each.pen and each.rect.encloses(corners)]
        if around and any(vertex in draft.names for vertex in region.vertices):
            box = min(around, key=lambda each: each.rect.width * each.rect.height)
            after = pile.left()[pile.left().index(box) + 1 :][:1]  # a title is painted just after its frame
            words = [each for each in after if isinstance(each, Text)]
            add_box(region, pile.take(Box, box.rect), words, words[0].at if words else box.rect.centre)
    return frames, titles


def _fitted(draft: Draft, name: str, vertices: Sequence[int], boxes: Sequence[Box]) -> str:
    """Where the frame leaves more room on a side, for a title or a vertex that is not there yet, so does the node."""
    sheet, frame, named = draft.sheet, boxes[-1], [vertex for vertex in vertices if vertex in draft.names]
    sheet.libraries.add("fit")
    held = [draft.geometry.nodes[vertex].box() for vertex in named]
    corners = np.array([(box[:2], (box.right, box.bottom)) for box in held])
    margins = (
        corners[:, 0].min(axis=0) - frame.rect[:2],
        (frame.rect.right, frame.rect.bottom) - corners[:, 1].max(axis=0),
    )
    padding = frame.radius / 2
    inner, members = frame.rect.inset(padding, padding), [f"({draft.names[vertex]})" for vertex in named]
    for margin, corner in zip(margins, (inner[:2], (inner.right, inner.bottom)), strict=True):
        members += [draft.places.near(corner, named)] if margin.max() > padding + 2 else []
    assert frame.pen
    outline = f"inner sep={sheet.length(padding)}, rounded corners={sheet.length(frame.corner)}"
    style = sheet.style("boxed region", _style(draft, frame.pen, boxes[0].fill), outline)
    return f"\\node[{style}, fit={{{in_short_lines(members, ' ', 10)}}}] ({name}) {{}};"


def _style(draft: Draft, pen: Pen, fill: str | None) -> str:
    """The fill is the pen's colour, thinned, so that regions show through each other."""
    sheet, options = draft.sheet, []
    if fill:
        paper, tint, ink = (sum(rgb(colour)) for colour in (draft.graph.theme.surface, fill, pen.colour))
        options = [sheet.fill(pen.colour), f"fill opacity={decimal((tint - paper) / ((ink - paper) or 1), 2)}"]
    return sheet.style("region", *sheet.pen(pen), *options)
