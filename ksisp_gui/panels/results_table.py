"""The answer as a table. Selecting rows draws their paths."""

from collections.abc import Mapping
from functools import partial
from itertools import chain, islice

from PySide6.QtWidgets import QHBoxLayout, QHeaderView, QTableView, QVBoxLayout, QWidget

from ksisp_core.solving import PairAnswers, Plan
from ksisp_core.support import counted
from ksisp_gui.model import in_brief
from ksisp_gui.model.run import (
    MOST_ROWS,
    Order,
    PickedRoutes,
    RankedEdge,
    Results,
    Session,
    is_a_set,
    limits_overlap,
    ranked_edges,
    total_weight,
)
from ksisp_gui.panels.results_columns import edge_columns, results_columns
from ksisp_gui.panels.tables import LongTable, RowsModel, style_as_list
from ksisp_gui.shell import Shell, choice_box, label, lay_out

_LANE = "sort"
_MOST_PICKED = 50
_ORDERS: dict[str, Order] = {"By name": "name", "Worst detour first": "detour", "No second path first": "alone"}
_ORDERS_OF_A_LIST: dict[str, Order] = {"As listed": "name", "Fewest first": "alone"}
_BY_EDGE = "edges"


class ResultsTable(QWidget):
    def __init__(self, shell: Shell, session: Session) -> None:
        super().__init__()
        self._shell, self._session = shell, session
        self.model, self.table = RowsModel(self), LongTable()
        self._results: Results | None = None
        self._edges: list[RankedEdge] | None = None
        self.summary, self.order = (
            label(muted=True, wrap=True),
            choice_box("What is listed, and in which order", flat=True),
        )
        self.order.setSizeAdjustPolicy(self.order.SizeAdjustPolicy.AdjustToContents)
        self.order.activated.connect(self._sort)
        table = self.table
        table.setModel(self.model)
        style_as_list(table, "Results")
        table.setSelectionMode(QTableView.SelectionMode.ExtendedSelection)
        table.setVerticalScrollMode(QTableView.ScrollMode.ScrollPerItem)  # it may have millions
        table.setWordWrap(False)
        table.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        header = table.horizontalHeader()
        header.setStretchLastSection(True)
        header.setHighlightSections(False)
        header.setMinimumSectionSize(30)
        table.selectionModel().selectionChanged.connect(self._pick)
        top = lay_out(QHBoxLayout(), self.summary, self.order, grow=self.summary, margins=(5, 0, 0, 0))
        lay_out(QVBoxLayout(self), top, table, grow=table, margins=(8, 0, 8, 0), spacing=2)
        session.run_changed.connect(self._follow)
        self._follow()

    def selected_rows(self) -> list[range]:
        """In order, and with no row twice."""
        selection = self.table.selectionModel().selection()
        spans: list[range] = []
        for top, bottom in sorted((span.top(), span.bottom()) for span in map(selection.at, range(selection.count()))):
            start = max(top, spans[-1].stop if spans else 0)
            if start <= bottom:
                spans.append(range(start, bottom + 1))
        return spans

    def listed(self) -> tuple[Results | None, list[range]]:
        """The rows in the order on show, and those of them that are selected."""
        return self._results, [] if self.lists_edges() else self.selected_rows()

    def lists_edges(self) -> bool:
        return self._edges is not None

    def _follow(self) -> None:
        self._shell.jobs.cancel(_LANE)
        run = self._session.run
        orders = _orders(run.outcome.plan) if run and len(run.results) else {}
        self.order.clear()
        for title, order in orders.items():
            self.order.addItem(title, order)
        self.order.setVisible(bool(orders))
        self._show(run.results if run else None)

    def _show(self, results: Results | None) -> None:
        self._results, self._edges = results, None
        self.model.show_rows(
            results or (), {} if results is None else results_columns(results.outcome.plan, self._shell.look)
        )
        self.table.fit_columns()
        if results is None:
            stale = "The graph has changed since the last answer. Press Solve to answer again."
            self.summary.setText(stale if self._session.stale else "Press Solve, or Step through, for the answer.")
            return
        outcome = results.outcome
        listed = f"; the first {len(results):,} are listed" if results.total > len(results) else ""
        if results.each_pair_once and len(results) < MOST_ROWS:
            listed = "; each pair is listed one way"
        if outcome.plan.problem.shape == "per-edge" and results.total > 1:
            listed = "; each pair's most vital is first" if outcome.plan.pairs else "; the most vital is first"
        problem, answer = outcome.plan.problem, outcome.answer
        if isinstance(answer, PairAnswers) and answer.unanswered:
            listed += f"; no {problem.noun} for {answer.unanswered:,}"
        if is_a_set(problem) and not limits_overlap(problem) and isinstance(answer, list) and answer:
            listed += f"; {in_brief(total_weight(answer))} in total"
        how = "the final answer" if outcome.trace else f"{outcome.plan.engine} engine, {outcome.seconds:.2g} s"
        self.summary.setText(f"{results.counted} ({how}){listed}")

    def _show_edges(self, plan: Plan, edges: list[RankedEdge]) -> None:
        self._edges = edges
        self.model.show_rows(edges, edge_columns(plan))
        self.table.fit_columns()
        self.summary.setText(f"{counted(len(edges), 'edge')}, each by the first {plan.problem.noun} that uses it")

    def _sort(self) -> None:
        if (run := self._session.run) is None:
            return
        outcome, order, jobs = run.outcome, self.order.currentData(), self._shell.jobs
        if order == _BY_EDGE:
            jobs.start(
                _LANE, "Listing the edges", partial(ranked_edges, outcome), partial(self._show_edges, outcome.plan)
            )
        else:
            jobs.start(_LANE, "Sorting", lambda _: Results(outcome, order, run.results.summaries), self._show)

    def _pick(self) -> None:
        if (results := self._results) is None:
            return
        spans = self.selected_rows()
        places, selected = list(islice(chain.from_iterable(spans), _MOST_PICKED)), sum(map(len, spans))
        if (edges := self._edges) is not None:
            places, selected = sorted({edges[place].first_user.rank - 1 for place in places}), 0
        rows = [results[place] for place in places]
        self._session.pick(PickedRoutes.of_rows(results.outcome.plan, rows, selected) if rows else None)


def _orders(plan: Plan) -> Mapping[str, str]:
    if plan.pairs:
        return _ORDERS_OF_A_LIST
    if plan.problem.shape == "ranking":
        return {f"{plan.problem.noun.title()}s": "name", "Edges by rank": _BY_EDGE}
    return _ORDERS if plan.problem.shape == "pairs" and plan.k != 1 else {}
