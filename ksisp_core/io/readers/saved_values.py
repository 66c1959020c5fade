"""Checks on the values that a document's view holds."""

from collections.abc import Callable, Mapping
from typing import Any

from ksisp_core.errors import InputError
from ksisp_core.graph import exact
from ksisp_core.support import capitalised

Check = Callable[[Any], bool]
Rule = tuple[Check, str]
"""A check, and what it wants, in words that follow "must be"."""


def require_object(entry: Any, rules: Mapping[str, Rule], place: str) -> None:
    if not isinstance(entry, dict):
        raise InputError(f"{capitalised(place)} must be an object.")
    for key, (check, wanted) in rules.items():
        if not check(entry.get(key)):
            raise InputError(f'"{key}" in {place} must be {wanted}.')


def of_kind(*kinds: type) -> Check:
    return lambda value: type(value) in kinds


def at_least(least: int) -> Check:
    return lambda value: type(value) is int and value >= least


def optional(check: Check) -> Check:
    return lambda value: value is None or check(value)


def list_of(check: Check) -> Check:
    return lambda value: isinstance(value, list | tuple) and all(map(check, value))


def object_with(checks: Mapping[str, Check]) -> Check:
    return lambda value: isinstance(value, dict) and all(check(value.get(key)) for key, check in checks.items())


def is_weight(value: Any) -> bool:
    try:
        return type(value) in (str, int, float) and exact(value) is not None
    except InputError:
        return False


TEXT, SWITCH = of_kind(str), of_kind(bool)
