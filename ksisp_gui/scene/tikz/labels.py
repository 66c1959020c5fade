"""Tags, badges and notes as nodes, placed from what they belong to."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from ksisp_gui.scene.label import LEADING, Label
from ksisp_gui.scene.label_shapes import draw_label
from ksisp_gui.scene.labels import lettering_of, weights_on_demand
from ksisp_gui.scene.shapes import Box, Line, Shape, Text
from ksisp_gui.scene.tikz.draft import Draft
from ksisp_gui.scene.tikz.roles import Look, styles_of
from ksisp_gui.scene.tikz.sheet import Sheet, face, faded, option_list

_STYLES = {
    "name": "vertex name",
    "variable": "variable name",
    "note": "edge note",
    "number": "path number",
    "text": "note",
    "title": "region title",
    "weight": "loose weight",
}


def labels_of(draft: Draft) -> dict[Label, list[Shape]]:
    """Those that are drawn, with their shapes."""
    geometry, overlay = draft.geometry, draft.graph.overlay
    lettering = lettering_of(geometry, overlay)
    labels = lettering.labels + weights_on_demand(geometry, overlay, lettering)
    drawn = {label: list(draw_label(geometry, label, overlay, draft.graph.theme)) for label in labels}
    return {label: shapes for label, shapes in drawn.items() if draft.pile.has_like(shapes)}


def label_commands(draft: Draft, labels: Mapping[Label, Sequence[Shape]]) -> list[str]:
    """For those that are still in the pile."""
    sheet, commands = draft.sheet, []
    kinds: dict[str, dict[Label, Look]] = defaultdict(dict)
    for label, shapes in labels.items():
        if draft.pile.take_like(shapes):
            is_current = label.kind == "badge" and label.owner in draft.graph.overlay.fresh_vertices
            kinds[_STYLES.get(label.kind, label.kind)][label] = Look("current" * is_current, look_of(shapes, sheet))
    for kind, looks in kinds.items():
        for label, style in styles_of(kind, looks, sheet).items():
            for string in (shape for shape in labels[label] if isinstance(shape, Line)):
                ends = (_place(draft, label._replace(at=point)) for point in (*string.points, label.at))
                commands.append(f"\\draw[{sheet.style('string', *sheet.pen(string.pen))}] {' -- '.join(ends)};")
            has_plate = any(isinstance(shape, Box) for shape in labels[label])
            backing = "" if has_plate or label.kind == "text" else draft.backing(label)  # a note would hide too much
            commands.append(label_node(option_list([style, backing]), _place(draft, label), labels[label], sheet))
    return commands


def look_of(shapes: Sequence[Shape], sheet: Sheet) -> list[str]:
    """Of lines of text, which may be on a plate."""
    lines = [shape for shape in shapes if isinstance(shape, Text)]
    font, plate = lines[0].font, ["inner sep=0pt", "", "", ""]
    for box in (shape for shape in shapes if isinstance(shape, Box)):
        height = box.rect.height - (len(lines) - 1) * LEADING * font.size
        room = f"inner xsep={sheet.length(0.35 * font.size)}, inner ysep={sheet.length(0.1 * font.size)}"
        corners = f"rounded corners={sheet.length(min(box.corner, 0.45 * height))}"
        rim = option_list(sheet.pen(box.pen)) if box.pen else ""
        plate = [f"{room}, minimum size={sheet.length(height)}", corners, sheet.fill(box.fill), rim]
    ink = f"text={sheet.colour(lines[0].colour)}"
    return [*plate, ink, sheet.type_size(font), face(font), faded(lines[0].opacity)]


def label_node(style: str, place: str, shapes: Sequence[Shape], sheet: Sheet) -> str:
    lines = [sheet.words(shape.text, shape.font) or "\\strut" for shape in shapes if isinstance(shape, Text)]
    words = "\\\\ ".join(lines)
    return f"\\node[{style}{', align=center' * (len(lines) > 1)}] at {place} {{{words}}};"


def _place(draft: Draft, label: Label) -> str:
    if label.kind in ("name", "tag", "variable", "badge"):
        return draft.places.near(label.at, [label.owner])
    edges: Sequence[int] = [label.owner] if label.kind in ("weight", "note") else ()
    if label.kind in ("new edge", "number"):
        strand = draft.graph.overlay.strands[label.owner]
        edges = strand.edges if label.kind == "number" or strand.new_edge is None else [strand.edges[strand.new_edge]]
    pairs = [draft.ends(edge) for edge in edges if edge in draft.joins]
    return draft.places.between(label.at, pairs) if pairs else draft.sheet.at(label.at, 2)
