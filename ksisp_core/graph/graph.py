"""The public, frozen graph.

Every public member of `Graph` is a promise to its users. So what only ksisp needs of a graph is a function here.
"""

import copy
from collections.abc import Hashable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from numbers import Integral
from types import MappingProxyType
from typing import Any, NamedTuple

import numpy as np

from ksisp_core.errors import InputError
from ksisp_core.graph.given import checked_weights, kind_of, require_edge_list, values_in_order
from ksisp_core.graph.names import Coded, natural_order, nearest, shown_names
from ksisp_core.graph.network import Network
from ksisp_core.graph.summary import summary_html
from ksisp_core.graph.weight_column import frozen
from ksisp_core.graph.weights import INFINITY, Ints, Weight, scale
from ksisp_core.support import counted, listed

Edge = tuple[Hashable, Hashable, Weight]
_REWEIGHTED = "The weights were then replaced by with_weights."
_ROUNDED = "The weights were rounded"
_EDGES_IN_A_SUMMARY = 5


@dataclass(frozen=True)
class Details:
    """What a file says beside the edges. Vertices are given by name."""

    labels: Mapping[Hashable, str] = field(default_factory=dict)
    positions: Mapping[Hashable, tuple[float, float]] = field(default_factory=dict)
    """y points up, as on a map. Some vertices may have none."""
    geographic: bool = False
    """Whether the positions are longitude and latitude."""
    zones: frozenset[Hashable] = frozenset()
    """Vertices at which a path may start or end, but which it may not cross."""
    attributes: Mapping[str, Sequence[Weight | None]] = field(default_factory=dict)
    """Every numeric edge attribute, in edge order."""
    weight_name: str | None = None
    """The attribute that the weights came from."""
    notices: tuple[str, ...] = ()
    direction_assumed: bool = False
    """Set for an edge table that was read as directed only because nothing said otherwise."""
    geometry: Mapping[int, tuple[tuple[float, float], ...]] = field(default_factory=dict)
    """By edge index, for the edges that bend: the inner points from tail to head, in the coordinates of `positions`."""
    declared_zones: frozenset[Hashable] = frozenset()
    """Vertices at which trips start and end, as a TNTP header declares. Only `zones` says which may not be crossed."""
    probability_name: str | None = None
    """Set if the weights are −log₁₀ of probabilities: the attribute that holds those."""
    closed_edges: frozenset[int] = frozenset()
    """Those that `Graph.without` took away. They weigh infinity, whatever weights the others are given."""

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(vars(Details()) | state)  # an older pickle lacks the newer fields


class EdgeColumns(NamedTuple):
    """The edges in input order, with their ends as vertex numbers."""

    tails: Ints
    heads: Ints
    weights: Sequence[Weight]


