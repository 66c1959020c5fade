"""One sheet: its graph, its task, and its tables with their right values."""

from typing import NamedTuple

from ksisp_core.analysis.examples import events_shown
from ksisp_core.analysis.exercises.kind import Kind
from ksisp_core.analysis.exercises.tables import Blank, Place
from ksisp_core.analysis.exercises.worked_run import WorkedRun
from ksisp_core.graph import Graph
from ksisp_core.support import listed
from ksisp_core.tracing import Step

HOW_TO_WRITE = "Write a path as its vertices, like x y z. Where there is none, put a dash, also for its weight."


class DecisiveStep(NamedTuple):
    shows: str
    step: Step

    @property
    def heading(self) -> str:
        return f"Step {self.step.number}: {self.shows}"

    @property
    def narration(self) -> str:
        return f"{self.step.sentence} {self.step.detail}".strip()


class Exercise:
    def __init__(self, kind: Kind, k: int, graph: Graph, seed: int, number: int) -> None:
        """`number` is the sheet's, from 1."""
        self.kind, self.k, self.graph, self.seed, self.number = kind, k, graph, seed, number
        self.run = WorkedRun(graph, kind.question(k))
        self.parts, self.faults, self.shortfall = kind.draft(self.run)
        self._shown, self.missing_events = events_shown(self.run.outcome)

    @property
    def task(self) -> str:
        return self.kind.task.format(k=self.k)

    @property
    def title(self) -> str:
        return f"Sheet {self.number}: {self.kind.title}"

    @property
    def set_name(self) -> str:
        """All that it takes to make the set again."""
        return f"{self.kind.problem.name}, {f'k = {self.k}, ' if self.kind.problem.takes_k else ''}seed {self.seed}"

    @property
    def blanks(self) -> dict[Place, Blank]:
        return {
            Place(p, r, c): cell
            for p, part in enumerate(self.parts)
            for r, row in enumerate(part.rows)
            for c, cell in enumerate(row)
            if isinstance(cell, Blank)
        }

    @property
    def decisive_steps(self) -> list[DecisiveStep]:
        """The first step that shows each of the method's notable events."""
        return [
            DecisiveStep(listed([title for title, at in self._shown.items() if at == number]), self.run.trace[number])
            for number in sorted(set(self._shown.values()))
        ]

    @property
    def graph_in_words(self) -> str:
        edges = "; ".join(f"{tail} to {head}, {weight}" for tail, head, weight in self.graph.edges)
        return f"A directed graph. Its edges and their weights: {edges}."
