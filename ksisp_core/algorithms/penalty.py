"""Alternatives by the penalty method: make the edges that were used dearer, and search again.

Penalties only raise weights, so the first tree into the target remains a bound for every A*.
"""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Protocol

from ksisp_core.algorithms.alternatives import Searches, TreeSearches, sift, take
from ksisp_core.algorithms.arc_edges import edge_of_each_arc
from ksisp_core.algorithms.overlap import HEAVIEST, Clash, Taken, times
from ksisp_core.errors import OutOfWork
from ksisp_core.graph import Network, Route, Weight
from ksisp_core.narration import alternatives as shared_story
from ksisp_core.narration import penalty as story
from ksisp_core.tracing import Call

STEPS = (7, 12, 20, 30, 40, 50, 60, 80, 100, 150, 250, 400, 1000, 2500, 10_000, 100_000)
"""The percent that is added, by the number of searches in a row that have failed. After the last, it sifts."""
PATIENCE = 50
"""How many paths of the plain ranking it then passes over."""
_FINE_ENOUGH = 2**40  # a shortest path of this weight needs no hundredths, and has little room for them


class PenaltySearches(Searches, Protocol):
    def cheapest(self, call: Call, scale: int, raised: Mapping[int, int], heaviest: int) -> Route:
        """An edge costs `scale` times its weight, plus its penalty. `raised` has the penalties that have changed.

        Each vertex keeps its cheapest path among those that can still end within the weight `heaviest`.
        """


def penalty(
    caller: Call, graph: Network, source: int, target: int, k: int, max_overlap: Weight, max_detour: Weight | None
) -> Iterator[Route]:
    searches = GuidedSearches(graph, source, target)
    return iter(penalise(caller, graph, searches, source, target, k, max_overlap, max_detour))


def penalise(
    caller: Call,
    graph: Network,
    searches: PenaltySearches,
    source: int,
    target: int,
    k: int,
    max_overlap: Weight,
    max_detour: Weight | None,
) -> list[Route]:
    call = caller.open(story.PENALTY, graph, x=source, y=target, k=k, **shared_story.limits(max_overlap, max_detour))
    found, shown = call.table(story.FOUND), call.table(story.PENALTIES)
    call.tell(story.BEGIN)
    if not (path := searches.shortest(call)):
        call.tell(shared_story.UNREACHABLE)
        return []
    taken, found[1] = Taken(graph, path, max_overlap, max_detour), path
    call.tell(shared_story.SHORTEST, path=path, rank=1)
    if k > 1 and taken.allows_repeats:
        call.tell(shared_story.REPEATS, path=path)

    scale, failures = 100 if path.weight < _FINE_ENOUGH else 1, 0
    percents: dict[int, int] = {}
    blamed = taken.edges_of(path)
    while len(taken) < k and failures < len(STEPS) and not taken.allows_repeats:
        call.progress(len(taken), k)
        step = STEPS[failures]
        raised = {}
        for edge, weight in blamed.items():
            percents[edge] = percent = percents.get(edge, 0) + step
            raised[edge] = amount if (amount := scale * weight * percent // 100) < HEAVIEST else HEAVIEST
        if call.recording:
            edges = story.show(graph, shown, path, taken.edges_of(path), {edge: percents[edge] for edge in blamed})
            call.tell(story.RAISE_SOME if failures else story.RAISE, parent=path, edges=edges, percent=step)
        path = searches.cheapest(call, scale, raised, min(taken.heaviest, HEAVIEST // scale))
        if clashes := taken.clashes(path):
            failures += 1
            blamed = _at_fault(taken, path, clashes, failures, max_overlap)
            call.tell(story.refusal, path=path, **shared_story.clash(path, clashes[0].other, clashes[0].shared))
        else:
            blamed, failures, earlier = taken.edges_of(path), 0, shared_story.drawn(found)
            take(taken, found, path)
            call.tell(story.TAKE, path=path, taken=earlier)
    if len(taken) < k:
        if failures:
            call.tell(story.GIVE_UP, failures=failures, count=len(taken))
        with suppress(OutOfWork):
            list(sift(call, graph, searches, taken, found, k, PATIENCE))
    return list(found.values())


def _at_fault(taken: Taken, path: Route, clashes: list[Clash], failures: int, max_overlap: Weight) -> dict[int, int]:
    """Half of the edges that make the clashes, or more if the limit is low. They are a stretch that may wrap round.

    Penalties on whole paths never lead to a mix of two, so the stretch moves on, by the golden ratio, at each failure.
    """
    theirs = set[int]().union(*(taken.edges[clash.place] for clash in clashes))
    shared = [(edge, weight) for edge, weight in taken.edges_of(path).items() if edge in theirs]
    start, spared = (
        len(shared) * (618 * failures % 1000) // 1000,
        min(len(shared) // 2, times(max_overlap, len(shared))),
    )
    return dict((shared + shared)[start : start + len(shared) - spared])


class GuidedSearches(TreeSearches):
    def __init__(self, graph: Network, source: int, target: int) -> None:
        super().__init__(graph, source, target)
        self._penalties: dict[int, int] = {}

    def cheapest(self, call: Call, scale: int, raised: Mapping[int, int], heaviest: int) -> Route:
        self._penalties |= raised
        tree, edge_of, heap = self.tree, edge_of_each_arc(self.graph), call.unrecorded.heap()
        path, paid, settled = Route.at(self.source), 0, set[int]()
        while path.end != self.target:
            if path.end not in settled:
                settled.add(path.end)
                edges = self.graph.out_of(path.end)
                call.counters.relaxations += len(edges)
                for edge in edges:
                    rest = None if edge.end in settled else tree.get(edge.end)
                    if rest and (bound := path.weight + edge.weight + rest.weight) <= heaviest:
                        longer = path.then(edge)
                        more = min(paid + self._penalties.get(edge_of.item(edge.arcs[0]), 0), HEAVIEST)
                        heap.push(longer, (scale * bound + more, longer.hops + rest.hops, longer.arcs, more, longer))
            *_, paid, path = heap.pop_key()
        return path
