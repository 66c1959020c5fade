"""The form of a problem's declaration, from which the command, the window's form and the tests are generated.

A declared function takes, after its fixed arguments, those of the problem's parameters that it names.
"""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass, field
from functools import cache
from typing import Any, Literal, TypeVar

from ksisp_core.algorithms.reductions.builder import Construction
from ksisp_core.compiled import CompiledMethod
from ksisp_core.errors import InputError
from ksisp_core.graph import Network, Route, nearest
from ksisp_core.problems.pair_list import PAIRS
from ksisp_core.problems.parameters import SOURCE, SOURCES, TARGET, TARGETS, THROUGH, K, Parameter, Vertex
from ksisp_core.support import listed
from ksisp_core.tracing import Event, Facts, NotableEvent

Shape = Literal["ranking", "pairs", "per-vertex", "per-edge", "one"]
"""What a method returns: an iterator of routes, the routes of each pair, a list for each vertex, a shortest path
followed by a route or None for each of its edges, or a route or None."""
Arguments = Mapping[str, Any]
"""Values by the names of their parameters."""
Result = TypeVar("Result")
NOT_IN_THE_PAPER = "Not in the paper; see Algorithms in the manual"


def call_with(arguments: Arguments, function: Callable[..., Result], *fixed: Any) -> Result:
    """Call the function with `fixed`, and with those of the arguments that it names."""
    names = keywords_of(function, len(fixed))
    return function(*fixed, **{name: value for name, value in arguments.items() if name in names})


@cache
def keywords_of(function: Callable[..., Any], fixed: int) -> frozenset[str]:
    """The names of its parameters after the first `fixed`."""
    return frozenset(list(inspect.signature(function).parameters)[fixed:])


def in_the_paper(place: str) -> str:
    return f"Agarwal and Ramachandran, {place}"


@dataclass(frozen=True)
class Bound:
    """A claimed running time."""

    words: str
    formula: Callable[[float, float, float], float]
    """Takes n, m and k. It has no constant, and for an Õ no logarithm."""
    source: str
    _: KW_ONLY
    directed: bool | None = None
    """Set if it is claimed for only one kind of graph."""
    only_k: int | None = None


@dataclass(frozen=True)
class Reduction:
    statement: str
    label: str
    """Short enough for its arrow on the map of the problems."""
    build: Callable[..., Construction]
    """Takes a network."""
    asks: str
    """The problem that is solved on the other graph."""
    asks_k: int | Parameter | None = None
    """Its k, where that is fixed or has a parameter of its own."""


@dataclass(frozen=True)
class Fallback:
    """What takes over from a method that nobody named, once that has done a fixed amount of work.

    The method gets the amount as `budget`, or None if it was named, and raises OutOfWork past it.
    """

    method: str
    budget: int
    consequence: str
    """A sentence on what the answer may then lack."""


@dataclass(frozen=True, eq=False)
class Method:
    name: str
    title: str
    run: Callable[..., Any]
    """Takes a call and a network."""
    seconds: Callable[..., float]
    """Takes a network, and gives a rough running time on the Python engine."""
    source: str
    """Where it is published."""
    _: KW_ONLY
    events: tuple[NotableEvent, ...] = ()
    """The kinds of event that a good example of it shows."""
    example: str = "two-paths"
    """The bundled example that it is shown on."""
    compiled: CompiledMethod | None = None
    directed: bool | None = None
    """Set if it has a meaning for only one kind of graph."""
    only_k: int | None = None
    free_ties: bool = False
    """Set if, on an undirected graph, it may order routes of equal weight otherwise than the problem's default."""
    reduction: Reduction | None = None
    fallback: Fallback | None = None
    """Only for a ranking, which is then not lazy."""
    heuristic: bool = False
    """Set if its answer may differ from that of the problem's other methods."""
    bounds: tuple[Bound, ...] = ()
    """Its claimed running times, the most special first. Without one, a sweep shows it with no bound."""

    def bound_for(self, directed: bool, k: int | None) -> Bound | None:
        """A k of None asks for a bound that holds for every k."""
        return next(
            (each for each in self.bounds if each.directed in (None, directed) and each.only_k in (None, k)), None
        )

    @property
    def engines(self) -> tuple[str, ...]:
        return ("python", "compiled") if self.compiled else ("python",)


@dataclass(frozen=True)
class Answers:
    """What counts as one of a ranking's answers, beyond being a simple path or cycle."""

    words: str
    """A template for them all, such as `the cycles through {vertex:v}`."""
    objection: Callable[..., str] = lambda _network, _route: ""
    """Takes a network and a route, and says why that is none, as in `does not pass through a`."""


