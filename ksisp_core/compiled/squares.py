"""APSP and 2-APSiSP as in the paper: a row a source, then a column a target."""

from collections.abc import Callable, Sequence

import numpy as np

from ksisp_core.compiled.loading import COMPUTE_APSISP, COMPUTE_Q, FILL_SQUARE_WEIGHTS
from ksisp_core.compiled.spelled import route_along
from ksisp_core.compiled.threads import blocks_of, run_blocks
from ksisp_core.compiled.workspace import csr_of, ints, longs
from ksisp_core.delivery import Floats, PairTable
from ksisp_core.graph.network import Network
from ksisp_core.graph.route import Route
from ksisp_core.kernels.layout import Array, Csr, Forward, Squares
from ksisp_core.progress import Progress, ignore_progress
from ksisp_core.query import Query

BYTES_A_PAIR = {1: 12, 2: 28}
_BYTES_WORTH_GIVING_AWAY = 2**27
_COLUMNS_AT_ONCE = 16  # a cache line of the narrowest table


class SquareTable(PairTable):
    """Paths are rebuilt from the links alone, so the weights can be given away."""

    def __init__(self, graph: Csr, k: int, query: Query, progress: Progress) -> None:
        self.graph, self.k = graph, k
        self.sources, self.targets = np.array(query.sources, np.int32), np.array(query.targets, np.int32)
        self.rows = self.sources if k == 2 else np.arange(len(self.sources), dtype=np.int32)
        """For each source, its row in the squares."""
        squares = self._solve(progress)
        self.squares, self._kept = squares._replace(weights=longs(0)), [squares.weights]

    def routes(self, row: int, column: int) -> Sequence[Route]:
        x, y = self.sources.item(row), self.targets.item(column)
        cell, squares = self.rows.item(row) * self.graph.n + y, self.squares
        if x == y:
            return [Route.at(x)]
        if self.k == 1:
            paths = [self._by_last_arcs(cell - y, x, y)] if squares.last.item(cell) >= 0 else []
        else:
            paths = [self._first(x, y)] if squares.first.item(cell) >= 0 else []
            paths += [self._second(x, y)] if squares.last.item(cell) >= 0 or squares.tie.item(cell) < 0 else []
        return [route_along(self.graph, sum(map(self.graph.weight.item, arcs)), arcs) for arcs in paths]

    def _by_last_arcs(self, row_start: int, x: int, y: int) -> list[int]:
        arcs = []
        while y != x:
            arcs.append(self.squares.last.item(row_start + y))
            y = self.graph.tail.item(arcs[-1])
        return arcs[::-1]

    def _first(self, x: int, y: int) -> list[int]:
        arcs = []
        while x != y:
            arcs.append(self.squares.first.item(x * self.graph.n + y))
            x = self.graph.head.item(arcs[-1])
        return arcs

    def _second(self, x: int, y: int) -> list[int]:
        """Some left extensions, then Q₂'s path: a shortest path, an arc into y's subtree, and arcs within that."""
        squares, n, extensions, ending = self.squares, self.graph.n, [], []
        while squares.tie.item(x * n + y) < 0:
            extensions.append(squares.first.item(x * n + y))
            x = self.graph.head.item(extensions[-1])
        excluded = squares.first.item(x * n + y)
        while squares.first.item(x * n + y) == excluded:
            ending.append(squares.last.item(x * n + y))
            y = self.graph.tail.item(ending[-1])
        return extensions + self._first(x, y) + ending[::-1]

    def weights(self, depth: int) -> Floats:
        weights = self._take_weights()
        self._kept[:] = [weights]
        return self._filled(np.empty((len(self.rows), len(self.targets), depth)), weights)

    def weights_to_keep(self, depth: int) -> Floats:
        """Fresh memory can cost as much as the solving. So a large, whole table turns its own weights into the
        floats and gives them away, and solves again if it is asked a second time."""
        n, everything = self.graph.n, np.arange(self.graph.n)
        whole = depth == self.k and np.array_equal(self.rows, everything) and np.array_equal(self.targets, everything)
        if not whole or 8 * n * n * depth < _BYTES_WORTH_GIVING_AWAY:
            return self.weights(depth)
        weights = self._take_weights()
        return self._filled(weights.view(np.float64).reshape(n, n, depth), weights)

    def _take_weights(self) -> Array:
        try:
            return self._kept.pop()
        except IndexError:
            return self._solve(ignore_progress).weights

    def _filled(self, table: Floats, weights: Array) -> Floats:
        def fill(block: range) -> None:
            some = slice(block.start, block.stop)
            FILL_SQUARE_WEIGHTS(weights, self.graph.n, self.k, self.rows[some], self.targets, table[some])

        blocks = blocks_of(len(self.rows), len(self.targets) * table.shape[2] / 8)
        run_blocks(FILL_SQUARE_WEIGHTS, lambda _allowance: fill, blocks, ignore_progress)
        return table

    def _solve(self, progress: Progress) -> Squares:
        if self.k == 2:
            return _two_shortest(self.graph, progress)
        cells = len(self.sources) * self.graph.n
        squares = Squares(longs(cells), ints(cells), ints(0), ints(0))
        _compute_q(self.graph, squares, self.sources, 1, progress)
        return squares


