"""One block of targets: what a worker needs, and the rows that it makes."""

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ksisp_core.algorithms.pair_by_pair import all_pairs_by_sidetracks
from ksisp_core.compiled import columns
from ksisp_core.delivery import PairTable
from ksisp_core.graph.network import Network
from ksisp_core.graph.weights import Ints, Weight, unscale
from ksisp_core.plan import Plan
from ksisp_core.prepare import prepare
from ksisp_core.progress import Progress
from ksisp_core.query import Query
from ksisp_core.trace.call import Call, Effort
from ksisp_core.version import __version__

_ARCS_IN_A_BLOCK = 2_000_000
_TREE_VERTICES_IN_A_BLOCK = 5_000_000
_PAIRS_BETWEEN_REPORTS = 256


class Line(NamedTuple):
    source: int
    target: int
    rank: int
    weight: Weight
    arcs: tuple[int, ...]


@dataclass(frozen=True, eq=False)
class Job:
    """A question in a prepared network's terms. It holds none of the caller's objects, so it can be sent anywhere."""

    network: Network
    """Its names are the texts to write."""
    arc_edges: Ints
    origin: Ints
    potentials: Ints
    query: Query
    compiled: bool

    @staticmethod
    def of(plan: Plan, progress: Progress | None) -> "Job":
        graph = plan.request.graph
        prepared = prepare(Call(Effort(progress)), graph, honour_zones=True)
        origin = prepared.origin
        network = replace(prepared.network, names=[str(graph.vertices[v]) for v in origin.tolist()], derivation=None)
        potentials = np.zeros_like(origin) if prepared.potentials is None else prepared.potentials[origin]
        arc_edges = prepared.speller(graph).arc_edges
        return Job(network, arc_edges, origin, potentials, prepared.translate(plan.query), plan.twin is not None)

    def blocks(self) -> list[Sequence[int]]:
        """The targets, cut the same way on every machine."""
        n, targets = max(self.network.n, 1), self.query.targets
        arcs_a_target = max(len(self.query.sources), 1) * self.query.count * (1 + int(n**0.5))
        size = max(1, min(_ARCS_IN_A_BLOCK // arcs_a_target, _TREE_VERTICES_IN_A_BLOCK // n))
        return [targets[start : start + size] for start in range(0, len(targets), size)]

    def fingerprint(self) -> str:
        """Of everything that the rows and their blocks depend on."""
        network, query = self.network, self.query
        sizes = [len(block) for block in self.blocks()]
        facts = __version__, network.names, network.directed, network.places, query.k, len(query.sources), sizes
        digest = hashlib.sha256(ascii(facts).encode())
        edges = network.edge_tails, network.edge_heads, network.edge_weights, network.usable
        for column in (*edges, self.arc_edges, self.origin, self.potentials, query.sources, query.targets):
            digest.update(np.asarray(column, "<i8").tobytes())
        return digest.hexdigest()[:16]

    def lines(self, targets: Sequence[int], progress: Progress) -> Iterator[Line]:
        """`progress` counts the targets whose lines have been read."""
        sources, places = self.query.sources, self.network.places
        table = self._solve(replace(self.query, targets=targets), lambda _done, _total: progress(0, len(targets)))
        origin, potentials = self.origin.tolist(), self.potentials.tolist()
        for column, target in enumerate(targets):
            for row, source in enumerate(sources):
                if row % _PAIRS_BETWEEN_REPORTS == 0:
                    progress(column, len(targets))
                if origin[source] != origin[target]:
                    shift = potentials[target] - potentials[source]
                    for rank, route in enumerate(table.routes(row, column), 1):
                        yield Line(source, target, rank, unscale(route.weight + shift, places), route.arcs)

    def _solve(self, query: Query, progress: Progress) -> PairTable:
        if self.compiled:
            return columns.all_pairs(self.network, query, progress)
        return all_pairs_by_sidetracks(Call(Effort(progress)), self.network, query)