@dataclass(frozen=True, eq=False)
class Problem:
    name: str
    """The command."""
    paper: str
    """Its name in the literature."""
    title: str
    parameters: tuple[Parameter, ...]
    """With a source and a target, it takes a list of pairs too."""
    shape: Shape
    answers: "Answers | Problem"
    """For any other shape than a ranking, the ranking that its routes are the first of."""
    noun: Literal["path", "cycle", "walk"] = "path"
    """Only a walk may repeat vertices and edges."""
    endless: Callable[..., bool] | None = None
    """Takes a network, and says whether the ranking never ends. It is then not solved to its end without a k."""
    conclude: Callable[[Network, tuple[Route, ...], Arguments, bool], tuple[Event, Facts]] | None = None
    """The last step of a ranking that words its own. Takes G, the answer, the arguments, and whether it is exact."""
    function: str = ""
    """In Python, where that is not the command with underscores."""
    fastest: Callable[..., str] | None = None
    """Takes a network, and names the method for an untraced run. Without it, that is the first which applies."""
    bounds: tuple[str, ...] = ()
    """Its running times, for the map of the problems."""
    honours_zones: bool = False
    """If set, its methods get a network in which each zone is split in two. If not, its routes may cross zones."""
    takes_zones: bool = False
    """If set, a question with a set of vertices honours zones. Its method gets them as `zones`, and they stay whole."""
    allows_negative: bool = False
    """If set, its methods get Johnson's weights in place of negative ones. `Network.weight_in_g` undoes that."""
    needs_two_ends: bool = False
    """If set, a list with a pair from a vertex to itself is refused before any work."""
    order: int = 100
    """Its place in lists of problems."""
    methods: list[Method] = field(default_factory=list)
    """The first is the default of a traced run."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "function", self.function or self.name.replace("-", "_"))
        if {SOURCE.name, TARGET.name} <= set(self.parameter_names) and PAIRS not in self.parameters:
            object.__setattr__(self, "parameters", (*self.parameters, PAIRS))
        if fault := self._fault():
            raise ValueError(f"{self.name}: {fault}.")

    def _fault(self) -> str:
        """What in this declaration would lead to a false answer or a false explanation."""
        ranking = self.ranking
        if isinstance(self.answers, Answers) != (self.shape == "ranking"):
            return "a ranking declares Answers, and any other shape names its ranking"
        passed_on = {*ranking.parameter_names, K.name, SOURCES.name, TARGETS.name}
        if lost := [each.name for each in self.parameters if each.name not in passed_on and not each.only_method]:
            return f"its ranking {ranking.name} must also take {listed(lost)}"
        ends = [SOURCE.name, TARGET.name]
        group = {"pairs": ends, "per-edge": ends, "per-vertex": [THROUGH.name]}.get(self.shape, [])
        if not set(group) <= set(ranking.parameter_names):
            return f"for the shape {self.shape!r}, its ranking must take {listed(group)}"
        if self.honours_zones != ranking.honours_zones:
            return f"it and its ranking {ranking.name} must agree on honours_zones"
        if self.honours_zones and (self.noun == "cycle" or self.mixes_pairs):
            return "only paths between given ends can honour zones"
        if self.allows_negative and self.mixes_pairs:
            return "it ranks paths between different pairs, which reweighting would disturb"
        return ""

    def register(self, *methods: Method) -> None:
        self.methods.extend(methods)

    @property
    def ranking(self) -> "Problem":
        return self.answers if isinstance(self.answers, Problem) else self

    @property
    def parameter_names(self) -> list[str]:
        return [parameter.name for parameter in self.parameters]

    @property
    def mixes_pairs(self) -> bool:
        """Whether paths with different ends are ranked against each other."""
        roles = {each.role for each in self.ranking.single_vertices}
        return self.noun != "cycle" and not {"start", "end"} <= roles

    @property
    def single_vertices(self) -> list[Vertex]:
        """The parameters that each name one vertex."""
        return [parameter for parameter in self.parameters if isinstance(parameter, Vertex)]

    @property
    def takes_k(self) -> bool:
        return K.name in self.parameter_names

    @property
    def group_columns(self) -> list[str]:
        """The headings that say which pair or vertex a row of the answer belongs to."""
        return {"pairs": ["From", "To"], "per-vertex": ["Vertex"]}.get(self.shape, [])

    def method(self, name: str) -> Method:
        by_name = {method.name: method for method in self.methods}
        if name not in by_name:
            guess = f" Did you mean {close!r}?" if (close := nearest(str(name), by_name)) else ""
            raise InputError(f"{self.name} has no method {name!r}.{guess} Its methods are {', '.join(by_name)}.")
        return by_name[name]
