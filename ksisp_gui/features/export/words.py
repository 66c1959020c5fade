"""The exports that are not pictures: results and narration."""

from collections.abc import Iterable
from dataclasses import replace
from typing import TextIO

from ksisp_core.graph import Graph, with_positions
from ksisp_core.io.reports import Report, ReportOptions, rows_to_write, write_steps, write_steps_markdown
from ksisp_core.solving import Loss, PairAnswers, PairRow, Row
from ksisp_gui.model.run import Entry, ListedRow
from ksisp_gui.snapshot import ExportSnapshot


def report_of(snapshot: ExportSnapshot, suffix: str, only_selected: bool, options: ReportOptions) -> tuple[Report, int]:
    """The rows in the order of the Results tab, and how many they are."""
    outcome, results = snapshot.outcome, snapshot.results
    assert results is not None
    plan, fallbacks = outcome.plan, outcome.counters.fallbacks
    options = replace(options, sums=()) if suffix == ".graphml" else options  # it has no place for a path's total
    unanswered = outcome.answer.unanswered if isinstance(outcome.answer, PairAnswers) else 0
    notices = [*plan.notices, *plan.notices_after(fallbacks, unanswered), *options.notices(plan.graph)]
    if fallbacks and not plan.pairs:
        plan = plan.fallback() or plan  # the report names the method that answered
    placed = _placed(snapshot, on_the_map=suffix == ".geojson") if suffix in (".geojson", ".graphml") else None
    if results.order == "name" and not only_selected:
        return Report(plan, rows_to_write(outcome.answer), notices, placed, options), results.total
    spans = snapshot.selection if only_selected else [range(len(results))]
    if (count := sum(map(len, spans))) < results.total:
        notices.append(f"These are {count:,} of the {results.total:,} rows of the answer.")
    if results.each_pair_once and not only_selected:
        notices.append("The graph is undirected, so each pair is listed one way.")
    rows = (_for_a_report(results[place]) for span in spans for place in span)
    return Report(plan, rows, notices, placed, options), count


def _for_a_report(row: Entry | Loss | ListedRow) -> Row | Loss | PairRow:
    entry = row.entry if isinstance(row, ListedRow) else row
    plain = Row(entry.rank, entry.path) if isinstance(entry, Entry) else entry
    if isinstance(row, ListedRow):
        return PairRow(row.pair, plain)
    assert plain is not None
    return plain


def write_narration(snapshot: ExportSnapshot, steps: Iterable[int], suffix: str, out: TextIO) -> None:
    told = map(snapshot.trace.__getitem__, steps)
    if suffix == ".md":
        write_steps_markdown(snapshot.outcome.plan, told, out, snapshot.bookmarks, snapshot.digression)
    else:
        write_steps(told, out, snapshot.bookmarks)


def _placed(snapshot: ExportSnapshot, on_the_map: bool) -> Graph:
    """A map gets the positions that the file gave, wherever the vertices have been dragged since."""
    content = snapshot.content
    if not (on_the_map or content.unarranged):
        return content.graph()
    return with_positions(content.placed_as_opened().graph(), content.as_opened.positions, content.as_opened.geographic)
