"""For each event of the narration, a check of what its words claim. `e` is a `Told` step."""

import heapq
import importlib
import pkgutil
from collections import Counter
from itertools import pairwise

from ksisp_core import narration
from ksisp_core.narration.reductions.acts import ReductionWords
from ksisp_core.tracing.cursor import Cursor
from ksisp_core.tracing.script import Event
from tests.core.narration.exhaustion import (
    all_cycles,
    all_paths,
    arcs_of,
    cycles,
    cycles_from,
    is_simple,
    paths,
    reached,
    weights,
)

REPORTS = """
all_sisc.BEGIN all_sisp.LOOP best_first.LOOP all_sisp.ENTER cycles_through.BEGIN min_cycle.BEGIN min_cycle.TREE
dijkstra.START dijkstra.START_INTO oracle.BUILD oracle.ASK pair_by_pair.TARGET
yen.BEGIN sidetrack.BEGIN sidetrack.REPAIR_BEGIN replacements.BEGIN replacements.SEARCH acts.CARRY acts.DISAGREE
katoh.BEGIN pair_by_pair.WAYS
bits.SORT split.HALVE split.HALVE_FIRST split.CYCLES_TO_PATHS.ask via_cycles.PATHS_TO_CYCLES.ask
via_all_pairs.CYCLES_TO_ALL_PAIRS.ask via_all_pairs.MIN_CYCLE_TO_DISTANCES.ask
via_cycles_per_vertex.MIN_CYCLE_TO_CYCLES_PER_VERTEX.ask via_second_path.MIN_CYCLE_TO_SECOND_PATH.ask
via_kth_cycle.TRIANGLE eppstein.BEGIN
""".split()  # noqa: SIM905
"""Events that only say what the step does, or what comes next."""
CHECKS = {}


def _declared():
    for module in pkgutil.walk_packages(narration.__path__, f"{narration.__name__}."):
        for name, value in vars(importlib.import_module(module.name)).items():
            name = f"{module.name.rpartition('.')[2]}.{name.lstrip('_')}"
            parts = (
                {f"{name}.{part}": one for part, one in vars(value).items()}
                if isinstance(value, ReductionWords)
                else {}
            )
            yield from ((name, one) for name, one in {name: value, **parts}.items() if isinstance(one, Event))


EVENTS = dict(_declared())


def check(*names):
    def register(function):
        for name in names:
            CHECKS.setdefault(name, []).append(function)
        return function

    return register


class Told:
    """A step, with its facts as attributes. `g` is its call's network."""

    def __init__(self, outcome, cursor):
        self.outcome, self.cursor, self.step = outcome, cursor, cursor.step
        self.g, self.words = self.step.frame.network, f"{self.step.sentence} {self.step.detail}"
        vars(self).update(self.step.facts)

    def table(self, title):
        return next(s.rows for s in self.cursor.structures() if s.table.title.startswith(title))

    @property
    def heap(self):
        return list(next(s.rows for s in self.cursor.structures() if s.table.view == "heap"))

    @property
    def given(self):
        """The network that a reduction was given."""
        return self.g.derivation.parent

    def rivals(self, route):
        return paths(self.g, route.start, route.end)


def kept(e, routes, network=None):
    """Those that the question's limits leave. They are routes of G, with its zones split or its weights shifted."""
    asked = e.outcome.plan.question.arguments
    least, most, heaviest = (asked.get(name) for name in ("min_edges", "max_edges", "max_weight"))
    routes = [route for route in routes if (least or 0) <= route.hops <= (most or route.hops)]
    return [route for route in routes if heaviest is None or (network or e.g).weight_in_g(route) <= heaviest]


def begins(route, prefix):
    return route.start == prefix.start and route.arcs[: prefix.hops] == prefix.arcs


def contains(route, part):
    return any(route.arcs[at : at + part.hops] == part.arcs for at in range(route.hops))


def avoiding(routes, arc):
    return [route for route in routes if arc not in route.arcs]


# Dijkstra, fast-exclude and reweighting


@check("dijkstra.SETTLE")
def a_settled_path_is_final(e):
    assert all(other.weight >= e.path.weight for other in e.heap)
    assert all(weight >= 0 for *_, weight, _ in arcs_of(e.g))
    rivals = e.rivals(e.path)
    for edge in e.step.facts.get("excluded", ()):
        rivals = avoiding(rivals, edge.arcs[0]) if edge.arcs[0] in e.rivals(e.path)[0].arcs else rivals
    assert e.path == rivals[0]


@check("dijkstra.REACH", "dijkstra.IMPROVE", "dijkstra.REACH_INTO", "dijkstra.IMPROVE_INTO")
def it_is_the_settled_path_and_one_edge(e):
    earlier = map(e.cursor.trace.__getitem__, range(e.step.number, -1, -1))
    settled = next(step for step in earlier if step.event.kind == "extract").facts["path"]
    assert settled.arcs == (e.path.arcs[1:] if "followed by the path just" in e.words else e.path.arcs[:-1])
    assert e.old is None or e.path < e.old


