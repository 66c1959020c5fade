from collections import Counter
from itertools import permutations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ksisp_core as ks
from ksisp_core.analysis.examples import search as example_search
from ksisp_core.analysis.examples.search import find_example
from ksisp_core.analysis.measures import charts as series
from ksisp_core.analysis.measures.edge_uses import edge_uses
from ksisp_core.analysis.measures.method_trials import contenders, measure
from ksisp_core.graph.graph import Details, assemble
from ksisp_core.problems.all_pairs import ALL_PAIRS
from ksisp_core.problems.paths import PATHS
from ksisp_core.problems.registry import PROBLEMS
from ksisp_core.solving.outcome import run_traced, run_untraced
from ksisp_core.solving.plan import plan
from ksisp_core.tracing.cursor import Cursor
from tests import brute, tries
from tests.asking import planned, question_of

KITE = ks.Graph.from_edges([("a", "b", 1), ("b", "c", 1), ("a", "c", 5), ("c", "d", 1), ("b", "d", 3)])


@pytest.mark.parametrize(("problem", "method"), [(p, m) for p in PROBLEMS for m in p.methods], ids=lambda x: x.name)
def test_each_method_gets_a_small_example_that_lacks_nothing(problem, method):
    example = find_example(question_of(problem, method.name), method.directed is not False, seed=1)
    assert bool(example.shown) == bool(method.events or method.reduction) and not example.missing
    assert len(example.graph.vertices) <= 8


def test_the_example_really_shows_the_events_and_depends_only_on_its_seed():
    first, again, other = (find_example(question_of(ALL_PAIRS), True, seed) for seed in (1, 1, 2))
    assert first.graph.edges == again.graph.edges != other.graph.edges
    trace = run_traced(plan(first.graph, first.question, traced=True)).trace
    assert trace[first.shown["a replacement"]].sentence.startswith("Replace")
    assert trace[first.shown["an added path"]].sentence.startswith("Add")
    assert "twice" in trace[first.shown["a refused path that is not simple"]].detail


def test_a_search_that_falls_short_says_so(monkeypatch):
    monkeypatch.setattr(example_search, "_TRIES", {2: 2})
    monkeypatch.setattr(example_search, "_TRIES_PER_START", 2)
    example = find_example(question_of(ALL_PAIRS), True, 1)
    assert example.missing and not example.shown.keys() & set(example.missing)


def test_methods_are_counted_and_told_apart_by_their_weights():
    plans = [way for way in contenders(KITE, question_of(ALL_PAIRS, k=3)) if way.engine == "python"]
    assert [way.method.name for way in plans] == ["extensions", "yen", "sidetrack"]
    assert len({measure(way).weights for way in plans}) == 1
    lone = planned(KITE, PATHS, "yen", "python", k=1, source="a", target="d")
    # Dijkstra pushes a, b, c, c again, d, d again, and settles four; Yen's own heap adds one of each.
    assert measure(lone).work == (7, 5, 5)
    assert measure(lone).weights != measure(planned(KITE, PATHS, "yen", "python", k=1, source="a", target="c")).weights


@settings(max_examples=tries(60))
@given(brute.graphs(), st.integers(1, 2), st.sampled_from(["python", "compiled"]), st.booleans())
def test_edge_uses_match_brute_force(graph, k, engine, zoned):
    zones = frozenset(graph.vertices[:zoned])
    tails, heads, weights = ([edge[part] for edge in graph.edges] for part in range(3))
    graph = assemble(tails, heads, weights, graph.directed, graph.vertices, Details(zones=zones))
    paths = [path for pair in permutations(graph.vertices, 2) for path in brute.paths(graph, *pair, zones)[:k]]
    expected = Counter(edge for _, _, edges in paths for edge in edges)
    uses = edge_uses(run_untraced(planned(graph, ALL_PAIRS, "extensions", engine, k=k)), lambda *_: None)
    assert uses.tolist() == [expected[edge] for edge in range(len(graph.edges))]


def test_heap_sizes_are_those_of_the_replayed_heaps():
    outcome = run_traced(planned(KITE, PATHS, "yen", "python", k=3, source="a", target="d", traced=True))
    main, calls = series.heap_sizes(outcome).series
    cursor = Cursor(outcome.trace)
    for step in outcome.trace:
        cursor.seek(step.number)
        (heap,) = [s for s in cursor.structures() if s.frame is step.frame and s.table.view == "heap"]
        assert (calls if step.frame.fold else main).y[step.number] == len(heap.rows)


def test_weights_and_detours_lead_back_to_their_paths(monkeypatch):
    (line,) = series.weights_by_rank(run_untraced(planned(KITE, PATHS, k=9, source="a", target="d"))).series
    assert (line.x.tolist(), line.y.tolist()) == ([1, 2, 3], [3, 4, 6])
    assert line.point(1).rows[0].path.vertices == ("a", "b", "d")
    pairs = run_untraced(planned(KITE, ALL_PAIRS, k=2))
    chart = series.detours(pairs)
    assert np.allclose(chart.series[0].y, [2.5, 1.5, 4 / 3])
    assert chart.series[0].point(0).text == "The 2nd path from a to c weighs 2.50 times the 1st: 5 against 2."
    assert chart.note == "Not shown: 3 pairs with no 2nd path."
    monkeypatch.setattr(series, "_MOST_POINTS", 2)
    assert np.allclose(series.detours(pairs).series[0].y, [2.5, 4 / 3])
    with pytest.raises(ks.InputError, match="Step through"):
        series.heap_sizes(pairs)
