"""A caller's graph, ready to be drawn."""

from collections.abc import Hashable
from dataclasses import replace
from functools import lru_cache

from ksisp_core.graph import Graph, assemble, columns_of, details_of, network_of
from ksisp_gui.model import Diagram, Document, DocumentContent
from ksisp_gui.model.layout import arrange


@lru_cache(maxsize=2)  # the next cell is likely to draw the same graph, and a layout takes a while
def drawing_of(graph: Graph) -> tuple[DocumentContent, Diagram]:
    """A document orders its vertices by their names as text. So they are named by number, to keep the graph's order."""
    names, details, columns = list(map(str, range(len(graph.vertices)))), details_of(graph), columns_of(graph)
    numbered: dict[Hashable, Hashable] = dict(zip(graph.vertices, names, strict=True))
    positions = {numbered[name]: place for name, place in details.positions.items() if name in numbered}
    tails, heads = ([names[vertex] for vertex in ends.tolist()] for ends in (columns.tails, columns.heads))
    document, details = Document(), replace(details, labels={}, positions=positions)
    document.load(arrange(assemble(tails, heads, columns.weights, graph.directed, names, details)))
    return document.content, replace(document.diagram(), labels=network_of(graph).names)
