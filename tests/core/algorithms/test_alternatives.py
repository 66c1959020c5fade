"""Alternatives against brute force, on both engines."""

import random
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise

import pytest

import ksisp_core as ks
from ksisp_core.algorithms import alternatives as python_engine
from ksisp_core.compiled import alternatives as compiled_engine
from ksisp_core.compiled import label_space
from ksisp_core.errors import OutOfWork
from ksisp_core.graph import Details, assemble, details_of, network_of
from ksisp_core.problems.alternatives import ALTERNATIVES
from ksisp_core.support import ignore_progress, memory
from ksisp_core.tracing import Call
from tests import brute
from tests.asking import planned
from tests.core.narration.runs import graph_of, traced

ENGINES = ["python", "compiled"]
each_engine = pytest.mark.parametrize("engine", ENGINES)
each_method = pytest.mark.parametrize("method", ["exact", "penalty"])
PALETTES = [[1], [0, 1], [0, 0, 2], [1, 2, 3], [Decimal(n) / 10 for n in (1, 2, 3)], range(20), [1, 2**58, 2**58 + 1]]


def sifted(graph, ranking, k, max_overlap, max_detour):
    """The definition, in fractions."""
    taken = []
    for path in ranking:
        weight, _, edges = path
        shares = [(sum(Fraction(graph.edges[e][2]) for e in {*edges} & {*other[2]}), other[0]) for other in taken]
        is_near = max_detour is None or weight <= Fraction(max_detour) * ranking[0][0]
        if is_near and all(shared <= Fraction(max_overlap) * whole for shared, whole in shares):
            taken.append(path)
    return taken[:k]


def grid(side, heaviest=1):
    rng, cells = random.Random(side), range(side * side)
    ends = [(v, v + 1) for v in cells if (v + 1) % side] + [(v, v + side) for v in cells[:-side]]
    return ks.Graph.from_edges([(u, v, rng.randint(1, heaviest)) for u, v in ends], directed=False)


def chain(links, heaviest=1000):
    """Two parallel edges a link. With varied weights, few labels beat each other."""
    rng = random.Random(links)
    return ks.Graph.from_edges([(v, v + 1, rng.randint(1, heaviest)) for v in range(links) for _ in range(2)])


def random_questions(count):
    rng = random.Random(0)
    for _ in range(count):
        names, directed, palette = "abcdef"[: rng.randint(2, 6)], rng.random() < 0.5, rng.choice(PALETTES)
        edges = [(*rng.choices(names, k=2), rng.choice(palette)) for _ in range(len(names) * (4 if directed else 2))]
        zones = frozenset(rng.sample(names, rng.choice([0, 0, 1, 2])))
        graph = assemble(*zip(*edges, strict=True), directed, names, Details(zones=zones))
        for _ in range(3):
            overlap = Decimal(rng.choice(["0", "0.3", "0.5", "0.7", "0.7", "0.9", "0." + "9" * 40, "1"]))
            limits = {"max_overlap": overlap, "max_detour": rng.choice([None, None, 1, Decimal("1.5"), 3, 10**30])}
            yield graph, rng.choices(names, k=2), rng.choice([1, 2, 3, 5, 30]), limits


def test_both_methods_and_engines_agree_with_brute_force():
    missed = found = 0
    for graph, ends, k, limits in random_questions(120):
        ranking = brute.paths(graph, *ends, details_of(graph).zones)
        exact, exact_again, penalty, penalty_again = (
            brute.plain(ks.alternatives(graph, *ends, k, **limits, method=method, engine=engine))
            for method in ("exact", "penalty")
            for engine in ENGINES
        )
        assert exact == exact_again == sifted(graph, ranking, k, **limits)
        assert penalty == penalty_again == sifted(graph, [path for path in ranking if path in penalty], k, **limits)
        assert penalty[:1] == ranking[:1]
        found, missed = found + len(exact), missed + max(len(exact) - len(penalty), 0)
    assert found > 500 and missed < found / 50


@each_method
@pytest.mark.parametrize("heaviest", [1, 3, 50])
def test_the_engines_agree_among_many_ties_as_the_arrays_grow(method, heaviest, monkeypatch):
    monkeypatch.setattr(label_space, "_FIRST_ROOM", 2)
    monkeypatch.setattr(label_space, "_STEPS_BETWEEN_REPORTS", 500)
    graph = grid(9, heaviest)
    for source, target, limits in [(0, 80, {}), (13, 80, {"max_overlap": 0.3}), (70, 4, {"max_detour": 1.2})]:
        one, other = (ks.alternatives(graph, source, target, 5, **limits, method=method, engine=e) for e in ENGINES)
        assert one == other and len(one) > 1


@each_engine
@pytest.mark.parametrize("zones", ["", "s"])
def test_an_undirected_edge_is_shared_whichever_way_it_is_walked(engine, zones):
    graph = graph_of("s>a a>b:8 b>t s>b:10 a>t:10", directed=False, zones=zones)
    found = ks.alternatives(graph, "s", "t", 9, max_overlap=0.5, engine=engine)
    assert ["".join(path.vertices) for path in found] == ["sabt", "sat", "sbt"]
    assert len(ks.alternatives(graph, "s", "t", 9, max_overlap=0.91, engine=engine)) == 4


