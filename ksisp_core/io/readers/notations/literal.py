"""A graph that was pasted from a program: which of its statements hold the edges."""

import re
from contextlib import suppress

from ksisp_core.errors import InputError
from ksisp_core.io.readers.literal_syntax import BadSyntax, Group, Mark, Statement, Value, Word, as_text, statements
from ksisp_core.io.readers.notations.literal_shapes import graph_of
from ksisp_core.io.readers.numbers import is_number
from ksisp_core.io.readers.options import UNDIRECTED, advice_to_set
from ksisp_core.io.readers.raw_graph import RawGraph
from ksisp_core.io.readers.source import Source, lines_in_words
from ksisp_core.io.readers.tables import sample_lines
from ksisp_core.support import listed

_PLAINLY = re.compile(
    r"""^[\[({][^\])}]*[,\[({] | ^[\[({]$ | ^\[[^\]]+\ [^\]]+\]$  # a list or a tuple
    | [\w\]'"]\s*(?::\s*|=\s*[\w.]*)[\[({] | \w\(\[ | [\])]\s*=\s*\d  # one that is assigned or passed
    | (?i:edge|\.add_?neighbou?r)\w*\((?!\)) | [\])]\.(?:append|push|emplace|add)\w*\(""",
    re.VERBOSE,
)
_TUPLE_NAMES = re.compile(r"\([^()]*\)[\s,;]+\([^()]*\)(?:[\s,;]+[^\s(]\S*)*")
_EDGE_CALL = re.compile(r"edge|arc|connect|link|road|neighbo", re.IGNORECASE)
_NODE_CALL = re.compile(r"node|vertex|vertices", re.IGNORECASE)
_APPENDING_CALL = re.compile(r"\.(?:append|push|push_back|emplace_back|add)", re.IGNORECASE)
_OTHER_CALL = re.compile(r"has|is|get|find|print|show|draw", re.IGNORECASE)
_CHANGING_CALL = re.compile(r"remove|delete|update", re.IGNORECASE)
_UNDIRECTED = re.compile(r"\b(?:nx|networkx)\.(?:Multi)?Graph\(|(?i:undirected_?graph)\(")
_TWO_WAY_CALL = re.compile(r"undirected|bidirectional|two_?way", re.IGNORECASE)
_MOST_TRIED = 20


def claim(source: Source) -> bool | None:
    lines = sample_lines(source)
    if len(lines) > 1 and all(map(_TUPLE_NAMES.fullmatch, lines)):
        return None
    is_adjacency = sum(bool(re.match(r"\w+ *: *[\[({]", line)) for line in lines) == len(lines)
    return True if not is_adjacency and any(_PLAINLY.search(line[:300]) for line in lines) else None


def read(source: Source) -> RawGraph:
    try:
        found = _Literals(statements(source.text))
    except BadSyntax as bad:
        raise source.fault(bad.line, bad.cause) from None
    _follow_the_receivers(source, found.rows)
    if not (candidates := found.candidates()):
        raise source.fault("", "No list or dictionary here holds edges. Write them like [('a', 'b', 4), …].")
    best = candidates[0]
    if len(candidates) > 1:
        largest = sorted(candidates, key=lambda group: -len(group.values))[:_MOST_TRIED]
        best = max(largest, key=lambda group: _edges_in(source, group, found.names))
    raw = graph_of(source, best, found.names)
    _account_for_the_rest(source, found, [group for group in candidates if group is not best])
    if _UNDIRECTED.search(source.text) or (best is found.rows and len(found.two_way) == len(best.values)):
        raw.directed = raw.direction_assumed = False
    elif found.two_way and source.options.directed is None:
        notice = f"The edges in {lines_in_words(found.two_way)} were read as one-way, like the others. "
        source.doubt(notice, "Add their ways back, or see ", UNDIRECTED, ".", lines=found.two_way)
    raw.vertices += found.vertices
    for name, (x, y) in found.positions.items():
        raw.add_vertex(name, {"x": x, "y": y})
    if source.preview.format == "literal":
        notice = "The text was read as a program's lists. For an edge a row instead, "
        source.note(notice, advice_to_set("input_format", "table"), ".")
    return raw


