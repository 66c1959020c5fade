"""An exercise in a document's view. It holds the sheet's own graph, which outlasts edits, and no answer."""

from collections.abc import Mapping
from typing import Any

from ksisp_core.analysis.exercises.exercise import Exercise
from ksisp_core.analysis.exercises.kind import VERTICES
from ksisp_core.analysis.exercises.kinds import find_kind
from ksisp_core.errors import InputError
from ksisp_core.graph import Details, assemble, details_of
from ksisp_core.io.readers import require_object

_HEAVIEST, _FARTHEST, _MOST_EDGES = 999, 1e6, 15


def view_of(exercise: Exercise) -> dict[str, Any]:
    """With no step, so that opening it solves nothing."""
    graph, kind = exercise.graph, exercise.kind
    saved = {
        "problem": kind.problem.name,
        "method": kind.method,
        "k": exercise.k,
        "seed": exercise.seed,
        "sheet": exercise.number,
        "edges": {f"{tail} {head}": weight for tail, head, weight in graph.edges},
        "positions": [list(details_of(graph).positions[name]) for name in VERTICES],
        "typed": {},
    }
    return exercise.run.question.to_view() | {"exercise": saved}


def from_saved(saved: Any) -> tuple[Exercise, dict[str, str]]:
    """The exercise, and what was typed into it. Raises InputError, naming the key at fault."""
    require_object(saved, _SHAPE, '"exercise"')
    kind = find_kind(saved["problem"], saved["method"])
    tails, heads = zip(*map(str.split, saved["edges"]), strict=True)
    details = Details(positions={name: (x, y) for name, (x, y) in zip(VERTICES, saved["positions"], strict=True)})
    graph = assemble(tails, heads, saved["edges"].values(), True, VERTICES, details)
    exercise = Exercise(kind, kind.checked_k(saved["k"]), graph, saved["seed"], saved["sheet"])
    if exercise.faults or not exercise.blanks:
        raise InputError('With these "edges", its tables have no single right answer.')
    return exercise, dict(saved.get("typed") or {})


def _is_text(value: Any) -> bool:
    return isinstance(value, str)


def _is_whole(value: Any) -> bool:
    return type(value) is int


def _are_edges(value: Any) -> bool:
    pairs = {f"{tail} {head}" for tail in VERTICES for head in VERTICES if tail != head}
    return (
        isinstance(value, Mapping)
        and 0 < len(value) <= _MOST_EDGES
        and all(ends in pairs and _is_whole(weight) and 0 < weight <= _HEAVIEST for ends, weight in value.items())
    )


def _are_positions(value: Any) -> bool:
    def is_point(point: Any) -> bool:
        is_pair = isinstance(point, list) and len(point) == 2
        return is_pair and all(type(each) in (int, float) and abs(each) < _FARTHEST for each in point)

    return isinstance(value, list) and len(value) == len(VERTICES) and all(map(is_point, value))


def _is_typing(value: Any) -> bool:
    return value is None or (isinstance(value, Mapping) and all(map(_is_text, value.values())))


_SHAPE = {
    "problem": (_is_text, "text"),
    "method": (_is_text, "text"),
    "k": (_is_whole, "a whole number"),
    "seed": (_is_whole, "a whole number"),
    "sheet": (_is_whole, "a whole number"),
    "edges": (
        _are_edges,
        f'an object like {{"a b": 3}}, with up to {_MOST_EDGES} edges between the vertices {VERTICES[0]} to '
        f"{VERTICES[-1]}, and whole weights from 1 to {_HEAVIEST}",
    ),
    "positions": (_are_positions, f"a list of {len(VERTICES)} points, each like [0, 160]"),
    "typed": (_is_typing, 'an object of texts, like {"0.1.2": "a b d"}'),
}
