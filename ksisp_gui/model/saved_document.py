"""What a document keeps in its file's view: the text as it was typed, and the styling."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ksisp_core.graph import Graph
from ksisp_core.io.readers import STYLING
from ksisp_gui.model.content import DocumentContent, TypedText
from ksisp_gui.model.edge_text import parse, parse_as_released
from ksisp_gui.model.saved_styling import styling_as_saved, with_styling
from ksisp_gui.model.typed_text import changes_to

_TEXT = "edge_text"


def view_to_save(content: DocumentContent, view: Mapping[str, Any]) -> dict[str, Any]:
    text, styling = {_TEXT: content.typed.text} if content.typed else {}, styling_as_saved(content)
    return {**view, **text, **({STYLING: styling} if styling else {})}


def content_and_view(graph: Graph, saved_view: Mapping[str, Any]) -> tuple[DocumentContent, dict[str, Any]]:
    """The document, and the rest of the view. Opening never changes the graph, so text that says otherwise waits."""
    content, view = DocumentContent.of(graph), dict(saved_view)
    if styling := view.pop(STYLING, None):
        content = with_styling(content, styling)
    if isinstance(text := view.pop(_TEXT, None), str):
        readings = parse(text, content.directed), parse_as_released(text)
        waiting = all(parsed.errors or changes_to(content, parsed, {}) for parsed in readings)
        content = replace(content, typed=TypedText(text, waiting))
    return content, view
