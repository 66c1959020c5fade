"""Graphs as people type them and paste them from programs."""

import pytest

from ksisp_core.graph.graph import details_of
from ksisp_core.io.readers.loading import preview
from tests.core.io.spelling import noted, spelled

GRAPH = "a>b 4, a>c 1.5, b>c 2"
NUMBERED = "0>1 4, 0>2 1.5, 1>2 2"
BARE = "a>b 1, a>c 1, b>c 1"


@pytest.fixture
def clear(saved):
    def read(text, name="graph.txt"):
        seen = preview(saved(text, name))
        assert seen.clear, (seen.error, seen.doubts)
        return spelled(seen.loaded.graph)

    return read


@pytest.mark.parametrize(
    "text",
    [
        "a -> b: 4\na -> c: 1.5\nb -> c: 2\n",
        "a->b 4\na->c 1.5\nb->c 2",
        "a>b:4 a>c:1.5 b>c:2",
        "a->b 4 a->c 1.5 b->c 2",
        "a → b (4), a → c (1.5); b → c (2)",
        "a --> b = 4\na --> c = 1,5\nb --> c = 2\n",
        "a -> b [weight=4];\na -> c [weight=1.5];\nb -> c [weight=2];\n",
        "a -> b, 4\na -> c, 1.5\nb -> c, 2\n",
        "b <- a 4\nc <- a 1.5\nc <- b 2\n",
        "a -4-> b\na --1.5--> c\nb -(2)-> c\n",
        "Edges:\na => b cost 4\n# a remark\na => c cost 1.5\nb c 2\n",
        "a to b 4\na to c 1.5\nb to c 2\n",
        "a: b 4, c 1.5\nb: c 2\nc:\n",
        "a -> b(4), c(1.5)\nb -> c(2)\n",
        "a: (b, 4), (c, 1.5)\nb: (c, 2)\n",
        "a: [('b', 4), ('c', 1.5)]\nb: [('c', 2)]\n",
        "a b:4 c:1.5\nb c:2\n",
        "a\tb,4\tc,1.5\nb\tc,2\n",
        "a b 4 c 1.5\nb c 2\nc\n",
        "[('a', 'b', 4), ('a', 'c', 1.5), ('b', 'c', 2)]",
        "edges = [\n  ['a', 'b', 4],  # a remark\n  ['a', 'c', 1.5],\n  ['b', 'c', 2],\n]\n",
        "(a, b, 4)\n(a, c, 1.5)\n(b, c, 2)\n",
        "(a,b) 4\n(a,c) 1.5\n(b,c) 2\n",
        "{('a', 'b'): 4, ('a', 'c'): 1.5, ('b', 'c'): 2}",
        "[('a', 'b', {'weight': 4}), ('a', 'c', {'weight': np.float64(1.5)}), ('b', 'c', {'weight': 2})]",
        "g = {'a': {'b': 4, 'c': 1.5}, 'b': {'c': 2}, 'c': {}}",
        '{"a": {"b": 4, "c": 1.5}, "b": {"c": 2}}',
        "{'a': {'b': {'weight': 4}, 'c': {'weight': 1.5}}, 'b': {'c': {'weight': 2}}}",
        "graph = {\n 'a': [('b', 4), ('c', 1.5)],\n 'b': [('c', 2)],\n 'c': [],\n}",
        "graph = {\n 'a': [(4, 'b'), (1.5, 'c')],\n 'b': [(2, 'c')],\n 'c': [],\n}",
        "const graph = {\n  a: {b: 4, c: 1.5}, // a remark\n  b: {c: 2},\n};",
        "{a: [{node: 'b', weight: 4}, {node: 'c', weight: 1.5}], b: [{node: 'c', weight: 2}]}",
        "[{'from': 'a', 'to': 'b', 'cost': 4}, {'from': 'a', 'to': 'c', 'cost': 1.5}, {'from': 'b', 'to': 'c', 'cost': 2}]",
        '{"from": "a", "to": "b", "cost": 4}\n{"from": "a", "to": "c", "cost": 1.5}\n{"from": "b", "to": "c", "cost": 2}',
        "{'from': ['a', 'a', 'b'], 'to': ['b', 'c', 'c'], 'weight': [4, 1.5, 2]}",
        "{'nodes': ['a', 'b', 'c'], 'edges': [('a', 'b', 4), ('a', 'c', 1.5), ('b', 'c', 2)]}",
        "import networkx as nx\nG = nx.DiGraph()\nG.add_edge('a', 'b', weight=4)\n"
        "G.add_edges_from([('a', 'c', {'weight': 1.5}), ('b', 'c', {'weight': 2})])\n",
        "graph = {}\ngraph['a'] = {}\ngraph['a']['b'] = 4\ngraph['a']['c'] = 1.5\ngraph['b']['c'] = 2\n",
        "names = ['a', 'b', 'c']\nm = [[0, 4, 1.5], [0, 0, 2], [0, 0, 0]]\n",
        "{'a': [0, 4, 1.5], 'b': [inf, 0, 2], 'c': [float('inf'), math.inf, 0]}",
        "a,b,{'weight': 4, 'lanes': 2}\na,c,{'weight': 1.5, 'lanes': 1}\nb,c,{'weight': 2, 'lanes': 1}\n",
        "flowchart TD\n  a[Start] -->|4| b\n  a -- 1.5 --> c((End))\n  %% a remark\n  b -.->|2| c;\n  style a fill:red\n",
        "```mermaid\ngraph LR; a-->|4|b; a-->|1.5|c; b==>|2|c\n```\n",
        "a A town\nb B town\nc C town\n#\na b 4\na c 1.5\nb c 2\n",
    ],
)
def test_a_weighted_graph_in_every_notation(clear, text):
    assert clear(text) == GRAPH


