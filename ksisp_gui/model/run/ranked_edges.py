"""The edges of a ranking, each by the first route that uses it."""

from typing import NamedTuple

from ksisp_core.io.reports import first_uses
from ksisp_core.solving import Outcome, route_in_graph
from ksisp_core.support import Progress, reported
from ksisp_core.tracing import fill_template
from ksisp_gui.model.run.results import Entry


class RankedEdge(NamedTuple):
    edge: int
    first_user: Entry

    @property
    def name(self) -> str:
        """In the direction in which that route travels."""
        path = self.first_user.path
        (route, network), place = route_in_graph(path), path.edges.index(self.edge)
        return fill_template("{edge:first}", network, {"edge": network.part(route, place, place + 1)})


def ranked_edges(outcome: Outcome, progress: Progress) -> list[RankedEdge]:
    rows = list(outcome.rows())
    paths, uses = [row.path for row in rows], first_uses(reported(rows, len(rows), progress))
    return [RankedEdge(use.edge, Entry(use.rank, paths[use.rank - 1], paths)) for use in uses]
