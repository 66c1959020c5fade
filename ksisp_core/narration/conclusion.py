from ksisp_core.narration.replacements import REPLACEMENT, SHORTEST_WITH_A_CUT
from ksisp_core.tracing import Event, EventKind, Facts, Mark

Conclusion = tuple[Event, Facts]

MOST_SHOWN = 4
HELPERS_LEFT_OUT = (
    "The run is long, so its later calls are one step each and cannot be stepped into. The answer is whole."
)
CUT_SHORT = (
    "The run is too long to keep, so the steps stop early and the last one jumps to the end. The answer is whole. "
    "To see every step, choose one target or a smaller k."
)

PAIRS_DONE = Event(EventKind.DONE, 0, "Done: {pairs:#pair} solved, each with up to {k} shortest simple paths{within}.")
DISTANCES_DONE = Event(EventKind.DONE, 0, "Done: each of {pairs:#pair} has its shortest path{within}, if it has any.")
VERTICES_DONE = Event(
    EventKind.DONE,
    0,
    "Done: cycles{within} pass through {vertices:#vertex}, which list {count:#cycle} between them.",
    "A cycle counts once for each vertex that lists it.",
)
NOTHING_TO_LOSE = Event(EventKind.DONE, 0, "Done: the path from {shortest:from} to itself has no edge to lose.")


def most_vital(extra: int | None, count: int) -> Event:
    """`count` edges are as vital as the one that is named."""
    sentence = "Done: the most vital edge is {lost:first}. "
    if extra == 0:
        sentence = "Done: no edge is vital, since each has a way round that costs nothing."
        detail = "Without {lost:first}, the best path is {path} ({path:w})."
    elif extra is None:
        sentence += "Without it, no path leads from {shortest:from} to {shortest:to}."
        detail = "It is the first of {count:#edge} that have no way round." if count > 1 else ""
    else:
        sentence += "Without it, the best path weighs {path:w} instead of {shortest:w}."
        detail = "It is the first of {count:#edge} whose loss costs {extra:w}." if count > 1 else ""
    return Event(EventKind.DONE, 0, sentence, detail, (SHORTEST_WITH_A_CUT, REPLACEMENT))


def ranking_done(noun: str, count: int, k: int | None) -> Event:
    if count == 0:
        return Event(EventKind.DONE, 0, "Done: there is no such {noun}{within}.")
    sentence = "Done: the lightest {noun}{within} is {paths[0]} ({paths[0]:w})."
    if count > 1:
        sentence = "Done: {count:,} {noun}s{within}. The lightest is {paths[0]} ({paths[0]:w})."
    notes = [f"The first {MOST_SHOWN} are drawn."] if count > MOST_SHOWN else []
    if count != k:
        notes.append("No more exist.")
    return Event(EventKind.DONE, 0, sentence, " ".join(notes), (Mark("paths", "ranked"),))
