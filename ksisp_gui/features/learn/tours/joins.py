"""The tour of All-SiSP and its sets L and R."""

from ksisp_core.narration import all_sisp as story
from ksisp_core.tracing import Trace
from ksisp_gui.features.learn.tours.stop import TourStop, first_step, stop_at


def stops_in(trace: Trace) -> list[TourStop]:
    """The run must join paths on both sides, join two of two edges, and refuse a cycle."""
    left = first_step(trace, story.LEFTWARD)
    entered = first_step(trace, story.ENTER, lambda step: step.facts["path"] == left.facts["partner"])
    right = first_step(trace, story.RIGHTWARD, after=left.number)
    longer = first_step(trace, story.LEFTWARD, lambda step: step.facts["path"].hops > 2, after=right.number)
    return [
        stop_at(
            first_step(trace, story.EDGES),
            "Start from the edges",
            "We want all the simple paths of the graph, lightest first. The lightest is a single edge, so the heap "
            "starts with all {count} of them.",
            "Heap",
        ),
        stop_at(
            entered,
            "File each path twice",
            "{path} has been output. It is filed in L under what is left without its first edge, {path:right}, and in "
            "R under what is left without its last, {path:left}.",
            "L",
        ),
        stop_at(
            left,
            "L finds a partner",
            "{parent} has just come out. L({parent:left}) holds the paths that end with {parent:left} and have one "
            "more edge in front. {partner} is one, so the two overlap and join to {path}.",
            "Join",
        ),
        stop_at(
            right,
            "R looks the other way",
            "R({parent:right}) holds the paths that go one edge beyond {parent:right}. So {parent} joins {partner}. "
            "Whichever of two partners comes out later makes the join, so no path is formed twice.",
            "Join",
        ),
        stop_at(
            longer,
            "Longer paths overlap more",
            "{partner} and {parent} share {parent:left}. A path is formed only once both of its longest parts have "
            "been output. That keeps the heap small.",
            "Join",
        ),
        stop_at(
            first_step(trace, story.CYCLE_LEFTWARD, after=longer.number - 1),
            "One comparison keeps loops out",
            "Both partners are simple, so only the two outer ends could be the same vertex. Here both are "
            "{path:from}. The vertices in between are never looked at.",
            "Join",
        ),
    ]
