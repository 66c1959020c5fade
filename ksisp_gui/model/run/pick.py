"""Routes that the user asked to see."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ksisp_core.errors import NegativeCycle, message_of
from ksisp_core.graph import Graph, network_of, vertex_numbers
from ksisp_core.io.reports import ReportOptions
from ksisp_core.narration.replacements import NO_DETOUR
from ksisp_core.solving import Loss, Plan, route_in_graph
from ksisp_core.tracing import RouteInGraph, fill_template
from ksisp_gui.model.run.drawn_routes import ranked
from ksisp_gui.model.run.results import Entry, ListedRow
from ksisp_gui.model.run.route_sets import drawn_set, is_a_set, limits_overlap, total_weight
from ksisp_gui.model.run.step_view import MOST_ROUTES, DrawnRoute


@dataclass(frozen=True)
class PickedRoutes:
    """Drawn in place of the step's own routes, with a sentence of its own."""

    shown: Sequence[DrawnRoute]
    sentence: str = ""
    detail: str = ""

    @staticmethod
    def of(routes: Sequence[RouteInGraph], ranks: Sequence[int] | None = None, selected: int = 0) -> "PickedRoutes":
        """Without `ranks`, several routes of one pair are taken to be its first ones, in order.

        `selected` counts those too that are left out of `routes`.
        """
        facts = {"routes": routes, "route": routes[0], "count": len(routes), "hops": routes[0].route.hops}
        one_pair = len({(route.start, route.end) for route, _ in routes}) == 1
        shown = ranked(routes, ranks)
        if selected > len(routes):
            sentence = f"Of the {selected:,} selected, " + "the first {count} weigh {routes:each w}."
        elif len(routes) == 1:
            sentence = "{route} weighs {route:w}, over {hops:#edge}."
        elif one_pair and routes[0].route.start != routes[0].route.end:
            simple = all(network.repeated_vertex(route) is None for route, network in routes)
            facts["noun"] = "paths" if simple else "walks"
            sentence = "From {route:from} to {route:to}: {count} {noun}, weighing {routes:each w}."
        else:
            sentence = "These {count} weigh {routes:each w}."
        if ranks is None and (len(routes) == 1 or not one_pair):
            shown = [one._replace(caption="") for one in shown]
        return PickedRoutes(shown, fill_template(sentence, routes[0].network, facts))

    @staticmethod
    def of_rows(plan: Plan, rows: Sequence[Entry | Loss | ListedRow], selected: int) -> "PickedRoutes":
        """Of the Results tab. In a list of pairs, a row of a set stands for the whole set."""
        entries = [row.entry if isinstance(row, ListedRow) else row for row in rows]
        if losses := [row for row in entries if isinstance(row, Loss)]:
            return PickedRoutes.of_losses(losses)
        if not (found := [row for row in entries if isinstance(row, Entry)]):
            assert isinstance(rows[0], ListedRow)
            source, target = rows[0].ends(plan.graph)
            return PickedRoutes([], f"From {source} to {target} there is {rows[0].pair.why_empty}.")
        paths, ranks = found[0].paths, [entry.rank for entry in found]
        if not is_a_set(plan.problem) or len({entry.ends for entry in found}) > 1:
            picked = PickedRoutes.of([route_in_graph(entry.path) for entry in found], ranks, selected)
            products = ReportOptions().totals(plan.graph) if len(found) == 1 else []
            words = (f"Its probability is {product.cell(found[0].path.edges)}." for product in products)
            return replace(picked, detail="".join(words))
        if plan.pairs:
            ranks, selected = list(range(1, min(len(paths), MOST_ROUTES) + 1)), 0
            ranks[-1] = max(ranks[-1], found[0].rank)
        whole = PickedRoutes.of([route_in_graph(paths[rank - 1]) for rank in ranks], ranks, selected)
        detail = "" if limits_overlap(plan.problem) else f"The whole set weighs {total_weight(paths)}."
        if plan.pairs and len(ranks) < len(paths):
            detail = f"The pair has {len(paths):,} in all. {detail}".strip()
        return PickedRoutes(drawn_set(plan, paths, ranks), whole.sentence, detail)

    @staticmethod
    def of_losses(losses: Sequence[Loss]) -> "PickedRoutes":
        """The shortest path, with the first of these edges crossed out and its detour beside it."""
        loss, shortest = losses[0], route_in_graph(losses[0].shortest)
        shown = [DrawnRoute(shortest, "kept", "shortest", cut=loss.step)]
        facts = {"lost": loss.step, "shortest": shortest, "x": shortest.route.start, "y": shortest.route.end}
        sentence = NO_DETOUR.sentence
        if loss.path:
            shown.append(DrawnRoute(path := route_in_graph(loss.path), "formed", "detour"))
            facts["path"] = path
            sentence = "Without {lost:first}, the best path weighs {path:w}, and the shortest {shortest:w}."
        detail = "Only the first of the selected edges is drawn." if len(losses) > 1 else ""
        return PickedRoutes(shown, fill_template(sentence, shortest.network, facts), detail)


def negative_cycle(graph: Graph, error: NegativeCycle) -> PickedRoutes:
    cycle = network_of(graph).follow(vertex_numbers(graph)[error.vertices[0]], error.edges)
    drawn, message = DrawnRoute(RouteInGraph(cycle, network_of(graph)), "refused", "negative cycle"), message_of(error)
    return PickedRoutes([drawn], message.cause, message.remedy)
