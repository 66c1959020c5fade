"""The text typed in "Edges as text", on its way into a document's history."""

from collections import defaultdict, deque
from collections.abc import Mapping, Sequence

import numpy as np

from ksisp_gui.model.changes import AddEdges, AddVertices, Change, RemoveEdges, RemoveVertices, SetRows
from ksisp_gui.model.content import DocumentContent, TypedText, column
from ksisp_gui.model.edge_text import Parsed, Row, common_ends, lines_of, parse
from ksisp_gui.model.edits import mathematics_for, new_vertices
from ksisp_gui.model.placement import filled
from ksisp_gui.model.streets import STRAIGHT
from ksisp_gui.model.styling import Style, stored


def reading_of(
    text: str, content: DocumentContent, places: Mapping[str, Sequence[float]]
) -> tuple[Parsed, list[Change], TypedText | None]:
    """The changes that the text asks of the graph, and the text to keep if the graph would not give it back."""
    parsed = parse(text, content.directed)
    if parsed.errors:
        return parsed, [], TypedText(text, waiting=True)
    changes = changes_to(content, parsed, places)
    added = [name for change in changes if isinstance(change, AddVertices) for name in change.columns["names"]]
    changes += mathematics_for(content, added)
    for change in changes:
        content, _ = change.apply(content)
    is_plain = text.rstrip("\n") == "\n".join(lines_of(content))
    return parsed, changes, None if is_plain else TypedText(text, waiting=False)


def changes_to(content: DocumentContent, parsed: Parsed, remembered: Mapping[str, Sequence[float]]) -> list[Change]:
    """The changes that make `content` say what the text says. A vertex that returns takes its remembered place."""
    changes: list[Change] = []
    old = list(zip(content.names[content.tails], content.names[content.heads], content.weights, strict=True))
    wanted = {*parsed.lone, *(name for row in parsed.edges for name in row[:2])}
    if added := wanted - set(content.names.tolist()):
        changes.append(new_vertices(content, {name: remembered.get(name, (np.nan, np.nan)) for name in added}))
        content, _ = changes[-1].apply(content)
    number = {name: vertex for vertex, name in enumerate(content.names.tolist())}
    tails, heads = (np.array([number[row[end]] for row in parsed.edges], np.int64) for end in (0, 1))
    if len(unplaced := np.flatnonzero(np.isnan(content.places[:, 0]))):
        xy = filled(content.projection.to_world(content.places), tails, heads)
        changes.append(SetRows("places", unplaced, content.projection.to_places(xy[unplaced])))

    first, last = common_ends(old, parsed.edges)
    gone, come = np.arange(first, len(old) - last), np.arange(first, len(parsed.edges) - last)
    weights = column(parsed.edges[edge][2] for edge in come.tolist())
    if len(gone):
        changes.append(RemoveEdges(gone))
    if len(come):
        sources = _sources(old, gone.tolist(), [parsed.edges[edge] for edge in come.tolist()])
        attributes = {
            name: column(None if source is None else values[source] for source in sources)
            for name, values in content.attributes.items()
        }
        streets = [
            STRAIGHT if source is None or old[source][:2] != parsed.edges[edge][:2] else content.streets[source]
            for edge, source in zip(come.tolist(), sources, strict=True)
        ]
        columns = {"tails": tails[come], "heads": heads[come], "weights": weights, "streets": np.array(streets)}
        columns["edge_styles"] = column(
            None if source is None else _kept(content.edge_styles[source], old[source], parsed.edges[edge])
            for edge, source in zip(come.tolist(), sources, strict=True)
        )
        changes.append(AddEdges(come, columns, attributes))
    if unwanted := [vertex for name, vertex in number.items() if name not in wanted]:
        if len(unwanted) == len(added) == 1:  # a name was retyped
            heir = np.array([number[name] for name in added])
            changes.append(SetRows("vertex_styles", heir, content.vertex_styles[unwanted]))
        changes.append(RemoveVertices(np.array(unwanted, np.int64)))
    return changes


def _kept(style: Style | None, old: Row, new: Row) -> Style | None:
    """An edge's style, after its line was edited."""
    if style is None:
        return None
    if old[:2] != new[:2]:
        keeps_its_kind = (old[0] == old[1]) == (new[0] == new[1])
        style = style.reversed() if old[:2] == new[1::-1] else style if keeps_its_kind else style.unshaped()
    return stored(style.at_weight(new[2]))


def _sources(old: Sequence[Row], gone: Sequence[int], come: Sequence[Row]) -> list[int | None]:
    """For each new line, the old edge whose other attributes it keeps: one with its ends, or the one line edited."""
    if len(gone) == len(come) == 1:
        return [gone[0]]
    by_ends: dict[tuple[str, str], deque[int]] = defaultdict(deque)
    for edge in gone:
        by_ends[old[edge][:2]].append(edge)
    return [by_ends[row[:2]].popleft() if by_ends[row[:2]] else None for row in come]
