from functools import cache

from ksisp_core.analysis.exercises import find_exercises, find_kind

SEED = 8


@cache
def sheets(problem):
    """Two exercises on the problem."""
    kind = find_kind(problem)
    return find_exercises(kind, kind.usual_k, 2, SEED)
