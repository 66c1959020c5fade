"""What a document holds between two edits, as columns that are never written to."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ksisp_core.graph import Details, Graph, Ints, Points, assemble, columns_of, details_of, natural_key, primed
from ksisp_gui.model.mathematics import typeset
from ksisp_gui.model.placement import Projection, points_of
from ksisp_gui.model.streets import NO_STREETS, STRAIGHT, Streets, StreetTable
from ksisp_gui.model.styling import AUTOMATIC, Note, Region, Style, Styling

Column = NDArray[Any]
_STYLING = ("vertex_styles", "edge_styles", "notes", "weights_hidden")
_NO_PART_OF_AN_ANSWER = {"places", "projection", "unarranged", "typed", "as_opened", *_STYLING}
_LISTED = ("names", "tails", "heads", "weights")


def column(values: Iterable[object]) -> Column:
    return np.fromiter(values, object)


@dataclass(frozen=True)
class TypedText:
    """The edges as the user typed them, with their comments, spacing and faults."""

    text: str
    waiting: bool
    """The graph does not yet say what the text says."""


@dataclass(frozen=True, eq=False)
class DocumentContent:
    """Vertices are in the natural order of their names, as in a Graph."""

    names: Column
    labels: Column
    """The file's label, or else the name."""
    zones: NDArray[np.bool_]
    declared_zones: NDArray[np.bool_]
    places: Points
    """In the file's coordinates."""
    vertex_styles: Column
    """A `Style` or None for each."""
    tails: Ints
    heads: Ints
    weights: Column
    edge_styles: Column
    streets: Ints
    """Each edge's number in `street_table`."""
    attributes: Mapping[str, Column]
    weight_name: str | None
    directed: bool
    projection: Projection
    street_table: StreetTable
    street_projection: Projection
    """The one that the graph came with. Any other is of a new layout, in which streets do not follow a moved end."""
    probability_name: str | None = None
    notices: tuple[str, ...] = ()
    unarranged: bool = False
    """The places are provisional, and wait for a layout."""
    as_opened: Details = field(default_factory=Details)
    """The positions that the graph came with or was given from a file, to go back to after a layout."""
    typed: TypedText | None = None
    """None while the text is just the list of the edges."""
    notes: tuple[Note, ...] = ()
    weights_hidden: bool = False
    mathematics: bool = False
    """Whether `$…$` in a name is mathematics."""
    lineage: object = field(default_factory=object)
    """Shared by all edits of one graph."""

    @staticmethod
    def of(graph: Graph) -> "DocumentContent":
        details, texts = details_of(graph), _distinct_texts(graph.vertices)
        order = list(range(len(texts)))
        if not all(type(name) is str for name in graph.vertices):
            order.sort(key=lambda vertex: natural_key(texts[vertex]))
        originals, names = [graph.vertices[vertex] for vertex in order], [texts[vertex] for vertex in order]
        number = np.argsort(order).astype(np.int64)
        tails, heads = number[columns_of(graph).tails], number[columns_of(graph).heads]
        places = points_of(originals, details.positions)
        known = np.isfinite(places[:, 0]) & np.isfinite(places[:, 1])
        as_opened: dict[Hashable, tuple[float, float]] = {
            name: (x, y) for name, (x, y), has in zip(names, places.tolist(), known.tolist(), strict=True) if has
        }
        unarranged = not has_positions(graph)
        if unarranged:
            places[:], as_opened = np.nan, {}
        projection = Projection.suiting(places, tails, heads, details.geographic)
        weights = column(columns_of(graph).weights)
        streets, street_table = _streets_of(details, places, tails, heads)
        return DocumentContent(
            column(names),
            column(details.labels.get(original) or name for original, name in zip(originals, names, strict=True)),
            np.array([name in details.zones for name in originals], np.bool_),
            np.array([name in details.declared_zones for name in originals], np.bool_),
            projection.completed(places, tails, heads),
            np.full(len(names), None),
            tails,
            heads,
            weights,
            np.full(len(tails), None),
            streets,
            {name: weights if name == details.weight_name else column(v) for name, v in details.attributes.items()},
            details.weight_name,
            graph.directed,
            projection,
            street_table,
            projection,
            details.probability_name,
            details.notices,
            unarranged,
            Details(positions=as_opened, geographic=details.geographic),
        )

    def differs_only_in_positions(self, other: "DocumentContent") -> bool:
        """Or in the typed text or the styling, which change no answer either."""
        return all(getattr(self, name) is getattr(other, name) for name in vars(self).keys() - _NO_PART_OF_AN_ANSWER)

    def lists_the_same_edges(self, other: "DocumentContent") -> bool:
        return all(getattr(self, name) is getattr(other, name) for name in _LISTED)

    def is_an_edit_of(self, other: "DocumentContent") -> bool:
        """False once another graph was opened, pasted or generated in its place."""
        return self.lineage is other.lineage

    def followed_streets(self) -> Streets | None:
        """None if every edge is straight."""
        if not len(self.street_table):
            return None
        numbers = self.streets
        if self.projection != self.street_projection:
            starts, ends = self.street_table.ends_of(numbers)
            stays = ((starts == self.places[self.tails]) & (ends == self.places[self.heads])).all(axis=1)
            numbers = np.where(stays, numbers, STRAIGHT)
        scale = self.projection.x_scale, self.projection.y_scale
        return Streets(self.street_table, numbers, scale) if numbers.any() else None

    def styling(self) -> Styling:
        vertices = _styles_in(self.vertex_styles)
        edges = {edge: style.at_weight(self.weights[edge]) for edge, style in _styles_in(self.edge_styles).items()}
        members: dict[str, list[int]] = {}
        for vertex, style in vertices.items():
            for title in style.regions:
                members.setdefault(title, []).append(vertex)
        notes = [Note(text, x * self.projection.x_scale, y * self.projection.y_scale) for text, x, y in self.notes]
        regions = [Region(title, members[title]) for title in sorted(members)]
        edges = {edge: style for edge, style in edges.items() if style != AUTOMATIC}
        return Styling(vertices, edges, notes, regions, self.weights_hidden)

    def spoken_labels(self) -> list[str]:
        """The labels for sentences and tables, where mathematics has its plain form, such as v₁."""
        labels: list[str] = self.labels.tolist()
        return [str(typeset(label)) for label in labels] if self.mathematics else labels

    def bends(self, edges: Ints) -> dict[int, Points]:
        """For those of these edges that follow a street, its inner places as it is drawn."""
        if (streets := self.followed_streets()) is None:
            return {}
        edges = edges[streets.numbers[edges] != STRAIGHT]
        ends = self.places[self.tails[edges]], self.places[self.heads[edges]]
        lines = streets.table.between(streets.numbers[edges], *ends).each()
        return {edge: line[1:-1] for edge, line in zip(edges.tolist(), lines, strict=True)}

    def placed_as_opened(self) -> "DocumentContent":
        """With the vertices, and so the streets, back where the file had them. A new vertex stays where it is."""
        places = points_of(self.names.tolist(), self.as_opened.positions)
        return replace(self, places=np.where(np.isnan(places), self.places, places))

    def graph(self, spoken: bool = False) -> Graph:
        """With `spoken` labels it is for solving, and else for saving."""
        names, bends = self.names.tolist(), self.bends(np.flatnonzero(self.streets))
        labels = self.spoken_labels() if spoken else self.labels.tolist()
        details = Details(
            labels={name: label for name, label in zip(names, labels, strict=True) if label != name},
            positions=dict(zip(names, map(tuple, self.places.tolist()), strict=True)),
            geographic=self.projection.geographic,
            zones=frozenset(self.names[self.zones].tolist()),
            attributes={name: tuple(values.tolist()) for name, values in self.attributes.items()},
            weight_name=self.weight_name,
            notices=self.notices,
            geometry={edge: tuple(map(tuple, inner.tolist())) for edge, inner in bends.items()},
            declared_zones=frozenset(self.names[self.declared_zones].tolist()),
            probability_name=self.probability_name,
        )
        tails, heads = self.names[self.tails].tolist(), self.names[self.heads].tolist()
        return assemble(tails, heads, self.weights.tolist(), self.directed, names, details)


