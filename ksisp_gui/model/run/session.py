"""The question, its run, and the place in it. Every widget listens here."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from ksisp_core.problems import PAIRS, Vertex, VertexSet, all_parameters
from ksisp_core.solving import Outcome, Question
from ksisp_core.support import counted
from ksisp_core.tracing import Cursor, Outline
from ksisp_gui.model.diagram import Overlay
from ksisp_gui.model.document import Document
from ksisp_gui.model.edits import numbers_by_name
from ksisp_gui.model.renaming import renaming
from ksisp_gui.model.run.bookmarks import Asked, Bookmark, Bookmarks
from ksisp_gui.model.run.modes import Modes
from ksisp_gui.model.run.pick import PickedRoutes
from ksisp_gui.model.run.question import (
    asked_vertices,
    for_problem,
    names_in,
    narrowing,
    without_limits,
    without_vertices,
)
from ksisp_gui.model.run.results import Results
from ksisp_gui.model.run.stages import StageBuilder
from ksisp_gui.model.run.step_view import MOST_ROUTES, Stage, StepView, Topic
from ksisp_gui.model.run.step_view_builder import StepViewBuilder
from ksisp_gui.model.run.what_if_changes import WhatIfChanges
from ksisp_gui.model.signal import Signal

_WHAT_TO_PRESS = "Press Step through (F5) to watch the algorithm, or Solve (F6) for just the answer."
_MANY_NAMES = 500

Dump = Callable[[], Mapping[str, Any]]
Restore = Callable[[Mapping[str, Any]], Iterable[str]]


@dataclass(frozen=True)
class Run:
    """A finished run. A traced one has a cursor and an outline."""

    outcome: Outcome
    results: Results
    cursor: Cursor | None = None
    outline: Outline | None = None

    @staticmethod
    def of(outcome: Outcome, step: int = 0) -> "Run":
        """Slow for a large run, so it is made off the UI thread."""
        if outcome.trace is None:
            return Run(outcome, Results(outcome))
        cursor = Cursor(outcome.trace)
        cursor.seek(max(-len(outcome.trace), min(step, len(outcome.trace) - 1)))
        return Run(outcome, Results(outcome), cursor, Outline(outcome.trace))


class Session:
    def __init__(self, document: Document) -> None:
        self.document, self.modes = document, Modes()
        self.question = Question()
        self.run: Run | None = None
        """The answer to the current question on the current graph, but for a digression. An edit drops it at once."""
        self.digression = ""
        """The title of a run, such as a proof, that is on show in place of the user's own and answers nothing."""
        self._interrupted: Run | None = None
        self.stale = False
        self.retyping = False
        """The bar shows typed text that is not yet the question."""
        self._set_aside: Run | None = None
        self.picked: PickedRoutes | None = None
        self.picked_at_this_step = False
        """True for routes picked in a panel. Those from the results belong to the end of the run."""
        self.asked: Signal[()] = Signal()
        self.outdated: Signal[()] = Signal()
        """The graph or the question changed, so work under way is no longer wanted."""
        self.run_changed: Signal[()] = Signal()
        self.bookmarks_changed: Signal[()] = Signal()
        self.shown: Signal[bool] = Signal()
        """The step view changed; True if by a step forward, which is animated."""
        self.renamed: Signal[Mapping[str, str]] = Signal()
        """An edit gave vertices these new names."""
        self.bookmarks = Bookmarks(lambda: Asked(document.content, self.question), self.bookmarks_changed)
        self.what_if = WhatIfChanges(document)
        self._view_parts: dict[str, tuple[Dump, Restore]] = {}
        self.keep_in_view("what_if", self.what_if.to_view, self.what_if.restore)
        self._content = document.content
        self._displaced: Question | None = None
        """A question with bookmarks that an edit made impossible. It comes back once it is possible again."""
        self._builder: StepViewBuilder | None = None
        self._step_view: StepView | None = None
        document.edited.connect(self._on_edited)
        document.loaded.connect(self._on_loaded)
        document.moved.connect(self.refresh)

    @property
    def cursor(self) -> Cursor | None:
        return self.run.cursor if self.run else None

    @property
    def own_run(self) -> Run | None:
        """The user's, even while a digression hides it."""
        return self._interrupted if self.digression else self.run

    @property
    def answered(self) -> Run | None:
        """The run on show, unless it is a digression."""
        return None if self.digression else self.run

    def has_answer(self) -> bool:
        return self.answered is not None

    def has_own_steps(self) -> bool:
        return self.has_steps() and not self.digression

    def has_steps(self) -> bool:
        return self.cursor is not None

    def bookmarks_in_run(self) -> dict[int, str]:
        """Notes by step."""
        return self.bookmarks.notes(len(self.cursor.trace)) if self.cursor and not self.digression else {}

    def bookmarks_not_in_run(self) -> list[Bookmark]:
        return self.bookmarks.missing(len(self.cursor.trace)) if self.cursor and not self.digression else []

    def set_bookmark(self, step: int, note: str) -> None:
        self.bookmarks.put(step, note, self.run.outcome if self.run else None)

    def keep_in_view(self, key: str, dump: Dump, restore: Restore) -> None:
        """Save something more with the document. Its owner calls `Files.view_changed` when the user changes it.

        `restore` is called for every document that opens, with {} if that has no such key. It returns a sentence for
        each thing that it could not take. `io/readers/saved_view.py` declares the shape of what is saved, and for a key
        that it does not name, `restore` must check the shape itself.
        """
        self._view_parts[key] = dump, restore

    def restore_parts(self, view: Mapping[str, Any]) -> list[str]:
        return [fault for key, (_, restore) in self._view_parts.items() for fault in restore(view.get(key) or {})]

    def ask(self, question: Question) -> None:
        before, self.question = self.question, question.fitted(self.document.graph())
        if self.question != before:
            self._displaced = None
            self._drop_run(stale=False)
        self.asked.emit()

    def change(self, **changes: Any) -> None:
        """Change the problem, the method, or arguments by their names."""
        problem, method = changes.pop("problem", self.question.problem), changes.pop("method", self.question.method)
        self.ask(for_problem(self.question, problem, method).with_arguments(**changes))

    def set_retyping(self, retyping: bool) -> None:
        """The run is set aside meanwhile, and comes back if the typing leaves the question as it was."""
        if retyping != self.retyping:
            self.retyping = retyping
            if run := self.own_run or self._set_aside:
                self.adopt(run)

    def adopt(self, run: Run | None) -> None:
        self.stale = self.stale and run is None
        run, self._set_aside = (None, run) if self.retyping else (run, None)
        self.digression, self._interrupted = "", None
        self._show(run)

    def digress(self, run: Run, title: str) -> None:
        """Until `end_digression`, or until any other run is adopted."""
        self._interrupted, self.digression = self.own_run, title
        self._show(run)

    def end_digression(self) -> None:
        if self.digression:
            self.adopt(self._interrupted or self._set_aside)

    def _show(self, run: Run | None) -> None:
        self.run, self.picked, self._builder, self._step_view = run, None, None, None
        self.run_changed.emit()
        self.refresh()

    def seek(self, step: int, animate: bool = False) -> None:
        if (cursor := self.cursor) and (step != cursor.position or self.picked):
            cursor.seek(max(0, min(step, len(cursor.trace) - 1)))
            self.picked = None
            self.refresh(animate)

    def pick(self, picked: PickedRoutes | None, at_this_step: bool = False) -> None:
        self.picked, self.picked_at_this_step = picked, at_this_step
        self.refresh()

    def refresh(self, animate: bool = False) -> None:
        self._step_view = None
        self.shown.emit(animate)

    @property
    def step_view(self) -> StepView:
        if self._step_view is None:
            step_view = self._compose()
            if picked := self.picked:
                left_out = f"The first {MOST_ROUTES} are drawn. " if len(picked.shown) > MOST_ROUTES else ""
                advice = "Press Esc to see the step's own paths again." if self.cursor and not picked.detail else ""
                detail, topic = f"{left_out}{picked.detail}".strip(), Topic.PICKED_ROUTES
                step_view = replace(step_view, sentence=picked.sentence, detail=detail, advice=advice, topic=topic)
            self._step_view = self.modes.change_view(step_view)
        return self._step_view

    def view(self) -> dict[str, Any]:
        """What a document saves beside its graph."""
        view = without_vertices(self.question, self._is_gone).to_view()
        if run := self.own_run or self._set_aside:
            view |= {"step": run.cursor.position} if run.cursor else {"solved": True}
        parts = {"bookmarks": self.bookmarks.to_view(), **{key: dump() for key, (dump, _) in self._view_parts.items()}}
        return view | {key: part for key, part in parts.items() if part}

    def builder(self) -> StepViewBuilder:
        """For the run, on the graph as it is drawn now."""
        assert self.run
        if self._builder is None or self._builder.stage_builder.diagram is not self.document.diagram():
            self._builder = StepViewBuilder(self.run.outcome, self.document.diagram(), self.run.outline)
        return self._builder

    def _compose(self) -> StepView:
        shown = self.picked.shown if self.picked else ()
        if self.run:
            return self.builder().at(self.run.cursor, shown) if self.run.cursor else self.builder().answer(shown)
        if not shown:
            return self._waiting()
        network = shown[0].located.network
        return StepView(StageBuilder(network, self.document.diagram()).stages(network, shown, Overlay()), "")

    def _waiting(self) -> StepView:
        question, diagram = self.question, self.document.diagram()
        asked = asked_vertices(question)
        tags = dict(zip(self._numbers_of(asked), asked.values(), strict=True))
        stages = [Stage("G", diagram, Overlay(tags={v: word for v, word in tags.items() if v >= 0}))]
        if not len(diagram.xy):
            how = "Then drag from its rim to draw an edge, and type the weight. Or drop a file here."
            return StepView(stages, "Double-click on the canvas to add a vertex.", how)
        ready = f"Ready for {question.problem.paper} on {counted(len(diagram.xy), 'vertex')}."
        sentence = "The graph has changed, so the last answer is out of date." if self.stale else ready
        return StepView(stages, sentence, _WHAT_TO_PRESS, breadcrumb=narrowing(question))

    def _numbers_of(self, names: Collection[str]) -> list[int]:
        """-1 for a name that is gone. For many, one table of all the names is quicker than a search for each."""
        if len(names) < _MANY_NAMES:
            return list(map(self.document.number_of, names))
        numbers = numbers_by_name(self.document.content)
        return [numbers.get(name, -1) for name in names]

    def _is_gone(self, name: str) -> bool:
        return self.document.number_of(name) < 0

    def _drop_run(self, stale: bool) -> None:
        self.stale = stale
        self.outdated.emit()
        self.adopt(None)

    def _on_edited(self) -> None:
        content, self._content = self._content, self.document.content
        if names := renaming(content, self._content):
            self.question = _renamed(names, self.question)
            self.bookmarks.rename(names, partial(_renamed, names))
            self.renamed.emit(names)
        self.what_if.follow(content, names)
        if self._displaced and self._displaced.fitted(self.document.graph()) == self._displaced:
            self.question, self._displaced = self._displaced, None
        before = self.question
        unfilled = any(before[each] is None for each in before.single_vertices)
        # Freezing a large graph takes a while, so the question is refitted only when it has to be.
        if before.method or unfilled or -1 in self._numbers_of(asked_vertices(before)):
            self.question = before.fitted(self.document.graph())
            if self.question != before and self.bookmarks.carry_over(before):
                self._displaced = self._displaced or before
        self._drop_run(stale=self.stale or self.own_run is not None)
        self.asked.emit()

    def _on_loaded(self) -> None:
        self._content, self._displaced = self.document.content, None
        self.bookmarks.clear()
        kept = without_limits(without_vertices(self.question, lambda _: True))
        self.question = replace(kept, method=None).fitted(self.document.graph())
        self._drop_run(stale=False)
        self.what_if.restore({})  # its listeners draw, so the old graph's run must be gone
        self.asked.emit()


def _renamed(names: Mapping[str, str], question: Question) -> Question:
    for each in all_parameters(question.problem):
        if isinstance(each, Vertex | VertexSet) and (old := names_in(question, each)):
            new = tuple(names.get(name, name) for name in old)
            question = question.with_arguments(**{each.name: new[0] if isinstance(each, Vertex) else new})
    if pairs := question[PAIRS]:
        question = question.with_arguments(**{PAIRS.name: pairs.renamed(lambda name: names.get(name, name))})
    return question
