"""The reductions of section 4 without corrections 7 to 10."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import islice, permutations

from ksisp_core.algorithms.all_sisc import all_sisc
from ksisp_core.algorithms.apsisp import apsisp
from ksisp_core.algorithms.cycles import from_least_vertex
from ksisp_core.algorithms.reductions import bits, via_kth_cycle, via_second_path, via_second_paths
from ksisp_core.algorithms.reductions.acts import build_and_ask
from ksisp_core.algorithms.reductions.builder import Builder, Construction, carried_back
from ksisp_core.algorithms.yen import yen
from ksisp_core.analysis.as_printed.narration import reductions as story
from ksisp_core.graph import Network, Route
from ksisp_core.narration.reductions import acts
from ksisp_core.narration.reductions import bits as real_bits
from ksisp_core.narration.reductions import via_second_path as real_second_path
from ksisp_core.support import subscript
from ksisp_core.tracing import Call, RouteInGraph


def _reduce(
    caller: Call,
    words: acts.ReductionWords,
    graph: Network,
    built: Construction,
    solve: Callable[[Call], Iterable[Route]],
    decode: Callable[[Route], RouteInGraph],
    k: int | None = None,
) -> Iterator[RouteInGraph]:
    """Build, solve and carry back. What is carried back need not be a route of G."""
    call, answers = build_and_ask(caller, words, built, k=k, base=graph.title)
    found = tuple(solve(call))
    call.tell(acts.SOLVED if found else acts.NOTHING, paths=found, count=len(found))
    call.tell(story.CARRY)
    seen: set[frozenset[int]] = set()
    for rank, route in enumerate(found, 1):
        answers[rank] = answer = decode(route)
        edges = frozenset(answer.network.edges_of(answer.route))
        call.tell(words.decoded, path=route, answer=answer, rank=rank, has_earlier_edges=edges in seen)
        seen.add(edges)
        yield answer


def _as_a_cycle(graph: Network, other: Network, route: Route) -> RouteInGraph:
    """A route that uses no edge of G stays where it is."""
    if not any(other.edges_in_g([edge]) for edge in other.edges_of(route)):
        return RouteInGraph(route, other)
    own = carried_back(other, route)
    return RouteInGraph(from_least_vertex(graph, own) if own.start == own.end else own, graph)


def min_cycle_via_second_path(caller: Call, graph: Network) -> Iterator[RouteInGraph]:
    """Lemma 4.4, with every vertex split as in its figure: W = n·w, and the second path is believed."""
    built = _with_the_printed_toll(graph, via_second_path.build(graph))
    other = built.network

    def solve(call: Call) -> list[Route]:
        first, *second = islice(yen(call.helper, other, built.source, built.target), 2)
        call.tell(story.FIRST, path=first)
        return second

    def between_the_ramps(path: Route) -> RouteInGraph:
        on_spine = [v >= built.source for v in other.vertices_of(path)]
        if all(on_spine):
            return RouteInGraph(path, other)
        up = on_spine.index(False)
        return _as_a_cycle(graph, other, other.part(path, up, on_spine.index(True, up) - 1))

    return _reduce(caller, story.SECOND_PATH, graph, built, solve, between_the_ramps)


def _with_the_printed_toll(graph: Network, built: Construction) -> Construction:
    corrected = built.constants["W"]
    big, weights, gadgets = corrected - graph.unit, built.network.edge_weights.copy(), []
    for gadget in built.gadgets:
        event, facts = gadget.event, dict(gadget.facts)
        if event is real_second_path.SPINE:
            event, facts["big"] = story.SPINE, graph.format_weight(big)
        elif event is real_second_path.RAMPS:
            event = story.RAMPS
            for name, edge in zip(("up", "down"), gadget.edges, strict=True):
                facts[name] = weights[edge] = facts[name] // corrected * big
        gadgets.append(gadget._replace(event=event, facts=facts))
    network = replace(built.network, edge_weights=weights, big_weight=big or None)
    return built._replace(network=network, gadgets=gadgets, constants={"n": graph.n})


def min_cycle_via_kth_cycle(caller: Call, graph: Network, kth: int) -> Iterator[RouteInGraph]:
    """Lemma 4.6: the answer is the k-th cycle, whatever that is."""
    built = via_kth_cycle.build(graph, kth)

    def solve(call: Call) -> list[Route]:
        cycles = list(islice(all_sisc(call.helper, built.network), kth))
        for rank, cycle in enumerate(cycles, 1):
            call.tell(story.TAKE if rank == kth else story.PASS_OVER, path=cycle, rank=rank)
        return cycles[kth - 1 :]

    return _reduce(caller, story.KTH_CYCLE, graph, built, solve, lambda c: _as_a_cycle(graph, built.network, c), kth)


def distances_via_second_paths(caller: Call, graph: Network) -> Iterator[RouteInGraph]:
    """Lemma 4.7: a second path stands for a shortest path, with its weight as it is."""
    built = via_second_paths.build(graph)
    a, b = (range(graph.n + first, built.network.n, 2) for first in (1, 2))

    def solve(call: Call) -> Iterator[Route]:
        paths = apsisp(call.helper, built.network, 2, b)
        return (second for i, j in permutations(graph.vertices, 2) for second in paths[a[i], b[j]][1:])

    def decode(path: Route) -> RouteInGraph:
        return RouteInGraph(carried_back(built.network, path)._replace(weight=path.weight), graph)

    return _reduce(caller, story.SECOND_PATHS, graph, built, solve, decode)


def cycles_by_bits(caller: Call, graph: Network, vertex: int, k: int) -> Iterator[RouteInGraph]:
    """Lemma 4.8: the bits are those of the neighbours' numbers, and a duplicate is the very same sequence of edges."""
    width = (graph.n - 1).bit_length()
    built = _copies_by_neighbour(graph, vertex, width)._replace(
        constants={"name": graph.names[vertex], "most": k * width}
    )
    other = built.network

    def without_duplicates(call: Call) -> Iterator[Route]:
        seen = set()
        for path in islice(yen(call.helper, other, built.source, built.target), k * width):
            if (cycle := carried_back(other, path)) in seen:
                call.tell(story.DUPLICATE, path=path)
            else:
                seen.add(cycle)
                yield path

    def decode(path: Route) -> RouteInGraph:
        return RouteInGraph(carried_back(other, path), graph)

    return _reduce(caller, story.BITS, graph, built, lambda call: islice(without_duplicates(call), k), decode, k)


