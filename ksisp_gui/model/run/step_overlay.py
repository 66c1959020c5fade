"""All that a step adds to its network but the paths: tags, trees and gadgets."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain

from ksisp_core.graph import Network
from ksisp_core.tracing import EventKind, Facts, Step, Structure
from ksisp_gui.model.diagram import Overlay, tags_of_ends
from ksisp_gui.model.run.base_tree import Tree, base_tree_of, edges_of_tree
from ksisp_gui.model.run.path_classes import with_branches, with_classes

_MOST_BADGES = 200


def overlay_of(step: Step, structures: Sequence[Structure]) -> Overlay:
    network, facts = step.network, step.facts
    x, y = step.ends
    untagged = step.event.kind == EventKind.BUILD or (step.event.kind == EventKind.REFUSE and x == y)
    overlay = Overlay(
        tags={} if untagged else tags_of_ends(x, y),
        fresh_vertices={facts["v"]} if "v" in facts and step.event.kind != EventKind.BUILD else frozenset(),
        base_tree=base_tree_of(step),
    )
    own = {s.table.view: s.rows for s in structures if s.frame is step.frame and step.event.kind != EventKind.DONE}
    if overlay.base_tree and "tree" in own and "tree" not in facts:  # the detours so far
        overlay = _with_tree(overlay, network, own["tree"])
    elif overlay.base_tree:
        overlay = replace(overlay, badges=_distances(network, facts.get("tree", facts.get("base_tree", {}))))
        if "sidetracks" in facts:
            overlay = _with_extra_costs(overlay, network, facts)
        elif "edge" in facts:
            (sidetrack,) = network.edges_of(facts["edge"])
            overlay = replace(overlay, fresh_edges={sidetrack}, edge_notes={sidetrack: "sidetrack"})
    elif tree := facts.get("tree", own.get("tree")):
        overlay = _with_tree(overlay, network, tree)
    elif "branches" in facts:
        overlay = with_branches(overlay, step, badged=network.n <= _MOST_BADGES)
    elif "classes" in facts and network.n <= _MOST_BADGES:
        overlay = with_classes(overlay, step)
    elif "badges" in own and network.n <= _MOST_BADGES:
        overlay = replace(overlay, badges={v: f"h = {network.format_weight(h)}" for v, h in own["badges"].items()})
    if step.event.kind == EventKind.BUILD:
        gadgets = own["gadgets"]
        newest = gadgets[len(gadgets) - 1]
        overlay = replace(
            overlay,
            hidden_vertices=set(range(network.n)).difference(*(gadget.vertices for gadget in gadgets.values())),
            hidden_edges=set(range(len(network.usable))).difference(*(gadget.edges for gadget in gadgets.values())),
            fresh_vertices=set(newest.vertices),
            fresh_edges=set(newest.edges),
        )
    return overlay


def _with_extra_costs(overlay: Overlay, network: Network, facts: Facts) -> Overlay:
    """On each sidetrack. An undirected edge can be one in each direction, so there the note names the head."""
    chosen = [facts["chosen"].sidetrack] if "chosen" in facts else []
    every = chain.from_iterable(facts["sidetracks"].values()) if network.n <= _MOST_BADGES else chosen
    notes: dict[int, list[str]] = {}
    for extra, _, step in every:
        head = "" if network.directed or step.start == step.end else f"→{network.names[step.end]}"
        notes.setdefault(network.edges_of(step)[0], []).append(f"+{network.format_weight(extra)}{head}")
    fresh = {edge for each in chosen for edge in network.edges_of(each.edge)}
    return replace(overlay, edge_notes={edge: " ".join(own) for edge, own in notes.items()}, fresh_edges=fresh)


def _with_tree(overlay: Overlay, network: Network, tree: Tree) -> Overlay:
    return replace(overlay, tree_edges=edges_of_tree(network, tree), badges=_distances(network, tree))


def _distances(network: Network, tree: Tree) -> dict[int, str]:
    return {v: network.format_weight(route.weight) for v, route in tree.items()} if network.n <= _MOST_BADGES else {}
