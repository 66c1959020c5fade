"""What a user can do to a document. Each function is one step of the history. Positions are in the world."""

import itertools
import string
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence

import numpy as np

from ksisp_core.errors import InputError
from ksisp_core.graph import Ints, Points, Weight, exact, mirror_images, natural_key, primed
from ksisp_core.support import counted
from ksisp_gui.model.changes import (
    AddEdges,
    AddVertices,
    Change,
    RemoveEdges,
    RemoveVertices,
    Rename,
    SetFields,
    SetRows,
)
from ksisp_gui.model.content import Column, DocumentContent, column
from ksisp_gui.model.document import Document
from ksisp_gui.model.mathematics import MathText, typeset
from ksisp_gui.model.placement import points_of
from ksisp_gui.model.styling import Style, stored


def rows_of(numbers: Iterable[int]) -> Ints:
    return np.array(sorted(numbers), np.int64)


def numbers_by_name(content: DocumentContent) -> dict[str, int]:
    """For many names, this is far quicker than `Document.number_of` for each."""
    return {name: number for number, name in enumerate(content.names.tolist())}


def fresh_names(document: Document) -> Iterator[str]:
    """Unused names: numbers in a graph of numbers, and otherwise a, b, … z, a2, b2, …"""
    names = document.content.names
    candidates: Iterable[str]
    if len(names) and names[-1].isdecimal() and len(names[-1]) < 20:
        candidates = map(str, itertools.count(int(names[-1]) + 1))
    else:
        rounds = itertools.chain([""], map(str, itertools.count(2)))
        candidates = (letter + suffix for suffix in rounds for letter in string.ascii_lowercase)
    taken = set(names.tolist())
    return (name for name in candidates if name not in taken)


def new_vertices(content: DocumentContent, positions: Mapping[str, Sequence[float]]) -> AddVertices:
    names = column(sorted(positions, key=natural_key))
    places = content.projection.to_places(points_of(names, positions))
    no = np.zeros(len(names), np.bool_)
    blank = {"zones": no, "declared_zones": no, "vertex_styles": np.full(len(names), None)}
    return AddVertices({"names": names, "labels": names, "places": places, **blank})


def mathematics_for(content: DocumentContent, typed_names: Iterable[str]) -> list[Change]:
    """Who types a formula as a name wants to see it as one."""
    wanted = not content.mathematics and any(isinstance(typeset(name), MathText) for name in typed_names)
    return [SetFields({"mathematics": True})] if wanted else []


def add_vertex(document: Document, xy: Sequence[float], name: str | None = None) -> int:
    name = name or next(fresh_names(document))
    document.do("Add vertex", new_vertices(document.content, {name: xy}), *mathematics_for(document.content, [name]))
    return document.number_of(name)


def add_edges(
    document: Document, edges: Sequence[tuple[int, int, Weight]], attributes: Mapping[str, Iterable[object]] = {}
) -> range:
    added = range(document.edge_count, document.edge_count + len(edges))
    if edges:
        tails, heads, weights = zip(*edges, strict=True)
        columns = {"tails": np.array(tails), "heads": np.array(heads), "weights": column(weights)}
        change = AddEdges(rows_of(added), columns, {name: column(values) for name, values in attributes.items()})
        document.do("Add edge" if len(edges) == 1 else "Add edges", change)
    return added


def lay_streets(document: Document, bends: Mapping[int, Points]) -> None:
    """Let these edges run through these points."""
    if bends:
        now, rows = document.content, np.array(list(bends), np.int64)
        lines = [
            [now.places[now.tails[edge]], *now.projection.to_places(inner), now.places[now.heads[edge]]]
            for edge, inner in bends.items()
        ]
        numbers = len(now.street_table) + 1 + np.arange(len(rows))
        table = SetFields({"street_table": now.street_table.extended(lines)})
        document.do("Bend edges", table, SetRows("streets", rows, numbers))


def add_edge_to_new_vertex(document: Document, tail: int, xy: Sequence[float], name: str | None = None) -> int:
    tail_name = document.content.names[tail]
    with document.step("Add edge"):
        head = add_vertex(document, xy, name)
        return add_edges(document, [(document.number_of(tail_name), head, 1)])[0]


def delete(document: Document, vertices: Collection[int], edges: Collection[int], text: str = "Delete") -> None:
    now, rows = document.content, rows_of(vertices)
    doomed = np.isin(now.tails, rows) | np.isin(now.heads, rows)
    doomed[rows_of(edges)] = True
    with document.step(text):
        if doomed.any():
            document.do(text, RemoveEdges(np.flatnonzero(doomed)))
        if len(rows):
            document.do(text, RemoveVertices(rows))


def move(document: Document, vertices: Collection[int], by: Points | tuple[float, float], amend: bool = False) -> None:
    if vertices and np.any(by):
        now, rows = document.content, rows_of(vertices)
        places = now.places[rows] + now.projection.to_places(np.asarray(by, float))
        document.do("Move", SetRows("places", rows, places), amend=amend)