class Graph:
    """A weighted graph that never changes, so threads may share it.

    Make one with `Graph.from_edges`, `read`, `from_pandas`, `from_scipy` or `from_networkx`.
    """

    _index: dict[Hashable, int]
    _vertices: tuple[Hashable, ...]
    _columns: EdgeColumns
    _directed: bool
    _details: Details

    def __init__(self) -> None:
        raise TypeError("Make a graph with Graph.from_edges(), ksisp_core.read() or ksisp_core.from_networkx().")

    @classmethod
    def from_edges(
        cls, edges: Iterable[Sequence[Any]], directed: bool = True, vertices: Iterable[Hashable] = ()
    ) -> "Graph":
        """A graph from a list of edges.

        Parameters
        ----------
        edges : iterable of (tail, head, weight)
            Names may be any hashable. A pair weighs 1, and a float counts as what it prints as.
        directed : bool
        vertices : iterable
            Further vertices, which need have no edge.

        Returns
        -------
        Graph

        Raises
        ------
        InputError
            If an edge has another form, or its weight is no number.

        Examples
        --------
        >>> import ksisp_core as ks
        >>> ks.Graph.from_edges([("a", "b", 1.5), ("b", "c")], vertices=["d"])
        <Graph: 4 vertices, 2 edges, directed>

        References
        ----------
        "Graphs", under "Python" in the manual.
        """
        require_edge_list(edges)
        tails, heads, weights = [], [], []
        for index, edge in enumerate(edges):
            try:
                tail, head, weight = (*edge, 1) if len(edge) == 2 else edge
                hash((tail, head))
            except (TypeError, ValueError):
                raise InputError(f"Edge {index} is {edge!r}, but must be (tail, head, weight).") from None
            tails.append(tail)
            heads.append(head)
            weights.append(weight)
        weights = checked_weights(weights, lambda edge: f"Edge {edge}, from {tails[edge]} to {heads[edge]}")
        return assemble(tails, heads, weights, directed, vertices)

    @property
    def vertices(self) -> tuple[Hashable, ...]:
        """The names, in natural order."""
        return self._vertices

    @cached_property
    def edges(self) -> tuple[Edge, ...]:
        """(tail, head, weight) in input order. `Path.edges` are indices into this."""
        name, (tails, heads, weights) = self._vertices.__getitem__, self._columns
        return tuple(zip(map(name, tails.tolist()), map(name, heads.tolist()), weights, strict=True))

    @property
    def directed(self) -> bool:
        """Whether an edge leads only from its tail to its head."""
        return self._directed

    @property
    def labels(self) -> Mapping[Hashable, str]:
        """The text that is drawn for a vertex, for those that have one beside their name."""
        return MappingProxyType(self._details.labels)

    @property
    def positions(self) -> Mapping[Hashable, tuple[float, float]]:
        """(x, y) with y pointing up, or longitude and latitude, for the vertices that have a position."""
        return MappingProxyType(self._details.positions)

    @property
    def zones(self) -> frozenset[Hashable]:
        """The vertices at which a path may start or end, but which it may not cross."""
        return self._details.zones

    @property
    def attributes(self) -> Mapping[str, tuple[Weight | None, ...]]:
        """Each numeric attribute of the edges, as it was read: a tuple in edge order, with None for a gap."""
        return MappingProxyType(self._attributes)

    @property
    def notices(self) -> tuple[str, ...]:
        """What was assumed, rounded or left unused in making this graph."""
        return tuple(map(str, self._details.notices)) + self._scaled[1]  # plain text, without a reader's data

    def with_weights(self, values: Iterable[Any]) -> "Graph":
        """This graph with other weights. All else stays: edge indices, zones, labels, positions and attributes.

        Parameters
        ----------
        values : iterable of numbers
            One for each edge, in the order of `edges`. A pandas Series counts by position, not by its index.

        Returns
        -------
        Graph
            What `without` closed stays closed.

        Raises
        ------
        InputError
            If there are too few or too many values, or one is no number.

        Examples
        --------
        >>> import ksisp_core as ks
        >>> g = ks.read("roads.csv")
        >>> next(ks.shortest_paths(g.with_weights(g.attributes["minutes"]), "Bern", "Chur"))
        <Path Bern → Luzern → Zug → Chur (173)>

        References
        ----------
        "Changing a graph", under "Python" in the manual.
        """
        given, details, count = values_in_order(values), self._details, len(self._columns.weights)
        if len(given) != count:
            raise InputError(
                f"The graph has {counted(count, 'edge')}, but with_weights got {counted(len(given), 'value')}."
            )
        if details.notices and _REWEIGHTED not in details.notices:  # they may say where the old weights came from
            details = replace(details, notices=(*details.notices, _REWEIGHTED))
        return self._reweighted(given, details)

    def without(self, edges: Iterable[int] = (), vertices: Iterable[Hashable] = ()) -> "Graph":
        """This graph with some edges and vertices closed. All else stays, so answers on the two can be compared.

        A closed edge keeps its index and weighs `inf`, also in a file. A closed vertex keeps its place in `vertices`,
        and all its edges are closed.

        Parameters
        ----------
        edges : iterable of int
            Indices into `edges`, such as those of `Path.edges`.
        vertices : iterable of vertices

        Returns
        -------
        Graph

        Raises
        ------
        InputError
            If there is no such edge or vertex.

        Examples
        --------
        >>> import ksisp_core as ks
        >>> g = ks.Graph.from_edges([("a", "b", 1), ("b", "c", 2), ("a", "c", 4)])
        >>> [path.edges for path in ks.shortest_paths(g.without(vertices=["b"]), "a", "c")]
        [(2,)]

        References
        ----------
        "Changing a graph", under "Python" in the manual.
        """
        for name, given in (("edges", edges), ("vertices", vertices)):
            if isinstance(given, str | bytes) or not (isinstance(given, Iterable) or hasattr(given, "__len__")):
                raise InputError(f"without needs a list of {name}, such as {name}=[{given!r}].")
        tails, heads, weights = self._columns
        gone = [find_vertex(self, name) for name in vertices]
        at_those = np.flatnonzero(np.isin(tails, gone) | np.isin(heads, gone)).tolist()
        closed = self._details.closed_edges.union(at_those, map(self._edge_index, edges))
        return self._reweighted(list(weights), replace(self._details, closed_edges=closed))

    def _edge_index(self, edge: object) -> int:
        count = len(self._columns.weights)
        if isinstance(edge, Integral) and not isinstance(edge, bool) and 0 <= int(edge) < count:
            return int(edge)
        remedy = f"Give its index in g.edges, from 0 to {count - 1}." if count else "The graph has no edges."
        raise InputError(f"There is no edge {edge!r}. {remedy}")

    def _reweighted(self, values: list[Any], details: Details) -> "Graph":
        for edge in details.closed_edges:
            values[edge] = INFINITY
        weights = checked_weights(values, lambda edge: "Edge {}, from {} to {}".format(edge, *self.edges[edge]))
        graph = Graph.__new__(Graph)
        graph._vertices, graph._index, graph._directed = self._vertices, self._index, self._directed
        graph._columns = self._columns._replace(weights=tuple(weights))
        graph._details = replace(details, weight_name=None)  # no attribute holds these weights
        return graph

    @cached_property
    def _attributes(self) -> dict[str, tuple[Weight | None, ...]]:
        return {name: tuple(values) for name, values in self._details.attributes.items()}

    @cached_property
    def _scaled(self) -> tuple[Network, tuple[str, ...]]:
        tails, heads, weights = self._columns
        scaled = scale(weights, tails, heads, self._directed)
        labels, vertices = self._details.labels, self._vertices
        names = shown_names(vertices, map(labels.get, vertices)) if labels else list(map(str, vertices))
        notices = []
        if unusable := len(scaled.finite) - int(scaled.finite.sum()):
            notices.append(f"{counted(unusable, 'edge')} of infinite weight will never be used.")
        if scaled.rounded:
            places = scaled.places
            precision = counted(places, "decimal place") if places >= 0 else f"multiples of 1e{-places}"
            notices.append(f"{_ROUNDED} to {precision}, so that their sums fit in 64 bits.")
        network = Network(names, self._directed, tails, heads, scaled.values, scaled.finite, scaled.places)
        return network, tuple(notices)

    @cached_property
    def _by_label(self) -> dict[str, list[Hashable]]:
        names: dict[str, list[Hashable]] = {}
        for name, label in self._details.labels.items():
            names.setdefault(label, []).append(name)
        return names

    def __setstate__(self, state: dict[str, Any]) -> None:
        if "_tails" in state:  # as release 0.1.0 pickled it
            state["_columns"] = EdgeColumns(*map(state.pop, ("_tails", "_heads", "_weights")))
        vars(self).update(state)

    def __repr__(self) -> str:
        sizes = f"{counted(len(self._vertices), 'vertex')}, {counted(len(self._columns.weights), 'edge')}"
        return f"<Graph: {sizes}, {'directed' if self._directed else 'undirected'}>"

    def _repr_html_(self) -> str:
        details, (tails, heads, weights), names = self._details, self._columns, self._vertices
        shown = range(min(len(weights), _EDGES_IN_A_SUMMARY))
        facts = {
            "Weight": details.weight_name,
            "Attributes": listed(list(details.attributes), most=12),
            "Labels": len(details.labels),
            "Positions": len(details.positions),
            "Zones": len(details.zones),
        }
        first = [(names[tails[edge]], names[heads[edge]], weights[edge]) for edge in shown]
        return summary_html(repr(self).strip("<>"), facts, first, len(weights), self.notices)


