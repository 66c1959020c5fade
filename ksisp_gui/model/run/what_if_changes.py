"""The changes that are being tried, by the names of their vertices, so that they outlive edits and can be saved."""

from collections.abc import Collection, Iterable, Mapping
from typing import Any, NamedTuple

from ksisp_core.graph import Weight, exact, weight_text
from ksisp_core.support import listed
from ksisp_gui.model.content import DocumentContent
from ksisp_gui.model.document import Document
from ksisp_gui.model.edits import edges_leaving, numbers_by_name
from ksisp_gui.model.signal import Signal


class EdgeName(NamedTuple):
    tail: str
    head: str
    parallel: int = 1
    of: int = 1
    """How many parallel edges there were. Once there are fewer, there is no telling which of them this is."""

    def to_view(self) -> dict[str, Any]:
        return {"from": self.tail, "to": self.head} | (
            {"parallel": self.parallel, "of": self.of} if self.of > 1 else {}
        )

    @staticmethod
    def from_view(saved: Mapping[str, Any]) -> "EdgeName":
        return EdgeName(saved["from"], saved["to"], saved.get("parallel") or 1, saved.get("of") or 1)


class WhatIfChanges:
    """A change to something that has been deleted is passed over, and comes back on undo."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self._vertices: list[str] = []
        self._edges: list[EdgeName] = []
        self._weights: dict[EdgeName, Weight] = {}
        self.shown = False
        """Whether the canvas shows them."""
        self.restored: Signal[()] = Signal()

    def numbered(self) -> tuple[frozenset[int], frozenset[int], dict[int, Weight]]:
        """The closed edges, the closed vertices and the weights, in the graph as it is now."""
        content = self._document.content
        edges = _edge_numbers(content, {*self._edges, *self._weights})
        vertices = numbers_by_name(content) if self._vertices else {}
        weights = {edges[name]: weight for name, weight in self._weights.items() if name in edges}
        return (
            frozenset(edges[name] for name in self._edges if name in edges),
            frozenset(vertices[name] for name in self._vertices if name in vertices),
            {edge: weight for edge, weight in weights.items() if weight != content.weights[edge]},
        )

    def take(self, edges: Collection[int], vertices: Iterable[int], weights: Mapping[int, Weight]) -> None:
        self._vertices, self._edges, self._weights = _named(self._document.content, edges, vertices, weights)

    def follow(self, before: DocumentContent, names: Mapping[str, str]) -> None:
        """After an edit, which gave these new names."""
        now = self._document.content

        def renamed(edge: EdgeName) -> EdgeName:
            return edge._replace(tail=names.get(edge.tail, edge.tail), head=names.get(edge.head, edge.head))

        if not now.is_an_edit_of(before):
            self.take((), (), {})
        elif now.weight_name != before.weight_name:
            self._weights = {}  # they were in another unit
        elif names:
            self._vertices = [names.get(name, name) for name in self._vertices]
            self._edges = list(map(renamed, self._edges))
            self._weights = {renamed(edge): weight for edge, weight in self._weights.items()}

    def to_view(self) -> dict[str, Any]:
        vertices, edges, weights = _named(self._document.content, *self.numbered())
        saved = {
            "closed_vertices": vertices,
            "closed_edges": [edge.to_view() for edge in edges],
            "weights": [edge.to_view() | {"weight": weight_text(weight)} for edge, weight in weights.items()],
            "shown": self.shown and bool(vertices or edges or weights),
        }
        return {key: value for key, value in saved.items() if value}

    def restore(self, saved: Mapping[str, Any]) -> list[str]:
        self._vertices = list(saved.get("closed_vertices") or ())
        self._edges = list(map(EdgeName.from_view, saved.get("closed_edges") or ()))
        self._weights = {EdgeName.from_view(each): exact(each["weight"]) for each in saved.get("weights") or ()}
        self.shown = bool(saved.get("shown"))
        content, edges = self._document.content, dict.fromkeys([*self._edges, *self._weights])
        known, vertices = _edge_numbers(content, edges), numbers_by_name(content) if self._vertices else {}
        unknown = [f"vertex {name}" for name in self._vertices if name not in vertices]
        unknown += [
            f"edge from {edge.tail} to {edge.head}" + (f" (parallel {edge.parallel})" if edge[2:] != (1, 1) else "")
            for edge in edges
            if edge not in known
        ]
        self.restored.emit()
        return [f"The graph has no {listed(unknown, 4, 'or')}, so the what-if leaves that out."] if unknown else []


def _named(
    content: DocumentContent, edges: Collection[int], vertices: Iterable[int], weights: Mapping[int, Weight]
) -> tuple[list[str], list[EdgeName], dict[EdgeName, Weight]]:
    names = {
        edge: EdgeName(tail, head, place, len(parallel))
        for (tail, head), parallel in edges_leaving(content, content.tails[[*edges, *weights]]).items()
        for place, edge in enumerate(parallel, 1)
    }
    closed = [names[edge] for edge in sorted(edges)]
    return content.names[sorted(vertices)].tolist(), closed, {names[edge]: weights[edge] for edge in sorted(weights)}


def _edge_numbers(content: DocumentContent, names: Collection[EdgeName]) -> dict[EdgeName, int]:
    """Of those that the graph has."""
    numbers = numbers_by_name(content) if names else {}
    between = edges_leaving(content, [numbers[end] for name in names for end in name[:2] if end in numbers])
    found = {}
    for name in names:
        parallel = between.get((name.tail, name.head)) or ([] if content.directed else between[name.head, name.tail])
        if len(parallel) >= max(name.parallel, name.of):
            found[name] = parallel[name.parallel - 1]
    return found
