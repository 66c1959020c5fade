"""networkx itself is the judge."""

import gc
import random
import subprocess
import sys
import weakref
from itertools import pairwise
from math import inf, nan

import networkx as nx
import pytest

from ksisp_core.api import networkx_backend

pytestmark = pytest.mark.filterwarnings("error")


def outcome(G, source, target, weight, backend):
    """The paths, and what was raised after them. The call itself raises nothing."""
    paths, ranking = [], nx.shortest_simple_paths(G, source, target, weight=weight, backend=backend)
    try:
        paths.extend(ranking)
    except Exception as error:
        return paths, (type(error), str(error))
    return paths, None


def uphill(tail, head, data):
    return None if data.get("km") == 2 else data.get("km", 1) + 3 * (str(tail) < str(head))


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
@pytest.mark.parametrize("weight", [None, "km", uphill])
def test_the_same_paths_in_an_order_that_differs_only_in_ties(kind, weight, monkeypatch):
    def weigh(path):
        weight_of = weight if callable(weight) else lambda u, v, data: data.get(weight, 1)
        return sum(weight_of(u, v, G[u][v]) for u, v in pairwise(path))

    rng, nodes = random.Random(1), [1, "1", (0, 1), frozenset("a"), 2.5, object()]
    for _ in range(25):
        G = nx.empty_graph(nodes, kind)
        for _ in range(12):
            G.add_edge(*rng.choices(nodes, k=2), **rng.choice([{"km": km} for km in (0, 0.5, 2, 7, inf)] + [{}]))
        ends = rng.choices(nodes, k=2)
        theirs, their_error = outcome(G, *ends, weight, "networkx")
        with monkeypatch.context() as patch:
            patch.delattr(nx.algorithms.simple_paths, "PathBuffer")  # so that networkx cannot step in
            ours, our_error = outcome(G, *ends, weight, "ksisp")
        assert our_error == their_error and all(type(path) is list for path in ours)
        assert list(map(weigh, ours)) == list(map(weigh, theirs)) and set(map(tuple, ours)) == set(map(tuple, theirs))


@pytest.mark.parametrize("odd", [-5, nan, "3", None, 1e30])
@pytest.mark.parametrize("weight", ["km", lambda u, v, data: data["km"] + 0])
def test_odd_weights_and_unknown_nodes_end_as_in_networkx(odd, weight):
    G = nx.Graph()
    G.add_weighted_edges_from([(0, 1, 0.1), (1, 2, 0.2), (0, 2, 0.4), (2, 3, 1), (3, 4, odd), (5, 6, 1)], "km")
    for ends in [(0, 2), (2, 4), (5, 6), (0, 5), (0, 9), ([], 0)]:
        assert outcome(G, *ends, weight, "ksisp") == outcome(G, *ends, weight, "networkx")


def test_a_multigraph_is_refused_at_the_call():
    with pytest.raises(nx.NetworkXNotImplemented):
        nx.shortest_simple_paths(nx.MultiGraph([(0, 1)]), 0, 1, backend="ksisp")


def test_a_change_in_place_is_seen_and_the_graph_is_not_kept():
    G = nx.cycle_graph(3)
    for km, best in [(1, [0, 2]), (1, [0, 2]), (9, [0, 1, 2])]:
        G[0][2]["km"] = km
        assert next(nx.shortest_simple_paths(G, 0, 2, "km", backend="ksisp")) == best
    assert next(nx.shortest_simple_paths(G.subgraph([0, 2]), 0, 2, "km", backend="ksisp")) == [0, 2]
    alive = weakref.ref(G)
    del G
    gc.collect()
    assert alive() is None


def test_no_other_function_of_networkx_is_claimed():
    assert [name for name in vars(networkx_backend) if hasattr(getattr(nx, name, None), "backends")] == [
        "shortest_simple_paths"
    ]


def test_plain_networkx_does_not_load_ksisp():
    code = "import sys, networkx as nx; next(nx.shortest_simple_paths(nx.path_graph(2), 0, 1)); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout.split()
    assert "networkx" in loaded and "ksisp_core" not in loaded
