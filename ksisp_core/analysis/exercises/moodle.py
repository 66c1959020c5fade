"""A set of exercises as Moodle XML: a Cloze question for each sheet, all in one category."""

from base64 import b64encode
from collections.abc import Iterator, Sequence
from html import escape
from xml.dom.minidom import Document, Element

from ksisp_core.analysis.exercises.exercise import HOW_TO_WRITE, Exercise
from ksisp_core.analysis.exercises.kind import VERTICES
from ksisp_core.analysis.exercises.tables import NONE, WORDS_FOR_NONE, Blank, Form, Part

_PICTURE = "graph.png"
_BOX_WIDTHS = {Form.PATH: 16, Form.CYCLE: 16, Form.NUMBER: 8}


def quiz_xml(exercises: Sequence[Exercise], pictures: Sequence[bytes], picture_width: int) -> bytes:
    """`pictures` are the graphs, as PNG."""
    document = Document()

    def add(parent: Document | Element, tag: str, **attributes: str) -> Element:
        element = document.createElement(tag)
        for name, value in attributes.items():
            element.setAttribute(name, value)
        parent.appendChild(element)
        return element

    def add_text(parent: Element, tag: str, text: str, **attributes: str) -> Element:
        element = add(parent, tag, **attributes)
        add(element, "text").appendChild(document.createCDATASection(text))
        return element

    quiz = add(document, "quiz")
    add_text(add(quiz, "question", type="category"), "category", f"$course$/ksisp {exercises[0].set_name}")
    for exercise, picture in zip(exercises, pictures, strict=True):
        question = add(quiz, "question", type="cloze")
        add_text(question, "name", f"{exercise.kind.title}: sheet {exercise.number:02}")
        text = add_text(question, "questiontext", _question(exercise, picture_width), format="html")
        file = add(text, "file", name=_PICTURE, path="/", encoding="base64")
        file.appendChild(document.createTextNode(b64encode(picture).decode()))
        add_text(question, "generalfeedback", _feedback(exercise), format="html")
    return document.toprettyxml("  ", encoding="UTF-8")


def _question(exercise: Exercise, picture_width: int) -> str:
    picture = f'<img src="@@PLUGINFILE@@/{_PICTURE}" alt="{escape(exercise.graph_in_words)}" width="{picture_width}">'
    opening = f"<p>{escape(exercise.task)} {escape(HOW_TO_WRITE)}</p>\n<p>{picture}</p>"
    return "\n".join([opening, *(_table(number, part) for number, part in enumerate(exercise.parts, 1))])


def _table(number: int, part: Part) -> str:
    head = "".join(f'<th scope="col">{escape(heading)}</th>' for heading in part.headings)
    rows = [
        "".join(f"<td>{_cloze(cell) if isinstance(cell, Blank) else escape(cell)}</td>" for cell in row)
        for row in part.rows
    ]
    return "\n".join(
        [
            f"<h4>{number}. {escape(part.title)}</h4>\n<p>{escape(part.instruction)}</p>",
            f'<table class="table table-sm">\n<thead><tr>{head}</tr></thead>\n<tbody>',
            *(f"<tr>{row}</tr>" for row in rows),
            "</tbody>\n</table>",
        ]
    )


def _feedback(exercise: Exercise) -> str:
    steps = (f"<li><b>{escape(each.heading)}.</b> {escape(each.narration)}</li>" for each in exercise.decisive_steps)
    return f"<p>The decisive steps of the run:</p>\n<ul>{''.join(steps)}</ul>"


def _cloze(blank: Blank) -> str:
    """No answer holds a sign that Cloze reserves: each is made of letters, digits, spaces, + and dashes."""
    if blank.form is Form.CHOICE:
        return f"{{1:MULTICHOICE:{'~'.join('=' * (each == blank.right) + each for each in blank.choices)}}}"
    # Moodle makes a box as wide as its longest alternative, so a long wrong one keeps the width from being a hint.
    alternatives = [*dict.fromkeys(_alternatives(blank)), "%0%" + "*" * _BOX_WIDTHS[blank.form]]
    return f"{{1:SHORTANSWER:{'~'.join(alternatives)}}}"


def _alternatives(blank: Blank) -> Iterator[str]:
    """Moodle takes the first that matches, and * matches any text."""
    if blank.right == NONE:
        yield from (f"={word}" for word in WORDS_FOR_NONE)
        return
    for spelling in (blank.right, *blank.also_right):
        yield from (f"={spelling}", f"={spelling.replace(' ', '')}")
    if blank.form is not Form.NUMBER and len(vertices := blank.right.split()) > 1:
        # Once every answer with a vertex too many is refused, anything may stand between the right ones.
        yield from ("%0%*" + f"{v}*" * (vertices.count(v) + 1) for v in VERTICES)
        yield f"=*{'*'.join(vertices)}*"
