"""Paths that differ from each other. The methods are those of the Python engine, with its searches replaced."""

from collections.abc import Iterator, Mapping
from itertools import chain

import numpy as np

from ksisp_core.algorithms.alternatives import EXTENSION_WORK, take_in_turn
from ksisp_core.algorithms.arc_edges import edge_of_each_arc
from ksisp_core.algorithms.overlap import HEAVIEST, Taken
from ksisp_core.algorithms.penalty import penalise
from ksisp_core.compiled import costs, ranked
from ksisp_core.compiled.kernels.label_layout import Rules
from ksisp_core.compiled.label_space import SEARCH_LABELS, LabelSpace, space_for
from ksisp_core.compiled.methods import CompiledMethod
from ksisp_core.compiled.pair_searches import route_along
from ksisp_core.compiled.workspace import longs
from ksisp_core.graph import Network, Route, Weight
from ksisp_core.support import Progress
from ksisp_core.tracing import Call, WorkCounters


def exact(
    network: Network,
    progress: Progress,
    source: int,
    target: int,
    k: int,
    max_overlap: Weight,
    max_detour: Weight | None,
    budget: int | None = None,
) -> ranked.Batches:
    call, paths = Call(WorkCounters(progress)), list[Route]()
    with space_for(network) as space:
        searches = _Searches(network, space, source, target, budget)
        for path in take_in_turn(call, network, searches, source, target, k, max_overlap, max_detour, budget):
            paths.append(path)
            call.progress(len(paths), k)
    return iter([paths])


def penalty(
    network: Network,
    progress: Progress,
    source: int,
    target: int,
    k: int,
    max_overlap: Weight,
    max_detour: Weight | None,
) -> ranked.Batches:
    with space_for(network) as space:
        call, searches = Call(WorkCounters(progress)), _Searches(network, space, source, target)
        return iter([penalise(call, network, searches, source, target, k, max_overlap, max_detour)])


class _Searches:
    def __init__(
        self, network: Network, space: LabelSpace, source: int, target: int, budget: int | None = None
    ) -> None:
        self._network, self._space, self._source, self._target = network, space, source, target
        edges = len(network.lineage()[-1].usable)
        by_edge = edge_of_each_arc(network), np.zeros(edges, np.int64), np.zeros(edges, np.int32)
        self._rules = Rules(source, target, HEAVIEST, 1, HEAVIEST, 0, EXTENSION_WORK, *by_edge, longs(2), longs(0))
        space.work_left = float("inf")
        self._budget = space.work_left if budget is None else budget

    def shortest(self, call: Call) -> Route | None:
        path = self._search(call, self._rules)
        self._space.work_left = self._budget
        return path

    def ranking(self, call: Call) -> Iterator[Route]:
        def report(_done: int, _total: int) -> None:
            call.counters.report()

        return chain.from_iterable(ranked.shortest_paths(self._network, report, self._source, self._target, None))

    def within_limits(self, caller: Call, taken: Taken) -> Route | None:
        rules = self._rules
        uses = rules.uses
        for place in range(rules.width, len(taken)):
            edges, first = rules.edge[list(taken.paths[place].arcs)], len(uses) // 2
            uses = np.append(uses, np.column_stack((np.full(len(edges), place), rules.first_use[edges])))
            rules.first_use[edges] = np.arange(first, first + len(edges))
        most_shared = np.array(taken.most_shared, np.int64)
        self._rules = rules._replace(heaviest=taken.heaviest, width=len(taken), uses=uses, most_shared=most_shared)
        return self._search(caller, self._rules)

    def cheapest(self, call: Call, scale: int, raised: Mapping[int, int], heaviest: int) -> Route:
        self._rules.penalty[list(raised)] = list(raised.values())
        path = self._search(call, self._rules._replace(scale=scale, heaviest=heaviest))
        assert path
        return path

    def _search(self, call: Call, rules: Rules) -> Route | None:
        if self._source == self._target:
            return Route.at(self._source)
        graph, arcs = self._space.graph, self._space.search(rules, call.counters.report)
        return None if arcs is None else route_along(graph, int(graph.weight[arcs].sum()), arcs.tolist())


def _seconds(network: Network, k: int, max_overlap: Weight) -> float:
    """For a usual pair. A hard one takes the exact method far longer, but nothing tells it beforehand."""
    if max_overlap == 1:
        return costs.one_search_seconds(network, k)
    return costs.one_search_seconds(network, 1) * min(network.possible_paths(k), network.n)


COMPILED_EXACT = CompiledMethod(exact, _seconds, SEARCH_LABELS)
COMPILED_PENALTY = CompiledMethod(penalty, _seconds, SEARCH_LABELS)
