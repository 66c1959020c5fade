"""The listings of the searches within limits, written out again."""

from ksisp_core.algorithms.best_ways import BestWays
from ksisp_core.algorithms.pruned import paths_within
from ksisp_core.graph.route import Route
from ksisp_core.narration import pair_by_pair, pruned
from ksisp_core.tracing.call import Call
from tests.core.narration.transcriptions import FURTHER_QUESTIONS, take, transcribes

FURTHER_QUESTIONS["paths:sidetrack"] = lambda _graph: [{"k": 12, "max_edges": 5}]
FURTHER_QUESTIONS["all-pairs:sidetrack"] = lambda _graph: [{"k": 2, "max_edges": 3, "max_weight": 12}]
FURTHER_QUESTIONS["all-paths:sidetrack"] = lambda g: [{"k": 12, "sources": g.vertices[:2], "targets": g.vertices[1:5]}]


@transcribes(pair_by_pair.WITHIN_LIMITS)
def _all_pairs(ran, graph, k, sources, targets, limits, **_):
    yield 1, {"k": str(k)}
    for y in targets:
        ran(1, 2)
        yield 2, (now := {"k": str(k), "y": y, "B": f"ways to {graph.names[y]}"})
        for x in (x for x in sources if x != y):
            ran(3)
            if next(paths_within(Call(), graph, x, y, limits), None):
                yield 3, {**now, "x": x}


@transcribes(pruned.PRUNED)
def _pruned(ran, graph, sources, targets, closed, limits, **_):
    best, heap = BestWays(Call(), graph, targets, closed, limits.max_edges), []
    known = {"B": f"ways to {pruned.goal(graph, sources, targets, closed, limits)['end']}"}

    def turns(prefix):
        on_it = graph.vertices_of(prefix)
        return [prefix.then(edge) for edge in graph.out_of(prefix.end) if edge.end not in on_it]

    def completions(prefix):
        if (whole := best.finish(prefix)) and not limits.outweighed_by(whole):
            yield from [prefix] if prefix.end in targets else (p for turn in turns(prefix) for p in completions(turn))

    def offer(sigma):
        ran(10)
        if (whole := best.finish(sigma)) and not limits.outweighed_by(whole):
            heap.append((whole, sigma))

    ran(1)
    yield 1, {}
    yield 1, known
    for sigma in (turn for x in sources for turn in turns(Route.at(x))):
        ran(2)
        offer(sigma)
        yield 10, {**known, "σ": sigma}
    while heap:
        ran(3, 4, 5)
        pi, prefix = take(heap)
        now = {**known, "π": pi}
        if graph.repeated_vertex(pi) is not None:
            yield 5, now
            ran(6)
            heap += [(repaired, prefix) for repaired in sorted(completions(prefix))[:1]]
            yield 6, now
            continue
        ran(7)
        yield 7, now
        for length in range(prefix.hops, pi.hops + 1):
            so_far = graph.part(pi, 0, length)
            for sigma in turns(so_far) if so_far.end not in closed else ():
                if sigma.arcs != pi.arcs[: length + 1]:
                    ran(8, 9)
                    offer(sigma)
                    yield 10, {**now, "σ": sigma}
    yield 3, known
