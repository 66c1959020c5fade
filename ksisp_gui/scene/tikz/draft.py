"""A graph while it is being written: its nodes' names, its edges' joins, and the shapes that are left."""

from ksisp_gui.scene.shapes import Box
from ksisp_gui.scene.tikz.joins import Join, edge_join
from ksisp_gui.scene.tikz.pile import Pile
from ksisp_gui.scene.tikz.places import Places, node_name
from ksisp_gui.scene.tikz_sheet import Sheet
from ksisp_gui.scene.whole_graph import DrawnGraph


class Draft:
    """Only the vertices in view have names, and only the edges between those have joins."""

    def __init__(self, graph: DrawnGraph, sheet: Sheet) -> None:
        self.graph, self.sheet, self.pile = graph, sheet, Pile(graph.shapes)
        self.geometry = geometry = graph.geometry
        drawn = {shape.rect for shape in graph.shapes if isinstance(shape, Box)}
        self.names = {
            vertex: node_name(geometry.diagram.labels[vertex], f"v{vertex + 1}", sheet.node_names)
            for vertex, node in geometry.nodes.items()
            if node.box() in drawn
        }
        self.places = Places(sheet, self.names, geometry.centres)
        self.joins: dict[int, Join] = {}
        for edge, curve in sorted(geometry.curves.items()):
            tail, head = self.ends(edge)
            if tail in self.names and head in self.names:
                nodes = geometry.nodes[tail], geometry.nodes[head]
                self.joins[edge] = edge_join(curve, *nodes, 0.22 * geometry.sizes.arrow)

    def ends(self, edge: int) -> tuple[int, int]:
        return int(self.geometry.diagram.tails[edge]), int(self.geometry.diagram.heads[edge])

    def along(self, edge: int, *nodes: str) -> str:
        """The path of an edge, with these nodes on it."""
        (tail, head), (words, _, (leaving, arriving)) = self.ends(edge), self.joins[edge]
        return " ".join([f"({self.names[tail]}{leaving})", words, *nodes, f"({self.names[head]}{arriving})"])
