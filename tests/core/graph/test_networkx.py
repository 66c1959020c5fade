from decimal import Decimal

import networkx as nx
import pytest

from ksisp_core.errors import InputError
from ksisp_core.graph.graph import Graph
from ksisp_core.graph.networkx_bridge import from_networkx, to_networkx


def _weighted(G):
    return {data["weight"]: ((u, v) if G.is_directed() else {u, v}, data) for u, v, data in G.edges(data=True)}


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_there_and_back(kind):
    G = kind()
    G.add_node("alone", label="Alone", pos=(1.0, 2.0), zone=True)
    G.add_edges_from([((0, 1), 2, {"weight": 3, "toll": 1}), ((0, 1), 2, {"weight": 5}), (2, 2, {"weight": 0})])
    graph = from_networkx(G)
    assert graph.edges == tuple(G.edges(data="weight")) and graph.directed == G.is_directed()
    back = to_networkx(graph)
    assert type(back) is kind and dict(back.nodes(data=True)) == dict(G.nodes(data=True))
    assert _weighted(back) == _weighted(G)


def test_weights():
    G = nx.DiGraph([("a", "b", {"km": 0.1, "name": "A1"}), ("b", "c")])
    graph = from_networkx(G, weight="km")
    assert graph.edges == (("a", "b", Decimal("0.1")), ("b", "c", 1)) and "1 edge without 'km'" in graph.notices[0]
    assert [weight for *_, weight in from_networkx(G, weight=None).edges] == [1, 1]
    with pytest.raises(InputError, match="'km' and 'name'"):
        from_networkx(G, weight="miles")
    with pytest.raises(InputError, match="from a to b"):
        from_networkx(G, weight="name")
    with pytest.raises(InputError, match="networkx graph"):
        from_networkx([("a", "b")])


def test_decimals_go_to_networkx_as_floats_unless_that_would_change_one():
    def weights(*values):
        graph = Graph.from_edges([(place, place + 1, Decimal(value)) for place, value in enumerate(values)])
        return [weight for _, _, weight in to_networkx(graph).edges(data="weight")]

    assert weights("0.1", "2.5") == [0.1, 2.5]
    assert weights("0.1", "1.00000000000000001") == [Decimal("0.1"), Decimal("1.00000000000000001")]


def test_a_length_that_is_passed_over_gives_a_warning():
    G = nx.MultiDiGraph([(1, 2, {"length": 80.5})])
    with pytest.warns(UserWarning, match="weight='length'"):
        assert from_networkx(G).edges == ((1, 2, 1),)


@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiDiGraph])
@pytest.mark.parametrize("form", ["graphml", "gexf"])
def test_a_writable_graph_comes_back_through_networkx_files(kind, form, tmp_path):
    G = kind([("a", "b", {"weight": 1, "toll": 2}), ("b", "c", {"weight": 2.5, "toll": 0.5})])
    G.add_edge("b", "c", weight=3, toll=0.25, fine=Decimal("1.00000000000000001"))
    G.add_node("a", label="Ash", pos=(1, 2.5), zone=True)
    graph = from_networkx(G)
    getattr(nx, f"write_{form}")(to_networkx(graph, writable=True), tmp_path / "g")
    back = from_networkx(getattr(nx, f"read_{form}")(tmp_path / "g"))
    assert (back.edges, back.positions, back.zones, back.labels["a"]) == (graph.edges, {"a": (1, 2.5)}, {"a"}, "Ash")
    assert back.attributes["toll"] == graph.attributes["toll"]
