"""From a graph to the network that the methods work on: no negative weight, and no zone that can be crossed."""

from contextlib import suppress
from dataclasses import dataclass, replace
from weakref import WeakKeyDictionary

import numpy as np

from ksisp_core.algorithms.cycles import from_least_vertex
from ksisp_core.algorithms.johnson import NoPotentials, reweight, shifted_by
from ksisp_core.algorithms.reductions.split import Halves, split_apart
from ksisp_core.compiled import potentials_or_cycle
from ksisp_core.errors import Message, NegativeCycle, OutOfWork
from ksisp_core.graph import Graph, Ints, Network, Route, columns_of, details_of, network_of, total, vertex_numbers
from ksisp_core.problems import SOURCE, SOURCES, TARGET, TARGETS, Arguments, Problem, Vertex, VertexSet
from ksisp_core.solving.decoding import RouteDecoder
from ksisp_core.solving.path import path_of
from ksisp_core.tracing import Call


@dataclass(frozen=True)
class Prepared:
    network: Network
    origin: Ints
    """For each vertex of the network, its number in the graph."""
    potentials: Ints | None = None
    """Johnson's, if the graph has negative weights."""
    halves: Halves | None = None
    """Each vertex's entry and exit, if zones were split."""

    def decoder(self, graph: Graph) -> RouteDecoder:
        return RouteDecoder(graph, self.network, self.origin, self.potentials)

    def translate(self, problem: Problem, arguments: Arguments) -> Arguments:
        """In this network's vertices. A path starts at a zone's exit, and ends at a zone's entry."""
        translated = dict(arguments)
        if self.potentials is not None and arguments["limits"]:
            translated["limits"] = replace(arguments["limits"], potentials=self.potentials[self.origin])
        if self.halves is None:
            return translated
        entry, exit = self.halves
        ends = {each.role: arguments[each.name] for each in problem.single_vertices if each.name in arguments}
        for each in {each.name: each for each in (SOURCES, TARGETS, *problem.parameters)}.values():
            if isinstance(each, VertexSet) and each.name in arguments:
                translated[each.name] = [(entry if each.role == "end" else exit)[v] for v in arguments[each.name]]
            elif isinstance(each, Vertex) and each.name in arguments:
                translated[each.name] = exit[arguments[each.name]]
                if each.role == "end":
                    translated |= self._end(problem, each.name, ends.get("start"), ends["end"])
        return translated

    def ends(self, problem: Problem, source: int, target: int) -> Arguments:
        """The arguments that `translate` would give for one pair of a list."""
        if self.halves is None:
            return {SOURCE.name: source, TARGET.name: target}
        return {SOURCE.name: self.halves[1][source], **self._end(problem, TARGET.name, source, target)}

    def _end(self, problem: Problem, name: str, start: int | None, end: int) -> Arguments:
        assert self.halves is not None
        entry, exit = self.halves
        if start != end:
            return {name: entry[end]}
        # From a zone to itself is the path with no edge, and no cycle. But a walk may also come back.
        return {name: entry[end], "may_stay": True} if problem.noun == "walk" else {name: exit[end]}


_RELAXATIONS_IN_PYTHON = 20_000
_CACHE: WeakKeyDictionary[Graph, dict[bool, Prepared]] = WeakKeyDictionary()


def prepare(call: Call, graph: Graph, honour_zones: bool) -> Prepared:
    """The result is cached, since making it can cost more than a search. A traced run makes it anew, to show how."""
    split_zones = honour_zones and bool(details_of(graph).zones)
    cached = _CACHE.setdefault(graph, {})
    if call.recording or split_zones not in cached:
        cached[split_zones] = _prepare(call, graph, split_zones)
    return cached[split_zones]


def _reweighted(call: Call, network: Network) -> tuple[Network, Ints]:
    """The potentials are the same either way. A small graph is not worth loading the kernel for."""
    if call.recording:
        return reweight(call, network)
    with suppress(OutOfWork):
        return reweight(call, network, _RELAXATIONS_IN_PYTHON)
    if isinstance(found := potentials_or_cycle(network, call.progress), Route):
        raise NoPotentials(found)
    return shifted_by(found, network), found


def _prepare(call: Call, graph: Graph, split_zones: bool) -> Prepared:
    network, potentials, origin = network_of(graph), None, np.arange(len(graph.vertices))
    if network.first_negative_edge is not None:
        try:
            network, potentials = _reweighted(call, network)
        except NoPotentials as found:
            cycle = path_of(RouteDecoder(graph, network, origin), from_least_vertex(network, found.cycle))
            cause, remedy = "is negative, so nothing can be ranked.", "Raise a weight on it, or remove an edge."
            if total(columns_of(graph).weights[edge] for edge in cycle.edges) >= 0:
                cause = "became negative when the weights were rounded to fit in 64 bits."
                remedy = "Give them fewer digits."
            message = Message(f"The cycle {cycle} {cause}", remedy=remedy)
            raise NegativeCycle(message, cycle.vertices, cycle.edges, cycle.weight) from None
    if not split_zones:
        return Prepared(network, origin, potentials)
    built, halves = split_apart(network, {vertex_numbers(graph)[zone] for zone in details_of(graph).zones})
    made = built.network.derivation
    assert made is not None
    title = f"{network.title} with its zones split"
    return Prepared(replace(built.network, title=title), made.vertex_origin, potentials, halves)
