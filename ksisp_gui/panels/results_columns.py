"""The columns of the Results tab."""

from collections.abc import Callable
from decimal import Decimal
from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPixmap

from ksisp_core.graph import columns_of, weight_text
from ksisp_core.io.reports import ReportOptions
from ksisp_core.solving import NO_WAY_ROUND, Loss, Plan, route_in_graph
from ksisp_gui.model import in_brief
from ksisp_gui.model.run import (
    MOST_ROUTES,
    RANK_PENS,
    Entry,
    ListedRow,
    RankedEdge,
    format_path,
    is_a_set,
    limits_overlap,
    overlap,
    total_weight,
)
from ksisp_gui.panels.tables import Column
from ksisp_gui.scene import Line
from ksisp_gui.shell import LETTERS_IN_A_TIP, Look, paint

_RIGHT = Qt.AlignmentFlag.AlignRight


def results_columns(plan: Plan, look: Look) -> dict[str, Column]:
    columns = _loss_columns(plan) if plan.problem.shape == "per-edge" else _path_columns(plan, look)
    return _for_a_list(plan, columns) if plan.pairs else columns


def _path_columns(plan: Plan, look: Look) -> dict[str, Column]:
    problem, detour = plan.problem, Column(_detour, _RIGHT, "Its weight ÷ the first one's", spare=True)
    columns = {title: Column(_last_name if title == "To" else _first_name) for title in problem.group_columns}
    columns["#"] = Column(lambda row: f"{row.rank:,}", _RIGHT, "The rank within its pair or vertex")
    columns |= _products(plan)
    columns["Weight"] = _weights(_weight, spare="Probability" in columns)
    if is_a_set(problem):
        columns["#"] = columns["#"]._replace(picture=partial(_sample, look))
    if limits_overlap(problem):
        columns["Detour"] = detour
        tip = "The greatest share of an earlier path's weight that it has too"
        columns["Overlap"] = Column(partial(_overlap_by_weight, plan), _RIGHT, tip, spare=True)
    elif is_a_set(problem):
        if plan.pairs:
            columns["Total"] = _weights(
                lambda row: total_weight(row.paths) if row.rank == 1 else "", "Of the pair's paths"
            )
    elif plan.k != 1 and (problem.group_columns or problem.single_vertices):
        columns["Detour"] = detour
        columns["Shared"] = Column(_overlap, _RIGHT, "The share of its edges that the first one has too", spare=True)
    columns[problem.noun.title()] = Column(
        lambda row: row.in_short(120), full_text=lambda row: format_path(row.path, LETTERS_IN_A_TIP)
    )
    return columns


def _for_a_list(plan: Plan, inner: dict[str, Column]) -> dict[str, Column]:
    """The pair, the figures of its answer, what its table says of it, and last the path."""
    assert plan.pairs

    def of_entry(read: Callable[[Any], Any] | None, otherwise: Callable[[ListedRow], Any] = lambda _: None) -> Any:
        return read and (lambda row: otherwise(row) if row.entry is None else read(row.entry))

    columns = {"From": Column(lambda row: row.ends(plan.graph)[0]), "To": Column(lambda row: row.ends(plan.graph)[1])}
    after_the_rank = list(inner)[1]  # where it is seen without scrolling
    for title, column in inner.items():
        text = of_entry(column.text, (lambda row: row.pair.why_empty) if title == after_the_rank else lambda _: "")
        columns[title] = column._replace(
            text=text, full_text=of_entry(column.full_text), picture=of_entry(column.picture)
        )
    last_title, last = columns.popitem()
    for place, title in enumerate(plan.pairs.listed.columns):
        while title in columns or title in inner:
            title += " (list)"
        columns[title] = Column(partial(_carried, place), may_follow=True)
    return columns | {last_title: last}


