"""The tour of the hardness results, through Min-Wt-Cyc ≤ 2-SiSP."""

from ksisp_core.narration.reductions import acts, split
from ksisp_core.narration.reductions import via_second_path as story
from ksisp_core.tracing import Trace
from ksisp_gui.features.learn.tours.stop import TourStop, first_step, stop_at


def stops_in(trace: Trace) -> list[TourStop]:
    """The graph must have a cycle."""
    ramps = first_step(trace, story.RAMPS)
    return [
        stop_at(
            trace[0],
            "How to show that something is hard",
            "Nobody knows how to find the lightest cycle in much less than m·n time. If a second shortest path would "
            "give us that cycle, then it cannot be much easier. So we build a graph G′ in which it does.",
            "Graph G",
        ),
        stop_at(
            first_step(trace, split.REJOIN),
            "Every cycle becomes a path",
            "Each vertex is split into an entry and an exit. A cycle of G is now a path from some vertex's exit to "
            "its own entry. But from which vertex?",
        ),
        stop_at(
            first_step(trace, story.SPINE),
            "A free road",
            "The spine costs nothing, so it is the shortest path from one end to the other. The second shortest must "
            "leave it, and come back.",
        ),
        stop_at(
            first_step(trace, story.RAMPS, after=ramps.number),
            "Tolls choose the vertex",
            "Going up to {name} and coming down from {name} costs {toll:w}, and so it does at every vertex. Coming "
            "down further on costs at least W more, which outweighs any cycle.",
        ),
        stop_at(
            first_step(trace, story.MIN_CYCLE_TO_SECOND_PATH.decoded),
            "The second path knows the cycle",
            "So it pays the toll once, and takes the lightest way from a vertex back to itself: {answer}, of weight "
            "{answer:w}.",
            "Graph G",
        ),
        stop_at(
            first_step(trace, acts.AGREE),
            "What follows",
            "G′ is only a few times as large as G. So a faster way to one second path would be a faster way to the "
            "lightest cycle. Learn › Map of the problems has the other reductions.",
        ),
    ]
