"""A route's entry in the legend. One that is too long to spell out is named by where it differs from the others."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from ksisp_core.graph import Network, Route
from ksisp_core.tracing import RouteInGraph, fill_template, format_route
from ksisp_gui.model.strand import Strand
from ksisp_gui.model.texts import in_brief

MOST_SPELLED_OUT = 12  # edges
_MOST_LETTERS = 200


def captioned(strands: Sequence[Strand], routes: Sequence[RouteInGraph]) -> list[Strand]:
    """Each strand comes with its word, such as "2nd", for a caption."""
    return [
        _captioned(strand, located, [other for other in strands if _ends(other) == _ends(strand)])
        for strand, located in zip(strands, routes, strict=True)
    ]


def via(network: Network, route: Route, places: Sequence[int]) -> str:
    """Such as `via a→b, e→f`, for the edges at these places."""
    edges = [network.part(route, place, place + 1) for place in places]
    return "via " + ", ".join(fill_template("{edge:first}", network, {"edge": edge}) for edge in edges)


def _captioned(strand: Strand, located: RouteInGraph, rivals: Sequence[Strand]) -> Strand:
    """`rivals` are all the strands between its ends, itself among them."""
    (route, network), first = located, rivals[0]
    names = [format_route(network, route, _MOST_LETTERS)] if route.hops <= MOST_SPELLED_OUT else []
    names = [*_by_laps(network, route), *names]
    on_first = set(first.edges)
    apart = [place for place, edge in enumerate(strand.edges) if edge not in on_first]
    if telling := _telling(strand, apart, rivals):
        names.append(via(network, route, telling))
        if own := [vertex for vertex in strand.vertices if vertex not in first.vertices]:
            rarest = min(own, key=lambda vertex: sum(vertex in rival.vertices for rival in rivals))
            names.append(f"via {network.names[rarest]}")
    elif route.hops > 1:
        names += [format_route(network, route, 16)] if route.hops > 6 else []
        names.append(f"{network.names[route.start]} … {network.names[route.end]}")
    word, weighing = strand.caption, in_brief(fill_template(" = {route:w}", network, {"route": route}))
    entries = [f"{word}  {name}{weighing}".lstrip() for name in names]
    entries += [word + weighing] if word else []
    if strand.number:  # the number on its line says where it runs, and the figures matter more than its name
        in_full, in_short = strand.figures or ("", "")
        named = [entries[0] + in_full] if route.hops <= MOST_SPELLED_OUT else []
        entries = [*named, word + weighing + in_full, word + weighing + in_short]
    caption, *shorter = entries
    return replace(strand, caption=caption, short_captions=shorter, stretches=_stretches(strand, apart, telling))


def _by_laps(network: Network, route: Route) -> list[str]:
    """Such as `s a (b c a)×3 t`, for a walk that goes round the same way several times in a row."""
    if route.hops > _MOST_LETTERS or len(set(route.arcs)) == route.hops:
        return []
    arcs, names = route.arcs, [network.names[v] for v in network.vertices_of(route)]
    gap, parts, at = " " if all(len(name.split()) == 1 for name in names) else " → ", names[:1], 0
    while at < len(arcs):
        sizes = range(1, (len(arcs) - at) // 2 + 1)
        size = next((n for n in sizes if arcs[at : at + n] == arcs[at + n : at + 2 * n]), 1)
        laps = 1
        while arcs[at + laps * size : at + (laps + 1) * size] == arcs[at : at + size]:
            laps += 1
        lap = gap.join(names[at + 1 : at + size + 1])
        parts.append(f"({lap})×{laps}" if laps > 1 else lap)
        at += laps * size
    return [gap.join(parts)] if len(parts) <= min(route.hops, MOST_SPELLED_OUT) else []


def _telling(strand: Strand, apart: Sequence[int], rivals: Sequence[Strand]) -> list[int]:
    """A few places among `apart`, such that no other route takes the edges at all of them, if that can be."""
    alike, places = [set(rival.edges) for rival in rivals if rival is not strand], []
    while apart and alike:
        place = min(apart, key=lambda place: sum(strand.edges[place] in edges for edges in alike))
        still_alike = [edges for edges in alike if strand.edges[place] in edges]
        if len(still_alike) == len(alike):
            break
        alike = still_alike
        places.append(place)
    return sorted(places)


def _stretches(strand: Strand, apart: Sequence[int], telling: Sequence[int]) -> list[Sequence[int]]:
    """Those that the caption names come first."""
    runs = [[place for _, place in run] for _, run in groupby(enumerate(apart), lambda pair: pair[1] - pair[0])]
    runs.sort(key=lambda run: set(telling).isdisjoint(run))
    return [strand.vertices[run[0] : run[-1] + 2] for run in runs]


def _ends(strand: Strand) -> tuple[int, int]:
    return strand.vertices[0], strand.vertices[-1]
