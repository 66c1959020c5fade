"""The names in a reduction's graph, and the k of k-th-All-SiSC."""

import json

import numpy as np
import pytest

import ksisp_core as ks
from ksisp_core.algorithms.reductions import split, via_kth_cycle, via_second_paths
from ksisp_core.cli.command import main
from ksisp_core.graph.graph import details_of, network_of
from ksisp_core.problems.registry import PROBLEMS
from ksisp_core.solving.question import Question
from ksisp_core.solving.reduced import reduced
from ksisp_core.tracing import Cursor, variables_at
from tests.asking import planned, question_of
from tests.core.narration.runs import graph_of, traced

KTH = "min-cycle:via-kth-cycle"
GRAPH = graph_of("a>b:2 b>c:3 c>a:4 b>a:9")


def ring(*names, directed=True):
    return ks.Graph.from_edges(
        [(u, v, 2) for u, v in zip(names, [*names[1:], names[0]], strict=True)], directed=directed
    )


@pytest.mark.parametrize(
    ("names", "ports"),
    [(["s", "t"], "aₛ bₛ aₜ bₜ"), (["7", "12"], "a₇ b₇ a₁₂ b₁₂"), (["s", "Depot"], "a(Depot) b(Depot) a(s) b(s)")],
)
def test_ports_are_named_after_their_vertices(names, ports):
    assert via_second_paths.build(network_of(ring(*names))).network.names[3:] == ports.split()


def test_a_name_that_is_taken_gets_a_prime_and_the_users_stays():
    network = network_of(ring("a(x)", "d₁", "s", "s′", "x", "xₒ"))
    built = via_second_paths.build(network), via_kth_cycle.build(network, 3), split.build(network, 4)
    for other, primed in zip((each.network for each in built), ("a(x)′", "d₁′", "xₒ′"), strict=True):
        assert len(set(other.names)) == other.n and primed in other.names
        assert network.names[other.derivation.vertex_origin[other.names.index(primed[:-1])]] == primed[:-1]


@pytest.mark.parametrize("directed", [True, False])
@pytest.mark.parametrize("size", [1, 2, 3, 60])
def test_every_vertex_gets_a_place_of_its_own_even_if_g_is_a_line(size, directed):
    graph, line = ring(*range(size), directed=directed), np.c_[np.arange(size) * 100.0, np.zeros(size)]
    for problem, method in ((each, method) for each in PROBLEMS for method in each.methods):
        if method.reduction and method.directed in (None, directed):
            asked = planned(graph, problem, method.name, source=0, target=size - 1, vertex=0, kth=10)
            places = np.array(list(details_of(reduced(asked, line).graph).positions.values()))
            assert np.isfinite(places).all() and len(np.unique(places.round(3), axis=0)) == len(places)


@pytest.mark.parametrize("kth", [2, 3, 10])
def test_k_sets_the_number_of_triangles_and_not_the_answer(kth):
    sentences = [step.sentence for step in traced(GRAPH, KTH, kth=kth).trace]
    assert sum(words.startswith("Hang the triangle") for words in sentences) == kth - 1
    assert f"Now list the {kth} lightest cycles." in sentences and "a b c a is the lightest cycle of G." in sentences
    assert reduced(planned(GRAPH, *KTH.split(":"), kth=kth)).view["k"] == kth


def test_the_k_that_a_view_keeps_for_other_problems_changes_no_step():
    question = Question.from_view({"problem": "min-cycle", "method": "via-kth-cycle", "k": 7})
    assert question == question_of(*KTH.split(":"), kth=3) != question.with_arguments(kth=4)
    assert Question.from_view(question.with_arguments(kth=4).to_view()) == question.with_arguments(kth=4)


def test_other_methods_know_nothing_of_it():
    question = question_of("min-cycle", "dijkstra", kth=5)
    assert question == question_of("min-cycle", "dijkstra") and not question.parameters and not question.provenance()
    assert planned(GRAPH, "min-cycle", engine="compiled", kth=5).engine == "compiled"


def test_the_flag(tmp_path, capsys):
    ks.write(GRAPH, file := str(tmp_path / "g.ksisp"))
    assert main(["min-cycle", file, "--method", "via-kth-cycle", "--kth", "5", "--format", "json"]) == 0
    assert json.loads(capsys.readouterr().out)["about"]["kth"] == 5
    assert main(["min-cycle", file, "--kth", "5"]) == 0
    assert "Only the method via-kth-cycle uses --kth." in capsys.readouterr().err
    assert main(["min-cycle", file, "--method", "via-kth-cycle", "--kth", "11"]) != 0
    assert "kth must be a whole number from 2 to 10, not 11." in capsys.readouterr().err


@pytest.mark.parametrize(
    ("method", "words", "values", "counts"),
    [
        ("cycles-through:bits", "Edges with a 0 in bit 1", {"x": "b", "b": "1"}, (1, 2, 0, 0, 0, 0, 0)),
        ("min-cycle:via-second-path", "Add the ramps of b", {"v": "b", "n": "3", "W": "28"}, (1, 3, 0, 0, 0, 0, 0)),
        ("paths:via-cycles", "Without z", {"x": "a", "y": "c", "k": "2"}, (1, 1, 1, 1, 1, 1, 0)),
        ("distances:via-second-paths", "from b to a.", {"i": "b", "j": "a"}, (1, 1, 1, 1, 1, 3, 0)),
        (KTH, "Now list", {"k": "4"}, (1, 1, 1, 1, 0, 0, 0)),
    ],
)
def test_the_variables_and_counts_of_a_reduction(method, words, values, counts):
    graph = graph_of("a>b:2 b>c:3 c>a:4 b>a:9", directed="bits" not in method)
    cursor = Cursor(traced(graph, method, source="a", target="c", vertex="b", kth=4).trace)
    cursor.seek(next(step.number for step in cursor.trace if words in step.sentence))
    found = {name: v if isinstance(v, str) else v.network.names[v.vertex] for name, v in variables_at(cursor)}
    assert found == values and cursor.step.frame.line_counts.after(cursor.position) == counts
