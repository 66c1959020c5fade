"""Names for the styles of a graph's parts: one for the usual look, and others that say how they differ from it."""

from collections import Counter
from collections.abc import Container, Mapping, Sequence
from typing import NamedTuple, TypeVar

from ksisp_gui.model import Style
from ksisp_gui.scene.tikz.sheet import Sheet
from ksisp_gui.scene.whole_graph import DrawnGraph

_Part = TypeVar("_Part")


class Look(NamedTuple):
    role: str
    """Empty for a part that is nothing special."""
    options: Sequence[str]
    """All the looks of one kind have the same options in the same places, with "" for those that they do without."""


def styles_of(kind: str, looks: Mapping[_Part, Look], sheet: Sheet) -> dict[_Part, str]:
    """Declares the styles, and gives each part its name: `edge`, say, or `removed edge`."""
    if not looks:
        return {}
    ordinary = [look for look in looks.values() if not look.role] or looks.values()
    commonest = Counter(tuple(look.options) for look in ordinary).most_common(1)[0][0]
    usual = [each if all(look.options[n] for look in looks.values()) else "" for n, each in enumerate(commonest)]
    base, names = sheet.style(kind, *usual), {}
    for part, (role, options) in looks.items():
        changes = [option for option, other in zip(options, usual, strict=True) if option != other]
        names[part] = sheet.style(f"{role or 'other'} {kind}", base, *changes) if changes else base
    return names


def role_of_vertex(graph: DrawnGraph, vertex: int) -> str:
    overlay, diagram = graph.overlay, graph.geometry.diagram
    added = diagram.parts.gadget_vertices if diagram.parts else ()
    role = _first(vertex, current=overlay.fresh_vertices, removed=overlay.grey_vertices)
    return role or _words(
        _first(vertex, tagged=overlay.tags), _first(vertex, added=added), diagram.styling.of_vertex(vertex)
    )


def role_of_edge(graph: DrawnGraph, edge: int) -> str:
    overlay, diagram = graph.overlay, graph.geometry.diagram
    role = _first(
        edge,
        current=overlay.fresh_edges,
        cut=overlay.crossed_edges,
        detour=overlay.tree_edges if overlay.base_tree else (),
        tree=overlay.base_tree.edges if overlay.base_tree else overlay.tree_edges,
        removed=overlay.grey_edges,
        added=diagram.parts.gadget_edges if diagram.parts else (),
    )
    return _words(_first(edge, faded=overlay.faded_edges), role, Style() if role else diagram.styling.of_edge(edge))


def _first(part: int, **roles: Container[int]) -> str:
    return next((role for role, parts in roles.items() if part in parts), "")


def _words(first: str, second: str, style: Style) -> str:
    return " ".join(filter(None, [first, second, style.width, style.dash, style.colour]))
