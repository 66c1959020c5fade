"""k-All-SiSC without correction 5: kᵣ stays 0, and a refill searches the whole graph."""

from collections.abc import Iterator

from ksisp_core.algorithms.cycles import from_vertex_on
from ksisp_core.algorithms.cycles_through import cycles_through
from ksisp_core.analysis.as_printed.cut_off import CutOff
from ksisp_core.analysis.as_printed.narration import all_sisc as story
from ksisp_core.graph import Network
from ksisp_core.narration import all_sisc as real
from ksisp_core.tracing import Call, RouteInGraph

_IDLE_ROUNDS_SHOWN = 3


def all_sisc(caller: Call, graph: Network, k: int) -> Iterator[RouteInGraph]:
    call = caller.open(story.ALL_SISC, graph)
    array, found = call.table(story.ARRAY), call.table(real.FOUND)
    call.tell(story.BEGIN)
    for r in graph.vertices:
        call.counters.report()
        rest = from_vertex_on(graph, r)
        if cycle := next(cycles_through(call.helper, rest, r), None):
            array[r] = real.Entry(cycle, 0)
        call.tell(story.FILL if cycle else real.EMPTY, graph=rest, v=r, path=cycle)

    call.tell(story.LOOP if array else real.NO_LOOP, count=len(array))
    idle_rounds = 0
    while array and len(found) < k:
        cycle, k_r = min(array.values())
        r = cycle.start
        found[len(found) + 1] = cycle
        call.tell(story.OUTPUT, v=r, path=cycle, rank=len(found))
        yield RouteInGraph(cycle, graph)
        *_, last = cycles_through(call.helper, graph, r, k_r + 1)
        array[r] = real.Entry(last, k_r)
        call.tell(story.REFILL, v=r, path=last, output=cycle, given=k_r, wanted=k_r + 1)
        idle_rounds = idle_rounds + 1 if last == cycle else 0
        if idle_rounds == _IDLE_ROUNDS_SHOWN:
            raise CutOff(story.FOR_EVER)
