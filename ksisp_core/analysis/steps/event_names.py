"""Naming a step by what happens in it, so that it can be found again in the run of an edited graph.

A name holds no weight, no vertex's number and no sentence. Documents save names, so what goes into one must not change.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from itertools import takewhile
from typing import Any

from ksisp_core.graph import Graph, Network, Route, network_of
from ksisp_core.support import Progress, reported
from ksisp_core.tracing import EventKind, Facts, Frame, Procedure, Step, Trace

Word = str | int | tuple[str, int]
"""A vertex of G by its name; a number; or a reduction's vertex as (name, which copy), where 0 is a new one."""
Subjects = Mapping[str, tuple[Word, ...]]

_VERTICES, _ROUTES, _NUMBERS = ("x", "y", "v"), ("path", "parent", "edge", "prefix"), ("depth", "bit")
_OF_THE_CALL = ("without", "cut", "again")


def procedure_name(procedure: Procedure) -> str:
    """Its title with the variables left standing, as in `Dijkstra from x`."""
    return re.sub(r"\{(\w+)[^}]*\}", r"\1", procedure.title)


@dataclass(frozen=True)
class EventName:
    calls: tuple[tuple[str, Subjects], ...]
    """Outermost first: each procedure, and what it was called on."""
    kind: str
    line: int
    about: Subjects
    repeat: int = 0
    """How many earlier steps of the run have this very name."""

    def renamed(self, names: Mapping[str, str]) -> "EventName":
        def word(old: Word) -> Word:
            if isinstance(old, tuple):
                return (names.get(old[0], old[0]), old[1]) if old[1] else old
            return names.get(old, old) if isinstance(old, str) else old

        def subjects(old: Subjects) -> Subjects:
            return {fact: tuple(map(word, words)) for fact, words in old.items()}

        calls = tuple((procedure, subjects(on)) for procedure, on in self.calls)
        return replace(self, calls=calls, about=subjects(self.about))

    def to_view(self) -> dict[str, Any]:
        def subjects(of: Subjects) -> dict[str, list[Any]]:
            return {fact: [list(w) if isinstance(w, tuple) else w for w in words] for fact, words in of.items()}

        calls = [{"procedure": procedure, "on": subjects(on)} for procedure, on in self.calls]
        saved = {"calls": calls, "kind": self.kind, "line": self.line, "about": subjects(self.about)}
        return saved | ({"repeat": self.repeat} if self.repeat else {})

    @staticmethod
    def from_view(saved: Mapping[str, Any]) -> "EventName":
        def subjects(of: Mapping[str, Any]) -> Subjects:
            return {fact: tuple(tuple(w) if isinstance(w, list) else w for w in words) for fact, words in of.items()}

        calls = tuple((call["procedure"], subjects(call["on"])) for call in saved["calls"])
        return EventName(calls, saved["kind"], saved["line"], subjects(saved["about"]), saved.get("repeat") or 0)


