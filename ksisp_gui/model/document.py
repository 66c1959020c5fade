"""The graph being edited, with its history."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, fields
from typing import Any, cast

import numpy as np

from ksisp_core.graph import Graph, Points, shown_names
from ksisp_gui.model.changes import Change, SetFields, row_of
from ksisp_gui.model.content import Column, DocumentContent
from ksisp_gui.model.diagram import Diagram
from ksisp_gui.model.geometry import lengths
from ksisp_gui.model.mathematics import typeset
from ksisp_gui.model.placement import Projection
from ksisp_gui.model.signal import Signal
from ksisp_gui.model.styling import Note, Styling
from ksisp_gui.model.texts import Texts, written

_FIELDS = [each.name for each in fields(DocumentContent)]


@dataclass(eq=False)
class Entry:
    """One step of the history: the changes that take it back, or that do it again, last first."""

    text: str
    changes: list[Change] = field(default_factory=list)
    revision: object = field(default_factory=object)
    """Stands for the document as it is after this step."""


class Document:
    content: DocumentContent
    _graph: Graph | None
    _diagram: Diagram | None
    _xy: Points | None
    _shown: list[str] | None

    def __init__(self) -> None:
        self.edited: Signal[()] = Signal()
        """Something changed that can change an answer or a name."""
        self.moved: Signal[()] = Signal()
        """Only positions, the styling or the typed text changed."""
        self.loaded: Signal[()] = Signal()
        self.changed: Signal[()] = Signal()
        """Comes before each of the other three, so that views are up to date when those are heard."""
        self.step_begins: Signal[()] = Signal()
        """The last chance to put typed text into the history, ahead of a step that may replace it."""
        self.waiting_text_replaced: Signal[()] = Signal()
        self._open: Entry | None = None
        self._start(DocumentContent.of(Graph.from_edges([])))

    def graph(self) -> Graph:
        """The same object until something other than positions changes."""
        if self._graph is None:
            self._graph = self.content.graph(spoken=True)
        return self._graph

    def shown_names(self) -> list[str]:
        """What stands for each vertex in every field and sentence, and on the canvas but for mathematics."""
        if self._shown is None:
            self._shown = shown_names(self.content.names.tolist(), self.content.spoken_labels())
        return self._shown

    def diagram(self) -> Diagram:
        if self._diagram is None:
            now = self.content
            if self._xy is None:
                self._xy = now.projection.to_world(now.places)
            labels, styling = self.shown_names(), now.styling()
            if now.mathematics:
                labels = list(map(typeset, shown_names(now.names.tolist(), now.labels.tolist())))
            edges = now.tails, now.heads, _weight_texts(now.weights, styling), now.directed
            room, streets = now.projection.room, now.followed_streets()
            self._diagram = Diagram(labels, self._xy, *edges, room, streets=streets, styling=styling)
        return self._diagram

    @property
    def vertex_count(self) -> int:
        return len(self.content.names)

    @property
    def edge_count(self) -> int:
        return len(self.content.tails)

    def has_vertices(self) -> bool:
        return self.vertex_count > 0

    def number_of(self, name: str) -> int:
        """The vertex with this name, or -1."""
        row = row_of(self.content, name)
        return row if row < len(self.content.names) and self.content.names[row] == name else -1

    def load(self, graph: Graph | DocumentContent) -> None:
        """Start a new document, with no history."""
        self._start(graph if isinstance(graph, DocumentContent) else DocumentContent.of(graph))
        self.changed.emit()
        self.loaded.emit()

    def replace(self, graph: Graph | DocumentContent, text: str) -> None:
        """Put another graph in place of this one, as one step of the history."""
        content = graph if isinstance(graph, DocumentContent) else DocumentContent.of(graph)
        self.do(text, SetFields({name: getattr(content, name) for name in _FIELDS}))

    def settle(self, xy: Points) -> None:
        """Give a graph that came without positions its first layout. That is no step of the history."""
        before = self.content
        self.content, _ = arrangement(before, xy).apply(before)
        self._announce(before)

    def do(self, text: str, *changes: Change, amend: bool = False) -> None:
        with self.step(text, amend=amend):
            for change in changes:
                self.content, inverse = change.apply(self.content)
                cast(Entry, self._open).changes.append(inverse)

    @contextmanager
    def step(self, text: str, *, amend: bool = False) -> Iterator[None]:
        """All that is done inside is one step of the history, or with `amend` a part of the last step."""
        if self._open is not None:
            yield
            return
        self.step_begins.emit()
        before, entry = self.content, Entry(text)
        self._open = entry
        try:
            yield
            if before.typed and self.content.typed is before.typed and not self.content.lists_the_same_edges(before):
                self.do(text, SetFields({"typed": None}))  # within the step, so that Undo brings the text back
        except BaseException:
            self.content = before
            raise
        finally:
            self._open = None
        if entry.changes:
            if amend and self._done:
                last = self._done.pop()
                entry = Entry(last.text, last.changes + entry.changes)
            self._done.append(entry)
            self._undone.clear()
            self._announce(before)
            if before.typed and before.typed.waiting and self.content.typed is None:
                self.waiting_text_replaced.emit()

    def undo(self) -> None:
        self._travel(self._done, self._undone)

    def redo(self) -> None:
        self._travel(self._undone, self._done)

    @property
    def undo_text(self) -> str | None:
        return self._done[-1].text if self._done else None

    @property
    def redo_text(self) -> str | None:
        return self._undone[-1].text if self._undone else None

    @property
    def revision(self) -> object:
        """Equal whenever the history is at the same step."""
        return self._done[-1].revision if self._done else self._origin

    @property
    def modified(self) -> bool:
        return self.revision is not self.saved_revision

    def _start(self, content: DocumentContent) -> None:
        self.content = content
        self._done: list[Entry] = []
        self._undone: list[Entry] = []
        self._origin = object()
        self.saved_revision: object = self._origin
        self._graph = self._diagram = self._xy = self._shown = None

    def _travel(self, source: list[Entry], target: list[Entry]) -> None:
        if source:
            before, entry, inverses = self.content, source.pop(), []
            for change in reversed(entry.changes):
                self.content, inverse = change.apply(self.content)
                inverses.append(inverse)
            target.append(Entry(entry.text, inverses, entry.revision))
            self._announce(before)

    def _announce(self, before: DocumentContent) -> None:
        only_moved = self.content.differs_only_in_positions(before)
        self._diagram = None
        if self.content.places is not before.places or self.content.projection is not before.projection:
            self._xy = None
        if any(getattr(self.content, name) is not getattr(before, name) for name in ("names", "labels", "mathematics")):
            self._shown = None
        if not only_moved:
            self._graph = None
        self.changed.emit()
        (self.moved if only_moved else self.edited).emit()


def arrangement(content: DocumentContent, xy: Points) -> Change:
    """The change that puts every vertex at a new world position, which is no longer a place on a map."""
    places = Projection().to_places(xy)
    projection = Projection.suiting(places, content.tails, content.heads)
    return SetFields(placing(content, places, projection) | {"unarranged": False})


def placing(content: DocumentContent, places: Points, projection: Projection) -> dict[str, Any]:
    """The fields that change when every vertex gets a new place. Each note goes with the vertex nearest to it."""
    notes = content.notes
    if notes and len(places):
        old, at = content.projection.to_world(content.places), np.array([note[1:] for note in content.styling().notes])
        nearest = [int(lengths(old - point).argmin()) for point in at]
        moved = (places[nearest] + projection.to_places(at - old[nearest])).tolist()
        notes = tuple(Note(note.text, x, y) for note, (x, y) in zip(notes, moved, strict=True))
    return {"places": places, "projection": projection, "notes": notes}


def _weight_texts(weights: Column, styling: Styling) -> Texts:
    own = {edge: typeset(style.written_as[1]) for edge, style in styling.edges.items() if style.written_as}
    if not own:
        return Texts(weights, written)
    return Texts(range(len(weights)), lambda edge: own.get(edge) or written(weights[edge]))
