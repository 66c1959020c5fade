import pickle
import subprocess
import sys
from decimal import Decimal
from itertools import islice, permutations

import numpy as np
import pytest

import ksisp_core as ks
from ksisp_core.support import memory

ROADS = ks.Graph.from_edges([("Bern", "Thun", 28), ("Thun", "Chur", 210.5), ("Bern", "Chur", 241)])


def complete(n):
    return ks.Graph.from_edges([(u, v, 1 + (u * v) % 7) for u, v in permutations(range(n), 2)])


def test_vertices_are_in_natural_order():
    assert ks.Graph.from_edges([], vertices=["v10", "7", "v2", "007"]).vertices == ("007", "7", "v2", "v10")
    assert ks.Graph.from_edges([(10, -1), (9, "x")]).vertices == (-1, 9, 10, "x")


def test_an_infinite_edge_keeps_its_index_and_is_never_used():
    graph = ks.Graph.from_edges([("a", "z", float("inf")), ("a", "b", 1)])
    assert graph.notices == ("1 edge of infinite weight will never be used.",)
    assert [(path.vertices, path.edges) for path in ks.all_paths(graph)] == [(("a", "b"), (1,))]


def test_weights_are_rounded_only_when_sums_would_overflow():
    fine = ks.Graph.from_edges([("a", "b", Decimal("1.00000000000000001")), ("b", "c", 1)])
    assert (fine.notices, next(ks.shortest_paths(fine, "a", "c")).weight) == ((), Decimal("2.00000000000000001"))
    coarse = ks.Graph.from_edges([("a", "b", 1e-30), ("b", "c", 1000.25)])
    assert "rounded" in coarse.notices[0]
    assert next(ks.shortest_paths(coarse, "a", "c")).weight == Decimal("1000.25")


@pytest.mark.parametrize("weight", [1e300, 10**40, 5e-324, np.float32(0.1), np.int8(3)])
def test_a_weight_of_any_size_or_type_comes_back(weight):
    graph = ks.Graph.from_edges([("a", "b", weight)])
    assert next(ks.all_paths(graph)).weight == Decimal(str(weight))
    assert ks.distances(graph)[0, 1] == pytest.approx(float(str(weight)), rel=1e-12, abs=0)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: ks.shortest_paths(ROADS, "bern", "Chur", 1), "Did you mean 'Bern'"),
        (lambda: ks.shortest_paths(ROADS, "Bern", "Chur", 0), "at least 1"),
        (lambda: ks.shortest_paths(ROADS, "Bern", "Chur", 1.5), "whole number"),
        (lambda: ks.all_pairs(ROADS, None), "whole number"),
        (lambda: ks.all_pairs(ROADS, 2, sources="Bern"), "list of vertices"),
        (lambda: ks.all_pairs(ROADS, 2, sources=["Bern"])["Thun", "Chur"], "not among the sources"),
        (lambda: ks.all_paths(ROADS, method="best"), "best-first"),
        (lambda: ks.all_paths(ROADS, engine="gpu"), "auto, python and compiled"),
        (lambda: ks.all_paths("roads.csv"), "Expected a Graph"),
        (lambda: ks.all_paths(ks.Graph.from_edges([("a", "b", -1)])), "from a to b weighs -1"),
        (lambda: ks.min_cycle(ks.Graph.from_edges([("a", "b", -1)], directed=False)), "undirected"),
        (lambda: ks.Graph.from_edges([("a", "b", float("nan"))]), "Edge 0, from a to b"),
        (lambda: ks.Graph.from_edges([("a", "b", float("-inf"))]), "not allowed"),
        (lambda: ks.Graph.from_edges([("a", "b", None)]), "not a number"),
        (lambda: ks.Graph.from_edges([("a",)]), "tail, head, weight"),
        (lambda: ks.methods("flows"), "The problems are"),
    ],
)
def test_bad_input_is_named_at_the_call(call, words):
    with pytest.raises(ks.InputError, match=words):
        call()


def test_a_method_with_no_meaning_declines():
    with pytest.raises(ks.NotApplicable, match="k = 2"):
        ks.all_pairs(ROADS, 3, method="oracle")
    with pytest.raises(ks.NotApplicable, match="undirected"):
        ks.cycles_through(ROADS, "Bern", method="bits")