@pytest.mark.parametrize(
    "text",
    [
        "0->1 4\n0->2 1.5\n1->2 2\n",
        "3\n0: 1(4) 2(1.5)\n1: 2(2)\n2:\n",
        "0 1,4 2,1.5\n1 2,2\n",
        "0 -> (1, 4) -> (2, 1.5)\n1 -> (2, 2)\n",
        "adj = [[(1, 4), (2, 1.5)], [(2, 2)], []]",
        "vector<vector<double>> edges = {{0, 1, 4}, {0, 2, 1.5}, {1, 2, 2}};",
        "g.addEdge(0, 1, 4);\ng.addEdge(0, 2, 1.5);\ng.addEdge(1, 2, 2);\n",
        "addEdge(adj, 0, 1, 4);\naddEdge(adj, 0, 2, 1.5);\naddEdge(adj, 1, 2, 2);\n",
        "Edge[] edges = {new Edge(0, 1, 4), new Edge(0, 2, 1.5), new Edge(1, 2, 2)};",
        "{0: {1: 4, 2: 1.5}, 1: {2: 2}}",
    ],
)
def test_numbered_vertices_in_every_notation(opened, text):
    assert spelled(opened(text)) == NUMBERED


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("a>b a>c b>c", "g.txt"),
        ("a->b, a->c, b->c", "g.txt"),
        ("a -> b, c\nb -> c\n", "g.txt"),
        ("a -> b c\nb -> c\n", "g.txt"),
        ("a: b c\nb: c\n", "g.txt"),
        ("a:b,c\nb:c\n", "g.txt"),
        ("a b c\nb c\nc\n", "g.txt"),
        ("# a remark\na b c\nb c\n", "g.adjlist"),
        ("{'a': ['b', 'c'], 'b': ['c'], 'c': []}", "g.py"),
        ("{'a': {'b', 'c'}, 'b': set(['c']), 'c': set()}", "g.py"),
        ("(a, b), (a, c), (b, c)", "g.txt"),
        ("a pp b c\nb pp c\n", "g.sif"),
        ("a\tbinds\tb\na\tbinds\tc\nb\tbinds\tc\n", "g.txt"),
        ("graph TD\na --> b & c\nb --> c\n", "g.md"),
    ],
)
def test_a_graph_without_weights_in_every_notation(clear, text, name):
    assert clear(text, name) == BARE