@check("fast_exclude.EXCLUDE")
def subtrees_do_not_overlap(e):
    assert all(sum(edge.arcs[0] in path.arcs for edge in e.excluded) <= 1 for path in e.tree.values())


@check("fast_exclude.ENTER")
def the_best_way_in_from_outside(e):
    def comes_from_outside(path):
        return e.edge.arcs[0] not in paths(e.g, e.x, e.g.vertices_of(path)[-2])[0].arcs

    assert e.path == next(filter(comes_from_outside, avoiding(e.rivals(e.path), e.edge.arcs[0])))


@check("johnson.BEGIN")
def negative_edges_are_counted(e):
    assert e.count == sum(weight < 0 for _, _, weight in e.outcome.plan.graph.edges)


@check("johnson.LOWER")
def a_potential_is_lowered(e):
    assert e.old > e.new == e.table("Potentials")[e.edge.start] + e.edge.weight == e.base + e.edge.weight


@check("johnson.REWEIGHT")
def the_ranking_stays(e):
    h = e.table("Potentials")
    assert all(path.weight >= 0 for path in all_paths(e.graph)) and all_cycles(e.graph) == all_cycles(e.g)
    shifted = [path._replace(weight=path.weight + h[path.start] - h[path.end]) for path in all_paths(e.g)]
    assert sorted(shifted) == all_paths(e.graph)


# All pairs


@check("apsisp.BEGIN_TWO", "apsisp.BEGIN_K", "distances.BEGIN", "pair_by_pair.BEGIN")
def every_pair_means_every_pair(e):
    if "every pair of vertices" in e.words:
        last = Cursor(e.cursor.trace)
        last.seek(-1)
        table = next(number for table, number in e.step.frame.structures if table.view == "pairs")
        assert set(last.state[table]) == {(path.start, path.end) for path in kept(e, all_paths(e.g))}


@check("apsisp.TREE", "apsisp.DEAD_END", "distances.ROW", "oracle.TREE")
def a_tree_holds_the_shortest_paths(e):
    others = reached(e.g, e.x)
    assert e.tree == {y: paths(e.g, e.x, y)[0] for y in [e.x, *others]}
    assert e.step.facts.get("count", len(others)) == len(others)
    assert "height" not in e.step.facts or e.height == max(paths(e.g, e.x, y)[0].hops for y in e.tree)


@check("apsisp.DEAD_END")
def no_edge_leads_on(e):
    assert not [head for _, tail, head, *_ in arcs_of(e.g) if tail == e.x != head]


@check("pair_by_pair.TREE", "sidetrack.TREE")
def a_tree_holds_the_shortest_paths_into_a_target(e):
    assert e.tree == {x: paths(e.g, x, e.y)[0] for x in e.g.vertices if paths(e.g, x, e.y)}
    assert e.step.facts.get("count", len(e.tree) - 1) == len(e.tree) - 1


@check("apsisp.DETOUR", "apsisp.FINAL_DETOUR", "oracle.ANSWER", "oracle.NO_ANSWER")
def a_detour_is_the_best_without_the_first_edge(e):
    assert e.first == e.rivals(e.first)[0]
    assert e.path == next(iter(avoiding(e.rivals(e.first), e.first.arcs[0])), None)
    assert "may still start" not in e.words or e.g.vertices_of(e.first)[1] != e.first.end
    assert "final" not in e.words or e.path == e.rivals(e.first)[1]


@check("apsisp.NO_DETOUR")
def the_named_targets_have_no_detour(e):
    assert e.reached and all(len({path.arcs[0] for path in paths(e.g, e.x, y)}) == 1 for y in e.reached)
    assert all(len(held) == 1 for (x, _), held in e.table("Q").items() if x == e.x)


@check("apsisp.REMOVE", "apsisp.REMOVE_ONE_WAY")
def only_the_way_back_is_removed(e):
    into = [arc for arc in arcs_of(e.g) if arc[2] == e.x]
    assert [edge.arcs[0] for edge in e.edges] == [arc[0] for arc in into]
    assert set(arcs_of(e.graph)) == set(arcs_of(e.g)) - set(into)
    assert ("Remove the edges" in e.words) == e.g.directed


@check("apsisp.INHERIT")
def the_inherited_paths_are_the_best(e):
    own = {y: held for (x, y), held in e.table("Q").items() if x == e.x}
    assert len(own) == e.count and all(list(held) == paths(e.g, e.x, y)[: e.k - 1] for y, held in own.items())


@check("apsisp.NEXT")
def one_candidate_for_each_edge_with_an_unused_way_on(e):
    candidates = []
    for edge in e.graph.out_of(e.path.start):
        ways = paths(e.graph, edge.end, e.path.end)
        ways = ways[: e.k - 1] if "in Pˣ" in e.words else ways
        candidates += [path for path in map(edge.then, ways) if path not in e.kept][:1]
    assert (e.count, e.path) == (len(candidates), min(candidates))


@check("compute_apsisp.COPY")
def only_the_last_path_can_be_wrong(e):
    for pair, held in e.table("P*").items():
        true = paths(e.g, *pair)[: e.k]
        missed = len(true) == e.k and len({path.arcs[0] for path in true}) == 1
        assert list(held[: e.k - 1]) == true[: e.k - 1] and (list(held) != true) == missed


