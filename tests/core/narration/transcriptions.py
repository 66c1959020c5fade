"""Each listing written out again, plainly, to be run beside the real call.

A transcription takes `ran`, which it calls for each line that it begins, and the arguments of the real call. At each
step it yields the line and the variables that have a value. It leaves its sub-calls to the untraced algorithms.
"""

from itertools import islice

from ksisp_core.algorithms.apsisp import apsisp
from ksisp_core.algorithms.branches import grow_from, grow_into, shortest_path
from ksisp_core.algorithms.cycles_through import cycles_through
from ksisp_core.algorithms.dijkstra import dijkstra, dijkstra_into
from ksisp_core.algorithms.fast_exclude import fast_exclude
from ksisp_core.algorithms.katoh import PathClass, lightest_of
from ksisp_core.algorithms.sidetrack_heaps import Sidetrack, with_sidetracks
from ksisp_core.algorithms.yen import yen
from ksisp_core.graph.route import Route
from ksisp_core.narration import (
    all_sisc,
    all_sisp,
    best_first,
    compute_apsisp,
    distances,
    eppstein,
    johnson,
    katoh,
    min_cycle,
    oracle,
    pair_by_pair,
    replacements,
    sidetrack,
)
from ksisp_core.narration import apsisp as apsisp_story
from ksisp_core.narration import cycles_through as cycles_story
from ksisp_core.narration import dijkstra as dijkstra_story
from ksisp_core.narration import fast_exclude as exclude_story
from ksisp_core.narration import yen as yen_story
from ksisp_core.support.wording import counted
from ksisp_core.tracing.call import Call

TRANSCRIPTIONS = {}
FURTHER_QUESTIONS = {}
"""By `problem:method`, a function from a graph to the arguments of further runs."""


def transcribes(procedure):
    return lambda function: TRANSCRIPTIONS.setdefault(procedure, function)


def take(waiting, key=None):
    waiting.remove(lightest := min(waiting, key=key))
    return lightest


def tree_from(graph, root, tree):
    return f"tree from {graph.names[root]} to {counted(len(tree) - 1, 'vertex')}"


def tree_into(graph, root, tree):
    return f"tree into {graph.names[root]} from {counted(len(tree) - 1, 'vertex')}"


def row(name, graph, *vertices):
    return f"{name}({', '.join(graph.names[v] for v in vertices)})"


def search(ran, graph, best, edges_at, names_at, target=None):
    """Lines 3 to 6 of Dijkstra and of fast-exclude."""
    unsettled = dict(best)
    while unsettled:
        ran(3, 4)
        pi = unsettled.pop(min(unsettled.values()).end)
        now = {"π": pi, "v": pi.end, **names_at(pi.end)}
        yield 4, now
        if pi.end == target:
            return
        for edge in edges_at(pi.end):
            ran(5, 6)
            if (w := edge.end) not in best or pi.then(edge) < best[w]:
                best[w] = unsettled[w] = pi.then(edge)
                yield 6, {**now, "w": w, row("best", graph, w): best[w]}


@transcribes(dijkstra_story.DIJKSTRA)
def _dijkstra(ran, graph, source, target, **_):
    ran(1, 2)
    yield 2, {"x": source}
    yield from search(ran, graph, {source: Route.at(source)}, graph.out_of, lambda v: {"x": source}, target)


@transcribes(dijkstra_story.DIJKSTRA_INTO)
def _dijkstra_into(ran, graph, target, **_):
    ran(1, 2)
    yield 2, {"y": target}
    tree, unsettled = {target: Route.at(target)}, {target: Route.at(target)}
    while unsettled:
        ran(3, 4)
        pi = unsettled.pop(min(unsettled.values()).start)
        yield 4, (now := {"π": pi, "v": pi.start, "y": target})
        for edge in graph.into(pi.start):
            ran(5, 6)
            if (u := edge.start) not in tree or edge.then(pi) < tree[u]:
                tree[u] = unsettled[u] = edge.then(pi)
                yield 6, {**now, "u": u, row("tree", graph, u): tree[u]}


