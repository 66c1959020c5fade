"""The shape that a document's view must have. A key that is null counts as absent, and an unknown key is let be."""

from collections.abc import Mapping
from typing import Any

from ksisp_core.errors import InputError
from ksisp_core.io.readers.saved_styling import STYLING, require_valid_styling
from ksisp_core.io.readers.saved_values import (
    SWITCH,
    TEXT,
    Rule,
    at_least,
    is_weight,
    list_of,
    object_with,
    of_kind,
    optional,
)
from ksisp_core.problems import PROBLEMS
from ksisp_core.solving import saved_arguments


def _is_word(word: Any) -> bool:
    return [type(part) for part in word] == [str, int] if isinstance(word, list) else type(word) in (str, int)


def _is_subjects(value: Any) -> bool:
    return isinstance(value, dict) and all(map(list_of(_is_word), value.values()))


_EDGE = {"from": TEXT, "to": TEXT, "parallel": optional(at_least(1)), "of": optional(at_least(1))}
_CALLS = list_of(object_with({"procedure": TEXT, "on": _is_subjects}))
_EVENT = object_with(
    {"calls": _CALLS, "kind": TEXT, "line": at_least(0), "about": _is_subjects, "repeat": optional(at_least(0))}
)
_PARTS: dict[str, Rule] = {
    "problem": (TEXT, "text"),
    "method": (TEXT, "text"),
    "step": (at_least(-1), "a whole number, at least -1"),
    "bookmarks": (
        list_of(object_with({"step": at_least(0), "note": TEXT})),
        'a list of objects like {"step": 3, "note": "text"}',
    ),
    "breakpoints": (of_kind(dict), "an object"),
    "breakpoints.lines": (
        list_of(object_with({"procedure": TEXT, "line": at_least(1)})),
        'a list of objects like {"procedure": "Compute-APSiSP", "line": 9}',
    ),
    "breakpoints.events": (list_of(TEXT), 'a list like ["push", "replace"]'),
    "breakpoints.vertices": (
        list_of(lambda names: list_of(TEXT)(names) and len(names) in (1, 2)),
        'a list of vertices and pairs, like [["a"], ["a", "b"]]',
    ),
    "breakpoints.in_calls": (SWITCH, "true or false"),
    "what_if": (of_kind(dict), "an object"),
    "what_if.closed_vertices": (list_of(TEXT), 'a list of names, like ["a", "b"]'),
    "what_if.closed_edges": (list_of(object_with(_EDGE)), 'a list of objects like {"from": "a", "to": "b"}'),
    "what_if.weights": (
        list_of(object_with({**_EDGE, "weight": is_weight})),
        'a list of objects like {"from": "a", "to": "b", "weight": "2.5"}',
    ),
    "what_if.shown": (SWITCH, "true or false"),
}


def require_valid_view(view: Mapping[str, Any]) -> None:
    for path, (check, wanted) in _PARTS.items():
        outer, _, key = path.rpartition(".")
        value = ((view.get(outer) or {}) if outer else view).get(key)
        if value is not None and not check(value):
            raise InputError(f'"{key}" in "{outer}" must be {wanted}.' if outer else f'"{key}" must be {wanted}.')
    require_valid_styling(view.get(STYLING))
    saved_arguments(view, next((problem for problem in PROBLEMS if problem.name == view.get("problem")), None))
    for number, mark in enumerate(view.get("bookmarks") or (), 1):
        if not optional(_EVENT)(mark.get("event")):
            parts = '"calls", "kind", "line" and "about"'
            raise InputError(f'The "event" of bookmark {number} must be an object with {parts}, as ksisp writes it.')
