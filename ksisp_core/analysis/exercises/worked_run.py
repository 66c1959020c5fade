"""A traced run, as the kinds of exercise read it."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import cached_property

from ksisp_core.analysis.exercises.tables import NONE, Blank, Form
from ksisp_core.graph import Graph, Route, network_of
from ksisp_core.solving import Question, plan, run_traced
from ksisp_core.tracing import Procedure, Step


class WorkedRun:
    def __init__(self, graph: Graph, question: Question) -> None:
        self.graph, self.question, self.network = graph, question, network_of(graph)
        self.outcome = run_traced(plan(graph, question, traced=True))
        assert self.outcome.trace is not None
        self.trace, self.names = self.outcome.trace, self.network.names

    def steps_of(self, procedure: Procedure) -> list[Step]:
        frames = self.trace.frames
        return [self.trace[n] for n, frame in enumerate(self.trace.step_frames) if frames[frame].procedure is procedure]

    def spelt(self, route: Route | None) -> str:
        return " ".join(self.names[v] for v in self.network.vertices_of(route)) if route else NONE

    def blank(self, what: str, route: Route | None, step: Step, form: Form = Form.PATH) -> Blank:
        """`what` is worded like `2nd path`."""
        right, others = self.spelt(route), list[str]()
        if route and form is Form.CYCLE:
            ring = right.split()[:-1]
            turns = [ring[start:] + ring[:start] for start in range(len(ring))]
            others = [" ".join(way) for turn in turns for way in ([*turn, turn[0]], turn)][1:]
        return Blank(f"The {what}", form, right, step.number, tuple(others))

    def with_weight(self, what: str, route: Route | None, step: Step, form: Form = Form.PATH) -> list[Blank]:
        weight = Blank(f"The weight of the {what}", Form.NUMBER, str(route.weight) if route else NONE, step.number)
        return [self.blank(what, route, step, form), weight]

    @cached_property
    def paths(self) -> list[Route]:
        """Every simple path of the graph."""
        return [route for route in self._routes if route.start != route.end]

    @cached_property
    def cycles(self) -> list[Route]:
        """Every cycle of the graph, once from each of its vertices."""
        return [route for route in self._routes if route.start == route.end]

    @cached_property
    def _routes(self) -> list[Route]:
        def onward(route: Route, visited: set[int]) -> Iterator[Route]:
            for edge in self.network.out_of(route.end):
                if edge.end == route.start or edge.end not in visited:
                    yield route.then(edge)
                if edge.end not in visited:
                    yield from onward(route.then(edge), visited | {edge.end})

        return [route for v in self.network.vertices for route in onward(Route.at(v), {v})]


def ties(asked: Iterable[Route], rivals: Iterable[Route], group: Callable[[Route], Hashable] = lambda _: None) -> int:
    """How many of the asked routes, which are among the rivals, weigh as much as another in their group."""
    alike = Counter((group(route), route.weight) for route in rivals)
    return sum(alike[group(route), route.weight] > 1 for route in set(asked))


def ends(route: Route) -> tuple[int, int]:
    return route.start, route.end
