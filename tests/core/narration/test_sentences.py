"""Sentences that are easily false, on the small graphs that show it."""

import pytest

import ksisp_core as ks
from ksisp_core.narration.reductions.via_kth_cycle import MIN_CYCLE_TO_KTH_CYCLE
from ksisp_core.tracing.cursor import Cursor
from ksisp_core.tracing.templates import fill_template
from tests.core.narration.runs import graph_of, traced

RING = graph_of("a>b:2 b>c:-1 c>a:3")


def told(graph, method, **asked):
    graph = graph_of(graph) if isinstance(graph, str) else graph
    return "\n".join(f"{step.sentence} {step.detail}" for step in traced(graph, method, **asked).trace)


def test_a_detour_round_a_single_edge_is_final():
    words = told("a>b a>c c>b b>d", "all-pairs", k=2)
    assert "Q₂(a, b), and it is final" in words and "Q₂(a, d). A better one may still start with a→b." in words


def test_no_detour_is_said_of_the_targets_only():
    assert "There is no detour from a to d:" in told("a>b a>c c>b c>d", "all-pairs", k=2, targets=["d"])


@pytest.mark.parametrize(("method", "k"), [("yen", 2), ("sidetrack", 2), ("extensions", 1)])
def test_the_goal_names_the_chosen_pairs(method, k):
    words = told("a>b b>c c>d", f"all-pairs:{method}", k=k, targets=["c", "d"])
    assert "for every pair that ends at c or d." in words


def test_reweighted_values_are_not_given_as_those_of_g():
    words = told(RING, "distances:via-second-paths")
    assert "Begin G′ as a copy of reweighted G." in words and "2 − 2 = 0 (−1 in G)." in words
    assert "directly on reweighted G gives the same: 2, 2 (1 in G), 2, 0 (−1 in G)," in words


@pytest.mark.parametrize("zones", ["", "b"])
@pytest.mark.parametrize("method", ["yen", "via-cycles"])
def test_a_table_of_answers_gives_the_weight_in_g(method, zones):
    cursor = Cursor(traced(graph_of("b>c:-1 c>a:3", zones=zones), f"paths:{method}", source="c", target="a").trace)
    cursor.seek(-1)
    answers = next(structure for structure in cursor.structures() if structure.table.answer)
    assert fill_template(answers.table.item, answers.frame.network, {"item": answers.rows[1]}) == "c a (2 here, 3 in G)"


def test_a_path_that_a_zone_blocks_is_not_denied_of_g():
    words = told(graph_of("a>b:-1 b>c", zones="b"), "paths", source="a", target="c")
    assert "No path leads from a to c in reweighted G with its zones split." in words


def test_a_parallel_edge_keeps_its_index_when_zones_are_split():
    words = told(graph_of("z>a a>b a>b", directed=False, zones="z"), "paths", source="a", target="b")
    assert "a [edge 2] b (1) is the lightest candidate, so it is the 2nd" in words


def test_the_edge_to_do_without_is_told_from_its_parallel():
    assert "Without the edge a→b [1], the best way from a to b is a [2] b" in told("a>b a>b:2", "all-pairs", k=2)


def test_there_and_back_is_not_called_a_cycle():
    words = told(graph_of("a>b", directed=False), "all-paths")
    assert "would visit b twice" in words and "cycle" not in words


def test_a_tie_gets_its_reason_and_no_other_step_does():
    assert "a d e (3) beats a b c e (3). The weights tie, so fewer edges win: 2 against 3." in told(
        "a>b:0 b>c c>e:2 a>d:2 d>e", "distances"
    )
    assert "Equal weights" not in told("a>b a>c:3 b>c", "distances")
    assert "so the order of vertices decides: a before c." in told("a>b b>a c>d d>c", "min-cycle")


def test_the_kth_cycle_may_be_a_triangle_of_g():
    assert "a b c a is the lightest cycle of G" in told("a>b b>c c>a", "min-cycle:via-kth-cycle")
    assert "triangle" not in MIN_CYCLE_TO_KTH_CYCLE.procedure.lines[5]


def test_added_weights_are_given_as_they_are_after_rounding():
    graph = ks.Graph.from_edges([("a", "b", 10**20), ("b", "a", 10**20)])
    assert "a(a)→a and a→b(a) weigh 100." in told(graph, "distances:via-second-paths")


@pytest.mark.parametrize("method", ["paths:yen", "paths:via-cycles", "all-pairs"])
def test_the_heading_says_when_the_tables_hold_reweighted_values(method):
    trace = traced(RING, method, k=2, source="a", target="c").trace
    begins = next(step.number for step in trace if step.event.kind == "reweight")
    assert [step.number for step in trace if "Reweighted" in step.breadcrumb] == list(range(begins, len(trace) - 1))
