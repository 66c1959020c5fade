"""Graphs from and to networkx."""

import math
import warnings
from collections.abc import Hashable, Sequence
from decimal import Decimal
from typing import Any

from ksisp_core.errors import InputError
from ksisp_core.graph.given import checked_weights, numeric_attribute
from ksisp_core.graph.graph import Details, Graph, assemble, columns_of, details_of, has_parallel_edges, require_graph
from ksisp_core.graph.weights import Weight
from ksisp_core.support import choices_from, counted


def from_networkx(G: Any, weight: str | None = "weight") -> Graph:
    """A graph from networkx. The node attributes `label`, `pos` (or `x` and `y`) and `zone` are kept.

    Parameters
    ----------
    G : networkx Graph, DiGraph, MultiGraph or MultiDiGraph
    weight : str or None
        The edge attribute to weigh by. An edge without it weighs 1, with a notice. None makes all weigh 1.
        If no edge has a `weight` but some have a `length`, as in OSMnx, there is a warning too.

    Returns
    -------
    Graph
        Its edge i is the i-th of `G.edges`.

    Raises
    ------
    InputError
        If no edge has the attribute, or a weight is no number.

    Examples
    --------
    >>> import ksisp_core as ks, networkx as nx
    >>> ks.from_networkx(nx.DiGraph([("a", "b", {"km": 3})]), weight="km").edges
    (('a', 'b', 3),)

    References
    ----------
    "networkx", under "Python" in the manual.
    """
    if not hasattr(G, "is_multigraph"):
        raise InputError(f"from_networkx needs a networkx graph, not {type(G).__name__}.")
    edges = list(G.edges(data=True))
    keys = list(dict.fromkeys(key for *_, data in edges for key in data))
    if edges and weight not in (None, "weight", *keys):
        remedy = f"Choose from {choices_from(keys)}." if keys else "Use weight=None."
        raise InputError(f"No edge has the attribute {weight!r}. {remedy}")
    if weight == "weight" and weight not in keys and "length" in keys:
        remedy = "Give weight='length' to weigh by length, or weight=None to count edges."
        warnings.warn(f"No edge has a 'weight', so every edge weighs 1. {remedy}", stacklevel=2)
    given = (data.get(weight, 1) for *_, data in edges)
    weights = checked_weights(given, lambda edge: f"The edge from {edges[edge][0]} to {edges[edge][1]}")
    columns = {str(key): numeric_attribute([data.get(key) for *_, data in edges]) for key in keys}
    attributes = {name: values for name, values in columns.items() if values is not None}
    if weight in keys:
        attributes[str(weight)] = tuple(weights)
    lacking = sum(weight not in data for *_, data in edges) if weight is not None else 0
    nodes = dict(G.nodes(data=True))
    details = Details(
        labels={name: str(data["label"]) for name, data in nodes.items() if data.get("label") is not None},
        positions={name: place for name, data in nodes.items() if (place := _position(data))},
        geographic=str(G.graph.get("crs")).lower() == "epsg:4326",
        zones=frozenset(name for name, data in nodes.items() if data.get("zone") is True),
        attributes=attributes,
        weight_name=weight if weight in keys else None,
        notices=(f"Gave the weight 1 to {counted(lacking, 'edge')} without {weight!r}.",) if lacking else (),
    )
    return assemble([edge[0] for edge in edges], [edge[1] for edge in edges], weights, G.is_directed(), nodes, details)


def _position(data: dict[Hashable, Any]) -> tuple[float, float] | None:
    try:
        x, y = map(float, data["pos"] if "pos" in data else (data["x"], data["y"]))
    except (KeyError, TypeError, ValueError):
        return None
    return (x, y) if math.isfinite(x + y) else None


def to_networkx(g: Graph, *, writable: bool = False) -> Any:
    """The graph for networkx, with its weights under `weight`.

    Decimals become floats, unless one of them would then print differently. Edges that `Graph.without` closed are
    left out. Nodes get the attributes `label`, `pos` and `zone`, where they have them.

    Parameters
    ----------
    g : Graph
    writable : bool
        Use only values that networkx's GraphML and GEXF writers take: `x` and `y` in place of `pos`, and floats for
        every attribute that is not all ints, even where that loses digits.

    Returns
    -------
    networkx Graph or DiGraph
        With parallel edges a MultiGraph or MultiDiGraph, keyed by edge index.

    Raises
    ------
    InputError
        If `g` is no Graph.

    Examples
    --------
    >>> import ksisp_core as ks
    >>> ks.to_networkx(ks.Graph.from_edges([("a", "b", 1.5)])).edges["a", "b"]
    {'weight': 1.5}

    References
    ----------
    "networkx", under "Python" in the manual.
    """
    import networkx as nx

    require_graph(g)
    details, parallel = details_of(g), has_parallel_edges(g)
    G = ((nx.Graph, nx.MultiGraph), (nx.DiGraph, nx.MultiDiGraph))[g.directed][parallel]()
    if details.geographic:
        G.graph["crs"] = "epsg:4326"
    G.add_nodes_from((name, {}) for name in g.vertices)
    nx.set_node_attributes(G, dict(details.labels), "label")
    for name, (x, y) in details.positions.items():
        nx.set_node_attributes(G, {name: {"x": float(x), "y": float(y)} if writable else {"pos": (x, y)}})
    nx.set_node_attributes(G, dict.fromkeys(details.zones, True), "zone")
    exact_columns = {**details.attributes, "weight": columns_of(g).weights}
    columns = {name: (_of_one_type if writable else _as_floats)(values) for name, values in exact_columns.items()}
    for edge, (tail, head, _) in enumerate(g.edges):
        if edge in details.closed_edges:  # networkx would still take one of infinite weight
            continue
        data = {name: values[edge] for name, values in columns.items() if values[edge] is not None}
        G.add_edges_from([(tail, head, edge, data) if parallel else (tail, head, data)])
    return G


def _of_one_type(values: Sequence[Weight | None]) -> Sequence[Any]:
    """A file declares one type for an attribute."""
    if not any(isinstance(value, Decimal) for value in values):
        return values
    return [None if value is None else float(Decimal(value)) for value in values]


def _as_floats(values: Sequence[Weight | None]) -> Sequence[Any]:
    """All or none, since floats and decimals cannot be added."""
    if all(Decimal(repr(float(value))) == value for value in values if isinstance(value, Decimal)):
        return [float(value) if isinstance(value, Decimal) else value for value in values]
    return values
