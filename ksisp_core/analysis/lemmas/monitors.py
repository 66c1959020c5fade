"""The claims about the algorithms, each as a monitor that watches what a run really writes to its structures."""

from collections import Counter
from collections.abc import Iterator, Mapping
from types import MappingProxyType
from typing import Any, ClassVar

from ksisp_core.graph import Network, Route
from ksisp_core.narration import (
    all_sisc,
    all_sisp,
    best_first,
    cycles_through,
    dijkstra,
    eppstein,
    fast_exclude,
    min_cycle,
    pair_list,
    pruned,
    sidetrack,
    yen,
)
from ksisp_core.narration import compute_apsisp as compute
from ksisp_core.narration.reductions import (
    bits,
    split,
    via_cycles,
    via_cycles_per_vertex,
    via_kth_cycle,
    via_second_path,
    via_second_paths,
)
from ksisp_core.narration.reductions.acts import ANSWERS
from ksisp_core.tracing import ABSENT, FOUND, EventKind, Frame, Procedure, RouteInGraph, Step, Table, Write

Checks = Iterator[tuple[bool, int, int]]
"""Whether the claim held, and the two numbers of the monitor's `figure`."""

_OF_CYCLES = (all_sisc.ALL_SISC, cycles_through.PER_VERTEX, min_cycle.MIN_CYCLE)
_MAY_HOLD_WALKS = (eppstein.EPPSTEIN, pair_list.EACH_PAIR, pair_list.EACH_TARGET)
_ONLY_SIMPLE = (all_sisp.ALL_SISP, best_first.BEST_FIRST, yen.YEN)
_LOWER_BOUNDS = (sidetrack.BOUND, pruned.BOUND)  # one that turns off a repaired path can be lighter than that path
_SETTLING = (dijkstra.DIJKSTRA, dijkstra.DIJKSTRA_INTO, fast_exclude.FAST_EXCLUDE)


class Monitor:
    claim: ClassVar[str]
    figure: ClassVar[str]
    """A template for the two numbers of a check."""
    lemmas: ClassVar[Mapping[Procedure, str]] = {}
    """The number of the paper's lemma that makes this claim about a procedure."""

    def __init__(self) -> None:
        self._counts: Counter[Any] = Counter()
        self._last: dict[int, int] = {}

    def on_write(self, step: Step, owner: Frame, table: Table, write: Write) -> Checks:
        yield from ()

    def on_step(self, step: Step) -> Checks:
        yield from ()

    def _count(self, key: object, more: int = 1) -> int:
        self._counts[key] += more
        return self._counts[key]

    def _tally(self, held: bool) -> tuple[bool, int, int]:
        return held, self._count("held", held), self._count("all")

    def _in_order(self, structure: int, weight: int) -> bool:
        last, self._last[structure] = self._last.get(structure, weight), weight
        return last <= weight


class UpdatedOnce(Monitor):
    claim, figure = "Each set P* is updated at most once", "{0:#update} in {1:#set}"
    lemmas = MappingProxyType({compute.COMPUTE_APSISP: "2.4"})

    def on_write(self, step: Step, owner: Frame, table: Table, write: Write) -> Checks:
        if table is compute.BEST and write.old is not ABSENT:
            is_first = self._count((write.structure, write.key)) == 1
            yield is_first, self._count("updates"), self._count("sets", is_first)


class FewPaths(Monitor):
    claim, figure = "P* holds at most k·n(n−1) paths", "{0:#path} ≤ {1:,}"
    lemmas = MappingProxyType({compute.COMPUTE_APSISP: "2.3"})

    def on_write(self, step: Step, owner: Frame, table: Table, write: Write) -> Checks:
        if table is compute.BEST:
            count = self._count(owner, len(write.new) - (0 if write.old is ABSENT else len(write.old)))
            bound = owner.facts["k"] * _pair_count(owner.network)
            yield count <= bound, count, bound


class FewExtensions(Monitor):
    claim, figure = "Extensions holds at most n(n−1) edges", "{0:#edge} ≤ {1:,}"
    lemmas = MappingProxyType({compute.COMPUTE_APSISP: "2.3"})

    def on_write(self, step: Step, owner: Frame, table: Table, write: Write) -> Checks:
        if table is compute.EXTENSIONS:
            count, bound = self._count(owner), _pair_count(owner.network)
            is_first = self._count((owner, write.new[-1].start, write.key[1])) == 1
            yield is_first and count <= bound, count, bound


class FewPushes(Monitor):
    claim, figure = "At most 2 pushes per edge in Extensions", "{0:,} pushed ≤ {1:,}"
    lemmas = MappingProxyType({compute.COMPUTE_APSISP: "2.5"})

    def on_write(self, step: Step, owner: Frame, table: Table, write: Write) -> Checks:
        if owner.procedure is compute.COMPUTE_APSISP and table is not compute.BEST and write.new is not ABSENT:
            pushes = self._count((owner, "pushes"), table.view == "heap")
            bound = 2 * self._count((owner, "edges"), table is compute.EXTENSIONS)
            yield pushes <= bound, pushes, bound


