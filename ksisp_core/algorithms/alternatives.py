"""The exact alternatives: for each one, an A* over partial paths that carry their overlap with each path taken.

The search and its dominance are those of Chondrogiannis, Bouros, Gamper, Leser and Blumenthal's MultiPass (2020).
It needs no test for cycles, since a path that returns to a vertex is beaten by its own beginning.
"""

from collections.abc import Iterator
from operator import le
from typing import Protocol

from ksisp_core.algorithms.arc_edges import edge_of_each_arc
from ksisp_core.algorithms.dijkstra import Tree, dijkstra_into
from ksisp_core.algorithms.overlap import Taken
from ksisp_core.algorithms.sidetrack import sidetrack
from ksisp_core.errors import OutOfWork
from ksisp_core.graph import Network, Route, Weight
from ksisp_core.narration import alternatives as story
from ksisp_core.narration.alternatives import Label
from ksisp_core.support import require_memory
from ksisp_core.tracing import Call

# The unit of work is one comparison of two shares. Both engines count alike, so they give up on the same inputs.
EXTENSION_WORK = 300
_REFUSAL_WORK = 40_000
WAY_OUT = "Ask for a smaller k, set max_detour, or use the method 'penalty'."
_LABELS_BETWEEN_CHECKS = 2**16


class Searches(Protocol):
    """What an engine does for one pair of vertices."""

    def shortest(self, call: Call) -> Route | None:
        """Asked first."""

    def ranking(self, call: Call) -> Iterator[Route]:
        """All simple paths, in order."""


class ExactSearches(Searches, Protocol):
    def within_limits(self, caller: Call, taken: Taken) -> Route | None:
        """The first path that keeps both limits. Raises OutOfWork."""


def exact(
    caller: Call,
    graph: Network,
    source: int,
    target: int,
    k: int,
    max_overlap: Weight,
    max_detour: Weight | None,
    budget: int | None = None,
) -> Iterator[Route]:
    searches = LabelSearches(graph, source, target, budget)
    return take_in_turn(caller, graph, searches, source, target, k, max_overlap, max_detour, budget)


def take_in_turn(
    caller: Call,
    graph: Network,
    searches: ExactSearches,
    source: int,
    target: int,
    k: int,
    max_overlap: Weight,
    max_detour: Weight | None,
    budget: int | None,
) -> Iterator[Route]:
    """Limits only tighten, so the first path that keeps them is the one that a walk down the ranking would take."""
    call = caller.open(story.EXACT, graph, x=source, y=target, k=k, **story.limits(max_overlap, max_detour))
    found = call.table(story.FOUND)
    call.tell(story.BEGIN)
    if not (path := searches.shortest(call)):
        call.tell(story.UNREACHABLE)
        return
    taken, found[1] = Taken(graph, path, max_overlap, max_detour), path
    call.tell(story.SHORTEST, path=path, rank=1)
    yield path
    if k > 1 and taken.allows_repeats:
        call.tell(story.REPEATS, path=path)
        patience = None if budget is None else budget // _REFUSAL_WORK
        yield from sift(call, graph, searches, taken, found, k, patience)
        return
    while len(taken) < k:
        call.ran(story.EACH_SEARCH)
        if not (path := searches.within_limits(call, taken)):
            call.tell(story.EXHAUSTED, taken=story.drawn(found))
            return
        earlier = story.drawn(found)
        take(taken, found, path)
        call.tell(story.TAKE, path=path, rank=len(taken), taken=earlier)
        yield path


def take(taken: Taken, found: dict[int, Route], path: Route) -> None:
    """`found` holds the same paths by rank."""
    taken.add(path)
    rank = len(taken)
    while found[rank - 1] > path:
        found[rank], rank = found[rank - 1], rank - 1
    found[rank] = path


def sift(
    caller: Call,
    graph: Network,
    searches: Searches,
    taken: Taken,
    found: dict[int, Route],
    k: int,
    patience: int | None,
) -> Iterator[Route]:
    """The definition itself: go down the ranking, and take what fits.

    It adds to the caller's table `found`, and raises OutOfWork once it has refused more than `patience` paths.
    """
    known, refusals = set(taken.paths), 0
    call = caller.open(story.SIFT, graph, k=k, **story.limits(taken.max_overlap, taken.max_detour))
    for path in (path for path in searches.ranking(call) if path not in known):
        if path.weight > taken.heaviest:
            call.tell(story.SIFT_TOO_LONG, path=path, shortest=taken.paths[0])
            return
        if clashes := taken.clashes(path):
            call.tell(story.SIFT_REFUSE, path=path, **story.clash(path, clashes[0].other, clashes[0].shared))
            if patience is not None and (refusals := refusals + 1) > patience:
                raise OutOfWork
            call.progress(len(taken), k)
            continue
        take(taken, found, path)
        call.tell(story.SIFT_TAKE, path=path)
        yield path
        if len(taken) == k:
            return
    call.tell(story.SIFT_END)