@check("compute_apsisp.MARK")
def the_pairs_that_may_get_better_wait(e):
    waiting = {(edge, y) for (_, y), edges in e.table("Extensions").items() for edge in edges if edge.start == e.x}
    assert len(waiting) == e.count and (e.edge, e.target) in waiting and all(edge.end != y for edge, y in waiting)
    for (x, y), held in e.table("P*").items():
        true = paths(e.g, x, y)[: e.k]
        assert x != e.x or list(held) == true or (e.g.steps[true[-1].arcs[0]], y) in waiting


@check("compute_apsisp.SEED", "compute_apsisp.EXTEND")
def a_candidate_is_an_edge_and_a_last_path(e):
    pair = e.g.vertices_of(e.path)[1], e.path.end
    assert is_simple(e.g, e.path) and e.path.arcs[1:] == e.table("P*")[pair][e.k - 1].arcs


@check("compute_apsisp.SEED_REPEATING", "compute_apsisp.EXTEND_REPEATING", "compute_apsisp.REFUSE_REPEATING")
def a_path_with_a_loop_loses(e):
    last = e.table("P*")[e.path.start, e.path.end][e.k - 1]
    assert not is_simple(e.g, e.path) and (last.weight, last.hops) < (e.path.weight, e.path.hops)
    assert last.weight < e.path.weight or "tie" in e.words


@check("compute_apsisp.LOOP", "compute_apsisp.NO_LOOP")
def an_empty_heap_means_the_answer(e):
    assert e.size == len(e.heap)
    assert e.size or all(list(held) == paths(e.g, *pair)[: e.k] for pair, held in e.table("P*").items())


@check("compute_apsisp.EXTRACT", "sidetrack.BOUND")
def the_lightest_comes_out(e):
    assert all(e.path < other for other in e.heap)


@check("compute_apsisp.ADD", "compute_apsisp.REPLACE", "compute_apsisp.REPLACE_ON_A_TIE")
def an_accepted_path_is_the_kth_behind_an_edge(e):
    assert e.path == e.rivals(e.path)[e.k - 1]
    assert e.path.arcs[1:] == paths(e.g, e.g.vertices_of(e.path)[1], e.path.end)[e.k - 1].arcs
    assert "is lighter than" not in e.words or e.path.weight < e.old.weight


@check("compute_apsisp.REFUSE", "compute_apsisp.REFUSE_REPEATING")
def a_refused_path_loses_to_the_kth(e):
    assert e.path > e.last == e.rivals(e.path)[e.k - 1]


@check("oracle.DEPTH")
def the_oracle_gets_every_detour_of_a_depth(e):
    deep = [path for path in e.tree.values() if path.hops >= e.depth]
    best = {p.end: ways[0] for p in deep if (ways := avoiding(e.rivals(p), p.arcs[e.depth - 1]))}
    assert len(best) == e.count and all(e.table("Oracle")[e.x, y, e.depth] == path for y, path in best.items())


@check("pair_by_pair.PAIR")
def a_pair_gets_its_first_paths(e):
    assert list(e.paths) == kept(e, paths(e.g, e.x, e.y))[: e.k] and e.count == len(e.paths)


# One pair


@check("yen.SHORTEST", "sidetrack.SHORTEST", "yen.OUTPUT", "sidetrack.OUTPUT")
def a_path_has_its_rank(e):
    assert e.path == paths(e.g, e.x, e.y)[e.step.facts.get("rank", 1) - 1]


@check("yen.SPUR", "yen.NO_SPUR")
def the_best_way_on(e):
    root = e.g.part(e.parent, 0, e.g.vertices_of(e.parent).index(e.v))
    taken = {edge.arcs[0] for edge in e.taken}
    ways = [path for path in paths(e.g, e.x, e.y) if begins(path, root) and path.arcs[root.hops] not in taken]
    assert e.step.facts.get("path") == next(iter(ways), None)
    assert "no other way" not in e.step.sentence or len(paths(e.g, e.v, e.y)) == 1


@check("yen.EXHAUSTED", "sidetrack.EXHAUSTED", "yen.UNREACHABLE", "sidetrack.UNREACHABLE")
@check("katoh.EXHAUSTED", "katoh.UNREACHABLE")
def all_paths_of_a_pair_are_counted(e):
    assert e.count == len(paths(e.g, e.x, e.y)) and e.step.sentence.endswith(f" in {e.g.title}.")


@check("sidetrack.READY", "sidetrack.POSTPONED")
def a_sidetrack_gives_a_path_or_a_bound(e):
    prefix = e.g.part(e.parent, 0, e.g.vertices_of(e.parent).index(e.v)).then(e.edge)
    assert not begins(e.parent, prefix) and e.path == prefix.then(paths(e.g, e.edge.end, e.y)[0])
    assert ("twice" in e.words) != is_simple(e.g, e.path)
    assert all(path.weight >= e.path.weight for path in paths(e.g, e.x, e.y) if begins(path, prefix))