def _copies_by_neighbour(graph: Network, x: int, width: int) -> Construction:
    builder = Builder(graph)
    name, edges = graph.names[x], builder.parent_edges()
    at_x = [(u + v - x, weight, index) for u, v, weight, index in edges if (u == x) != (v == x)]
    start, end = builder.vertex("z"), builder.vertex("z′")
    builder.gadget(story.NUMBER, [start, end], name=name, count=graph.n, bits=width)
    copies = []
    for bit in range(width):
        copy = {v: builder.vertex(graph.names[v] + subscript(bit), v) for v in graph.vertices if v != x}
        inner = [builder.edge(copy[u], copy[v], *rest) for u, v, *rest in edges if x not in (u, v)]
        builder.gadget(real_bits.COPY, copy.values(), inner, name=name, bit=bit)
        halves = [builder.vertex(f"{name}{subscript(bit)}{side}", x) for side in "⁰¹"]
        sorted_in = [builder.edge(halves[(y + 1) >> bit & 1], copy[y], *rest) for y, *rest in at_x]
        links = [builder.edge(start, halves[0], builder.link), builder.edge(halves[1], end, builder.link)]
        builder.gadget(story.SORT, halves, sorted_in + links, bit=bit, zero=halves[0], one=halves[1])
        copies.append([*copy.values(), *halves])
    return builder.finish(lambda xy: bits.place_copies(builder, copies, xy), start, end, bit_copies=copies)