class TreeSearches:
    """What both methods ask of the Python engine. The tree into the target guides every later search."""

    def __init__(self, graph: Network, source: int, target: int) -> None:
        self.graph, self.source, self.target = graph, source, target
        self.tree: Tree = {}

    def shortest(self, call: Call) -> Route | None:
        self.tree = dijkstra_into(call.helper, self.graph, self.target)
        call.keep(base_tree=self.tree)
        call.tell(story.TREE, tree=self.tree)
        return self.tree.get(self.source)

    def ranking(self, call: Call) -> Iterator[Route]:
        return sidetrack(call.unrecorded, self.graph, self.source, self.target, self.tree)


class LabelSearches(TreeSearches):
    def __init__(self, graph: Network, source: int, target: int, budget: int | None) -> None:
        super().__init__(graph, source, target)
        self._work_left = float("inf") if budget is None else budget

    def within_limits(self, caller: Call, taken: Taken) -> Route | None:
        graph, tree, edge_of = self.graph, self.tree, edge_of_each_arc(self.graph)
        earlier = tuple(taken.paths)
        call = caller.open(story.SEARCH, graph, x=self.source, y=self.target, rank=len(taken) + 1)
        call.keep(**story.limits(taken.max_overlap, taken.max_detour))
        call.keep(base_tree=tree, taken=earlier[: story.MOST_DRAWN], shortest=earlier[0])
        kept, heap = call.table(story.KEPT), call.heap(story.LABELS)
        waiting: dict[Route, Label] = {}

        def push(label: Label) -> None:
            # No path in the heap begins another, so their arcs break a tie as those of the whole paths would.
            path, rest = label.path, tree[label.path.end]
            waiting[path] = label
            heap.push(path, (path.weight + rest.weight, path.hops + rest.hops, path.arcs))
            if call.counters.pushes % _LABELS_BETWEEN_CHECKS == 0:
                require_memory(len(heap) * (600 + 8 * (path.hops + len(taken))), "The search", WAY_OUT)

        push(Label(Route.at(self.source), (0,) * len(taken)))
        call.tell(story.START)
        while heap:
            label = waiting.pop(path := heap.pop())
            shared, rivals = label.shares, kept.get(path.end, ())
            if path.end == self.target:
                call.tell(story.ARRIVE, path=path, label=label)
                return path
            self._spend(len(rivals) * len(taken))
            if better := next((rival for rival in rivals if all(map(le, rival.shares, shared))), None):
                call.tell(story.DROP, path=path, label=label, v=path.end, better=better.path, rival=better)
                continue
            # All paths to come rank after this one, so it beats whatever a rival that shares no less would beat.
            kept[path.end] = (label, *(each for each in rivals if not all(map(le, shared, each.shares))))
            call.tell(story.KEEP, path=path, label=label, v=path.end, bound=path.weight + tree[path.end].weight)

            edges = graph.out_of(path.end)
            call.counters.relaxations += len(edges)
            self._spend(len(edges) * (EXTENSION_WORK + len(taken)))
            back = graph.steps[path.arcs[-1]].start if path.hops else None
            for edge in edges:
                if edge.end == back or edge.end not in tree:
                    continue
                longer, in_g = path.then(edge), edge_of.item(edge.arcs[0])
                more = [share + taken.edges[place].get(in_g, 0) for place, share in enumerate(shared)]
                bound = longer.weight + tree[edge.end].weight
                over = next((place for place, most in enumerate(taken.most_shared) if more[place] > most), None)
                if bound > taken.heaviest:
                    call.tell(story.TOO_LONG, path=longer, parent=path, bound=bound)
                elif over is not None:
                    clash = {"other": earlier[over], "its_rank": over + 1, "shared": more[over]}
                    call.tell(story.OVERLAPS, path=longer, parent=path, **clash)
                else:
                    push(extended := Label(longer, tuple(more)))
                    call.tell(story.EXTEND, path=longer, parent=path, label=extended, bound=bound)
        return None

    def _spend(self, work: int) -> None:
        self._work_left -= work
        if self._work_left < 0:
            raise OutOfWork
