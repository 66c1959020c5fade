"""The uncorrected versions fail where the docs say, by the brute force, and agree where their flaw cannot bite."""

import random
from collections import Counter
from fractions import Fraction
from itertools import permutations

import pytest
from hypothesis import given, settings

import ksisp_core as ks
from ksisp_core.analysis.as_printed import CORRECTIONS, COUNTEREXAMPLES, compare, comparison
from ksisp_core.graph import Details, assemble
from ksisp_core.problems import PROBLEMS
from ksisp_core.tracing import Cursor, variables_at
from tests import brute

NUMBERS = [each.number for each in CORRECTIONS]
CASES = [pytest.param(n, each, id=f"{n}-{each.title}") for n in NUMBERS for each in COUNTEREXAMPLES[n]]


def faults(outcome):
    """Where the answer is not a best one by exhaustion. Any of several equally heavy routes will do."""
    graph, question, k = outcome.plan.graph, outcome.plan.question, outcome.plan.k
    given = brute.plain(row.path for row in outcome.rows())
    if question.problem.shape == "pairs":
        groups = [
            ([path for path in given if (path[1][0], path[1][-1]) == pair], brute.paths(graph, *pair))
            for pair in permutations(graph.vertices, 2)
        ]
    elif question.problem.name == "cycles-through":
        groups = [(given, brute.cycles_through(graph, question.arguments["vertex"]))]
    else:
        groups = [(given, (brute.all_paths if question.problem.name == "all-paths" else brute.all_cycles)(graph))]

    def is_right(found, every):
        own, real = ([(weight, tuple(sorted(edges))) for weight, _, edges in routes] for routes in (found, every))
        return [w for w, _ in own] == [w for w, _ in real[:k]] and len(set(own)) == len(own) and set(own) <= set(real)

    return [found for found, every in groups if not is_right(found, every)]


def pushes(outcome):
    return Counter(step.ends for step in outcome.trace if step.event.kind == "push" and not step.frame.fold)


def test_there_are_ten_and_no_solver_offers_them():
    assert list(range(1, 11)) == NUMBERS
    modules = {getattr(method.run, "__module__", "") for problem in PROBLEMS for method in problem.methods}
    assert modules and not [module for module in modules if "as_printed" in module]


@pytest.mark.parametrize(("number", "example"), CASES)
def test_on_its_counterexample_only_the_uncorrected_version_fails(number, example):
    found = compare(number, example.graph, example.vertex)
    assert not faults(found.corrected)
    assert found.parting
    if number == 4:  # it breaks a bound, and not the answer
        assert (max(pushes(found.printed).values()), max(pushes(found.corrected).values())) == (3, 2)
        assert "6 pushes instead of 4: 3 from a to f" in found.consequence
    else:
        assert faults(found.printed)
    assert found.wrong == (number != 4)


@pytest.mark.parametrize(
    ("number", "difference", "consequence"),
    [
        (1, "0→1→2 (2) is formed already", "0→1→2 (2) as both its 3rd and its 4th path"),
        (2, "is 2→1→4→0 (3). Corrected, it is 2→1→3→0 (3)", "2→1→4→0 (3) as both its 2nd and its 3rd path"),
        (3, "Corrected, it gets 0→3 (3)", "from 0 to 3 lacks 0→3 (3)"),
        (4, "b c d e f (8) is extended to a b c d e f (9)", "The answers are the same"),
        (5, "A[0] gets 0→1→0 (2) again", "would go on for ever, and was cut off"),
        (6, "0→1→3 up to 0.6000000000000001", "0→1→2→3 (0.6) as both its 1st and its 2nd path"),
        (7, "4W + 27 is at least W more than the toll 3W", "0→1 (27), which is no cycle"),
        (8, "0→1→0 (0), is passed over", "0→d₁→e₁→0 (0), which was added"),
        (9, "3 − 2 = 1", "It should have 0→1 (1)"),
        (10, "an earlier cycle backwards", "once in each direction"),
    ],
)
def test_the_sentences_name_the_real_routes(number, difference, consequence):
    example = COUNTEREXAMPLES[number][0]
    found = compare(number, example.graph, example.vertex)
    assert difference in found.difference
    assert consequence in found.consequence


