"""Rough times and sizes of the compiled methods, from the steps that they take on road-like graphs."""

from ksisp_core.compiled.columns import has_few_sources
from ksisp_core.compiled.links import bytes_a_pair
from ksisp_core.compiled.threads import cores
from ksisp_core.compiled.workspace import csr_of
from ksisp_core.graph.network import Network
from ksisp_core.query import Query

_CALL_SECONDS = 2e-4
_STEP_SECONDS = 2e-8
_ROUTE_SECONDS = 2e-6
_BYTES_A_ROUTE = 200
_PATHS_WITHOUT_A_LIMIT = 1000


def _elements(network: Network) -> int:
    return network.n + len(network.edge_tails) * (1 if network.directed else 2)


def _paths(network: Network, query: Query) -> float:
    return network.possible_paths(query.k or 1)


def one_search_seconds(network: Network, query: Query) -> float:
    paths = _paths(network, query) if query.k else _PATHS_WITHOUT_A_LIMIT
    return _CALL_SECONDS + _STEP_SECONDS * (_elements(network) + paths * network.n**0.5)


def all_cycles_seconds(network: Network, query: Query) -> float:
    return 10 * one_search_seconds(network, query)


def per_vertex_seconds(network: Network, query: Query) -> float:
    return _CALL_SECONDS + 5 * _ROUTE_SECONDS * network.n * _paths(network, query)


def squares_seconds(network: Network, query: Query) -> float:
    searches = 2 * network.n if query.k == 2 else len(query.sources)
    return _CALL_SECONDS + _STEP_SECONDS * searches * _elements(network) / cores()


def columns_seconds(network: Network, query: Query) -> float:
    searched = min(network.n, len(query.sources) * network.n**0.5)
    steps = _elements(network) + 3 * (_paths(network, query) - 1) * searched
    return _CALL_SECONDS + _STEP_SECONDS * len(query.targets) * steps / cores()


def first_batch_size(network: Network, _query: Query) -> float:
    """A ranking is lazy, and checks its memory again each time that it grows."""
    return 100 * _elements(network)


def per_vertex_size(network: Network, query: Query) -> float:
    return 2 * _BYTES_A_ROUTE * network.n * _paths(network, query)


def squares_size(network: Network, query: Query) -> float:
    k = query.k or 1
    return bytes_a_pair(csr_of(network), k) * network.n * (network.n if k == 2 else len(query.sources))


def columns_size(network: Network, query: Query) -> float:
    sources, paths = len(query.sources), _paths(network, query)
    if has_few_sources(network, query):
        return len(query.targets) * sources * paths * (24 + 4 * network.n**0.5)
    searched = min(network.n, sources * network.n**0.5)
    return len(query.targets) * (4 * network.n + 12 * sources + 6 * (paths - 1) * searched)
