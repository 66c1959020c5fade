"""A `.ksisp` document with other lines round it, as when it was copied from a page with its fence."""

import re

from ksisp_core.io.readers.source import Source, lines_in_words, lines_of

_START = re.compile(r'(?<![^\r\n])[ \t]*+\{\s*+"application"\s*+:\s*+"ksisp"')
_REMARK = re.compile(r"(?<![^\r\n])[ \t]*+(?:```|~~~|#|//)")
_LONGEST_LEAD = 5000


def start_of_document(text: str) -> int | None:
    """None also if it is a part of some larger JSON."""
    found = _START.search(text, 0, _LONGEST_LEAD)
    return found.start() if found and not text[: found.start()].lstrip().startswith(("[", "{")) else None


def unwrap_document(source: Source) -> None:
    """The lines before it, and those from a fence or a comment after it, are named and left out."""
    text = source.text
    start = start_of_document(text)
    if start is None or (start == 0 and text.endswith("}\n")):  # as ksisp writes it, it need not be searched
        return
    after = _REMARK.search(text, start)
    end = after.start() if after else len(text)
    around = [*enumerate(lines_of(text[:start]), 1), *enumerate(lines_of(text[end:]), source.line_at(end))]
    if not (left_out := {number: line.strip() for number, line in around if line.strip()}):
        return
    source.other_lines = source.other_lines | left_out
    source.text = re.sub(r"[^\r\n]", "", text[:start]) + text[start:end]  # its lines keep their numbers
    notice = f"Left out {lines_in_words(list(left_out))}, outside the document."
    if others := [number for number, line in left_out.items() if not _REMARK.match(line)]:
        source.doubt(notice, ' If there are edges there, add them to its "edges".', lines=others)
    else:
        source.note(notice, left_out=list(left_out))
