"""Places to stop in a run: a line, a vertex, a pair or a kind of event."""

from collections.abc import Callable, Container, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from ksisp_core.analysis.steps.event_names import procedure_name
from ksisp_core.analysis.why import images
from ksisp_core.graph import Graph, find_vertex, network_of, vertex_numbers
from ksisp_core.support import Progress, choices_from, reported
from ksisp_core.tracing import EventKind, Step, Trace

NOT_SIMPLE = "not-simple"
EVENTS: dict[str, str] = {
    EventKind.EXTRACT: "extraction",
    EventKind.PUSH: "push onto the heap",
    EventKind.ADD: "addition",
    EventKind.REPLACE: "replacement",
    EventKind.REFUSE: "refusal",
    EventKind.OUTPUT: "output",
    NOT_SIMPLE: "path that is not simple",
}
_ALSO_STOPS_AT: dict[str, tuple[EventKind, ...]] = {
    EventKind.EXTRACT: (EventKind.OUTPUT,),
    EventKind.PUSH: (EventKind.IMPROVE,),
    EventKind.REPLACE: (EventKind.IMPROVE,),
    EventKind.OUTPUT: (EventKind.DECODE,),
}
Test = Callable[[Step], bool]


@dataclass(frozen=True)
class AtLine:
    procedure: str
    """As `procedure_name` gives it."""
    line: int

    @property
    def title(self) -> str:
        return f"line {self.line} of {self.procedure}"

    def test(self, graph: Graph) -> Test:
        name_of = cache(procedure_name)
        return lambda step: step.event.line == self.line and name_of(step.frame.procedure) == self.procedure


@dataclass(frozen=True)
class AtEvent:
    kind: str

    @property
    def title(self) -> str:
        return f"each {EVENTS[self.kind]}"

    def test(self, graph: Graph) -> Test:
        kinds = {self.kind, *_ALSO_STOPS_AT.get(self.kind, ())}
        return _is_not_simple if self.kind == NOT_SIMPLE else lambda step: step.event.kind in kinds


@dataclass(frozen=True)
class AtVertices:
    """One vertex, as an end of the step's path or as the vertex in focus; or two, as the step's pair."""

    names: tuple[Hashable, ...]
    labels: tuple[str, ...] = field(default=(), compare=False)

    @property
    def title(self) -> str:
        return f"{'vertex' if len(self.names) == 1 else 'pair'} {' to '.join(map(str, self.labels or self.names))}"

    @staticmethod
    def of(graph: Graph, words: Sequence[Hashable]) -> "AtVertices":
        numbers, labels = [find_vertex(graph, word) for word in words], network_of(graph).names
        return AtVertices(tuple(graph.vertices[v] for v in numbers), tuple(labels[v] for v in numbers))

    def renamed(self, names: Mapping[Any, str]) -> "AtVertices":
        new_names = tuple(names.get(name, name) for name in self.names)
        return AtVertices(new_names, tuple(names.get(label, label) for label in self.labels))

    def test(self, graph: Graph) -> Test:
        wanted = [vertex_numbers(graph).get(name, -2) for name in self.names]
        known: dict[int, Sequence[int]] = {}

        def matches(step: Step) -> bool:
            if (key := id(step.network.edge_tails)) not in known:
                known[key] = (images(step.network, network_of(graph)) or ([-1] * step.network.n,))[0]
            x, y, v = (-1 if each is None else known[key][each] for each in (*step.ends, step.facts.get("v")))
            return step.event.kind != EventKind.DONE and (
                wanted == [x, y] if len(wanted) == 2 else wanted[0] in (x, y, v)
            )

        return matches


Breakpoint = AtLine | AtEvent | AtVertices


def breakpoints_to_view(points: Sequence[Breakpoint], vertices: Container[Hashable]) -> dict[str, Any]:
    """Those at a vertex that is not among these are left out."""
    at_vertices = [point.names for point in points if isinstance(point, AtVertices)]
    saved = {
        "lines": [{"procedure": p.procedure, "line": p.line} for p in points if isinstance(p, AtLine)],
        "events": [str(point.kind) for point in points if isinstance(point, AtEvent)],
        "vertices": [list(names) for names in at_vertices if all(name in vertices for name in names)],
    }
    return {key: value for key, value in saved.items() if value}


def breakpoints_from_view(saved: Mapping[str, Any], labels: Mapping[str, str]) -> tuple[list[Breakpoint], list[str]]:
    """Also a sentence on each that makes no sense. `labels` has the graph's vertices, by name."""
    points: list[Breakpoint] = [AtLine(each["procedure"], each["line"]) for each in saved.get("lines") or ()]
    faults = []
    for kind in saved.get("events") or ():
        if kind in EVENTS:
            points.append(AtEvent(kind))
        else:
            faults.append(f"The breakpoint at {kind!r} is left out: the events are {choices_from(map(str, EVENTS))}.")
    for names in saved.get("vertices") or ():
        if unknown := [name for name in names if name not in labels]:
            faults.append(f"The graph has no vertex {unknown[0]}, so its breakpoint is left out.")
        else:
            points.append(AtVertices(tuple(names), tuple(labels[name] for name in names)))
    return list(dict.fromkeys(points)), faults


def stops_of(
    trace: Trace, graph: Graph, point: Breakpoint, in_calls: bool = False, progress: Progress | None = None
) -> list[int]:
    """Steps inside helper calls count for a line, where `in_calls` asks for them, and where there are no others."""
    matches = point.test(graph)
    found = [step.number for step in reported(trace, len(trace), progress) if matches(step)]
    own = [] if in_calls or isinstance(point, AtLine) else [n for n in found if trace.step_folds[n] == 0]
    return own or found


def _is_not_simple(step: Step) -> bool:
    path = step.facts.get("path")
    if path is None:
        return False
    # A cycle that the algorithm looks for counts as simple. A path that an extension has closed does not.
    if path.start == path.end and "parent" not in step.facts:
        path = path._replace(arcs=path.arcs[:-1])
    return step.network.repeated_vertex(path) is not None
