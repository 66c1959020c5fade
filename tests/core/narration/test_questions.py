"""Predict's questions. For each, a judge says from the rest of the run or from brute force which choices are true."""

import re
from collections import Counter
from functools import cache
from itertools import pairwise, takewhile

import pytest

import ksisp_core as ks
from ksisp_core.analysis.predict import puzzles_before
from ksisp_core.narration.questions import ASKERS
from ksisp_core.support import listed
from ksisp_core.tracing import ABSENT, Cursor, fill_template
from tests.core.narration.exhaustion import paths
from tests.core.narration.runs import METHODS, graph_of, runs_of, traced

_RUNS_OF_EACH = 12


def written(trace, step, view):
    """The step's writes to the tables of this view."""
    return [write for write in trace.writes_of(step.number) if trace.tables[write.structure].view == view]


def pushed(trace, step):
    return [write.key for write in written(trace, step, "heap") if write.new is not ABSENT]


def is_simple(step, route):
    vertices = step.network.vertices_of(route)
    return len(set(vertices)) == len(vertices)


def next_out(trace, step, _):
    gone = [write.key for write in written(trace, step, "heap") if write.new is ABSENT]
    return gone or [write.old.route for write in written(trace, step, "array")]


def place_in_a_pair(trace, step, _):
    changes = written(trace, step, "pairs")
    return ["refuse" if not changes else "add" if len(changes[0].new) > len(changes[0].old) else "replace"]


def lightest_cycle(trace, step, _, view="rows"):
    changes = written(trace, step, view)
    return ["refuse" if not changes else "add" if changes[0].old is ABSENT else "replace"]


def relaxed_edge(trace, step, puzzle):
    return lightest_cycle(trace, step, puzzle, "tree")


def resumed_search(trace, step, _):
    (emptied,) = written(trace, step, "array")
    return ["least"] if emptied.key == min(step.network.vertices_of(step.facts["path"])) else []


def part_of_a_shortest_path(_, step, puzzle):
    every = paths(step.network, puzzle.right.value.start, puzzle.right.value.end)
    return [path for path in every if path.weight == every[0].weight]


def second_path_of_q(_, step, puzzle):
    first, *others = paths(step.network, puzzle.right.value.start, puzzle.right.value.end)
    detours = [path for path in others if path.arcs[0] != first.arcs[0]]
    return [path for path in detours if path.weight == detours[0].weight]


def last_path_of_q(trace, step, _):
    return [written(trace, step, "pairs")[-1].new[-1]]


def first_candidate(trace, step, _):
    return pushed(trace, step)


def edge_in_front(trace, step, _):
    later = takewhile(lambda each: each.event.kind == "push", map(trace.__getitem__, range(step.number, len(trace))))
    return [step.network.steps[route.arcs[0]] for each in later for route in pushed(trace, each)]


def without_an_edge(_, step, puzzle):
    network, facts = step.network, step.facts
    # Cycles, and paths within limits, are held against brute force by the claims on this step.
    every = facts["paths"] if facts.get("within") or "v" in facts else paths(network, facts["x"], facts["y"])
    name = re.search(r"without (.*)\?", puzzle.quiz.prompt)[1]
    (lost,) = (e for e in network.steps if fill_template("{e:first}", network, {"e": e}) == name)
    spared = [route for route in every if network.edges_of(lost)[0] not in network.edges_of(route)]
    return [route for route in spared if route.weight == spared[0].weight] or ["none"]


def extension(trace, step, _):
    assert bool(pushed(trace, step)) == is_simple(step, step.facts["path"])
    return ["push" if pushed(trace, step) else "refuse"]


def hidden_from_the_spur(_, step, puzzle):
    searched, whole = step.facts["graph"], step.frame.network
    gone = [v for v in whole.vertices_of(step.facts["parent"]) if v in searched.removed_vertices]
    cut = [edge for edge in step.facts["taken"] if edge.arcs[0] in searched.removed_arcs]
    assert len(gone) == len(searched.removed_vertices - whole.removed_vertices)
    assert len(cut) == len(searched.removed_arcs - whole.removed_arcs)
    return [
        listed([*(whole.names[v] for v in gone), *(fill_template("edge {e:first}", whole, {"e": e}) for e in cut)], 8)
    ]


def lightest_candidate(trace, step, _):
    if any(write.new == step.facts["path"] for write in written(trace, step, "rows")):
        return ["output"]
    return [] if is_simple(step, step.facts["path"]) else ["repair"]


def new_candidate(trace, step, _):
    return ["prune" if not pushed(trace, step) else "push" if is_simple(step, step.facts["path"]) else "bound"]


def added_sidetrack(trace, step, puzzle):
    (walk,), parent = pushed(trace, step), step.facts["parent"]
    return [step.network.steps[next(a for a, b in zip(walk.arcs, (*parent.arcs, None), strict=False) if a != b)]]