@transcribes(exclude_story.FAST_EXCLUDE)
def _fast_exclude(ran, graph, source, tree, depth, **_):
    ran(1)
    yield 1, (always := {"x": source, "T": tree_from(graph, source, tree)})
    above, best = {v: graph.steps[path.arcs[depth - 1]] for v, path in tree.items() if path.hops >= depth}, {}
    for v, e in above.items():
        ran(2)
        ways = [edge for edge in graph.into(v) if edge != e and edge.start in tree and above.get(edge.start) != e]
        if ways:
            best[v] = min(tree[edge.start].then(edge) for edge in ways)
            yield 2, {**always, "v": v, "e": e}

    def inside(v):
        return [edge for edge in graph.out_of(v) if above.get(edge.end) == above[v]]

    yield from search(ran, graph, best, inside, lambda v: {**always, "e": above[v]})


@transcribes(distances.APSP)
def _apsp(ran, graph, sources, **_):
    yield 1, {}
    for x in sources:
        ran(1, 2, 3)
        yield 3, {"x": x, "T": tree_from(graph, x, dijkstra(Call(), graph, x))}


@transcribes(apsisp_story.TWO_APSISP)
def _two_apsisp(ran, graph, targets, **_):
    yield 1, {}
    for x in graph.vertices:
        ran(1, 2)
        tree = dijkstra(Call(), graph, x)
        yield 2, (now := {"x": x, "T": tree_from(graph, x, tree)})
        if any(y in tree and y != x for y in targets):
            ran(3)
            detours = fast_exclude(Call(), graph, x, tree)
            for y in (with_detour := [y for y in targets if y in detours]):
                ran(4)
                yield 4, {**now, "y": y}
            if not with_detour:
                yield 3, now


@transcribes(apsisp_story.APSISP)
def _apsisp(ran, graph, k, targets, **_):
    yield 1, {"k": str(k)}
    for x in graph.vertices:
        ran(1, 2)
        yield 2, (now := {"k": str(k), "x": x, "I(x)": graph.into(x)})
        ran(3)
        rest = graph.without(steps=graph.into(x))
        fewer = apsisp(Call(), rest, k - 1, targets)
        reached = [y for y in targets if (x, y) in fewer]
        ran(*[4] * len(reached))
        yield 4, now
        for y in reached:
            candidates = []
            for edge in rest.out_of(x):
                ran(5)
                onward = [Route.at(y)] if edge.end == y else fewer.get((edge.end, y), ())
                candidates += [(edge.then(pi), pi) for pi in onward if edge.then(pi) not in fewer[x, y]][:1]
            if candidates:
                ran(7)
                pi = min(candidates)[1]
                yield 7, {**now, "π": pi, "a": pi.start, "y": y}


@transcribes(compute_apsisp.COMPUTE_APSISP)
def _compute_apsisp(ran, graph, k, nearly, **_):
    best, extensions, heap = {pair: list(paths) for pair, paths in nearly.items()}, {}, []

    def pair(x, y, start):
        return {"k": str(k), "x": x, "y": y, row("Extensions", graph, start, y): extensions.get((start, y), [])}

    ran(1)
    yield 1, {"k": str(k)}
    for x in graph.vertices:
        marked = []
        for y in (y for y in graph.vertices if (x, y) in nearly):
            ran(2, 3)
            firsts = [graph.part(path, 0, 1) for path in nearly[x, y][: k - 1]]
            if firsts == [firsts[0]] * (k - 1) and firsts[0].end != y:
                ran(4)
                extensions.setdefault((firsts[0].end, y), []).append(firsts[0])
                marked.append((firsts[0], firsts[0].end, y))
        for _, a, y in marked[:1]:
            yield 4, {**pair(x, y, a), "a": a}
        for edge, a, y in marked:
            ran(5)
            if len(nearly[a, y]) == k:
                ran(6, 7)
                heap.append(edge.then(pi := nearly[a, y][-1]))
                yield 7, {**pair(x, y, a), "a": a, "π": pi}
    yield 8, {"k": str(k)}
    while heap:
        ran(8, 9)
        pi = take(heap)
        held = best[pi.start, pi.end]
        yield 9, (now := {**pair(pi.start, pi.end, pi.start), "π": pi})
        ran(10)
        if len(held) == k - 1:
            held.append(pi)
            yield 10, now
        else:
            ran(11)
            now = {**now, "π′": held[-1]}
            if pi >= held[-1]:
                ran(12)
                yield 12, now
                continue
            held[-1] = pi
            yield 11, now
        for edge in extensions.get((pi.start, pi.end), ()):
            ran(13, 14)
            heap.append(edge.then(pi))
            yield 14, {**now, "w": edge.start}