@pytest.mark.parametrize(
    "text",
    [
        "[[0, 4, 0, 1],\n [0, 0, 2, 0],\n [0, 0, 0, 3],\n [0, 0, 0, 0]]\n",
        "[[0. 4. 0. 1.]\n [0. 0. 2. 0.]\n [0. 0. 0. 3.]\n [0. 0. 0. 0.]]\n",
        "np.array([[0, 4, 0, 1], [0, 0, 2, 0], [0, 0, 0, 3], [0, 0, 0, 0]], dtype=float)",
        "[0, 4, 0, 1]\n[0, 0, 2, 0]\n[0, 0, 0, 3]\n[0, 0, 0, 0]\n",
        "A = [0 4 0 1; 0 0 2 0; 0 0 0 3; 0 0 0 0];",
        "int g[V][V] = {{0, 4, INF, 1},\n{INF, 0, 2, INF},\n{INF, INF, 0, 3},\n{INT_MAX, INF, INF, 0}};\n",
        "[[0, 4, None, 1], [None, 0, 2, None], [None, None, 0, 3], [None, None, None, 0]]",
    ],
)
def test_a_matrix_from_a_program(clear, text):
    assert clear(text) == "1>2 4, 1>4 1, 2>3 2, 3>4 3"


@pytest.mark.parametrize(
    ("text", "graph"),
    [
        ("a-b 4\nb-c 2\n", "a-b 4, b-c 2"),
        ("a-b-4\nb-c-2\n", "a-b 4, b-c 2"),
        ("a-b, b-c, c-a", "a-b 1, b-c 1, c-a 1"),
        ("a <-> b: 4\nb -> c: 2\n", "a>b 4, b>a 4, b>c 2"),
        ("a -> b -> c\na -> c: 5\n", "a>b 1, b>c 1, a>c 5"),
        (
            "New York -> Los Angeles: 4\nLos Angeles -> Baden-Baden: -2\n",
            "New York>Los Angeles 4, Los Angeles>Baden-Baden -2",
        ),
        ("Old Mill: New Ford 4, Elm 2\nElm: New Ford 1\n", "Old Mill>New Ford 4, Old Mill>Elm 2, Elm>New Ford 1"),
        ("(0, 0) (0, 1) 2\n(0, 1) (1, 1) 4\n", "(0, 0)>(0, 1) 2, (0, 1)>(1, 1) 4"),
        ("(0, 0),(0, 1),2\n(0, 1),(1, 1),4\n", "(0, 0)>(0, 1) 2, (0, 1)>(1, 1) 4"),
        ("[((0, 0), (0, 1), 2), ((0, 1), (1, 1), 4)]", "(0, 0)>(0, 1) 2, (0, 1)>(1, 1) 4"),
        ("G = nx.Graph()\nG.add_edge('a', 'b', weight=4)\nG.add_edge('b', 'c', weight=2)\n", "a-b 4, b-c 2"),
        ("graph LR\na ---|4| b\nb --- c\n", "a-b 4, b-c 1"),
        ("[[1, 2], [2], [], [0, 1, 2]]", "0>1 1, 0>2 1, 1>2 1, 3>0 1, 3>1 1, 3>2 1"),
        ("1 2 3 4\n2 1\n3 1 4\n4 1 3\n", "1>2 1, 1>3 1, 1>4 1, 2>1 1, 3>1 1, 3>4 1, 4>1 1, 4>3 1"),
        # These only look like notations.
        ("x-1 x-2\nx-2 x-3\n", "x-1>x-2 1, x-2>x-3 1"),
        ("Baden-Baden Ulm 4\nUlm Bad-Ems 2\n", "Baden-Baden>Ulm 4, Ulm>Bad-Ems 2"),
        ("10.0.0.1:80 10.0.0.2:80 4\n", "10.0.0.1:80>10.0.0.2:80 4"),
        ("Paris (FR),Rome (IT),4\n", "Paris (FR)>Rome (IT) 4"),
        ("from,to\na->b,c:\n", "a->b>c: 1"),
        ("1 2 3\n2 3 4\n3 4 1\n4 1 2\n", "1>2 3, 2>3 4, 3>4 1, 4>1 2"),
    ],
)
def test_what_a_notation_says(clear, text, graph):
    assert clear(text) == graph


