"""Starting a run off the UI thread, and saying why not when there is a reason."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import partial
from typing import Any

from ksisp_core.errors import InputError, Message, NegativeCycle
from ksisp_core.graph import Graph, details_of, zones_of
from ksisp_core.problems import PAIRS, SOURCES, TARGETS, Parameter, Problem
from ksisp_core.solving import Question, plan, run_traced, run_untraced
from ksisp_core.support import Progress, counted
from ksisp_gui.model import Signal
from ksisp_gui.model.run import (
    LISTS,
    BookmarkUpdates,
    Run,
    Session,
    negative_cycle,
    overridden,
    read_lists,
    words_on_missing,
)
from ksisp_gui.shell.commands import Command
from ksisp_gui.shell.long_runs import Cost
from ksisp_gui.shell.shell import Shell

RUN_LANE = "run"
Offer = tuple[str, Callable[[], object]]


class Runner:
    def __init__(self, shell: Shell, session: Session, needs_steps: bool = False) -> None:
        """With `needs_steps`, just solving is not offered in place of a run that is too long to trace."""
        self._shell, self._session, self._needs_steps = shell, session, needs_steps
        self.starting: Signal[()] = Signal()
        """The user has asked for a run, and the question is about to be read."""
        self.overrides: Mapping[str, Any] = {}
        """What the command line asked of the next document to open."""
        self.overridden: Signal[Problem] = Signal()
        """The overrides were applied to a question of this problem."""
        self.wants: Signal[Parameter] = Signal()
        """The user has chosen to narrow the question by this."""
        session.outdated.connect(partial(shell.jobs.cancel, RUN_LANE))

    def commands(self) -> list[Command]:
        has_vertices = self._session.document.has_vertices
        return [
            Command("step_through", "Step &through", self.step_through, ["F5", "Ctrl+Return"], has_vertices),
            Command("solve", "&Solve", self.solve, ["F6"], has_vertices),
        ]

    def step_through(self, step: int = 0) -> None:
        self._start_as_typed(traced=True, step=step)

    def solve(self) -> None:
        self._start_as_typed(traced=False)

    def restore(self, view: Mapping[str, Any]) -> None:
        """Take up the question of a document, and go back to its step."""
        flags, self.overrides = self.overrides, {}
        view, graph = overridden(view, flags), self._session.document.graph()
        if flags.get(LISTS):
            take_up, refused = partial(self._take_up, view), partial(self._refused, graph)
            self._shell.jobs.start(
                RUN_LANE, "Reading the lists", lambda _: read_lists(view, flags, graph), take_up, refused
            )
        else:
            self._take_up(view, {})
        if flags:
            with suppress(InputError):  # an unknown problem has had its message
                self.overridden.emit(Question.from_view(view).problem)

    def _take_up(self, view: Mapping[str, Any], lists: Mapping[str, Any]) -> None:
        session, refusal = self._session, []
        if view.keys() & {"problem", "k", "method"}:
            try:
                session.ask(Question.from_view(view).with_arguments(**lists).with_names(session.document.graph()))
            except InputError as error:
                refusal = [str(error)]
        session.bookmarks.restore(view.get("bookmarks") or (), by_number=not refusal)
        faults = refusal + session.restore_parts(view)
        if session.what_if.shown:
            self._shell.commands["what_if"].trigger()
        if faults:
            self._shell.complain(" ".join(faults))
        if not refusal and ("step" in view or view.get("solved")):
            self.start(traced="step" in view, step=view.get("step", 0))

    def start(self, traced: bool, step: int = 0, however_long: bool = False) -> None:
        graph, question = self._session.document.graph(), self._session.question
        find_bookmarks = self._session.bookmarks.search()

        def work(progress: Progress) -> tuple[Run, BookmarkUpdates] | tuple[Cost, Cost | None]:
            planned = plan(graph, question, traced=traced)
            if not however_long and (cost := Cost.of(planned, traced)).is_high:
                return cost, cost.quicker()
            outcome = run_traced(planned, progress) if traced else run_untraced(planned, progress)
            return Run.of(outcome, step), find_bookmarks(outcome, progress)

        def done(result: tuple[Any, Any]) -> None:
            if isinstance(result[0], Cost):
                self._warn(*result, step)
            else:
                self._adopt(*result)

        title = f"{'Tracing' if traced else 'Solving'} {question.problem.paper}"
        self._shell.jobs.start(RUN_LANE, title, work, done, partial(self._refused, graph))

    def _adopt(self, run: Run, bookmarks: BookmarkUpdates) -> None:
        session = self._session
        session.bookmarks.update(bookmarks)
        session.adopt(run)
        told = details_of(run.outcome.plan.graph).notices
        notices = [Message(notice).with_labels() for notice in run.outcome.notices if notice not in told]
        if missing := session.bookmarks_not_in_run():
            remove = "Remove it" if len(missing) == 1 else "Remove them", partial(session.bookmarks.remove, missing)
            self._shell.inform(" ".join([*notices, words_on_missing(missing)]), remove)
        elif notices:
            self._shell.inform(" ".join(notices))

    def _start_as_typed(self, traced: bool, step: int = 0) -> None:
        self._shell.finish_typing.emit()
        self._shell.clear_message()
        names_no_vertex = self._session.retyping  # anything else that was typed has just been taken
        self.starting.emit()
        if not names_no_vertex:
            self.start(traced, step)

    def _warn(self, slow: Cost, quicker: Cost | None, step: int) -> None:
        question, traced = self._session.question, slow.traced

        def again(method: str | None, traced: bool, however_long: bool = False) -> None:
            self._session.change(method=method)
            self.start(traced, step, however_long)

        text, offers = slow.sentence, list[Offer]()
        if quicker:
            text += f" {quicker.compared_with(slow)}"
            offers.append((f"Use {quicker.plan.method.title}", partial(again, quicker.plan.method.name, traced)))
        elif self._needs_steps:
            if TARGETS in question.problem.parameters and question[TARGETS] is None:
                text += (
                    " Choose one vertex under To in the main window, and the run shows just the pairs that end there."
                )
        else:
            if traced:
                offers.append(("Solve instead", partial(again, None, False)))
            if smaller := self._smaller_questions(traced, step):
                text += " You could ask for fewer pairs."
                offers += smaller
        if slow.could_end or (slow.fits and not offers):
            offers.append(("Run anyway", partial(again, question.method, traced, True)))
        self._shell.complain(text, *offers)

    def _smaller_questions(self, traced: bool, step: int) -> list[Offer]:
        session, question = self._session, self._session.question
        if question.problem.shape != "pairs":
            return []
        zones = tuple(map(str, zones_of(session.document.graph())))
        open_sides = [side for side in (SOURCES, TARGETS) if side in question.parameters and question[side] is None]

        def between_zones() -> None:
            session.change(**{side.name: zones for side in open_sides})
            self.start(traced, step)

        def to_one_target() -> None:
            session.change(**{TARGETS.name: None})
            self.wants.emit(TARGETS)

        def for_a_list() -> None:
            session.change(problem=question.problem.ranking, method=None)
            self.wants.emit(PAIRS)

        offers: list[Offer] = []
        if open_sides and 0 < len(zones) < session.document.vertex_count:
            offers.append((f"Only the {counted(len(zones), 'zone')}", between_zones))
        if TARGETS in question.parameters and len(question[TARGETS] or ()) != 1:
            offers.append(("One target…", to_one_target))
        return [*offers, ("A list of pairs…", for_a_list)]

    def _refused(self, graph: Graph, error: InputError) -> None:
        if not isinstance(error, NegativeCycle):
            self._shell.complain(str(error))
            return
        self._session.adopt(None)
        self._session.pick(negative_cycle(graph, error))
