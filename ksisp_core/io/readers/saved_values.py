"""Checks on the values that a document's view holds."""

from collections.abc import Callable, Mapping
from typing import Any

from ksisp_core.errors import InputError
from ksisp_core.graph import exact

Check = Callable[[Any], bool]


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
EDGE = {"from": TEXT, "to": TEXT, "parallel": optional(at_least(1)), "of": optional(at_least(1))}
