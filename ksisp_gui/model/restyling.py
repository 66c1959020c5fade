"""The edits that change only how a graph is drawn. Each is one step of the history. Positions are in the world."""

from collections.abc import Callable, Collection, Sequence
from functools import cache
from itertools import groupby
from typing import Any

import numpy as np

from ksisp_core.errors import InputError
from ksisp_gui.model.changes import SetFields, SetRows
from ksisp_gui.model.content import column
from ksisp_gui.model.document import Document
from ksisp_gui.model.edits import rows_of
from ksisp_gui.model.styling import AUTOMATIC, Annotation, Note, Style, stored

_MOST_AT_ONCE = 10_000


def set_style(document: Document, text: str, vertices: Collection[int], edges: Collection[int], **parts: Any) -> None:
    """`parts` are fields of `Style`."""
    _require_few(len(vertices) + len(edges))
    with document.step(text):
        for name, numbers in ("vertex_styles", vertices), ("edge_styles", edges):
            _restyle(document, text, name, numbers, lambda style: style._replace(**parts))


def write_weights_as(document: Document, edges: Collection[int], text: str) -> None:
    """With no text, the numbers are written again."""
    _require_few(len(edges))
    weights, title = document.content.weights, "Write the weight"
    with document.step(title):
        for weight, alike in groupby(sorted(edges, key=weights.__getitem__), weights.__getitem__):
            set_style(document, title, (), list(alike), written_as=(weight, text) if text else None)


def make_automatic(document: Document, vertices: Collection[int], edges: Collection[int]) -> None:
    with document.step(text := "Remove styling"):
        for name, numbers in ("vertex_styles", vertices), ("edge_styles", edges):
            _restyle(document, text, name, numbers, lambda _: AUTOMATIC)


def remove_all(document: Document) -> None:
    styling = document.diagram().styling
    with document.step(text := "Remove all styling"):
        make_automatic(document, styling.vertices, styling.edges)
        document.do(text, SetFields({"notes": (), "weights_hidden": False}))


def hide_all_weights(document: Document, hidden: bool) -> None:
    document.do("Hide all weights" if hidden else "Show the weights", SetFields({"weights_hidden": hidden}))


def allow_mathematics(document: Document, allowed: bool) -> None:
    document.do("Mathematics in names" if allowed else "Names as typed", SetFields({"mathematics": allowed}))


def add_note(document: Document, text: str, xy: Sequence[float]) -> int:
    notes = document.content.notes
    document.do("Add note", SetFields({"notes": (*notes, _note_at(document, text, xy))}))
    return len(notes)


def move_note(document: Document, number: int, xy: Sequence[float], amend: bool = False) -> None:
    _replace_note(document, "Move note", number, [_note_at(document, document.content.notes[number].text, xy)], amend)


def reword(document: Document, annotation: Annotation, text: str) -> None:
    """With no text, the note or the region is deleted. A region that is given another's title joins it."""
    if isinstance(annotation, str):
        _retitle_region(document, annotation, text)
    else:
        _reword_note(document, annotation, text)


def _reword_note(document: Document, number: int, text: str) -> None:
    note = document.content.notes[number]
    if text != note.text:
        _replace_note(document, "Edit note" if text else "Delete note", number, [note._replace(text=text)] * bool(text))


def add_to_region(document: Document, vertices: Collection[int], title: str) -> None:
    """The region is made if there is none of that title."""
    _require_few(len(vertices))
    _restyle(document, "Add region", "vertex_styles", vertices, lambda style: style.with_regions(*style.regions, title))


def leave_regions(document: Document, vertices: Collection[int]) -> None:
    _restyle(document, "Take out of the regions", "vertex_styles", vertices, Style.with_regions)


def _retitle_region(document: Document, old: str, new: str) -> None:
    def retitled(style: Style) -> Style:
        return style.with_regions(*(new if title == old else title for title in style.regions))

    styled = document.diagram().styling.vertices
    _restyle(document, "Rename region" if new else "Delete region", "vertex_styles", styled, retitled)


def _require_few(count: int) -> None:
    """More would stall the window, now and at each later edit."""
    if count > _MOST_AT_ONCE:
        raise InputError(f"At most {_MOST_AT_ONCE:,} vertices and edges can be styled at once, not {count:,}.")


def _restyle(
    document: Document, text: str, name: str, numbers: Collection[int], change: Callable[[Style], Style]
) -> None:
    """`name` is that of the column. If nothing differs, the history gets no step."""
    rows, changed = rows_of(numbers), cache(lambda style: stored(change(style or AUTOMATIC)))
    old = getattr(document.content, name)[rows]
    new = column(map(changed, old))
    if (differs := old != new).any():
        document.do(text, SetRows(name, rows[differs], new[differs]))


def _note_at(document: Document, text: str, xy: Sequence[float]) -> Note:
    return Note(text, *document.content.projection.to_places(np.array(xy, float)).tolist())


def _replace_note(document: Document, text: str, number: int, by: Sequence[Note], amend: bool = False) -> None:
    notes = document.content.notes
    document.do(text, SetFields({"notes": (*notes[:number], *by, *notes[number + 1 :])}), amend=amend)
