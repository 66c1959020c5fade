"""What is asked. The one form of it for Python, the commands, the window, a saved view and a result's provenance."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from ksisp_core.errors import NotApplicable
from ksisp_core.graph import Graph, details_of, find_vertex, require_graph, vertex_numbers
from ksisp_core.problems import (
    ALL_PAIRS,
    PAIRS,
    SOURCE,
    SOURCES,
    TARGET,
    TARGETS,
    Arguments,
    K,
    Method,
    PairList,
    Parameter,
    Problem,
    Vertex,
    VertexSet,
    all_parameters,
    find_problem,
    keywords_of,
    limits_of,
)
from ksisp_core.support import listed

# The solver cuts a ranking off at k, and picks the wanted pairs, so a method on the Python engine need not.
_APPLIED_BY_THE_SOLVER = {"ranking": (K.name,), "pairs": (SOURCES.name, TARGETS.name)}


@dataclass(frozen=True, eq=False)
class Question:
    problem: Problem = ALL_PAIRS
    method: str | None = None
    """None is the method to teach from in a traced run, and else the fastest."""
    arguments: Arguments = field(default_factory=dict)
    """Vertices are given by name. Those of other problems are kept, for a change of problem, and never read."""

    def __post_init__(self) -> None:
        sets = [each for each in self.problem.parameters if isinstance(each, VertexSet)]
        read = {each.name: tuple(self[each]) for each in sets if isinstance(self[each], Iterator)}
        pairs = {} if self[PAIRS] is None else {PAIRS.name: PAIRS.checked(self[PAIRS])}
        object.__setattr__(self, "arguments", {**self.arguments, **read, **pairs})  # an iterator is read only once

    def __getitem__(self, parameter: Parameter) -> Any:
        return self.arguments.get(parameter.name, parameter.default)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Question) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def _identity(self) -> tuple[Any, ...]:
        return self.problem, self.method, *(self[parameter] for parameter in self.parameters)

    @property
    def parameters(self) -> list[Parameter]:
        """The problem's, without those that belong to another method, and with either its ends or a list of pairs."""
        unread = (PAIRS.name,) if self.pairs is None else (SOURCE.name, TARGET.name)
        own = [each for each in self.problem.parameters if each.name not in unread]
        return [each for each in own if each.only_method in ("", self.method)]

    @property
    def pairs(self) -> PairList | None:
        """The list that stands in for the source and the target."""
        return self[PAIRS] if PAIRS in self.problem.parameters else None

    @property
    def single_vertices(self) -> list[Vertex]:
        """The parameters that each name one vertex, and are read."""
        return [each for each in self.parameters if isinstance(each, Vertex)]

    @property
    def k(self) -> int | None:
        """None is no limit. A problem without a k asks for one route."""
        return next((self[each] for each in self.problem.parameters if each.name == K.name), 1)

    @property
    def honours_zones(self) -> bool:
        has_a_set = any(isinstance(each, VertexSet) and self[each] is not None for each in self.parameters)
        return self.problem.honours_zones or (self.problem.takes_zones and has_a_set)

    def with_arguments(self, **arguments: Any) -> "Question":
        return replace(self, arguments={**self.arguments, **arguments})

    def resolve(self, graph: Graph) -> Arguments:
        """The arguments as methods receive them, with those that the problem's shape implies. Raises InputError."""
        require_graph(graph)
        implied: dict[str, Any] = {K.name: 1}
        if self.problem.shape == "pairs":
            implied |= {side.name: side.resolve(None, graph) for side in (SOURCES, TARGETS)}
        if self.problem.takes_zones:
            zones = details_of(graph).zones if self.honours_zones else ()
            implied["zones"] = frozenset(map(vertex_numbers(graph).__getitem__, zones))
        resolved = {each.name: each.resolve(self[each], graph) for each in self.parameters}
        if self.problem.needs_two_ends and (pairs := resolved.get(PAIRS.name)):
            pairs.require_two_ends(self.problem.name)
        return implied | resolved | {"limits": limits_of(resolved, graph)}

    def ignored_by(self, function: Callable[..., Any]) -> list[Parameter]:
        """The parameters that are given, and that a method's function does not take."""
        taken = keywords_of(function, 2)
        others = [each for each in self.problem.parameters if each.keyword not in taken and each is not PAIRS]
        return [each for each in others if not each.only_method and each.is_given(self[each])]

    def objection_to(self, method: Method, directed: bool) -> str | None:
        """Why the method has no meaning here, as in `is for directed graphs`."""
        if method.directed is not None and method.directed != directed:
            return f"is for {'directed' if method.directed else 'undirected'} graphs"
        if method.only_k is not None and self.k != method.only_k:
            return f"is for k = {method.only_k}"
        not_needed = [*_APPLIED_BY_THE_SOLVER.get(self.problem.shape, ()), *([K.name] if method.only_k else [])]
        ignored = [each.name for each in self.ignored_by(method.run) if each.name not in not_needed]
        return f"cannot take {listed(ignored)}" if ignored else None

    def applicable_methods(self, directed: bool) -> list[Method]:
        return [method for method in self.problem.methods if not self.objection_to(method, directed)]

    def require_applicable(self, method: Method, directed: bool) -> None:
        if objection := self.objection_to(method, directed):
            raise NotApplicable(f"The method {method.name!r} {objection}. Leave out the method, or choose another.")

    def fitted(self, graph: Graph) -> "Question":
        """With arguments and a method that suit this graph in place of those that do not."""
        fitted = self.with_arguments(**{each.name: each.fitted(self[each], graph) for each in self.problem.parameters})
        if self.method and fitted.objection_to(self.problem.method(self.method), graph.directed):
            return replace(fitted, method=None)
        return fitted

    def with_names(self, graph: Graph) -> "Question":
        """With labels turned into names. Raises InputError for an unknown vertex or a method that does not apply."""
        if self.method:
            self.require_applicable(self.problem.method(self.method), graph.directed)
        named: dict[str, Any] = {}
        if self.pairs is not None:
            PAIRS.resolve(self.pairs, graph)
            named[PAIRS.name] = self.pairs.renamed(lambda name: str(graph.vertices[find_vertex(graph, name)]))
        for parameter in self.parameters:
            if isinstance(parameter, Vertex | VertexSet) and self[parameter] is not None:
                numbers = parameter.resolve(self[parameter], graph)
                names = [str(graph.vertices[v]) for v in ([numbers] if isinstance(numbers, int) else numbers)]
                named[parameter.name] = names[0] if isinstance(parameter, Vertex) else tuple(names)
        return self.with_arguments(**named)

    def provenance(self) -> dict[str, Any]:
        """The arguments as numbers and texts, without those that were not given, or are a method's own default."""
        telling = [each for each in self.parameters if not each.only_method or self[each] != each.default]
        given = [each for each in telling if each.is_given(self[each]) or each.name == K.name]
        return {each.name: None if self[each] is None else each.describe(self[each]) for each in given}

    def to_view(self) -> dict[str, Any]:
        """As a document saves it."""
        view = {"problem": self.problem.name} | ({"method": self.method} if self.method else {})
        values = {**self.arguments, **{each.name: self[each] for each in self.parameters}}
        given = [each for each in _saved_parameters(self.problem) if each.is_given(values.get(each.name))]
        return view | {each.saved_key: each.dump(values[each.name]) for each in given}

    @staticmethod
    def from_view(view: Mapping[str, Any]) -> "Question":
        """Raises InputError for an unknown problem or method, or a value of the wrong kind."""
        problem = find_problem(view.get("problem") or ALL_PAIRS.name)
        method = problem.method(view["method"]).name if view.get("method") else None
        return Question(problem, method, saved_arguments(view, problem))


def saved_arguments(view: Mapping[str, Any], problem: Problem | None = None) -> dict[str, Any]:
    """Raises InputError for a value of the wrong kind."""
    saved = [each for each in _saved_parameters(problem) if view.get(each.saved_key) is not None]
    return {each.name: each.load(view[each.saved_key]) for each in saved}


def _saved_parameters(preferring: Problem | None) -> list[Parameter]:
    return [each for each in all_parameters(preferring) if each.saved_key]
