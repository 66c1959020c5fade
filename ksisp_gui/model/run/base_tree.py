"""The tree of shortest paths that a step works from, divided into its subtrees."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache

from ksisp_core.graph import Network, Route
from ksisp_core.tracing import EventKind, Step
from ksisp_gui.model.diagram import BaseTree

Tree = Mapping[int, Route]


@dataclass(frozen=True)
class _Key:
    """Stands for a finished tree by its identity, so that all the steps of a call share one division of it."""

    identity: int
    cut_depth: int | None
    tree: Tree = field(compare=False)
    network: Network = field(compare=False)


def base_tree_of(step: Step) -> BaseTree | None:
    """Inside fast-exclude, sidetracks and their repair, and where a caller takes over the detours of fast-exclude."""
    facts = step.facts
    tree, depth = facts.get("base_tree"), facts.get("depth")
    if step.event.kind == EventKind.DETOUR:
        tree, depth = facts.get("tree", facts.get("T")), depth or 1
    return _divided(_Key(id(tree), depth, tree, step.network)) if tree else None


def edges_of_tree(network: Network, tree: Tree) -> set[int]:
    """The tree may lead out of its root or into it."""
    arcs = [route.arcs[-1 if route.end == v else 0] for v, route in tree.items() if route.hops]
    return set(network.arcs.edge[arcs].tolist())


@lru_cache(maxsize=2)
def _divided(key: _Key) -> BaseTree:
    """The subtrees below the edges that are cut. A tree into a target has no cuts, and is divided where it forks."""
    tree, network, depth = key.tree, key.network, key.cut_depth or _first_fork(key.tree)
    place = depth - 1 if key.cut_depth else -depth
    top_arc = {v: route.arcs[place] for v, route in tree.items() if route.hops >= depth}
    numbers = {arc: number for number, arc in enumerate(sorted(set(top_arc.values())))}
    cut = set(network.arcs.edge[list(numbers)].tolist()) if key.cut_depth else set()
    return BaseTree(edges_of_tree(network, tree) - cut, cut, {v: numbers[arc] for v, arc in top_arc.items()})


def _first_fork(tree: Tree) -> int:
    """The least depth that has several vertices; 1 if the tree is a path."""
    depths = sorted(route.hops for route in tree.values() if route.hops)
    return next((depth for place, depth in enumerate(depths, 1) if depth < place), 1)
