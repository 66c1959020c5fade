"""k-All-SiSC: the array A holds, for each vertex, the next cycle that has it as its least vertex.

Section 3.1 of Agarwal and Ramachandran.
"""

from collections.abc import Iterator

from ksisp_core.algorithms.cycles import from_vertex_on
from ksisp_core.algorithms.cycles_through import cycles_through
from ksisp_core.graph import NO_LIMITS, Limits, Network, Route
from ksisp_core.narration import all_sisc as story
from ksisp_core.tracing import Call


def all_sisc(caller: Call, graph: Network, limits: Limits = NO_LIMITS) -> Iterator[Route]:
    call = caller.open(story.ALL_SISC, graph, within=limits.words)
    array, found = call.table(story.ARRAY), call.table(story.FOUND)
    searches: dict[int, tuple[Network, Iterator[Route]]] = {}
    call.tell(story.BEGIN)
    for r in graph.vertices:
        call.counters.report()
        rest = from_vertex_on(graph, r)
        search = cycles_through(call.helper, rest, r, limits=limits)
        if cycle := next(search, None):
            searches[r], array[r] = (rest, search), story.Entry(cycle, 0)
        call.tell(story.FILL if cycle else story.EMPTY, graph=rest, v=r, path=cycle, given=0)

    call.tell(story.LOOP if array else story.NO_LOOP, count=len(array))
    while array:
        cycle, given = min(array.values())
        r = cycle.start
        del array[r]
        found[len(found) + 1] = cycle
        call.tell(story.OUTPUT, v=r, path=cycle, rank=len(found), given=given)
        yield cycle
        rest, search = searches[r]
        if following := next(search, None):
            array[r] = story.Entry(following, given + 1)
        event = story.REFILL if following else story.DRY
        call.tell(event, graph=rest, v=r, path=following, output=cycle, given=given + 1)