def edge_columns(plan: Plan) -> dict[str, Column]:
    """For the edges of a ranking, each with the first route that uses it."""
    noun, weights = plan.problem.noun, columns_of(plan.graph).weights
    columns = {
        "#": Column(lambda row: f"{row.first_user.rank:,}", _RIGHT, f"The rank of the first {noun} that uses it")
    }
    for product in ReportOptions().totals(plan.graph):
        columns[product.name.title()] = Column(partial(_of_one_edge, product.cell), _RIGHT)
    return columns | {
        "Weight": _weights(lambda row: weight_text(weights[row.edge])),
        "Edge": Column(lambda row: row.name),
    }


def _of_one_edge(of_edges: Callable[[Any], str], row: RankedEdge) -> str:
    return of_edges([row.edge])


def _weights(exact: Callable[[Any], str], tip: str | None = None, spare: bool = False) -> Column:
    """A weight that is cut short is whole in its tooltip."""

    def whole_if_cut(row: Any) -> str:
        return "" if in_brief(text := exact(row)) == text else text

    return Column(lambda row: in_brief(exact(row)), _RIGHT, tip, whole_if_cut, spare=spare)


def _weight(row: Entry | Loss) -> str:
    return weight_text(row.path.weight) if row.path else ""


def _carried(place: int, row: ListedRow) -> str:
    return row.pair.cells[place]


def _products(plan: Plan) -> dict[str, Column]:
    """Only where the weights stand for probabilities."""
    return {
        product.name.title(): Column(
            partial(_rounded, product.cell), _RIGHT, "The product along it", partial(_cell, product.cell)
        )
        for product in ReportOptions().totals(plan.graph)
    }


def _cell(of_edges: Callable[[Any], str], row: Entry | Loss) -> str:
    return of_edges(row.path.edges) if row.path else ""


def _rounded(of_edges: Callable[[Any], str], row: Entry | Loss) -> str:
    return f"{Decimal(exact):.4g}" if (exact := _cell(of_edges, row)) else ""


def _sample(look: Look, row: Entry) -> QPixmap | None:
    """Its line, as it is drawn with the rest of its set."""
    if row.rank > MOST_ROUTES:
        return None
    sample, pen = QPixmap(48, 16), look.theme.pen("ranked", RANK_PENS[row.rank - 1])
    sample.setDevicePixelRatio(2)
    sample.fill(Qt.GlobalColor.transparent)
    with QPainter(sample) as painter:
        paint(painter, [Line([(2, 4), (22, 4)], pen._replace(width=3.5, dash=tuple(0.6 * each for each in pen.dash)))])
    return sample


def _overlap_by_weight(plan: Plan, row: Entry) -> str:
    return f"{overlap(plan.graph, row.path, row.paths[: row.rank - 1]):.0%}" if row.rank > 1 else ""


def _loss_columns(plan: Plan) -> dict[str, Column]:
    return {
        "#": Column(lambda row: f"{row.rank:,}", _RIGHT, "The edge's rank, by what its loss costs"),
        "Lost edge": Column(lambda row: row.edge_name),
        "Extra": _weights(_extra, "What the best path without it weighs more than the shortest"),
        **_products(plan),
        "Weight": _weights(_weight, spare=True),
        "Path": Column(_way_round, full_text=lambda row: format_path(row.path, LETTERS_IN_A_TIP) or NO_WAY_ROUND),
    }


def _extra(row: Loss) -> str:
    return "∞" if row.extra is None else f"+{weight_text(row.extra)}"


def _way_round(row: Loss) -> str:
    return Entry(row.rank, row.path, [row.shortest]).in_short(120) if row.path else NO_WAY_ROUND


def _first_name(row: Entry) -> str:
    route, network = route_in_graph(row.path)
    return network.names[route.start]


def _last_name(row: Entry) -> str:
    route, network = route_in_graph(row.path)
    return network.names[route.end]


def _detour(row: Entry) -> str:
    return f"{row.detour:.2f}×" if row.rank > 1 and row.detour is not None else ""


def _overlap(row: Entry) -> str:
    return f"{row.overlap:.0%}" if row.rank > 1 else ""
