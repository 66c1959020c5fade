"""Edges between named nodes, with their weights and crosses on them."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from statistics import median

import numpy as np

from ksisp_core.graph import Points
from ksisp_gui.model import lengths
from ksisp_gui.scene.label import Label
from ksisp_gui.scene.shapes import Line, Polygon, Shape, Text
from ksisp_gui.scene.tikz.draft import Draft
from ksisp_gui.scene.tikz.roles import Look, role_of_edge, styles_of
from ksisp_gui.scene.tikz.sheet import faded, option_list
from ksisp_gui.scene.tikz.weights import gap_of, options_beside, position_of

_Labels = Mapping[Label, Sequence[Shape]]


def edge_commands(draft: Draft, labels: _Labels) -> list[str]:
    sheet, sizes, looks = draft.sheet, draft.geometry.sizes, {}
    arrow = ""
    if draft.geometry.diagram.directed and draft.joins:
        sheet.libraries.add("arrows.meta")
        length, across, inset = (sheet.length(share * sizes.arrow) for share in (1, 0.72, 0.14))
        arrow = f"-{{Stealth[length={length}, width={across}, inset={inset}]}}"
    for edge in draft.joins:
        curve = draft.geometry.curves[edge]
        if line := draft.pile.take_top_line(curve.line):
            draft.pile.take(Polygon, curve.arrow)
            looks[edge] = Look(role_of_edge(draft.graph, edge), [arrow, *sheet.pen(line.pen), faded(line.opacity)])
    styles, nodes, covering = styles_of("edge", looks, sheet), defaultdict(list), set()
    weights = {label: shapes for label, shapes in labels.items() if label.kind == "weight" and label.owner in looks}
    for edge, node, covers in (*_crosses(draft, looks), *_weights(draft, weights)):
        nodes[edge].append(node)
        covering |= {edge} if covers else set()
    in_order = sorted(styles, key=covering.__contains__)  # what hides the lines below it must come after them
    return [f"\\draw[{styles[edge]}] {draft.along(edge, *nodes[edge])};" for edge in in_order]


def under_edges(draft: Draft) -> dict[int, str]:
    """The commands for glows, loads and bands, by the ids of their shapes."""
    commands = {}
    for edge in draft.joins:
        curve = draft.geometry.curves[edge]
        for points in (curve.line, curve.visible.tolist(), curve.course.tolist()):
            for line in draft.pile.take(Line, points):
                options = option_list([*draft.sheet.pen(line.pen), faded(line.opacity)])
                commands[id(line)] = f"\\draw[{options}] {draft.along(edge)};"
    return commands


def _weights(draft: Draft, weights: _Labels) -> Iterator[tuple[int, str, bool]]:
    """For each weight: its edge, its node, and whether that hides the lines below it."""
    sheet, joins, looks, words = draft.sheet, draft.joins, {}, {}
    gap = max(median([gap_of(label, joins[label.owner]) for label in weights if not label.inline] or [0]), 0)
    for label, shapes in weights.items():
        draft.pile.take_like(shapes)
        text = next(shape for shape in shapes if isinstance(shape, Text))
        ink, place = f"text={sheet.colour(text.colour)}", f"auto, inner sep=0pt, outer sep={sheet.length(gap)}"
        looks[label] = Look(role_of_edge(draft.graph, label.owner), [place, ink, sheet.type_size(text.font)])
        words[label] = sheet.words(text.text, text.font)
    for label, style in styles_of("weight", looks, sheet).items():
        join, backing = joins[label.owner], draft.backing(label)
        options = [style, backing]
        if label.inline:
            options += [position_of(label.at, join), "auto=false"]
        else:
            options += options_beside(label, join, gap, sheet)
        yield label.owner, f"node[{option_list(options)}] {{{words[label]}}}", bool(backing)


def _crosses(draft: Draft, edges: Mapping[int, Look]) -> Iterator[tuple[int, str, bool]]:
    sheet, crossed = draft.sheet, [edge for edge in edges if edge in draft.graph.overlay.crossed_edges]
    strokes = [each for each in draft.pile.left() if isinstance(each, Line) and len(each.points) == 2]
    for edge in crossed:
        line = draft.geometry.curves[edge].visible
        own = [each for each in strokes if _is_stroke_of_cross(each, line)]
        if draft.pile.take_like(own):
            sheet.libraries.add("shapes.misc")
            (x0, y0), (x1, y1) = own[-1].points
            size = f"minimum size={sheet.length(abs(x1 - x0))}, inner sep=0pt"
            style = sheet.style("cross", "cross out, solid, -", *sheet.pen(own[-1].pen), size)
            position = position_of(((x0 + x1) / 2, (y0 + y1) / 2), draft.joins[edge])
            yield edge, f"node[{option_list([style, position])}] {{}}", True


def _is_stroke_of_cross(stroke: Line, line: Points) -> bool:
    (x0, y0), (x1, y1) = stroke.points
    is_diagonal = abs(abs(x1 - x0) - abs(y1 - y0)) < 1e-6
    return (
        is_diagonal and lengths(line - np.mean(stroke.points, axis=0)).min() < 1e-6 and stroke.pen.width < abs(x1 - x0)
    )
