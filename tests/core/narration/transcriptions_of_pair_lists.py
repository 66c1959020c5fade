"""The two procedures for a list of pairs."""

from ksisp_core.algorithms.dijkstra import dijkstra_into
from ksisp_core.narration import pair_list
from ksisp_core.tracing.call import Call
from tests.core.narration.transcriptions import FURTHER_QUESTIONS, transcribes, tree_into


@transcribes(pair_list.EACH_PAIR)
def _each_pair(ran, pairs, **_):
    yield 1, {}
    for x, y in pairs:
        ran(1)
        yield 1, {"x": x, "y": y}
        ran(2, 3)
        yield 3, {"x": x, "y": y}


@transcribes(pair_list.EACH_TARGET)
def _each_target(ran, graph, pairs, **_):
    yield 1, {}
    for y in dict.fromkeys(y for _, y in pairs):
        ran(1, 2)
        yield 2, (now := {"y": y, "T": tree_into(graph, y, dijkstra_into(Call(), graph, y))})
        for x in (x for x, end in pairs if end == y):
            ran(3)
            yield 3, {**now, "x": x}


def _also_with_a_list(name):
    others = FURTHER_QUESTIONS.get(name, lambda _: [])

    def questions(graph):
        a, b, c = graph.vertices[:3]
        return [*others(graph), {"k": 2, "pairs": [(a, c), (c, b), (b, c)]}]

    FURTHER_QUESTIONS[name] = questions


_also_with_a_list("paths:sidetrack")
_also_with_a_list("replacements:a-star")