@each_engine
@each_method
def test_a_limit_is_compared_exactly(engine, method):
    graph = ks.Graph.from_edges([("s", "a", 7 * 10**17), ("a", "t", 3 * 10**17), ("a", "t", 4 * 10**17)])

    def count(**limits):
        return len(ks.alternatives(graph, "s", "t", 2, **limits, method=method, engine=engine))

    assert (count(max_overlap=0.7), count(max_overlap=Decimal("0.6" + "9" * 50))) == (2, 1)
    assert (count(max_detour=1.1), count(max_detour=Decimal("1.0" + "9" * 50))) == (2, 1)


def test_the_engines_run_out_of_work_at_the_same_count():
    network, asked = network_of(grid(6, 9)), (0, 35, 4, Decimal("0.5"), None)

    def suffices(run, budget):
        try:
            return bool(list(run(budget)))
        except OutOfWork:
            return False

    low, high = 0, 2**24
    while high - low > 1:
        middle = (low + high) // 2
        enough = suffices(lambda budget: compiled_engine.exact(network, ignore_progress, *asked, budget), middle)
        low, high = (low, middle) if enough else (middle, high)
    in_python = [suffices(lambda budget: python_engine.exact(Call(), network, *asked, budget), n) for n in (low, high)]
    assert in_python == [False, True]


@each_engine
def test_penalty_takes_over_only_if_no_method_is_named(engine, monkeypatch):
    exact, penalty = ALTERNATIVES.methods
    stingy, graph = replace(exact, fallback=replace(exact.fallback, budget=1000)), grid(6, 9)
    monkeypatch.setitem(vars(ALTERNATIVES), "methods", [stingy, penalty])
    with pytest.warns(RuntimeWarning, match="'penalty' took over"):
        found = ks.alternatives(graph, 0, 35, 5, engine=engine)
    named = [ks.alternatives(graph, 0, 35, 5, method=name, engine=engine) for name in ("penalty", "exact")]
    assert found == named[0] != named[1]
    run = traced(graph, "alternatives", source=0, target=35, k=5)
    assert run.answer == found and "heuristic" in run.trace[-1].detail


@pytest.mark.parametrize(
    ("method", "k", "detail"),
    [
        ("exact", 2, ""),
        ("exact", 3, "No other path keeps the limits."),
        ("penalty", 2, "The penalty method is a heuristic, so it may have missed lighter ones."),
        ("penalty", 3, "The penalty method is a heuristic, so it may have missed others."),
    ],
)
def test_the_last_step_claims_no_more_than_the_method_knows(method, k, detail):
    last = traced(graph_of("s>a:8 a>t a>t:2 s>t:12"), f"alternatives:{method}", source="s", target="t", k=k).trace[-1]
    assert (last.sentence, last.detail) == ("Done: 2 paths that keep the limits, with weights from 9 to 12.", detail)


def test_penalty_finds_mixes_of_the_paths_that_it_has_taken():
    assert len(ks.alternatives(chain(40, 1), 0, 40, 5, method="penalty")) == 5


@each_engine
def test_a_hard_search_can_be_cancelled_and_leaves_nothing_behind(engine):
    graph, reports = chain(60), []

    def cancel(done, _total):
        reports.append(done)
        if reports.count(done) > 5 and done > 1:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        ks.alternatives(graph, 0, 60, 50, method="exact", engine=engine, progress=cancel)
    assert ks.alternatives(graph, 55, 60, 3, engine=engine) == ks.alternatives(graph, 55, 60, 3, engine="python")


@each_engine
def test_a_search_that_outgrows_the_memory_is_refused(engine, monkeypatch):
    monkeypatch.setattr(memory, "_ALWAYS_FITS", 10**5)
    monkeypatch.setattr(memory, "available_bytes", lambda: 10**5)
    monkeypatch.setattr(python_engine, "_LABELS_BETWEEN_CHECKS", 100)
    with pytest.raises(ks.InputError, match=r"The search would need .* use the method 'penalty'"):
        ks.alternatives(chain(60), 0, 60, 50, method="exact", engine=engine)


def test_threads_that_reuse_their_trees_get_the_same_answers():
    graph, pairs = grid(8, 9), [(source, target) for target in (63, 0, 27) for source in range(1, 60, 7)]
    with ThreadPoolExecutor(3) as pool:
        found = list(pool.map(lambda pair: ks.alternatives(graph, *pair, 3, engine="compiled"), pairs))
    assert found == [ks.alternatives(graph, *pair, 3, engine="python") for pair in pairs]
    assert all(one.weight <= other.weight for paths in found for one, other in pairwise(paths))


def test_a_small_graph_that_may_be_hard_is_not_left_to_python():
    assert planned(chain(30), "alternatives", source=0, target=30, k=5).engine == "compiled"


@pytest.mark.parametrize(
    ("limits", "words"), [({"max_overlap": 2}, "max_overlap .* at most 1"), ({"max_detour": 0.5}, "at least 1")]
)
def test_a_limit_out_of_range_is_refused(limits, words):
    with pytest.raises(ks.InputError, match=words):
        ks.alternatives(graph_of("a>b"), "a", "b", 2, **limits)
