"""What a notebook shows of a graph."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from html import escape

from ksisp_core.graph.weights import Weight, weight_text
from ksisp_core.support import clipped, counted

_LETTERS_IN_A_CELL = 60


def summary_html(
    title: str,
    facts: Mapping[str, str | int | None],
    first_edges: Sequence[tuple[Hashable, Hashable, Weight]],
    edge_count: int,
    notices: Iterable[str],
) -> str:
    """Facts that are empty or 0 are left out."""
    told = [f"{name}: {fact:,}" if isinstance(fact, int) else f"{name}: {fact}" for name, fact in facts.items() if fact]
    rows = [_row("td", edge, tail, head, weight_text(weight)) for edge, (tail, head, weight) in enumerate(first_edges)]
    if more := edge_count - len(rows):
        rows.append(f'<tr><td colspan="4">… and {counted(more, "more edge")}</td></tr>')
    table = f"<table>{_row('th', 'edge', 'tail', 'head', 'weight')}{''.join(rows)}</table>" if rows else ""
    heading = "<br>".join([f"<b>{escape(title)}</b>", *map(escape, told)])
    notes = "".join(f"<p><small>{escape(notice)}</small></p>" for notice in notices)
    # Without these classes, Jupyter would typeset what stands between two dollar signs in a name.
    return f'<div class="tex2jax_ignore mathjax_ignore"><p>{heading}</p>{table}{notes}</div>'


def _row(tag: str, *cells: object) -> str:
    return f"<tr>{''.join(f'<{tag}>{escape(clipped(str(cell), _LETTERS_IN_A_CELL))}</{tag}>' for cell in cells)}</tr>"
