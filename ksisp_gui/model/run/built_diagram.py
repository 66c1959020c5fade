"""The drawing of a graph that was built from G: where its vertices go, and which parts are G and which gadgets."""

import math
from collections import defaultdict
from weakref import WeakKeyDictionary

import numpy as np

from ksisp_core.graph import Derivation, Network, Points
from ksisp_gui.model.diagram import BuiltParts, Diagram
from ksisp_gui.model.placement import Projection
from ksisp_gui.model.styling import Region
from ksisp_gui.model.texts import weights_of

# How far each vertex was dragged. It lasts as long as the run that holds the graph, whoever draws that run.
_DRAGGED: WeakKeyDictionary[Derivation, Points] = WeakKeyDictionary()


def built_diagram(network: Network, given: Diagram) -> Diagram:
    """`given` is the drawing of G."""
    places, projection = _laid_out(network, given)
    xy = projection.to_world(places + _shifts(network))
    ends, parts = (network.edge_tails, network.edge_heads), _parts(network)
    # Gadgets bring many edges and words, so vertices stay smaller than their gaps alone would allow.
    side = float(np.ptp(projection.to_world(places), axis=0).max()) if network.n > 1 else math.inf
    room = min(projection.room, max(side, projection.room) / (1.65 * math.sqrt(max(network.n, 1))))
    return Diagram(network.names, xy, *ends, weights_of(network), network.directed, room, parts)


def drag_vertex(network: Network, given: Diagram, vertex: int, shift: Points) -> None:
    """Move a vertex by `shift` world units, in every drawing of the network that is made from now on."""
    assert network.derivation
    shifts = _shifts(network).copy()
    shifts[vertex] += _laid_out(network, given)[1].to_places(shift)
    _DRAGGED[network.derivation] = shifts


def _shifts(network: Network) -> Points:
    unmoved = np.zeros((network.n, 2))
    return _DRAGGED.get(network.derivation, unmoved) if network.derivation else unmoved


def _laid_out(network: Network, given: Diagram) -> tuple[Points, Projection]:
    """Before the network's own vertices are dragged, but after those of the graphs that it was built from are."""
    places = given.xy * (1, -1)
    for derived in reversed(network.lineage()):
        if (made := derived.derivation) and made.place:
            places = made.place(places + _shifts(made.parent))
    return places, Projection.suiting(places, network.edge_tails, network.edge_heads)


def _parts(network: Network) -> BuiltParts:
    made, images = network.derivation, network.images_in(network.lineage()[-1])
    assert made and images
    in_g, origins = images[0].tolist(), made.vertex_origin.tolist()
    copy_of = {v: bit for bit, copy in enumerate(made.bit_copies) for v in copy}
    alike: dict[tuple[int | None, int, int], list[int]] = defaultdict(list)
    for v in np.flatnonzero(made.vertex_origin >= 0).tolist():
        alike[copy_of.get(v), in_g[v], origins[v] if in_g[v] < 0 else 0].append(v)
    halves = [(group[0], group[1]) for group in alike.values() if len(group) == 2]

    regions = [Region(f"bit {bit}", copy) for bit, copy in enumerate(made.bit_copies)]
    if not regions and (own := np.flatnonzero(images[0] >= 0).tolist()):
        regions = [Region("G, split" if any(in_g[v] >= 0 for v, _ in halves) else "G", own)]
    vertices, edges = (frozenset(np.flatnonzero(image < 0).tolist()) for image in images)
    return BuiltParts(regions, halves, vertices, edges, edges.difference(made.backbone))
