"""Reading Pajek's .net files, and the first network of a .paj project."""

import re
from dataclasses import dataclass, field

from ksisp_core.io.readers import limits, unread
from ksisp_core.io.readers.entities import unescaped
from ksisp_core.io.readers.numbers import is_no_edge, is_number
from ksisp_core.io.readers.raw_graph import RawGraph, flipped, point, whole_number
from ksisp_core.io.readers.source import Source
from ksisp_core.support import counted

_WORD = re.compile(r'"(.*?)(?:"(?=\s|\Z)|\Z)|(\S+)')
MARK = "% Written by ksisp: the labels are the names."
_EDGE_SECTIONS = ("arcs", "edges", "arcslist", "edgeslist", "matrix")
_OTHER_SECTIONS = ("partition", "vector", "permutation", "cluster", "hierarchy")


@dataclass
class _Network:
    raw: RawGraph
    size: int = 0
    first_mode: int = 0
    """In a two-mode network, the number of vertices that head a matrix's rows."""
    labels: dict[str, str] = field(default_factory=dict)
    matrix_cells: int = 0
    from_zero: bool = False
    """Pajek numbers from 1, but some programs that write its format number from 0."""
    surplus_lines: list[int] = field(default_factory=list)
    """Lines of edges with further numbers after the weight."""

    def vertex(self, line: int, word: str) -> str:
        first = 0 if self.from_zero else 1
        return str(whole_number(self.raw.source, line, word, "A vertex", self.size - self.from_zero, first))

    @property
    def matrix_shape(self) -> tuple[int, int]:
        return self.first_mode or self.size, self.size - self.first_mode


def read(source: Source) -> RawGraph:
    raw = RawGraph(source, implied_weight=True)
    network, section, seen = _Network(raw), "", set()
    relations: set[str] = set()
    for number, line in source.lines():
        if line.startswith(("%", "#")):
            continue
        words = [word or quoted for quoted, word in _WORD.findall(line)] if '"' in line else line.split()
        if line.startswith("*"):
            _finish_matrix(network, section)
            heading, *rest = line[1:].split() or [""]
            previous, section = section, heading.lower()
            if section in ("network", "vertices") and "vertices" in seen and previous not in _OTHER_SECTIONS:
                source.doubt("The file holds several networks. The first was read.")
                break
            if section == "vertices" and previous in _OTHER_SECTIONS:
                section = previous
            elif section == "vertices":
                counts = [whole_number(source, number, word, "The count of vertices") for word in rest[:2] or [""]]
                raw.laid_out_as_by_networkx = heading == "vertices"  # Pajek itself writes a capital
                network.size, network.first_mode = counts[0], min(counts) if len(counts) == 2 else 0
            elif section not in (*_EDGE_SECTIONS, *_OTHER_SECTIONS, "network"):
                raise source.fault(number, f"*{heading[:40]} is not understood. Use *Vertices, *Arcs or *Edges.")
            elif section in _OTHER_SECTIONS:
                source.note(f"*{section.title()} was left out, as it holds no edges.")
            elif section in _EDGE_SECTIONS and rest and rest[0].startswith(":"):
                relations.add(rest[0])
            seen.add(section)
        elif section == "vertices":
            _add_vertex(network, number, words)
        elif section == "matrix":
            _add_entries(network, number, words)
        elif section in _EDGE_SECTIONS:
            _add_edges(network, number, words, section)
        elif not section:
            raise source.fault(number, "A Pajek file starts with *Vertices. Add it, or check the file's format.")
        elif section == "network":
            source.note("The lines between *Network and the next section were left out.")
    _finish_matrix(network, section)
    if "vertices" not in seen:
        raise source.fault("", "The file has no *Vertices. Add it, or check the file's format.")
    if not raw.tails:
        raw.directed = "edges" not in seen or "arcs" in seen
    raw.vertices = limits.numbered_vertices(source.name, network.size, len(network.labels) + 2 * len(raw.tails))
    if network.from_zero:
        raw.vertices = ["0", *raw.vertices[:-1]]
    if len(relations) > 1:
        source.note(f"The edges of all {len(relations)} relations were read as one graph.")
    if surplus := network.surplus_lines:
        source.doubt(
            f"More than two ends and a weight stand in {counted(len(surplus), 'line')}, first in line {surplus[0]}. "
            "The rest was left out. If it lists further vertices, head the section *Arcslist or *Edgeslist."
        )
    unread.doubt_direction_attributes(raw)
    labels = network.labels
    if not source.text.startswith(MARK):  # ksisp writes each character as itself
        labels = {name: unescaped(label) for name, label in labels.items()}
    elif len(set(labels.values()) - {""}) == network.size:
        raw.named_by = "labels"
    raw.laid_out_as_by_networkx &= len(labels) == network.size
    raw.labels = {name: label for name, label in labels.items() if label not in ("", name)}
    return raw


