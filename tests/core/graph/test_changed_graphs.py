import pickle
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest

import ksisp_core as ks

DOT = 'digraph { a [label="<b>", pos="1,2"]; a -> b [km=1]; b -> c [km=2, toll=0.5]; a -> c [km=4] }'
TNTP = """<NUMBER OF ZONES> 2
<FIRST THRU NODE> 3
<END OF METADATA>
~ init_node term_node free_flow_time ;
1 2 1 ;
2 4 1 ;
1 3 5 ;
3 4 5 ;
"""


@pytest.fixture
def graph(tmp_path):
    (tmp_path / "g.dot").write_text(DOT)
    return ks.read(tmp_path / "g.dot", weight="km")


def edges_of_paths(graph, source="a", target="c"):
    return [path.edges for path in ks.shortest_paths(graph, source, target)]


def test_details_are_plain_and_read_only(graph):
    assert (graph.labels, graph.positions, graph.zones) == ({"a": "<b>"}, {"a": (1, 2)}, set())
    assert graph.attributes == {"km": (1, 2, 4), "toll": (None, Decimal("0.5"), None)}
    for mapping in (graph.labels, graph.positions, graph.attributes):
        with pytest.raises(TypeError):
            mapping["b"] = None
    assert pickle.loads(pickle.dumps(graph)).attributes == graph.attributes


def test_zones_survive_both_changes(tmp_path):
    (tmp_path / "g_net.tntp").write_text(TNTP)
    graph = ks.read(tmp_path / "g_net.tntp")
    for changed in (graph.with_weights(weight for *_, weight in graph.edges), graph.without()):
        assert changed.zones == {"1", "2"} and edges_of_paths(changed, "1", "4") == [(2, 3)]
    assert "replaced" in graph.with_weights([1] * 4).notices[-1]


@pytest.mark.parametrize("kind", [list, np.array, np.float32, lambda values: pd.Series(values, [2, 1, 0])])
def test_new_weights_leave_all_else(graph, kind):
    assert edges_of_paths(graph) == [(0, 1), (2,)]
    changed = graph.with_weights(kind([5, 5, 0.1]))
    assert edges_of_paths(changed) == [(2,), (0, 1)] and changed.edges[2] == ("a", "c", Decimal("0.1"))
    assert (changed.labels, changed.positions, changed.attributes) == (graph.labels, graph.positions, graph.attributes)
    assert graph.edges[2] == ("a", "c", 4)


@pytest.mark.parametrize("closing", [{"edges": np.array([1])}, {"vertices": ["b"]}])
def test_what_is_closed_stays_closed_and_keeps_its_place(graph, closing):
    closed = graph.without(**closing)
    assert closed.vertices == graph.vertices and closed.edges[1] == ("b", "c", Decimal("inf"))
    for same in (closed, closed.with_weights([1, 1, 9]), closed.without(), pickle.loads(pickle.dumps(closed))):
        assert edges_of_paths(same) == [(2,)]
    assert not ks.to_networkx(closed).has_edge("b", "c")


@pytest.mark.parametrize("suffix", ["ksisp", "csv", "graphml", "gexf", "gml", "dot", "json"])
def test_a_changed_graph_is_written_as_it_is(suffix, tmp_path):
    table = pd.DataFrame({"source": ["a", "a", "b"], "target": ["b", "c", "c"], "weight": [1, 4, 2]})
    changed = ks.from_pandas(table).with_weights([7, 8, 9]).without(edges=[1])
    ks.write(changed, tmp_path / f"g.{suffix}")
    assert ks.read(tmp_path / f"g.{suffix}").edges == changed.edges


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda g: g.with_weights([1, 2]), "3 edges, but with_weights got 2 values"),
        (lambda g: g.with_weights(g.attributes["toll"]), "Edge 0, from a to b: the weight 'None'"),
        (lambda g: g.with_weights("toll"), r"g.attributes\['toll'\]"),
        (lambda g: g.with_weights({0: 5, 1: 5, 2: 5}), "not a dict"),
        (lambda g: g.with_weights(np.ones((3, 3))), "one column"),
        (lambda g: g.without(edges=[-1]), "from 0 to 2"),
        (lambda g: g.without(edges=[("a", "b")]), "its index"),
        (lambda g: g.without(edges=[True, False, False]), "no edge True"),
        (lambda g: g.without(edges=1), r"edges=\[1\]"),
        (lambda g: g.without(vertices="ab"), "list of vertices"),
        (lambda g: g.without(vertices=["z"]), "no vertex 'z'"),
    ],
)
def test_a_bad_change_is_named(graph, change, words):
    with pytest.raises(ks.InputError, match=words):
        change(graph)


def test_a_summary_for_a_notebook_keeps_text_as_text():
    table = pd.DataFrame({"source": "<i>", "target": range(7), "<u>": 1, "<s>": "text"})
    html = ks.from_pandas(table, weight="<u>")._repr_html_()
    assert "8 vertices, 7 edges" in html and "2 more edges" in html
    assert all(f"<{tag}>" not in html and f"&lt;{tag}&gt;" in html for tag in "ius")
