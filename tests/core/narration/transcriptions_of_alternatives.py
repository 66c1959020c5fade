"""The listings of both methods for alternatives, written out again."""

from decimal import Decimal
from fractions import Fraction
from operator import le

from ksisp_core.algorithms.dijkstra import dijkstra_into
from ksisp_core.algorithms.penalty import PATIENCE, STEPS
from ksisp_core.graph.route import Route
from ksisp_core.narration import alternatives, penalty
from ksisp_core.tracing.call import Call
from tests.core.narration.exhaustion import paths
from tests.core.narration.transcriptions import FURTHER_QUESTIONS, take, transcribes, tree_into

FURTHER_QUESTIONS["alternatives:exact"] = lambda _: [
    {"k": 3, "max_overlap": Decimal("0.4"), "max_detour": 2},
    {"k": 4, "max_overlap": 1, "max_detour": 2},
]
FURTHER_QUESTIONS["alternatives:penalty"] = lambda _: [{"k": 3, "max_overlap": Decimal("0.4")}]


def shares(graph, path, other):
    return sum(graph.steps[arc].weight for arc in path.arcs if graph.arcs.edge[arc] in graph.edges_of(other))


def clashing(graph, path, taken, overlap):
    return [other for other in taken if shares(graph, path, other) > Fraction(overlap) * min(path, other).weight]


def first_lines(ran, graph, source, target, k, max_overlap):
    """Returns the variables that last, and the paths taken if the loop is reached."""
    ran(1)
    yield 1, (always := {"x": source, "y": target, "k": str(k)})
    tree = dijkstra_into(Call(), graph, target)
    yield 1, (always := {**always, "T": tree_into(graph, target, tree)})
    if source not in tree:
        yield 1, always
        return always, None
    ran(2)
    yield 1, {**always, "π": tree[source]}
    if k > 1 and (max_overlap == 1 or not tree[source].weight):
        yield 2, {**always, "π": tree[source]}
        return always, None
    return always, [tree[source]]


@transcribes(alternatives.EXACT)
def _exact(ran, graph, source, target, k, max_overlap, max_detour, **_):
    always, taken = yield from first_lines(ran, graph, source, target, k, max_overlap)
    while taken and len(taken) < k:
        ran(3, 4, 5)
        near = (p for p in paths(graph, source, target) if not max_detour or p.weight <= max_detour * taken[0].weight)
        if not (pi := next((path for path in near if not clashing(graph, path, taken, max_overlap)), None)):
            yield 5, always
            return
        ran(6)
        taken.append(pi)
        yield 6, {**always, "π": pi}


@transcribes(alternatives.SEARCH)
def _search(ran, graph, self, taken, earlier, **_):
    x, y, tree, kept = self.source, self.target, self.tree, []

    def shares_of(path):
        return [shares(graph, path, other) for other in earlier]

    ran(1)
    yield 1, {"x": x, "y": y}
    waiting = [Route.at(x)]
    while waiting:
        ran(2, 3, 4)
        pi = take(waiting, lambda path: path.then(tree[path.end]))
        now = {"π": pi, "x": x, "y": y, "v": pi.end}
        if pi.end == y:
            yield 4, now
            return
        ran(5)
        if any(other.end == pi.end and all(map(le, shares_of(other), shares_of(pi))) for other in kept):
            yield 5, now
            continue
        kept.append(pi)
        yield 6, now
        for edge in graph.out_of(pi.end):
            if edge.end in tree and edge.end not in graph.vertices_of(pi)[-2:-1]:
                ran(6, 7)
                longer = pi.then(edge)
                is_near = longer.then(tree[edge.end]).weight <= taken.heaviest
                waiting += [longer] * (is_near and all(map(le, shares_of(longer), taken.most_shared)))
                yield 7, {**now, "z": edge.end}


@transcribes(alternatives.SIFT)
def _sift(ran, graph, searches, taken, known, k, patience, **_):
    """`taken` is as the run left it, so it says which paths were taken here."""
    count, refusals, always = len(known), 0, {"k": str(k)}
    for pi in (path for path in paths(graph, searches.source, searches.target) if path not in known):
        ran(1, 2)
        if pi.weight > taken.heaviest:
            yield 2, {**always, "π": pi}
            return
        ran(3)
        if pi in taken.paths:
            ran(4)
        yield 4 if pi in taken.paths else 3, {**always, "π": pi}
        count, refusals = count + (pi in taken.paths), refusals + (pi not in taken.paths)
        if count == k or refusals > (patience or PATIENCE):
            return
    yield 1, always


@transcribes(penalty.PENALTY)
def _penalty(ran, graph, source, target, k, max_overlap, **_):
    always, taken = yield from first_lines(ran, graph, source, target, k, max_overlap)
    if not taken:
        return
    pi, percents, failures = taken[0], [100] * len(graph.usable), 0
    at_fault = graph.edges_of(pi)

    def cost(path):
        return sum(int(graph.edge_weights[edge]) * percents[edge] for edge in graph.edges_of(path)), *path[1:]

    while len(taken) < k:
        ran(3, 4)
        for edge in at_fault:
            percents[edge] += STEPS[failures]
        yield 4, {**always, "π": pi}
        ran(5, 6)
        pi = min(paths(graph, source, target), key=cost)
        at_fault = graph.edges_of(pi)
        if not (others := clashing(graph, pi, taken, max_overlap)):
            ran(7)
            taken, failures = [*taken, pi], 0
            yield 7, {**always, "π": pi}
            continue
        ran(8)
        yield 6, {**always, "π": pi}
        if (failures := failures + 1) == len(STEPS):
            yield 8, always
            return
        both = [edge for edge in at_fault if any(edge in graph.edges_of(other) for other in others)]
        start = int(len(both) * (Fraction("0.618") * failures % 1))
        at_fault = (both[start:] + both[:start])[
            : len(both) - int(len(both) * min(Fraction(max_overlap), Fraction(1, 2)))
        ]
