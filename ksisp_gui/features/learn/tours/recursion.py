"""The tour of APSiSP for k = 3."""

from ksisp_core.narration import apsisp as story
from ksisp_core.tracing import EventKind, Trace
from ksisp_gui.features.learn.tours.stop import TourStop, first_step, stop_at


def stops_in(trace: Trace) -> list[TourStop]:
    """The run must add a path to Q₃ at a vertex that has edges into it, and later replace a path."""
    joined = first_step(trace, story.NEXT, lambda step: step.network.removed_arcs and len(step.facts["onward"]) > 1)
    x = joined.facts["path"].start
    removed, inherited = (
        first_step(trace, e, lambda step: step.facts["x"] == x) for e in (story.REMOVE, story.INHERIT)
    )
    replaced = next(step for step in trace if step.event.kind == EventKind.REPLACE and not step.frame.fold)
    return [
        stop_at(
            trace[0],
            "A third path",
            "Compute-APSiSP works for any k, once it has the sets Q. For k = 2 a detour filled them. For k = 3 they "
            "come from solving the problem for k = 2, once for each vertex.",
            "Calls",
        ),
        stop_at(
            removed,
            "Shut the way back",
            "To find paths from {x:v}, take away the edges into it: {edges:each first}. They are grey now. No path in "
            "what is left can return to {x:v}.",
        ),
        stop_at(
            inherited,
            "Two paths come free",
            "A simple path from {x:v} never needed those edges. So the two best paths that the call found from {x:v} "
            "are the two best in the whole graph, and they go into Q₃.",
            "All pairs",
        ),
        stop_at(
            joined,
            "Guess the third",
            "Try each edge out of {path:from}, followed by its best way on to {path:to} that is not used up. The "
            "lightest is {path}. It is simple, since no way on can come back to {path:from}.",
            "Sets Pˣ",
        ),
        stop_at(
            replaced,
            "What the guess can miss",
            "The calls know only two ways on from each vertex. If all three best paths share a first edge, the third "
            "is out of their reach. Compute-APSiSP supplies it, here {path}.",
            "All pairs",
        ),
        stop_at(
            trace[len(trace) - 1],
            "The price",
            f"That took {trace.root.network.n} runs for k = 2, one for each vertex. Each further path multiplies the "
            "time by n again, so from k = 4 on this is no better than running Yen's algorithm for every pair.",
        ),
    ]
