"""A graph ready to be drawn, and what a step of a run adds to it. Vertices and edges are numbers."""

from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ksisp_core.graph import Ints, Points
from ksisp_gui.model.strand import Strand
from ksisp_gui.model.streets import Streets
from ksisp_gui.model.styling import Region, Styling

SPACING = 160.0
"""The length of a typical edge, in world units. At zoom 1 a world unit is a pixel."""


class BuiltParts(NamedTuple):
    """What is what in a graph that was built from G."""

    regions: Sequence[Region]
    """G, or each copy of it."""
    halves: Sequence[tuple[int, int]]
    """Of each vertex that was split."""
    gadget_vertices: Set[int]
    gadget_edges: Set[int]
    fading_edges: Set[int]
    """Those of the gadgets' edges that fade unless a step uses them."""


@dataclass(frozen=True, eq=False)
class Diagram:
    labels: Sequence[str]
    """A label or a weight that is mathematics has been through `typeset`, and must reach its `Text` whole."""
    xy: Points
    """World positions, y down."""
    tails: Ints
    heads: Ints
    weights: Sequence[str]
    """As they are to be written. May be a lazy sequence."""
    directed: bool
    room: float | None = None
    """How far apart neighbouring vertices are taken to be, so that sizes hold still during edits. None measures it."""
    parts: BuiltParts | None = None
    streets: Streets | None = None
    """Set if some edge follows a street. The diagram is then a map, on which the other edges are straight."""
    styling: Styling = field(default_factory=Styling)
    """What the user asked for. `ScreenGeometry` has where it all ends up, whether by hand or automatically."""

    @cached_property
    def edge_boxes(self) -> tuple[Points, Points]:
        """For each edge, the least and the greatest corner of a box that holds it, with its street."""
        tails, heads = self.xy.take(self.tails, axis=0), self.xy.take(self.heads, axis=0)
        below, above = self.streets.reach if self.streets else (0, 0)
        return np.minimum(tails, heads) + below, np.maximum(tails, heads) + above

    def outline(self) -> Points:
        """Points whose bounding box is that of the vertices, the streets and the notes' centres."""
        notes = self.styling.notes
        points = np.concatenate([self.xy, [note[1:] for note in notes]]) if notes else self.xy
        if not self.streets:
            return points
        (low, high), streets = self.edge_boxes, self.streets
        edges = np.flatnonzero((low < self.xy.min(axis=0)).any(axis=1) | (high > self.xy.max(axis=0)).any(axis=1))
        ends = self.xy[self.tails[edges]], self.xy[self.heads[edges]]
        return np.concatenate([points, streets.table.between(streets.numbers[edges], *ends, streets.scale).points])


class BaseTree(NamedTuple):
    """The tree of shortest paths that a search works from."""

    edges: Set[int]
    cut_edges: Set[int]
    """Those that the search must do without. They are not among `edges`."""
    subtree_of: Mapping[int, int]
    """Subtrees count from 0. The vertices above them all are left out."""


@dataclass(frozen=True)
class Overlay:
    strands: Sequence[Strand] = ()
    tags: Mapping[int, str] = field(default_factory=dict)
    """Words beside vertices, such as "from". A tagged vertex is drawn bold."""
    variables: Mapping[int, str] = field(default_factory=dict)
    """The names in the pseudocode that stand for a vertex at this step, such as "x" or "v, y"."""
    badges: Mapping[int, str] = field(default_factory=dict)
    """Small values on vertices: a distance, a potential."""
    ringed: Set[int] = frozenset()
    """Vertices that a path visits twice."""
    tree_edges: Set[int] = frozenset()
    """Edges of a search tree, drawn stronger."""
    base_tree: BaseTree | None = None
    """It lies below `tree_edges`, which are then the detours found so far."""
    grey_vertices: Set[int] = frozenset()
    grey_edges: Set[int] = frozenset()
    """Removed for now, but still in their places."""
    cut_edges: Set[int] = frozenset()
    """Lost: crossed out."""
    faded_edges: Set[int] = frozenset()
    """There, but of no use to this step: drawn faintly, and without their weights."""
    edge_notes: Mapping[int, str] = field(default_factory=dict)
    """Short words on edges, besides their weights."""
    hidden_vertices: Set[int] = frozenset()
    hidden_edges: Set[int] = frozenset()
    """Not built yet."""
    fresh_vertices: Set[int] = frozenset()
    fresh_edges: Set[int] = frozenset()
    """What this step is about, in the theme's `current` colour."""
    lit_vertices: Set[int] = frozenset()
    lit_edges: Set[int] = frozenset()
    """Under the pointer here or in a linked canvas, or selected: drawn with a glow."""
    loads: Mapping[int, float] = field(default_factory=dict)
    """Edges shaded by a share from 0 to 1."""

    @property
    def crossed_edges(self) -> Set[int]:
        return {*self.cut_edges, *self.base_tree.cut_edges} if self.base_tree else self.cut_edges


def tags_of_ends(start: int | None, end: int | None) -> dict[int, str]:
    if start is not None and start == end:
        return {start: "through"}
    return {vertex: word for vertex, word in ((start, "from"), (end, "to")) if vertex is not None}
