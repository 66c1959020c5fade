"""Slides as a PDF. The speaker's notes are hidden comments, which is where programs for presenting look for them."""

import io
from collections.abc import Iterable, Iterator

from pypdf import PdfWriter
from pypdf.annotations import Text
from pypdf.constants import AnnotationFlag

from ksisp_gui.features.export.pictures import pdf_of
from ksisp_gui.scene import PictureStyle, Shape, Slide


def pdf_of_slides(slides: Iterable[Slide], style: PictureStyle, size: tuple[int, int], title: str) -> bytes:
    notes: list[str] = []

    def pages() -> Iterator[list[Shape]]:
        for slide in slides:
            notes.append(slide.notes)
            yield slide.shapes(style)

    pdf = pdf_of(pages(), style.size, size, title)
    if not any(notes):
        return pdf
    writer = PdfWriter(clone_from=io.BytesIO(pdf))
    for page, note in enumerate(notes):
        if note:
            comment = Text(rect=(0, 0, 20, 20), text=note)
            comment.flags = AnnotationFlag.HIDDEN  # as an argument it is written under a key that no viewer reads
            writer.add_annotation(page, comment)
    writer.write(out := io.BytesIO())
    return out.getvalue()
