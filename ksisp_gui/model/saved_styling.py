"""A document's styling as its file keeps it. The shape is declared in the core's `io/readers/saved_styling.py`."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any

from ksisp_core.graph import exact, weight_text
from ksisp_core.support import listed
from ksisp_gui.model.content import DocumentContent
from ksisp_gui.model.edits import edges_leaving, numbers_by_name
from ksisp_gui.model.styling import AUTOMATIC, Note, Style, stored

_Saved = dict[str, Any]
_EdgeName = tuple[str, str, int]
"""Its ends, and its number among the edges that have them, from 1."""
_AS_THEY_ARE = ("colour", "dash", "width", "bend", "weight_at", "weight_hidden")


def style_as_saved(style: Style) -> _Saved:
    """Without its regions, which are saved by themselves."""
    saved = {key: value for key in _AS_THEY_ARE if (value := getattr(style, key)) != getattr(AUTOMATIC, key)}
    if style.written_as:
        saved |= {"weight": weight_text(style.written_as[0]), "text": style.written_as[1]}
    return saved


def style_from(saved: Mapping[str, Any], keys: Collection[str] = _AS_THEY_ARE) -> Style:
    style = Style(**{key: saved[key] for key in keys if saved.get(key) is not None})
    written_as = (exact(saved["weight"]), saved["text"]) if "weight_at" in keys and saved.get("text") else None
    return style._replace(weight_at=style.weight_at and (style.weight_at[0], style.weight_at[1]), written_as=written_as)


def styling_as_saved(content: DocumentContent) -> _Saved:
    """Empty if there is none."""
    styling, names = content.styling(), content.names
    edges = [
        {"from": tail, "to": head, **({"parallel": place} if place > 1 else {}), **style_as_saved(styling.edges[edge])}
        for (tail, head, place), edge in _named_edges(content, content.tails[list(styling.edges)].tolist()).items()
        if edge in styling.edges
    ]
    vertices = ((names[vertex], style_as_saved(style)) for vertex, style in styling.vertices.items())
    saved = {
        "vertices": [{"name": name, **style} for name, style in vertices if style],
        "edges": edges,
        "regions": [{"title": title, "vertices": names[list(members)].tolist()} for title, members in styling.regions],
        "notes": [note._asdict() for note in content.notes],
        "weights_hidden": content.weights_hidden,
        "mathematics": content.mathematics,
    }
    return {key: part for key, part in saved.items() if part}


def with_styling(content: DocumentContent, saved: Mapping[str, Any]) -> DocumentContent:
    """What is said of a vertex or an edge that the graph lacks is left out, with a notice."""
    vertices, edges, regions, notes = (saved.get(key) or () for key in ("vertices", "edges", "regions", "notes"))
    numbers, unknown = numbers_by_name(content), []
    styles = {each["name"]: style_from(each, ("colour", "dash", "width")) for each in vertices}
    for region in regions:
        for name in region["vertices"]:
            style = styles.get(name, AUTOMATIC)
            styles[name] = style.with_regions(*style.regions, region["title"])
    vertex_styles, edge_styles = content.vertex_styles.copy(), content.edge_styles.copy()
    for name, style in styles.items():
        if name in numbers:
            vertex_styles[numbers[name]] = stored(style)
        else:
            unknown.append(f"vertex {name}")
    known = _named_edges(content, [numbers.get(each["from"], -1) for each in edges])
    for each in edges:
        tail, head, place = key = each["from"], each["to"], each.get("parallel") or 1
        if key in known:
            edge_styles[known[key]] = stored(style_from(each))
        else:
            unknown.append(f"edge from {tail} to {head}" + (f" (parallel {place})" if place > 1 else ""))
    notices = [f"The graph has no {listed(unknown, 4, 'or')}, so the styling leaves that out."] if unknown else []
    return replace(
        content,
        vertex_styles=vertex_styles,
        edge_styles=edge_styles,
        notes=tuple(Note(note["text"], float(note["x"]), float(note["y"])) for note in notes),
        weights_hidden=bool(saved.get("weights_hidden")),
        mathematics=bool(saved.get("mathematics")),
        notices=(*content.notices, *notices),
    )


def _named_edges(content: DocumentContent, tails: Collection[int]) -> dict[_EdgeName, int]:
    """Those that leave these vertices, in their order."""
    between = edges_leaving(content, tails)
    named = {edge: (*ends, place) for ends, parallel in between.items() for place, edge in enumerate(parallel, 1)}
    return {named[edge]: edge for edge in sorted(named)}
