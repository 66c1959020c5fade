import pytest

from ksisp_core import Graph
from ksisp_gui.model.content import DocumentContent
from ksisp_gui.model.edge_text import lines_of, parse
from ksisp_gui.model.saved_document import content_and_view


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("0>1 1>2", "0 1 1, 1 2 1"),
        ("a b 3\nb>c:2 c -> a  # two more", "a b 3, b c 2, c a 1"),
        ("a -> b: 4\na-c 2\nc <-> d", "a b 4, a c 2, c d 1, d c 1"),
        ("x-1 x-2 -4\nx-2 x-3", "x-1 x-2 -4, x-2 x-3 1"),
        ("a: b, c\nb: c", "a b 1, a c 1, b c 1"),
        ("{'a': {'b': 4},\n 'b': {'c': 2}}", "a b 4, b c 2"),
        ("[('a', 'b', 4)]", "a b 4"),
        ("graph LR\na ---|4| b", "a b 4, b a 4"),
        ('"a>b" "c:" 2', "a>b c: 2"),
    ],
)
def test_typed_text_takes_the_notations_of_files(text, edges):
    parsed = parse(text)
    assert not parsed.errors and ", ".join(" ".join(map(str, edge)) for edge in parsed.edges) == edges


def test_names_that_look_like_notation_come_back_as_they_were():
    names = ["a>b", "c:", "(0, 1)", "[x]", "<", "x-1", "-", "--", "a|b", "-5"]
    graph = Graph.from_edges([(a, b, 2) for a in names for b in names], vertices=["lone-one"])
    parsed = parse("\n".join(lines_of(DocumentContent.of(graph))))
    assert (tuple(parsed.edges), parsed.lone, parsed.errors) == (graph.edges, ["lone-one"], {})


def test_text_that_the_first_release_saved_still_agrees_with_its_graph():
    content, _ = content_and_view(Graph.from_edges([("0>1", "1>2", 1)]), {"edge_text": "0>1 1>2"})
    assert not content.typed.waiting
