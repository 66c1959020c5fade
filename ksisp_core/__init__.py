"""The k shortest simple paths and cycles of a weighted graph.

The names in `__all__` are the whole public interface. The submodules are private.
"""

from ksisp_core.api import (
    all_cycles,
    all_pairs,
    all_paths,
    alternatives,
    cycles_per_vertex,
    cycles_through,
    disjoint_paths,
    distances,
    for_pairs,
    methods,
    min_cycle,
    replacement_paths,
    shortest_paths,
    shortest_walks,
    to_pandas,
    trace,
    write_all_pairs,
)
from ksisp_core.errors import InputError, NegativeCycle, NotApplicable
from ksisp_core.graph import Graph, from_networkx, from_pandas, from_scipy, to_networkx
from ksisp_core.io.readers import read
from ksisp_core.io.writers import write
from ksisp_core.solving import AllPairs, Path
from ksisp_core.version import __version__

__all__ = [
    "AllPairs",
    "Graph",
    "InputError",
    "NegativeCycle",
    "NotApplicable",
    "Path",
    "__version__",
    "all_cycles",
    "all_pairs",
    "all_paths",
    "alternatives",
    "cycles_per_vertex",
    "cycles_through",
    "disjoint_paths",
    "distances",
    "for_pairs",
    "from_networkx",
    "from_pandas",
    "from_scipy",
    "methods",
    "min_cycle",
    "read",
    "replacement_paths",
    "shortest_paths",
    "shortest_walks",
    "to_networkx",
    "to_pandas",
    "trace",
    "write",
    "write_all_pairs",
]
