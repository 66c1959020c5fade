"""Which methods there are."""

from typing import NamedTuple

from ksisp_core.problems import find_problem


class MethodInfo(NamedTuple):
    """One way to solve a problem, as `methods` lists it."""

    name: str
    """What to give as `method`."""
    engines: tuple[str, ...]
    """Always "python", and "compiled" if it has such a form."""


def methods(problem: str) -> list[MethodInfo]:
    """The methods of a problem, with the engines that each runs on.

    Parameters
    ----------
    problem : str
        Its function, its command, or its name in the paper.

    Returns
    -------
    list of MethodInfo
        Each has `name` and `engines`. The paper's method comes first.

    Raises
    ------
    InputError
        If there is no such problem.

    Examples
    --------
    >>> import ksisp_core as ks
    >>> ks.methods("shortest_paths")[1]
    MethodInfo(name='sidetrack', engines=('python', 'compiled'))

    References
    ----------
    "The algorithms, and the paper's corrections" in the manual.
    """
    return [MethodInfo(method.name, method.engines) for method in find_problem(problem).methods]
