import numpy as np
import pytest

import ksisp_core as ks
from ksisp_core import cli
from tests import ROOT

FILE = ROOT / "assets" / "examples" / "two-paths.ksisp"
G = ks.read(FILE)
A, Z = G.vertices[0], G.vertices[-1]
CALLS = [
    (ks.shortest_paths, A, Z, 3),
    (ks.shortest_walks, A, Z, 3),
    (ks.alternatives, A, Z, 2),
    (ks.disjoint_paths, A, Z, 2),
    (ks.replacement_paths, A, Z),
    (ks.all_pairs, 2),
    (ks.all_paths, 5),
    (ks.cycles_through, A, 2),
    (ks.cycles_per_vertex, 2),
    (ks.all_cycles, 3),
    (ks.min_cycle,),
    (ks.distances,),
]


@pytest.mark.parametrize("call", CALLS, ids=lambda call: call[0].__name__)
def test_a_run_has_the_solvers_own_answer(call):
    solver, *arguments = call
    run, plain = ks.trace(solver, G, *arguments), solver(G, *arguments)
    if isinstance(plain, np.ndarray):
        assert np.array_equal(run.answer, plain)
    else:
        assert run.answer == (list(plain) if hasattr(plain, "__next__") else plain)
    assert [step.kind for step in run].index("done") == len(run) - 1 == run[-1].number


def test_the_steps_are_those_that_the_command_prints(capsys):
    run = ks.trace(ks.all_paths, G, k=6)
    cli.main(["steps", str(FILE), "--problem", "all-paths", "-k", "6"])
    printed = [line.split(maxsplit=1) for line in capsys.readouterr().out.splitlines()]
    assert printed == [[str(step.number), step.text] for step in run] and run[1:3] == [run[1], run[2]]
    assert run.counts["pops"] == sum(step.kind == "output" for step in run) == 6


@pytest.mark.parametrize(
    ("mistake", "said"),
    [
        (lambda: ks.trace(ks.all_pairs(G, 1)), "the solver itself"),
        (lambda: ks.trace(ks.write_all_pairs, G, 1, "pairs.csv"), "write_all_pairs cannot"),
        (lambda: ks.trace(len, []), "len made 0 runs"),
        (lambda: ks.trace(ks.all_pairs, G, 1, engine="compiled"), "Only the Python engine"),
        (lambda: ks.trace(ks.shortest_walks, ks.Graph.from_edges([(1, 2), (2, 1)]), 1, 2), "k"),
    ],
)
def test_a_mistake_is_named_and_the_next_call_is_not_traced(mistake, said):
    with pytest.raises(ks.InputError, match=said):
        mistake()
    assert hasattr(ks.all_paths(G), "__next__")
