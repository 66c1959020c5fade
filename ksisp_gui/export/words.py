"""The exports that are not pictures: results and narration."""

from collections.abc import Iterable, Iterator
from typing import TextIO

from ksisp_core.graph.graph import Graph
from ksisp_core.outcome import Row
from ksisp_core.reports.narration import write_steps, write_steps_markdown
from ksisp_core.reports.report import Report
from ksisp_gui.export.subject import Subject


def report_of(subject: Subject, suffix: str, only_selected: bool) -> tuple[Report, int]:
    """The rows in the order of the Results tab, and how many they are."""
    outcome, results = subject.outcome, subject.results
    assert results is not None
    notices = list(outcome.plan.notices)
    placed = _placed(subject, on_the_map=suffix == ".geojson") if suffix in (".geojson", ".graphml") else None
    if results.order == "name" and not only_selected:
        return Report(outcome.plan, outcome.rows(), notices, placed), results.total
    spans = subject.selection if only_selected else [range(len(results))]
    if (count := sum(map(len, spans))) < results.total:
        notices.append(f"These are {count:,} of the {results.total:,} rows of the answer.")
    if results.each_pair_once and not only_selected:
        notices.append("The graph is undirected, so each pair is listed one way.")
    rows: Iterator[Row] = (Row(*results[place][:2]) for span in spans for place in span)
    return Report(outcome.plan, rows, notices, placed), count


def write_narration(subject: Subject, steps: Iterable[int], suffix: str, out: TextIO) -> None:
    told = map(subject.trace.__getitem__, steps)
    if suffix == ".md":
        write_steps_markdown(subject.outcome.plan, told, out, subject.bookmarks)
    else:
        write_steps(told, out, subject.bookmarks)


def _placed(subject: Subject, on_the_map: bool) -> Graph:
    """A map gets the positions that the file gave, wherever the vertices have been dragged since."""
    content = subject.content
    if not (on_the_map or content.unarranged):
        return content.graph()
    return subject.outcome.plan.request.graph._placed_at(content.as_opened.positions, content.as_opened.geographic)
