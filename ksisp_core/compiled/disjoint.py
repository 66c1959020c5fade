"""Disjoint paths of least total weight. The kernel searches, and the paths are joined as on the Python engine."""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain

import numpy as np

from ksisp_core.algorithms.arc_edges import edge_of_each_arc
from ksisp_core.algorithms.augmenting import augmented, require_two_ends
from ksisp_core.compiled import costs
from ksisp_core.compiled.csr import csr_of, once_a_network
from ksisp_core.compiled.kernels.layout import Array
from ksisp_core.compiled.kernels.residual import GAVE_UP, NO_PATH, Residual
from ksisp_core.compiled.loading import Kernel
from ksisp_core.compiled.methods import CompiledMethod
from ksisp_core.compiled.threads import Stopped, run_blocks
from ksisp_core.compiled.workspace import ints, longs
from ksisp_core.graph import Network, Route
from ksisp_core.support import Progress

FIND_AUGMENTING_PATH = Kernel("augmenting", "find_augmenting_path")


def disjoint_paths(
    network: Network, progress: Progress, source: int, target: int, k: int, by: str
) -> Iterator[Sequence[Route]]:
    require_two_ends(network, source, target)
    graph, empty = csr_of(network), _new_residual(network, by == "vertices")
    paths: list[Route] = []

    def searcher(allowance: Array) -> Callable[[range], int]:
        held = np.fromiter(chain.from_iterable(path.arcs for path in paths), np.int32)
        residual = empty._replace(held=held, allowance=allowance)

        def search(_block: range) -> int:
            if (count := FIND_AUGMENTING_PATH(graph, residual, len(held), source, target)) == GAVE_UP:
                raise Stopped
            return int(count)

        return search

    while len(paths) < k:
        [count] = run_blocks(FIND_AUGMENTING_PATH, searcher, [range(1)], lambda *_: progress(len(paths), k))
        if count == NO_PATH:
            break
        moves = empty.moves[:count][::-1].tolist()
        paths[:] = augmented(network, paths, moves, source, target)
    return iter([paths])


@once_a_network
def _edge_of_each_arc(network: Network) -> Array:
    return edge_of_each_arc(network).astype(np.int32)


def _new_residual(network: Network, by_vertices: bool) -> Residual:
    edge, nodes = _edge_of_each_arc(network), network.n * (2 if by_vertices else 1)
    return Residual(
        by_vertices,
        edge,
        held=ints(0),
        carried=np.zeros(len(network.lineage()[-1].usable), np.int32),
        state=np.zeros(network.n, np.int8),
        potential=np.zeros(nodes, np.int64),
        distance=longs(nodes),
        link=longs(nodes),
        move=ints(nodes),
        settled=ints(nodes),
        heap=longs(2 * (len(edge) + network.n) + 6),
        moves=ints(nodes),
        allowance=longs(1),
    )


def searches(network: Network, source: int, target: int, k: int) -> int:
    """At most one for each path and one in vain. No more paths can be had than either end has edges."""
    leaving, arriving = network.arcs.first_out, network.arcs.first_in
    return min(k, 1 + int(min(leaving[source + 1] - leaving[source], arriving[target + 1] - arriving[target])))


def _seconds(network: Network, source: int, target: int, k: int) -> float:
    return searches(network, source, target, k) * costs.one_search_seconds(network, 1)


COMPILED_DISJOINT = CompiledMethod(disjoint_paths, _seconds, FIND_AUGMENTING_PATH)
