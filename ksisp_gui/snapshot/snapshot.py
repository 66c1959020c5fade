"""What is exported: a snapshot of the session that another thread can draw while the user carries on."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from ksisp_core.errors import InputError
from ksisp_core.solving import Outcome
from ksisp_core.tracing import Cursor, Trace
from ksisp_gui.model import SPACING, Diagram, DocumentContent, Overlay
from ksisp_gui.model.run import Results, Run, Session, Stage, StepView, StepViewBuilder, Topic
from ksisp_gui.scene import Rect, Scene, is_small
from ksisp_gui.scene.panels import PanelChoices
from ksisp_gui.snapshot.answer_panel import AnswerPanel


@dataclass(frozen=True)
class ExportSnapshot:
    title: str
    content: DocumentContent
    diagram: Diagram
    run: Run | None
    """Its cursor is the session's, and is never used here."""
    step: int | None
    shown: StepView
    """As on the screen. Its structures are those of the session's cursor, so they are read again."""
    bookmarks: Mapping[int, str]
    results: Results | None
    """In the order of the Results tab."""
    selection: Sequence[range] = ()
    lists_edges: bool = False
    """Whether the Results tab shows the edges by rank."""
    regions: Sequence[Rect | None] = ()
    panel_choices: PanelChoices = field(default_factory=PanelChoices)
    followed: Sequence[int] = ()
    """Vertices to move in on, in place of `regions`. The view widens for paths that go further."""
    digression: str = ""

    @staticmethod
    def of(session: Session, title: str) -> "ExportSnapshot":
        document, run, cursor = session.document, session.run, session.cursor
        return ExportSnapshot(
            title,
            document.content,
            document.diagram(),
            run,
            step=cursor.position if cursor else None,
            shown=session.step_view,
            bookmarks=session.bookmarks_in_run(),
            results=run.results if run and not session.digression else None,
            digression=session.digression,
        )

    @staticmethod
    def of_outcome(outcome: Outcome, content: DocumentContent, diagram: Diagram, title: str) -> "ExportSnapshot":
        """For a run that no session holds."""
        run = Run.of(outcome)
        answer = StepViewBuilder(outcome, diagram, run.outline).answer()
        return ExportSnapshot(title, content, diagram, run, None, answer, {}, run.results)

    @property
    def outcome(self) -> Outcome:
        if self.run is None:
            raise InputError("There is no answer to export yet. Press Solve or Step through first.")
        return self.run.outcome

    @property
    def trace(self) -> Trace:
        if self.outcome.trace is None:
            raise InputError("There are no steps to export yet. Press Step through first.")
        return self.outcome.trace

    @property
    def main_steps(self) -> Sequence[int]:
        return self.run.outline.main_steps.tolist() if self.run and self.run.outline else ()

    @property
    def is_large(self) -> bool:
        """A small graph is exported whole, unless the user asks for the window's zoom."""
        return not is_small(self.diagram)

    def following_the_paths(self) -> "ExportSnapshot":
        """For an export with no window to take the zoom from."""
        return replace(self, followed=_on_paths(self._builder().answer().stages[0])) if self.is_large else self

    def holding_the_paths_of(self, steps: Iterable[int]) -> "ExportSnapshot":
        """With one view for all these steps."""
        if not self.followed:
            return self
        on_paths = (vertex for scene in self.scenes(steps) for vertex in _on_paths(scene.step_view.stages[0]))
        return replace(self, followed=list({*self.followed, *on_paths}))

    @property
    def has_built_graph(self) -> bool:
        return self.step is not None and not self.digression and self.outcome.plan.method.reduction is not None

    def built_alone(self) -> Scene:
        """G′ as it is on the screen, or else as it was left, with no edge faded."""
        *others, stage = self.shown.stages
        if others:
            stage = replace(stage, overlay=replace(stage.overlay, faded_edges=frozenset()))
            return Scene(StepView([stage], ""), regions=self.regions[1:])
        root = self.trace.root.network
        last = next((n for n in reversed(self.main_steps) if not self.trace[n].network.same_shape(root)), None)
        if last is None:
            raise InputError(f"The method {self.outcome.plan.method.name} built no G′ in this run. Choose a reduction.")
        stage = next(self.scenes([last])).step_view.stages[-1]
        return Scene(StepView([replace(stage, overlay=Overlay())], ""))

    def still(self) -> Scene:
        """What was on the screen, without what only a window can do."""
        step_view, state = replace(self.shown, advice=""), self.shown.state
        if step_view.topic is Topic.GRAPH:
            step_view = replace(step_view, sentence="", detail="")
        if state is None:
            return Scene(step_view, regions=self.regions)
        if self.step is None or state.listing is None:
            # An answer has no pseudocode and no heap; its rows take their place.
            results = self.results if step_view.topic is not Topic.WHAT_IF else None
            rows = partial(AnswerPanel, results, self.selection) if results else None
            return Scene(step_view, regions=self._regions(step_view), answer_panel=rows, choices=self.panel_choices)
        cursor = Cursor(self.trace)
        cursor.seek(self.step)
        structures = [each._replace(rows=cursor.state[each.number]) for each in state.structures]
        listing = state.listing._replace(breakpoints=frozenset(), advice="")
        return self._scene(step_view.with_state(structures=structures, listing=listing), self.step)

    def scenes(self, steps: Iterable[int]) -> Iterator[Scene]:
        """Each must be drawn before the next is asked for."""
        cursor, builder, on_screen = Cursor(self.trace), self._builder(), self.shown.stages[0]
        for step in steps:
            cursor.seek(step)
            step_view = builder.at(cursor)
            first, *others = step_view.stages
            stages = [first.shaded(on_screen.overlay.loads, on_screen.key), *others]
            yield self._scene(replace(step_view, stages=stages), step)

    def _builder(self) -> StepViewBuilder:
        assert self.run
        return StepViewBuilder(self.run.outcome, self.diagram, self.run.outline)

    def _scene(self, step_view: StepView, step: int) -> Scene:
        label = " · ".join(filter(None, [step_view.counter, f"Step {step:,}"]))
        note, regions = self.bookmarks.get(step, ""), self._regions(step_view)
        return Scene(step_view, label, note, regions, choices=self.panel_choices, step=step)

    def _regions(self, step_view: StepView) -> list[Rect | None]:
        if self.followed:
            return [close_view(self.diagram, [*self.followed, *_on_paths(step_view.stages[0])])]
        # A region is of one drawing, and a run may pass through several built graphs.
        seen = zip(step_view.stages, self.shown.stages, self.regions, strict=False)
        return [region if now.diagram.tails is then.diagram.tails else None for now, then, region in seen]


def _on_paths(stage: Stage) -> list[int]:
    return [vertex for strand in stage.overlay.strands for vertex in strand.vertices]


def close_view(diagram: Diagram, vertices: list[int]) -> Rect | None:
    """The part of the world round these vertices. None unless they would be a speck in the whole drawing."""
    if not vertices or is_small(diagram):
        return None
    xy = diagram.xy[vertices]
    size = np.ptp(xy, axis=0) * 1.4 + SPACING
    if (size > np.ptp(diagram.xy, axis=0) / 1.6).any():
        return None
    return Rect(*((xy.min(axis=0) + xy.max(axis=0) - size) / 2).tolist(), *size.tolist())
