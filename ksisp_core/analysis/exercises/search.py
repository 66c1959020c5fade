"""Searching seeded random graphs for different sheets of like difficulty."""

import random
from collections.abc import Callable, Hashable, Sequence

from ksisp_core.analysis.examples import Edges, Ladder
from ksisp_core.analysis.exercises.exercise import Exercise
from ksisp_core.analysis.exercises.kind import VERTICES, Kind
from ksisp_core.errors import InputError
from ksisp_core.support import Progress, counted, ignore_progress

MOST_SHEETS = 200
_EDGE_COUNTS = range(8, 12)
_STRETCH = 1.5  # so that no weight stands between two edges
_LEEWAY = 0.06  # of the length of run that the kind asks for
_STARTS, _TRIES_PER_START = 400, 250


def find_exercises(kind: Kind, k: int, count: int, seed: int, progress: Progress = ignore_progress) -> list[Exercise]:
    """The same arguments give the same sheets, and a larger count only adds to them."""
    if not 1 <= count <= MOST_SHEETS:
        raise InputError(f"A set has from 1 to {MOST_SHEETS} sheets, not {count}.")
    found, taken = list[Exercise](), set[Hashable]()
    for number in range(1, count + 1):
        rng = random.Random(f"{kind.problem.name}/{k}/{seed}/{number}")
        for _ in range(_STARTS):
            exercise = _climb(kind, k, seed, number, rng, lambda: progress(len(found), count))
            if exercise and taken.isdisjoint(marks := _identity(exercise)):
                break
        else:
            raise InputError(f"Only {counted(len(found), 'different sheet')} of this kind were found. Ask for fewer.")
        found.append(exercise)
        taken.update(marks)
    return found


def spread(exercises: Sequence[Exercise]) -> str:
    """How alike they are, in a sentence."""

    def span(noun: str, counts: list[int]) -> str:
        return (f"{min(counts)} to " if min(counts) < max(counts) else "") + counted(max(counts), noun)

    edges = span("edge", [len(each.graph.edges) for each in exercises])
    blanks = span("blank", [len(each.blanks) for each in exercises])
    steps = span("step", [len(each.run.trace) for each in exercises])
    return f"Each sheet has {len(VERTICES)} vertices, {edges} and {blanks}, and its run takes {steps}."


def _climb(
    kind: Kind, k: int, seed: int, number: int, rng: random.Random, report: Callable[[], None]
) -> Exercise | None:
    """Small changes to a random graph, each kept unless it makes a worse sheet."""
    ladder, least = Ladder(len(VERTICES) // 2 - 1, rng, _STRETCH), None
    kept: Edges = {}
    for _ in range(_TRIES_PER_START):
        report()
        edges = ladder.redrawn(kept, rng.choice([1, 2]) if kept else len(ladder.links), True, rng, kind.weights)
        if len(edges) in _EDGE_COUNTS and ladder.is_connected(edges) and _has_room_for_weights(edges):
            exercise = Exercise(kind, k, ladder.graph(edges, True), seed, number)
            if not (flaws := _flaws(exercise)):
                return exercise
            if least is None or flaws <= least:
                kept, least = edges, flaws
    return None


def _has_room_for_weights(edges: Edges) -> bool:
    """Where two pairs of opposite edges meet, their inner weights would touch."""
    two_way_ends = [tail for tail, head in edges if (head, tail) in edges]
    return len(set(two_way_ends)) == len(two_way_ends)


def _flaws(exercise: Exercise) -> int:
    wanted = exercise.kind.steps[exercise.k]
    off_length = max(0, abs(len(exercise.run.trace) - wanted) - 1) // int(_LEEWAY * wanted)
    return 2 * (len(exercise.missing_events) + exercise.shortfall) + exercise.faults + off_length


def _identity(exercise: Exercise) -> list[Hashable]:
    """What no two sheets may share: the answers, and the weights round each vertex, which renaming would keep."""
    edges = exercise.graph.edges
    around = [sorted((v == tail, weight) for tail, head, weight in edges if v in (tail, head)) for v in VERTICES]
    return [tuple(blank.right for blank in exercise.blanks.values()), tuple(sorted(map(tuple, around)))]
