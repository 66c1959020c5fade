"""Lemma 4.8: a cycle's two edges at a vertex differ in some bit of their numbers, and that bit's copy shows it."""

from collections.abc import Iterator
from functools import partial
from itertools import chain, repeat

from ksisp_core.algorithms.reductions.bits import build
from ksisp_core.algorithms.reductions.builder import Construction, carried_back
from ksisp_core.algorithms.yen import yen
from ksisp_core.analysis.proofs.assertions import Compares, InCopy, LightestCycle, Numbered, Toll
from ksisp_core.analysis.proofs.proof import Claim, Instance, PathRow, Proof, Wanted, claim
from ksisp_core.graph import Network, Route
from ksisp_core.tracing import Call, Role, RouteInGraph, format_route

_CYCLES_A_VERTEX = 3


def _instances(call: Call, graph: Network, wanted: Wanted) -> Iterator[Instance]:
    wanted_edges = frozenset(graph.edges_of(wanted.path)) if wanted.path else None
    for x in graph.vertices:
        built, seen = build(graph, x), set[frozenset[int]]()
        most = max(_CYCLES_A_VERTEX, (wanted.k or 0) * (x == wanted.vertex))
        for place, path in enumerate(yen(call, built.network, built.source, built.target), 1):
            cycle = carried_back(built.network, path)
            if (edges := frozenset(graph.edges_of(cycle))) in seen:
                continue
            seen.add(edges)
            if cycle.hops > 1:
                claims = partial(_claims, graph, built, cycle, len(seen), place)
                facts = {"graph": built.network, "name": graph.names[x], "cycle": RouteInGraph(cycle, graph)}
                is_wanted = x == wanted.vertex and wanted_edges in (None, edges)
                interest = 2 * (cycle.hops > 2) + (len(graph.out_of(x)) in (3, 4))  # two copies are easiest to read
                yield Instance(format_route(graph, cycle), claims, facts, is_wanted, interest)
            if len(seen) == most:
                break


def _path_in_copy(graph: Network, built: Construction, cycle: Route, bit: int) -> Route | None:
    """Follow the cycle's edges, one way round or the other, from the copy's half 0. It must end at the half 1."""
    other, made = built.network, built.network.derivation
    assert made is not None
    zero, one = made.bit_copies[bit][-2:]
    for edges in (graph.edges_of(cycle), graph.edges_of(cycle)[::-1]):
        path = next(link for link in other.out_of(built.source) if link.end == zero)
        for edge in edges:
            copies = (step for step in other.out_of(path.end) if made.edge_origin[other.edges_of(step)[0]] == edge)
            if (step := next(copies, None)) is None:
                break
            path = path.then(step)
        if path.end == one:
            return path.then(next(link for link in other.out_of(one) if link.end == built.target))
    return None


def _claims(graph: Network, built: Construction, cycle: Route, rank: int, place: int) -> Iterator[Claim]:
    """The cycle is the reduction's answer of this rank, and first shows as the path from z to z′ at this place."""
    made = built.network.derivation
    assert made is not None
    bits, edges = len(made.bit_copies), graph.edges_of(cycle)
    out, back = (list(made.numbered_edges).index(edge) for edge in (edges[0], edges[-1]))
    paths = [_path_in_copy(graph, built, cycle, bit) for bit in range(bits)]
    in_g = PathRow("cycle of G", RouteInGraph(cycle, graph), "kept")
    rows = {bit: PathRow(f"copy {bit}", path) for bit, path in enumerate(paths) if path}
    ends, numbered = {"x": built.source, "y": built.target}, Numbered(cycle, out, back)
    yield claim(
        "The cycle {cycle} leaves {name} by {cycle:first}, and comes back by another edge, {cycle:last}.",
        "Splitting {name} into an exit and an entry would not do: a path could go out and back along one edge.",
        rows=[in_g],
        holds=[LightestCycle(cycle.weight, cycle.start, rank)],
        graph=graph,
        v=cycle.start,
    )
    yield claim(
        "So number the {count} edges at {name}, with {bits:#bit}. This cycle's two have the numbers {out} and {back}.",
        "Each bit gets a copy of G with {name} in two halves: the 0 edges on the side of z, the 1 edges on that of z′.",
        f"{out} = {out:0{bits}b}₂,  {back} = {back:0{bits}b}₂",
        rows=[in_g],
        holds=[numbered, Compares(len(made.numbered_edges), "≤", 2**bits)],
        count=len(made.numbered_edges),
        bits=bits,
        out=out,
        back=back,
        **ends,
    )
    for bit, path in enumerate(paths):
        digits = {"bit": bit, "one": out >> bit & 1, "other": back >> bit & 1, **ends}
        formula = f"bit {bit} of {out:0{bits}b}₂ and {back:0{bits}b}₂:  {{one}} {'≠' if path else '='} {{other}}"
        before = [row for earlier, row in rows.items() if earlier < bit]
        if path is None:
            yield claim(
                "In bit {bit} both numbers have a {one}, so both edges meet {v:v}.",
                "In this copy the cycle is no path from z to z′. But different numbers cannot agree in every bit.",
                formula,
                rows=[in_g, *before],
                holds=[InCopy(cycle, bit, None), Compares(out >> bit & 1, "=", back >> bit & 1)],
                v=made.bit_copies[bit][-2 + (out >> bit & 1)],
                **digits,
            )
            continue
        links = path.weight - cycle.weight
        yield claim(
            "In bit {bit} the numbers differ, so in that copy the cycle is a path from z to z′"
            + (" once more." if before else "."),
            "It weighs {image:w}"
            + (", which is {links:w} more, for the edges at z and z′." if links else ", as in G.")
            + (" The reduction drops such repeats." if before else ""),
            formula,
            rows=[in_g._replace(role=None), *before, rows[bit]._replace(role="extracted")],
            holds=[InCopy(cycle, bit, path), Toll(path, links), Compares((out ^ back) >> bit & 1, "=", 1)],
            image=path,
            links=links,
            **digits,
        )
    roles = chain[Role | None](("extracted", "formed", "kept"), repeat(None))
    yield claim(
        "So a cycle shows in some copy, and once at most in each. "
        "This is the {rank:th} cycle, and it first shows as the {place:th} path.",
        "Nothing else shows: a path through a copy goes from a 0 to a 1, so by two different edges. "
        "So the first k · {bits} paths hold the k lightest cycles.",
        "{place} ≤ {rank} · {bits}",
        rows=[
            in_g._replace(role=None),
            *(row._replace(role=role) for row, role in zip(rows.values(), roles, strict=False)),
        ],
        holds=[Compares(place, "≤", rank * bits), Compares(len(rows), "=", (out ^ back).bit_count()), numbered],
        rank=rank,
        place=place,
        bits=bits,
        **ends,
    )


BITS = Proof("4.8", "cycle", _instances, "a cycle of two edges or more", "undirected", directed=False)
