"""The public solvers.

All of them rank by weight, then number of edges, then first vertex, then step by step by (head, edge index).
Where negative weights are allowed, Johnson's reweighting (1977) removes them first.
"""

from ksisp_core.api.catalogue import MethodInfo, methods
from ksisp_core.api.cycles import all_cycles, cycles_per_vertex, cycles_through, min_cycle
from ksisp_core.api.data_frames import to_pandas
from ksisp_core.api.many_pairs import all_pairs, all_paths, distances, for_pairs, write_all_pairs
from ksisp_core.api.one_pair import alternatives, disjoint_paths, replacement_paths, shortest_paths, shortest_walks
from ksisp_core.api.runs import Run, outcome_of, trace
