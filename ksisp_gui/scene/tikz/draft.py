"""A graph while it is being written: its nodes' names, its edges' joins, and the shapes that are left."""

from functools import cached_property

import numpy as np

from ksisp_core.graph import Points
from ksisp_gui.scene.annotations import RegionFrame
from ksisp_gui.scene.label import Label, box_of
from ksisp_gui.scene.labels import lettering_of
from ksisp_gui.scene.shapes import Box
from ksisp_gui.scene.tikz.joins import Join, edge_join
from ksisp_gui.scene.tikz.pile import Pile
from ksisp_gui.scene.tikz.places import Places, node_name
from ksisp_gui.scene.tikz.sheet import Sheet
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

    def backing(self, label: Label) -> str:
        """A style that clears the label's ground, if it lies on a line."""
        sheet = self.sheet
        if not (label.inline or box_of(label).holds_which(self._on_lines).any()):
            return ""
        plate = f"inner sep={sheet.length(1.5)}, rounded corners={sheet.length(3)}"
        return sheet.style("on lines", sheet.fill(self.graph.theme.surface), plate)

    @cached_property
    def _on_lines(self) -> Points:
        """Points close together on the edges, the paths and the regions' frames."""
        lines = [self.geometry.curves[edge].visible for edge in self.joins]
        courses = lettering_of(self.geometry, self.graph.overlay).courses
        lines += [line for course in courses for line in course if line is not None]
        points = [np.linspace(line[:-1], line[1:], 4, endpoint=False) for line in lines]
        points += [np.linspace(line[:-1], line[1:], 100) for line in map(RegionFrame.outline, self.geometry.frames)]
        return np.concatenate([np.zeros((0, 2)), *(each.reshape(-1, 2) for each in points)])
