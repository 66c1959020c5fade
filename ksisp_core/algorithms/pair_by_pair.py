"""k-APSiSP by one search for each pair."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from ksisp_core.algorithms.best_ways import BestWays
from ksisp_core.algorithms.dijkstra import dijkstra_into
from ksisp_core.algorithms.pruned import PathSearch, paths_within
from ksisp_core.algorithms.ranked import first
from ksisp_core.algorithms.route_table import PathSets
from ksisp_core.algorithms.sidetrack import sidetrack
from ksisp_core.algorithms.yen import yen
from ksisp_core.graph import NO_LIMITS, Limits, Network
from ksisp_core.narration import pair_by_pair as story
from ksisp_core.narration.wanted_pairs import wanted_pairs
from ksisp_core.tracing import Call


def all_pairs_by_yen(caller: Call, graph: Network, k: int, sources: Sequence[int], targets: Sequence[int]) -> PathSets:
    call = caller.open(story.BY_YEN, graph, k=k)
    best = call.table(story.BEST)
    for y in _targets(call, graph, sources, targets):
        call.tell(story.TARGET, y=y)
        _fill_column(call, graph, k, call.loop(story.EACH_SOURCE_BY_YEN, _but(y, sources)), y, yen, best)
    return best


def all_pairs_by_sidetracks(
    caller: Call, graph: Network, k: int, sources: Sequence[int], targets: Sequence[int], limits: Limits = NO_LIMITS
) -> PathSets:
    if limits:
        return _all_pairs_within(caller, graph, k, sources, targets, limits)
    call = caller.open(story.BY_SIDETRACKS, graph, k=k)
    best = call.table(story.BEST)
    for y in _targets(call, graph, sources, targets):
        tree = dijkstra_into(call.helper, graph, y)
        call.keep(T=tree)
        call.tell(story.TREE, y=y, tree=tree, count=len(tree) - 1)
        others = call.loop(story.EACH_SOURCE_BY_SIDETRACKS, _but(y, sources))
        _fill_column(call, graph, k, others, y, partial(sidetrack, tree=tree), best)
    return best


def _all_pairs_within(
    caller: Call, graph: Network, k: int, sources: Sequence[int], targets: Sequence[int], limits: Limits
) -> PathSets:
    call = caller.open(story.WITHIN_LIMITS, graph, k=k, within=limits.words)
    best = call.table(story.BEST)
    for y in _targets(call, graph, sources, targets):
        ways = BestWays(call.unrecorded, graph, {y}, {y}, limits.max_edges)
        call.tell(story.WAYS, y=y)
        others = call.loop(story.EACH_SOURCE_BY_SIDETRACKS, _but(y, sources))
        _fill_column(call, graph, k, others, y, partial(paths_within, limits=limits, ways=ways), best)
    return best


def _targets(call: Call, graph: Network, sources: Sequence[int], targets: Sequence[int]) -> Iterator[int]:
    call.tell(story.BEGIN, wanted=wanted_pairs(graph, sources, targets))
    for done, y in enumerate(targets):
        call.progress(done, len(targets))
        yield y


def _but(y: int, sources: Sequence[int]) -> list[int]:
    return [x for x in sources if x != y]


def _fill_column(
    call: Call, graph: Network, k: int, sources: Iterable[int], y: int, search: PathSearch, best: PathSets
) -> None:
    for x in sources:
        if paths := tuple(first(k, search(call.helper, graph, x, y))):
            best[x, y] = paths
            call.tell(story.PAIR, x=x, y=y, paths=paths, count=len(paths))
