"""The public solvers.

All of them rank by weight, then number of edges, then first vertex, then step by step by (head, edge index),
and every method and engine gives the same list. Each takes:

- `method`: one of `methods(...)`, or None for the fastest on this input.
- `engine`: "python", "compiled", or "auto" to let the size of the work decide.
- `progress`: called now and then with (done, total), where a total of 0 is unknown. Raise from it to cancel.

Bad input raises `InputError` at the call, also where the answer is lazy.
"""

import warnings
from collections.abc import Hashable, Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from ksisp_core.delivery import Floats
from ksisp_core.graph.graph import Graph
from ksisp_core.plan import engines, plan
from ksisp_core.problems import cycles, find_problem, paths
from ksisp_core.progress import Progress
from ksisp_core.request import Request
from ksisp_core.results import AllPairs, Path
from ksisp_core.solve import solve
from ksisp_core.trace.call import Call, Effort


class MethodInfo(NamedTuple):
    name: str
    engines: tuple[str, ...]


def methods(problem: str) -> list[MethodInfo]:
    """The methods of a problem, named by its function, its command or as in the paper."""
    declared = find_problem(problem)
    return [MethodInfo(method.name, engines(declared, method)) for method in declared.methods]


def shortest_paths(
    g: Graph,
    source: Hashable,
    target: Hashable,
    k: int | None = None,
    *,
    method: str | None = None,
    engine: str = "auto",
    progress: Progress | None = None,
) -> Iterator[Path]:
    """k-SiSP: the k shortest simple paths from source to target, lazily. k=None is no limit.

    At worst n searches for each path; on road networks, about one search in all.
    """
    return _answer(Request(g, paths.PATHS, method, engine, k, source, target), progress)


def all_pairs(
    g: Graph,
    k: int,
    sources: Iterable[Hashable] | None = None,
    targets: Iterable[Hashable] | None = None,
    *,
    method: str | None = None,
    engine: str = "auto",
    progress: Progress | None = None,
) -> AllPairs:
    """k-APSiSP: the k shortest simple paths from each source to each target; by default, of all pairs.

    For k = 2 it costs two searches for each vertex.
    """
    return _answer(Request(g, paths.ALL_PAIRS, method, engine, k, sources=sources, targets=targets), progress)


def cycles_through(
    g: Graph,
    vertex: Hashable,
    k: int | None = None,
    *,
    method: str | None = None,
    engine: str = "auto",
    progress: Progress | None = None,
) -> Iterator[Path]:
    """k-SiSC: the k lightest simple cycles through a vertex, lazily. Each starts and ends there."""
    return _answer(Request(g, cycles.CYCLES_THROUGH, method, engine, k, vertex=vertex), progress)


def cycles_per_vertex(
    g: Graph, k: int, *, method: str | None = None, engine: str = "auto", progress: Progress | None = None
) -> Mapping[Hashable, list[Path]]:
    """k-AVSiSC: for each vertex, the k lightest simple cycles through it."""
    return _answer(Request(g, cycles.CYCLES_PER_VERTEX, method, engine, k), progress)


def all_paths(
    g: Graph, k: int | None = None, *, method: str | None = None, engine: str = "auto", progress: Progress | None = None
) -> Iterator[Path]:
    """k-All-SiSP: the k lightest simple paths of at least one edge, between any vertices, lazily.

    An undirected path comes once, from its lesser end. No weight may be negative.
    """
    return _answer(Request(g, paths.ALL_PATHS, method, engine, k), progress)


def all_cycles(
    g: Graph, k: int | None = None, *, method: str | None = None, engine: str = "auto", progress: Progress | None = None
) -> Iterator[Path]:
    """k-All-SiSC: the k lightest simple cycles of the graph, lazily. Each starts and ends at its least vertex."""
    return _answer(Request(g, cycles.ALL_CYCLES, method, engine, k), progress)


def min_cycle(
    g: Graph, *, method: str | None = None, engine: str = "auto", progress: Progress | None = None
) -> Path | None:
    """Min-Wt-Cyc: a lightest cycle, or None if there is no cycle. One search for each vertex."""
    return next(iter(_answer(Request(g, cycles.MIN_CYCLE, method, engine), progress)), None)


def distances(g: Graph, *, method: str | None = None, engine: str = "auto", progress: Progress | None = None) -> Floats:
    """APSP: an n × n array in the order of `g.vertices`, with `inf` where there is no path."""
    return _answer(Request(g, paths.DISTANCES, method, engine), progress).weights()[:, :, 0]


def _answer(request: Request, progress: Progress | None) -> Any:
    planned = plan(request)
    if planned.faster():
        planned.refuse_if_impossible()
        warnings.warn(str(planned.warning()), RuntimeWarning, stacklevel=3)
    return solve(planned, Call(Effort(progress)))
