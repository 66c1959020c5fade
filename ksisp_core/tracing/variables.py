"""The values that the names in a procedure's pseudocode have at a step."""

import re
from typing import NamedTuple

from ksisp_core.graph import Network, Route
from ksisp_core.tracing import readers
from ksisp_core.tracing.cursor import Cursor
from ksisp_core.tracing.log import Frame
from ksisp_core.tracing.script import EventKind, Reader, RouteInGraph, Scope

_CONSTANTS: dict[str, Reader] = {
    "k": readers.words("{k}"),
    "W": lambda at: at.network.lineage()[-1].format_weight(at.facts["W"]),  # G′ itself would write it as W
}
_IN_BRACKETS = re.compile(r"(?<=[(\[]).*(?=[)\]])")


class VertexInGraph(NamedTuple):
    vertex: int
    network: Network


class Variable(NamedTuple):
    name: str
    value: RouteInGraph | VertexInGraph | str | None
    """None while it has none. An edge is a route; a number, a set or a tree is put into words."""


def declared_variables(frame: Frame) -> dict[str, Reader]:
    """A procedure that declares none still shows the constants that its call was given and its listing names."""
    return dict(frame.procedure.variables) or {
        name: reader
        for name, reader in _CONSTANTS.items()
        if frame.facts.get(name) is not None and re.search(rf"\b{name}\b", frame.procedure.listing)
    }


def variables_at(cursor: Cursor) -> list[Variable]:
    """One for each declared name of the step's call, in order. There are none once the run is done."""
    step = cursor.step
    if step.event.kind == EventKind.DONE:
        return []
    tables = {table: cursor.state[number] for table, number in step.frame.structures}
    scope = Scope(step.event.line, step.facts, step.frame.network, tables)
    return [_read(name, reader, scope, step.network) for name, reader in declared_variables(step.frame).items()]


def _read(name: str, reader: Reader, scope: Scope, shown: Network) -> Variable:
    if isinstance(reader, readers.Row) and (key := reader.key(scope)) is not None:
        vertices = ", ".join(shown.names[v] for v in (key if isinstance(key, tuple) else (key,)))
        name = _IN_BRACKETS.sub(lambda _: vertices, name)
    value = reader(scope)
    if isinstance(value, Route):
        return Variable(name, RouteInGraph(value, shown))
    return Variable(name, value if value is None or isinstance(value, str) else VertexInGraph(value, shown))