def require_graph(graph: object) -> None:
    if not isinstance(graph, Graph):
        makers = "read(), from_pandas(), from_scipy() and from_networkx()"
        raise InputError(f"Expected a Graph, not a {kind_of(graph)}. See {makers}.")


def assemble(
    tails: Sequence[Hashable],
    heads: Sequence[Hashable],
    weights: Iterable[Weight],
    directed: bool,
    vertices: Iterable[Hashable] = (),
    details: Details | None = None,
) -> Graph:
    """A graph from columns of names and of weights that have passed `exact`."""
    return assemble_coded(Coded.of([*tails, *heads]).with_further(vertices), weights, directed, details)


def assemble_coded(ends: Coded, weights: Iterable[Weight], directed: bool, details: Details | None) -> Graph:
    """As `assemble`. The ends are all the tails, and then all the heads."""
    names = ends.distinct
    order, numbers = natural_order(names), np.empty(len(names), np.int64)
    numbers[order] = np.arange(len(names))
    graph = Graph.__new__(Graph)
    graph._vertices = tuple(np.fromiter(names, object, len(names))[order].tolist())
    graph._index = dict(zip(graph._vertices, range(len(names)), strict=True))
    tails, heads = np.split(numbers[ends.codes], 2)
    graph._columns = EdgeColumns(tails, heads, frozen(weights))
    graph._directed, graph._details = bool(directed), details or Details()
    return graph