@check("sidetrack.REPAIRED", "sidetrack.BEYOND_REPAIR", "sidetrack.REPAIR_ARRIVE")
def a_repair_is_the_best_with_its_prefix(e):
    assert e.path == next((path for path in paths(e.g, e.prefix.start, e.y) if begins(path, e.prefix)), None)


@check("sidetrack.REPAIR_EXPAND")
def the_bound_of_a_repair_holds(e):
    assert all(path.weight >= e.bound.weight for path in paths(e.g, e.path.start, e.y) if begins(path, e.path))


@check("sidetrack.REPAIR_SEEN")
def a_vertex_was_reached_as_lightly(e):
    earlier = (e.cursor.trace[number] for number in range(e.step.number))
    rival = next(s.facts["path"] for s in earlier if s.frame is e.step.frame and s.facts.get("v") == e.v)
    assert rival.weight <= e.path.weight


# Katoh, Ibaraki and Mine


def turn_off(e, path, base):
    """The vertex at which the path first leaves the base."""
    return next((e.g.steps[a].start for a, b in zip(path.arcs, base.arcs, strict=False) if a != b), None)


def members(e, among):
    turns, barred = e.g.vertices_of(among.base)[among.places.start : among.places.stop], among.barred
    leaving = [path for path in e.rivals(among.base) if turn_off(e, path, among.base) in turns]
    return [path for path in leaving if not any(edge.arcs[0] in path.arcs for edge in barred)]


def last_search(e):
    """The class of the latest search, and its members."""
    earlier = map(e.cursor.trace.__getitem__, range(e.step.number, -1, -1))
    (among,) = next(step for step in earlier if "barred" in step.facts).facts["classes"]
    return among, members(e, among)


def not_yet_output(e):
    return [path for path in paths(e.g, e.x, e.y) if path not in e.table("Output").values()]


@check("katoh.SHORTEST", "katoh.OUTPUT")
def a_new_path_has_the_weight_of_its_rank(e):
    every, output = paths(e.g, e.x, e.y), list(e.table("Output").values())
    assert e.path in every and e.path[:2] == every[e.rank - 1][:2] and output.index(e.path) == e.rank - 1
    assert all(e.path.weight <= other.weight for other in e.heap)


@check("katoh.CLASS", "katoh.CLASS_FROM_THE_START", "katoh.CLASS_WITH_BARS")
def a_class_holds_no_output_path(e):
    among, held = last_search(e)
    vertices = e.g.vertices_of(e.followed)
    assert list(e.turns) == [vertices[place] for place in among.places] and set(held) <= set(not_yet_output(e))
    assert e.graph.removed_vertices == set(vertices[: vertices.index(e.r)])
    assert all(edge.start == e.r for edge in e.barred) and ("may not" in e.words) == bool(e.barred)
    assert e.name != "first" or held == not_yet_output(e)


@check("katoh.TREE_FROM", "katoh.TREE_INTO")
def a_tree_has_the_distances_and_the_forks(e):
    outward, on_base = "grows S" in e.words, e.g.vertices_of(e.followed)
    prefix = e.g.part(e.followed, 0, on_base.index(e.r))
    for v in e.graph.vertices:
        ways = paths(e.graph, e.r, v) if outward else paths(e.graph, v, e.y)
        ways = [
            way
            for way in ways
            if v == (e.y if outward else e.r) or (e.y if outward else e.r) not in e.g.vertices_of(way)
        ]
        assert (v in e.branches) == bool(ways)
        if ways:
            branch, fork = e.branches[v], v
            assert branch.weight == ways[0].weight + prefix.weight * outward
            while edge := e.branches[fork].edge:
                fork = edge.start if outward else edge.end
            assert branch.fork == fork == on_base[branch.place]


@check("katoh.TREE_INTO")
def no_vertex_rejoins_before_it_left(e):
    assert all(branch.place <= e.branches[v].place for v, branch in e.table("Tree S").items() if v in e.branches)


@check("katoh.CROSSINGS")
def a_crossing_leaves_in_the_class_and_rejoins_later(e):
    assert e.count == len(set(e.crossings)) > 0
    for edge in e.crossings:
        left, back = e.branches[edge.start], e.beyond[edge.end]
        assert left.fork in e.turns and left.place < back.place and edge.arcs[0] not in e.followed.arcs


@check("katoh.NO_CROSSING", "katoh.NO_CANDIDATE")
def the_class_has_no_path(e):
    among, held = last_search(e)
    assert among.name == e.name and not held


@check("katoh.LIGHTEST", "katoh.CANDIDATE")
def it_is_the_lightest_of_its_class(e):
    among, held = last_search(e)
    assert among.name == e.name and e.path in held and e.path[:2] == held[0][:2]
    assert turn_off(e, e.path, among.base) == e.step.facts.get("left", e.step.facts.get("v"))


@check("katoh.LIGHTEST")
def the_path_goes_across_the_lightest_crossing(e):
    edge, vertices = e.best.edge, e.g.vertices_of(e.path)
    place = e.path.arcs.index(edge.arcs[0])
    assert e.best.before == e.g.part(e.path, 0, place).weight
    assert e.best.before + edge.weight + e.best.after == e.path.weight == min(weights(e.table("Crossings").values()))
    assert e.back == next(v for v in vertices[place + 1 :] if v in e.g.vertices_of(e.followed))


