"""A list of pairs in blocks. A block holds whole targets, to share their trees. The join restores the order."""

import hashlib
import json
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any, BinaryIO

import numpy as np

from ksisp_core.algorithms.pair_list import places_by_target
from ksisp_core.compiled import bulk
from ksisp_core.graph import Graph, Ints, details_of, network_of, vertex_numbers
from ksisp_core.io.cells import csv_line
from ksisp_core.io.reports import CsvRows, Report, ReportOptions
from ksisp_core.io.streaming import job
from ksisp_core.io.streaming.parquet import as_records, from_records, parquet_schema, write_parquet
from ksisp_core.io.streaming.spool import Piece, Spool
from ksisp_core.problems import PAIRS, Arguments, NumberedPairs, PairList, costs, find_problem
from ksisp_core.solving import PairAnswers, PairRow, Plan, Question, plan, prepare, solve
from ksisp_core.support import Progress
from ksisp_core.tracing import Call, WorkCounters
from ksisp_core.version import __version__

PAIRS_IN_A_BLOCK = 256
_MOST_SMALL_BLOCKS = 1000
BYTES_JOINED_AT_ONCE = 2**25
_COUNTS = 2  # a block ends with its counts of fallbacks and of pairs with no path, and then the size of each row


@dataclass(frozen=True)
class _Order:
    """What a worker needs beside its pairs. A problem goes by its name, since its declaration cannot be pickled."""

    graph: Graph
    problem: str
    method: str | None
    arguments: Arguments
    engine: str
    options: ReportOptions
    csv: CsvRows | None
    """None where a row is for a lost edge. Such rows are written one by one."""

    def solve(self, pairs: PairList, form: str, progress: Progress) -> Iterator[Piece]:
        question = Question(find_problem(self.problem), self.method, {**self.arguments, PAIRS.name: pairs})
        planned, call = plan(self.graph, question, self.engine), Call(WorkCounters(lambda *_: progress(0, len(pairs))))
        answers, sizes = solve(planned, call), [np.zeros(1, np.int64)]
        assert isinstance(answers, PairAnswers)
        for text, end in self._lines(planned, answers, form, lambda done: progress(done, len(pairs))):
            sizes.append(np.diff(end))
            yield text
        last_lines = np.cumsum(np.maximum(answers.entry_counts(), 1))
        pair_sizes = np.diff(np.concatenate(sizes).cumsum()[last_lines], prepend=0)
        yield np.r_[call.counters.fallbacks, answers.unanswered, pair_sizes].astype("<i8").tobytes()

    def _lines(
        self, planned: Plan, answers: PairAnswers, form: str, progress: Callable[[int], None]
    ) -> Iterator[bulk.Lines]:
        if self.csv:
            make = partial(self.csv.lines, carried=answers.pairs.listed.cells) if form == "csv" else as_records
            yield from self.csv.layout.stretches_of_list(answers).each(make, progress)
            return
        report, line = Report(planned, (), options=self.options), _csv if form == "csv" else _json
        for done, pair in enumerate(answers):
            progress(done)
            yield bulk.Lines.of([line(report, row) for row in pair.rows])