def network_of(graph: Graph) -> Network:
    return graph._scaled[0]


def was_rounded(graph: Graph) -> bool:
    return any(notice.startswith(_ROUNDED) for notice in graph._scaled[1])


def details_of(graph: Graph) -> Details:
    return graph._details


def columns_of(graph: Graph) -> EdgeColumns:
    return graph._columns


def vertex_numbers(graph: Graph) -> Mapping[Hashable, int]:
    return graph._index


def names_by_label(graph: Graph) -> Mapping[str, list[Hashable]]:
    return graph._by_label


def has_parallel_edges(graph: Graph) -> bool:
    tails, heads, _ = graph._columns
    pairs = zip(tails.tolist(), heads.tolist(), strict=True)
    return len(set(pairs if graph.directed else map(frozenset, pairs))) < len(tails)


def with_positions(graph: Graph, positions: Mapping[Hashable, tuple[float, float]], geographic: bool = False) -> Graph:
    """An edge keeps its geometry only if both its ends stay where they were."""
    placed, old, (tails, heads, _) = copy.copy(graph), graph._details, graph._columns
    stays = [old.positions.get(name) == positions.get(name) for name in graph.vertices] if old.geometry else []
    geometry = {edge: bends for edge, bends in old.geometry.items() if stays[tails[edge]] and stays[heads[edge]]}
    placed._details = replace(old, positions=positions, geographic=geographic, geometry=geometry)
    return placed


def look_up_vertex(graph: Graph, name: Hashable) -> int | None:
    """The number of the vertex with this name, or else of the only one with this label."""
    with suppress(KeyError, TypeError):
        return graph._index[name]
    labelled = graph._by_label.get(name, []) if isinstance(name, str) else []
    return graph._index[labelled[0]] if len(labelled) == 1 else None


def find_vertex(graph: Graph, name: Hashable) -> int:
    """As `look_up_vertex`, for a vertex that must be there."""
    if (number := look_up_vertex(graph, name)) is not None:
        return number
    if isinstance(name, str) and (labelled := graph._by_label.get(name)):
        choices = listed([repr(choice) for choice in labelled])
        raise InputError(
            f"Several vertices are labelled {name!r}. Use one of their names: {choices}.", about_graph=True
        )
    by_text = {label: label for label in graph._by_label} | {str(known): known for known in graph.vertices}
    if (close := nearest(str(name), by_text)) is not None:
        remedy = f"Did you mean {by_text[close]!r}?"
    else:
        remedy = f"The graph has {listed(list(map(repr, graph.vertices))) or 'no vertices'}."
    raise InputError(f"There is no vertex {name!r}. {remedy}", about_graph=True)
