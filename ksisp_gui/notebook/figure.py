"""A graph with some paths on it."""

import io
import os
import warnings
from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import islice, pairwise
from pathlib import PurePath

import numpy as np

from ksisp_core.errors import InputError
from ksisp_core.graph import Graph, columns_of, find_vertex, network_of, require_graph
from ksisp_core.io.reports import text_file
from ksisp_core.solving import Path
from ksisp_core.support import counted
from ksisp_core.tracing import RouteInGraph
from ksisp_gui.model import Overlay
from ksisp_gui.model.run import MOST_ROUTES, StageBuilder, StepView, ranked
from ksisp_gui.notebook.drawing import drawing_of
from ksisp_gui.scene import LIGHT, PictureStyle, Scene, SvgWriter, cropped_style, draw_figure
from ksisp_gui.snapshot import close_view

_ROOM = 600, 420


class Figure:
    """A picture that a notebook shows. Only `draw` makes one."""

    def __init__(self, scene: Scene, title: str, /) -> None:
        self._scene, self._title = scene, title
        self._style = cropped_style(scene, PictureStyle(LIGHT, _ROOM, panels=False, caption=False))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write it as `.svg`, or as TikZ if the name ends with `.tex`."""
        suffix, source = PurePath(path).suffix.lower(), io.StringIO()
        if suffix == ".svg":
            source.write(self._repr_svg_())
        elif suffix == ".tex":
            from ksisp_gui.scene.tikz import write_tikz

            write_tikz(self._scene, self._style, source)
        else:
            raise InputError(
                f"A figure is saved as .svg or .tex, not as {path}. ksisp-gui --export writes PNG and PDF."
            )
        with text_file(path) as out:
            out.write(source.getvalue())

    def _repr_svg_(self) -> str:
        width, height = size = self._style.size
        return SvgWriter(size).document(
            draw_figure(self._scene, self._style), (round(width), round(height)), self._title
        )

    def __repr__(self) -> str:
        return f"<Figure: {self._title}>"


def draw(g: Graph, paths: Path | Iterable[Path | Sequence[Hashable] | None] | None = ()) -> Figure:
    """A picture of a graph, with some paths on it.

    A graph with no positions is laid out. On a large one, the picture moves in on the paths if they would be a speck.

    Parameters
    ----------
    g : Graph
    paths : Path, or an iterable of them
        A list of vertices will do for one, and takes the lightest edge between each two. The first eight are drawn.

    Returns
    -------
    Figure
        It shows itself in a notebook, and has `save(path)`.

    Raises
    ------
    InputError
        If a path is not one of this graph.

    Examples
    --------
    >>> import ksisp_core as ks, ksisp_gui
    >>> g = ks.Graph.from_edges([("a", "b", 1), ("b", "c", 2), ("a", "c", 4)])
    >>> ksisp_gui.draw(g, ks.shortest_paths(g, "a", "c"))
    <Figure: 3 vertices, 2 paths>

    References
    ----------
    "Notebooks" in the manual.
    """
    require_graph(g)
    if isinstance(paths, Mapping | str) or not isinstance(paths, Path | Iterable | None):
        raise InputError(f"draw takes a list of paths, such as answer[source, target], not {type(paths).__name__}.")
    given = (path for path in ([paths] if isinstance(paths, Path | None) else paths) if path is not None)
    routes = [_route_in(g, path) for path in islice(given, MOST_ROUTES + 1)]
    if len(routes) > MOST_ROUTES:
        warnings.warn(f"Only the first {MOST_ROUTES} paths are drawn.", RuntimeWarning, stacklevel=2)
        del routes[MOST_ROUTES:]
    network, diagram = network_of(g), drawing_of(g)[1]
    stages = StageBuilder(network, diagram).stages(network, ranked(routes), Overlay())
    on_paths = [vertex for route, _ in routes for vertex in network.vertices_of(route)]
    scene = Scene(StepView(stages, ""), regions=[close_view(diagram, on_paths)])
    return Figure(scene, f"{counted(network.n, 'vertex')}, {counted(len(routes), 'path')}")


def _route_in(graph: Graph, path: Path | Sequence[Hashable]) -> RouteInGraph:
    """A `Path` may come from a reweighted copy, so its edges are looked up again."""
    if isinstance(path, str) or not isinstance(path, Path | Iterable):
        raise InputError(
            f"A path must be a Path or a list of vertices, not {path!r}. Put one path in a list of its own."
        )
    network, (tails, heads, weights) = network_of(graph), columns_of(graph)
    vertices, edges = [find_vertex(graph, name) for name in (path.vertices if isinstance(path, Path) else path)], []
    if not vertices:
        raise InputError("A path must have at least one vertex.")
    present = network.present_edges()
    for place, (tail, head) in enumerate(pairwise(vertices)):
        joining = (tails == tail) & (heads == head)
        joining |= not graph.directed and (tails == head) & (heads == tail)
        usable = np.flatnonzero(joining & present).tolist()
        if not usable:
            raise InputError(f"The graph has no usable edge from {network.names[tail]} to {network.names[head]}.")
        own = path.edges[place] if isinstance(path, Path) else None
        edges.append(own if own in usable else min(usable, key=weights.__getitem__))
    return RouteInGraph(network.follow(vertices[0], edges), network)
