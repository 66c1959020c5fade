"""A graph as lines of text: `a b 3` and `a>b:3` are edges, and a name alone is a vertex."""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from ksisp_core.errors import InputError
from ksisp_core.graph import Graph, Weight, weight_text
from ksisp_core.io.readers import preview_text
from ksisp_gui.model.content import DocumentContent, column
from ksisp_gui.model.texts import parse_weight

Row = tuple[str, str, Weight]
_QUOTED = r'"(?:[^"\\]|\\.)*"'
_WORD = re.compile(rf'{_QUOTED}|#.*|->|→|(?:(?!->)[^\s,;"→])+|"')
_QUOTES_AND_COMMENTS = re.compile(rf"{_QUOTED}|(?<!\S)#.*")
_BARE = re.compile(r'(?![#-]*-$|#)[^\s,;"→←↔⟶<>:|()\[\]{}]+')
_NOTATION = re.compile(r"[←↔⟶<>:()\[\]{}|]")


@dataclass
class Parsed:
    edges: list[Row] = field(default_factory=list)
    lines: list[int] = field(default_factory=list)
    """The line of each edge, counted from 0. Empty if the text was read as a whole."""
    lone: list[str] = field(default_factory=list)
    errors: dict[int, str] = field(default_factory=dict)


def quoted(name: str, is_alone: bool = False) -> str:
    """A name alone on its line must not look like the edge a-b."""
    if _BARE.fullmatch(name) and name.isprintable() and not (is_alone and re.search("[-–]", name)):
        return name
    return json.dumps(name, ensure_ascii=not name.isprintable())


def lines_of(content: DocumentContent, both_ways: bool = False) -> list[str]:
    """The edges in their order, then the vertices that have none."""
    names = column(map(quoted, content.names.tolist()))
    lone = np.ones(len(names), np.bool_)
    lone[content.tails] = lone[content.heads] = False
    joint = " <-> " if both_ways else " "
    alone = [quoted(name, is_alone=True) for name in content.names[lone].tolist()]
    rows = zip(names[content.tails].tolist(), names[content.heads].tolist(), content.weights.tolist(), strict=True)
    return [f"{tail}{joint}{head} {weight_text(weight)}" for tail, head, weight in rows] + alone


def parse(text: str, directed: bool = True) -> Parsed:
    """Line by line where that can be done, and else as a whole, in any notation that a file may have."""
    parsed = _parse_lines(text, directed)
    if parsed.errors or _NOTATION.search(_QUOTES_AND_COMMENTS.sub("", text)):
        seen = preview_text(text)
        if seen.loaded and seen.format not in ("table", "arrows") and (seen.clear or not parsed.errors):
            return _of_graph(seen.loaded.graph, directed)
    return parsed


def is_plain(text: str, most_lines: int) -> bool:
    """Whether pasted lines are best taken as typed: the readers find no other edges in them, or no graph at all."""
    if text.count("\n") > most_lines:
        return False
    seen, as_typed = preview_text(text), _parse_lines(text, directed=False)
    return seen.loaded is None or (not as_typed.errors and list(seen.loaded.graph.edges) == as_typed.edges)


def parse_as_released(text: str) -> Parsed:
    """Documents of the first release hold text in which `a>b` is a name."""
    return _parse_lines(text, None)


def _of_graph(graph: Graph, directed: bool) -> Parsed:
    edges = [(str(tail), str(head), weight) for tail, head, weight in graph.edges]
    if directed and not graph.directed:
        edges = [each for tail, head, weight in edges for each in ((tail, head, weight), (head, tail, weight))]
    return Parsed(edges, [], list(map(str, graph.vertices)))


def _parse_lines(text: str, directed: bool | None) -> Parsed:
    parsed = Parsed()
    for number, line in enumerate(text.split("\n")):
        try:
            words = _words(line)
            if directed is not None and (edges := _arrows(line, words, directed)):
                parsed.edges += edges
            elif len(words) > 3:
                raise InputError("expected two names and a weight; put a name with spaces in quotes")
            elif len(words) == 1:
                parsed.lone += words
            elif words:
                parsed.edges.append((words[0], words[1], parse_weight(words[2]) if words[2:] else 1))
            parsed.lines += [number] * (len(parsed.edges) - len(parsed.lines))
        except InputError as error:
            parsed.errors[number] = f"Line {number + 1:,}: {error}."
    return parsed


def _arrows(line: str, words: list[str], directed: bool) -> list[Row]:
    """A dash makes an edge of the graph's own kind. Only `a <-> b` makes two in a directed graph."""
    bare = _QUOTES_AND_COMMENTS.sub("", line)
    is_plain = len(words) == 3 or (len(words) == 2 and not re.fullmatch(r"[-+.\d]+", words[1]))
    if not (re.search("[←↔⟶<>→]", bare) or (re.search("[-–]", bare) and (not is_plain or ":" in bare))):
        return []
    from ksisp_core.io.readers.notations.arrows import arrows_in

    edges: list[Row] = []
    for arrow in arrows_in(line.partition(" #")[0]) or ():
        edges.append((arrow.tail, arrow.head, parse_weight(arrow.weight) if arrow.weight else 1))
        if directed and arrow.sign[0] in "<↔" and not arrow.is_one_way:
            edges.append((arrow.head, arrow.tail, edges[-1][2]))
    return edges


def _words(line: str) -> list[str]:
    if "\t" in line.strip() and '"' not in line and not line.lstrip().startswith("#"):
        return [cell.strip() for cell in line.split("\t") if cell.strip()]
    words = []
    for word in _WORD.findall(line):
        if word.startswith('"'):
            try:
                words.append(json.loads(word))
            except ValueError:
                raise InputError("a quoted name needs its closing quote, and \\\\ for a backslash") from None
        elif word not in ("->", "→", "--") and not word.startswith("#"):
            words.append(word)
    return words


def common_ends(old: Sequence[object], new: Sequence[object]) -> tuple[int, int]:
    """How many items two lists share at their start, and how many more at their end."""
    shared = min(len(old), len(new))
    first = next((place for place in range(shared) if old[place] != new[place]), shared)
    return first, next((place for place in range(shared - first) if old[~place] != new[~place]), shared - first)
