"""Why a path replaces a lost edge, or does not."""

from ksisp_core.graph import Route, network_of
from ksisp_core.solving import Outcome, Replacements, route_in_graph
from ksisp_core.tracing import fill_template


def among_replacements(outcome: Outcome, route: Route) -> str:
    """Which lost edges the route makes up for, or what beats it."""
    assert isinstance(outcome.answer, Replacements)
    network = network_of(outcome.plan.graph)
    edges = tuple(network.edges_of(route))
    avoided = [(loss.step, loss.path) for loss in outcome.answer.losses if loss.path and loss.edge not in edges]
    if not avoided:
        return "It is the shortest path, whose edges are the ones to be replaced."
    if own := tuple(lost for lost, path in avoided if path.edges == edges):
        return fill_template(
            "It is the best way round {own:each first}, so it is in the answer.", network, {"own": own}
        )
    lost, best = avoided[0]
    facts = {"lost": lost, "best": route_in_graph(best).route}
    template = "Each edge that it avoids has a way round that ranks higher: for {lost:first}, {best} ({best:w})."
    return fill_template(template, network, facts)
