"""Reading a list of pairs, from a file or from typed text."""

import os
import re
from dataclasses import replace
from pathlib import PurePath

from ksisp_core.errors import Message
from ksisp_core.graph import Graph
from ksisp_core.io.readers import pair_tables, trips
from ksisp_core.io.readers.detect import binary_format
from ksisp_core.io.readers.options import ReadOptions
from ksisp_core.io.readers.source import Source, open_source
from ksisp_core.problems import PAIRS, PairList

_HOW = "Write a pair a row: from, to."
_TRIPS = re.compile(r"(?im)^\s*(?:<(?:NUMBER OF|TOTAL OD|END OF METADATA)|origin[ \t]+\d+[ \t]*\r?$)")


def read_pairs(path: str | os.PathLike[str], graph: Graph | None = None) -> PairList:
    """A table, a TNTP trips file, or the demands of a node-link file. With a graph, each vertex must be in it."""
    return _read(open_source(path, ReadOptions()), graph)


def typed_pairs(text: str, graph: Graph | None = None) -> PairList:
    return _read(Source("", text.encode(errors="replace"), ReadOptions(encoding="utf-8")), graph)


def _read(source: Source, graph: Graph | None) -> PairList:
    if (kind := binary_format(source)) == "workbook":
        found = pair_tables.in_workbook(source, graph)
    elif not kind and _TRIPS.search(source.text[:4000]):
        found = trips.in_tntp(source)
    elif kind or re.match(r"\s*<[?!]", source.text):
        raise source.fault("", "ksisp reads no pairs from this kind of file. Save them as CSV.")
    elif re.match(r'\s*(?:\{\s*["}]|\[\s*[\[{\]])', source.text):
        found = trips.in_json(source)
    else:
        found = pair_tables.in_text(source, graph)
    if not found:
        raise source.fault("", f"There is no pair to solve. {_HOW}")
    name = PurePath(source.name).name
    notices = tuple(Message(_without_options(notice), file=name) for notice in source.preview.notices)
    found = replace(found, file=source.name, notices=notices)
    if graph is not None:
        PAIRS.resolve(found, graph)
    return found


def _without_options(notice: Message) -> str:
    """The reading options are for the graph alone, and a notice names one in its last sentence."""
    return notice.cause.rpartition(". ")[0] + "." if notice.options else notice.cause