@check("katoh.SPLIT")
def the_three_classes_are_the_rest_of_the_old_one(e):
    earlier = list(map(e.cursor.trace.__getitem__, range(e.step.number)))
    search = next(step.frame for step in earlier if step.event.kind == "return" and step.facts["path"] == e.output)
    (old,) = next(step for step in earlier if step.frame is search).facts["classes"]
    early, late, onward = (members(e, each) for each in e.classes)
    assert sorted([*early, *late, *onward, e.output]) == members(e, old)
    assert turn_off(e, e.output, e.followed) == e.v == e.turn.start
    before = e.g.part(e.followed, 0, e.g.vertices_of(e.followed).index(e.v))
    assert not any(begins(path, before) for path in early)
    assert all(begins(path, before) and not begins(path, before.then(e.turn)) for path in late)
    assert all(begins(path, before.then(e.turn)) for path in onward)


@check("katoh.EMPTY")
def an_empty_class_has_no_vertex(e):
    earlier = map(e.cursor.trace.__getitem__, range(e.step.number, -1, -1))
    split = next((step for step in earlier if "turn" in step.facts), None)
    assert e.x == e.y or not next(each for each in split.facts["classes"] if each.name == e.name).places


# Replacement paths


def ways_round(e):
    return [path for path in paths(e.g, e.x, e.y) if e.g.edges_of(e.lost)[0] not in e.g.edges_of(path)]


check("replacements.TREE")(a_tree_holds_the_shortest_paths_into_a_target)


@check("replacements.SHORTEST", "replacements.UNREACHABLE")
def the_path_to_replace_is_the_shortest(e):
    shortest = next(iter(paths(e.g, e.x, e.y)), None)
    assert e.step.facts.get("shortest") == shortest and (shortest is None or e.hops == len(shortest.arcs))


@check("replacements.LOSE")
def the_lost_edge_has_its_place(e):
    assert e.lost.arcs == paths(e.g, e.x, e.y)[0].arcs[e.place - 1 : e.place]


@check("replacements.DETOUR", "replacements.FREE_DETOUR")
def a_replacement_is_the_best_without_the_edge(e):
    assert e.path == ways_round(e)[0]
    assert e.extra == (e.g.weight_in_g(e.path) - e.g.weight_in_g(e.shortest)) * e.g.unit
    assert ("nothing" in e.words) == (e.extra == 0)
    fork = e.g.vertices_of(e.path).index(e.v)
    assert e.path.arcs[:fork] == e.shortest.arcs[:fork] and e.path.arcs[fork] != e.shortest.arcs[fork]


@check("replacements.NO_DETOUR")
def every_path_uses_the_edge(e):
    assert not ways_round(e)


@check("replacements.CLEAR", "replacements.EXPAND")
def the_tree_ends_a_search_or_bounds_it(e):
    onward = paths(e.g, e.v, e.y)[0]
    assert e.whole == e.path.then(onward) and ("goes on" in e.words) == (e.lost.arcs[0] in onward.arcs)
    assert all(path.weight >= e.whole.weight for path in ways_round(e) if begins(path, e.path))
    assert "goes on" in e.words or e.whole == ways_round(e)[0]


check("replacements.SEEN")(a_vertex_was_reached_as_lightly)


@check("conclusion.NOTHING_TO_LOSE")
def the_ends_are_one(e):
    assert e.outcome.plan.arguments["source"] == e.outcome.plan.arguments["target"] == e.shortest.start


# All paths


@check("all_sisp.BEGIN")
def the_lightest_path_is_an_edge(e):
    assert all(path.hops == 1 for path in all_paths(e.g)[:1])


@check("all_sisp.EDGES", "all_sisp.EDGES_BOTH_WAYS")
def the_heap_starts_with_the_edges(e):
    edges = sum(u != v for u, v, _ in e.outcome.plan.graph.edges)
    assert e.count == len(e.heap) == edges * (2 if "both directions" in e.words else 1)


@check("all_sisp.OUTPUT")
def a_path_has_its_rank_in_the_graph(e):
    assert e.path == [path for path in all_paths(e.g) if e.g.directed or path.start < path.end][e.rank - 1]
    known = [*e.heap, e.path] if "this one" in e.words else e.heap
    assert all(any(contains(path, part) for part in known) for path in all_paths(e.g) if path > e.path)


@check("all_sisp.MIRROR")
def its_reverse_was_output(e):
    assert e.g.edges_of(e.path)[::-1] in map(e.g.edges_of, e.table("Output").values())


@check("all_sisp.LEFTWARD", "all_sisp.RIGHTWARD", "best_first.EXTEND")
def an_extension_is_simple_and_new(e):
    (write,) = e.cursor.trace.writes_of(e.step.number)
    assert is_simple(e.g, e.path) and write.key == e.path and write.old != e.path
    parts = {e.parent.arcs, e.partner.arcs if "partner" in e.step.facts else e.path.arcs[1:]}
    assert parts == {e.path.arcs[1:], e.path.arcs[:-1]}


