"""The parts from which a procedure declares how each of its variables is read from a step."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from string import Formatter
from typing import Any

from ksisp_core.graph import Network, Route
from ksisp_core.tracing.script import Reader, Scope, Table, Value
from ksisp_core.tracing.templates import fill_template

RouteReader = Callable[[Scope], Route | None]

_MOST_IN_A_SET = 4


def fact(*names: str) -> Callable[[Scope], Any]:
    """The first of these facts that the step has."""
    return lambda at: next((at.facts[name] for name in names if at.facts.get(name) is not None), None)


def on_lines(readers: dict[int, Callable[[Scope], Any]]) -> Callable[[Scope], Any]:
    """By the step's line. On any other, the name has no value."""
    return lambda at: readers[at.line](at) if at.line in readers else None


def either(*readers: Callable[[Scope], Any]) -> Callable[[Scope], Any]:
    """The first that has a value."""
    return lambda at: next((value for reader in readers if (value := reader(at)) is not None), None)


def start_of(route: RouteReader) -> Callable[[Scope], int | None]:
    return lambda at: found.start if (found := route(at)) else None


def end_of(route: RouteReader) -> Callable[[Scope], int | None]:
    return lambda at: found.end if (found := route(at)) else None


def first_edge(route: RouteReader) -> RouteReader:
    return lambda at: at.network.part(found, 0, 1) if (found := route(at)) else None


def without_first_edge(route: RouteReader) -> RouteReader:
    return lambda at: at.network.part(found, 1, found.hops) if (found := route(at)) else None


def without_last_edge(route: RouteReader) -> RouteReader:
    return lambda at: at.network.part(found, 0, found.hops - 1) if (found := route(at)) else None


def words(template: str) -> Reader:
    """It has no value at a step that lacks a fact of the template."""
    needed = [field for _, field, _, _ in Formatter().parse(template) if field]
    return lambda at: fill_template(template, at.network, at.facts) if all(n in at.facts for n in needed) else None


def tree_from(root: Reader, name: str) -> Reader:
    """A few words on the tree in the fact of this name."""
    return _tree("tree from {root:v} to {count:#vertex}", root, name)


def tree_into(root: Reader, name: str) -> Reader:
    return _tree("tree into {root:v} from {count:#vertex}", root, name)


def _tree(template: str, root: Reader, name: str) -> Reader:
    def read(at: Scope) -> str | None:
        tree = at.facts.get(name)
        return fill_template(template, at.network, {"root": root(at), "count": len(tree) - 1}) if tree else None

    return read


def set_of_edges(network: Network, edges: Sequence[Route] | None) -> str:
    """`{a→b, c→b}`."""
    edges = edges or ()
    shown = [fill_template("{edge:first}", network, {"edge": edge}) for edge in edges[:_MOST_IN_A_SET]]
    more = f", and {len(edges) - len(shown):,} more" if len(edges) > len(shown) else ""
    return f"{{{', '.join(shown)}{more}}}" if edges else "∅"


@dataclass(frozen=True)
class Row:
    """A row of one of the call's tables. The vertices of its key are filled in between the brackets of its name."""

    table: Table
    key: Callable[[Scope], int | tuple[int, ...] | None]
    show: Callable[[Network, Any], Value] = lambda _, row: row
    """It is given None for a row that the table lacks."""

    def __call__(self, at: Scope) -> Value:
        key = self.key(at)
        return None if key is None else self.show(at.network, at.tables[self.table].get(key))
