"""Writing a graph in the format that a file's name asks for."""

import importlib
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ksisp_core.errors import InputError
from ksisp_core.graph import Graph, require_graph
from ksisp_core.io.kinds import WRITE_FORMATS, WRITER_MODULES, FileKind
from ksisp_core.io.readers import STYLING, plain_suffix
from ksisp_core.io.writers.output_graph import OutputGraph
from ksisp_core.io.writers.text_file import write_text
from ksisp_core.support import require_replaceable


def write(graph: Graph, path: str | os.PathLike[str]) -> tuple[str, ...]:
    """Write a graph in the format that the file's suffix names.

    Parameters
    ----------
    graph : Graph
        The graph, with its attributes, labels and positions.
    path : str or os.PathLike
        Ends in .ksisp, .csv, .graphml, .gexf, .gml, .dot, .gv, .net or .json. Add .gz to compress.

    Returns
    -------
    tuple of str
        A notice for each thing that the format could not hold. A .ksisp document holds everything.

    Raises
    ------
    InputError
        If the suffix names no format, or writing fails. An older file at `path` then stays whole.

    Examples
    --------
    >>> import ksisp_core as ks
    >>> ks.write(ks.read("roads.csv"), "roads.net")
    ('Pajek cannot hold attributes beside the weight. Save as .ksisp to keep everything.',)

    References
    ----------
    The manual's page "Files" (docs/formats.md) says under "Writing" what each format holds.
    """
    require_graph(graph)
    return write_with_view(graph, path, {})


def kind_to_write(path: str | os.PathLike[str]) -> FileKind:
    suffix = "." + plain_suffix(Path(path))
    kind = next((kind for kind in WRITE_FORMATS if suffix in kind.suffixes), None)
    if kind is None or Path(path).suffix.lower() not in (suffix, ".gz"):
        choices = ", ".join(kind.suffixes[0] for kind in WRITE_FORMATS)
        raise InputError(f"Cannot tell a format from the name {os.fspath(path)}. End it with one of {choices}.")
    return kind


def write_with_view(
    graph: Graph, path: str | os.PathLike[str], view: Mapping[str, Any], bom: bool = False
) -> tuple[str, ...]:
    """`view` is kept only by a document, and `bom` marks only CSV."""
    kind = kind_to_write(path)
    require_replaceable(path)
    module = importlib.import_module(f"{__package__}.{WRITER_MODULES[kind]}")
    if ".ksisp" in kind.suffixes:
        module.save(graph, path, view)
        return ()
    output = OutputGraph(graph, kind.title)
    if view.keys() - {STYLING}:
        output.note_loss("the exercise and its answers" if "exercise" in view else "the problem, the step or bookmarks")
    if view.get(STYLING):
        output.note_loss("the styling, such as colours, bends, notes, regions and how names and weights are written")
    write_text(module.write(output), path, bom and ".csv" in kind.suffixes)
    return tuple(output.notices)
