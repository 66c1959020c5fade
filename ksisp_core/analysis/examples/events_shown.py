"""Which of its method's notable events a run shows."""

from ksisp_core.narration.reductions.acts import ANSWERS, decoded_answer
from ksisp_core.problems import find_problem
from ksisp_core.solving import Outcome
from ksisp_core.tracing import Frame, NotableEvent


def events_shown(outcome: Outcome) -> tuple[dict[str, int], tuple[str, ...]]:
    """The first step of each that the run's main calls show, and the titles of those that they do not."""
    trace, method = outcome.trace, outcome.plan.method
    assert trace is not None
    handed_on = find_problem(method.reduction.asks).methods if method.reduction else []
    of_the_other_problem = [event for other in handed_on for event in other.events if not event.in_helper]

    def watched_in(frame: Frame) -> list[NotableEvent]:
        if frame.fold == 0:
            events = [event for event in method.events if not event.in_helper]
        elif frame.parent and frame.parent.fold == 0:
            events = [*(event for event in method.events if event.in_helper), *of_the_other_problem]
        else:
            return []
        own = [event for event in events if event.procedure is frame.procedure]
        is_reduction = frame.fold == 0 and any(table is ANSWERS for table, _ in frame.structures)
        return [*own, decoded_answer(frame.procedure)] if is_reduction else own

    watched, shown = list(map(watched_in, trace.frames)), dict[str, int]()
    for number, frame in enumerate(trace.step_frames):
        if events := watched[frame]:
            step = trace[number]
            shown |= {event.title: number for event in events if event.title not in shown and event.happens_at(step)}
    return shown, tuple(
        dict.fromkeys(event.title for events in watched for event in events if event.title not in shown)
    )
