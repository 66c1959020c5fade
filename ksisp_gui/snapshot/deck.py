"""A run as a deck of slides: the title slide, and then the steps."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from functools import partial

from ksisp_core.io.reports import Report
from ksisp_core.tracing import EventKind
from ksisp_gui.scene import PictureStyle, Scene, Slide, slides_of_step, title_slide
from ksisp_gui.snapshot.answer_panel import AnswerPanel
from ksisp_gui.snapshot.snapshot import ExportSnapshot


def deck_of(snapshot: ExportSnapshot, scenes: Iterable[Scene], style: PictureStyle) -> Iterator[Slide]:
    plan = snapshot.outcome.plan
    title = snapshot.digression or Report(plan, ()).title
    lines = [] if snapshot.digression else [f"Method: {plan.method.title}", _asked(snapshot)]
    yield title_slide(title, [f"Graph: {snapshot.title}", *filter(None, lines)], style)
    for scene in scenes:
        yield from slides_of(snapshot, scene, style)


def slides_of(snapshot: ExportSnapshot, scene: Scene, style: PictureStyle) -> Iterator[Slide]:
    results, is_answer = snapshot.results, scene.step_view.event_kind is EventKind.DONE
    if is_answer and results and snapshot.outcome.plan.problem.shape != "pairs":  # it spells out whole paths
        scene = scene._replace(answer_panel=partial(AnswerPanel, results, ()))
    return slides_of_step(scene, _title(snapshot, scene), style)


def _asked(snapshot: ExportSnapshot) -> str:
    """Such as `k = 3 · From a · To t`."""
    question = snapshot.outcome.plan.question
    given = question.provenance()
    named = [(each.label, given.get(each.name)) for each in question.parameters]
    return " · ".join(f"{label}{' =' * (label == 'k')} {value}" for label, value in named if value is not None)


def _title(snapshot: ExportSnapshot, scene: Scene) -> str:
    """The phase of the run, or the call that → steps over, and how far its loop has come."""
    assert snapshot.run and snapshot.run.outline and scene.step_view.state
    step, phases, counter = scene.step_view.state.step, snapshot.run.outline.phases, scene.step_view.counter
    if step.event.kind is EventKind.DONE and not snapshot.digression:
        return "The answer"
    phase = phases[bisect_right(phases, step.number, key=lambda each: each.first) - 1].title
    subject = phase if phase and not step.frame.fold else step.frame.title
    return f"{subject}: {counter[0].lower()}{counter[1:]}" if counter else subject
