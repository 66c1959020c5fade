"""What networkx calls for `shortest_simple_paths(…, backend="ksisp")`. Only networkx imports this module.

networkx takes any name here that is also one of its functions for an implementation of it.
"""

import math
from collections.abc import Callable, Hashable, Iterator
from decimal import Decimal
from itertools import chain
from numbers import Real
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import networkx as nx

from ksisp_core.api.one_pair import shortest_paths
from ksisp_core.graph import Graph, assemble, exact, network_of, was_rounded
from ksisp_core.solving import Path, vertices_along

_LEAST_UNITS = 10**9  # in the lightest path, if weights were rounded to whole units


class _Arcs(NamedTuple):
    """Nodes go by their places in G. An undirected edge is two arcs, since a function may weigh them differently."""

    node_count: int
    tails: list[int]
    heads: list[int]
    weights: list[Any]


_LAST_GRAPH: WeakKeyDictionary[Any, tuple[_Arcs, Graph]] = WeakKeyDictionary()


def convert_from_nx(G: Any, **_wanted: Any) -> Any:
    """G itself, which is read anew for each ranking.

    networkx would keep the result for the next call, and warn then that it may be stale. So its shelf is taken away.
    """
    (getattr(G, "__networkx_cache__", None) or {}).get("backends", {}).pop("ksisp", None)
    return G


def convert_to_nx(result: Any, **_wanted: Any) -> Any:
    return result


def shortest_simple_paths(
    G: Any, source: Hashable, target: Hashable, weight: Hashable | Callable[..., Any] = None
) -> Iterator[list[Hashable]]:
    """A generator, as in networkx: nothing is read or raised before the first path is asked for."""
    for end, node in (("source", source), ("target", target)):
        if node not in G:
            raise nx.NodeNotFound(f"{end} node {node} not in graph")
    nodes = list(G)
    places = {node: place for place, node in enumerate(nodes)}
    arcs = _arcs_of(G, places, weight)
    paths = _ranking(G, arcs, places[source], places[target]) if arcs else None
    if paths is None:
        yield from nx.shortest_simple_paths(G, source, target, weight, backend="networkx")
        return
    if (first := next(paths, None)) is None:
        raise nx.NetworkXNoPath(f"No path between {source} and {target}.")
    for path in chain([first], paths):
        yield [nodes[place] for place in vertices_along(path)]


def _arcs_of(G: Any, places: dict[Hashable, int], weight: Any) -> _Arcs | None:
    """None if a weight is negative or no number. What happens then depends on which edges networkx comes to."""
    arcs, is_function = _Arcs(len(places), [], [], []), callable(weight)
    for tail, neighbours in G.adjacency():
        for head, data in neighbours.items():
            try:
                value = weight(tail, head, data) if is_function else 1 if weight is None else data.get(weight, 1)
            except Exception:  # networkx raises it again, if it ever asks about this edge
                return None
            if value is not None:
                arcs.tails.append(places[tail])
                arcs.heads.append(places[head])
                arcs.weights.append(value)
    are_numbers = all(issubclass(kind, Real | Decimal) for kind in set(map(type, arcs.weights)))
    return arcs if are_numbers and all(value == value and value >= 0 for value in arcs.weights) else None


def _ranking(G: Any, arcs: _Arcs, source: int, target: int) -> Iterator[Path] | None:
    """None if some huge weight left too few digits for these paths to be told apart."""
    known, graph = _LAST_GRAPH.get(G, (None, None))
    if graph is None or known != arcs:
        graph = _graph_of(arcs)
        _LAST_GRAPH[G] = arcs, graph
    paths = shortest_paths(graph, source, target)
    if (first := next(paths, None)) is None:
        return _of_infinite_weight(arcs, source, target)
    if was_rounded(graph) and Decimal(first.weight).scaleb(network_of(graph).places) < _LEAST_UNITS:
        return None
    return chain([first], paths, _of_infinite_weight(arcs, source, target))


def _of_infinite_weight(arcs: _Arcs, source: int, target: int) -> Iterator[Path]:
    """ksisp never uses an infinite edge, but networkx does when nothing else is left."""
    if math.inf in arcs.weights:
        counting = _graph_of(arcs._replace(weights=[int(value == math.inf) for value in arcs.weights]))
        yield from (path for path in shortest_paths(counting, source, target) if path.weight)


def _graph_of(arcs: _Arcs) -> Graph:
    return assemble(arcs.tails, arcs.heads, map(exact, arcs.weights), True, range(arcs.node_count))
