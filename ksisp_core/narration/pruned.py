from collections.abc import Collection, Set
from dataclasses import replace

from ksisp_core.graph import Limits, Network
from ksisp_core.narration import sidetrack
from ksisp_core.support import counted, listed
from ksisp_core.tracing import Event, EventKind, Facts, Mark, Procedure, Table, notable, on_line
from ksisp_core.tracing import readers as read

_MOST_NAMED = 3
_path = read.fact("path")

PRUNED = Procedure(
    "Pruned sidetracks {between}",
    """
B ← best ways to a target, by edges left
for each edge σ out of a source: offer σ
while H holds a path:
  π ← lightest path of H
  if π repeats a vertex:
    repair it by A*; push the result, if any
  else: output π, unless it is struck out
    for each σ that turns off π later:
      offer σ
offer σ: push σ∘B(σ), if within the limits
""",
    {
        "π": read.on_lines({5: _path, 6: read.fact("old"), 7: _path, 10: read.fact("parent")}),
        "σ": read.on_lines({10: read.fact("prefix")}),
        "B": lambda at: None if at.line == 1 and "ways" not in at.facts else f"ways to {at.facts['end']}",
    },
)
EACH_FIRST_EDGE, EACH_TURN = (2, 10), (8, 9, 10)
FOUND, CANDIDATES = sidetrack.FOUND, sidetrack.CANDIDATES
BEST_WAYS = Table("Best ways B", "a heavier one has fewer edges", key="{key:v}")


def goal(graph: Network, sources: Collection[int], targets: Set[int], closed: Set[int], limits: Limits) -> Facts:
    """The facts of a call. `x` and `y` are its ends, where each is one vertex."""
    start, end = (_some(graph, side, noun) for side, noun in ((sources, "source"), (targets, "target")))
    between = "between any vertices" if start == end == "any vertex" else f"from {start} to {end}"
    x, y = (min(side) if len(side) == 1 else None for side in (sources, targets))
    barred = closed - {y}  # which no path would cross anyway
    if len(barred) > _MOST_NAMED:
        crossing = f" There are {counted(len(barred), 'vertex')} where a path may start or end, but not pass through."
    else:
        crossing = (
            f" A path may start or end at {_some(graph, barred, 'vertex')}, but not pass through." if barred else ""
        )
    words = {"between": between, "end": end, "within": limits.words, "crossing": crossing}
    return {"x": x, "y": y, "sources": sources, "targets": targets, "closed": closed, "limits": limits, **words}


def _some(graph: Network, vertices: Collection[int], noun: str) -> str:
    if len(vertices) == len(graph.vertices) > 1:
        return "any vertex"
    if len(vertices) > _MOST_NAMED:
        return f"any of the {counted(len(vertices), noun)}"
    return listed([graph.names[v] for v in sorted(vertices)], joint="or") or "no vertex"


BEGIN = Event(
    EventKind.START,
    1,
    "Goal: the shortest simple paths {between}{within}.{crossing}",
    "Knowing the best way on from each vertex shows early what cannot become such a path.",
    phase="Pruned sidetracks",
)
_WAYS = Event(
    EventKind.TREE,
    1,
    "A search backwards finds the best way from each vertex to {end}.",
    "A path that begins with some edges weighs at least those edges and that way.",
)
_WAYS_BY_EDGES = Event(
    EventKind.TREE,
    1,
    "A search backwards finds the best way from each vertex to {end}, for each number of edges below "
    "{limits.max_edges:,}.",
    "With few edges left, the best way may be a heavier one, or there may be none.",
)
_EMPTY_WAYS = Event(
    EventKind.TREE,
    1,
    "A path may end at any vertex, so the best way on is always to stop.",
    "A path that begins with some edges weighs at least those edges.",
)

_PARENT = Mark("parent", "kept", "last out")
_READY = Event(
    EventKind.PUSH,
    10,
    "The best path that begins with {prefix} is {path} ({path:w}). It goes onto H.",
    "No search was needed.",
    (_PARENT, Mark("path", "formed", "candidate")),
)
_POSTPONED = replace(
    _READY,
    sentence="{prefix} and the best way on make {path} ({path:w}). It goes onto H.",
    detail="It visits {path:twice} twice, so {path:w} is only a lower bound. It is repaired if it comes up.",
)
_PRUNED = (_PARENT, Mark("prefix", "refused", "pruned"))
_NO_WAY = Event(EventKind.SKIP, 10, "Prune {prefix}: no path to {end} may go on from {v:v}.", marks=_PRUNED)
_NO_WAY_IN_TIME = Event(
    EventKind.SKIP,
    10,
    "Prune {prefix}: no path to {end} that begins like this has at most {limits.max_edges:#edge}.",
    marks=_PRUNED,
)
TOO_HEAVY = Event(
    EventKind.SKIP,
    10,
    "Prune {prefix}: even the best way on makes it weigh {path:w}, which is past the limit.",
    marks=(_PARENT, Mark("path", "refused", "too heavy")),
)

BOUND = replace(sidetrack.BOUND)
REPAIRED = replace(
    sidetrack.REPAIRED,
    sentence="Repair: of the paths that are asked for, the best that begins with {prefix} is {path} ({path:w}).",
    detail="It goes back onto H, since it may no longer be the lightest.",
)
BEYOND_REPAIR = replace(
    sidetrack.BEYOND_REPAIR, sentence="No simple path to {end}{within} begins with {prefix}, so it is dropped."
)
OUTPUT = replace(
    sidetrack.OUTPUT, sentence="{path} ({path:w}) is the lightest candidate, so it is the {rank:th} path{within}."
)
_STRUCK_OUT = (Mark("path", "refused", "struck out"),)
MIRROR = Event(
    EventKind.SKIP,
    7,
    "{path} ({path:w}) is not output: it counts from its other end, {path:to}.",
    "An undirected path is listed once.",
    _STRUCK_OUT,
    unit="Path",
    ran=OUTPUT.ran,
)
TOO_FEW_EDGES = replace(
    MIRROR,
    sentence="{path} ({path:w}) is not output: it has {hops:#edge}, and needs at least {limits.min_edges:,}.",
    detail="The paths that turn off it may have enough.",
)
EXHAUSTED = Event(EventKind.END, 3, "H is empty, so {G} has just {count:#simple path} {between}{within}.{crossing}")
NONE = Event(EventKind.END, 3, "H is empty, so {G} has no simple path {between}{within}.{crossing}")


def ways_found(_graph: Network, facts: Facts) -> Event:
    if facts["are_empty"]:
        return _EMPTY_WAYS
    return _WAYS if facts["limits"].max_edges is None else _WAYS_BY_EDGES


def no_way(_graph: Network, facts: Facts) -> Event:
    return _NO_WAY if facts["limits"].max_edges is None or facts["v"] in facts["closed"] else _NO_WAY_IN_TIME


def candidate(graph: Network, facts: Facts) -> Event:
    return _READY if graph.repeated_vertex(facts["path"]) is None else _POSTPONED


NOTABLE = notable(PRUNED, {"a candidate": on_line(EventKind.PUSH, 10), "a path that is output": OUTPUT})
