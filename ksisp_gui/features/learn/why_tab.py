"""Why this path, for whatever is selected; and why not this one, for a route that is typed or clicked out."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QPushButton, QVBoxLayout, QWidget

from ksisp_core.analysis.why import (
    Link,
    RouteHistory,
    Verdict,
    ancestry,
    explain,
    follow,
    route_history,
    typed_from,
    words_of,
)
from ksisp_core.errors import InputError
from ksisp_core.graph import columns_of, find_vertex, network_of
from ksisp_core.support import Progress, ordinal
from ksisp_core.tracing import RouteInGraph, fill_template
from ksisp_gui.features.learn.sentence_list import Sentence, SentenceList
from ksisp_gui.features.workbench import Workbench
from ksisp_gui.model.run import MOST_STRANDS, DrawnRoute, Mode, PickedRoutes
from ksisp_gui.shell import lay_out

_LANE = "why"
_HELP = (
    Sentence("Why this path?", "heading"),
    Sentence("Select a result, a pair or a heap entry, and see here how it was formed, step by step.", "muted"),
    Sentence("Why not another path?", "heading"),
    Sentence(
        "Type a route above, or click it out on the graph, to see its rank and what the run did with it.", "muted"
    ),
)
_WORKING = [Sentence("Working it out…", "muted")]


class WhyTab(QWidget, Mode):
    """It is the mode of the canvas while a route is being clicked out."""

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench, self._session = bench, bench.session
        self._answered: PickedRoutes | None = None
        self._once_traced: Callable[[], None] | None = None
        self.lines = SentenceList(bench.shell.look, "The answer")
        self.field = QLineEdit(placeholderText="Why not…? Type a route, and press Enter", clearButtonEnabled=True)
        self.field.setAccessibleName("A route: its vertices, with commas between them")
        self.clicking = QPushButton("Click it out")
        self.clicking.setCheckable(True)
        self.clicking.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.clicking.setToolTip("Click the route's vertices or edges on the graph, in order")
        top = lay_out(QHBoxLayout(), self.field, self.clicking, grow=self.field)
        lay_out(QVBoxLayout(self), top, self.lines, grow=self.lines, margins=(12, 2, 12, 2))
        self.lines.show_lines(_HELP)

        self.field.returnPressed.connect(self.ask)
        self.clicking.toggled.connect(self._toggle_clicking)
        bench.session.shown.connect(lambda _: self.follow_pick())
        bench.session.run_changed.connect(self._start_over)
        bench.document.loaded.connect(self.field.clear)

    def showEvent(self, event: QShowEvent) -> None:
        self.follow_pick()

    def hideEvent(self, event: QHideEvent) -> None:
        self.clicking.setChecked(False)

    def follow_pick(self) -> None:
        picked = self._session.picked
        if self.isVisible() and self._session.answered and picked and picked.shown and picked is not self._answered:
            self._answered = picked
            self._why(picked.shown[:MOST_STRANDS], self._session.picked_at_this_step)

    def ask(self) -> None:
        """Answer for the route in the field."""
        run, typed = self._session.answered, self.field.text()
        if not typed.strip():
            self._start_over()
            return
        graph, question = self._session.document.graph(), self._session.question
        outcome, network = run.outcome if run else None, network_of(graph)

        def work(progress: Progress) -> tuple[Verdict, RouteHistory | None]:
            if question.pairs and (words := words_of(graph, typed)):  # a route is ranked within its own pair
                its_own = question.with_arguments(pairs=None, source=words[0], target=words[-1])
                verdict = explain(graph, its_own, typed, progress=progress)
            else:
                verdict = explain(graph, question, typed, progress=progress, outcome=outcome)
            if outcome is None or outcome.trace is None or verdict.weight is None or not verdict.route.hops:
                return verdict, None
            return verdict, route_history(outcome.trace, RouteInGraph(verdict.route, network), progress)

        def show(found: tuple[Verdict, RouteHistory | None]) -> None:
            verdict, history = found
            lines = [Sentence(verdict.sentence, "heading"), *map(Sentence, verdict.details)]
            if history:
                lines += [Sentence(history.summary), *self._linked(history.links)]
            elif verdict.weight is not None and verdict.route.hops:
                lines.append(self._offer_to_trace("to see whether the run ever forms it.", self.ask))
            self.lines.show_lines(lines)
            role = "extracted" if verdict.simple else "refused"
            shown = [DrawnRoute(RouteInGraph(verdict.route, network), role, "your route")]
            if verdict.last_kept:
                shown.append(DrawnRoute(RouteInGraph(verdict.last_kept, network), "kept", ordinal(question.k or 1)))
            self._answered = PickedRoutes(shown, verdict.sentence, " ".join(verdict.details[:1]))
            self._session.pick(self._answered)

        self._start("Ranking the route", work, show)

    def _why(self, shown: Sequence[DrawnRoute], of_this_step: bool = False) -> None:
        if (cursor := self._session.cursor) is None:
            offer = self._offer_to_trace("to see how it was formed: Solve keeps no steps.", partial(self._why, shown))
            self.lines.show_lines([*map(_heading, shown), offer])
            return
        trace, at = cursor.trace, cursor.position if of_this_step else -1

        def show(chains: list[list[Link]]) -> None:
            lines = []
            for one, links in zip(shown, chains, strict=True):
                lines += [_heading(one), *self._linked(links)]
                if not links:
                    lines.append(Sentence("None of the steps that were kept tells how it was formed.", "muted"))
            self.lines.show_lines(lines)

        def work(progress: Progress) -> list[list[Link]]:
            return [ancestry(trace, one.located, at, progress) for one in shown]

        self._start("Tracing it back", work, show)

    def _start(self, title: str, work: Callable[[Progress], Any], show: Callable[[Any], None]) -> None:
        def refuse(error: InputError) -> None:
            self.lines.show_lines([Sentence(str(error), "heading")])
            if self._session.picked is self._answered:
                self._session.pick(None)

        self._bench.shell.jobs.start(_LANE, title, work, show, refuse, partial(self.lines.show_lines, _HELP))
        self.lines.show_lines(_WORKING)

    def _linked(self, links: Iterable[Link]) -> list[Sentence]:
        return [
            Sentence(sentence, link=f"Step {step:,}", go=partial(self._bench.player.go_to, step))
            for step, sentence in links
        ]

    def _offer_to_trace(self, purpose: str, then: Callable[[], None]) -> Sentence:
        def go() -> None:
            self._bench.runner.step_through(-1)
            self._once_traced = then

        return Sentence(purpose, link="Step through", go=go)

    def _start_over(self) -> None:
        self._bench.shell.jobs.cancel(_LANE)
        self.lines.show_lines(_HELP)
        then, self._once_traced = self._once_traced, None
        if then and self._session.cursor:
            then()

    def _toggle_clicking(self, on: bool) -> None:
        if on:
            self.field.clear()
            self._start_over()
        self._bench.modes.switch(self, on)

    def hint(self) -> str:
        return "Click each vertex in turn · Esc ends"

    def take_escape(self) -> bool:
        self.clicking.setChecked(False)
        return True

    def take_click(self, vertex: int, edge: int) -> bool:
        if max(vertex, edge) < 0:
            return False
        graph = self._session.document.graph()
        try:
            words = words_of(graph, self.field.text())
            here = find_vertex(graph, words[-1]) if words else None
        except InputError:
            words, here = [], None
        if vertex >= 0:
            words += [] if vertex == here else [str(graph.vertices[vertex])]
        else:
            tail, head = int(columns_of(graph).tails[edge]), int(columns_of(graph).heads[edge])
            tail, head = (head, tail) if head == here and not graph.directed else (tail, head)
            words += [str(graph.vertices[end]) for end in ([head] if tail == here else [tail, head])]
            if network_of(graph).edges_of(follow(graph, typed_from(words[-2:])).route) != [edge]:
                words.insert(-1, f"#{edge}")
        self.field.setText(typed_from(words))
        self.ask()
        return True


def _heading(shown: DrawnRoute) -> Sentence:
    route, network = shown.located
    return Sentence(fill_template("Why {r} ({r:w})?", network, {"r": route}), "heading")