def has_positions(graph: Graph) -> bool:
    """Positions that are all the same, as some programs write them, count as none."""
    distinct = {tuple(place) for place in details_of(graph).positions.values() if np.isfinite(place[0] + place[1])}
    return len(distinct) >= min(2, len(graph.vertices))


def _styles_in(styles: Column) -> dict[int, Style]:
    rows = np.flatnonzero(styles)
    return dict(zip(rows.tolist(), styles[rows].tolist(), strict=True))


def _streets_of(details: Details, places: Points, tails: Ints, heads: Ints) -> tuple[Ints, StreetTable]:
    """Each edge's number in the table. An edge with an end that has no place is straight."""
    numbers = np.full(len(tails), STRAIGHT, np.int64)
    edges = np.array([edge for edge, inner in details.geometry.items() if inner], np.int64)
    edges = edges[np.isfinite(places[tails[edges]] + places[heads[edges]]).all(axis=1)]
    numbers[edges] = 1 + np.arange(len(edges))
    rows = zip(edges.tolist(), places[tails[edges]].tolist(), places[heads[edges]].tolist(), strict=True)
    return numbers, NO_STREETS.extended([(start, *details.geometry[edge], end) for edge, start, end in rows])


def _distinct_texts(names: Sequence[Hashable]) -> list[str]:
    """Names as text. The number 1 and the text "1" stay two vertices."""
    taken = {name for name in names if isinstance(name, str)}
    texts = []
    for name in names:
        text = name if isinstance(name, str) else primed(str(name), taken)
        taken.add(text)
        texts.append(text)
    return texts
