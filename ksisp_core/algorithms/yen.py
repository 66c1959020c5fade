"""k-SiSP by Yen's algorithm. A path is searched only from where it left its parent, so none is found twice.

J. Y. Yen (1971). Not searching again before that place is E. L. Lawler's saving (1972).
"""

from collections.abc import Iterator

from ksisp_core.algorithms.dijkstra import dijkstra
from ksisp_core.graph import Network, Route
from ksisp_core.narration import yen as story
from ksisp_core.tracing import Call


def yen(caller: Call, graph: Network, source: int, target: int) -> Iterator[Route]:
    call = caller.open(story.YEN, graph, x=source, y=target)
    found, candidates = call.table(story.FOUND), call.heap(story.CANDIDATES)
    leaves_parent_at: dict[Route, int] = {}
    taken_after: dict[Route, list[Route]] = {}
    call.tell(story.BEGIN)
    if shortest := dijkstra(call.helper, graph, source, target).get(target):
        candidates.push(shortest)
        call.tell(story.SHORTEST, path=shortest)

    while candidates:
        found[len(found) + 1] = path = candidates.pop()
        call.tell(story.OUTPUT, path=path, rank=len(found))
        yield path
        vertices = graph.vertices_of(path)
        for place in range(leaves_parent_at.pop(path, 0), path.hops):
            root = graph.part(path, 0, place)
            taken = taken_after.setdefault(root, [])
            taken.append(graph.steps[path.arcs[place]])
            rest = graph.without(vertices=vertices[:place], steps=taken)
            if spur := dijkstra(call.helper, rest, root.end, target).get(target):
                candidates.push(candidate := root.then(spur))
                leaves_parent_at[candidate] = place
                call.tell(
                    story.SPUR, graph=rest, path=candidate, parent=path, v=root.end, place=place, taken=tuple(taken)
                )
            else:
                call.tell(story.NO_SPUR, graph=rest, parent=path, v=root.end, place=place, taken=tuple(taken))
    call.tell(story.EXHAUSTED if found else story.UNREACHABLE, count=len(found))