class ListJob:
    def __init__(self, plan: Plan, options: ReportOptions) -> None:
        assert plan.pairs is not None
        plan.refuse_if_endless()
        prepare(Call(), plan.graph, plan.problem.honours_zones)  # which refuses a negative cycle
        self._plan, self._report = plan, Report(plan, (), options=options)
        self._pairs: NumberedPairs = plan.pairs
        self._asked = {each.name: plan.question[each] for each in plan.question.parameters if each is not PAIRS}
        asked = plan.problem.name, plan.question.method, self._asked
        csv = None if plan.problem.shape == "per-edge" else CsvRows.of(plan, options)
        self._order = _Order(plan.graph, *asked, plan.engine, options, csv)

    @cached_property
    def blocks(self) -> list[Sequence[int]]:
        """The rows of the list, cut the same way on every machine. They rise within a block."""
        network, (_, distinct, of_row) = network_of(self._plan.graph), self._pairs
        hops = costs.typical_hops(network)
        paths = hops if self._plan.problem.shape == "per-edge" else costs.paths_of_a_pair(network, self._plan.k)
        most = max(1, int(job.ARCS_IN_A_BLOCK / (paths * hops)))
        enough, block, size = min(most, max(PAIRS_IN_A_BLOCK, len(distinct) // _MOST_SMALL_BLOCKS)), 0, 0
        block_of = [0] * len(distinct)
        for places in places_by_target(distinct).values():
            for place in places:
                if size >= (enough if place == places[0] else most):
                    block, size = block + 1, 0
                block_of[place], size = block, size + 1
        rows: list[list[int]] = [[] for _ in range(block + 1)]
        for row, place in enumerate(of_row):
            rows[block_of[place]].append(row)
        return [each for each in rows if each]

    def fingerprint(self) -> str:
        plan, report, listed = self._plan, self._report, self._pairs.listed
        graph, network = plan.graph, network_of(plan.graph)
        zones = sorted(vertex_numbers(graph)[zone] for zone in details_of(graph).zones)
        asked = plan.problem.name, plan.question.method, self._asked, self._pairs[1:], listed.cells, self.blocks
        shown = report.columns, report.options.names(graph), report.totals
        digest = hashlib.sha256(ascii((__version__, network.directed, network.places, zones, asked, shown)).encode())
        for column in (network.edge_tails, network.edge_heads, network.edge_weights, network.usable):
            digest.update(np.asarray(column, "<i8").tobytes())
        return digest.hexdigest()[:16]

    def header(self, form: str) -> bytes:
        return b""

    def task(self, block: Sequence[int], form: str) -> Callable[[Progress], Iterator[Piece]]:
        return partial(self._order.solve, replace(self._pairs.listed.only(block), notices=()), form)

    def join(self, form: str, spool: Spool, out: BinaryIO, tick: Callable[[], None]) -> Sequence[str]:
        counts = [_COUNTS + len(rows) for rows in self.blocks]
        tails = [
            np.fromfile(spool.path, "<i8", count, offset=end - 8 * count)
            for count, end in zip(counts, spool.ends[1:], strict=True)
        ]
        chunks = self._in_order(spool, [tail[_COUNTS:] for tail in tails], tick)
        if form == "csv":
            out.write(csv_line(self._report.columns).encode())
            out.writelines(chunks)
        elif csv := self._order.csv:
            write_parquet(csv.layout, self._report.columns, from_records(chunks), out, tick, self._pairs.listed.cells)
        else:
            _write_json_as_parquet(self._report, chunks, out)
        return self._plan.notices_after(*(sum(int(tail[count]) for tail in tails) for count in range(_COUNTS)))

    def _in_order(self, spool: Spool, sizes: list[Ints], tick: Callable[[], None]) -> Iterator[bytes]:
        """The text of a stretch of the list at a time. Each block holds its share of that stretch in one piece."""
        blocks, all_sizes = [np.array(rows) for rows in self.blocks], np.zeros(len(self._pairs.listed), np.int64)
        for rows, own in zip(blocks, sizes, strict=True):
            all_sizes[rows] = own
        starts = [begin + np.r_[0, own.cumsum()] for begin, own in zip(spool.ends, sizes, strict=False)]
        cuts = np.flatnonzero(np.diff((all_sizes.cumsum() - all_sizes) // BYTES_JOINED_AT_ONCE, prepend=-1)).tolist()
        for first, stop in zip(cuts, [*cuts[1:], len(all_sizes)], strict=False):
            tick()
            texts = [b""] * (stop - first)
            for rows, own, start in zip(blocks, sizes, starts, strict=True):
                low, high = rows.searchsorted([first, stop])
                if low < high:
                    with spool.open() as file:
                        file.seek(start[low])
                        for row, size in zip(rows[low:high].tolist(), own[low:high].tolist(), strict=True):
                            texts[row - first] = file.read(size)
            yield b"".join(texts)


def _csv(report: Report, row: PairRow) -> str:
    return csv_line(report.cells(row))


def _json(report: Report, row: PairRow) -> str:
    """On its way to Parquet. Numbers travel as text, and so stay exact."""
    cells: dict[str, Any] = dict(zip(report.columns, report.cells(row), strict=True))
    cells = {name: cell for name, cell in cells.items() if cell or name in ("source", "target", *report.carried)}
    path = row.entry.path if row.entry else None
    cells |= {"vertices": report.names(path.vertices if path else ()), "edges": path.edges if path else ()}
    return json.dumps(cells) + "\n"


def _write_json_as_parquet(report: Report, chunks: Iterator[bytes], out: BinaryIO) -> None:
    import pyarrow as pa
    import pyarrow.json as pj
    import pyarrow.parquet as pq

    schema = parquet_schema(report.columns, network_of(report.graph).places, report.totals)
    as_text = pa.schema(each if pa.types.is_list(each.type) else each.with_type(pa.string()) for each in schema)
    with pq.ParquetWriter(out, schema) as writer:
        for chunk in chunks:
            whole, typed = pj.ReadOptions(block_size=len(chunk)), pj.ParseOptions(explicit_schema=as_text)
            writer.write_table(pj.read_json(pa.BufferReader(chunk), whole, typed).cast(schema))