class NeverLighter(Monitor):
    claim, figure = "Extractions never get lighter", "{0:,} of {1:,} in order"

    def on_write(self, step: Step, owner: Frame, table: Table, write: Write) -> Checks:
        if _is_extraction(step, table, write) and step.event not in _LOWER_BOUNDS:
            yield self._tally(self._in_order(write.structure, write.old[0]))


class AcceptedAreSimple(Monitor):
    claim, figure = "Every accepted path or cycle is simple", "{0:,} of {1:,} simple"
    lemmas = MappingProxyType({compute.COMPUTE_APSISP: "2.2", all_sisp.ALL_SISP: "3.1"})

    def on_write(self, step: Step, owner: Frame, table: Table, write: Write) -> Checks:
        if table.answer and write.new is not ABSENT and owner.procedure not in _MAY_HOLD_WALKS:
            may_close = owner.procedure in _OF_CYCLES or table is ANSWERS
            held = _each(write.old)
            for item in _each(write.new):
                if item not in held:
                    route, network = item if isinstance(item, RouteInGraph) else (item, owner.network)
                    yield self._tally(_is_simple(network, route, may_close))


class PushedAreSimple(Monitor):
    claim, figure = "Every path that is pushed is simple", "{0:,} of {1:,} simple"
    lemmas = MappingProxyType({all_sisp.ALL_SISP: "3.1"})

    def on_write(self, step: Step, owner: Frame, table: Table, write: Write) -> Checks:
        if owner.procedure in _ONLY_SIMPLE and table.view == "heap" and write.new is not ABSENT:
            yield self._tally(_is_simple(owner.network, write.key, may_close=False))


class OutputInOrder(Monitor):
    claim, figure = "The output is in order, with no repeat", "{0:,} of {1:,} in order"
    lemmas = MappingProxyType({all_sisp.ALL_SISP: "3.2"})

    def on_write(self, step: Step, owner: Frame, table: Table, write: Write) -> Checks:
        if table is FOUND:
            is_new = self._count((write.structure, write.new)) == 1
            yield self._tally(self._in_order(write.structure, write.new.weight) and is_new)


class SettledOnce(Monitor):
    claim, figure = "A search settles a vertex at most once", "{0:,} settled ≤ {1:,}"

    def __init__(self) -> None:
        super().__init__()
        self._search: Frame | None = None

    def on_write(self, step: Step, owner: Frame, table: Table, write: Write) -> Checks:
        if owner.procedure in _SETTLING and _is_extraction(step, table, write):
            if owner is not self._search:  # a search calls nothing, so the last one is over
                self._search = owner
                self._counts.clear()
            vertex = write.key.start if owner.procedure is dijkstra.DIJKSTRA_INTO else write.key.end
            yield self._count(vertex) == 1, self._count("settled"), _vertex_count(owner.network)


class ReductionAgrees(Monitor):
    claim, figure = "The reduction agrees with a direct search", "{0:,} of {1:,} agree"
    lemmas = MappingProxyType(
        {
            split.CYCLES_TO_PATHS.procedure: "4.3",
            via_cycles.PATHS_TO_CYCLES.procedure: "4.3",
            via_second_path.MIN_CYCLE_TO_SECOND_PATH.procedure: "4.4",
            via_cycles_per_vertex.MIN_CYCLE_TO_CYCLES_PER_VERTEX.procedure: "4.5",
            via_kth_cycle.MIN_CYCLE_TO_KTH_CYCLE.procedure: "4.6",
            via_second_paths.DISTANCES_TO_SECOND_PATHS.procedure: "4.7",
            bits.BITS.procedure: "4.8",
        }
    )

    def on_step(self, step: Step) -> Checks:
        if step.event.kind == EventKind.COMPARE:
            reduced, direct = ([one.route.weight for one in step.facts[side]] for side in ("reduced", "direct"))
            yield self._tally(reduced == direct)


MONITORS: tuple[type[Monitor], ...] = (
    UpdatedOnce,
    NeverLighter,
    AcceptedAreSimple,
    FewPushes,
    FewExtensions,
    FewPaths,
    PushedAreSimple,
    OutputInOrder,
    ReductionAgrees,
    SettledOnce,
)


def _vertex_count(network: Network) -> int:
    return network.n - len(network.removed_vertices)


def _pair_count(network: Network) -> int:
    return _vertex_count(network) * (_vertex_count(network) - 1)


def _is_extraction(step: Step, table: Table, write: Write) -> bool:
    """An entry also leaves a heap when a better one takes its place, but then the step is about the better one."""
    return table.view == "heap" and write.new is ABSENT and write.key == step.facts.get("path")


def _each(value: Any) -> tuple[Any, ...]:
    return () if value is ABSENT else (value,) if isinstance(value, Route | RouteInGraph) else value


def _is_simple(network: Network, route: Route, may_close: bool) -> bool:
    vertices, edges = network.vertices_of(route), network.edges_of(route)
    if may_close and route.start == route.end:
        vertices.pop()
    return len(set(vertices)) == len(vertices) and len(set(edges)) == len(edges)
