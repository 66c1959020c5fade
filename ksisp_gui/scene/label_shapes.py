"""The words of a picture as shapes."""

from collections.abc import Iterator

from ksisp_gui.model import Overlay
from ksisp_gui.scene.edge_labels import NEW_EDGE_PADDING, NOTE_PADDING
from ksisp_gui.scene.label import LEADING, Label, box_of
from ksisp_gui.scene.label_spots import end_of_string
from ksisp_gui.scene.screen_geometry import ScreenGeometry
from ksisp_gui.scene.shapes import Box, Line, Pen, Point, Rect, Shape, Text
from ksisp_gui.scene.styled import colour_of
from ksisp_gui.scene.theme import Theme
from ksisp_gui.scene.vertex_labels import PLATE


def is_hidden(geometry: ScreenGeometry, edge: int, overlay: Overlay) -> bool:
    hidden, diagram = overlay.hidden_vertices, geometry.diagram
    return edge in overlay.hidden_edges or (
        bool(hidden) and not hidden.isdisjoint((diagram.tails[edge], diagram.heads[edge]))
    )


def draw_label(geometry: ScreenGeometry, label: Label, overlay: Overlay, theme: Theme) -> Iterator[Shape]:
    if label.kind == "new edge":
        yield from _new_edge(label, overlay, theme)
    elif label.kind == "number":
        yield from _number(label, overlay, theme)
    elif label.kind in ("text", "title"):
        yield from _lines(label, theme.text, theme.surface)
    elif label.kind in ("weight", "note"):
        yield from () if is_hidden(geometry, label.owner, overlay) else _of_an_edge(geometry, label, overlay, theme)
    elif label.owner not in overlay.hidden_vertices:
        yield from _of_a_vertex(geometry, label, overlay, theme)


def _new_edge(label: Label, overlay: Overlay, theme: Theme) -> Iterator[Shape]:
    assert label.anchor
    strand, pill = overlay.strands[label.owner], _padded(label, NEW_EDGE_PADDING)
    colour, opacity = theme.pen(strand.role, strand.rank).colour, strand.opacity * strand.growth
    yield Line([label.anchor, end_of_string(label.anchor, pill)], Pen(colour, label.font.size / 6), opacity)
    yield Box(pill, theme.surface, Pen(colour, label.font.size / 8), 0.6 * label.font.size, opacity)
    yield from _lines(label._replace(at=(label.at[0], label.at[1] - 0.05 * label.font.size)), colour, None, opacity)


def _lines(label: Label, colour: str, halo: str | None, opacity: float = 1.0) -> Iterator[Shape]:
    lines = label.lines or [label.text]
    for number, line in enumerate(lines):
        at = label.at[0], label.at[1] + (number - (len(lines) - 1) / 2) * LEADING * label.font.size
        yield Text(at, line, label.font, colour, "centre", halo, opacity)


def _number(label: Label, overlay: Overlay, theme: Theme) -> Iterator[Shape]:
    strand, size = overlay.strands[label.owner], label.font.size
    rim = Pen(theme.pen(strand.role, strand.rank).colour, size / 5)
    yield Box(_padded(label, (size / 3, size / 4)), theme.surface, rim, size)
    yield Text(label.at, label.text, label.font, theme.text, "centre")


def _of_an_edge(geometry: ScreenGeometry, label: Label, overlay: Overlay, theme: Theme) -> Iterator[Shape]:
    fresh, colour = label.owner in overlay.fresh_edges, theme.text
    if label.kind == "note":
        yield Box(_padded(label, NOTE_PADDING), theme.current_fill if fresh else theme.info_fill, None, 3)
        yield Text(label.at, label.text, label.font, colour, "centre")
        return
    if fresh:
        colour = theme.current
    elif label.owner in overlay.grey_edges:
        colour = theme.past
    elif own := colour_of(geometry.diagram.styling.of_edge(label.owner), Overlay(), theme):
        colour = own
    elif geometry.nodes and geometry.sizes.room < 70 * geometry.type_scale:
        colour = theme.edge  # in small type, weights must not be taken for names
    if label.inline:
        yield Box(_padded(label, (1, 1)), theme.surface, None, label.font.size / 2)
    yield Text(label.at, label.text, label.font, colour, "centre", theme.surface)


def _of_a_vertex(geometry: ScreenGeometry, label: Label, overlay: Overlay, theme: Theme) -> Iterator[Shape]:
    colour, halo = theme.text, None
    if label.kind == "badge":
        fill = theme.current_fill if label.owner in overlay.fresh_vertices else theme.info_fill
        yield Box(_padded(label, PLATE), fill, None, 6)
    elif label.kind == "variable":
        colour, halo = theme.current, theme.surface
    elif not geometry.nodes:
        yield Box(_padded(label, PLATE), theme.surface, Pen(theme.border), 4)
    else:
        muted = label.kind == "tag" or label.owner in overlay.grey_vertices
        colour, halo = theme.muted if muted else colour, theme.surface
    yield from _lines(label, colour, halo)


def _padded(label: Label, padding: Point) -> Rect:
    return box_of(label).inset(-padding[0], -padding[1])