def _add_vertex(network: _Network, line: int, words: list[str]) -> None:
    network.from_zero |= words[0] == "0" and not network.labels and not network.raw.tails
    name = network.vertex(line, words[0])
    network.labels[name] = words[1] if len(words) > 1 else ""
    network.raw.laid_out_as_by_networkx &= len(words) >= 5 and not is_number(words[4])  # x, y and a shape
    if place := point(words[2:4]):
        network.raw.positions[name] = flipped(place)


def _add_edges(network: _Network, line: int, words: list[str], section: str) -> None:
    raw, directed = network.raw, section.startswith("arcs")
    if words[0].endswith(":") and len(words) > 1:  # the number of a relation
        words = words[1:]
    if section.endswith("list"):
        tail, *heads = (network.vertex(line, word.removeprefix("-")) for word in words)
        for head in heads:
            raw.add_edge(tail, head, line, {}, directed)
        return
    if len(words) < 2:
        raise raw.source.fault(line, "An edge needs two vertices. Add the second.")
    # Drawing parameters, such as `c Red`, and times, such as `[1-5]`, may follow in place of a weight.
    rest = words[2:]
    has_weight = rest and (is_number(rest[0]) or not (rest[0].startswith("[") or (rest[0][:1].isalpha() and rest[1:])))
    cells = {"weight": rest.pop(0)} if has_weight else {}
    if rest and is_number(rest[0]):
        network.surplus_lines.append(line)
    if any(word.startswith("[") for word in rest[:1] + rest[-1:]):
        raw.source.note(unread.TIMED)
    for key, cell in zip(rest[::2], rest[1::2], strict=False):
        if key == "l":
            cells["label"] = cell
        elif len(key) > 2 and not is_number(key):  # Pajek's own parameters are short; networkx adds attributes by name
            cells.setdefault(key, cell)
    raw.add_edge(network.vertex(line, words[0]), network.vertex(line, words[1]), line, cells, directed)


def _add_entries(network: _Network, line: int, words: list[str]) -> None:
    raw, (rows, columns) = network.raw, network.matrix_shape
    if network.matrix_cells + len(words) > rows * columns:
        raise raw.source.fault(line, f"The matrix has more than {rows} × {columns} entries. Correct it.")
    raw.is_matrix, first = True, 0 if network.from_zero else 1
    for at, word in enumerate(words, network.matrix_cells):
        if not is_no_edge(word):
            row, column = divmod(at, columns)
            raw.add_edge(str(first + row), str(first + network.first_mode + column), line, {"weight": word}, True)
    network.matrix_cells += len(words)


def _finish_matrix(network: _Network, section: str) -> None:
    rows, columns = network.matrix_shape
    if section == "matrix" and network.matrix_cells < rows * columns:
        found = f"{network.matrix_cells:,} entries"
        raise network.raw.source.fault("", f"The matrix has {found}, but needs {rows} × {columns}. Complete it.")
    network.matrix_cells = 0
