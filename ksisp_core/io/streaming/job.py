"""All pairs in blocks of targets: what a worker needs, and the rows that it makes."""

import hashlib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import BinaryIO

import numpy as np

from ksisp_core.algorithms.pair_by_pair import all_pairs_by_sidetracks
from ksisp_core.algorithms.route_table import RouteTable
from ksisp_core.compiled import COMPILED_ALL_PAIRS, bulk
from ksisp_core.graph import Limits, PairTable
from ksisp_core.io.cells import csv_line
from ksisp_core.io.reports import CsvRows, Layout, ReportOptions
from ksisp_core.io.streaming.parquet import packed, unpacked, write_parquet
from ksisp_core.io.streaming.spool import Piece, Spool
from ksisp_core.solving import Plan, prepare
from ksisp_core.support import Progress
from ksisp_core.tracing import Call, WorkCounters
from ksisp_core.version import __version__

ARCS_IN_A_BLOCK = 2_000_000
_TREE_VERTICES_IN_A_BLOCK = 5_000_000
_PATHS_IN_A_SHARED_TABLE = 20_000_000


class _Shared:
    """The table that all blocks read. It is not sent to other processes."""

    table: PairTable | None = None

    def __reduce__(self) -> tuple[type, tuple[()]]:
        return _Shared, ()


@dataclass(frozen=True, eq=False)
class Job:
    """A question in a prepared network's terms. It holds none of the caller's objects, so it can be sent anywhere."""

    csv: CsvRows
    k: int
    sources: Sequence[int]
    targets: Sequence[int]
    limits: Limits
    compiled: bool
    _shared: _Shared = field(default_factory=_Shared)

    @staticmethod
    def of(plan: Plan, options: ReportOptions) -> "Job":
        asked = prepare(Call(), plan.graph, honour_zones=True).translate(plan.problem, plan.arguments)
        csv = CsvRows.of(plan, options)
        return Job(csv, asked["k"], asked["sources"], asked["targets"], asked["limits"], plan.compiled is not None)

    @property
    def layout(self) -> Layout:
        return self.csv.layout

    @property
    def blocks(self) -> list[Sequence[int]]:
        """The places of the targets, cut the same way on every machine."""
        n, places = max(self.layout.network.n, 1), range(len(self.targets))
        arcs_a_target = max(len(self.sources), 1) * self.k * (1 + int(n**0.5))
        trees = len(places) if self._has_a_tree_a_source else _TREE_VERTICES_IN_A_BLOCK // n
        size = max(1, min(ARCS_IN_A_BLOCK // arcs_a_target, trees))
        return [places[start : start + size] for start in places[::size]]

    @property
    def _has_a_tree_a_source(self) -> bool:
        """Then any targets cost the compiled engine as much as all of them, and the whole table is small."""
        is_small = len(self.sources) * self.layout.network.n * (self.k + 1) <= _PATHS_IN_A_SHARED_TABLE
        return is_small and self.limits.max_edges is None and bulk.is_turned_round(self.sources, self.targets)

    def fingerprint(self) -> str:
        """Of everything that the rows and their blocks depend on."""
        layout, network, sizes = self.layout, self.layout.network, [len(block) for block in self.blocks]
        facts = __version__, network.names, network.directed, network.places, self.k, len(self.sources), sizes
        digest = hashlib.sha256(ascii((*facts, self.limits.words, layout.totals)).encode())
        edges = network.edge_tails, network.edge_heads, network.edge_weights, network.usable
        for column in (*edges, layout.arc_edges, layout.origin, layout.potentials, self.sources, self.targets):
            digest.update(np.asarray(column, "<i8").tobytes())
        return digest.hexdigest()[:16]

    def header(self, form: str) -> bytes:
        return csv_line(self.layout.columns).encode() if form == "csv" else b""

    def task(self, block: Sequence[int], form: str) -> Callable[[Progress], Iterator[Piece]]:
        return partial(self._pieces, block, form)

    def join(self, form: str, spool: Spool, out: BinaryIO, tick: Callable[[], None]) -> Sequence[str]:
        """Only Parquet needs it."""
        with spool.open() as parts:
            write_parquet(self.layout, self.layout.columns, unpacked(parts, spool.ends[-1]), out, tick)
        return ()

    def _pieces(self, block: Sequence[int], form: str, progress: Progress) -> Iterator[Piece]:
        def report(pairs: int) -> None:
            progress(pairs // max(len(self.sources), 1), len(block))

        targets, columns = self.targets, range(block[0], block[-1] + 1)
        if self.compiled and self._has_a_tree_a_source:
            table = self._shared.table = self._shared.table or self._solve(targets, lambda *_: report(0))
        else:
            targets, columns = targets[columns.start : columns.stop], range(len(block))
            table = self._solve(targets, lambda *_: report(0))
        stretches = self.layout.stretches(table, self.k, self.sources, targets, columns)
        yield from stretches.each((lambda rows: self.csv.lines(rows).text) if form == "csv" else packed, report)

    def _solve(self, targets: Sequence[int], progress: Progress) -> PairTable:
        network, asked = self.layout.network, (self.k, self.sources, targets, self.limits)
        if self.compiled:
            return COMPILED_ALL_PAIRS.run(network, progress, *asked)
        found = all_pairs_by_sidetracks(Call(WorkCounters(progress)), network, *asked)
        return RouteTable(found, self.sources, targets)
