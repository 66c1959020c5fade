"""For each correction: the question that is asked, the version that lacks it, and how the runs are told apart."""

from collections import Counter
from collections.abc import Callable, Iterable, Set
from typing import NamedTuple

from ksisp_core.analysis.as_printed import all_pairs, parting, reductions
from ksisp_core.analysis.as_printed.all_sisc import all_sisc
from ksisp_core.analysis.as_printed.all_sisp import all_sisp
from ksisp_core.problems import ALL_CYCLES, ALL_PAIRS, ALL_PATHS, CYCLES_THROUGH, DISTANCES, MIN_CYCLE
from ksisp_core.solving import Question
from ksisp_core.tracing import EventKind as Kind
from ksisp_core.tracing import RouteInGraph, Step, Trace

_MOST_PUSHES_FOR_A_PAIR = 2  # by the proof of Lemma 2.5: one at the start, and one after an update


class Version(NamedTuple):
    question: Question
    """For the real solver."""
    run: Callable[..., Iterable[RouteInGraph]]
    """Takes a call, a network, and the question's arguments by name."""
    choices: Set[Kind]
    difference: Callable[[Step, Step], str]
    cost: Callable[[Trace, Trace], str] | None = None
    """For a flaw that leaves the answer right."""


def _extra_pushes(printed: Trace, corrected: Trace) -> str:
    own, other = (
        Counter(step.ends for step in trace if step.event.kind == Kind.PUSH and not step.frame.fold)
        for trace in (printed, corrected)
    )
    ((x, y), most), names = own.most_common(1)[0], printed.root.network.names
    words = f"But it takes {own.total()} pushes instead of {other.total()}"
    if most <= _MOST_PUSHES_FOR_A_PAIR:
        return f"{words}."
    return (
        f"{words}: {most} from {names[x or 0]} to {names[y or 0]}, "
        f"where the proof of Lemma 2.5 allows a pair {_MOST_PUSHES_FOR_A_PAIR}."
    )


_TWO, _THREE = (Question(ALL_PAIRS, "extensions", {"k": k}) for k in (2, 3))
_OF_PAIRS = {Kind.TREE, Kind.DETOUR, Kind.PUSH, Kind.EXTRACT, Kind.ADD, Kind.REPLACE, Kind.REFUSE}

VERSIONS = {
    1: Version(Question(ALL_PATHS, "extensions", {"k": 30}), all_sisp, {Kind.OUTPUT, Kind.PUSH}, parting.formed_early),
    2: Version(_THREE, all_pairs.TiesUnbroken().run, _OF_PAIRS, parting.tie),
    3: Version(_THREE, all_pairs.CountedByNeighbour().run, _OF_PAIRS, parting.other_candidate),
    4: Version(_TWO, all_pairs.FlagNeverCleared().run, _OF_PAIRS, parting.refused_but_extended, _extra_pushes),
    5: Version(
        Question(ALL_CYCLES, "by-least-vertex", {"k": 10}),
        all_sisc,
        {Kind.OUTPUT, Kind.REFILL, Kind.SKIP},
        parting.same_refill,
    ),
    6: Version(_TWO, all_pairs.RoundedSums().run, _OF_PAIRS, parting.rounding),
    7: Version(
        Question(MIN_CYCLE, "via-second-path"),
        reductions.min_cycle_via_second_path,
        {Kind.DECODE, Kind.REFUSE},
        parting.second_path_believed,
    ),
    8: Version(
        Question(MIN_CYCLE, "via-kth-cycle", {"kth": 2}),
        reductions.min_cycle_via_kth_cycle,
        {Kind.SKIP, Kind.NOTE},
        parting.own_cycle_passed_over,
    ),
    9: Version(
        Question(DISTANCES, "via-second-paths"),
        reductions.distances_via_second_paths,
        {Kind.DECODE},
        parting.two_too_heavy,
    ),
    10: Version(
        Question(CYCLES_THROUGH, "bits", {"k": 10}), reductions.cycles_by_bits, {Kind.DECODE}, parting.other_cycle
    ),
}
