"""The tours, by the names of the examples that they run on."""

from collections.abc import Callable

from ksisp_core.tracing import Trace
from ksisp_gui.features.learn.tours import cycles, hardness, joins, recursion, two_paths
from ksisp_gui.features.learn.tours.stop import TourStop

TOURS: dict[str, Callable[[Trace], list[TourStop]]] = {
    "two-paths": two_paths.stops_in,
    "three-paths": recursion.stops_in,
    "joins": joins.stops_in,
    "roundabout": cycles.stops_in,
    "triangle": hardness.stops_in,
}
