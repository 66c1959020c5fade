"""Graphs that are unlike roads: the same answers, and work that grows no faster than it must."""

import pickle
import random
from itertools import islice, pairwise

import numpy as np
import pytest

import ksisp_core as ks
from benchmarks import shapes
from benchmarks.roads import roads, unit_grid
from ksisp_core.algorithms.johnson import NoPotentials, reweight
from ksisp_core.compiled import both_ends, potentials_or_cycle, ranked
from ksisp_core.compiled.kernels.layout import WORK
from ksisp_core.compiled.workspace import Workspace
from ksisp_core.graph import Route, network_of
from ksisp_core.support import ignore_progress, memory
from ksisp_core.tracing import Call
from tests.core.compiled.test_same_answers import PALETTES, agree, tangle


def with_long_corridors(seed):
    """A tangle, some of whose edges are drawn out into two-way streets of many vertices."""
    rng, graph = random.Random(seed), tangle(seed, most=4)
    palette, edges, free = rng.choice(PALETTES[:-1]), [], iter(rng.sample(range(4, 200), 196))
    for place, (u, v, _) in enumerate(graph.edges):
        street = [u, *(next(free) for _ in range(rng.randint(9, 11) if place < 3 else 0)), v]
        edges += [(a, b, rng.choice(palette)) for a, b in pairwise(street)]
        if graph.directed and place < 3:
            edges += [(b, a, rng.choice(palette)) for a, b in pairwise(street)]
    return ks.Graph.from_edges(edges, graph.directed, [0])


def test_corridors():
    for seed in range(25):
        graph = with_long_corridors(seed)
        agree(ks.all_pairs, graph, 1 + seed % 4, None, graph.vertices[::7], method="sidetrack")


@pytest.mark.parametrize(
    "edges", [unit_grid(49), [(u, v, w // 60_000) for u, v, w in roads(50)]], ids=["ties", "zeros"]
)
def test_few_sources_to_many_targets(edges):
    height = random.Random(0).choices(range(3), k=50)
    graph = ks.Graph.from_edges((u, v, w + height[u] - height[v]) for u, v, w in edges)
    agree(ks.all_pairs, graph, 3, [20, 3], None, method="sidetrack")
    table = ks.all_pairs(graph, 3, range(5), engine="compiled")
    assert dict(table) == dict(pickle.loads(pickle.dumps(table)))


def test_hubs():
    for seed in range(12):
        rng = random.Random(seed)
        palette = rng.choice(PALETTES[:-1])
        edges = [(u, v, rng.choice(palette)) for u, v, _ in shapes.wheel(24)]
        graph = ks.Graph.from_edges([*edges, (0, 25, 0), (1, 25, rng.choice([3, 500]))], directed=False)
        agree(ks.shortest_paths, graph, rng.choice([0, 12]), 25, 12)
        agree(ks.cycles_through, graph, 0, 30)
        agree(ks.all_cycles, graph, 30)
        agree(ks.min_cycle, graph)
        agree(ks.all_pairs, graph, 4, None, [0, 5, 25], method="sidetrack")


def test_from_both_ends(monkeypatch):
    inner_searches, search_among = [], both_ends._search_among  # noqa: SLF001
    monkeypatch.setattr(both_ends, "_search_among", lambda *given: inner_searches.append(1) or search_among(*given))
    for palette in PALETTES[:-1]:
        rng = random.Random(0)
        graph = ks.Graph.from_edges((u, v, rng.choice(palette)) for u, v, _ in shapes.scale_free(3000) if u % 50 != 7)
        pairs = [tuple(rng.sample(graph.vertices, 2)) for _ in range(6)] + [(57, 3), (3, 57)]
        answers = []
        for pays in (False, True):
            monkeypatch.setattr(ranked, "pays_from_both_ends", lambda *_, pays=pays: pays)
            monkeypatch.setattr("ksisp_core.compiled.pair_lists.pays_from_both_ends", lambda *_, pays=pays: pays)
            answers.append({pair: list(ks.shortest_paths(graph, *pair, 7, engine="compiled")) for pair in pairs})
            answers.append(ks.for_pairs(ks.shortest_paths, graph, pairs, k=7, engine="compiled"))
        assert all(answer == answers[0] for answer in answers)
    assert len(inner_searches) > 30


def test_potentials_are_those_of_the_python_engine():
    cycles = 0
    for seed in range(200):
        rng = random.Random(seed)
        network = network_of(
            ks.Graph.from_edges([(u, v, rng.randint(-2, 6)) for u, v, _ in tangle(seed, 10).edges], vertices=[0])
        )
        found = potentials_or_cycle(network, ignore_progress)
        try:
            np.testing.assert_array_equal(found, reweight(Call(), network)[1])
        except NoPotentials:
            assert isinstance(found, Route) and found.weight < 0 and found.start == found.end
            assert found == network.follow(found.start, network.edges_of(found))
            cycles += 1
    assert 20 < cycles < 180


def test_a_large_negative_cycle_is_named():
    with pytest.raises(ks.NegativeCycle) as caught:
        ks.shortest_paths(ks.Graph.from_edges([*((v + 1, v, -1) for v in range(400)), (0, 400, 399)]), 0, 1)
    assert (caught.value.weight, len(caught.value.edges)) == (-1, 401)


@pytest.mark.parametrize("job", shapes.COUNTED, ids=lambda job: job.name)
def test_the_kernels_own_count_of_work_grows_as_the_job_does(job, monkeypatch):
    spaces, real = [], Workspace.__init__
    monkeypatch.setattr(Workspace, "__init__", lambda space, *given: spaces.append(space) or real(space, *given))

    def work(size):
        spaces.clear()
        job.prepare(size)()
        return size + sum(int(space.counts[WORK]) for space in spaces)

    assert work(400) < 1.6 * 4**job.power * work(100)


def test_work_that_outgrows_its_estimate_is_stopped_before_the_memory_is_full(monkeypatch):
    held = iter(range(2**28, 2**40, 2**27))
    monkeypatch.setattr(memory, "_SECONDS_BETWEEN_LOOKS", 0)
    monkeypatch.setattr(memory, "_held_bytes", lambda: next(held))
    monkeypatch.setattr(memory, "available_bytes", lambda: 2**28)
    with pytest.raises(ks.InputError, match=r"has taken 0\.7 GB so far, and only 0\.3 GB is left"):
        ks.all_pairs(ks.Graph.from_edges(unit_grid(25)), 3, engine="python")


@pytest.mark.parametrize("edges", [roads(200), unit_grid(64), [(u, v, w**3) for u, v, w in shapes.wheel(90)]])
def test_a_ranking_in_rounds_is_the_ranking_at_once(edges):
    graph = ks.Graph.from_edges(edges, directed=False)
    in_rounds = islice(ks.shortest_paths(graph, 1, 40, engine="compiled"), 2000)
    assert list(in_rounds) == list(ks.shortest_paths(graph, 1, 40, 2000, engine="compiled"))