@transcribes(oracle.BY_ORACLE)
def _by_oracle(ran, graph, targets, **_):
    trees = {x: dijkstra(Call(), graph, x) for x in graph.vertices}
    yield 1, {}
    for x, tree in trees.items():
        ran(1, 2)
        yield 2, (now := {"x": x, "T": tree_from(graph, x, tree)})
        for d in sorted({path.hops for path in tree.values()} - {0}):
            ran(3, 4)
            yield 4, {**now, "d": str(d)}
    yield 5, {}
    for x, y in ((x, y) for x in trees for y in targets if x != y and y in trees[x]):
        ran(5, 6, 7)
        yield 7, {"x": x, "y": y, "π": trees[x][y], "e": graph.steps[trees[x][y].arcs[0]]}


@transcribes(pair_by_pair.BY_YEN)
def _by_yen(ran, graph, k, sources, targets, **_):
    yield 1, {"k": str(k)}
    for y in targets:
        ran(1)
        yield 1, (now := {"k": str(k), "y": y})
        for x in (x for x in sources if x != y):
            ran(2, 3)
            if y in dijkstra(Call(), graph, x):
                yield 3, {**now, "x": x}


@transcribes(pair_by_pair.BY_SIDETRACKS)
def _by_sidetracks(ran, graph, k, sources, targets, **_):
    yield 1, {"k": str(k)}
    for y in targets:
        ran(1, 2)
        tree = dijkstra_into(Call(), graph, y)
        yield 2, (now := {"k": str(k), "y": y, "T": tree_into(graph, y, tree)})
        for x in (x for x in sources if x != y):
            ran(3)
            if x in tree:
                yield 3, {**now, "x": x}


@transcribes(yen_story.YEN)
def _yen(ran, graph, source, target, **_):
    ran(1)
    yield 1, (ends := {"x": source, "y": target})
    yield 1, ends
    heap, output = [(path, 0) for path in islice(yen(Call(), graph, source, target), 1)], []
    while heap:
        ran(2, 3)
        pi, own_detour = take(heap)
        output.append(pi)
        yield 3, {**ends, "π": pi}
        for place in range(own_detour, pi.hops):
            ran(4, 5, 6, 7, 8)
            root = graph.part(pi, 0, place)
            taken = [graph.steps[path.arcs[place]] for path in output if path.arcs[:place] == root.arcs]
            rest = graph.without(vertices=graph.vertices_of(root)[:-1], steps=taken)
            now = {**ends, "π": pi, "root": root, "v": root.end}
            if spur := dijkstra(Call(), rest, root.end).get(target):
                heap.append((root.then(spur), place))
            yield (8, {**now, "spur": spur}) if spur else (7, now)
    yield 2, ends


@transcribes(katoh.KATOH)
def _katoh(ran, graph, source, target, **_):
    ran(1)
    yield 1, (ends := {"x": source, "y": target})
    pi = shortest_path(Call(), graph, source, target)
    yield 1, {**ends, "π": pi}
    ran(2)
    new, heap = [(pi, 0, pi.hops, ())], []
    while True:
        ran(3)
        for pi, first, stop, barred in new:
            ran(4)
            if first < stop:
                ran(5)
                if best := lightest_of(Call(), graph, PathClass("", pi, range(first, stop), barred)):
                    heap.append((best[0], pi, first, stop, barred))
            yield 5 if first < stop else 4, {**ends, "π": pi}
        ran(6)
        if not heap:
            break
        ran(7)
        sigma, pi, first, stop, barred = take(heap)
        yield 7, {**ends, "σ": sigma}
        ran(8)
        at = next(place for place in range(pi.hops) if pi.arcs[place] != sigma.arcs[place])
        turn = graph.steps[sigma.arcs[at]]
        at_v = tuple(edge for edge in (*barred, turn) if edge.start == turn.start)
        new = [(pi, first, at, barred), (pi, at, stop, at_v), (sigma, at + 1, sigma.hops, ())]
        yield 8, {**ends, "π": pi, "σ": sigma, "v": turn.start}
    yield 6, ends


