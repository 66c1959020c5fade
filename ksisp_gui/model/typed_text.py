"""The text typed in "Edges as text", on its way into a document's history."""

from collections.abc import Mapping, Sequence

from ksisp_gui.model.changes import AddVertices, Change
from ksisp_gui.model.content import DocumentContent, TypedText
from ksisp_gui.model.edge_text import Parsed, changes_to, lines_of, parse
from ksisp_gui.model.edits import mathematics_for


def reading_of(
    text: str, content: DocumentContent, places: Mapping[str, Sequence[float]]
) -> tuple[Parsed, list[Change], TypedText | None]:
    """The changes that the text asks of the graph, and the text to keep if the graph would not give it back."""
    parsed = parse(text, content.directed)
    if parsed.errors:
        return parsed, [], TypedText(text, waiting=True)
    changes = changes_to(content, parsed, places)
    added = [name for change in changes if isinstance(change, AddVertices) for name in change.columns["names"]]
    changes += mathematics_for(content, added)
    for change in changes:
        content, _ = change.apply(content)
    is_plain = text.rstrip("\n") == "\n".join(lines_of(content))
    return parsed, changes, None if is_plain else TypedText(text, waiting=False)
