"""The shape that a document's view must have. A key that is null counts as absent, and an unknown key is let be."""

from collections.abc import Callable, Mapping
from typing import Any

from ksisp_core.errors import InputError
from ksisp_core.graph import exact
from ksisp_core.problems import PROBLEMS
from ksisp_core.solving import saved_arguments

Check = Callable[[Any], bool]
COLOURS, DASHES, WIDTHS = ("red", "gold", "green", "blue", "purple", "grey"), ("dashed", "dotted"), ("thin", "thick")


def _is(*kinds: type) -> Check:
    return lambda value: type(value) in kinds


def _at_least(least: int) -> Check:
    return lambda value: type(value) is int and value >= least


def _optional(check: Check) -> Check:
    return lambda value: value is None or check(value)


def _list_of(check: Check) -> Check:
    return lambda value: isinstance(value, list | tuple) and all(map(check, value))


def _object(checks: Mapping[str, Check]) -> Check:
    return lambda value: isinstance(value, dict) and all(check(value.get(key)) for key, check in checks.items())


def _is_word(word: Any) -> bool:
    return [type(part) for part in word] == [str, int] if isinstance(word, list) else type(word) in (str, int)


def _is_subjects(value: Any) -> bool:
    return isinstance(value, dict) and all(map(_list_of(_is_word), value.values()))


def _is_weight(value: Any) -> bool:
    try:
        return type(value) in (str, int, float) and exact(value) is not None
    except InputError:
        return False


_TEXT, _SWITCH = _is(str), _is(bool)
_EDGE = {"from": _TEXT, "to": _TEXT, "parallel": _optional(_at_least(1)), "of": _optional(_at_least(1))}
_CALLS = _list_of(_object({"procedure": _TEXT, "on": _is_subjects}))
_EVENT = _object(
    {"calls": _CALLS, "kind": _TEXT, "line": _at_least(0), "about": _is_subjects, "repeat": _optional(_at_least(0))}
)
_PARTS: dict[str, tuple[Check, str]] = {
    "problem": (_TEXT, "text"),
    "method": (_TEXT, "text"),
    "step": (_at_least(-1), "a whole number, at least -1"),
    "bookmarks": (
        _list_of(_object({"step": _at_least(0), "note": _TEXT})),
        'a list of objects like {"step": 3, "note": "text"}',
    ),
    "breakpoints": (_is(dict), "an object"),
    "breakpoints.lines": (
        _list_of(_object({"procedure": _TEXT, "line": _at_least(1)})),
        'a list of objects like {"procedure": "Compute-APSiSP", "line": 9}',
    ),
    "breakpoints.events": (_list_of(_TEXT), 'a list like ["push", "replace"]'),
    "breakpoints.vertices": (
        _list_of(lambda names: _list_of(_TEXT)(names) and len(names) in (1, 2)),
        'a list of vertices and pairs, like [["a"], ["a", "b"]]',
    ),
    "breakpoints.in_calls": (_SWITCH, "true or false"),
    "what_if": (_is(dict), "an object"),
    "what_if.closed_vertices": (_list_of(_TEXT), 'a list of names, like ["a", "b"]'),
    "what_if.closed_edges": (_list_of(_object(_EDGE)), 'a list of objects like {"from": "a", "to": "b"}'),
    "what_if.weights": (
        _list_of(_object({**_EDGE, "weight": _is_weight})),
        'a list of objects like {"from": "a", "to": "b", "weight": "2.5"}',
    ),
    "what_if.shown": (_SWITCH, "true or false"),
}


def require_valid_view(view: Mapping[str, Any]) -> None:
    for path, (check, wanted) in _PARTS.items():
        outer, _, key = path.rpartition(".")
        value = ((view.get(outer) or {}) if outer else view).get(key)
        if value is not None and not check(value):
            raise InputError(f'"{key}" in "{outer}" must be {wanted}.' if outer else f'"{key}" must be {wanted}.')
    saved_arguments(view, next((problem for problem in PROBLEMS if problem.name == view.get("problem")), None))
    for number, mark in enumerate(view.get("bookmarks") or (), 1):
        if not _optional(_EVENT)(mark.get("event")):
            parts = '"calls", "kind", "line" and "about"'
            raise InputError(f'The "event" of bookmark {number} must be an object with {parts}, as ksisp writes it.')