@check("all_sisp.CYCLE_LEFTWARD", "all_sisp.CYCLE_RIGHTWARD", "best_first.REFUSE")
def a_refused_extension_repeats_its_end(e):
    assert e.g.vertices_of(e.path).count(e.path.end) == 2
    assert "cycle" not in e.words or len(set(e.g.edges_of(e.path))) == e.path.hops


# Cycles


@check("all_sisc.FILL", "all_sisc.EMPTY", "all_sisc.REFILL", "all_sisc.DRY")
def a_cell_holds_the_next_cycle_of_its_vertex(e):
    given = e.step.facts.get("given", 0)
    assert weights(kept(e, cycles_from(e.g, e.v)))[given : given + 1] == weights([e.path] if e.path else [])


@check("all_sisc.LOOP", "all_sisc.NO_LOOP")
def the_array_holds_the_next_cycle(e):
    assert e.count == len({cycle.start for cycle in kept(e, all_cycles(e.g))})
    assert ("among them" in e.words) == (e.count > 0)


@check("all_sisc.OUTPUT")
def a_cycle_has_its_rank_in_the_graph(e):
    assert e.path.weight == kept(e, all_cycles(e.g))[e.rank - 1].weight and e.v == min(e.g.vertices_of(e.path))


@check("cycles_through.THROUGH", "cycles_through.NONE_THROUGH")
def a_vertex_gets_its_first_cycles(e):
    assert weights(e.paths) == weights(kept(e, cycles(e.g, e.v)))[: e.k] and e.count == len(e.paths)


@check("min_cycle.NO_CYCLE", "min_cycle.FIRST", "min_cycle.BETTER", "min_cycle.WORSE")
def the_best_cycle_of_a_least_vertex(e):
    path, old = e.step.facts.get("path"), e.step.facts.get("old")
    assert weights(cycles_from(e.g, e.v))[:1] == weights([path] if path else [])
    assert not old or ("does not beat" in e.words) == (old < path)
    assert "best cycle from" not in e.words or path.weight == cycles(e.g, e.v)[0].weight


# Reductions


def in_base(e, route):
    """The edges of the base that a route of the built graph runs over."""
    return [edge for edge in e.g.derivation.edge_origin[e.g.edges_of(route)].tolist() if edge >= 0]


@check("via_cycles.COPY", "via_cycles_per_vertex.COPY", "via_kth_cycle.COPY", "via_second_paths.COPY")
def a_copy_has_the_edges_of_the_graph_that_it_names(e):
    copied = {(u, v, weight) for _, u, v, weight, edge in arcs_of(e.g) if edge in e.table("Gadgets")[0].edges}
    assert copied == {(u, v, weight) for _, u, v, weight, _ in arcs_of(e.given)}
    assert f"a copy of {e.given.title}." in e.words


@check("split.COPY", "split.EXIT", "split.ENTRY")
def the_halves_take_over_the_edges(e):
    v, ends = e.g.derivation.vertex_origin[e.x], [arc[1:3] for arc in arcs_of(e.given)]
    if "the exit" in e.step.sentence:
        assert e.count == sum(tail == v and (head != v or "other vertices" not in e.words) for tail, head in ends)
    if "the entry" in e.step.sentence:
        assert e.count == sum(head == v for _, head in ends)
    assert "No edge joins" not in e.words or (v, v) not in ends
    assert weights(paths(e.g, e.x, e.y)) == weights(cycles(e.given, v)) and not paths(e.g, e.y, e.x)


@check("split.REJOIN")
def every_edge_is_added(e):
    assert e.count == len(arcs_of(e.given)) and f" of {e.given.title}," in e.words


@check("bits.NUMBER", "bits.LOOPS")
def the_edges_at_a_vertex_are_counted(e):
    heads = [e.given.names[head] for _, tail, head, *_ in arcs_of(e.given) if e.given.names[tail] == e.name]
    loops = heads.count(e.name)
    if "bits" in e.step.facts:
        assert e.count == len(heads) - loops * ("other vertices" in e.words) and 2**e.bits >= e.count
    else:
        assert e.count == loops


@check("bits.COPY")
def the_copied_graph_is_named(e):
    assert f"a copy of {e.given.title} without" in e.words


@check("bits.BITS.ask")
def the_paths_are_the_cycles(e):
    through = cycles(e.given, e.given.names.index(e.table("Gadgets")[0].facts["name"]))
    assert {frozenset(in_base(e, p)) for p in paths(e.g, e.x, e.y)} == {frozenset(e.given.edges_of(c)) for c in through}


@check("bits.REPEAT")
def a_repeat_came_before(e):
    assert any(set(in_base(e, path)) == set(in_base(e, e.path)) for path in e.rivals(e.path) if path < e.path)


@check("via_cycles.CLOSE")
def the_cycles_are_the_paths(e):
    assert [c.weight - 2 * e.link for c in cycles(e.g, e.z)] == weights(paths(e.given, e.source, e.target))


