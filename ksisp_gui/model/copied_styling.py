"""The styling that goes with a copied part of a graph."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ksisp_core.graph import primed
from ksisp_gui.model import restyling
from ksisp_gui.model.changes import SetRows
from ksisp_gui.model.content import column
from ksisp_gui.model.document import Document
from ksisp_gui.model.edits import mathematics_for
from ksisp_gui.model.saved_styling import style_as_saved, style_from
from ksisp_gui.model.styling import Note, Region, Styling, stored


@dataclass(frozen=True)
class CopiedStyling:
    styling: Styling
    """Its vertices and edges are places in the copy."""
    mathematics: bool

    @staticmethod
    def of(document: Document, vertices: Sequence[int], edges: Sequence[int]) -> "CopiedStyling | None":
        """A region is copied with all of its vertices, and the notes are with the whole graph."""
        whole, mathematics = document.diagram().styling, document.content.mathematics
        if not (whole or mathematics):
            return None
        places = {vertex: place for place, vertex in enumerate(vertices)}
        styling = Styling(
            {places[vertex]: style.with_regions() for vertex, style in whole.vertices.items() if vertex in places},
            {place: whole.edges[edge] for place, edge in enumerate(edges) if edge in whole.edges},
            whole.notes if len(vertices) == document.vertex_count else (),
            [Region(title, [places[v] for v in own]) for title, own in whole.regions if places.keys() >= set(own)],
        )
        return CopiedStyling(styling, mathematics)

    def encoded(self) -> dict[str, Any]:
        styling = self.styling
        return {
            "vertices": {place: style_as_saved(style) for place, style in styling.vertices.items()},
            "edges": {place: style_as_saved(style) for place, style in styling.edges.items()},
            "notes": styling.notes,
            "regions": styling.regions,
            "mathematics": self.mathematics,
        }

    @staticmethod
    def decoded(data: Mapping[str, Any]) -> "CopiedStyling":
        vertices, edges = ({int(at): style_from(one) for at, one in data[key].items()} for key in ("vertices", "edges"))
        notes, regions = [Note(*note) for note in data["notes"]], [Region(*region) for region in data["regions"]]
        return CopiedStyling(Styling(vertices, edges, notes, regions), data["mathematics"])

    def paste(
        self, document: Document, text: str, vertices: Sequence[int], edges: Sequence[int], by: tuple[float, float]
    ) -> None:
        """Onto the vertices and edges that were just pasted. A title that is taken gets a prime."""
        styling, before = self.styling, document.content.styling()
        for name, styles, numbers in (
            ("vertex_styles", styling.vertices, vertices),
            ("edge_styles", styling.edges, edges),
        ):
            rows = np.array([numbers[place] for place in styles], np.int64)
            document.do(text, SetRows(name, rows, column(map(stored, styles.values()))))
        taken = {region.title for region in before.regions}
        for title, places in styling.regions:
            taken.add(free := primed(title, taken))
            restyling.add_to_region(document, [vertices[place] for place in places], free)
        for words, x, y in styling.notes:
            if Note(words, x + by[0], y + by[1]) not in before.notes:  # a cut left it where it was
                restyling.add_note(document, words, (x + by[0], y + by[1]))
        if self.mathematics:
            document.do(text, *mathematics_for(document.content, document.content.labels[list(vertices)]))