class _Literals:
    """The statements of a text, sorted by what they may be."""

    def __init__(self, found: list[Statement]) -> None:
        self.wholes: list[Group] = []
        self.rows, self.entries = Group("[", 0), Group("{", 0)
        """From a tuple a line or calls of add_edge, and from `graph[a] = …`."""
        self.names: list[list[str]] = []
        self.vertices: list[str] = []
        self.positions: dict[str, list[str]] = {}
        self.two_way: list[int] = []
        """The lines of calls such as add_undirected_edge."""
        self.code: list[int] = []
        self.unexplained: list[int] = []
        for line, parts in found:
            if parts[0] in ("import", "from", "using") and "=" not in parts:
                self.code.append(line)
            elif any(isinstance(part, Group) and _CHANGING_CALL.search(part.callee) for part in parts):
                self.unexplained.append(line)
            elif not self._take(line, parts):
                has_data = sum(isinstance(part, Word) and part[-1].isdigit() for part in parts) > ("=" in parts)
                (self.unexplained if has_data else self.code).append(line)

    def candidates(self) -> list[Group]:
        return [group for group in (*self.wholes, self.rows, self.entries) if group.values]

    def _take(self, line: int, parts: list[Value]) -> bool:
        signs = [place for place, part in enumerate(parts) if isinstance(part, Mark) and part == "="]
        left, right = (parts[: signs[0]], parts[signs[0] + 1 :]) if signs else ([], parts)
        if left and all(isinstance(part, Group) and len(part.values) == 1 for part in left) and len(right) == 1:
            return self._take_assignment(line, [part.values[0] for part in left if isinstance(part, Group)], right[0])
        match parts:
            case [Word() as name, ":", Group(bracket="(", values=[Word() as x, Word() as y])] if is_number(x):
                self.positions[name] = [x, y]
                return True
            case [Group(bracket="(", values=[str(), str()] as ends), "=", Word() as value] if is_number(value):
                _add(self.rows, Group("(", line, "", [*ends, value], [None] * 3))  # w(a, b) = 4
                return True
            case [Group(values=[str() as vertex]), Group() as call] if _APPENDING_CALL.fullmatch(call.callee):
                neighbour = call.values[0] if len(call.values) == 1 else call  # graph[a].append((b, 4))
                _add(self.entries, Group("[", line, "", [neighbour], [None], stray_mark=call.stray_mark), vertex)
                return True
        right = [part for part in right if not isinstance(part, Mark)]
        match right:
            case [Group(values=[tail, head], keys=[None, None]), Word() as weight] if not left:  # (a, b): 4
                right = [Group("(", line, "", [tail, head, weight], [None] * 3)]
        groups = [part for part in right if isinstance(part, Group) and not (part.bracket == "[" and part.callee)]
        return any([self._take_group(group, is_assigned=bool(left)) for group in groups])  # noqa: C419 (all are taken)

    def _take_assignment(self, line: int, keys: list[Value], value: Value) -> bool:
        if len(keys) == 2 and isinstance(value, str):
            _add(self.rows, Group("(", line, "", [*keys, value], [None] * 3))
        elif len(keys) == 1 and isinstance(value, Group) and not value.values:
            self.vertices.append(as_text(keys[0]))
        elif len(keys) == 1 and isinstance(value, Group):
            _add(self.entries, value, keys[0])
        else:
            return False
        return True

    def _take_group(self, group: Group, is_assigned: bool) -> bool:
        callee, inner = group.callee.rpartition(".")[2], [value for value in group.values if isinstance(value, Group)]
        if _OTHER_CALL.match(callee) and not inner:
            return False
        if _NODE_CALL.search(callee) and group.values:
            named = inner[0].values if inner and inner[0].bracket == "[" else group.values[:1]
            self.vertices += [name for name in named if isinstance(name, str)]
        elif _EDGE_CALL.search(callee) and inner and inner[0] is group.values[0] and inner[0].bracket != "(":
            for row in inner[0].values:
                _add(self.rows, row)
        elif _EDGE_CALL.search(callee) and len(group.values) > 1:
            _add(self.rows, group)
            self.two_way += [group.line] * bool(_TWO_WAY_CALL.search(callee))
        elif callee and group.bracket == "(" and not group.is_keyed:  # such as np.array([…], dtype=float)
            return len(inner) == 1 and self._take_group(inner[0], is_assigned=not inner[0].callee)
        elif is_assigned and group.is_flat and not group.row_starts:
            self.names.append([str(name) for name in group.values])
            return False
        elif not is_assigned and _is_a_row(group):
            _add(self.rows, group)
        elif group.values:
            self.wholes.append(group)
        return bool(group.values)


def _follow_the_receivers(source: Source, rows: Group) -> None:
    """What stands before the dot is the tail in `a.add_edge(b, 4)`, but the graph in `g.add_edge(a, b)`."""
    calls = [row for row in rows.values if isinstance(row, Group) and "." in row.callee]
    if bare := next((call for call in calls if not call.values), None):
        cause = f"{bare.callee[:40]}() is a computation, which is not carried out."
        raise source.fault(bare.line, f"{cause} Write its result.")
    receivers = [call.callee.rpartition(".")[0] for call in calls]
    if not {as_text(call.values[0]) for call in calls}.isdisjoint(receivers):
        for call, receiver in zip(calls, receivers, strict=True):
            call.values.insert(0, receiver)
            call.keys.insert(0, None)
    elif len(names := list(dict.fromkeys(receivers))) > 1:
        lines = [call.line for call, receiver in zip(calls, receivers, strict=True) if receiver != names[0]]
        notice = f"The edges that are added to {listed(list(map(repr, names)), 4)} were read as one graph."
        source.doubt(notice, " If they are several, leave the calls of one.", lines=lines)


def _is_a_row(group: Group) -> bool:
    if group.is_keyed:
        return all(isinstance(part, str) for part in (*group.keys, *group.values))
    return len(group.values) > 1 and not group.row_starts and (group.bracket == "(" or isinstance(group.values[0], str))


def _add(to: Group, value: Value, key: Value | None = None) -> None:
    to.values.append(value)
    to.keys.append(key)
    if isinstance(value, Group):
        to.line, to.stray_mark = to.line or value.line, to.stray_mark or value.stray_mark


def _edges_in(source: Source, group: Group, names: list[list[str]]) -> tuple[bool, int]:
    """Whether the group reads without a doubt, and how many edges it gives."""
    with suppress(InputError):
        trial = source.fork()
        count = len(graph_of(trial, group, names).tails)
        return count > 0 and not trial.preview.doubts, count
    return False, 0


def _account_for_the_rest(source: Source, found: _Literals, others: list[Group]) -> None:
    if lines := sorted({*found.unexplained, *(group.line for group in others)}):
        notice = f"What begins in {lines_in_words(lines)} was left out. If it holds edges, put them with the others."
        source.doubt(notice, lines=lines)
    if code := sorted(set(found.code) - set(lines)):
        source.note(f"Left out {lines_in_words(code)}, with no edges.", left_out=code)
