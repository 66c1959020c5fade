"""Rows as arrays, and their cells in a network's terms. CSV and Parquet are made from these."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property, partial
from itertools import pairwise
from typing import NamedTuple, TypeVar

import numpy as np

from ksisp_core.compiled import bulk
from ksisp_core.graph import Ints, Network, PairTable, Route, unscale, weight_text
from ksisp_core.io.reports.options import ReportOptions, Sum, Total
from ksisp_core.solving import PairAnswers, Plan, Row, prepare, stored_route
from ksisp_core.tracing import Call

Made = TypeVar("Made")

ARCS_AT_ONCE = 250_000
_LARGEST_NUMBER = 2**63 - 1


class RowArrays(NamedTuple):
    """A row for each route. Its ends are vertices of the working network, and its weight is the graph's own."""

    source: Ints
    target: Ints
    rank: Ints
    """EMPTY in the one row of a listed pair that has no path."""
    routes: bulk.RouteArrays


class Stretches(NamedTuple):
    """The pairs of an answer, whose rows are made `size` pairs at a time."""

    pairs: range
    size: int
    rows: Callable[[range], RowArrays]

    def each(self, make: Callable[[RowArrays], Made], report: Callable[[int], None]) -> Iterator[Made]:
        """What `make` gives for each, in order and on all cores. `report` gets the count of pairs that are done."""

        def task(first: int) -> Made:
            return make(self.rows(self.pairs[first : first + self.size]))

        tasks = (partial(task, first) for first in range(0, len(self.pairs), self.size))
        return bulk.in_order(tasks, lambda done: report(done * self.size))


