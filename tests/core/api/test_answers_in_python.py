import pickle
from collections.abc import Iterator
from itertools import islice
from math import inf

import numpy as np
import pandas as pd
import pytest

import ksisp_core as ks
from ksisp_core.api import data_frames
from ksisp_core.support import memory

G = ks.Graph.from_edges([("a", "b", 1), ("b", "c", 2.5), ("a", "c", 4), ("c", "a", 5), ("c", "d", 1)])
COLUMNS = ["source", "target", "rank", "weight", "vertices", "edges"]


def test_a_path_is_its_vertices():
    path = next(ks.shortest_paths(G, "a", "c"))
    for same in (path, pickle.loads(pickle.dumps(path))):
        assert (list(same), len(same), same[0], same[-1], same[1:]) == (["a", "b", "c"], 3, "a", "c", ("b", "c"))
        assert "b" in same and "d" not in same and list(reversed(same)) == ["c", "b", "a"]
        assert same == path != ("a", "b", "c")
    assert next(ks.shortest_paths(G, "a", "a"))
    assert list(ks.shortest_paths(G.without(vertices=path), "a", "d")) == []


@pytest.mark.parametrize("paths", [list(ks.all_paths(G, 2)), list(ks.shortest_paths(G, "a", "c"))])
def test_numpy_and_pandas_hold_a_path_as_one_value(paths):
    assert np.array(paths).tolist() == np.array(paths, object).tolist() == pd.DataFrame(paths)[0].tolist() == paths
    assert (pd.Series(paths) == paths[0]).tolist() == (np.array(paths) == paths[0]).tolist() == [True, False]
    assert pd.DataFrame({"x": [1, 2]}).assign(best=paths[0]).best.tolist() == [paths[0]] * 2


def test_a_ranking_says_what_it_is_and_loses_nothing():
    ranking = ks.shortest_paths(G, "a", "c", 2, max_edges=3)
    assert repr(ranking).startswith("<lazy ranking of paths (") and "source=a" in repr(ranking)
    assert isinstance(ranking, Iterator) and iter(ranking) is ranking and len(list(ranking)) == 2
    for other in (ks.all_cycles(G), ks.shortest_walks(G, "a", "c"), ks.all_paths(G, sources=iter("ab"))):
        assert "islice" in repr(other)


@pytest.mark.parametrize(
    ("answer", "rows"),
    [
        (ks.shortest_paths(G, "a", "c"), [["a", "c", 1, 3.5], ["a", "c", 2, 4]]),
        (islice(ks.shortest_walks(G, "a", "b"), 1), [["a", "b", 1, 1]]),
        (ks.all_pairs(G, 2, ["b"], ["b", "c", "d"]), [["b", "c", 1, 2.5], ["b", "d", 1, 3.5]]),
        (ks.cycles_per_vertex(G, 1), [[name, name, 1, 8.5] for name in "abc"]),
        (ks.for_pairs(ks.alternatives, G, [("d", "a"), ("c", "d")], k=2), [["c", "d", 1, 1]]),
        (ks.min_cycle(G), [["a", "a", 1, 8.5]]),
        (ks.replacement_paths(G, "d", "a"), []),
        (None, []),
    ],
)
def test_every_kind_of_answer_is_a_table(answer, rows):
    df = ks.to_pandas(answer)
    assert list(df) == COLUMNS and df[COLUMNS[:4]].to_numpy().tolist() == rows
    assert (df["rank"].dtype, df.weight.dtype) == (np.int64, np.float64)


def test_replacements_name_the_lost_edge():
    assert ks.to_pandas(ks.replacement_paths(G, "a", "d")).to_numpy().tolist() == [
        ["a", "d", 1, inf, (), (), 4],
        ["a", "d", 2, 5, ("a", "c", "d"), (2, 4), 0],
        ["a", "d", 3, 5, ("a", "c", "d"), (2, 4), 1],
    ]
    listed = ks.for_pairs(ks.replacement_paths, G, [("d", "a"), ("c", "d")])
    assert ks.to_pandas(listed).to_numpy().tolist() == [["c", "d", 1, inf, (), (), 4]]


def test_names_keep_their_types():
    assert ks.to_pandas(ks.all_paths(ks.Graph.from_edges([(1, (0, 1))]))).loc[0, "target"] == (0, 1)
    assert ks.to_pandas(ks.all_paths(ks.Graph.from_edges([(1, 2)]))).source.dtype == np.int64


@pytest.mark.parametrize(
    ("answer", "words"),
    [(ks.shortest_walks(G, "a", "c"), "endlessly"), (ks.distances(G), "g.vertices"), (G, "Graph"), ("ab", "a str")],
)
def test_what_is_no_table_is_refused(answer, words):
    with pytest.raises(ks.InputError, match=words):
        ks.to_pandas(answer)


def test_a_table_that_cannot_fit_is_refused(monkeypatch):
    pairs = ks.all_pairs(ks.Graph.from_edges([(v, v + 1) for v in range(20)]), 1, engine="python")
    monkeypatch.setattr(memory, "available_bytes", lambda: 10**8)
    monkeypatch.setattr(data_frames, "_BYTES_OF_A_ROW", 10**7)
    with pytest.raises(ks.InputError, match="A table of 441 pairs"):
        ks.to_pandas(pairs)
    with pytest.raises(ks.InputError, match="Going on past"):
        ks.to_pandas(path for path in ks.shortest_walks(G, "a", "c"))
