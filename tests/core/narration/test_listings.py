"""The pseudocode: its width, its variables and the counts of its lines."""

import importlib
import inspect
import pkgutil
import re
from collections import Counter, defaultdict
from pathlib import Path

import pytest

import ksisp_core
from ksisp_core import narration
from ksisp_core.problems.registry import find_problem
from ksisp_core.solving.outcome import run_traced
from ksisp_core.tracing.cursor import Cursor
from ksisp_core.tracing.readers import set_of_edges
from ksisp_core.tracing.recording import RecordingCall
from ksisp_core.tracing.script import Procedure
from ksisp_core.tracing.variables import declared_variables, variables_at
from tests.asking import planned
from tests.core.narration.runs import METHODS, graph_of, import_beside, traced
from tests.core.narration.transcriptions import FURTHER_QUESTIONS, TRANSCRIPTIONS

import_beside(__file__, "transcriptions_of_*.py")
MODULES = [
    importlib.import_module(each.name) for each in pkgutil.iter_modules(narration.__path__, f"{narration.__name__}.")
]
PROCEDURES = {each for module in MODULES for each in vars(module).values() if isinstance(each, Procedure)}
each_procedure = pytest.mark.parametrize("procedure", sorted(PROCEDURES, key=str), ids=lambda each: each.title)

STRUCTURES = {"G", "H", "P", "Pˣ", "Q", "Q₂", "A", "L", "R", "D"}
DRAWN = Path(__file__).parents[2] / "fixtures" / "drawn"
GRAPHS = [
    *(ksisp_core.read(DRAWN / f"{name}.ksisp") for name in ("seven", "ten", "town")),
    graph_of("a>b:2 b>c a>c:4 c>d:2 b>d:3 d>e c>e:3 b>c:2 e>f", directed=False),
    graph_of("a>b:4 b>c:-2 a>c:3 c>d:-1 d>b:5 d>a:2 c>e:6 d>e:-3 e>e:1 f>a"),
    graph_of("s>a a>t a>b b>a b>c:2 b>d c>d:0 d>c:0 d>e:2 c>e e>a e>t:9"),  # its sidetracks need repairs
]
SAMPLED_CALLS = 6


def letters_in(listing):
    """The lone letters, without the article and the k in the names of problems."""
    code = re.sub(r"k-\w+|'s\b|A\*|\ba (?=[a-z]{3})", " ", listing)
    return set(re.findall(r"(?<![\w′])[^\W\d_][ˣᵣ₂′]?(?![\w′])", code))


def test_lone_letters_are_found():
    assert letters_in("if π′ beats a path of x's (x,a)∘ℓ in k-SiSC: kᵣ ← Q₂") == {"π′", "x", "a", "ℓ", "kᵣ", "Q₂"}


@each_procedure
def test_a_listing_is_narrow_and_declares_exactly_its_names(procedure):
    assert max(map(len, procedure.lines)) <= 44
    declared = {re.split(r"(?<=.)[(\[]", name)[0] for name in procedure.variables}
    assert letters_in(procedure.listing) - STRUCTURES <= declared
    assert [name for name in procedure.variables if name not in procedure.listing] == []
    assert len(procedure.variables) <= 8


def runs_with_arguments(name, monkeypatch):
    """Each trace, with the arguments that each of its calls was really given."""
    problem, _, method_name = name.partition(":")
    problem, real_open, arguments = find_problem(problem), RecordingCall.open, []
    method = problem.method(method_name)

    def noting(call, *given, **facts):
        arguments.append(dict(inspect.currentframe().f_back.f_locals))
        return real_open(call, *given, **facts)

    monkeypatch.setattr(RecordingCall, "open", noting)
    for graph in GRAPHS:
        negative = graph is GRAPHS[4]
        if method.directed not in (None, graph.directed) or (negative and not problem.allows_negative):
            continue
        ends = {"source": graph.vertices[0], "target": "t" if "t" in graph.vertices else graph.vertices[-2]}
        sizes = [12] if problem.shape == "ranking" else [2, 3] if len(graph.vertices) < 7 else [2]
        ends["vertex"] = graph.vertices[1]
        questions = [{"k": k} for k in ([method.only_k] if method.only_k else sizes)]
        for asked in [*questions, *FURTHER_QUESTIONS.get(name, lambda _: [])(graph)]:
            arguments.clear()
            plan = planned(graph, problem, method_name, traced=True, **ends | asked)
            trace = run_traced(plan).trace
            yield trace, dict(zip(trace.frames[1:], arguments, strict=True))


