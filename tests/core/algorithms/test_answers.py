"""Every declared method against the brute force."""

import math
from decimal import Decimal
from itertools import product

import networkx as nx
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import ksisp_core as ks
from ksisp_core.algorithms.oracle import Oracle
from ksisp_core.graph.graph import Details, assemble, network_of
from ksisp_core.problems.registry import find_problem
from ksisp_core.tracing.call import Call
from tests import brute, tries
from tests.brute import plain

ANY_K = st.sampled_from([1, 2, 3, 7, None])


def each_method(problem):
    return pytest.mark.parametrize("method", find_problem(problem).methods, ids=lambda method: method.name)


def ways(method, graph, k=1):
    assume(method.directed in (None, graph.directed) and method.only_k in (None, k))
    return {"method": method.name, "engine": "python"}


def assert_same(got, want, every, free_ties):
    """Where ties are free, the weights must match, and each route must be a different real one."""
    if not free_ties:
        assert got == want
        return
    assert [weight for weight, _, _ in got] == [weight for weight, _, _ in want]
    real = {(vertices[0], edges) for _, vertices, both in every for edges in (both, both[::-1])}
    assert {(vertices[0], edges) for _, vertices, edges in got} <= real
    assert len({frozenset(edges) for _, _, edges in got}) == len(got)


@each_method("paths")
@given(brute.graphs(), ANY_K, st.data())
def test_paths_of_one_pair(method, graph, k, data):
    source, target = (data.draw(st.sampled_from(graph.vertices)) for _ in range(2))
    every = brute.paths(graph, source, target)
    got = plain(ks.shortest_paths(graph, source, target, k, **ways(method, graph)))
    assert_same(got, every[:k], every, free_ties=method.free_ties and not graph.directed)


@each_method("all-pairs")
@settings(max_examples=tries(90))
@given(brute.graphs(), st.data())
def test_all_pairs(method, graph, data):
    k = method.only_k or data.draw(st.integers(1, 4))
    subset = st.none() | st.lists(st.sampled_from(graph.vertices), unique=True)
    result = ks.all_pairs(graph, k, data.draw(subset), data.draw(subset), **ways(method, graph, k))
    table = result.weights()
    for source, target in result:
        want = brute.paths(graph, source, target)[:k]
        assert plain(result[source, target]) == want
        padded = [float(weight) for weight, _, _ in want] + [math.inf] * (k - len(want))
        assert list(table[result.sources.index(source), result.targets.index(target)]) == pytest.approx(padded)


@each_method("all-paths")
@given(brute.graphs(negative=False), ANY_K)
def test_all_paths(method, graph, k):
    assert plain(ks.all_paths(graph, k, **ways(method, graph))) == brute.all_paths(graph)[:k]


@each_method("cycles-through")
@given(ANY_K, st.data())
def test_cycles_through(method, k, data):
    graph = data.draw(brute.graphs(directed=method.directed))
    vertex = data.draw(st.sampled_from(graph.vertices))
    every = brute.cycles_through(graph, vertex)
    assert_same(plain(ks.cycles_through(graph, vertex, k, **ways(method, graph))), every[:k], every, not graph.directed)


@each_method("cycles-per-vertex")
@settings(max_examples=tries(60))
@given(st.integers(1, 3), st.data())
def test_cycles_per_vertex(method, k, data):
    graph = data.draw(brute.graphs(directed=method.directed))
    result = ks.cycles_per_vertex(graph, k, **ways(method, graph))
    for vertex in graph.vertices:
        every = brute.cycles_through(graph, vertex)
        assert_same(plain(result[vertex]), every[:k], every, not graph.directed)


@each_method("all-cycles")
@given(brute.graphs(), ANY_K)
def test_all_cycles(method, graph, k):
    every = brute.all_cycles(graph)
    assert_same(plain(ks.all_cycles(graph, k, **ways(method, graph))), every[:k], every, not graph.directed)


@each_method("min-cycle")
@given(st.data())
def test_min_cycle(method, data):
    graph = data.draw(brute.graphs(directed=method.directed))
    every, cycle = brute.all_cycles(graph), ks.min_cycle(graph, **ways(method, graph))
    assert_same(plain([cycle] if cycle else []), every[:1], every, free_ties=True)


