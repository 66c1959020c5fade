"""An answer as a list of rows that can be read at any place, however long it is."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ksisp_core.graph import Graph, network_of, vertex_numbers
from ksisp_core.problems import costs
from ksisp_core.solving import (
    ListedPair,
    Loss,
    Outcome,
    PairAnswers,
    PairResults,
    Path,
    Plan,
    Replacements,
    route_in_graph,
)
from ksisp_core.support import counted
from ksisp_core.tracing import format_route
from ksisp_gui.model.run.route_captions import MOST_SPELLED_OUT, via
from ksisp_gui.model.run.route_sets import detour

Order = Literal["name", "detour", "alone"]
MOST_ROWS = 5_000_000


def format_path(path: Path | None, letters: int = 36) -> str:
    if path is None:
        return ""
    route, network = route_in_graph(path)
    return format_route(network, route, letters)


class Entry(NamedTuple):
    rank: int
    path: Path
    paths: Sequence[Path]
    """All those of its pair, its vertex or its ranking."""

    @property
    def first(self) -> Path:
        return self.paths[0]

    @property
    def ends(self) -> tuple[int, int]:
        route = route_in_graph(self.path).route
        return route.start, route.end

    @property
    def detour(self) -> float | None:
        return detour(self.path, self.first)

    @property
    def overlap(self) -> float:
        """The share of its edges that the first path has too."""
        edges, on_first = self.path.edges, set(self.first.edges)
        return sum(edge in on_first for edge in edges) / len(edges) if edges else 1.0

    def in_short(self, letters: int) -> str:
        """Long paths of one pair begin alike, so one of those is named by where it leaves the first."""
        (route, network), first = route_in_graph(self.path), route_in_graph(self.first).route
        if route.hops <= MOST_SPELLED_OUT or (route.start, route.end) != (first.start, first.end):
            return format_path(self.path, letters)
        shared, edges = set(self.first.edges), self.path.edges
        leaving = [n for n, edge in enumerate(edges) if edge not in shared and (n == 0 or edges[n - 1] in shared)]
        return via(network, route, leaving[:letters]) if leaving else format_path(self.path, letters)


class ListedRow(NamedTuple):
    """A row of the answer for a list of pairs."""

    pair: ListedPair
    entry: Entry | Loss | None
    """None in the one row of a pair that has nothing to list."""

    def ends(self, graph: Graph) -> list[str]:
        """As they are drawn."""
        return [network_of(graph).names[vertex_numbers(graph)[name]] for name in (self.pair.source, self.pair.target)]


def bytes_of_summaries(plan: Plan) -> float:
    """Roughly the most that `Results` holds while it sums up all pairs, beside the answer itself."""
    if plan.problem.shape != "pairs":
        return 0
    pairs = len(plan.arguments["sources"]) * len(plan.arguments["targets"])
    return pairs * (33 + 9 * costs.paths_of_a_pair(network_of(plan.graph), plan.k))


@dataclass(frozen=True)
class PairSummaries:
    """Arrays of sources × targets. A vertex has no path to itself here."""

    count: NDArray[np.int32]
    first: NDArray[np.float32]
    last: NDArray[np.float32]

    @staticmethod
    def of(answer: PairResults) -> "PairSummaries":
        weights = answer.weights_of_every_path()
        count = np.isfinite(weights).sum(axis=2, dtype=np.int32)
        count[answer.source_numbers[:, None] == answer.target_numbers[None, :]] = 0
        last = np.take_along_axis(weights, np.maximum(count - 1, 0)[:, :, None], axis=2)[:, :, 0]
        with np.errstate(over="ignore"):
            return PairSummaries(count, weights[:, :, 0].astype(np.float32), last.astype(np.float32))

    @property
    def detour(self) -> NDArray[np.float32]:
        """The last path's weight ÷ the first's; NaN where there is no second path or the first is not positive."""
        with np.errstate(all="ignore"):
            return np.where((self.count > 1) & (self.first > 0), self.last / self.first, np.float32(np.nan))


class Results:
    """Slow to make for many pairs, so it is made off the UI thread."""

    def __init__(self, outcome: Outcome, order: Order = "name", summaries: PairSummaries | None = None) -> None:
        self.outcome, self.order, self.summaries = outcome, order, summaries
        self.each_pair_once = False
        """An undirected pair would else take two of the top places, once from each end."""
        answer, plan = outcome.answer, outcome.plan
        if isinstance(answer, PairResults):
            self.summaries = summaries or PairSummaries.of(answer)
            self.each_pair_once = order != "name" and not plan.graph.directed
            listed = self.summaries.count > 0
            self._pairs = _ordered(
                self.summaries, listed & ~_mirrored(answer) if self.each_pair_once else listed, order
            )
            counts = self.summaries.count.ravel()[self._pairs]
        elif isinstance(answer, PairAnswers):
            self._found = np.array(answer.entry_counts(), np.int32)
            self._pairs = np.argsort(self._found, kind="stable") if order == "alone" else np.arange(len(answer))
            counts = np.maximum(self._found[self._pairs], 1)
        elif isinstance(answer, Replacements):
            counts = np.array([len(answer.losses)], np.int32)
        else:
            self._groups = list(answer.values()) if isinstance(answer, dict) else [list(answer)]
            counts = np.array([len(group) for group in self._groups], np.int32)
        self._ends = np.cumsum(counts, dtype=np.int64)
        self.total = int(self.summaries.count.sum(dtype=np.int64) if self.summaries else counts.sum())

    @property
    def counted(self) -> str:
        """Such as `3 paths`."""
        problem = self.outcome.plan.problem
        noun, answer = "edge" if problem.shape == "per-edge" else problem.noun, self.outcome.answer
        if isinstance(answer, PairAnswers):
            return f"{counted(int(self._found.sum()), noun)} for {counted(len(answer), 'pair')}"
        return counted(self.total, noun)

    @property
    def path_count(self) -> int:
        """An edge with no way round has a row, but no path. So may a listed pair."""
        answer = self.outcome.answer
        return sum(1 for _ in self.outcome.rows()) if isinstance(answer, Replacements | PairAnswers) else self.total

    def __len__(self) -> int:
        return min(int(self._ends[-1]), MOST_ROWS) if len(self._ends) else 0

    def __getitem__(self, row: int) -> Entry | Loss | ListedRow:
        if not 0 <= row < len(self):
            raise IndexError(row)
        group = int(np.searchsorted(self._ends, row, side="right"))
        place = row - (int(self._ends[group - 1]) if group else 0)
        if isinstance(answer := self.outcome.answer, Replacements):
            return answer.losses[row]
        if isinstance(answer, PairAnswers):
            pair = answer[int(self._pairs[group])]
            if isinstance(found := pair.answer, Replacements):
                return ListedRow(pair, found.losses[place] if found.losses else None)
            return ListedRow(pair, Entry(place + 1, found[place], found) if found else None)
        if isinstance(answer, PairResults):
            paths: Sequence[Path] = answer.paths_at(*divmod(int(self._pairs[group]), len(answer.targets)))
        else:
            paths = self._groups[group]
        return Entry(place + 1, paths[place], paths)


def _mirrored(answer: PairResults) -> NDArray[np.bool_]:
    """The pairs that are also in the answer the other way round, with the earlier vertex first."""
    sources, targets = answer.source_numbers, answer.target_numbers
    return (sources[:, None] > targets) & np.isin(sources, targets)[:, None] & np.isin(targets, sources)


def _ordered(summaries: PairSummaries, listed: NDArray[np.bool_], order: Order) -> NDArray[np.int64]:
    pairs = np.flatnonzero(listed)
    if order == "detour":
        pairs = pairs[np.argsort(-summaries.detour.ravel()[pairs], kind="stable")]
    elif order == "alone":
        pairs = pairs[np.argsort(summaries.count.ravel()[pairs], kind="stable")]
    return pairs[:MOST_ROWS]
