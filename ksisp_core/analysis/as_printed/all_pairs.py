"""APSiSP and Compute-APSiSP, with a method for each point that was corrected. A subclass undoes one of them."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from ksisp_core.algorithms.compute_apsisp import first_candidates
from ksisp_core.algorithms.dijkstra import Tree, dijkstra
from ksisp_core.algorithms.fast_exclude import fast_exclude
from ksisp_core.algorithms.route_table import PathSets
from ksisp_core.analysis.as_printed import by_weight
from ksisp_core.analysis.as_printed.floats import in_floats
from ksisp_core.analysis.as_printed.heap import HeapWithRepeats
from ksisp_core.analysis.as_printed.narration import all_pairs as story
from ksisp_core.graph import Network, Route
from ksisp_core.narration import apsisp as real
from ksisp_core.narration import compute_apsisp as real_compute
from ksisp_core.narration.wanted_pairs import wanted_pairs
from ksisp_core.tracing import Call, RouteInGraph


class Apsisp:
    """As it stands, it has every correction."""

    recursion = real.APSISP
    clears_the_flag = True

    def weighed(self, graph: Network) -> Network:
        return graph

    def order(self, path: Route) -> tuple[Any, ...]:
        return path

    def shortest(self, call: Call, graph: Network, x: int) -> Tree:
        return dijkstra(call.unrecorded, graph, x)

    def detours(self, call: Call, graph: Network, x: int, tree: Tree) -> Tree:
        return fast_exclude(call.unrecorded, graph, x, tree)

    def candidates(self, graph: Network, fewer: PathSets, x: int, y: int) -> Iterator[Route]:
        used = Counter(path.arcs[0] for path in fewer[x, y])
        for edge in graph.out_of(x):
            onward = (Route.at(y),) if edge.end == y else fewer.get((edge.end, y), ())
            if edge.end != x and used[edge.arcs[0]] < len(onward):
                yield edge.then(onward[used[edge.arcs[0]]])

    def run(self, caller: Call, graph: Network, k: int) -> Iterator[RouteInGraph]:
        for paths in self._apsisp(caller, self.weighed(graph), k).values():
            yield from (RouteInGraph(graph.follow(path.start, graph.edges_of(path)), graph) for path in paths)

    def _apsisp(self, caller: Call, graph: Network, k: int) -> PathSets:
        wanted = wanted_pairs(graph, graph.vertices, graph.vertices)
        call = caller.open(real.TWO_APSISP if k == 2 else self.recursion, graph, k=k, wanted=wanted)
        nearly = self._nearly_two(call, graph) if k == 2 else self._nearly_k(call, graph, k)
        return self._compute(call, graph, k, nearly)

    def _nearly_two(self, call: Call, graph: Network) -> PathSets:
        nearly = call.table(real.NEARLY)
        call.tell(real.BEGIN_TWO)
        for x in graph.vertices:
            call.progress(x, graph.n)
            tree = self.shortest(call, graph, x)
            call.keep(T=tree)
            reached = sorted(tree.keys() - {x})
            for y in reached:
                nearly[x, y] = (tree[y],)
            call.tell(story.TREE if reached else real.DEAD_END, x=x, tree=tree, count=len(reached))
            if not reached:
                continue
            detour = self.detours(call, graph, x, tree)
            call.ran(real.FAST_EXCLUDE)
            for y in sorted(detour):
                nearly[x, y] = (tree[y], detour[y])
                call.tell(story.DETOUR, path=detour[y], first=tree[y])
            if not detour:
                call.tell(real.NO_DETOUR, x=x, tree=tree, reached=tuple(reached))
        return nearly

    def _nearly_k(self, call: Call, graph: Network, k: int) -> PathSets:
        nearly = call.table(real.NEARLY)
        call.tell(real.BEGIN_K)
        for x in graph.vertices:
            incoming = graph.into(x)
            rest = graph.without(steps=incoming, title=f"{graph.title} − I({graph.names[x]})")
            call.tell(real.REMOVE if graph.directed else real.REMOVE_ONE_WAY, graph=rest, x=x, edges=tuple(incoming))
            fewer = self._apsisp(call.helper, rest, k - 1)
            reached = [y for y in graph.vertices if (x, y) in fewer]
            for y in call.loop(real.EACH_TARGET, reached):
                nearly[x, y] = fewer[x, y]
            call.tell(story.INHERIT, graph=rest, x=x, count=len(reached))
            for y in reached:
                kept = fewer[x, y]
                call.ran(real.EACH_EDGE, len(graph.out_of(x)))
                if candidates := list(self.candidates(graph, fewer, x, y)):
                    path = min(candidates, key=self.order)
                    nearly[x, y] = tuple(sorted((*kept, path), key=self.order))
                    event = story.NEXT_AGAIN if path in kept else story.NEXT
                    call.tell(event, graph=rest, path=path, kept=kept, count=len(candidates))
                elif any(Apsisp.candidates(self, graph, fewer, x, y)):  # only then is finding none worth a step
                    call.tell(story.NO_NEXT, graph=rest, x=x, y=y, kept=kept)
        return nearly

    def _compute(self, caller: Call, graph: Network, k: int, nearly: PathSets) -> PathSets:
        call = caller.open(story.compute_apsisp("; clear the flag" if self.clears_the_flag else ""), graph, k=k)
        best, extensions = call.table(real_compute.BEST), call.table(real_compute.EXTENSIONS)
        heap = HeapWithRepeats(call, self.order)
        for pair, paths in nearly.items():
            best[pair] = paths
        call.tell(story.COPY)

        for extended, kept in first_candidates(call, graph, k, nearly, extensions):
            heap.push(extended)
            call.tell(story.SEED, path=extended, kept=kept)

        call.tell(story.LOOP if heap else story.NO_LOOP, size=len(heap))
        update = False
        while heap:
            path = heap.pop()
            if self.clears_the_flag:
                update = False
            held = best[pair := (path.start, path.end)]
            call.tell(real_compute.EXTRACT, path=path, held=held)
            if len(held) == k - 1:
                best[pair], update = (*held, path), True
                again = any(other.arcs == path.arcs for other in held)
                call.tell(story.ADD_AGAIN if again else story.ADD, path=path, kept=held)
            elif self.order(path) < self.order(held[-1]):
                best[pair], update = (*held[:-1], path), True
                call.tell(story.REPLACE, path=path, kept=held[:-1], last=held[-1])
            else:
                call.tell(
                    story.REFUSE_WITH_THE_FLAG_SET if update else story.REFUSE, path=path, held=held, last=held[-1]
                )
            call.ran(story.FLAG_TEST)
            if update:
                for edge in extensions.get(pair, ()):
                    heap.push(extended := edge.then(path))
                    call.tell(story.EXTEND, path=extended, parent=path)
        return best


class TiesUnbroken(Apsisp):
    """Without correction 2: only weights are compared, so of two that tie the one that was found first stays."""

    def order(self, path: Route) -> tuple[Any, ...]:
        return (path.weight,)

    def shortest(self, call: Call, graph: Network, x: int) -> Tree:
        return by_weight.dijkstra(graph, x)

    def detours(self, call: Call, graph: Network, x: int, tree: Tree) -> Tree:
        return by_weight.fast_exclude(graph, tree)


class CountedByNeighbour(Apsisp):
    """Without correction 3: there is no set P(y,y), every edge out of x is tried, and the counts are by its head."""

    recursion = story.APSISP_BY_NEIGHBOUR

    def candidates(self, graph: Network, fewer: PathSets, x: int, y: int) -> Iterator[Route]:
        count = Counter(graph.steps[path.arcs[0]].end for path in fewer[x, y])
        for edge in graph.out_of(x):
            onward = fewer.get((edge.end, y), ())
            if count[edge.end] < len(onward):
                yield edge.then(onward[count[edge.end]])


class FlagNeverCleared(Apsisp):
    """Without correction 4."""

    clears_the_flag = False


class RoundedSums(Apsisp):
    """Without correction 6: weights are added in floating point."""

    def weighed(self, graph: Network) -> Network:
        return in_floats(graph)
