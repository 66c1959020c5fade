"""Counts the arcs of all the paths in the compiled engine's squares, by walking many pairs at once."""

import numpy as np

from ksisp_core.compiled.squares import SquareTable
from ksisp_core.graph.weights import Ints


def arc_uses(table: SquareTable, rows: Ints, columns: Ints) -> Ints:
    """For the pairs at these places. It follows the same links as `SquareTable.routes`."""
    graph, squares, n = table.graph, table.squares, table.graph.n
    uses = np.zeros(len(graph.head), np.int64)

    def take(arcs: Ints) -> Ints:
        uses[:] += np.bincount(arcs, minlength=len(uses))
        return arcs

    def shortest(x: Ints, y: Ints) -> None:
        while (going := x != y).any():
            x, y = x[going], y[going]
            x = graph.head[take(squares.first[x * n + y])].astype(np.int64)

    x, y = table.sources[rows].astype(np.int64), table.targets[columns].astype(np.int64)
    starts = table.rows[rows].astype(np.int64) * n
    reached = (squares.last if table.k == 1 else squares.first)[starts + y] >= 0
    x, y, starts = x[reached], y[reached], starts[reached]
    if table.k == 1:
        while (going := x != y).any():
            x, starts = x[going], starts[going]
            y = graph.tail[take(squares.last[starts + y[going]])]
        return uses

    shortest(x, y)
    has_second = (squares.last[starts + y] >= 0) | (squares.tie[starts + y] < 0)
    x, y = x[has_second], y[has_second]
    at = np.arange(len(x))
    while len(at := at[squares.tie[x[at] * n + y[at]] < 0]):
        x[at] = graph.head[take(squares.first[x[at] * n + y[at]])]
    at, excluded = np.arange(len(x)), squares.first[x * n + y]
    while len(at := at[squares.first[x[at] * n + y[at]] == excluded[at]]):
        y[at] = graph.tail[take(squares.last[x[at] * n + y[at]])]
    shortest(x, y)
    return uses
