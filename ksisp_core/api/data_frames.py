"""Answers as pandas tables."""

import importlib.util
import math
from collections.abc import Hashable, Iterable, Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from ksisp_core.errors import InputError
from ksisp_core.graph import as_float, kind_of
from ksisp_core.solving import AllPairs, Path, refuse_if_endless
from ksisp_core.support import counted, require_memory

_BYTES_OF_A_ROW, _BYTES_OF_A_STEP = 400, 48
_BYTES_BETWEEN_CHECKS = 2**27
_PAIRS_IN_A_SAMPLE = 200
_WAY_OUT = "Ask for a smaller k or fewer pairs, or stream the answer to a file with write_all_pairs."


class _Row(NamedTuple):
    source: Hashable
    target: Hashable
    rank: int
    weight: float
    vertices: tuple[Hashable, ...]
    edges: tuple[int, ...]
    lost_edge: int | None = None


def to_pandas(answer: Any) -> Any:
    """A solver's answer as a DataFrame with a row for each path. pandas must be installed.

    Parameters
    ----------
    answer : what a solver or `for_pairs` returns, or any iterable of Path
        An iterator is read to its end, and ranks count from the first path that it still had.

    Returns
    -------
    pandas.DataFrame
        The columns are `source`, `target`, `rank` (from 1 in each list), `weight` (a float), `vertices` and `edges`
        (tuples). `AllPairs` gives no row from a vertex to itself. Replacement paths have the further column
        `lost_edge`: rank 1 is the most vital edge, and one with no way round has the weight `inf` and empty tuples.

    Raises
    ------
    InputError
        If the answer holds no paths, as that of `distances`; or if it is endless or does not fit in memory.

    Examples
    --------
    >>> import ksisp_core as ks
    >>> g = ks.Graph.from_edges([("a", "b", 1), ("b", "c", 2), ("a", "c", 4)])
    >>> ks.to_pandas(ks.shortest_paths(g, "a", "c", 2))
      source target  rank  weight   vertices   edges
    0      a      c     1     3.0  (a, b, c)  (0, 1)
    1      a      c     2     4.0     (a, c)    (2,)

    References
    ----------
    "pandas and SciPy", under "Python" in the manual.
    """
    if importlib.util.find_spec("pandas") is None:
        raise InputError("to_pandas needs pandas. Install it with: pip install pandas")
    import pandas as pd

    rows = list(_while_they_fit(_rows(answer)))
    table = {name: pd.Series([row[at] for row in rows], dtype=object) for at, name in enumerate(_Row._fields)}
    for end in ("source", "target"):
        if len(set(map(type, table[end]))) == 1:  # else ints beside floats or None would become floats
            table[end] = table[end].infer_objects()
    types = {"rank": "int64", "weight": "float64", "lost_edge": "int64"}
    if not rows or rows[0].lost_edge is None:
        del table["lost_edge"], types["lost_edge"]
    return pd.DataFrame(table).astype(types)


def _rows(answer: Any, ends: Any = (None, None)) -> Iterator[_Row]:
    if isinstance(answer, AllPairs):
        _require_room(answer)
        for pair in answer:
            if pair[0] != pair[1]:
                yield from _rows(answer[pair])
    elif isinstance(answer, Mapping):
        if all(isinstance(key, int) and isinstance(path, Path | None) for key, path in answer.items()):
            yield from _replacements(answer, ends)
        else:
            for key, part in answer.items():
                yield from _rows(part, key if isinstance(key, tuple) and len(key) == 2 else ends)
    elif isinstance(answer, Path):
        yield _row(answer, 1)
    elif isinstance(answer, np.ndarray) and answer.dtype != object:
        raise InputError("This holds no paths. For distances, use pandas.DataFrame(array, g.vertices, g.vertices).")
    elif isinstance(answer, Iterable):
        refuse_if_endless(answer)
        yield from (_row(path, rank) for rank, path in enumerate(answer, 1))
    elif answer is not None:
        raise _no_answer(answer)


def _row(path: object, rank: int) -> _Row:
    if not isinstance(path, Path):
        raise _no_answer(path)
    vertices = path.vertices
    return _Row(vertices[0], vertices[-1], rank, as_float(path.weight), vertices, path.edges)


def _no_answer(found: object) -> InputError:
    return InputError(f"to_pandas needs the paths that a solver returns, but found a {kind_of(found)}.")


def _replacements(paths: Mapping[int, Path | None], ends: tuple[Hashable, Hashable]) -> Iterator[_Row]:
    """The most vital edge first, as the command lists them."""
    source, target = next(((path[0], path[-1]) for path in paths.values() if path), ends)
    losses = sorted(paths.items(), key=lambda loss: loss[1].weight if loss[1] else math.inf, reverse=True)
    for rank, (edge, path) in enumerate(losses, 1):
        row = _row(path, rank) if path else _Row(source, target, rank, math.inf, (), ())
        yield row._replace(lost_edge=edge)


def _bytes_of(edges: tuple[int, ...]) -> int:
    return _BYTES_OF_A_ROW + _BYTES_OF_A_STEP * len(edges)


def _require_room(answer: AllPairs) -> None:
    """The engine's table is far smaller than its rows, so a sample of them tells beforehand."""
    if len(answer) > _PAIRS_IN_A_SAMPLE:
        sides = len(answer.sources), len(answer.targets)
        places = np.random.default_rng(0).integers(sides, size=(_PAIRS_IN_A_SAMPLE, 2))
        sample = sum(_bytes_of(path.edges) for x, y in places for path in answer[answer.sources[x], answer.targets[y]])
        size = sample / _PAIRS_IN_A_SAMPLE * len(answer)
        require_memory(size, f"A table of {counted(len(answer), 'pair')}", _WAY_OUT)


def _while_they_fit(rows: Iterator[_Row]) -> Iterator[_Row]:
    unchecked = 0
    for count, row in enumerate(rows):
        if (unchecked := unchecked + _bytes_of(row.edges)) > _BYTES_BETWEEN_CHECKS:
            # Room for the next rows, and for the columns that are made of them all at the end.
            require_memory(4 * unchecked + 100 * count, f"Going on past {counted(count, 'row')}", _WAY_OUT)
            unchecked = 0
        yield row
