"""Marking what a student has typed, with a sentence for each mistake."""

import re
from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple

from ksisp_core.analysis.exercises.exercise import Exercise
from ksisp_core.analysis.exercises.tables import NONE, WORDS_FOR_NONE, Blank, Form, Place
from ksisp_core.graph import Graph
from ksisp_core.support import clipped, counted

_LETTERS_QUOTED = 30
_BETWEEN_VERTICES = re.compile(r"[\W_]")
_IN_A_NUMBER = re.compile(r"[\s*×·]")


class Mistake(NamedTuple):
    place: Place
    sentence: str
    step: int


class Marks(NamedTuple):
    right: list[Place]
    mistakes: list[Mistake]
    """In the order of the run, since an early one may be the cause of the others."""
    empty: int
    """These are no mistakes, so that checking half a sheet does not give the rest away."""

    @property
    def summary(self) -> str:
        if not self.mistakes and not self.empty:
            return f"All {len(self.right)} answers are right."
        still = f", {self.empty} still empty" if self.empty else ""
        return f"{len(self.right)} right, {counted(len(self.mistakes), 'mistake')}{still}."


def mark(exercise: Exercise, typed: Mapping[str, str]) -> Marks:
    """`typed` is by the cells' saved keys."""
    right, mistakes, empty = [], [], 0
    for place, blank in exercise.blanks.items():
        text = " ".join(typed.get(place.saved_key, "").split())
        if not text:
            empty += 1
        elif _plain(text, blank.form) in {_plain(each, blank.form) for each in (blank.right, *blank.also_right)}:
            right.append(place)
        else:
            mistakes.append(Mistake(place, _sentence(exercise.graph, blank, text), blank.step))
    return Marks(right, sorted(mistakes, key=lambda mistake: (mistake.step, mistake.place)), empty)


def _plain(text: str, form: Form) -> str:
    text = text.casefold()
    if text in WORDS_FOR_NONE:
        return NONE
    return (_IN_A_NUMBER if form is Form.NUMBER else _BETWEEN_VERTICES).sub("", text)


def _sentence(graph: Graph, blank: Blank, text: str) -> str:
    quoted, plain = f"“{clipped(text, _LETTERS_QUOTED)}”", _plain(text, blank.form)
    if plain == NONE:
        return f"{blank.asks} is {blank.right}, but you put a dash."
    if blank.right == NONE:
        said = f"{blank.asks} does not exist, so a dash goes here, not {quoted}."
    else:
        said = f"{blank.asks} is {blank.right}, not {quoted}."
    if blank.form is Form.CYCLE and plain[:1] != plain[-1:]:
        plain += plain[0]
    is_a_route = blank.form in (Form.PATH, Form.CYCLE)
    return f"{said} {_objection(graph, plain, _plain(blank.right, blank.form))}".strip() if is_a_route else said


def _objection(graph: Graph, typed: str, right: str) -> str:
    """What can be said against a route from the graph alone. Each vertex is one letter."""
    weights = {(tail, head): weight for tail, head, weight in graph.edges}
    if stranger := next((letter for letter in typed if letter not in graph.vertices), None):
        return f"The graph has no vertex {stranger}."
    for tail, head in pairwise(typed):
        if (tail, head) not in weights:
            return f"There is no edge from {tail} to {head}{', only one the other way' * ((head, tail) in weights)}."
    if len(typed) < 2 or len(right) < 2:
        return ""
    inner = typed[1:] if typed[0] == typed[-1] and right[0] == right[-1] else typed
    if twice := next((v for v in inner if inner.count(v) > max(1, right[1:].count(v), right[:-1].count(v))), None):
        return f"Yours visits {twice} twice."
    mine, its = (sum(weights[edge] for edge in pairwise(route)) for route in (typed, right))
    return f"It weighs {its}, and yours {mine}." if mine != its else ""
