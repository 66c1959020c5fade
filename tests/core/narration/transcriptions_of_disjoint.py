"""The listing of the disjoint paths, written out again. It leaves the search and the joining to the algorithm."""

from itertools import groupby

from ksisp_core.algorithms.augmenting import augmented
from ksisp_core.algorithms.disjoint import Residual, lightest_augmenting_path
from ksisp_core.narration import disjoint
from ksisp_core.tracing.call import WorkCounters
from tests.core.narration.transcriptions import FURTHER_QUESTIONS, transcribes

FURTHER_QUESTIONS["disjoint:suurballe"] = lambda graph: [
    {"k": k, "by": by, "source": source}
    for k, by in ((2, "edges"), (3, "vertices"))
    for source in graph.vertices[:3]
    if source != "t"
]


@transcribes(disjoint.DISJOINT)
def _disjoint(ran, graph, source, target, k, by, **_):
    given, paths, potential = {"x": source, "y": target, "k": str(k)}, [], [0] * 2 * graph.n
    ran(1)
    yield 1, given
    while len(paths) < k:
        ran(2, 3, 5)
        moves = lightest_augmenting_path(WorkCounters(), Residual(graph, paths, by), potential, source, target)
        if moves is None:
            yield 5, given
            return
        words = [
            f"→ {graph.names[graph.steps[move].end]}" if move >= 0 else f"← {graph.names[graph.steps[~move].start]}"
            for move in moves
        ]
        now = {**given, "π": " ".join([graph.names[source], *words])}
        yield 3, now
        for arcs in ([~move for move in run][::-1] for back, run in groupby(moves, lambda move: move < 0) if back):
            ran(6, 7)
            yield 7, {**now, "σ": graph.follow(graph.steps[arcs[0]].start, graph.arcs.edge[arcs])}
        ran(8)
        paths = augmented(graph, paths, moves, source, target)
        yield 8, now
