"""Which edge of G an arc stands for, where paths may not share edges, or share only so much."""

from weakref import WeakKeyDictionary

from ksisp_core.graph import Ints, Network

_EDGES: WeakKeyDictionary[Network, Ints] = WeakKeyDictionary()


def edge_of_each_arc(graph: Network) -> Ints:
    """Both directions of an undirected edge are one, even where splitting zones has made two edges of it."""
    if (edges := _EDGES.get(graph)) is None:
        # One step back reaches G's numbers: zones are split last, and reweighting keeps the numbers.
        made, own = graph.derivation, graph.arcs.edge
        edges = _EDGES[graph] = made.edge_origin[own] if made else own
    return edges
