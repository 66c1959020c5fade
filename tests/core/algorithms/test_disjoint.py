"""Disjoint paths, against brute force and against a flow of least cost."""

import random
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

import networkx as nx
import pytest

import ksisp_core as ks
from ksisp_core.compiled import threads
from ksisp_core.graph.graph import Details, assemble, details_of
from ksisp_core.solving.outcome import conclusion, run_untraced
from ksisp_core.tracing.templates import fill_template
from tests import brute
from tests.asking import planned
from tests.brute_disjoint import are_disjoint, least_totals
from tests.core.narration.runs import graph_of

each_engine = pytest.mark.parametrize("engine", ["python", "compiled"])
each_kind = pytest.mark.parametrize("by", ["edges", "vertices"])
TRAP = "s>a a>b b>t a>t:3 s>b:4"
_PALETTES = [[0], [1], [0, 1], [0, 0, 3], [1, 1, 9], [Decimal("0.1"), Decimal("0.2"), Decimal("0.3")], range(20)]


def random_graph(rng, n, m, zones=0):
    directed, palette = rng.random() < 0.6, rng.choice(_PALETTES)
    height = [rng.randint(0, 4) for _ in range(n)] if directed and rng.random() < 0.3 else [0] * n
    ends = [(u := rng.randrange(n), min(max(u + rng.randint(-3, 4), 0), n - 1)) for _ in range(m)]
    weights = [rng.choice(palette) + height[u] - height[v] for u, v in ends]
    details = Details(zones=frozenset(rng.sample(range(n), zones)))
    return assemble(*zip(*ends, strict=True), weights, directed, range(n), details)


def on_both_engines(graph, source, target, k, by):
    python, compiled = (ks.disjoint_paths(graph, source, target, k, by=by, engine=e) for e in ("python", "compiled"))
    assert brute.plain(python) == brute.plain(compiled)
    return brute.plain(python)


@each_kind
def test_they_are_as_many_and_as_light_as_can_be(by):
    rng = random.Random(by)
    for _ in range(200):
        graph = random_graph(rng, n := rng.randint(2, 6), rng.randint(n, 2 * n + 1), rng.choice([0, 0, 1, 2]))
        source, target, k, zones = 0, n - 1, rng.choice([1, 2, 3, 10**30]), details_of(graph).zones
        found, totals = on_both_engines(graph, source, target, k, by), least_totals(graph, source, target, by, zones)
        assert found == [path for path in brute.paths(graph, source, target, zones) if path in found]
        assert are_disjoint(found, by) and len(found) == min(k, len(totals) - 1)
        assert sum(weight for weight, _, _ in found) == totals[len(found)]


def least_flow(graph, source, target, k, by):
    """Its value and its cost in tenths. Each edge gets a vertex of its own, which keeps parallel ones apart."""
    flow = nx.DiGraph([("start", (source, "out"), {"capacity": k})])
    flow.add_edges_from(((v, "in"), (v, "out"), {"capacity": 1 if by == "vertices" else k}) for v in graph.vertices)
    for index, (u, v, weight) in enumerate(graph.edges):
        for tail, head in [(u, v)] if graph.directed else [(u, v), (v, u)]:
            flow.add_edge((tail, "out"), (index, tail, head), capacity=1, weight=int(10 * weight))
            flow.add_edge((index, tail, head), (head, "in"), capacity=1)
    best = nx.max_flow_min_cost(flow, "start", (target, "in"))
    return best["start"][source, "out"], nx.cost_of_flow(flow, best)


@each_kind
def test_on_larger_graphs_they_cost_what_a_least_flow_does(by):
    rng = random.Random(by)
    for _ in range(25):
        graph, k = random_graph(rng, 20, 110), rng.choice([2, 3, 9])
        found = on_both_engines(graph, 2, 17, k, by)
        assert are_disjoint(found, by) and all(len(set(vertices)) == len(vertices) for _, vertices, _ in found)
        assert (len(found), 10 * sum(weight for weight, _, _ in found)) == least_flow(graph, 2, 17, k, by)


@each_kind
def test_the_heaviest_weights_do_not_overflow(by):
    unit = 2**61 // 13
    graph = ks.Graph.from_edges([(u, v, weight * unit) for u, v, weight in graph_of(TRAP + " s>t:5 t>s:4").edges])
    assert [weight for weight, _, _ in on_both_engines(graph, "s", "t", 4, by)] == [4 * unit, 5 * unit, 5 * unit]


@each_engine
@pytest.mark.parametrize("zones", ["", "s"])
def test_equal_ends_are_refused(engine, zones):
    with pytest.raises(ks.InputError, match=r"two different ends, but both are s\."):
        ks.disjoint_paths(graph_of(TRAP, zones=zones), "s", "s", 2, engine=engine)


@each_engine
def test_it_can_be_cancelled_between_searches(engine):
    def cancel(done, _total):
        if done:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        ks.disjoint_paths(graph_of(TRAP), "s", "t", 2, engine=engine, progress=cancel)


def test_a_search_that_gives_up_is_begun_again_unharmed(monkeypatch):
    graph = random_graph(random.Random(1), 40, 300)
    monkeypatch.setattr(threads, "_STEPS_WITHOUT_A_REPORT", 20)
    assert len(on_both_engines(graph, 2, 37, 4, "vertices")) > 1


def test_threads_do_not_disturb_each_other():
    graph = random_graph(random.Random(2), 200, 1500)

    def solve(target):
        return brute.plain(ks.disjoint_paths(graph, 0, target, 3, engine="compiled"))

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(solve, range(120, 200))) == list(map(solve, range(120, 200)))


@pytest.mark.parametrize(
    ("edges", "k", "words"),
    [
        (TRAP, 1, "Done: one path, s a b t (3)."),
        (TRAP, 2, "Done: 2 paths that share no edge, with the least total weight, 9."),
        (TRAP, 3, "Done: 2 paths that share no edge, with the least total weight, 9. No more can be had."),
        ("s>a a>t a>t:2", 2, "Done: one path, s a [1] t (2). No two paths can be had that share no edge."),
        ("t>s", 2, "Done: no path leads from s to t."),
    ],
)
def test_the_last_step_says_how_many_and_how_heavy(edges, k, words):
    event, facts = conclusion(run_untraced(planned(graph_of(edges), "disjoint", source="s", target="t", k=k)))
    assert fill_template(f"{event.sentence} {event.detail}", facts["graph"], facts).strip() == words