def crossing(_, step, puzzle):
    return step.facts["crossings"]


def within_the_limits(trace, step, puzzle):
    share, limit = map(float, re.findall(r"([\d.]+)%", puzzle.quiz.given))
    if "times the shortest" in puzzle.quiz.given:
        stretch, most = re.search(r"([\d.]+) times the shortest, and the limit is (.*)\.", puzzle.quiz.given).groups()
        if float(stretch) > float(most):
            assert step.event.kind == "refuse"
            return ["long", *["overlap"] * (share > limit)]
    assert (share > limit) == (step.event.kind == "refuse")
    return ["overlap" if share > limit else "accept"]


def beaten_by_a_kept_path(trace, step, _):
    return ["keep" if written(trace, step, "rows") else "drop"]


def augmenting_path(_, step, puzzle):
    return ["cancel" if "←" in puzzle.quiz.prompt else "join"]


def rejoined_path(_, step, puzzle):
    return step.facts["held"]


def tree_without_an_edge(_, step, puzzle):
    rest = step.network.without(steps=[step.facts["lost"]])
    return [path for v in rest.vertices for path in paths(rest, v, step.facts["y"])[:1]]


def end_of_the_way_round(trace, step, _):
    return ["expand" if "goes on" in step.sentence else "stop"]


def carried_back(_, step, puzzle):
    (answer, base), built = step.facts["answer"], step.facts["path"]
    weight = sum(base.edge_weights[base.edges_of(answer)].tolist())
    assert weight <= built.weight
    return [("cycle" if answer.start == answer.end else "path") + "_lighter" * (weight < built.weight)]


def met_in(trace):
    cursor = Cursor(trace)
    for number in range(1, len(trace)):
        cursor.seek(number - 1)
        yield from puzzles_before(cursor, number)


def judged(runs):
    asked = []
    for run in runs:
        for puzzle in met_in(run.trace):
            true = globals()[puzzle.kind.split()[0]](run.trace, puzzle.step, puzzle)
            assert [choice for choice in puzzle.choices if choice.value in true] == [puzzle.right], puzzle.quiz
            asked.append(puzzle)
    return asked


@cache
def asked_of(method):
    runs = runs_of(method)
    return judged(runs[:: len(runs) // _RUNS_OF_EACH])


@pytest.mark.parametrize("method", METHODS)
def test_the_right_choice_is_the_only_true_one(method):
    assert any(puzzle.step.frame.fold == 0 for puzzle in asked_of(method)), "nothing is asked outside the calls"


def test_every_question_is_judged_and_its_place_tells_nothing():
    ten = graph_of("s>a:2 s>b:4 a>b a>c:5 b>c:2 b>d:6 d>b c>d c>e:3 d>f:2 e>f e>g:3 g>e f>g:2 f>h:5 g>t:2 h>t t>s:3")
    trap, ends = graph_of("s>a a>b b>t s>b:3 a>t:3"), {"source": "s", "target": "t"}
    runs = [traced(ten, "all-pairs:extensions", k=k, targets=["f"]) for k in (2, 3)]
    runs += [traced(ten, name, k=3, **ends) for name in ("alternatives:exact", "replacements", "paths:yen", "walks")]
    runs += [traced(ten, name, k=4) for name in ("all-paths:best-first", "all-cycles", "min-cycle:dijkstra")]
    runs += [traced(ten, "paths:via-cycles", k=3, **ends), traced(trap, "disjoint", k=2, **ends)]
    runs += [traced(trap, "all-pairs:sidetrack", k=2), traced(ten, "paths:sidetrack", k=5, max_weight=12, **ends)]
    asked = judged([*runs, traced(graph_of("s>a a>b b>t s>b:3 a>t:3", False), "paths:katoh", k=3, **ends)])
    assert {puzzle.kind.split()[0] for puzzle in asked} == {asker.ask.__name__ for asker in ASKERS}
    places = Counter(puzzle.choices.index(puzzle.right) for puzzle in asked if len(puzzle.choices) == 4)
    assert len(places) == 4 and max(places.values()) < 0.4 * places.total()
    assert not any(re.search(r"What .* weigh\?", puzzle.quiz.prompt) for puzzle in asked)


def test_a_question_that_reads_a_route_is_not_asked_if_that_is_shortened():
    def asked(length):
        names = [f"{letter}-street" for letter in "abcdefgh"[:length]]
        graph = ks.Graph.from_edges([(u, v, 1) for u, v in pairwise(names)])
        return [
            p.quiz.prompt for p in met_in(traced(graph, "paths:sidetrack", source=names[0], target=names[-1]).trace)
        ]

    assert any("is the lightest on H" in prompt for prompt in asked(6))
    assert not any("is the lightest on H" in prompt for prompt in asked(8))
