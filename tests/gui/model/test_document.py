import math
import tempfile
from decimal import Decimal
from pathlib import Path

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, precondition, rule

import ksisp_core as ks
from ksisp_core.errors import InputError
from ksisp_core.graph.graph import Graph, columns_of, details_of, network_of
from ksisp_gui.model import edge_text, edits
from ksisp_gui.model.document import Document, arrangement
from ksisp_gui.model.fragment import Fragment
from ksisp_gui.model.placement import circle
from ksisp_gui.model.typed_text import changes_to
from tests import tries
from tests.gui.editor_bench import facts, graph_of

PLACES = {"a": (-96.77041974, 60.01), "b": (-96.75041974, 60.01), "c": (-96.77041974, 60.0)}


def town():
    document = Document()
    attributes = {"time": (1, 2, 3), "length": (Decimal("0.5"), 7, 9), "toll": (None, 4, None)}
    details = {"attributes": attributes, "weight_name": "time", "labels": {"b": "Bank"}, "zones": frozenset("c")}
    document.load(graph_of([("a", "b", 1), ("b", "c", 2), ("c", "a", 3)], PLACES, geographic=True, **details))
    return document


picks = st.integers(0, 50)
several = st.sets(picks, min_size=1, max_size=3)
names = st.text('ab10 "#,\\→é\n', min_size=1, max_size=3).filter(str.strip)
weights = st.integers(-9, 9) | st.decimals(-9, 9, places=3) | st.just(Decimal("Infinity"))
points = st.tuples(st.floats(-500, 500), st.floats(-500, 500))
with_vertices = precondition(lambda self: len(self.document.content.names))
with_edges = precondition(lambda self: len(self.document.content.tails))


class Editing(RuleBasedStateMachine):
    """The history is checked against a list of whole copies."""

    def __init__(self):
        super().__init__()
        self.document = town()
        self.past, self.future, self.saved = [], [], self.now()

    def now(self):
        return facts(self.document.content.graph())

    def edit(self, action, *arguments):
        before, revision = self.now(), self.document.revision
        try:
            action(self.document, *arguments)
        except InputError:
            assert self.document.revision is revision
        if self.document.revision is revision:
            assert self.now() == before
        else:
            self.past.append(before)
            self.future.clear()

    def vertices(self, numbers):
        return [number % len(self.document.content.names) for number in numbers]

    def edges(self, numbers):
        return {number % len(self.document.content.tails) for number in numbers}

    @rule(point=points)
    def add_vertex(self, point):
        self.edit(edits.add_vertex, point)

    @with_vertices
    @rule(tail=picks, head=picks, weight=weights)
    def add_edge(self, tail, head, weight):
        self.edit(edits.add_edges, [(*self.vertices([tail, head]), weight)])

    @with_vertices
    @rule(vertex=picks, name=names)
    def rename(self, vertex, name):
        self.edit(edits.rename, *self.vertices([vertex]), name)

    @with_vertices
    @rule(chosen=several, by=points)
    def move(self, chosen, by):
        self.edit(edits.move, set(self.vertices(chosen)), by)

    @with_vertices
    @rule(vertex=picks)
    def delete_vertex(self, vertex):
        self.edit(edits.delete, self.vertices([vertex]), ())

    @with_vertices
    @rule(chosen=several)
    def paste(self, chosen):
        fragment = Fragment.decoded(Fragment.of(self.document, set(self.vertices(chosen)), ()).encoded())
        self.edit(fragment.paste, (40, 40), "Paste")

    @with_edges
    @rule(
        chosen=several, action=st.sampled_from([edits.reverse, edits.make_two_way, lambda d, e: edits.delete(d, (), e)])
    )
    def change_edges(self, chosen, action):
        self.edit(action, self.edges(chosen))

    @with_edges
    @rule(chosen=several, weight=weights)
    def weigh(self, chosen, weight):
        self.edit(edits.set_weights, dict.fromkeys(self.edges(chosen), weight))

    @rule(name=st.sampled_from(["time", "length", "toll"]), directed=st.booleans())
    def switch(self, name, directed):
        self.edit(edits.use_attribute, name)
        self.edit(edits.set_directed, directed)

    @rule()
    def lay_out(self):
        content = self.document.content
        self.edit(Document.do, "Layout", arrangement(content, circle(len(content.names))))

    @rule(place=picks, dropped=st.integers(0, 2), tail=names, head=names)
    def edit_text(self, place, dropped, tail, head):
        lines = edge_text.lines_of(self.document.content)
        place %= len(lines) + 1
        lines[place : place + dropped] = [f"{edge_text.quoted(tail)} {edge_text.quoted(head)} 5"]
        parsed = edge_text.parse("\n".join(lines))
        assert not parsed.errors and (tail, head, 5) in parsed.edges
        self.edit(Document.do, "Text", *changes_to(self.document.content, parsed, {}))
        assert list(self.document.graph().edges) == parsed.edges

    @precondition(lambda self: self.past)
    @rule(count=st.integers(1, 6))
    def undo(self, count):
        for _ in range(min(count, len(self.past))):
            self.future.append(self.now())
            self.document.undo()
            assert self.now() == self.past.pop()

    @precondition(lambda self: self.future)
    @rule()
    def redo(self):
        while self.future:
            self.past.append(self.now())
            self.document.redo()
            assert self.now() == self.future.pop()

    @rule(reopen=st.booleans())
    def save(self, reopen):
        self.saved, self.document.saved_revision = self.now(), self.document.revision
        if reopen:
            with tempfile.TemporaryDirectory() as folder:
                ks.write(self.document.content.graph(), Path(folder, "work.ksisp"))
                self.document.load(ks.read(Path(folder, "work.ksisp")))
            self.past, self.future = [], []
            assert self.now() == self.saved

    @invariant()
    def all_views_agree(self):
        graph, diagram = self.document.graph(), self.document.diagram()
        assert facts(graph)[:4] == self.now()[:4]
        assert list(diagram.labels) == list(network_of(graph).names)
        assert (diagram.tails.tolist(), diagram.heads.tolist()) == (
            columns_of(graph).tails.tolist(),
            columns_of(graph).heads.tolist(),
        )
        assert self.document.modified or self.now() == self.saved


