"""Searching seeded random graphs for a small one on which a method shows every kind of event."""

import random
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from ksisp_core.analysis.examples.events_shown import events_shown
from ksisp_core.analysis.examples.ladder import Edges, Ladder
from ksisp_core.graph import Graph
from ksisp_core.problems import Vertex, VertexSet
from ksisp_core.solving import Question, plan, run_traced
from ksisp_core.support import Progress, ignore_progress

_TRIES = {2: 900, 3: 500}  # by the number of columns
_TRIES_PER_START = 150  # after these, the search begins again from a new graph


class Example(NamedTuple):
    graph: Graph
    question: Question
    shown: Mapping[str, int]
    """Each kind of event, with the first step that shows it."""
    missing: tuple[str, ...]
    """Kinds that this graph, the best one tried, does not show."""


def find_example(question: Question, directed: bool, seed: int, progress: Progress = ignore_progress) -> Example:
    """The same arguments give the same graph. k is moved into the range in which a small graph can show it all."""
    rng, problem = random.Random(seed), question.problem
    vertices = [each for each in problem.parameters if isinstance(each, Vertex | VertexSet)]
    least, most = (2, 3) if problem.shape != "ranking" else (4, 8) if problem.single_vertices else (8, 12)
    k = min(max(question.k or most, least), most)

    def tried(ladder: Ladder, edges: Edges) -> Example:
        graph = ladder.graph(edges, directed)
        by_role = {"start": graph.vertices[0], "through": graph.vertices[1], "end": graph.vertices[-1]}
        ends = {each.name: by_role[each.role] if isinstance(each, Vertex) else None for each in vertices}
        asked = question.with_arguments(k=k, pairs=None, **ends)
        outcome = run_traced(plan(graph, asked, traced=True))
        return Example(graph, replace(asked, method=outcome.plan.method.name), *events_shown(outcome))

    best = None
    for done, (ladder, edges, example) in enumerate(_climb(tried, directed, rng)):
        progress(done, sum(_TRIES.values()))
        if best is None or len(example.shown) > len(best[2].shown) or not example.missing:
            best = ladder, edges, example
        if not example.missing:
            break
    assert best is not None
    ladder, edges, example = best
    for ends in rng.sample(sorted(edges), len(edges)):
        fewer = {other: weight for other, weight in edges.items() if other != ends}
        if len(fewer) >= len(ladder.places) + 2 and ladder.is_connected(fewer):
            smaller = tried(ladder, fewer)
            if smaller.shown.keys() >= example.shown.keys():
                edges, example = fewer, smaller
    return example


def _climb(
    tried: Callable[[Ladder, Edges], Example], directed: bool, rng: random.Random
) -> Iterator[tuple[Ladder, Edges, Example]]:
    """Small changes to a random graph, each kept unless it shows less."""
    for columns, tries in _TRIES.items():
        for _ in range(tries // _TRIES_PER_START):
            ladder, score = Ladder(columns, rng), -1
            kept: Edges = {}
            for _ in range(_TRIES_PER_START):
                edges = ladder.redrawn(kept, 2 if kept else len(ladder.links), directed, rng)
                if ladder.is_connected(edges):
                    yield ladder, edges, (example := tried(ladder, edges))
                    if len(example.shown) >= score:
                        kept, score = edges, len(example.shown)
