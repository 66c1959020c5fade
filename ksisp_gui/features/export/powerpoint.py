"""Slides as a PowerPoint file. Titles and sentences are text in its own placeholders, and the drawing is an image."""

import io
import re
from collections.abc import Iterable, Sequence
from datetime import UTC, datetime
from typing import Any, BinaryIO

from pptx import Presentation
from pptx.dml.color import RGBColor
from pptx.enum.text import MSO_ANCHOR, MSO_AUTO_SIZE, PP_ALIGN
from pptx.oxml.ns import qn
from pptx.util import Emu, Inches

from ksisp_gui.features.export import pictures
from ksisp_gui.scene import Box, PictureStyle, Rect, Slide, Words, extent, rgb

_HEIGHT = Inches(7.5)
_PIXELS_A_UNIT = 3
_TITLE_LAYOUT, _CONTENT_LAYOUT = 0, 1
_NOT_IN_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")


def write_powerpoint(slides: Iterable[Slide], style: PictureStyle, title: str, out: BinaryIO) -> None:
    deck = Presentation()
    unit = _HEIGHT / style.size[1]
    _prepare(deck, round(style.size[0] * unit), style)
    about = deck.core_properties  # the template's are of its own maker
    about.title, about.last_modified_by, about.comments = _clean(title)[:255], "", ""
    about.created = about.modified = datetime.now(UTC)
    for slide in slides:
        page = deck.slides.add_slide(deck.slide_layouts[_CONTENT_LAYOUT if slide.frame else _TITLE_LAYOUT])
        assert slide.title
        heading, body = page.placeholders
        _fill(heading, [slide.title], unit)
        _fill(body, slide.words, unit)
        if slide.frame:
            _add_picture(page, slide, slide.frame, style, unit)
        if (corner := slide.corner) and (box := extent(corner)):
            label = page.shapes.add_textbox(0, 0, 0, 0)
            _fill(label, [Words(corner.text, box, corner.font, corner.colour)], unit, PP_ALIGN.RIGHT)
        if slide.notes:
            page.notes_slide.notes_text_frame.text = _clean(slide.notes)
    deck.save(out)


def _prepare(deck: Any, width: int, style: PictureStyle) -> None:
    """The template is 4:3 and white. Its layouts follow, so that a slide which the user adds looks like the others."""
    stretch, deck.slide_width, deck.slide_height = width / deck.slide_width, Emu(width), _HEIGHT
    deck.element.sldSz.attrib.pop("type", None)
    for layout in (deck.slide_master, *deck.slide_layouts):
        for shape in layout.placeholders:
            if shape.element.spPr.xfrm is not None:
                shape.left, shape.width = round(shape.left * stretch), round(shape.width * stretch)
    if style.theme.name == "dark":
        deck.slide_master.element.find(qn("p:clrMap")).attrib.update({"bg1": "dk1", "tx1": "lt1"})
    fill = deck.slide_master.background.fill
    fill.solid()
    fill.fore_color.rgb = RGBColor(*rgb(style.theme.surface))


def _fill(shape: Any, paragraphs: Sequence[Words], unit: float, align: PP_ALIGN = PP_ALIGN.LEFT) -> None:
    first = paragraphs[0]
    rect = first.rect._replace(height=paragraphs[-1].rect.bottom - first.rect.y)
    shape.left, shape.top, shape.width, shape.height = (round(length * unit) for length in rect)
    frame = shape.text_frame
    frame.margin_left = frame.margin_right = frame.margin_top = frame.margin_bottom = 0
    frame.auto_size, frame.vertical_anchor, frame.word_wrap = MSO_AUTO_SIZE.NONE, MSO_ANCHOR.TOP, True
    lines = [(line, words) for words in paragraphs for line in _clean(words.text).split("\n")]
    for number, (line, words) in enumerate(lines):
        paragraph = frame.add_paragraph() if number else frame.paragraphs[0]
        paragraph.alignment, paragraph.space_before = align, Emu(0)
        run = paragraph.add_run()
        run.text, run.font.size, run.font.bold = line, Emu(round(words.font.size * unit)), words.font.bold
        run.font.color.rgb = RGBColor(*rgb(words.colour))
    for settings in shape.element.iter(qn("a:pPr")):  # python-pptx has no call that takes a bullet away
        settings.attrib.update({"marL": "0", "indent": "0"})
        settings.append(settings.makeelement(qn("a:buNone"), {}))


def _add_picture(page: Any, slide: Slide, frame: Rect, style: PictureStyle, unit: float) -> None:
    size = round(frame.width * _PIXELS_A_UNIT), round(frame.height * _PIXELS_A_UNIT)
    shapes = [Box(frame.inset(-1, -1), style.theme.surface), *slide.picture]
    png = pictures.png_of(pictures.image_of(shapes, frame[2:], size, frame[:2]), 1)
    picture = page.shapes.add_picture(io.BytesIO(png), *(round(length * unit) for length in frame))
    picture.element.nvPicPr.cNvPr.set("descr", _clean(f"The graph at this step. {slide.words[0].text}"))


def _clean(words: str) -> str:
    return _NOT_IN_XML.sub(" ", words)
