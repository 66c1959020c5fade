"""Picks the declared questions that can fairly be asked before a step, and shuffles their choices."""

import random
from collections.abc import Sequence
from importlib import import_module
from pkgutil import iter_modules
from typing import NamedTuple

from ksisp_core.narration import questions
from ksisp_core.narration.questions import ASKERS, Choice, Moment, Quiz
from ksisp_core.tracing import Cursor, Step

MOST_CHOICES = 4
ENOUGH_OF_A_KIND = 3
"""A long run would otherwise ask the same thing hundreds of times."""
_LONGEST_QUESTION, _LONGEST_CHOICE = 250, 62  # letters that a window of 1366 pixels shows whole

for _module in iter_modules(questions.__path__):
    import_module(f"{questions.__name__}.{_module.name}")


class Puzzle(NamedTuple):
    topic: str
    kind: str
    """The same for questions that take the same reasoning to the same outcome."""
    step: Step
    """The one that settles it."""
    quiz: Quiz
    choices: Sequence[Choice]
    """In the order to show them."""

    @property
    def right(self) -> Choice:
        return self.quiz.choices[0]

    def remark_on(self, chosen: Choice) -> str:
        verdict = "✓ Right." if chosen is self.right else f"✗ The answer is “{self.right.text}”."
        return f"{verdict} {self.quiz.why}"


def puzzles_before(cursor: Cursor, number: int) -> list[Puzzle]:
    """The questions about step `number`, which follows the cursor's step directly or after helper calls."""
    step, puzzles = cursor.trace[number], []
    frames, procedure = reversed(step.frame.stack()), step.frame.procedure
    moment = Moment(step, {table: cursor.state[structure] for frame in frames for table, structure in frame.structures})
    for topic, kinds, procedures, ask in ASKERS:
        applies = step.event.kind in kinds and (not procedures or procedure in procedures)
        if applies and (quiz := ask(moment)) and _is_legible(quiz, choices := list(quiz.choices[:MOST_CHOICES])):
            case = quiz.case or (word if isinstance(word := choices[0].value, str) else "")
            random.Random(f"{number} {quiz.prompt}").shuffle(choices)
            puzzles.append(Puzzle(topic, f"{ask.__name__} {procedure.title} {case}", step, quiz, choices))
    # The other questions name the entry that comes out.
    return sorted(puzzles, key=lambda puzzle: puzzle.topic != "next")


def _is_legible(quiz: Quiz, choices: Sequence[Choice]) -> bool:
    question, texts = quiz.prompt + quiz.given, {choice.text for choice in choices}
    fits = len(question) <= _LONGEST_QUESTION and max(map(len, texts)) <= _LONGEST_CHOICE
    is_shortened = quiz.reads_routes and any(" … " in text or "→…→" in text for text in (question, *texts))
    return fits and not is_shortened and len(texts) == len(choices) > 1