TestEditing = Editing.TestCase
TestEditing.settings = settings(max_examples=tries(90), stateful_step_count=30)


def test_only_a_moved_vertex_loses_its_coordinates():
    document = town()
    edits.move(document, [1], (10, 0))
    positions = details_of(document.content.graph()).positions
    assert (positions["a"], positions["c"]) == (PLACES["a"], PLACES["c"])
    assert positions["b"][0] > PLACES["b"][0] and positions["b"][1] == PLACES["b"][1]


def test_a_degree_of_longitude_is_half_as_long_at_sixty_north():
    a, b, c = town().diagram().xy
    assert math.dist(a, b) == pytest.approx(math.dist(a, c), rel=0.01)
    assert c[1] > a[1]


def test_an_edited_weight_survives_a_switch_of_attribute():
    document = town()
    edits.set_weights(document, {0: 8})
    edits.use_attribute(document, "length")
    assert document.graph().edges[0][2] == Decimal("0.5")
    edits.use_attribute(document, "time")
    assert document.graph().edges[0][2] == 8
    with pytest.raises(InputError, match="missing on 2 edges, first on the one from a to Bank"):
        edits.use_attribute(document, "toll")


def test_names_become_distinct_texts():
    document = Document()
    document.load(Graph.from_edges([(1, "1", 2), (-5, 1, 3)]))
    assert document.graph().edges == (("1′", "1", 2), ("-5", "1′", 3))
    assert tuple(document.diagram().labels) == document.graph().vertices


def test_editing_a_line_of_text_keeps_the_other_attributes():
    document = town()
    document.do("Text", *changes_to(document.content, edge_text.parse("c a 3\na b 1\nb c 6\nb d"), {}))
    attributes = details_of(document.graph()).attributes
    assert (attributes["time"], attributes["length"]) == ((3, 1, 6, 1), (9, Decimal("0.5"), 7, None))
