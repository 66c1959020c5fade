"""The selected vertices and edges, or the selected note or region."""

from collections.abc import Iterable

from ksisp_gui.model.document import Document
from ksisp_gui.model.edits import numbers_by_name
from ksisp_gui.model.signal import Signal
from ksisp_gui.model.styling import Annotation


class Selection:
    """Follows the document: a vertex stays selected while its name exists, an edge while no edge comes or goes."""

    def __init__(self, document: Document) -> None:
        self.changed: Signal[()] = Signal()
        self.vertices: frozenset[int] = frozenset()
        self.edges: frozenset[int] = frozenset()
        self.in_order: tuple[int, ...] = ()
        """The vertices, in the order in which they were selected."""
        self.annotation: Annotation | None = None
        """It is selected alone, and the selection then counts as empty."""
        self._document, self._content = document, document.content
        document.changed.connect(self._follow)
        document.loaded.connect(self.select)

    def __bool__(self) -> bool:
        return bool(self.vertices or self.edges)

    def select(
        self, vertices: Iterable[int] = (), edges: Iterable[int] = (), annotation: Annotation | None = None
    ) -> None:
        in_order, edges = tuple(dict.fromkeys(map(int, vertices))), frozenset(map(int, edges))
        if (in_order, edges, annotation) != (self.in_order, self.edges, self.annotation):
            self.annotation = annotation
            self.in_order, self.vertices, self.edges = in_order, frozenset(in_order), edges
            self.changed.emit()

    def select_one(self, vertex: int, edge: int) -> None:
        """What a click found. -1 stands for none."""
        self.select({vertex} - {-1}, {edge} - {-1})

    def toggle(self, vertex: int, edge: int) -> None:
        """-1 stands for none."""
        vertices = [other for other in self.in_order if other != vertex]
        if vertex >= 0 and vertex not in self.vertices:
            vertices.append(vertex)
        self.select(vertices, (self.edges ^ {edge}) - {-1})

    def _follow(self) -> None:
        before, now = self._content, self._document.content
        self._content = now
        vertices: Iterable[int] = self.in_order
        if self.in_order and now.names is not before.names:
            numbers = numbers_by_name(now)
            vertices = [numbers[name] for name in before.names[list(self.in_order)].tolist() if name in numbers]
        same_edges = len(now.tails) == len(before.tails) and now.is_an_edit_of(before)
        if isinstance(self.annotation, str):
            remains = any(region.title == self.annotation for region in self._document.diagram().styling.regions)
        else:
            remains = len(now.notes) == len(before.notes)
        self.select(vertices, self.edges if same_edges else (), self.annotation if remains else None)
