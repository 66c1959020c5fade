"""The tour of All-SiSC, with a look at how a cycle becomes a path."""

from ksisp_core.narration import all_sisc as story
from ksisp_core.narration.reductions import split
from ksisp_core.tracing import EventKind, Trace
from ksisp_gui.features.learn.tours.stop import TourStop, first_step, stop_at


def stops_in(trace: Trace) -> list[TourStop]:
    """The first vertex and a later one must have cycles, and one of them two."""
    entry = next(step for step in trace if step.event is split.ENTRY)
    decoded = next(step for step in trace if step.event.kind == EventKind.DECODE)
    later = first_step(trace, story.FILL, lambda step: step.network.removed_vertices)
    refill = first_step(trace, story.REFILL)
    output = first_step(trace, story.OUTPUT, lambda step: step.facts["path"] == refill.facts["output"])
    return [
        stop_at(
            entry,
            "A cycle is a path in disguise",
            "Cut {name} in two: an exit with the edges out of it, and an entry with the edges into it. A cycle "
            "through {name} is then a path from the exit to the entry.",
        ),
        stop_at(
            decoded,
            "So any search for paths will do",
            "The shortest such path is {path}. Glue its ends together, and it is the cycle {answer}. The second "
            "shortest path would give the second cycle, and so on.",
            "Graph G",
        ),
        stop_at(
            later,
            "Each cycle has one owner",
            "To list all cycles, give each to its least vertex. So the search through {v:v} leaves out the grey "
            "vertices before it, and no cycle is found twice.",
        ),
        stop_at(
            first_step(trace, story.LOOP),
            "One cell for each vertex",
            "A holds each vertex's lightest cycle, {count} in all. The lightest cycle of the graph must be among them.",
            "Array A",
        ),
        stop_at(
            output,
            "Take the lightest",
            "{path} is the lightest in A, so it is the {rank:th} cycle. Its cell A[{v:v}] is empty now, and the others "
            "are still right.",
            "Array A",
        ),
        stop_at(
            refill,
            "Refill one cell",
            "The search through {v:v} was only put aside. It goes on, and gives {path}. So each cycle costs one more "
            "step of a search for simple paths.",
            "Array A",
        ),
    ]