@transcribes(katoh.SEARCH)
def _search_a_class(ran, graph, among, **_):
    pi, first, vertices = among.base, among.places.start, graph.vertices_of(among.base)
    ran(1)
    rest = graph.without(vertices=vertices[:first], steps=among.barred)
    yield 1, (always := {"π": pi, "r": vertices[first], "y": pi.end})
    ran(2)
    grow_from(Call(), s := {}, rest, pi, first)
    yield 2, always
    ran(3)
    grow_into(Call(), t := {}, rest, pi, first)
    yield 3, always
    ran(4, 5)
    in_s = [*(graph.steps[arc] for arc in pi.arcs), *(branch.edge for branch in s.values() if branch.edge)]
    ways = [
        (s[u].weight + edge.weight + t[w].weight, s[u].hops + t[w].hops, edge)
        for u in s
        for edge in rest.out_of(u)
        if edge not in in_s and (w := edge.end) in t and s[u].place in among.places and s[u].place < t[w].place
    ]
    yield 4, always
    if ways:
        ran(6)
        u, w = (edge := min(ways)[2]).start, edge.end
        sums = {"S(u)": graph.format_weight(s[u].weight), "T(w)": graph.format_weight(t[w].weight)}
        yield 6, {**always, "u": u, "w": w, **sums}


@transcribes(sidetrack.SIDETRACK)
def _sidetrack(ran, graph, source, target, **_):
    ran(1)
    yield 1, {"x": source, "y": target}
    tree = dijkstra_into(Call(), graph, target)
    yield 1, (always := {"x": source, "y": target, "T": tree_into(graph, target, tree)})
    if source not in tree:
        yield 1, always
        return
    ran(2)
    heap = [(tree[source], 0)]
    yield 2, always
    while heap:
        ran(3, 4, 5)
        pi, fixed = take(heap)
        vertices, now = graph.vertices_of(pi), {**always, "π": pi}
        if len(set(vertices)) < len(vertices):
            yield 5, now
            ran(6)
            if onward := dijkstra(Call(), graph.without(vertices=vertices[:fixed]), vertices[fixed]).get(target):
                heap.append((graph.part(pi, 0, fixed).then(onward), fixed))
            yield 6, now
            continue
        ran(7)
        yield 7, now
        for place in range(fixed, pi.hops):
            for edge in graph.out_of(vertices[place]):
                if edge.arcs[0] != pi.arcs[place] and edge.end in tree and edge.end not in vertices[: place + 1]:
                    ran(8, 9)
                    heap.append((graph.part(pi, 0, place).then(edge).then(tree[edge.end]), place + 1))
                    yield 9, {**now, "v": edge.start, "w": edge.end}
    yield 3, always


