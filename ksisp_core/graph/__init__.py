"""The frozen graph: names, exact weights, and the integer network that the engines work on."""

from ksisp_core.graph.check import Finding, check, oddities
from ksisp_core.graph.given import kind_of
from ksisp_core.graph.graph import (
    Details,
    Graph,
    assemble,
    assemble_coded,
    columns_of,
    details_of,
    find_vertex,
    has_parallel_edges,
    look_up_vertex,
    names_by_label,
    network_of,
    require_graph,
    vertex_numbers,
    was_rounded,
    with_positions,
)
from ksisp_core.graph.index_arrays import distinct, spans
from ksisp_core.graph.limits import NO_LIMITS, Limits, closed_vertices
from ksisp_core.graph.names import Coded, natural_key, nearest, primed, shown_names
from ksisp_core.graph.network import Derivation, Network, Points
from ksisp_core.graph.networkx_bridge import from_networkx, to_networkx
from ksisp_core.graph.pandas_bridge import from_pandas
from ksisp_core.graph.probabilities import minus_log10, minus_log10_name, probability_of, product_text
from ksisp_core.graph.roads import edges_between, may_be_two_way, mirror_images, opposites, roads
from ksisp_core.graph.route import Route
from ksisp_core.graph.route_storage import Floats, LazyRoutes, PairPotentials, PairTable
from ksisp_core.graph.scipy_bridge import from_scipy
from ksisp_core.graph.shapes import grid_edges, sparse_edges
from ksisp_core.graph.weight_column import DIGITS_HELD, WHOLE, WeightColumn, digits_and_places, frozen, gaps_in
from ksisp_core.graph.weights import (
    EXACT_IN_A_FLOAT,
    INFINITY,
    MOST_DIGITS,
    Ints,
    Weight,
    as_float,
    exact,
    total,
    unscale,
    unscale_in_place,
    weight_text,
)
from ksisp_core.graph.zones import zones_of
