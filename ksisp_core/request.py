"""A question as a caller asks it, and its checking."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from numbers import Integral

from ksisp_core.errors import InputError
from ksisp_core.graph.graph import Graph, require_graph
from ksisp_core.problems.declaration import Problem
from ksisp_core.query import Query


@dataclass(frozen=True)
class Request:
    """Vertices are given by name. Only the parameters that the problem declares are read."""

    graph: Graph
    problem: Problem
    method: str | None = None
    engine: str = "auto"
    k: int | None = None
    source: Hashable = None
    target: Hashable = None
    vertex: Hashable = None
    sources: Iterable[Hashable] | None = None
    targets: Iterable[Hashable] | None = None

    def __post_init__(self) -> None:
        for side in ("sources", "targets"):
            if isinstance(names := getattr(self, side), Iterator):  # a request is read more than once
                object.__setattr__(self, side, list(names))

    def query(self) -> Query:
        """In the graph's own vertex numbers. Raises InputError where a parameter is wrong."""
        require_graph(self.graph)
        declared = self.problem.parameters
        ends = {
            name: self.graph._find(getattr(self, name)) for name in ("source", "target", "vertex") if name in declared
        }
        if self.problem.shape != "pairs":
            return Query(self._checked_k(), **ends)  # type: ignore[arg-type]
        return Query(self._checked_k(), sources=self._numbers("sources"), targets=self._numbers("targets"))

    def _checked_k(self) -> int | None:
        if not self.problem.takes_k:
            return 1
        if self.k is None and self.problem.shape == "ranking":
            return None
        if self.k is None:
            raise InputError(f"k must be a whole number of at least 1: {self.problem.name} needs a limit.")
        if isinstance(self.k, bool) or not isinstance(self.k, Integral) or int(self.k) < 1:
            raise InputError(f"k must be a whole number of at least 1, not {self.k!r}.")
        return int(self.k)

    def _numbers(self, side: str) -> Sequence[int]:
        names = getattr(self, side) if side in self.problem.parameters else None
        if names is None:
            return range(len(self.graph.vertices))
        if isinstance(names, str) or not isinstance(names, Iterable):
            raise InputError(f"{side} must be a list of vertices, such as [{names!r}].")
        return list(dict.fromkeys(map(self.graph._find, names)))
