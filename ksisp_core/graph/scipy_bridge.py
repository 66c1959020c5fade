"""Graphs from adjacency matrices, SciPy's or NumPy's. SciPy is never imported here."""

import warnings
from collections import defaultdict
from typing import Any

import numpy as np

from ksisp_core.errors import InputError
from ksisp_core.graph.given import checked_weights, kind_of, values_in_order
from ksisp_core.graph.graph import Details, Graph, assemble
from ksisp_core.graph.weights import Ints, Weight, weight_text
from ksisp_core.support import counted


def from_scipy(matrix: Any, directed: bool = True) -> Graph:
    """A graph from an adjacency matrix, sparse or dense. The vertices are 0 to n − 1.

    In a sparse matrix every stored entry is an edge, a 0 too. In a dense one, 0, `inf` and NaN are no edge.
    In a masked array, the mask stands in for 0.

    Parameters
    ----------
    matrix : SciPy sparse array or matrix, NumPy array, or list of lists
        Row i, column j is the weight from i to j. Entries that are stored at one place stay parallel edges, with a
        warning, since SciPy would add them up.
    directed : bool
        If False, an entry and its mirror image are one edge, and either may be absent.

    Returns
    -------
    Graph
        Its edges are in the order of the rows, and then of the columns.

    Raises
    ------
    InputError
        If the matrix is not square, an entry is no number, or an undirected edge has two different weights.

    Examples
    --------
    >>> import ksisp_core as ks
    >>> ks.from_scipy([[0, 4, 0], [4, 0, 2], [0, 2, 0]], directed=False).edges
    ((0, 1, 4), (1, 2, 2))

    References
    ----------
    "pandas and SciPy", under "Python" in the manual.
    """
    if hasattr(matrix, "iloc"):
        remedy = "For a table of edges use from_pandas, and for a matrix give its .to_numpy()."
        raise InputError(f"from_scipy would lose the names in a {kind_of(matrix)}. {remedy}")
    n, rows, columns, values = _stored(matrix) if hasattr(matrix, "tocoo") else _filled(matrix)
    tails, heads = rows.tolist(), columns.tolist()
    weights = checked_weights(values_in_order(values), lambda edge: f"Row {tails[edge]}, column {heads[edge]}")
    notices = []
    if len(again := np.flatnonzero((np.diff(rows) == 0) & (np.diff(columns) == 0))):
        notices.append(
            f"Several entries are stored at row {tails[again[0]]}, column {heads[again[0]]}, so the graph has "
            f"{counted(len(again), 'parallel edge')} in all. To add such entries up, call sum_duplicates() first."
        )
        warnings.warn(notices[0], stacklevel=2)
    if not directed:
        tails, heads, weights = _each_once(tails, heads, weights)
    return assemble(tails, heads, weights, directed, range(n), Details(notices=tuple(notices)))


def _side(shape: tuple[int, ...]) -> int:
    if len(shape) != 2 or shape[0] != shape[1]:
        remedy = "For a list of edges, use Graph.from_edges."
        raise InputError(f"An adjacency matrix must be square, but this one has the shape {shape}. {remedy}")
    return int(shape[0])


def _stored(matrix: Any) -> tuple[int, Ints, Ints, Any]:
    n, entries = _side(matrix.shape), matrix.tocoo()
    order = np.lexsort((entries.col, entries.row))
    if matrix.format == "bsr":  # it pads its blocks with zeros
        order = order[entries.data[order] != 0]
    return n, entries.row[order], entries.col[order], entries.data[order]


def _filled(matrix: Any) -> tuple[int, Ints, Ints, Any]:
    try:
        cells = np.asarray(matrix)
    except ValueError:
        raise InputError("An adjacency matrix must be square, but these rows differ in length.") from None
    if not cells.ndim:
        raise InputError(f"from_scipy needs a matrix, not a {kind_of(matrix)}.")
    n = _side(cells.shape)
    if cells.dtype.kind not in "biufO" or (cells.dtype == object and any(isinstance(x, str) for x in cells.flat)):
        raise InputError("An adjacency matrix must hold real numbers. Convert it first, as with .astype(float).")
    is_edge = ~np.ma.getmaskarray(matrix) if np.ma.isMaskedArray(matrix) else cells != 0
    is_edge &= (cells != np.inf) & (cells == cells)  # NaN is not equal to itself
    if cells.dtype == object:
        is_edge &= cells != None  # noqa: E711 (cell by cell)
    rows, columns = np.nonzero(is_edge)
    return n, rows, columns, cells[rows, columns]


def _each_once(tails: list[int], heads: list[int], weights: list[Weight]) -> tuple[list[int], list[int], list[Weight]]:
    """Without the entries below the diagonal that mirror those above."""
    at: defaultdict[tuple[int, int], list[Weight]] = defaultdict(list)
    for tail, head, weight in zip(tails, heads, weights, strict=True):
        at[tail, head].append(weight)
    for (tail, head), there in at.items():
        if (back := at.get((head, tail))) and sorted(there) != sorted(back):
            one, other = (" and ".join(map(weight_text, side)) for side in (there, back))
            raise InputError(
                f"Row {tail}, column {head} holds {one}, but row {head}, column {tail} holds {other}. "
                "An undirected edge has one weight. Make the matrix symmetric, or give directed=True."
            )
    kept = [edge for edge, (u, v) in enumerate(zip(tails, heads, strict=True)) if u <= v or (v, u) not in at]
    return [tails[edge] for edge in kept], [heads[edge] for edge in kept], [weights[edge] for edge in kept]
