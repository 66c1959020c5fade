"""A search among the paths that turn off a given one: its trees as bands, its crossings, and its classes."""

from collections import defaultdict
from dataclasses import replace

from ksisp_core.tracing import Step
from ksisp_gui.model.diagram import BaseTree, Overlay


def with_classes(overlay: Overlay, step: Step) -> Overlay:
    """Each class's name stands at the vertices where its paths may turn off."""
    names: dict[int, list[str]] = defaultdict(list)
    classes = step.facts["classes"]
    for each in classes:
        for vertex in step.network.vertices_of(each.base)[each.places.start : each.places.stop]:
            names[vertex].append(each.name if len(classes) > 1 else "turn")
    return replace(overlay, badges={vertex: ", ".join(own) for vertex, own in names.items()})


def with_branches(overlay: Overlay, step: Step, badged: bool) -> Overlay:
    """A band holds the vertices whose ways meet the path at one place, and has that place's colour in both trees."""
    network, facts = step.network, step.facts
    tree, edge_of = facts["branches"], network.arcs.edge
    edges = {int(edge_of[branch.edge.arcs[0]]) for branch in tree.values() if branch.edge}
    trees = [tree, facts["beyond"]] if "beyond" in facts else [tree]
    badges = {
        vertex: " | ".join(network.format_weight(each[vertex].weight) if vertex in each else "–" for each in trees)
        for vertex in (tree if badged else ())
    }
    crossings = [facts["best"].edge] if "best" in facts else facts.get("crossings", ())
    lit = {int(edge_of[edge.arcs[0]]) for edge in crossings}
    return replace(
        overlay,
        base_tree=BaseTree(edges, frozenset(), {vertex: branch.place for vertex, branch in tree.items()}),
        badges=badges,
        fresh_edges=lit,
        edge_notes=dict.fromkeys(lit, "crossing") if "best" in facts else {},
    )
