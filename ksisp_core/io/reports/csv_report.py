"""A report as CSV. It streams, and a long answer of the compiled engine is formatted in bulk."""

from collections.abc import Iterator
from functools import partial
from itertools import islice
from typing import TextIO

from ksisp_core.compiled import bulk
from ksisp_core.graph import network_of
from ksisp_core.io.cells import csv_line
from ksisp_core.io.reports.csv_rows import CsvRows
from ksisp_core.io.reports.report import AllRows, Entry, Report
from ksisp_core.solving import PairAnswers, Plan, Row, prepare
from ksisp_core.tracing import Call

FEW_ROWS = 200
_EDGES_AS_COSTLY_AS_A_ROW = 20  # to prepare for writing in bulk
_ROWS_AT_ONCE = 2048


def write_csv(report: Report, out: TextIO) -> None:
    plan, rows, entries = report.plan, report.rows, iter(report.entries)
    few = FEW_ROWS + len(network_of(plan.graph).usable) // _EDGES_AS_COSTLY_AS_A_ROW
    out.write(csv_line(report.columns))
    in_bulk = plan.compiled and plan.problem.shape != "per-edge" and not report.options.list_edges
    if in_bulk and isinstance(rows, AllRows) and len(rows.answer) * (plan.k or 1) > few:
        batches = _all_lines(plan, rows, CsvRows.of(plan, report.options))
    else:
        one_by_one = islice(entries, few if in_bulk and not plan.pairs else None)
        out.writelines(csv_line(report.cells(row)) for row in one_by_one)
        batches = _further_lines(report, entries)
    for lines in batches:
        out.write(str(lines.text, "utf-8"))


def _all_lines(plan: Plan, rows: AllRows, csv: CsvRows) -> Iterator[bulk.Lines]:
    answer, layout = rows.answer, csv.layout
    if isinstance(answer, PairAnswers):
        stretches, carried = layout.stretches_of_list(answer), answer.pairs.listed.cells
    else:
        asked = prepare(Call(), plan.graph, honour_zones=True).translate(plan.problem, plan.arguments)
        stretches, carried = layout.stretches(answer.table, answer.k, asked["sources"], asked["targets"]), ()
    return stretches.each(partial(csv.lines, carried=carried), lambda done: rows.progress(done, len(answer)))


def _further_lines(report: Report, entries: Iterator[Entry]) -> Iterator[bulk.Lines]:
    csv = None
    while batch := [row for row in islice(entries, _ROWS_AT_ONCE) if isinstance(row, Row)]:
        csv = csv or CsvRows.of(report.plan, report.options)
        yield csv.lines(csv.layout.of_paths(batch), with_target=report.plan.problem.noun != "cycle")
