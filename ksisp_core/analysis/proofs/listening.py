"""Hearing what a real algorithm does, for a proof that speaks of it."""

from collections import deque
from itertools import islice
from typing import Any

from ksisp_core.algorithms.all_sisp import all_sisp
from ksisp_core.algorithms.apsisp import apsisp
from ksisp_core.analysis.proofs.proof import Wanted
from ksisp_core.graph import Network
from ksisp_core.tracing import Call, Event, EventChoice, Facts

_USUAL_KS, _USUAL_PATHS = (2, 3), 50


class Listener(Call):
    """Keeps the events of the outermost calls."""

    def __init__(self, caller: Call, graph: Network) -> None:
        super().__init__(caller.counters)
        self._graph = graph
        self.heard: list[tuple[Event, Facts]] = []

    def tell(self, event: Event | EventChoice, **facts: Any) -> None:
        self.heard.append((event if isinstance(event, Event) else event(self._graph, facts), facts))


def runs_of_apsisp(call: Call, graph: Network, wanted: Wanted) -> dict[int, list[tuple[Event, Facts]]]:
    """By k."""
    runs = {}
    for k in sorted({*_USUAL_KS, max(wanted.k or 2, 2)}):
        apsisp(listener := Listener(call, graph), graph, k, graph.vertices)
        runs[k] = listener.heard
    return runs


def run_of_all_sisp(call: Call, graph: Network, wanted: Wanted) -> list[tuple[Event, Facts]]:
    """Its beginning, and at least as far as the run that has the wanted step."""
    listener = Listener(call, graph)
    count = max(len(graph.usable) + _USUAL_PATHS, wanted.k or 0)  # the single edges may all come first
    deque(islice(all_sisp(listener, graph), count), maxlen=0)
    return listener.heard
