"""What the search within limits claims."""

from decimal import Decimal
from functools import partial

from ksisp_core.narration.pruned import BEST_WAYS
from ksisp_core.problems.registry import find_problem
from tests.core.narration.claims import REPORTS, begins, check
from tests.core.narration.exhaustion import all_paths, is_simple
from tests.core.narration.runs import FURTHER_RUNS, graph_of, random_graph, traced

REPORTS += ["pruned.BEGIN"]


def limited_runs(name, count, rng):
    problem = find_problem(name.partition(":")[0])
    for _ in range(count):
        graph = random_graph(rng, problem, problem.method(name.partition(":")[2]))
        asked = {end: rng.choice(graph.vertices) for end in ("source", "target", "vertex")}
        if name == "all-paths:sidetrack":
            asked = {side: rng.sample(graph.vertices, rng.randint(1, 3)) for side in ("sources", "targets")}
            asked["through_ends"] = rng.random() < 0.5
        limits = {"max_edges": rng.randint(1, 4), "max_weight": rng.choice([Decimal("0.3"), 2, 4, 20]), "min_edges": 3}
        limits = {key: value for key, value in limits.items() if key in problem.parameter_names and rng.random() < 0.6}
        yield traced(graph, name, k=rng.choice([2, 8]), **asked, **limits)
    if name == "paths:sidetrack":  # its sidetracks need repairs
        graph = graph_of("s>a a>t a>b b>a b>c:2 b>d d>a c>d:0 c>t:9")
        yield traced(graph, name, k=8, source="s", target="t", max_edges=5)
    if name == "all-paths:sidetrack":
        yield traced(graph_of("s>a a>t:2 t>s"), name, k=3, sources=["s"], max_edges=2)


for _name, _count in {
    "paths:sidetrack": 40,
    "all-paths:sidetrack": 40,
    "all-pairs:sidetrack": 8,
    "cycles-through:split": 12,
    "cycles-through:bits": 12,
    "cycles-per-vertex:per-vertex": 6,
    "all-cycles:by-least-vertex": 10,
}.items():
    FURTHER_RUNS[_name] = partial(limited_runs, _name, _count)


def between_the_ends(e):
    """In order, before the limits and an undirected path's second direction are struck out."""
    return [
        path
        for path in all_paths(e.g)
        if path.start in e.sources and path.end in e.targets and not e.closed & set(e.g.vertices_of(path)[1:-1])
    ]


def weight_of(e, path):
    """As the limit in the sentences counts it: in G, with what a reduction has added."""
    edges, given = e.g.edges_of(path), e.g.lineage()[-1]
    own = [edge for edge in e.g.images_in(given)[1][edges].tolist() if edge >= 0]
    return Decimal(sum(given.edge_weights[own].tolist())).scaleb(-given.places)


def not_too_long(e, routes):
    most, heaviest = e.limits.max_edges, e.limits.max_weight
    return [r for r in routes if r.hops <= (most or r.hops) and (heaviest is None or weight_of(e, r) <= heaviest)]


def is_mirror(e, path):
    return not e.g.directed and path.end in e.sources and path.start in e.targets and path.end < path.start


def answers(e):
    routes = not_too_long(e, between_the_ends(e))
    return [path for path in routes if path.hops >= (e.limits.min_edges or 0) and not is_mirror(e, path)]


def beginning_with_the_prefix(e):
    return [path for path in between_the_ends(e) if begins(path, e.prefix)]


@check("pruned.WAYS", "pruned.WAYS_BY_EDGES")
def the_best_way_is_known_for_each_number_of_edges(e):
    for v in set(e.g.vertices) - e.closed - e.targets:
        ways = [p for p in all_paths(e.g) if p.start == v and p.end in e.targets]
        ways = [p for p in ways if not e.closed & set(e.g.vertices_of(p)[1:-1])]
        for edges in range(e.limits.max_edges) if e.limits.max_edges else [e.g.n]:
            best, found = ([p for p in some if p.hops <= edges][:1] for some in (ways, e.ways.get(v, ())))
            assert found == best


@check("pruned.EMPTY_WAYS")
def every_vertex_is_a_target_and_no_ways_are_listed(e):
    assert e.targets == set(e.g.vertices) and not any(way.hops for ways in e.ways.values() for way in ways)
    assert BEST_WAYS not in dict(e.step.frame.structures)


@check("pruned.READY", "pruned.POSTPONED")
def a_candidate_is_the_best_or_a_bound(e):
    rivals = not_too_long(e, beginning_with_the_prefix(e))
    assert begins(e.path, e.prefix) and e.path in e.heap and is_simple(e.g, e.path) != ("twice" in e.words)
    assert rivals[0] == e.path if is_simple(e.g, e.path) else all(e.path.weight <= path.weight for path in rivals)


@check("pruned.NO_WAY", "pruned.NO_WAY_IN_TIME")
def what_is_pruned_cannot_arrive(e):
    assert not [path for path in beginning_with_the_prefix(e) if path.hops <= (e.limits.max_edges or path.hops)]


@check("pruned.TOO_HEAVY")
def what_is_pruned_is_too_heavy(e):
    assert weight_of(e, e.path) > e.limits.max_weight or not is_simple(e.g, e.path)
    assert not not_too_long(e, beginning_with_the_prefix(e))


@check("pruned.BOUND")
def the_lightest_repeats_a_vertex(e):
    assert all(e.path < other for other in e.heap) and not is_simple(e.g, e.path)


@check("pruned.REPAIRED", "pruned.BEYOND_REPAIR")
def a_repair_finds_the_best(e):
    assert e.path == next(iter(not_too_long(e, beginning_with_the_prefix(e))), None)


@check("pruned.OUTPUT")
def a_path_has_its_rank(e):
    assert e.path == answers(e)[e.rank - 1]


@check("pruned.MIRROR", "pruned.TOO_FEW_EDGES")
def what_is_struck_out_is_no_answer(e):
    assert e.path not in answers(e) and is_mirror(e, e.path) == ("other end" in e.words)


@check("pruned.EXHAUSTED", "pruned.NONE")
def the_paths_are_counted(e):
    assert e.count == len(answers(e))
