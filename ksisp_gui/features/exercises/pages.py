"""What is printed: a sheet, and the key to a set."""

from collections.abc import Sequence

from ksisp_core.analysis.exercises import HOW_TO_WRITE, Blank, Exercise, spread
from ksisp_gui.features.exercises.paper import HEADING_HEIGHT, PRINT, SMALL, Cell, Paper
from ksisp_gui.model import Document, Overlay
from ksisp_gui.scene import Font, Rect, Shape

Pages = list[list[Shape]]
_TITLE, _HEADING = Font(20, bold=True), Font(13, bold=True)
_ROW_TO_WRITE_IN, _ROW_TO_READ = 26, 18


def graph_shapes(exercise: Exercise, rect: Rect) -> list[Shape]:
    from ksisp_gui.scene.whole_graph import draw_graph

    document = Document()
    document.load(exercise.graph)
    return draw_graph(document.diagram(), Overlay(), PRINT, rect)


def sheet_pages(exercise: Exercise) -> Pages:
    paper = Paper(f"Sheet {exercise.number} · {exercise.set_name}")
    paper.write(exercise.title, _TITLE)
    paper.line_to_write_on("Name", 360)
    paper.skip(12)
    paper.write(f"{exercise.task} {HOW_TO_WRITE}")
    paper.add(*graph_shapes(exercise, paper.take(250).inset(0, 6)))
    for number, part in enumerate(exercise.parts, 1):
        rows = [[Cell("", False) if isinstance(cell, Blank) else Cell(cell, True) for cell in row] for row in part.rows]
        words = paper.height_of(part.title, _HEADING) + paper.height_of(part.instruction)
        paper.keep_together(words + 4 + HEADING_HEIGHT + _ROW_TO_WRITE_IN * len(rows))
        paper.write(f"{number}. {part.title}", _HEADING)
        paper.write(part.instruction)
        paper.skip(4)
        paper.table(part.headings, rows, _ROW_TO_WRITE_IN)
        paper.skip(12)
    return paper.pages


def key_pages(exercises: Sequence[Exercise]) -> Pages:
    paper = Paper(f"Key · {exercises[0].set_name} · {spread(exercises)}")
    for exercise in exercises:
        if exercise is not exercises[0]:
            paper.turn_the_page()
        paper.write(f"Key to sheet {exercise.number}: {exercise.kind.title}", _TITLE)
        paper.write("The small number in a cell is the step of the run that settles it.", SMALL, PRINT.muted)
        paper.add(*graph_shapes(exercise, paper.take(230).inset(0, 4)))
        for number, part in enumerate(exercise.parts, 1):
            paper.write(f"{number}. {part.title}", _HEADING)
            paper.skip(2)
            paper.table(part.headings, [list(map(_filled, row)) for row in part.rows], _ROW_TO_READ)
            paper.skip(8)
        paper.write("The decisive steps", _HEADING)
        for each in exercise.decisive_steps:
            paper.skip(3)
            paper.keep_together(paper.height_of(f"{each.heading}\n{each.narration}", SMALL))
            paper.write(each.heading, SMALL._replace(bold=True))
            paper.write(each.narration, SMALL)
    return paper.pages


def _filled(cell: str | Blank) -> Cell:
    return Cell(cell.right, False, str(cell.step)) if isinstance(cell, Blank) else Cell(cell, True)