@each_method("distances")
@settings(max_examples=tries(75))
@given(brute.graphs())
def test_distances(method, graph):
    firsts = [brute.paths(graph, x, y)[:1] for x in graph.vertices for y in graph.vertices]
    want = [float(first[0][0]) if first else math.inf for first in firsts]
    assert list(ks.distances(graph, **ways(method, graph)).ravel()) == pytest.approx(want)


@pytest.mark.parametrize("engine", ["python", "compiled"])
@settings(max_examples=tries(90))
@given(brute.graphs(), st.data())
def test_no_path_crosses_a_zone(engine, plain_graph, data):
    assume(plain_graph.edges)
    zones = frozenset(data.draw(st.sets(st.sampled_from(plain_graph.vertices), min_size=1)))
    graph = assemble(
        *zip(*plain_graph.edges, strict=True), plain_graph.directed, plain_graph.vertices, Details(zones=zones)
    )
    pairs, distances = ks.all_pairs(graph, 2, engine=engine), ks.distances(graph, engine=engine)
    for source, target in pairs:
        want = brute.paths(graph, source, target, zones)
        assert plain(pairs[source, target]) == want[:2]
        assert plain(ks.shortest_paths(graph, source, target, engine=engine)) == want
        distance = distances[graph.vertices.index(source), graph.vertices.index(target)]
        assert distance == pytest.approx(float(want[0][0]) if want else math.inf)


@given(st.lists(st.tuples(st.integers(0, 4), st.integers(0, 4), st.integers(-3, 5)), min_size=1, max_size=9))
def test_a_negative_cycle_is_named_exactly_when_there_is_one(edges):
    graph = ks.Graph.from_edges(edges)
    negative = [cycle for cycle in brute.all_cycles(graph) if cycle[0] < 0]
    if not negative:
        ks.distances(graph, engine="python")
        return
    with pytest.raises(ks.NegativeCycle) as raised:
        ks.shortest_paths(graph, edges[0][0], edges[0][1], 1)
    assert (raised.value.weight, raised.value.vertices, raised.value.edges) in negative


@pytest.mark.parametrize("k", [2, 3])
def test_a_grid_agrees_with_networkx(k):
    grid = nx.grid_2d_graph(4, 4).to_directed()
    for number, (u, v) in enumerate(grid.edges):
        grid[u][v]["weight"] = 1 + number * 7 % 5
    result = ks.all_pairs(ks.from_networkx(grid), k, method="extensions", engine="python")
    for source, target in result:
        theirs = zip(range(k), nx.shortest_simple_paths(grid, source, target, "weight"), strict=False)
        assert [p.weight for p in result[source, target]] == [nx.path_weight(grid, p, "weight") for _, p in theirs]


@each_method("min-cycle")
def test_a_reduction_may_pass_64_bits_and_is_not_rounded(method):
    big = 10**17
    ring = [(v, (v + 1) % 12, big + v) for v in range(12)]
    graph = ks.Graph.from_edges([*ring, (5, 0, 7 * big + 57)])
    assert graph.notices == ()
    assert ks.min_cycle(graph, method=method.name, engine="python").weight == 12 * big + 66


def test_tenths_tie_exactly():
    graph = ks.Graph.from_edges([("a", "b", 0.1), ("b", "c", 0.2), ("a", "c", 0.3)])
    assert [(p.weight, p.edges) for p in ks.shortest_paths(graph, "a", "c")] == [
        (Decimal("0.3"), (2,)),
        (Decimal("0.3"), (0, 1)),
    ]


@settings(max_examples=tries(75))
@given(brute.graphs(directed=True, negative=False))
def test_the_oracle_answers_for_any_edge(graph):
    network = network_of(graph)
    oracle = Oracle(Call(), network)
    for (x, source), (y, target) in product(enumerate(graph.vertices), repeat=2):
        every = [edges for _, _, edges in brute.paths(graph, source, target)]
        for step in network.steps:
            found, (failed,) = oracle.avoiding(x, y, step), network.edges_of(step)
            want = next((edges for edges in every if failed not in edges), None)
            assert (found and tuple(network.edges_of(found))) == want
