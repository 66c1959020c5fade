"""Telling a file's format from its content, and from its suffix where the content leaves it open."""

import re

from ksisp_core.io.kinds import FORMAT_OF_SUFFIX
from ksisp_core.io.patterns import pattern
from ksisp_core.io.readers.foreign import foreign_format
from ksisp_core.io.readers.source import Source
from ksisp_core.io.readers.tables import looks_like_a_table
from ksisp_core.io.readers.wrapped_document import start_of_document

_WORKBOOK_MAGIC = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_C_COMMENTS = r"(?:\s|//[^\r\n]*+|#[^\r\n]*+|/\*.*?\*/)*+"
_DOT_NAME = r'(?:"(?:[^"\\]|\\.)*+"[\s+]*+|[\w.]++)*+'
_XML_PROLOG = r"(?:\s|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>\[]*+>)*+"
_LIKE_TABLES = ("adjacency", "sif", "tgf")
_SIGNATURES = {
    "graphml": rf"{_XML_PROLOG}<(?:!DOCTYPE )?(?:\w+:)?graphml[\s>]",
    "gexf": rf"{_XML_PROLOG}<(?:!DOCTYPE )?(?:\w+:)?gexf[\s>]",
    "tntp": r"(?:\s|~[^\r\n]*+)*+<(?:NUMBER OF|FIRST THRU|END OF METADATA|ORIGINAL HEADER|TOTAL OD)",
    "json": r'\s*+(?:\{\s*+["}]|\[\s*+[\[{\]])',
    "mtx": r"\s*+%%?\s?MatrixMarket",
    "pajek": r"(?:\s|[%#][^\r\n]*+)*+\*(?:vertices|network)\b",
    "dimacs": r"(?:\s|c(?![^ \t\r\n])[^\r\n]*+)*+p[ \t]+[a-z][\w-]*+[ \t]+\d+[ \t]+\d+",
    "mermaid": r"(?:.*?(?<![^\r\n])```mermaid[^\r\n]*+)?+(?:\s|```\w*+|%%[^\r\n]*+|---.*?---)*+(?:graph|flowchart)"
    r"(?:[ \t]++(?:LR|RL|TD|TB|BT)\b(?!\s*+[{,])|[ \t]*+[\r\n]\s*+\w[^\r\n{]*?--)",
    "dot": rf"{_C_COMMENTS}(?:strict\s+)?(?:di)?graph\b{_C_COMMENTS}{_DOT_NAME}{_C_COMMENTS}\{{",
    "gml": r'(?:\s|#[^\r\n]*+|(?!graph\b)\w++\s++(?:"[^"]*+"|[\d.]++))*+graph\s*+\[(?![\x27"]|\w++\])',
}


def binary_format(source: Source) -> str | None:
    if source.data.startswith(b"PAR1") and (source.data.endswith(b"PAR1") or source.data[4:5] == b"\x15"):
        return "parquet"
    return "workbook" if source.data.startswith(_WORKBOOK_MAGIC) else None


def detect(source: Source) -> str:
    if name := binary_format(source):
        return name
    if asked := source.options.format:
        return asked
    head, by_suffix = source.text[:200_000], FORMAT_OF_SUFFIX.get(source.suffix, "table")
    if name := _first_match(_SIGNATURES, head):
        return "ksisp" if (name, by_suffix) == ("json", "ksisp") else name
    if start_of_document(head) is not None:
        return "ksisp"
    if not head.strip():
        raise source.fault("", "The file is empty. Write an edge a line: from, to, weight.")
    foreign = foreign_format(head, source.path)
    if foreign and not (by_suffix in ("graphml", "gexf") and head.lstrip().startswith("<?xml")):
        cause = f"This is {foreign}, which ksisp does not read."
        raise source.fault("", cause, " Save the graph as CSV or GraphML.", option="input_format")
    if by_suffix in ("table", "workbook", "matrix") or (by_suffix not in _LIKE_TABLES and looks_like_a_table(source)):
        return "table"
    return by_suffix


def goes_by_its_suffix(source: Source, name: str) -> bool:
    """Whether nothing but the suffix speaks for this format."""
    by_suffix = name == FORMAT_OF_SUFFIX.get(source.suffix) and name in _SIGNATURES and not source.options.format
    return by_suffix and not _first_match(_SIGNATURES, source.text[:200_000])


def _first_match(signatures: dict[str, str], text: str) -> str | None:
    return next((name for name, start in signatures.items() if pattern(start, re.I | re.S).match(text)), None)