@transcribes(eppstein.EPPSTEIN)
def _eppstein(ran, graph, source, target, **_):
    """Its heaps are the real ones, whose shape the listing leaves open. A walk is the list of its sidetracks."""
    ran(1)
    yield 1, {"x": source, "y": target}
    tree, heaps = dijkstra_into(Call(), graph, target), {}
    yield 1, (always := {"x": source, "y": target, "T": tree_into(graph, target, tree)})

    def at(v):
        return {**always, "v": v, row("S", graph, v): counted(heaps[v].size if heaps[v] else 0, "sidetrack")}

    def push(nodes, parent_rank):
        walk = Route.at(source)
        for edge in (node.sidetrack.edge for node in nodes):
            way = tree[walk.end]
            walk = walk.then(graph.part(way, 0, graph.vertices_of(way).index(edge.start))).then(edge)
        walk = walk.then(tree[walk.end])
        waiting.append((walk[:2], parent_rank, [node.sidetrack.edge.arcs for node in nodes[-1:]], walk, nodes))

    for v in sorted(sorted(tree), key=lambda v: tree[v].hops):
        ran(2, 3)
        ways = [(e, e.then(tree[e.end])) for e in graph.out_of(v) if e.end in tree]
        own = [Sidetrack(w.weight - tree[v].weight, w.hops - tree[v].hops, e) for e, w in ways if w != tree[v]]
        heaps[v] = with_sidetracks(None if v == target else heaps[graph.vertices_of(tree[v])[1]], own)
        yield 3, at(v)
    if source not in tree:
        yield 4, always
        return
    ran(4)
    waiting, rank = [], 0
    push([], 0)
    yield 4, always
    while waiting:
        ran(5, 6)
        (_, parent_rank, _, pi, nodes), rank = take(waiting), rank + 1
        yield 6, {**always, "π": pi}
        ran(7)
        sigma = nodes[-1].sidetrack.edge if nodes else None
        v = sigma.end if sigma else source
        for child in nodes[-1].children if nodes else ():
            ran(8, 9)
            push([*nodes[:-1], child], parent_rank)
            yield 9, {**at(v), "π": pi, "σ": sigma, "σ′": child.sidetrack.edge}
        ran(10)
        if heaps[v]:
            push([*nodes, heaps[v]], rank)
        yield 10, {**at(v), "π": pi, "σ": sigma, "σ′": heaps[v] and heaps[v].sidetrack.edge}
    yield 5, always


@transcribes(sidetrack.REPAIR)
def _repair(ran, graph, prefix, target, tree, **_):
    ran(1)
    yield 1, (always := {"prefix": prefix, "y": target, "T": tree_into(graph, target, tree)})
    heap, reached = [prefix], set(graph.vertices_of(prefix)[:-1])
    while heap:
        ran(2, 3, 4)
        pi = take(heap, key=lambda path: (path.then(tree[path.end])[:2], path.arcs))
        if pi.end == target:
            yield 4, {**always, "π": pi}
            return
        ran(5)
        if pi.end in reached:
            yield 5, {**always, "π": pi, "v": pi.end}
            continue
        ran(6)
        reached.add(pi.end)
        heap += [pi.then(edge) for edge in graph.out_of(pi.end) if edge.end in tree and edge.end not in reached]
        yield 6, {**always, "π": pi, "v": pi.end}


@transcribes(all_sisp.ALL_SISP)
def _all_sisp(ran, graph, **_):
    ran(1)
    heap, output = [edge for edge in graph.steps if edge.start != edge.end], []
    yield from [(1, {}), (1, {}), (2, {})]
    while heap:
        ran(2, 3)
        output.append(pi := take(heap))
        yield 3, (now := {"π": pi, "x": pi.start, "y": pi.end})
        ran(4, 5)
        left, right = graph.part(pi, 0, pi.hops - 1), graph.part(pi, 1, pi.hops)
        yield 5, (now := {**now, "ℓ": left, "r": right})
        for path in (path for path in output if graph.part(path, 1, path.hops) == left):
            ran(6, 7)
            if path.start != pi.end:
                heap.append(graph.part(path, 0, 1).then(pi))
            yield 7, {**now, "w": path.start}
        for path in (path for path in output if graph.part(path, 0, path.hops - 1) == right):
            ran(8, 9)
            if path.end != pi.start:
                heap.append(pi.then(graph.steps[path.arcs[-1]]))
            yield 9, {**now, "z": path.end}


@transcribes(best_first.BEST_FIRST)
def _best_first(ran, graph, **_):
    ran(1)
    heap = [edge for edge in graph.steps if edge.start != edge.end]
    yield from [(1, {}), (1, {}), (2, {})]
    while heap:
        ran(2, 3)
        pi = take(heap)
        yield 3, (now := {"π": pi, "y": pi.end})
        for edge in graph.out_of(pi.end):
            ran(4, 5)
            if edge.end not in graph.vertices_of(pi):
                heap.append(pi.then(edge))
            yield 5, {**now, "z": edge.end}


@transcribes(cycles_story.PER_VERTEX)
def _per_vertex(ran, graph, k, **_):
    yield 1, {"k": str(k)}
    for v in graph.vertices:
        ran(1, 2)
        yield 2, {"k": str(k), "v": v}


