"""Trying the readings that a file may have, and choosing among them.

Each reading says what it leaves unexplained, as doubts. The first that explains everything wins. Failing that, the
one that the file most plainly is gives its graph with its doubts, or its error.
"""

import importlib
import re
from collections.abc import Iterator

from ksisp_core.errors import InputError, Message, message_of
from ksisp_core.io.readers import headers
from ksisp_core.io.readers.build import build
from ksisp_core.io.readers.detect import detect, goes_by_its_suffix
from ksisp_core.io.readers.options import advice_to_set
from ksisp_core.io.readers.raw_graph import RawGraph
from ksisp_core.io.readers.reading_result import PREVIEW_ROWS, Loaded
from ksisp_core.io.readers.source import Source

_MODULES = {"table": "tables", "matrix": "tables", "json": "node_link", "ksisp": "node_link", "mtx": "matrix_market"}
_NOTATIONS = ("tgf", "literal", "triples", "arrows", "adjacency", "sif")
"""They have no signature, so each is asked whether it claims the text."""
_IF_IT_IS = {"adjacency": "If each line lists a vertex's neighbours, ", "arrows": "If a-b stands for an edge, "}
_DOCUMENT = re.compile(r'"application"\s*:\s*"ksisp"')
"""Under any name, a document with a fault is refused. Read as a program's lists, it would lose all but its edges."""


def best_reading(source: Source) -> Source:
    """Its `preview` has the graph, or the error."""
    tried: list[tuple[Source, bool]] = []
    for name, is_sure in _proposals(source, tried):
        if (reading := _read(source.fork(), name)).preview.clear:
            return reading
        tried.append((reading, is_sure))
    sure = [reading for reading, is_sure in tried if is_sure]
    if sure:
        return next((reading for reading in sure if reading.preview.loaded), sure[0])
    for other, _ in tried[1:]:
        if other.preview.loaded and other.preview.format in _IF_IT_IS:
            return _read(source.fork(), "table", rival=other.preview.format)
    return tried[0][0]


def _proposals(source: Source, tried: list[tuple[Source, bool]]) -> Iterator[tuple[str, bool]]:
    """The formats to try, each with whether the file is surely of that kind. An edge table is never sure."""
    name, asked = detect(source), source.options.format
    if asked in ("table", "matrix") and name == asked and _claim("literal", source):
        yield "literal", True  # its lists are the rows
    yield name, name != "table"
    if name == "json" and not asked and not _DOCUMENT.search(source.text, 0, 1000):
        yield "literal", source.text.lstrip().startswith("[")
    elif name != "table" and goes_by_its_suffix(source, name):
        yield "table", False
    has_a_header = headers.known_ends(tried[-1][0].preview.columns) is not None
    is_a_text_table = tried[-1][0].preview.format in ("table", "matrix") and tried[-1][0].sheet_rows is None
    if is_a_text_table and not (asked or has_a_header or source.options.ends or source.options.every_row):
        for notation in _NOTATIONS:
            if (claim := _claim(notation, source)) is not None:
                yield notation, claim


def _claim(notation: str, source: Source) -> bool | None:
    """True if the text is plainly in this notation, False if it may be, and None if it is not."""
    return importlib.import_module(f"{__package__}.notations.{notation}").claim(source)


def _read(source: Source, name: str, rival: str = "") -> Source:
    """`rival` is another format that the file may have."""
    seen, module = source.preview, f"notations.{name}" if name in (*_NOTATIONS, "mermaid") else _MODULES.get(name, name)
    seen.format = name
    hint = Message(_IF_IT_IS[rival], advice_to_set("input_format", rival), ".") if rival else ""
    try:
        raw: RawGraph = importlib.import_module(f"{__package__}.{module}").read(source)
        if not seen.columns:
            seen.columns = ("from", "to", *raw.columns)
            columns = [raw.tails, raw.heads, *map(raw.column, raw.columns)]
            seen.rows = tuple(zip(*(column[:PREVIEW_ROWS] for column in columns), strict=True))
        if hint:
            source.doubt(hint)
        question = {"problem": "paths", **seen.question} if seen.question else {}
        seen.loaded = Loaded(build(raw), raw.view or question)
    except InputError as error:
        seen.error = InputError(Message(message_of(error), " ", hint)) if hint else error
    return source
