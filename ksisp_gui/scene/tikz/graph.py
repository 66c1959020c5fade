"""A graph as named nodes, and all else written from their names.

The geometry says what a shape stands for, and the shape itself says how that looks, so no look is decided twice. A
shape that is not recognised is still written, from the nearest vertex.
"""

from collections.abc import Iterator
from itertools import takewhile
from typing import TypeGuard

from ksisp_gui.scene.cropping import inked
from ksisp_gui.scene.shapes import Box, Shape, Text
from ksisp_gui.scene.tikz.draft import Draft
from ksisp_gui.scene.tikz.edges import edge_commands, under_edges
from ksisp_gui.scene.tikz.labels import label_commands, labels_of
from ksisp_gui.scene.tikz.paths import path_commands
from ksisp_gui.scene.tikz.plain import clipped, in_background, plain_commands
from ksisp_gui.scene.tikz.regions import region_commands
from ksisp_gui.scene.tikz.roles import Look, role_of_vertex, styles_of
from ksisp_gui.scene.tikz.sheet import Sheet, face
from ksisp_gui.scene.whole_graph import DrawnGraph


def has_names(shape: Shape) -> TypeGuard[DrawnGraph]:
    """Maps, and graphs that are too crowded for curves, keep their plain lines."""
    return isinstance(shape, DrawnGraph) and shape.geometry.detailed and not shape.geometry.diagram.streets


def graph_commands(graph: DrawnGraph, sheet: Sheet) -> list[str]:
    sheet.libraries.add("calc")
    draft = Draft(graph, sheet)
    boxes = {graph.geometry.nodes[vertex].box() for vertex in draft.names}
    below = set(map(id, takewhile(lambda shape: not (isinstance(shape, Box) and shape.rect in boxes), graph.shapes)))
    labels = labels_of(draft)
    vertices, edges = list(_vertices(draft)), edge_commands(draft, labels)
    (regions, titles), paths = region_commands(draft, labels), list(path_commands(draft))
    words, glows = label_commands(draft, labels), under_edges(draft)
    under, over = list[str](), list[str]()
    for shape in graph.shapes:
        if id(shape) in glows:
            under.append(glows[id(shape)])
        elif draft.pile.holds(shape):
            is_below = id(shape) in below or isinstance(shape, Box)  # a vertex's ring or glow
            (under if is_below else over).extend(plain_commands(shape, sheet, draft.places.near))
    cut = None if inked(graph.shapes) == graph.rect else graph.rect
    behind = [*_part("Regions", regions), *_part("Shading", under), *_part("Paths, beside their edges", paths)]
    commands = [*_part("Vertices. All else follows them.", vertices), *_part("Edges", edges)]
    commands += in_background(behind, cut, sheet) + _part("Labels", [*titles, *over, *words])
    return clipped(commands, cut, sheet) if cut else commands


def _part(title: str, commands: list[str]) -> list[str]:
    return [f"% {title}", *commands] if commands else []


def _vertices(draft: Draft) -> Iterator[str]:
    sheet, nodes, looks, words = draft.sheet, draft.geometry.nodes, {}, {}
    for vertex in draft.names:
        node = nodes[vertex]
        box, names = draft.pile.take(Box, node.box())[-1], draft.pile.take(Text, node[:2])
        assert box.pen
        role, outline = role_of_vertex(draft.graph, vertex), "circle, inner sep=0pt"
        if node.half_width > node.radius:
            sheet.libraries.add("shapes.misc")
            role = f"{role} wide".strip()
            outline = f"rounded rectangle, inner ysep=0pt, inner xsep={sheet.length(0.5 * node.radius)}"
        options = [outline, f"minimum size={sheet.length(2 * node.radius)}", *sheet.pen(box.pen), sheet.fill(box.fill)]
        font, ink = (names[0].font, names[0].colour) if names else (draft.geometry.sizes.name, draft.graph.theme.text)
        looks[vertex] = Look(role, [*options, f"text={sheet.colour(ink)}", sheet.type_size(font), face(font)])
        words[vertex] = sheet.words(node.name, font) if names else ""
    for vertex, style in styles_of("vertex", looks, sheet).items():
        yield f"\\node[{style}] ({draft.names[vertex]}) at {sheet.at(nodes[vertex][:2], 2)} {{{words[vertex]}}};"
