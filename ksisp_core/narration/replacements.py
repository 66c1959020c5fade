from ksisp_core.graph import Network
from ksisp_core.tracing import Event, EventKind, Facts, Mark, Procedure, Table, notable
from ksisp_core.tracing import readers as read

_path, _lost, _x, _y = map(read.fact, ("path", "lost", "x", "y"))
_tree = read.tree_into(_y, "guide")

REPLACEMENTS = Procedure(
    "Replacement paths from {x:v} to {y:v}",
    """
T ← the tree of shortest paths into y
π ← T's path from x
for each edge e of π:
  δ ← the way round e, by A*
  output δ, or that there is none
""",
    {"π": read.fact("shortest"), "e": _lost, "δ": read.on_lines({5: _path}), "x": _x, "y": _y, "T": _tree},
)
WAY_ROUND = Procedure(
    "The way round {lost:first}",
    """
push the path with no edge at x onto H
while H holds a path:
  π ← least of H by weight + distance in T
  if its end v was reached before: drop π
  elif T from v avoids e: return π∘T(v)
  else: push π's extensions, except by e
""",
    {
        "π": _path,
        "e": _lost,
        "x": _x,
        "v": read.fact("v"),
        "T": _tree,
    },
)
DETOURS = Table("Replacement paths", "by the edge that is lost", key="{key[1]:first}", answer=True)
FRONTIER = Table("Heap H", "least bound first", view="heap")

SHORTEST_WITH_A_CUT = Mark("shortest", "kept", "shortest", cut="lost")
REPLACEMENT = Mark("path", "formed", "detour")

BEGIN = Event(
    EventKind.START,
    1,
    "Goal: for each edge of the shortest path from {x:v} to {y:v}, the best path that does without it.",
    "The edge whose loss costs most is the most vital one.",
    phase="Tree into the target",
)
TREE = Event(
    EventKind.TREE,
    1,
    "The shortest paths into {y:v} form a tree, which will guide every search.",
    "The number at each vertex is its distance to {y:v} in {G}. Losing an edge can only raise it.",
)
UNREACHABLE = Event(EventKind.END, 2, "No path leads from {x:v} to {y:v} in {G}.", ran=(2,))
SHORTEST = Event(
    EventKind.NOTE,
    2,
    "The shortest path is {shortest} ({shortest:w}), which has {hops:#edge} to lose.",
    "Losing any other edge would leave it as it is.",
    (Mark("shortest", "kept", "shortest"),),
    phase="Detours",
)
LOSE = Event(
    EventKind.NOTE,
    3,
    "Take away {lost:first}, the {place:th} edge of the shortest path.",
    "The tree's paths that do not use it are still the shortest.",
    (SHORTEST_WITH_A_CUT,),
    unit="Edge",
    ran=(3,),
)
_DETOUR = Event(
    EventKind.OUTPUT,
    5,
    "Without {lost:first}, the best path is {path} ({path:w}), so that loss costs {extra:w}.",
    "It leaves the shortest path at {v:v}.",
    (SHORTEST_WITH_A_CUT, REPLACEMENT),
    ran=(4, 5),
)
_FREE_DETOUR = Event(
    EventKind.OUTPUT,
    5,
    "Without {lost:first}, the best path is {path} ({path:w}), so that loss costs nothing.",
    _DETOUR.detail,
    _DETOUR.marks,
    ran=(4, 5),
)
NO_DETOUR = Event(
    EventKind.SKIP,
    5,
    "There is no way round {lost:first}: every path from {x:v} to {y:v} uses it.",
    marks=(SHORTEST_WITH_A_CUT,),
    ran=(4, 5),
)

_SEARCHED = (SHORTEST_WITH_A_CUT, Mark("path", "extracted", "extracted"))
SEARCH = Event(
    EventKind.START,
    1,
    "Search from {x:v} for a vertex whose path in the tree does not use {lost:first}.",
    marks=(SHORTEST_WITH_A_CUT,),
    ran=(1,),
)
SEEN = Event(
    EventKind.SKIP,
    4,
    "Drop {path}: {v:v} was already reached by a path that is no heavier.",
    marks=_SEARCHED,
    ran=(2, 3, 4),
)
CLEAR = Event(
    EventKind.EXTRACT,
    5,
    "From {v:v} the tree reaches {y:v} without {lost:first}, which gives {whole} ({whole:w}).",
    "No path on H has a lower bound, so none can do better.",
    (SHORTEST_WITH_A_CUT, Mark("whole", "formed", "detour")),
    unit="Vertex",
    ran=(2, 3, 4, 5),
)
EXPAND = Event(
    EventKind.EXTRACT,
    6,
    "The tree's path from {v:v} uses {lost:first}, so the search goes on from {v:v}.",
    "A path to {y:v} that begins with {path} weighs at least {whole:w}.",
    _SEARCHED,
    unit="Vertex",
    ran=(2, 3, 4, 5, 6),
)


def detour(_graph: Network, facts: Facts) -> Event:
    return _DETOUR if facts["extra"] else _FREE_DETOUR


NOTABLE = notable(
    REPLACEMENTS,
    {
        "a detour from the lost edge's own start": lambda step: (
            step.event is _DETOUR and step.facts["v"] == step.facts["lost"].start
        ),
        "a detour that leaves earlier": lambda step: (
            step.event is _DETOUR and step.facts["v"] != step.facts["lost"].start
        ),
        "an edge with no way round": NO_DETOUR,
    },
)
