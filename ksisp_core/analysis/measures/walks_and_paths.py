"""Why simple paths are harder: the shortest walks of a pair, beside its shortest simple paths."""

from collections.abc import Hashable, Iterator, Sequence
from itertools import islice, takewhile
from typing import NamedTuple, cast

from ksisp_core.graph import Graph
from ksisp_core.problems import PATHS, WALKS, Problem
from ksisp_core.solving import Path, Question, plan, route_in_graph, solve
from ksisp_core.support import Progress, counted, ordinal
from ksisp_core.tracing import Call, WorkCounters, fill_template

MOST_COUNTED = 1000


class WalksAndPaths(NamedTuple):
    walks: Sequence[Path]
    paths: Sequence[Path]
    sentence: str


def repeats(walk: Path) -> bool:
    return len(set(walk.vertices)) < len(walk.vertices)


def walks_and_paths(
    graph: Graph, source: Hashable, target: Hashable, k: int, progress: Progress | None = None
) -> WalksAndPaths:
    """The first k of each, and a sentence on the first simple path that a walk with a repeat is lighter than."""

    def ranking(problem: Problem, most: int) -> Iterator[Path]:
        question = Question(problem, None, {"k": most, "source": source, "target": target})
        return cast(Iterator[Path], solve(plan(graph, question), Call(WorkCounters(progress))))

    later_walks, paths = ranking(WALKS, max(k, MOST_COUNTED + 1)), list(ranking(PATHS, k))
    walks = list(islice(later_walks, k))
    if not (repeating := [walk for walk in walks if repeats(walk)]):
        sentence = "No walk here repeats a vertex, so both lists have the same weights."
        return WalksAndPaths(walks, paths, sentence if walks else "There is no walk, and so no simple path.")
    share = f"Of the first {counted(len(walks), 'walk')}, {len(repeating):,} "
    share += "repeats a vertex." if len(repeating) == 1 else "repeat a vertex."
    rank = next((rank for rank, path in enumerate(paths, 1) if path.weight > repeating[0].weight), None)
    if rank is None:
        only = f"There {'is' if len(paths) == 1 else 'are'} only {counted(len(paths), 'simple path')}."
        rest = only if len(paths) < k else "None of those is lighter than a simple path that is listed."
        return WalksAndPaths(walks, paths, f"{share} {rest}")
    path = paths[rank - 1]
    lighter = sum(walk.weight < path.weight for walk in walks)
    lighter += sum(1 for _ in takewhile(lambda walk: walk.weight < path.weight, later_walks))
    how_many = f"More than {MOST_COUNTED:,}" if lighter > MOST_COUNTED else f"{lighter:,}"
    route, network = route_in_graph(path)
    named = fill_template("{route} ({route:w})", network, {"route": route})
    return WalksAndPaths(
        walks, paths, f"{how_many} walks are lighter than the {ordinal(rank)} simple path, {named}. {share}"
    )
