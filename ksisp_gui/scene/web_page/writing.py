"""Puts the steps, their questions, the style sheet and the script into one file."""

import json
from collections import Counter
from collections.abc import Iterable, Iterator
from importlib.resources import files
from string import Template
from typing import Any, TextIO

from ksisp_core.analysis.predict import ENOUGH_OF_A_KIND, puzzles_before
from ksisp_core.graph import network_of
from ksisp_core.solving import Outcome
from ksisp_core.tracing import Cursor
from ksisp_gui.model import Diagram
from ksisp_gui.model.run import CHOICE_MARKS, StageBuilder, question_view
from ksisp_gui.scene.scene import PictureStyle, Scene
from ksisp_gui.scene.svg import markup
from ksisp_gui.scene.web_page.views import Views


def write_web_page(
    title: str,
    outcome: Outcome,
    diagram: Diagram,
    scenes: Iterable[Scene],
    style: PictureStyle,
    seconds: float,
    out: TextIO,
) -> None:
    """`diagram` is the drawing of the outcome's graph, and Play rests `seconds` on a step."""
    views, steps = Views(style), list[dict[str, Any]]()
    questions = _Questions(outcome, diagram, views)
    for scene in scenes:
        # No move leads to the first step, so nothing can be asked before it.
        steps.append(views.of(scene) | {"questions": list(questions.before(scene)) if steps else []})
    run = json.dumps({"seconds": seconds, "pieces": views.pieces, "steps": steps}, separators=(",", ":"))
    colours = "".join(f"--{name}:{colour};" for name, colour in style.theme.colours().items())
    scheme = "dark" if style.theme.name == "dark" else "light"
    page = Template(_part("page.html")).substitute(
        title=markup(title),
        style=f":root{{color-scheme:{scheme};{colours}}}\n{_part('page.css')}{views.fonts()}",
        run=run.replace("</", "<\\/").replace("<!", "\\u003c!"),  # either could move the end of its script element
        script=_part("page.js"),
    )
    out.write(page)


def _part(name: str) -> str:
    return files(__package__).joinpath(name).read_text("utf-8")


class _Questions:
    """The first few of each kind."""

    def __init__(self, outcome: Outcome, diagram: Diagram, views: Views) -> None:
        self._outcome, self._views, self._asked = outcome, views, Counter[str]()
        self._cursor = Cursor(outcome.trace) if outcome.trace else None
        self._stage_builder = StageBuilder(network_of(outcome.plan.graph), diagram)

    def before(self, scene: Scene) -> Iterator[dict[str, Any]]:
        if not (self._cursor and scene.step):
            return
        self._cursor.seek(scene.step - 1)
        for puzzle in puzzles_before(self._cursor, scene.step):
            self._asked[puzzle.kind] += 1
            if self._asked[puzzle.kind] <= ENOUGH_OF_A_KIND:
                asking = question_view(puzzle, self._cursor, self._outcome, self._stage_builder)
                choices = [
                    {"text": f"{mark} {choice.text}", "remark": puzzle.remark_on(choice)}
                    for mark, choice in zip(CHOICE_MARKS, puzzle.choices, strict=False)
                ]
                view = self._views.of(scene._replace(step_view=asking, label=""))
                yield view | {"choices": choices, "right": puzzle.choices.index(puzzle.right)}
