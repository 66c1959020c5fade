"""Writing a graph in the format that a file's name asks for."""

import importlib
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ksisp_core.errors import InputError
from ksisp_core.formats.kinds import WRITE_FORMATS, WRITER_MODULES
from ksisp_core.formats.source import plain_suffix
from ksisp_core.graph.graph import Graph, require_graph


def write(graph: Graph, path: str | os.PathLike[str]) -> tuple[str, ...]:
    """Write the graph in the format that the suffix names; add .gz to compress. Returns notices of what was lost.

    If writing fails, `InputError` is raised and an older file at `path` stays whole.
    """
    require_graph(graph)
    return write_with_view(graph, path, {})


def write_with_view(graph: Graph, path: str | os.PathLike[str], view: Mapping[str, Any]) -> tuple[str, ...]:
    from ksisp_core.formats.export import Export, store

    suffix = "." + plain_suffix(Path(path))
    kind = next((kind for kind in WRITE_FORMATS if suffix in kind.suffixes), None)
    if kind is None or Path(path).suffix.lower() not in (suffix, ".gz"):
        choices = ", ".join(kind.suffixes[0] for kind in WRITE_FORMATS)
        raise InputError(f"Cannot tell a format from the name {os.fspath(path)}. End it with one of {choices}.")
    module = importlib.import_module(f"{__package__}.{WRITER_MODULES[kind]}")
    if suffix == ".ksisp":
        module.save(graph, path, view)
        return ()
    export = Export(graph, kind.title)
    if view:
        export.lose("the problem, the step or bookmarks")
    store(module.write(export), path)
    return tuple(export.notices)