def test_the_empty_graph_has_empty_answers():
    empty = ks.Graph.from_edges([])
    for method in ks.methods("min_cycle"):
        assert ks.min_cycle(empty, method=method.name) is None
    for method in ks.methods("distances"):
        assert ks.distances(empty, method=method.name).shape == (0, 0)
    assert (list(ks.all_paths(empty)), list(ks.all_cycles(empty)), len(ks.all_pairs(empty, 2))) == ([], [], 0)


def test_rankings_are_lazy():
    graph = complete(25)
    for ranking in (ks.shortest_paths(graph, 0, 1), ks.all_paths(graph), ks.all_cycles(graph, 10**30, engine="python")):
        assert len(list(islice(ranking, 5))) == 5


def test_a_long_method_warns_first_and_a_hopeless_one_refuses():
    def stop(done, total):
        raise KeyboardInterrupt

    with pytest.warns(RuntimeWarning, match="'sidetrack' gives the same answer"), pytest.raises(KeyboardInterrupt):
        ks.all_pairs(complete(50), 5, method="extensions", engine="python", progress=stop)
    with pytest.raises(ks.InputError, match="century"):
        ks.all_pairs(ROADS, 10**9, method="extensions", engine="python")


def test_what_cannot_fit_is_refused_with_the_way_out(monkeypatch):
    monkeypatch.setattr(memory, "available_bytes", lambda: 10**9)
    ring = ks.Graph.from_edges([(v, (v + 1) % 30_000) for v in range(30_000)])
    with pytest.raises(ks.InputError, match="smaller k or fewer pairs"):
        ks.all_pairs(ring, 2)
    with pytest.raises(ks.InputError, match="smaller k"):
        ks.all_pairs(ROADS, 10**9, engine="python").weights()


def test_progress_counts_up():
    seen = []
    ks.all_pairs(complete(5), 2, engine="python", progress=lambda done, total: seen.append((done, total)))
    assert seen == [(done, 5) for done in range(5)]


def test_results_print_compare_and_pickle():
    first, second = ks.shortest_paths(ROADS, "Bern", "Chur")
    result = ks.all_pairs(ROADS, 2)
    assert (str(first), repr(second)) == ("Bern → Thun → Chur (238.5)", "<Path Bern → Chur (241)>")
    assert result["Bern", "Chur"] == [first, second] == pickle.loads(pickle.dumps([first, second]))
    assert "Bern → Chur (241)" in str(result)
    assert "&lt;b&gt;" in ks.all_pairs(ks.Graph.from_edges([("<b>", "c")]), 1)._repr_html_()


def test_a_small_job_loads_nothing_heavy():
    code = (
        "import sys, ksisp_core as ks; list(ks.all_cycles(ks.Graph.from_edges([(1, 2), (2, 1)])));"
        "print([m for m in ('PySide6', 'numba', 'networkx', 'matplotlib', 'pandas', 'scipy') if m in sys.modules])"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "[]\n"


@pytest.mark.parametrize("engine", ["python", "compiled"])
def test_a_huge_k_is_no_obstacle_where_few_paths_exist(engine):
    ring = ks.Graph.from_edges([(v, (v + 1) % 70, 1) for v in range(70)], directed=False)
    assert [path.weight for path in ks.all_pairs(ring, 10**9, engine=engine)[0, 10]] == [10, 60]


def test_a_label_finds_a_pair_in_every_way(tmp_path):
    (tmp_path / "g.dot").write_text("digraph { a [label=Start]; a -> b }")
    pairs = ks.all_pairs(ks.read(tmp_path / "g.dot"), 1, sources=iter(["a"]))
    assert pairs.get(("Start", "b")) == pairs["a", "b"] != []
    assert ("b", "a") not in pairs and ([], "b") not in pairs


def test_only_a_graph_is_written_or_converted(tmp_path):
    for call in (lambda: ks.write([], tmp_path / "g.csv"), lambda: ks.to_networkx([])):
        with pytest.raises(ks.InputError, match="not a list"):
            call()


def test_a_cycle_that_rounding_makes_negative_says_so():
    graph = ks.Graph.from_edges([(1, 2, -0.6), (2, 3, 0.3), (3, 1, 0.3), (3, 4, 10**18)])
    with pytest.raises(ks.NegativeCycle, match="rounded"):
        ks.min_cycle(graph)
