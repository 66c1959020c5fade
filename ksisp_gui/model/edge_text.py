"""A graph as lines of text: `a b 3` and `a>b:3` are edges, and a name alone is a vertex."""

import json
import re
from collections import defaultdict, deque
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from ksisp_core.errors import InputError
from ksisp_core.graph import Graph, Weight, weight_text
from ksisp_core.io.readers import preview_text
from ksisp_gui.model.changes import AddEdges, Change, RemoveEdges, RemoveVertices, SetRows
from ksisp_gui.model.content import DocumentContent, column
from ksisp_gui.model.edits import new_vertices
from ksisp_gui.model.placement import filled
from ksisp_gui.model.streets import STRAIGHT
from ksisp_gui.model.styling import Style, stored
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


def changes_to(content: DocumentContent, parsed: Parsed, remembered: Mapping[str, Sequence[float]]) -> list[Change]:
    """The changes that make `content` say what the text says. A vertex that returns takes its remembered place."""
    changes: list[Change] = []
    old = list(zip(content.names[content.tails], content.names[content.heads], content.weights, strict=True))
    wanted = {*parsed.lone, *(name for row in parsed.edges for name in row[:2])}
    if added := wanted - set(content.names.tolist()):
        changes.append(new_vertices(content, {name: remembered.get(name, (np.nan, np.nan)) for name in added}))
        content, _ = changes[-1].apply(content)
    number = {name: vertex for vertex, name in enumerate(content.names.tolist())}
    tails, heads = (np.array([number[row[end]] for row in parsed.edges], np.int64) for end in (0, 1))
    if len(unplaced := np.flatnonzero(np.isnan(content.places[:, 0]))):
        xy = filled(content.projection.to_world(content.places), tails, heads)
        changes.append(SetRows("places", unplaced, content.projection.to_places(xy[unplaced])))

    first, last = common_ends(old, parsed.edges)
    gone, come = np.arange(first, len(old) - last), np.arange(first, len(parsed.edges) - last)
    weights = column(parsed.edges[edge][2] for edge in come.tolist())
    if len(gone):
        changes.append(RemoveEdges(gone))
    if len(come):
        sources = _sources(old, gone.tolist(), [parsed.edges[edge] for edge in come.tolist()])
        attributes = {
            name: column(None if source is None else values[source] for source in sources)
            for name, values in content.attributes.items()
        }
        streets = [
            STRAIGHT if source is None or old[source][:2] != parsed.edges[edge][:2] else content.streets[source]
            for edge, source in zip(come.tolist(), sources, strict=True)
        ]
        columns = {"tails": tails[come], "heads": heads[come], "weights": weights, "streets": np.array(streets)}
        columns["edge_styles"] = column(
            None if source is None else _kept(content.edge_styles[source], old[source], parsed.edges[edge])
            for edge, source in zip(come.tolist(), sources, strict=True)
        )
        changes.append(AddEdges(come, columns, attributes))
    if unwanted := [vertex for name, vertex in number.items() if name not in wanted]:
        if len(unwanted) == len(added) == 1:  # a name was retyped
            heir = np.array([number[name] for name in added])
            changes.append(SetRows("vertex_styles", heir, content.vertex_styles[unwanted]))
        changes.append(RemoveVertices(np.array(unwanted, np.int64)))
    return changes


def _kept(style: Style | None, old: Row, new: Row) -> Style | None:
    """An edge's style, after its line was edited."""
    if style is None:
        return None
    if old[:2] != new[:2]:
        keeps_its_kind = (old[0] == old[1]) == (new[0] == new[1])
        style = style.reversed() if old[:2] == new[1::-1] else style if keeps_its_kind else style.unshaped()
    return stored(style.at_weight(new[2]))


def _sources(old: Sequence[Row], gone: Sequence[int], come: Sequence[Row]) -> list[int | None]:
    """For each new line, the old edge whose other attributes it keeps: one with its ends, or the one line edited."""
    if len(gone) == len(come) == 1:
        return [gone[0]]
    by_ends: dict[tuple[str, str], deque[int]] = defaultdict(deque)
    for edge in gone:
        by_ends[old[edge][:2]].append(edge)
    return [by_ends[row[:2]].popleft() if by_ends[row[:2]] else None for row in come]
