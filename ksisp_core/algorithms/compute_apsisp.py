"""Compute-APSiSP: from the nearly right sets Q to the k shortest simple paths P*, by left extensions.

Algorithm 1 of Agarwal and Ramachandran.
"""

from collections.abc import Iterator, Sequence
from itertools import groupby

from ksisp_core.algorithms.route_table import PathSets
from ksisp_core.graph import Network, Route
from ksisp_core.narration import compute_apsisp as story
from ksisp_core.tracing import Call


def compute_apsisp(caller: Call, graph: Network, k: int, nearly: PathSets) -> PathSets:
    """`nearly` is the paper's Q, and stays as it is. The targets do not affect each other, so it may hold just some."""
    call = caller.open(story.COMPUTE_APSISP, graph, k=k)
    best, extensions, heap = call.table(story.BEST), call.table(story.EXTENSIONS), call.heap()
    for pair, paths in nearly.items():
        best[pair] = paths
    call.tell(story.COPY)

    for extended, kept in first_candidates(call, graph, k, nearly, extensions):
        heap.push(extended)
        call.tell(story.seed, path=extended, kept=kept)

    call.tell(story.LOOP if heap else story.NO_LOOP, size=len(heap))
    while heap:
        path = heap.pop()
        pair = path.start, path.end
        kept, last = best[pair][: k - 1], best[pair][-1] if len(best[pair]) == k else None
        call.tell(story.EXTRACT, path=path, held=best[pair])
        if last is None:
            best[pair] = (*kept, path)
            call.tell(story.ADD, path=path, kept=kept)
        elif path < last:
            best[pair] = (*kept, path)
            call.tell(story.replace, path=path, kept=kept, old=last)
        else:
            call.tell(story.refuse, path=path, held=best[pair], last=last)
            continue
        for edge in extensions.get(pair, ()):
            heap.push(extended := edge.then(path))
            call.tell(story.extend, path=extended, parent=path, beaten=last, read=(story.EXTENSIONS, pair))
    return best


def first_candidates(
    call: Call, graph: Network, k: int, nearly: PathSets, extensions: dict[tuple[int, int], tuple[Route, ...]]
) -> Iterator[tuple[Route, Sequence[Route]]]:
    """Fills `extensions`, and gives each path that H starts with, beside the k − 1 best paths of its pair."""
    for x, pairs in groupby(sorted(nearly), key=lambda pair: pair[0]):
        marked = []
        for _, y in call.loop(story.EACH_PAIR, pairs):
            first_arcs = [path.arcs[0] for path in nearly[x, y][: k - 1]]
            edge = graph.steps[first_arcs[0]]
            if first_arcs.count(first_arcs[0]) == k - 1 and edge.end != y:
                extensions[edge.end, y] = (*extensions.get((edge.end, y), ()), edge)
                marked.append((edge, y))
        if marked:
            call.ran(story.MARKING, len(marked))
            call.tell(story.MARK, x=x, count=len(marked), edge=marked[0][0], target=marked[0][1])
        for edge, y in call.loop(story.EACH_MARKED, marked):
            if len(nearly[edge.end, y]) == k:
                yield edge.then(nearly[edge.end, y][-1]), nearly[x, y][: k - 1]
