"""Positions for vertices, from Graphviz. It holds the GIL and cannot be interrupted, so it runs in a child process."""

import graphlib
import json
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

import numpy as np

from ksisp_core.errors import InputError
from ksisp_core.graph import Graph, Ints, Points, columns_of, with_positions
from ksisp_core.support import Progress, ignore_progress
from ksisp_gui.model import SPACING, has_positions, provisional, typical_gap

_PROGRAMS: dict[str, tuple[str, dict[str, str]]] = {
    "layered": ("dot", {"rankdir": "LR", "ranksep": "1.1", "nodesep": "0.8", "nslimit": "5"}),
    "spring": ("neato", {"pack": "30"}),
    "circular": ("circo", {"oneblock": "true"}),
    "large": ("sfdp", {"overlap": "true", "pack": "30"}),
}


def arrange(graph: Graph, progress: Progress = ignore_progress) -> Graph:
    """The graph with a good layout, unless it has positions already."""
    if has_positions(graph):
        return graph
    columns = columns_of(graph)
    xy = lay_out("automatic", len(graph.vertices), columns.tails, columns.heads, graph.directed, progress)
    return with_positions(graph, {name: (x, -y) for name, (x, y) in zip(graph.vertices, xy.tolist(), strict=True)})


def lay_out(kind: str, count: int, tails: Ints, heads: Ints, directed: bool, progress: Progress) -> Points:
    """World positions. `kind` is automatic, layered, spring, circular or large. `progress` may raise to cancel."""
    arcs = sorted({(tail, head) for tail, head in zip(tails.tolist(), heads.tolist(), strict=True) if tail != head})
    links = sorted({(min(arc), max(arc)) for arc in arcs})
    if count < 3 or not links:
        return provisional(count)
    if kind == "automatic":
        kind = _suited(count, arcs if directed else [], len(links))
    xy = _graphviz(kind, count, arcs if kind == "layered" and directed else links, progress)
    xy = (xy - xy.mean(axis=0)) * (1, -1)
    if kind in ("spring", "large"):
        xy = xy @ np.linalg.eigh(xy.T @ xy)[1][:, ::-1]  # windows are wide, so lay the long axis across
        xy *= np.where(xy[0] > 0, -1, 1)
    return xy * (SPACING / typical_gap(xy))


def _suited(count: int, arcs: list[tuple[int, int]], links: int) -> str:
    if count > 400:
        return "large"
    if count <= 16 and links > 2.2 * count:
        return "circular"
    if arcs and count <= 30 and links <= 2 * count:
        order: graphlib.TopologicalSorter[int] = graphlib.TopologicalSorter()
        for tail, head in arcs:
            order.add(head, tail)
        with suppress(graphlib.CycleError):
            order.prepare()
            return "layered"
    return "spring"


def _graphviz(kind: str, count: int, edges: list[tuple[int, int]], progress: Progress) -> Points:
    program, attributes = _PROGRAMS[kind]
    with tempfile.TemporaryDirectory(prefix="ksisp-layout-") as folder:
        request, answer, log = (Path(folder, name) for name in ("request", "answer", "log"))
        request.write_text(json.dumps([program, {**attributes, "splines": "none"}, count, edges]))
        command = [sys.executable, "-P", str(Path(__file__).with_name("child.py")), str(request), str(answer)]
        no_console = getattr(subprocess, "CREATE_NO_WINDOW", 0)
        with (
            log.open("wb") as output,
            subprocess.Popen(command, stdout=output, stderr=output, creationflags=no_console) as child,
        ):
            try:
                while child.poll() is None:
                    progress(0, 0)
                    with suppress(subprocess.TimeoutExpired):
                        child.wait(0.03)
            finally:
                child.kill()
        if child.returncode:
            said = log.read_text(errors="replace").strip().splitlines() or [f"it ended with code {child.returncode}"]
            raise InputError(f"Graphviz could not make the {kind} layout ({said[-1]}). Try another layout.")
        return np.array(json.loads(answer.read_text()), float)