@pytest.mark.parametrize("number", NUMBERS)
@settings(max_examples=25, deadline=None)
@given(graph=brute.graphs(negative=False, most_vertices=4))
def test_on_any_graph_the_verdict_is_that_of_the_brute_force(number, graph):
    if not graph.edges or (number == 7 and not graph.directed):
        with pytest.raises(ks.InputError):
            compare(number, graph)
        return
    found = compare(number, graph)
    assert not faults(found.corrected)
    if any(route.network.title != "G" for route in found.printed.trace[-1].facts["paths"]):
        assert found.wrong  # the answer is an added triangle, or the spine where W = 0
        assert number == 8 or not any(weight for *_, weight in graph.edges)
    else:
        assert found.wrong == bool(faults(found.printed))
    assert found.parting or not found.wrong
    cursor = Cursor(found.printed.trace)
    for step in found.printed.trace:
        if not step.frame.fold:
            cursor.seek(step.number)
            variables_at(cursor)
            assert step.sentence and "{" not in step.sentence + step.detail


def untied(seed, ends, directed=True):
    """Distinct powers of two: no two routes tie, and floats add them exactly."""
    weights = random.Random(seed).sample([2**power for power in range(1, len(ends) + 1)], len(ends))
    return ks.Graph.from_edges([(u, v, w) for (u, v), w in zip(ends, weights, strict=True)], directed)


RING = [("a", "b"), ("b", "c"), ("c", "d"), ("d", "a")]
TANGLE = [*RING, ("a", "c"), ("c", "a"), ("b", "d"), ("d", "e"), ("b", "e")]
LAYERS = [(u, v) for near, far in (("s", "ab"), ("ab", "cd"), ("cd", "t")) for u in near for v in far]


@pytest.mark.parametrize(
    ("number", "ends"),
    [
        (1, [("a", "b"), ("a", "c"), ("d", "c")]),  # no edge follows another
        (2, TANGLE),
        (3, LAYERS),  # no edge has a rival path
        (4, RING),  # nothing is refused
        (5, LAYERS),  # no cycle
        (6, TANGLE),
        (7, TANGLE),
        (8, TANGLE),
        (9, [("a", "a"), ("b", "b")]),  # no pair has a distance
        (10, [("a", "b"), ("b", "c"), ("c", "a")]),  # 2 and 3 differ in one bit
    ],
)
@pytest.mark.parametrize("seed", range(3))
def test_where_the_flaw_cannot_bite_the_runs_never_part(number, ends, seed):
    found = compare(number, untied(seed, ends, directed=number != 10), "a")
    assert (found.parting, found.wrong) == (None, False)
    assert "never part" in found.difference
    assert brute.plain(r.path for r in found.printed.rows()) == brute.plain(r.path for r in found.corrected.rows())


def test_a_cycle_that_weighs_all_of_w_breaks_the_proof_but_not_the_answer():
    found = compare(7, ks.Graph.from_edges([("0", "1"), ("1", "0")]))
    assert brute.plain(row.path for row in found.printed.rows()) == [(Fraction(2), ("0", "1", "0"), (0, 1))]
    assert any("weighing 4W." in step.sentence for step in found.printed.trace)  # the proof wants less than (n+2)W


def test_a_graph_is_made_to_suit_the_paper_or_refused(monkeypatch):
    zoned = assemble("abc", "bca", [1, 2, 3], True, details=Details(zones=frozenset("b")))
    found = compare(10, zoned)
    assert not found.corrected.plan.graph.directed
    assert ["directions" in found.notes[0], "zones" in found.notes[1]] == [True, True]
    with pytest.raises(ks.InputError, match="from a to b weighs"):
        compare(2, ks.Graph.from_edges([("a", "b", -1)]))
    monkeypatch.setattr(comparison, "_BUDGET", 50_000)
    with pytest.raises(ks.InputError, match="too many steps"):
        compare(2, untied(0, TANGLE))
