"""A copied part of a graph, in a form that can cross the clipboard to another window."""

import json
from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from ksisp_core.errors import InputError
from ksisp_core.graph import Weight, weight_text
from ksisp_gui.model import edits
from ksisp_gui.model.changes import SetRows
from ksisp_gui.model.content import column
from ksisp_gui.model.copied_styling import CopiedStyling
from ksisp_gui.model.document import Document
from ksisp_gui.model.texts import parse_weight


@dataclass(frozen=True)
class Fragment:
    vertices: list[tuple[str, str, bool, float, float]]
    """Name, label, whether it is a zone, and its position in the world."""
    edges: list[tuple[int, int, Weight]]
    """The ends are places in `vertices`."""
    attributes: dict[str, list[Weight | None]]
    bends: dict[int, list[float]]
    """By the place in `edges`: x and y, in the world, of each inner point of its street in turn."""
    styling: CopiedStyling | None = None

    @staticmethod
    def of(document: Document, vertices: Collection[int], edges: Collection[int]) -> "Fragment":
        """The vertices with the edges among them, and the edges with their ends."""
        now, xy = document.content, document.diagram().xy
        rows = edits.rows_of({*edges, *edits.edges_among(now, vertices)})
        kept = np.unique(np.concatenate([edits.rows_of(vertices), now.tails[rows], now.heads[rows]]))
        tails, heads = (np.searchsorted(kept, ends[rows]).tolist() for ends in (now.tails, now.heads))
        bends = {int(rows.searchsorted(edge)): inner for edge, inner in now.bends(rows).items()}
        return Fragment(
            list(zip(*(each[kept].tolist() for each in (now.names, now.labels, now.zones, *xy.T)), strict=True)),
            list(zip(tails, heads, now.weights[rows].tolist(), strict=True)),
            {name: values[rows].tolist() for name, values in now.attributes.items()},
            {place: now.projection.to_world(inner).ravel().tolist() for place, inner in bends.items()},
            CopiedStyling.of(document, kept.tolist(), rows.tolist()),
        )

    def encoded(self) -> bytes:
        more = [self.bends, self.styling.encoded()] if self.styling else [self.bends] if self.bends else []
        parts = [self.vertices, self.edges, self.attributes, *more]
        return json.dumps(parts, default=weight_text).encode()

    @staticmethod
    def size_of(data: bytes) -> int:
        """About how many vertices and edges are encoded, without decoding them: each is a JSON list."""
        return data.count(b"[")

    @staticmethod
    def decoded(data: bytes) -> "Fragment":
        try:
            vertices, edges, attributes, *more = json.loads(data)
            bends = more[0] if more else {}
            return Fragment(
                [(str(name), str(label), bool(zone), float(x), float(y)) for name, label, zone, x, y in vertices],
                [(tail, head, parse_weight(str(weight))) for tail, head, weight in edges],
                {key: [v if v is None else parse_weight(str(v)) for v in values] for key, values in attributes.items()},
                {int(place): [float(value) for value in inner] for place, inner in bends.items()},
                CopiedStyling.decoded(more[1]) if more[1:] else None,
            )
        except (ValueError, TypeError, AttributeError, KeyError):
            raise InputError("The clipboard holds a graph that this version of ksisp cannot read.") from None

    def paste(self, document: Document, by: tuple[float, float], text: str) -> tuple[list[int], range]:
        """Add a shifted copy, and return its vertices and edges. A name that is taken gives way to a fresh one."""
        own, taken = {vertex[0] for vertex in self.vertices}, edits.numbers_by_name(document.content)
        fresh = (name for name in edits.fresh_names(document) if name not in own)
        names = [next(fresh) if name in taken else name for name, *_ in self.vertices]
        positions = {name: (x + by[0], y + by[1]) for name, (*_, x, y) in zip(names, self.vertices, strict=True)}
        labels = column(
            new if label == old else label for new, (old, label, *_) in zip(names, self.vertices, strict=True)
        )
        with document.step(text):
            document.do(text, edits.new_vertices(document.content, positions))
            number_of = edits.numbers_by_name(document.content)
            numbers = [number_of[name] for name in names]
            rows, zones = np.array(numbers, np.int64), np.array([vertex[2] for vertex in self.vertices], np.bool_)
            document.do(text, SetRows("labels", rows, labels), SetRows("zones", rows, zones))
            edges = [(numbers[tail], numbers[head], weight) for tail, head, weight in self.edges]
            added = edits.add_edges(document, edges, self.attributes)
            bends = {added[place]: np.reshape(inner, (-1, 2)) + by for place, inner in self.bends.items()}
            edits.lay_streets(document, bends)
            if self.styling:
                self.styling.paste(document, text, numbers, added, by)
            return numbers, added
