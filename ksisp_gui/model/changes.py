"""The smallest changes to a document. Each gives the new content and the change that undoes it.

A change holds only what differs, so the history of a large graph stays small.
"""

from bisect import bisect_left
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Protocol

import numpy as np

from ksisp_core.graph import Ints, natural_key
from ksisp_gui.model.content import Column, DocumentContent
from ksisp_gui.model.streets import STRAIGHT

_VERTEX_COLUMNS = ("names", "labels", "zones", "declared_zones", "places", "vertex_styles")
_EDGE_COLUMNS = ("tails", "heads", "weights", "streets", "edge_styles")


class Change(Protocol):
    def apply(self, content: DocumentContent) -> "tuple[DocumentContent, Change]": ...


@dataclass(frozen=True)
class SetFields:
    values: Mapping[str, Any]

    def apply(self, content: DocumentContent) -> tuple[DocumentContent, Change]:
        return replace(content, **self.values), SetFields({name: getattr(content, name) for name in self.values})


@dataclass(frozen=True)
class SetRows:
    """Writes to some rows of a column. Weights are written to the attribute that they came from, too."""

    name: str
    rows: Ints
    values: Column

    def apply(self, content: DocumentContent) -> tuple[DocumentContent, Change]:
        old = getattr(content, self.name)
        new = old.copy()
        new[self.rows] = self.values
        fields = {self.name: new}
        if self.name == "weights" and content.weight_name in content.attributes:
            fields["attributes"] = {**content.attributes, content.weight_name: new}
        return replace(content, **fields), SetRows(self.name, self.rows, old[self.rows])


@dataclass(frozen=True)
class AddVertices:
    """`columns` holds the new vertices, in natural order."""

    columns: Mapping[str, Column]

    def apply(self, content: DocumentContent) -> tuple[DocumentContent, Change]:
        before = np.array([row_of(content, name) for name in self.columns["names"]], np.int64)
        fields: dict[str, Any] = {
            name: np.insert(getattr(content, name), before, self.columns[name], axis=0) for name in _VERTEX_COLUMNS
        }
        rows = before + np.arange(len(before))
        number = np.delete(np.arange(len(fields["names"])), rows)
        return _renumbered(content, number, fields), RemoveVertices(rows)


@dataclass(frozen=True)
class RemoveVertices:
    """Their edges must be gone already. `rows` ascend."""

    rows: Ints

    def apply(self, content: DocumentContent) -> tuple[DocumentContent, Change]:
        kept = np.ones(len(content.names), np.bool_)
        kept[self.rows] = False
        fields = {name: np.delete(getattr(content, name), self.rows, axis=0) for name in _VERTEX_COLUMNS}
        removed = {name: getattr(content, name)[self.rows] for name in _VERTEX_COLUMNS}
        return _renumbered(content, kept.cumsum() - 1, fields), AddVertices(removed)


@dataclass(frozen=True)
class Rename:
    vertex: int
    name: str

    def apply(self, content: DocumentContent) -> tuple[DocumentContent, Change]:
        row = row_of(content, self.name)
        row -= row > self.vertex
        order = np.insert(np.delete(np.arange(len(content.names)), self.vertex), row, self.vertex)
        fields = {name: getattr(content, name)[order] for name in _VERTEX_COLUMNS}
        fields["names"][row] = fields["labels"][row] = self.name
        return _renumbered(content, np.argsort(order), fields), Rename(row, content.names[self.vertex])


@dataclass(frozen=True)
class AddEdges:
    """`rows` ascend, and say where the edges will be. An attribute, street or style that is not given has no value."""

    rows: Ints
    columns: Mapping[str, Column]
    attributes: Mapping[str, Column]

    def apply(self, content: DocumentContent) -> tuple[DocumentContent, Change]:
        before = self.rows - np.arange(len(self.rows))
        blank = np.full(len(before), None)
        columns = {"streets": np.full(len(before), STRAIGHT), "edge_styles": blank, **self.columns}
        fields: dict[str, Any] = {
            name: np.insert(getattr(content, name), before, columns[name]) for name in _EDGE_COLUMNS
        }
        given = dict(self.attributes)
        if content.weight_name is not None:
            given[content.weight_name] = self.columns["weights"]
        attributes = {name: np.insert(old, before, given.get(name, blank)) for name, old in content.attributes.items()}
        return replace(content, attributes=attributes, **fields), RemoveEdges(self.rows)


@dataclass(frozen=True)
class RemoveEdges:
    rows: Ints

    def apply(self, content: DocumentContent) -> tuple[DocumentContent, Change]:
        fields: dict[str, Any] = {name: np.delete(getattr(content, name), self.rows) for name in _EDGE_COLUMNS}
        attributes = {name: np.delete(values, self.rows) for name, values in content.attributes.items()}
        removed = {name: getattr(content, name)[self.rows] for name in _EDGE_COLUMNS}
        inverse = AddEdges(self.rows, removed, {name: values[self.rows] for name, values in content.attributes.items()})
        return replace(content, attributes=attributes, **fields), inverse


def row_of(content: DocumentContent, name: str) -> int:
    """The number that the vertex of this name has, or would get."""
    return bisect_left(content.names, natural_key(name), key=natural_key)


def _renumbered(content: DocumentContent, number: Ints, fields: Mapping[str, Any]) -> DocumentContent:
    return replace(content, tails=number[content.tails], heads=number[content.heads], **fields)
