"""From what a teacher asks for to a folder of files. It may run on any thread."""

import re
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import NamedTuple

from PySide6.QtGui import QImage

from ksisp_core.analysis.exercises import Exercise, Kind, find_exercises, quiz_xml, spread, view_of
from ksisp_core.errors import InputError
from ksisp_core.io.writers import document_text
from ksisp_core.support import Progress, cannot_write, counted, flush_to_disk, listed, scratch_path
from ksisp_gui.features.exercises.pages import graph_shapes, key_pages, sheet_pages
from ksisp_gui.features.exercises.paper import A4, PRINT
from ksisp_gui.scene import Box, Rect

USUAL_SEED = 1
_OF_A_SET = re.compile(r"sheet-[0-9]+\.(pdf|ksisp)|key\.pdf|quiz\.xml", re.IGNORECASE)
_PICTURE, _PICTURE_SCALE = Rect(0, 0, 620, 250), 2


class Worksheets(NamedTuple):
    kind: Kind
    k: int
    sheets: int
    seed: int

    def write(self, folder: Path, progress: Progress) -> str:
        """All the files or none; `progress` may raise to cancel. Says what was written."""
        require_room_for_a_set(folder)
        total = 2 * self.sheets
        exercises = find_exercises(self.kind, self.k, self.sheets, self.seed, lambda done, _: progress(done, total))
        try:
            with scratch_path(folder if folder.is_dir() else folder.parent) as scratch:
                scratch.mkdir()
                for name, content in _files(exercises, lambda done, _: progress(self.sheets + done, total)):
                    (scratch / name).write_bytes(content)
                    flush_to_disk(scratch / name)
                progress(total, total)
                require_room_for_a_set(folder)  # another set may have come meanwhile
                _move_all(scratch, folder)
        except OSError as error:
            raise cannot_write(folder, error.strerror or str(error)) from error
        return f"Wrote {counted(self.sheets, 'sheet')}, key.pdf and quiz.xml to {folder}. {spread(exercises)}"


def require_room_for_a_set(folder: Path) -> None:
    """No file is ever replaced: an old sheet may hold a student's answers, and would no longer match the key."""
    try:
        if not folder.parent.is_dir():
            raise cannot_write(folder, f"The folder {folder.parent} does not exist")
        if folder.exists() and not folder.is_dir():
            raise cannot_write(folder, "It is a file, and worksheets need a folder")
        names = sorted(file.name for file in folder.iterdir()) if folder.exists() else []
    except OSError as error:
        raise cannot_write(folder, error.strerror or str(error)) from error
    if taken := list(filter(_OF_A_SET.fullmatch, names)):
        raise InputError(f"{folder} already holds {listed(taken, 3)}. Choose another folder, or move that set away.")


def _files(exercises: Sequence[Exercise], progress: Progress) -> Iterator[tuple[str, bytes]]:
    from ksisp_gui.features.export.pictures import image_of, pdf_of, png_of

    digits, pictures = max(2, len(str(len(exercises)))), []
    page, pixels = _PICTURE[2:], (round(_PICTURE.width * _PICTURE_SCALE), round(_PICTURE.height * _PICTURE_SCALE))
    for done, exercise in enumerate(exercises):
        progress(done, len(exercises))
        stem = f"sheet-{exercise.number:0{digits}}"
        yield f"{stem}.pdf", pdf_of(sheet_pages(exercise), A4, A4, exercise.title)
        yield f"{stem}.ksisp", document_text(exercise.graph, view_of(exercise)).encode()
        shapes = [Box(_PICTURE, PRINT.surface), *graph_shapes(exercise, _PICTURE)]
        grey = image_of(shapes, page, pixels).convertToFormat(QImage.Format.Format_Grayscale8)  # Moodle limits uploads
        pictures.append(png_of(grey, _PICTURE_SCALE))
    yield "key.pdf", pdf_of(key_pages(exercises), A4, A4, f"Key: {exercises[0].kind.title}")
    yield "quiz.xml", quiz_xml(exercises, pictures, round(_PICTURE.width))


def _move_all(scratch: Path, folder: Path) -> None:
    if not folder.exists():
        scratch.rename(folder)
        return
    with ExitStack() as undo:
        for file in sorted(scratch.iterdir()):
            undo.callback(file.rename(folder / file.name).unlink)
        undo.pop_all()