def plain(variables):
    return {name: value if isinstance(value, str) else value[0] for name, value in variables if value is not None}


def expected_steps(frame, arguments):
    counts, graph = Counter(), frame.network
    for line, values in TRANSCRIPTIONS[frame.procedure](lambda *lines: counts.update(lines), **arguments):
        values = {name: set_of_edges(graph, v) if isinstance(v, list) else v for name, v in values.items()}
        lines = range(1, len(frame.procedure.lines) + 1)
        yield line, {name: v for name, v in values.items() if v is not None}, tuple(counts[n] for n in lines)


def test_every_procedure_is_transcribed():
    assert set(TRANSCRIPTIONS) == PROCEDURES


@pytest.mark.parametrize("method", METHODS)
def test_values_and_counts_are_those_of_a_transcription_at_every_step(method, monkeypatch):
    compared = 0
    for trace, arguments in runs_with_arguments(method, monkeypatch):
        calls = defaultdict(list)
        for frame in arguments:
            calls[frame.procedure].append(frame)
        sample = [frame for each in PROCEDURES for frame in calls[each][:: len(calls[each]) // SAMPLED_CALLS + 1]]
        expected, cursor = {frame.number: expected_steps(frame, arguments[frame]) for frame in sample}, Cursor(trace)
        for number in (n for n in range(len(trace) - 1) if trace.step_frames[n] in expected):
            cursor.seek(number)
            step, variables = cursor.step, variables_at(cursor)
            found = step.event.line, plain(variables), step.frame.line_counts.after(number)
            assert found == next(expected[step.frame.number]), step.sentence
            assert [name[0] for name, _ in variables] == [name[0] for name in step.frame.procedure.variables]
            compared += 1
        cursor.seek(-1)
        assert variables_at(cursor) == []
    assert compared > 30


def test_the_last_step_counts_what_ran_after_the_step_before():
    trace = traced(graph_of("a>b c>b"), "all-pairs:yen", k=1, targets=["b", "c"]).trace
    counts = trace[-1].frame.line_counts
    assert (counts.after(len(trace) - 2), counts.after(len(trace) - 1)) == ((2, 2, 2), (2, 4, 4))


def test_calls_that_are_left_out_of_a_long_run_still_count():
    plan = planned(GRAPHS[1], "all-pairs", "yen", traced=True, k=2)
    whole = run_traced(plan).trace
    short = run_traced(plan, budget=200 * len(whole)).trace
    assert short.helpers_left_out and not short.full
    assert short[-1].frame.line_counts.after(len(short)) == (10, 90, 90)


def test_a_set_of_edges_is_short():
    network = traced(graph_of("a>z b>z c>z d>z e>z f>z"), "distances").trace.root.network
    edges = network.into(network.names.index("z"))
    assert [set_of_edges(network, edges[:n]) for n in (0, 2)] == ["∅", "{a→z, b→z}"]
    assert set_of_edges(network, edges) == "{a→z, b→z, c→z, d→z, and 2 more}"


@pytest.mark.parametrize(
    ("method", "constants"), [("cycles-through:split", {"k"}), ("min-cycle:via-second-path", {"W"})]
)
def test_a_reduction_shows_its_constants_and_counts_each_act_once(method, constants):
    trace = traced(graph_of("a>b:2 b>c c>a b>a"), method, k=2, vertex="a").trace
    cursor, frame = Cursor(trace), trace[0].frame
    assert constants <= set(declared_variables(frame))
    assert plain(variables_at(cursor)).items() >= {name: str(frame.facts[name]) for name in constants}.items()
    assert frame.line_counts.after(0) == (1, 1, 0, 0, 0, 0, 0)
    assert frame.line_counts.after(len(trace))[::2] == (1, 1, 1, 1)


@pytest.mark.parametrize("method", ["paths:sidetrack", "all-pairs:extensions"])
def test_a_call_that_works_from_a_tree_has_it_at_each_step(method):
    steps = list(traced(GRAPHS[5], method, k=12 if "side" in method else 2, source="s", target="t").trace)[:-1]
    own = [step for step in steps if re.match("Sidetracks|Repair|fast-exclude", step.frame.title)]
    lacking = [step.number for step in own if "base_tree" not in step.facts]
    assert len(own) > 10 and lacking == ([0] if "side" in method else [])
