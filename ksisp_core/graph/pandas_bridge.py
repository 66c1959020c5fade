"""Graphs from pandas, which is never imported here."""

import warnings
from collections.abc import Hashable
from typing import Any

import numpy as np

from ksisp_core.errors import InputError
from ksisp_core.graph.given import checked_weights, kind_of, numeric_attribute, values_in_order
from ksisp_core.graph.graph import Details, Graph, assemble
from ksisp_core.graph.weights import Weight
from ksisp_core.support import choices_from, counted, listed


def from_pandas(
    df: Any,
    source: Hashable = "source",
    target: Hashable = "target",
    weight: Hashable | None = "weight",
    directed: bool = True,
) -> Graph:
    """A graph from a DataFrame with a row for each edge. Its other columns of numbers become `Graph.attributes`.

    Parameters
    ----------
    df : pandas.DataFrame
    source, target : names of columns, or of levels of the index
        The edges' ends. If a column holds only whole floats, such as 7.0, its vertices are ints.
    weight : name of a column, or None
        None makes every edge weigh 1. So does the default, in a table that has nothing but the two ends.
    directed : bool

    Returns
    -------
    Graph
        Its edge i is `df.iloc[i]`, so `df.iloc[list(path.edges)]` are the rows along a path.

    Raises
    ------
    InputError
        If one of the three columns is missing, comes twice or has a gap, or a weight is no number.

    Examples
    --------
    >>> import ksisp_core as ks, pandas as pd
    >>> df = pd.DataFrame({"from": ["a", "b"], "to": ["b", "c"], "km": [1.5, 2.5]})
    >>> ks.from_pandas(df, source="from", target="to", weight="km").edges
    (('a', 'b', Decimal('1.5')), ('b', 'c', Decimal('2.5')))

    References
    ----------
    "pandas and SciPy", under "Python" in the manual.
    """
    if not (hasattr(df, "columns") and hasattr(df, "iloc")):
        raise InputError(f"from_pandas needs a pandas DataFrame, not a {kind_of(df)}.")
    tails, heads = _names(_column(df, source, "source")), _names(_column(df, target, "target"))
    if source == target:
        raise InputError(f"source and target are both {source!r}. Name two different columns.")
    assumed = []
    if isinstance(weight, str) and weight == "weight" and all(name in (source, target) for name in df.columns):
        weight, assumed = None, ["The table has no weights, so every edge weighs 1."]
    weights: list[Weight] = [1] * len(df)
    if weight is not None:
        column = _column(df, weight, "weight")
        weights = checked_weights(values_in_order(column), lambda row: _cell(column, row))
    attributes, notices = _attributes(df, (source, target, weight))
    if weight is not None:
        attributes[str(weight)] = tuple(weights)
    weight_name = None if weight is None else str(weight)
    details = Details(attributes=attributes, weight_name=weight_name, notices=(*assumed, *notices))
    graph = assemble(tails, heads, weights, directed, details=details)
    _warn_of_lookalikes(graph.vertices)
    return graph


def _column(df: Any, name: Hashable, role: str) -> Any:
    """With no gap."""
    titles, levels = list(df.columns), [level for level in df.index.names if level is not None]
    if type(name).__hash__ is None:
        raise InputError(f"{role} must be the name of a column, not a {kind_of(name)}.")
    if name not in (*titles, *levels):
        or_none = ", or give weight=None" if role == "weight" else ""
        remedy = f"Choose {role} from {choices_from([*titles, *levels])}{or_none}." if titles else "The table has none."
        raise InputError(f"There is no column {name!r}. {remedy}")
    if (count := titles.count(name) or levels.count(name)) > 1:
        raise InputError(f"{count} columns are called {name!r}. Rename or drop all but one.")
    column = df.iloc[:, titles.index(name)] if name in titles else df.index.get_level_values(name).to_series(df.index)
    if len(gaps := np.flatnonzero(column.isna())):
        others = f", as in {counted(len(gaps) - 1, 'other row')}" if len(gaps) > 1 else ""
        raise InputError(f"{_cell(column, gaps[0])}: the value is missing{others}. Use dropna or fillna first.")
    return column


def _cell(column: Any, row: int) -> str:
    return f"Row {column.index[row : row + 1].tolist()[0]!r}, column {column.name!r}"


def _names(column: Any) -> list[Hashable]:
    """As plain Python values."""
    names = [name.item() if isinstance(name, np.number | np.bool_ | np.str_) else name for name in column.tolist()]
    for row, name in enumerate(names):
        try:
            hash(name)
        except TypeError:
            raise InputError(f"{_cell(column, row)}: {name!r} cannot name a vertex. Use text or a tuple.") from None
    floats = [name for name in names if isinstance(name, float)]
    if not floats or not all(name.is_integer() for name in floats):
        return names
    # pandas turns a column of ints into floats as soon as it has a gap, or is mixed with floats.
    dtype, largest = np.asarray(column).dtype, max(floats, key=abs)
    if abs(largest) >= 2 ** (np.finfo(dtype if dtype.kind == "f" else float).nmant + 1):
        cause = f"the float {largest} may have lost digits, so that two vertices became one"
        raise InputError(f"{_cell(column, names.index(largest))}: {cause}. Read the column as text or as Int64.")
    return [int(name) if isinstance(name, float) else name for name in names]


def _attributes(df: Any, used: tuple[Hashable, ...]) -> tuple[dict[str, Any], tuple[str, ...]]:
    """The other columns of numbers, and a notice of the rest."""
    attributes, left_out, titles = {}, [], list(map(str, df.columns))
    for name, column in df.items():
        if name in used:
            continue
        if titles.count(str(name)) > 1 or (numbers := _numbers(column)) is None:
            left_out.append(repr(name))
        else:
            attributes[str(name)] = numbers
    why = "An attribute must hold only numbers, and have a name of its own."
    return attributes, (f"Left out {listed(list(dict.fromkeys(left_out)))}. {why}",) if left_out else ()


def _numbers(column: Any) -> tuple[Weight | None, ...] | None:
    filled = np.asarray(column.dropna())
    if filled.dtype.kind not in "iufO" or any(isinstance(value, str) for value in filled):
        return None
    values = iter(values_in_order(filled))
    return numeric_attribute([None if is_gap else next(values) for is_gap in column.isna().tolist()])


def _warn_of_lookalikes(names: tuple[Hashable, ...]) -> None:
    texts = {name for name in names if isinstance(name, str)}
    twins = [name for name in names if not isinstance(name, str) and str(name) in texts] if texts else []
    if twins:
        doubt = (
            f"{twins[0]!r} and {str(twins[0])!r} are different vertices. If they are one, give both columns one type."
        )
        warnings.warn(doubt, stacklevel=3)
