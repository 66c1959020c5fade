"""The shape of the styling in a document's view. As in the rest of it, null counts as absent."""

from collections.abc import Mapping, Sequence
from typing import Any

from ksisp_core.errors import InputError
from ksisp_core.io.readers.saved_values import (
    SWITCH,
    TEXT,
    Check,
    Rule,
    at_least,
    is_weight,
    list_of,
    optional,
    require_object,
)
from ksisp_core.support import listed

STYLING = "styling"
COLOURS, DASHES, WIDTHS = ("red", "gold", "green", "blue", "purple", "grey"), ("dashed", "dotted"), ("thin", "thick")
MOST_EMS_ASIDE, MOST_LETTERS = 12, 1000


def _within(least: float, most: float) -> Check:
    return lambda value: type(value) in (int, float) and least <= value <= most


def _one_of(words: Sequence[str]) -> Rule:
    return optional(words.__contains__), listed([f'"{word}"' for word in words], len(words), "or")


def _is_words(value: Any) -> bool:
    return TEXT(value) and bool(value.strip()) and len(value) <= MOST_LETTERS


def _is_place(value: Any) -> bool:
    is_pair = list_of(_within(-MOST_EMS_ASIDE, MOST_EMS_ASIDE))(value) and len(value) == 2
    return is_pair and 0 <= value[0] <= 1


_NAME, _WORDS = (TEXT, "a vertex's name, as text"), (_is_words, f"text of 1 to {MOST_LETTERS:,} letters")
_SWITCH, _COORDINATE = (optional(SWITCH), "true or false"), (_within(-1e100, 1e100), "a number between ±1e100")
_STROKE = {"colour": _one_of(COLOURS), "dash": _one_of(DASHES), "width": _one_of(WIDTHS)}
_LISTS: dict[str, Mapping[str, Rule]] = {
    "vertices": {"name": _NAME, **_STROKE},
    "edges": {
        "from": _NAME,
        "to": _NAME,
        "parallel": (optional(at_least(1)), "a whole number, at least 1"),
        **_STROKE,
        "bend": (optional(_within(-180, 180)), "a number of degrees from -180 to 180"),
        "weight_at": (
            optional(_is_place),
            f"two numbers: a share from 0 to 1, and a distance from -{MOST_EMS_ASIDE} to {MOST_EMS_ASIDE}",
        ),
        "weight_hidden": _SWITCH,
        "text": (optional(_is_words), _WORDS[1]),
    },
    "regions": {"title": _WORDS, "vertices": (list_of(TEXT), 'a list of names, like ["a", "b"]')},
    "notes": {"text": _WORDS, "x": _COORDINATE, "y": _COORDINATE},
}


def require_valid_styling(styling: Any) -> None:
    if styling is None:
        return
    require_object(styling, {"weights_hidden": _SWITCH, "mathematics": _SWITCH}, f'"{STYLING}"')
    for key, rules in _LISTS.items():
        if not optional(list_of(lambda _: True))(styling.get(key)):
            raise InputError(f'"{key}" in "{STYLING}" must be a list.')
        for number, entry in enumerate(styling.get(key) or (), 1):
            require_object(entry, rules, place := f'entry {number} of "{key}" in "{STYLING}"')
            if key == "edges" and entry.get("text"):
                require_object(entry, {"weight": (is_weight, 'the number that "text" stands for')}, place)