@check("via_kth_cycle.MIN_CYCLE_TO_KTH_CYCLE.ask")
def the_lightest_cycle_is_among_the_first_k(e):
    own = [cycle for cycle in all_cycles(e.g)[: e.k] if in_base(e, cycle)]
    assert len(all_cycles(e.g)) - len(all_cycles(e.given)) == e.triangles == e.k - 1
    assert weights(own[:1]) == weights(all_cycles(e.given)[:1])


@check("via_kth_cycle.ADDED", "via_kth_cycle.OWN")
def a_cycle_is_added_or_own(e):
    assert e.path.weight == all_cycles(e.g)[e.rank - 1].weight
    assert len(in_base(e, e.path)) == (e.path.hops if "belongs to G" in e.words else 0)


@check("via_second_path.SPINE")
def w_outweighs_every_route(e):
    assert e.n * e.heaviest + e.unit == e.W > max(weights([*all_paths(e.given), *all_cycles(e.given)]), default=0)
    assert f" of {e.given.title} can weigh" in e.words


@check("via_second_path.RAMPS")
def the_ramps_cost_the_toll(e):
    ramps = [gadget.facts for gadget in e.table("Gadgets").values() if "up" in gadget.facts]
    assert e.up + e.down == e.toll and all(one["up"] + later["down"] >= e.toll + e.W for one, later in pairwise(ramps))


@check("via_second_path.FIRST")
def the_spine_comes_first(e):
    assert e.path == e.rivals(e.path)[0] and e.path.weight == 0 and not in_base(e, e.path)


@check("via_second_path.TOO_HEAVY")
def a_heavy_second_path_means_no_cycle(e):
    assert e.path == e.rivals(e.path)[1] and e.path.weight >= e.toll + e.W and not all_cycles(e.given)


def _ports(e):
    ports = [gadget.facts for gadget in e.table("Gadgets").values() if "a" in gadget.facts]
    return [(one, other) for one in ports for other in ports if one is not other]


@check("via_second_paths.HUB")
def the_hub_takes_every_first_path(e):
    starts = {tail for _, tail, head, *_ in arcs_of(e.g) if head == e.hub}
    ends = {head for _, tail, head, *_ in arcs_of(e.g) if tail == e.hub}
    assert all(e.hub in e.g.vertices_of(paths(e.g, a, b)[0]) for a in starts for b in ends if b != a + 1)


@check("via_second_paths.PORTS")
def the_ports_weigh_what_is_said(e):
    weight = {(tail, head): weight for _, tail, head, weight, _ in arcs_of(e.g)}
    assert weight[e.a, e.v] == weight[e.v, e.b] == e.unit and weight[e.a, e.hub] == weight[e.hub, e.b] == e.link


@check("via_second_paths.DISTANCES_TO_SECOND_PATHS.ask")
def the_built_graph_holds_the_distances(e):
    for one, other in _ports(e):
        assert weights(paths(e.g, one["v"], other["v"])[:1]) == weights(paths(e.given, one["v"], other["v"])[:1])
    assert f"those of {e.given.title} are" in e.words


@check(*(name for name, event in EVENTS.items() if event.kind == "decode"))
def an_answer_is_carried_back_with_its_weight(e):
    (answer, base), weight = e.answer, e.path.weight
    assert sorted(in_base(e, e.path)) == sorted(base.edges_of(answer))
    if "stays" in e.words:
        assert answer.weight == weight
    elif "÷ 2" in e.words:
        assert 2 * answer.weight == weight + 1
    else:
        assert answer.weight == weight - e.step.facts.get("toll", e.step.facts.get("ports", 2))

    if e.outcome.plan.problem.shape == "one" and not e.step.frame.fold:
        assert answer.weight == all_cycles(base)[0].weight
    elif " through " in e.step.sentence:
        assert answer.weight == kept(e, cycles(base, answer.start), base)[e.rank - 1].weight
    elif "shortest path" in e.step.sentence:
        assert answer.weight == paths(base, answer.start, answer.end)[0].weight
    elif " path from " in e.step.sentence:
        assert answer.weight == paths(base, answer.start, answer.end)[e.rank - 1].weight
    else:
        assert answer in cycles(base, answer.start)


@check("acts.SOLVED", "acts.NOTHING")
def the_answer_on_the_built_graph_is_counted(e):
    assert e.count == len(e.paths)
    assert all(is_simple(e.g, path) or path.weight in weights(cycles(e.g, path.start)) for path in e.paths)
    assert e.paths or e.step.frame.fold or not list(e.outcome.rows())


@check("acts.CONTENDER")
def a_contender_is_the_best_through_its_vertex(e):
    best = cycles(e.given, e.g.derivation.vertex_origin[e.path.start])[0]
    assert sum(e.given.edge_weights[in_base(e, e.path)].tolist()) == best.weight


@check("acts.AGREE", "acts.AGREE_ON_NONE")
def the_direct_answer_is_that_of_the_graph_that_is_named(e):
    assert [one.route.weight for one in e.direct] == [one.route.weight for one in e.reduced]
    assert not e.direct or f"directly on {e.given.title} gives" in e.words


# Walks


