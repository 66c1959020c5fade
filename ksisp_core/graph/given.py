"""Checking the lists, arrays and columns that a Python program gives for a graph."""

import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from numbers import Real
from typing import Any

import numpy as np

from ksisp_core.errors import InputError
from ksisp_core.graph.weights import Weight, exact

_PARTS_OF_AN_EDGE = 3


def kind_of(value: object) -> str:
    """Such as `list` or `pandas.DataFrame`."""
    return f"{type(value).__module__.partition('.')[0]}.{type(value).__name__}".removeprefix("builtins.")


def checked_weights(values: Iterable[Any], place_of: Callable[[int], str]) -> list[Weight]:
    """`place_of` names an edge in an error."""
    weights: list[Weight] = []
    for edge, value in enumerate(values):
        try:
            weights.append(exact(value))
        except InputError as error:
            raise InputError(f"{place_of(edge)}: {error}.") from None
    return weights


def numeric_attribute(values: Sequence[Any]) -> tuple[Weight | None, ...] | None:
    """None unless every value is a number, or None for a gap."""
    if any(isinstance(value, bool) for value in values):
        return None
    try:
        return tuple(None if value is None else exact(value) for value in values)
    except InputError:
        return None


def values_in_order(values: Any) -> list[Any]:
    """The weights in a list, an array or a column, still unchecked."""
    if isinstance(values, str):
        raise InputError(f"The weights must be numbers. For an attribute, give g.attributes[{values!r}].")
    if isinstance(values, Mapping | Set) or not isinstance(values, Iterable):
        raise InputError(f"The weights must be a list in the order of g.edges, not a {kind_of(values)}.")
    if not hasattr(values, "__array__"):
        return list(values)
    array = np.asanyarray(values)
    if array.ndim != 1:
        raise InputError(f"The weights must be one column of numbers, but their shape is {array.shape}.")
    if array.dtype.kind in "mM":
        raise InputError("The weights are times, not numbers. Choose a unit, as with .dt.total_seconds().")
    # As a Python float, the float32 0.1 would print as 0.10000000149011612.
    return list(array) if array.dtype.kind == "f" and array.itemsize < 8 else array.tolist()


def require_edge_list(edges: Any) -> None:
    """A table or a matrix can be iterated too, but does not give edges."""
    if hasattr(edges, "columns") and hasattr(edges, "iloc"):
        raise InputError("from_edges needs a list of edges, not a DataFrame. Use from_pandas.")
    if hasattr(edges, "tocoo") or (_is_square(edges) and len(edges) > _PARTS_OF_AN_EDGE):
        raise InputError("from_edges needs a list of edges, not a matrix. Use from_scipy, for a dense one too.")
    if _is_square(edges) and all(isinstance(row[at], Real) and row[at] == 0 for at, row in enumerate(edges)):
        doubt = (
            "Each row was read as an edge, though these rows look like an adjacency matrix. For one, use from_scipy."
        )
        warnings.warn(doubt, stacklevel=3)


def _is_square(rows: Any) -> bool:
    if not (isinstance(rows, list) or (isinstance(rows, np.ndarray) and rows.ndim == 2)) or len(rows) < 2:
        return False
    return all(isinstance(row, list | np.ndarray) and len(row) == len(rows) for row in rows)