@dataclass(frozen=True, eq=False)
class Layout:
    """What turns routes into rows. It holds none of the caller's objects, so it can be sent anywhere."""

    network: Network
    """The working one. Its names are the texts to write."""
    origin: Ints
    potentials: Ints
    arc_edges: Ints
    totals: Sequence[Total]

    @staticmethod
    def of(plan: Plan, options: ReportOptions) -> "Layout":
        graph = plan.graph
        prepared = prepare(Call(), graph, plan.problem.honours_zones)
        origin, names = prepared.origin, options.names(graph)
        network = replace(prepared.network, names=[names[v] for v in origin.tolist()], derivation=None)
        potentials = np.zeros_like(origin) if prepared.potentials is None else prepared.potentials[origin]
        return Layout(network, origin, potentials, prepared.decoder(graph).arc_edges, options.totals(graph))

    @property
    def columns(self) -> tuple[str, ...]:
        """Those of all pairs."""
        return "source", "target", "rank", "weight", *(total.name for total in self.totals), "vertices", "edges"

    def stretches(
        self, table: PairTable, k: int, sources: Sequence[int], targets: Sequence[int], columns: range | None = None
    ) -> Stretches:
        """A whole table by source, or these of its columns by target. It is cut the same way on every machine."""
        starts, ends = np.array(sources, np.int64), np.array(targets, np.int64)

        def stretch(pairs: range) -> RowArrays:
            places = np.arange(pairs.start, pairs.stop)
            if columns is None:
                row, column = np.divmod(places, len(ends))
            else:
                column, row = np.divmod(places + columns.start * len(starts), len(starts))
            apart = self.origin[starts[row]] != self.origin[ends[column]]
            row, column = row[apart], column[apart]
            routes = bulk.arrays_of(table, row, column)
            return self._rows(starts[row[routes.pair]], ends[column[routes.pair]], routes.rank, routes)

        return self._cut(
            len(starts) * len(ends if columns is None else columns), self.network.possible_paths(k), stretch
        )

    def stretches_of_list(self, answers: PairAnswers) -> Stretches:
        """A route's pair is its row of the list."""
        (_, distinct, of_row), counts = answers.pairs, np.array(answers.entry_counts())

        def stretch(listed: range) -> RowArrays:
            found, rows = list(map(answers.routes, listed)), np.arange(len(listed))
            routes = bulk.RouteArrays.of(rows, (each or [Route.at(0)] for each in found))
            rank = np.where(counts[listed.start + routes.pair], routes.rank, bulk.EMPTY)
            source, target = self._vertex[[distinct[of_row[row]] for row in listed]][routes.pair].T
            return self._rows(source, target, rank, routes._replace(pair=routes.pair + listed.start))

        return self._cut(len(answers), counts.max(initial=1), stretch)

    def of_paths(self, rows: Sequence[Row]) -> RowArrays:
        starts, weights, arcs = zip(*(stored_route(row.path) for row in rows), strict=True)
        end = np.cumsum([0, *map(len, arcs)])
        routes = bulk.RouteArrays(np.arange(len(rows)), np.array(weights), end, np.concatenate(arcs, dtype=np.int32))
        source, target, moves = np.array(starts), np.array(starts), routes.hops > 0
        target[moves] = self.network.arcs.head[routes.arcs[end[1:][moves] - 1]]
        return self._rows(source, target, np.array([row.rank for row in rows]), routes)

    def numbers(self, rows: RowArrays) -> list[bulk.Numbers | bulk.Texts]:
        """The columns of the weight and the totals."""
        totals = map(partial(self._total, routes=rows.routes), self.totals, self._addends)
        columns = [bulk.Numbers(rows.routes.weight, self.network.places), *totals]
        return [each._replace(cells=np.where(rows.rank == bulk.EMPTY, bulk.EMPTY, each.cells)) for each in columns]

    def _cut(self, pairs: int, paths_each: float, stretch: Callable[[range], RowArrays]) -> Stretches:
        size = max(1, int(ARCS_AT_ONCE / (paths_each * (1 + self.network.n**0.5))))
        return Stretches(range(pairs), size, stretch)

    def _rows(self, source: Ints, target: Ints, rank: Ints, routes: bulk.RouteArrays) -> RowArrays:
        """Of routes with the working network's weights."""
        weight = routes.weight + self.potentials[target] - self.potentials[source]
        return RowArrays(source, target, rank, routes._replace(weight=weight))

    @cached_property
    def _vertex(self) -> Ints:
        """For each of the graph's, one of the working network that has its name and potential."""
        return np.unique(self.origin, return_index=True)[1]

    def _total(self, total: Total, addends: "_Addends | None", routes: bulk.RouteArrays) -> bulk.Numbers | bulk.Texts:
        if addends and addends.largest * int(routes.hops.max(initial=0)) <= _LARGEST_NUMBER:
            sums = routes.totals(addends.values)
            if addends.is_missing.any():
                sums[routes.totals(addends.is_missing) > 0] = bulk.EMPTY
            return bulk.Numbers(sums, addends.places)
        edges = self.arc_edges[routes.arcs].tolist()
        texts = [total.cell(edges[first:stop]) for first, stop in pairwise(routes.end.tolist())]
        return bulk.Texts(np.arange(len(texts)), texts)

    @cached_property
    def _addends(self) -> "list[_Addends | None]":
        return [_Addends.of(total, self.arc_edges) if isinstance(total, Sum) else None for total in self.totals]


class _Addends(NamedTuple):
    """An attribute of the arcs, times 10**places."""

    values: Ints
    is_missing: Ints
    places: int
    largest: int

    @staticmethod
    def of(total: Sum, arc_edges: Ints) -> "_Addends | None":
        """None if 64 bits cannot hold it exactly."""
        texts = {value: weight_text(value) for value in set(total.values) if value is not None}
        if not all(Decimal(value).is_finite() for value in texts):
            return None
        parts = {value: text.partition(".") for value, text in texts.items()}
        places = max((len(fraction) for *_, fraction in parts.values()), default=0)
        scaled = {value: int(whole + fraction.ljust(places, "0")) for value, (whole, _, fraction) in parts.items()}
        if (largest := max(map(abs, scaled.values()), default=0)) > _LARGEST_NUMBER:
            return None
        values = np.array([0 if value is None else scaled[value] for value in total.values], np.int64)
        is_missing = np.array([value is None for value in total.values], np.int64)
        return _Addends(values[arc_edges], is_missing[arc_edges], places, largest)


def texts_of(column: bulk.Numbers | bulk.Texts) -> list[str]:
    cells = column.cells.tolist()
    if isinstance(column, bulk.Texts):
        return ["" if cell == bulk.EMPTY else column.texts[cell] for cell in cells]
    return ["" if cell == bulk.EMPTY else weight_text(unscale(cell, column.places)) for cell in cells]