def lightest_walks(e, k):
    """As (weight, edges), by a search that goes on from each vertex k times."""
    waiting, visits, found = [(0, 0, e.x)], Counter(), []
    if e.x != e.y and e.x in e.base_tree and not e.base_tree[e.x].hops:  # the two halves of a zone
        found.append((0, 0))
    while waiting:
        weight, hops, v = heapq.heappop(waiting)
        visits[v] += 1
        if visits[v] <= k:
            found += [(weight, hops)] * (v == e.y)
            for _, tail, head, more, _ in arcs_of(e.g):
                if tail == v:
                    heapq.heappush(waiting, (weight + more, hops + 1, head))
    return found[:k]


def extra_costs(e, tails):
    """Of the sidetracks out of these vertices, by their arcs."""
    tree = e.base_tree
    return {
        arc: weight + tree[head].weight - tree[tail].weight
        for arc, tail, head, weight, _ in arcs_of(e.g)
        if tail in tails and head in tree and (arc,) != tree[tail].arcs[:1]
    }


def extra_costs_from(e, v):
    return extra_costs(e, e.g.vertices_of(e.base_tree[v]))


def sidetracks_on(e, walk):
    return [arc for arc in walk.arcs if arc in extra_costs(e, e.base_tree)]


def nodes_of(heap):
    return [heap, *(node for child in heap.children for node in nodes_of(child))] if heap else []


@check("eppstein.TREE")
def the_extra_costs_are_as_defined(e):
    assert all(way == e.rivals(way)[0] for way in e.tree.values())
    assert {s.edge.arcs[0]: s.extra for own in e.sidetracks.values() for s in own} == extra_costs(e, e.tree)


@check("eppstein.AT_THE_END", "eppstein.EMPTY_AT_THE_END", "eppstein.GROWN", "eppstein.SHARED")
def a_heap_holds_the_sidetracks_of_its_way_and_shares_all_but_a_branch(e):
    heaps = e.table("Sidetracks")
    nodes = nodes_of(heaps[e.v])
    assert sorted((n.sidetrack.edge.arcs[0], n.sidetrack.extra) for n in nodes) == sorted(
        extra_costs_from(e, e.v).items()
    )
    assert all(node.sidetrack.extra <= child.sidetrack.extra for node in nodes for child in node.children)
    assert e.own == len(extra_costs(e, [e.v])) and ("no sidetrack" in e.words) == (e.own == 0)
    assert [e.next] == (e.g.vertices_of(e.way)[1:2] or [None])
    new = set(nodes) - set(nodes_of(heaps.get(e.next)))
    assert len(new) <= (e.own + e.way.hops.bit_length() if e.own else 0)


@check("eppstein.SHORTEST")
def the_first_walk_takes_no_sidetrack(e):
    assert not sidetracks_on(e, e.path) and [e.path[:2]] == lightest_walks(e, 1)


@check("eppstein.OUTPUT")
def the_walk_has_its_rank(e):
    assert e.path[:2] == lightest_walks(e, e.rank)[-1] and all(e.path.weight <= other.weight for other in e.heap)
    assert e.g.follow(e.x, e.g.edges_of(e.path)) == e.path


@check("eppstein.SWAP")
def a_child_takes_the_last_sidetracks_place(e):
    (*same, last), new = sidetracks_on(e, e.parent), e.chosen.sidetrack
    assert sidetracks_on(e, e.path) == [*same, *new.edge.arcs] and (last,) == e.node.sidetrack.edge.arcs
    assert e.node in nodes_of(e.table("Sidetracks")[e.heap_of]) and e.chosen in e.node.children
    assert e.path.weight - e.parent.weight == new.extra - e.node.sidetrack.extra >= 0


@check("eppstein.ADD", "eppstein.NOTHING_TO_ADD")
def the_cheapest_sidetrack_of_the_last_stretch_is_added(e):
    way, costs = e.base_tree[e.v], extra_costs_from(e, e.v)
    assert e.parent.arcs[e.parent.hops - way.hops :] == way.arcs and bool(costs) != ("is empty" in e.words)
    if costs:
        assert sidetracks_on(e, e.path) == [*sidetracks_on(e, e.parent), *e.chosen.sidetrack.edge.arcs]
        assert e.path.weight - e.parent.weight == e.chosen.sidetrack.extra == min(costs.values())


@check("eppstein.EXHAUSTED", "eppstein.UNREACHABLE")
def there_are_no_more_walks(e):
    count = e.step.facts.get("count", 0)
    assert len(lightest_walks(e, count + 1)) == count


# Conclusions


@check("conclusion.PAIRS_DONE", "conclusion.DISTANCES_DONE")
def the_pairs_are_counted(e):
    asked = e.outcome.plan.arguments
    assert e.pairs == sum(x != y for x in asked["sources"] for y in asked["targets"])


@check("conclusion.VERTICES_DONE")
def the_listed_cycles_are_counted(e):
    counts = [len(kept(e, cycles(e.graph, v), e.graph)[: e.k]) for v in e.graph.vertices]
    assert (e.vertices, e.count) == (sum(map(bool, counts)), sum(counts))