def shortest(network: Network, query: Query, progress: Progress) -> SquareTable:
    return SquareTable(csr_of(network), 1, query, progress)


def two_shortest(network: Network, query: Query, progress: Progress) -> SquareTable:
    return SquareTable(csr_of(network), 2, query, progress)


def _two_shortest(graph: Csr, progress: Progress) -> Squares:
    n = graph.n
    squares = Squares(longs(2 * n * n), ints(n * n), ints(n * n), ints(n * n))
    # The first step is about four fifths of the work.
    _compute_q(graph, squares, np.arange(n, dtype=np.int32), 2, lambda done, _: progress(4 * done, 5 * n))

    def worker(_allowance: Array) -> Callable[[range], None]:
        columns, stack = np.empty((_COLUMNS_AT_ONCE, n, 2), np.int64), ints(n)

        def solve(block: range) -> None:
            for start in block[::_COLUMNS_AT_ONCE]:
                COMPUTE_APSISP(graph, squares, start, min(start + _COLUMNS_AT_ONCE, block.stop), columns, stack)

        return solve

    blocks = blocks_of(n, n, _COLUMNS_AT_ONCE)
    run_blocks(COMPUTE_APSISP, worker, blocks, lambda done, _: progress(4 * n + done, 5 * n))
    return squares


def _compute_q(graph: Csr, squares: Squares, sources: Array, k: int, progress: Progress) -> None:
    n, room, corridors = graph.n, 2 * len(graph.head) + 4, _corridors(graph)

    def worker(_allowance: Array) -> Callable[[range], None]:
        first, second = ((longs(n), *np.zeros((3, n), np.int32)) for _ in range(2))
        paths = Forward(corridors, *first, *second, longs(2 * room), longs(room), ints(room))  # type: ignore[call-arg, arg-type]
        return lambda block: COMPUTE_Q(graph, paths, squares, sources, block.start, block.stop, k)

    run_blocks(COMPUTE_Q, worker, blocks_of(len(sources), k * (n + len(graph.head))), progress)


def _corridors(graph: Csr) -> Array:
    """The vertices with one way in, and those in the middle of a two-way street."""
    ways_in, ways_out = np.diff(graph.first_in), np.diff(graph.first_out)
    corridor, middle = ways_in == 1, np.flatnonzero((ways_in == 2) & (ways_out == 2))
    out, into = graph.first_out[middle], graph.first_in[middle]
    corridor[middle] = (graph.head[out] == graph.in_tail[into]) & (graph.head[out + 1] == graph.in_tail[into + 1])
    return corridor.astype(np.uint8)
