"""Each kind of sheet, filled in as its own instructions say, from the brute force alone.

Wherever a lightest path is taken, no other may weigh the same.
"""

from itertools import pairwise

import ksisp_core as ks
from tests import brute


def lightest(walks):
    weights = sorted(walk[0] for walk in walks)
    assert weights[:1] != weights[1:2] or not walks, f"a tie among {walks}"
    return min(walks, default=None)


def spelt(walk):
    return " ".join(walk[1]) if walk else "–"


def cells(walk):
    return [spelt(walk), str(walk[0]) if walk else "–"]


def along(graph, vertices):
    weights = {(u, v): weight for u, v, weight in graph.edges}
    return sum(weights[edge] for edge in pairwise(vertices)), tuple(vertices)


def all_pairs(graph, k):
    paths = {x: brute.paths(graph, x, "f") for x in "abcde"}
    first = {x: lightest(paths[x]) for x in paths}
    second = {x: lightest([path for path in paths[x] if path[1][1] != first[x][1][1]]) for x in paths}
    filled = [cell for x in paths for cell in cells(first[x]) + cells(second[x])]

    def extensions(path):
        return [along(graph, (w, *path[1])) for w in paths if first[w][1][1] == path[1][0]]

    heap = [longer for detour in second.values() if detour for longer in extensions(detour)]
    while heap:
        heap.remove(path := lightest(heap))
        held = second[path[1][0]]
        fate = "added" if not held else "swapped in" if lightest([path, held]) is path else "refused"
        filled += [*cells(path), fate]
        if fate != "refused":
            second[path[1][0]] = path
            heap += extensions(path)
    return filled + [spelt(lightest(paths[x][1:])) for x in paths]


def all_paths(graph, k):
    ranking, filled = brute.all_paths(graph), []
    for rank in range(k):
        path, output = lightest(ranking[rank:]), [walk[1] for walk in ranking[: rank + 1]]
        filled += cells(path)
        if rank < k - 1:
            left = [(w, *path[1]) for w in graph.vertices if (w, *path[1][:-1]) in output]
            right = [(*path[1], z) for z in graph.vertices if (*path[1][1:], z) in output]
            filled += [", ".join(" ".join(way) for way in side if way[0] != way[-1]) or "–" for side in (left, right)]
            filled.append(str(sum(way[0] == way[-1] for way in left + right)))
    return filled


def paths(graph, k):
    ranking, began, outputs, searches = brute.paths(graph, "a", "f"), {}, [], []
    for rank in range(k):
        outputs += cells(path := lightest(ranking[rank:]))
        for place in range(began.get(path, 0), len(path[1]) - 1) if rank < k - 1 else ():
            taken = {walk[1][: place + 2] for walk in ranking[: rank + 1]}
            same_root = [walk for walk in ranking if walk[1][: place + 1] == path[1][: place + 1]]
            candidate = lightest([walk for walk in same_root if walk[1][: place + 2] not in taken])
            began[candidate] = place
            searches += [path[1][place], *cells(candidate)]
    return outputs + searches


def all_cycles(graph, k):
    ranking = brute.all_cycles(graph)
    filled = [cell for r in graph.vertices for cell in cells(lightest([c for c in ranking if c[1][0] == r]))]
    for rank in range(k):
        filled += cells(cycle := lightest(ranking[rank:]))
        if rank < k - 1:
            filled += cells(lightest([later for later in ranking[rank + 1 :] if later[1][0] == cycle[1][0]]))
    return filled


def min_cycle(graph, k):
    big = 6 * max(weight for _, _, weight in graph.edges) + 1
    edges = [(f"{u}o", f"{v}i", weight) for u, v, weight in graph.edges]
    for j, v in enumerate(graph.vertices, 1):
        edges += [(f"{v}i", f"{v}o", 0), (f"p{j - 1}", f"p{j}", 0)]
        edges += [(f"p{j - 1}", f"{v}o", (7 - j) * big), (f"{v}i", f"p{j}", j * big)]
    built = ks.Graph.from_edges(edges)

    def onward(way):  # G′ has too many vertices for the brute force's permutations
        heads = [head for tail, head, _ in edges if tail == way[-1] and head not in way]
        return [way] if way[-1] == "p6" else [whole for head in heads for whole in onward((*way, head))]

    def in_w(weight):
        return f"{weight // big}W" + (f" + {weight % big}" if weight % big else "")

    ranking = sorted(along(built, way) for way in onward(("p0",)))
    filled = [
        str(big),
        *(in_w(along(built, ramp)[0]) for ramp in (("p1", "bo"), ("bi", "p2"), ("p4", "eo"), ("ei", "p5"))),
    ]
    for j, v in enumerate(graph.vertices, 1):
        best = lightest([walk for walk in ranking if walk[1][j - 1 : j + 1] == (f"p{j - 1}", f"{v}o")])
        filled += [" ".join([v, *(u[0] for u in best[1] if u[1] == "i")]), in_w(best[0])] if best else ["–", "–"]
    return [*filled, in_w(ranking[1][0]), *cells(lightest(brute.all_cycles(graph)))]


def filled_in(exercise):
    """Its blanks, row by row."""
    sheets = {"all-pairs": all_pairs, "all-paths": all_paths, "paths": paths, "all-cycles": all_cycles}
    return (sheets | {"min-cycle": min_cycle})[exercise.kind.problem.name](exercise.graph, exercise.k)