@pytest.mark.parametrize(
    ("text", "line", "option", "settled"),
    [
        ("0 -> 1 -> 2\n1 -> 2\n2 -> 0 -> 1\n", 1, "input_format", {"input_format": "arrows"}),
        ("a,b=c\nb,c=d\nb,e=f\n", 1, "input_format", {"input_format": "table"}),
        ("1 2 3 4\n2 3 4 1\n3 4 1 2\n4 1 2 3\n5 1 2 3\n", None, "input_format", {"input_format": "adjacency"}),
    ],
)
def test_two_likely_readings_are_a_doubt_that_an_option_settles(saved, opened, text, line, option, settled):
    seen = preview(saved(text))
    assert any(option in doubt.options for doubt in seen.doubts), seen.notices
    assert line is None or (seen.marks[line] == "doubtful" and seen.excerpt[line] == text.split("\n")[line - 1])
    assert opened(text, **settled).edges


def test_a_notation_can_be_turned_off_as_its_notice_says(opened):
    text = "a>b c>d\nc>d e\n"
    assert spelled(opened(text, input_format="table")) == "a>b>c>d 1, c>d>e 1"
    assert noted(opened("a: b\nb: c\n"), "--input-format table")
    assert spelled(opened("a: b\nb: c\n", input_format="table")) == "a:>b 1, b:>c 1"


def test_of_several_literals_the_graph_is_taken_and_the_others_are_named(saved):
    seen = preview(saved("pos = {'a': (0, 1), 'b': (2, 3), 'c': (4, 5)}\ngraph = {'a': {'b': 4}, 'b': {'c': 2}}\n"))
    assert spelled(seen.loaded.graph) == "a>b 4, b>c 2" and seen.marks == {1: "doubtful"}


def test_labels_of_mermaid_and_tgf_are_drawn(opened):
    for text in ('graph LR\na["Old Mill"] --> b\n', "a Old Mill\nb\n#\na b\n"):
        assert details_of(opened(text)).labels == {"a": "Old Mill"}


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("a -> b: 4\nb -> : 2\nc -> d: 1\n", ["line 2", "no edge like"]),
        ("a -> b: 4\nb -> c: 2 km\n", ["line 2"]),
        ("[('a', 'b', 4),\n ('b', 'c', 2)", ["line 1", "never closes"]),
        ("[('a', 'b', 4),\n ('b', 'c', 2 * 3)]", ["line 2", "computation"]),
        ("[('a', 'b', 4), ('b', 'c', 2), ('c', 'd', __import__('os').getpid())]", ["line 1"]),
        ("[('a', 'b', 4), ('b', 'c', 2), ('c', 'd', len('ab'))]", ["line 1", "not a number"]),
        ("G.add_edge('a', 'b', 1)\nG.add_edges_from([e.ends()])\n", ["line 2", "e.ends()", "computation"]),
        ("g = [[1, 2, ²], [0], [1, 2, 0, 1]]", ["line 1"]),
        ("g = " + "[" * 200 + "]" * 200, ["100 levels"]),
        ('{"name": "x", "sizes": [1, 2]}', ["holds no graph"]),
        ("graph LR\na --> b\na -> c\n", ["line 3"]),
        ("1 2 5\n2 3\n3 4 7\n", ["line 2", "--missing-weight"]),
    ],
)
def test_a_refusal_names_the_real_cause(refusal, text, words):
    message = refusal(text)
    assert all(word in message for word in words), message