def rename(document: Document, vertex: int, text: str) -> int:
    """Change what the vertex shows: its label if the file gave it one, or else its name. Returns its new number."""
    now, text = document.content, text.strip()
    if not text:
        raise InputError(f"The vertex {now.labels[vertex]} needs a name.")
    if text == now.labels[vertex]:
        return vertex
    if document.number_of(text) not in (-1, vertex):
        raise InputError(f"There is already a vertex named {text}. Choose another name.")
    if now.labels[vertex] != now.names[vertex]:
        document.do("Rename", SetRows("labels", rows_of([vertex]), column([text])), *mathematics_for(now, [text]))
        return vertex
    document.do("Rename", Rename(vertex, text), *mathematics_for(now, [text]))
    return document.number_of(text)


def set_weights(document: Document, weights: Mapping[int, Weight]) -> None:
    checked, old = {weight: exact(weight) for weight in set(weights.values())}, document.content.weights
    new = {edge: checked[weight] for edge, weight in weights.items() if checked[weight] != old[edge]}
    if new:
        rows = np.array(list(new), np.int64)
        styles = _edge_styles(document.content, rows, lambda style, edge: style.at_weight(new[edge]))
        changes = SetRows("weights", rows, column(new.values())), SetRows("edge_styles", rows, styles)
        document.do("Set weight" if len(new) == 1 else "Set weights", *changes)


def use_attribute(document: Document, name: str) -> None:
    """Take the weights from another edge attribute."""
    now = document.content
    if name not in now.attributes:
        raise InputError(f"The edges have no attribute {name!r}.")
    if lacking := [edge for edge, value in enumerate(now.attributes[name].tolist()) if value is None]:
        tail, head = (document.shown_names()[ends[lacking[0]]] for ends in (now.tails, now.heads))
        raise InputError(
            f"{name} cannot be the weight: it is missing on {counted(len(lacking), 'edge')}, "
            f"first on the one from {tail} to {head}."
        )
    if name != now.weight_name:
        attributes = dict(now.attributes)
        if now.weight_name not in attributes:  # keep today's weights, to switch back to
            attributes[primed(now.weight_name or "weight", attributes)] = now.weights
        values = {"weights": attributes[name], "weight_name": name, "attributes": attributes}
        document.do(f"Weigh by {name}", SetFields(values))


def reverse(document: Document, edges: Collection[int]) -> None:
    if edges:
        now, rows = document.content, rows_of(edges)
        turned = {"tails": now.heads[rows], "heads": now.tails[rows], "streets": -now.streets[rows]}
        turned["edge_styles"] = _edge_styles(
            now, rows, lambda style, edge: style if now.tails[edge] == now.heads[edge] else style.reversed()
        )
        document.do("Reverse", *(SetRows(name, rows, values) for name, values in turned.items()))


def make_two_way(document: Document, edges: Iterable[int]) -> range:
    """Give each of these edges an opposite one of the same weight, unless it has one. Returns the new edges."""
    now = document.content
    ends = list(zip(now.tails.tolist(), now.heads.tolist(), strict=True))
    present = set(ends)
    rows = rows_of(edge for edge in edges if ends[edge][::-1] not in present)
    if len(rows):
        columns = {"tails": now.heads[rows], "heads": now.tails[rows], "weights": now.weights[rows]}
        columns["streets"] = -now.streets[rows]
        columns["edge_styles"] = _edge_styles(now, rows, lambda style, _: style.unshaped())
        attributes = {name: values[rows] for name, values in now.attributes.items()}
        document.do("Make two-way", AddEdges(len(ends) + np.arange(len(rows)), columns, attributes))
    return range(len(ends), len(ends) + len(rows))


def set_directed(document: Document, directed: bool) -> None:
    if directed != document.content.directed:
        document.do("Make directed" if directed else "Make undirected", SetFields({"directed": directed}))


def opposite_copies(content: DocumentContent) -> list[int]:
    """The later edge of each pair that runs both ways with one weight."""
    edges = zip(content.tails.tolist(), content.heads.tolist(), content.weights.tolist(), strict=True)
    return [edge for edge, is_image in enumerate(mirror_images(edges)) if is_image]


def edges_among(content: DocumentContent, vertices: Collection[int]) -> list[int]:
    rows = rows_of(vertices)
    return np.flatnonzero(np.isin(content.tails, rows) & np.isin(content.heads, rows)).tolist()


def edges_leaving(content: DocumentContent, tails: Iterable[int]) -> defaultdict[tuple[str, str], list[int]]:
    """The edges that leave these vertices, by the names of their ends."""
    edges = np.flatnonzero(np.isin(content.tails, list(tails)))
    ends = zip(*(content.names[end[edges]].tolist() for end in (content.tails, content.heads)), strict=True)
    between = defaultdict(list)
    for edge, (tail, head) in zip(edges.tolist(), ends, strict=True):
        between[tail, head].append(edge)
    return between


def _edge_styles(content: DocumentContent, edges: Ints, change: Callable[[Style, int], Style]) -> Column:
    """Those of these edges, changed where they have one."""
    styles: Column = content.edge_styles[edges]
    for place in np.flatnonzero(styles).tolist():
        styles[place] = stored(change(styles[place], int(edges[place])))
    return styles