class EventNames:
    """The names of one run's steps. Both ways read the steps from the first on."""

    def __init__(self, trace: Trace, graph: Graph) -> None:
        self._trace, self._graph = trace, graph
        self._words: dict[int, list[Word]] = {}
        self._calls: dict[Frame, tuple[tuple[str, Subjects], ...]] = {}

    def name(self, number: int, progress: Progress | None = None) -> EventName:
        step = self._trace[number]
        if step.event.kind == EventKind.DONE:  # the end is the end, whatever the answer
            return EventName((), str(step.event.kind), step.event.line, {})
        name = EventName(self._calls_of(step.frame), str(step.event.kind), step.event.line, self._about(step))
        earlier = reported(range(number), number, progress)
        return replace(name, repeat=sum(self._fits(name, other) for other in earlier))

    def find(self, names: Iterable[EventName], progress: Progress | None = None) -> list[int | None]:
        """The step of each name, or None where this run has no such event."""
        wanted = list(names)
        found: list[int | None] = [None] * len(wanted)
        by_event, met = defaultdict(list), Counter[int]()
        for place, name in enumerate(wanted):
            by_event[name.kind, name.line].append(place)
        for number, event in enumerate(reported(self._trace.events, len(self._trace), progress)):
            for place in by_event.get((event.kind, event.line), ()):
                if found[place] is None and self._fits(wanted[place], number):
                    met[place] += 1
                    if met[place] > wanted[place].repeat:
                        found[place] = number
                        if None not in found:
                            return found
        return found

    def _fits(self, name: EventName, number: int) -> bool:
        trace = self._trace
        if (trace.events[number].kind, trace.events[number].line) != (name.kind, name.line):
            return False
        if name.kind == EventKind.DONE:
            return True
        calls = self._calls_of(trace.frames[trace.step_frames[number]])
        if [procedure for procedure, _ in calls] != [procedure for procedure, _ in name.calls]:
            return False
        in_the_calls = all(_says(mine, saved) for (_, mine), (_, saved) in zip(calls, name.calls, strict=True))
        return in_the_calls and _says(self._about(trace[number]), name.about)

    def _about(self, step: Step) -> Subjects:
        own = step.facts
        if not step.network.same_shape(step.frame.network):  # the call's facts are numbers of another graph
            own = {fact: value for fact, value in own.items() if fact not in step.frame.facts}
        about = self._subjects(own, step.network)
        made = step.network.derivation
        if made and own.get("name") in made.parent.names:  # a gadget quotes the vertex that it is for
            about["name"] = (self._words_of(made.parent)[made.parent.names.index(own["name"])],)
        return about

    def _calls_of(self, frame: Frame) -> tuple[tuple[str, Subjects], ...]:
        if frame.parent is None:
            return ()
        if frame not in self._calls:
            network, words = frame.network, self._words_of(frame.network)
            on = self._subjects(frame.facts, network)
            # Yen's searches, for one, may differ only in what is hidden from them.
            cut = {int(network.arcs.head[arc]) for arc in network.removed_arcs}
            for fact, vertices in (("without", network.removed_vertices), ("cut", cut)):
                if vertices:
                    on[fact] = tuple(words[v] for v in sorted(vertices))
            if again := self._same_calls_just_before(frame):
                on["again"] = (again,)
            self._calls[frame] = (*self._calls_of(frame.parent), (procedure_name(frame.procedure), on))
        return self._calls[frame]

    def _same_calls_just_before(self, frame: Frame) -> int:
        """The oracle calls fast-exclude from one vertex once for each depth."""

        def is_same(other: Frame) -> bool:
            alike = other.parent is frame.parent and other.procedure is frame.procedure
            return alike and other.network is frame.network and self._subjects(other.facts, other.network) == on

        on, before = self._subjects(frame.facts, frame.network), reversed(range(frame.number))
        return sum(1 for _ in takewhile(is_same, map(self._trace.frames.__getitem__, before)))

    def _subjects(self, facts: Facts, network: Network) -> dict[str, tuple[Word, ...]]:
        words = self._words_of(network)
        return {
            **{fact: (words[facts[fact]],) for fact in _VERTICES if facts.get(fact) is not None},
            **{fact: self._route(facts[fact], network) for fact in _ROUTES if isinstance(facts.get(fact), Route)},
            **{fact: (int(facts[fact]),) for fact in _NUMBERS if fact in facts},
        }

    def _route(self, route: Route, network: Network) -> tuple[Word, ...]:
        """Its vertices. A 2 between two of them is the second of their parallel edges."""
        words, steps = self._words_of(network), network.steps
        named = [words[route.start]]
        for arc in route.arcs:
            first, ends = arc, (steps[arc].start, steps[arc].end)
            while first and (steps[first - 1].start, steps[first - 1].end) == ends:
                first -= 1
            named += [arc - first + 1, words[ends[1]]] if first < arc else [words[ends[1]]]
        return tuple(named)

    def _words_of(self, network: Network) -> list[Word]:
        if (key := id(network.edge_tails)) not in self._words:
            image = network.images_in(network_of(self._graph))
            copies, words = Counter[int](), list[Word]()
            for vertex, origin in enumerate(image[0].tolist() if image else [-1] * network.n):
                copies[origin] += 1
                if origin < 0:
                    words.append((network.names[vertex], 0))
                else:
                    name = str(self._graph.vertices[origin])
                    words.append(name if copies[origin] == 1 else (name, copies[origin]))
            self._words[key] = words
        return self._words[key]


def _says(subjects: Subjects, saved: Subjects) -> bool:
    """A later release may give a step more facts than the saved name has."""
    facts = {fact: words for fact, words in saved.items() if fact not in _OF_THE_CALL}
    same_call = all(set(subjects.get(fact, ())) == set(saved.get(fact, ())) for fact in _OF_THE_CALL)
    return same_call and all(subjects.get(fact) == words for fact, words in facts.items())
