"""The heap that is drawn is the array that computed."""

import heapq
import random

import pytest

from ksisp_core.graph.graph import Graph
from ksisp_core.problems.registry import PROBLEMS
from ksisp_core.solving.outcome import run_traced
from ksisp_core.solving.plan import plan
from ksisp_core.solving.question import Question
from ksisp_core.tracing.heap_history import KEPT_PLACES
from ksisp_core.tracing.log import Trace


def dense_graph(n=7):
    rng = random.Random(5)
    return Graph.from_edges([(f"v{u}", f"v{v}", rng.randint(1, 9)) for u in range(n) for v in range(n) if u != v], True)


def run_watching_the_arrays(planned, monkeypatch):
    """The outcome, and for each step a copy of the list that heapq last worked on, if it did in that step."""
    touched, arrays, add_step = [], [], Trace.add_step
    for name in ("heappush", "heappop"):
        real = getattr(heapq, name)
        monkeypatch.setattr(heapq, name, lambda heap, *item, real=real: touched.append(heap) or real(heap, *item))

    def copying(trace, *rest):
        arrays.append([route for _, route in touched[-1]] if touched else None)
        touched.clear()
        add_step(trace, *rest)

    monkeypatch.setattr(Trace, "add_step", copying)
    return run_traced(planned), arrays


@pytest.mark.parametrize(
    ("problem", "method", "k"),
    [("all-pairs", "extensions", 2), ("all-paths", "extensions", 150), ("paths", "sidetrack", 60), ("paths", "yen", 9)],
)
def test_it_has_the_top_of_the_real_array_at_every_step(problem, method, k, monkeypatch):
    graph, declared = dense_graph(), next(each for each in PROBLEMS if each.name == problem)
    question = Question(declared, method, {"k": k}).fitted(graph)
    outcome, arrays = run_watching_the_arrays(plan(graph, question, traced=True), monkeypatch)
    sizes = set()
    trace, real = outcome.trace, {}
    for step, array in zip(trace, arrays, strict=True):
        for number in (number for table, number in step.frame.structures if table.view == "heap"):
            real[number] = real.get(number, []) if array is None else array
            top = trace.heap_histories[number].after(step.number)
            assert (top.routes, top.size) == (real[number][:KEPT_PLACES], len(real[number]))
            sizes.add(top.size)
    assert max(sizes) > (KEPT_PLACES if problem == "all-paths" else 5)