def cycles_from(graph, r):
    return cycles_through(Call(), graph.without(vertices=range(r)), r)


@transcribes(all_sisc.ALL_SISC)
def _all_sisc(ran, graph, **_):
    searches, array, given = {}, {}, {}

    def cell(r):
        return {"r": r, "kᵣ": str(given[r]), f"A[{graph.names[r]}]": array[r]}

    yield 1, {}
    for r in graph.vertices:
        ran(1, 2, 3)
        searches[r] = cycles_from(graph, r)
        array[r], given[r] = next(searches[r], None), 0
        yield 3, cell(r)
    yield 4, {}
    while any(array.values()):
        ran(4, 5)
        cycle, r = min((cycle, r) for r, cycle in array.items() if cycle)
        array[r] = None
        yield 5, {**cell(r), "C": cycle}
        ran(6, 7)
        array[r], given[r] = next(searches[r], None), given[r] + 1
        yield 7, {**cell(r), "C": cycle}


@transcribes(replacements.REPLACEMENTS)
def _replacements(ran, graph, source, target, **_):
    ran(1)
    yield 1, (now := {"x": source, "y": target})
    tree = dijkstra_into(Call(), graph, target)
    yield 1, (now := {**now, "T": tree_into(graph, target, tree)})
    ran(2)
    yield 2, (now := {**now, "π": tree.get(source)})
    for e in (graph.steps[arc] for arc in (now["π"].arcs if now["π"] else ())):
        ran(3)
        yield 3, {**now, "e": e}
        ran(4, 5)
        yield 5, {**now, "e": e, "δ": dijkstra(Call(), graph.without(steps=[e]), source, target).get(target)}


@transcribes(replacements.WAY_ROUND)
def _way_round(ran, graph, shortest, lost, tree, **_):
    ran(1)
    yield 1, (now := {"e": lost, "x": shortest.start, "T": tree_into(graph, shortest.end, tree)})
    waiting, reached = [Route.at(shortest.start)], set()
    while waiting:
        ran(2, 3, 4)
        pi = take(waiting, lambda path: (path.then(tree[path.end]), path))
        now |= {"π": pi, "v": pi.end}
        if pi.end in reached:
            yield 4, now
            continue
        reached.add(pi.end)
        ran(5)
        if lost.arcs[0] not in tree[pi.end].arcs:
            yield 5, now
            return
        ran(6)
        waiting += [pi.then(edge) for edge in graph.out_of(pi.end) if edge != lost and edge.end in set(tree) - reached]
        yield 6, now


class AsHeavyAs:
    """Which of several lightest cycles a tree closes is left open."""

    def __init__(self, cycle):
        self.cycle = cycle

    def __eq__(self, other):
        return (other.start, other.end, other.weight) == (self.cycle.start, self.cycle.end, self.cycle.weight)


@transcribes(min_cycle.MIN_CYCLE)
def _min_cycle(ran, graph, **_):
    yield 1, {}
    for r in graph.vertices:
        ran(1, 2)
        tree = dijkstra(Call(), graph.without(vertices=range(r)), r)
        yield 2, (now := {"r": r, "T": tree_from(graph, r, tree)})
        ran(3)
        if cycle := next(cycles_from(graph, r), None):
            ran(5)
        yield (5, {**now, "C": AsHeavyAs(cycle)}) if cycle else (3, now)


@transcribes(johnson.JOHNSON)
def _johnson(ran, graph, **_):
    ran(1)
    yield 1, {}
    h, lowered = dict.fromkeys(graph.vertices, 0), set(graph.vertices)
    while lowered:
        sweep, lowered = [edge for edge in graph.steps if edge.start in lowered], set()
        for edge in sweep:
            if h[u := edge.start] + edge.weight < h[v := edge.end]:
                ran(2, 3)
                h[v] = h[u] + edge.weight
                lowered.add(v)
                heights = {row("h", graph, end): graph.format_weight(h[end]) for end in (u, v)}
                yield 3, {"(u,v)": edge, "u": u, "v": v, **heights}
        ran(4)
    ran(5)
    yield 5, {}
