"""How many of an answer's paths run over each edge."""

import numpy as np

from ksisp_core.compiled.square_uses import arc_uses
from ksisp_core.compiled.squares import SquareTable
from ksisp_core.graph.weights import Ints
from ksisp_core.outcome import Outcome
from ksisp_core.progress import Progress
from ksisp_core.results import AllPairs

_BATCH, _PAIRS_AT_ONCE = 2000, 100_000


def edge_uses(outcome: Outcome, progress: Progress, expected: int = 0) -> Ints:
    """For each edge, the number of the answer's paths that run over it."""
    uses, pending = np.zeros(len(outcome.plan.request.graph._weights), np.int64), list[int]()
    if isinstance(answer := outcome.answer, AllPairs) and isinstance(table := answer._table, SquareTable):
        for start in range(0, len(answer), _PAIRS_AT_ONCE):
            progress(start, len(answer))
            rows, columns = np.divmod(np.arange(start, min(start + _PAIRS_AT_ONCE, len(answer))), len(answer.targets))
            apart = answer._rows[rows] != answer._columns[columns]
            np.add.at(uses, answer._speller.arc_edges, arc_uses(table, rows[apart], columns[apart]))
        return uses
    for done, (_, path) in enumerate(outcome.rows()):
        pending += path.edges
        if done % _BATCH == 0:
            np.add.at(uses, pending, 1)
            pending.clear()
            progress(done, expected)
    np.add.at(uses, pending, 1)
    return uses
