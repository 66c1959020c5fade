from ksisp_core.graph import Route
from ksisp_core.tracing import Event, EventKind, Mark, Procedure, Scope, Table, notable, script
from ksisp_core.tracing import readers as read


def _root(at: Scope) -> Route | None:
    return at.network.part(at.facts["parent"], 0, at.facts["place"]) if "place" in at.facts else None


def _spur(at: Scope) -> Route | None:
    path = at.facts.get("path")
    return at.network.part(path, at.facts["place"], path.hops) if path and "place" in at.facts else None


YEN = Procedure(
    "Yen from {x:v} to {y:v}",
    """
push the shortest path from x to y onto H
while H holds a path:
  π ← lightest path of H; output π
  for each v of π, from its own detour on:
    root ← π up to v; hide it, except v
    hide each output path's edge after root
    spur ← Dijkstra from v to y
    if there is one: push root∘spur onto H
""",
    {
        "π": read.on_lines({3: read.fact("path"), 7: read.fact("parent"), 8: read.fact("parent")}),
        "root": _root,
        "spur": _spur,
        "x": read.fact("x"),
        "y": read.fact("y"),
        "v": read.fact("v"),
    },
)
FOUND = script.FOUND
CANDIDATES = Table("Candidates H", "lightest first", view="heap")

_PARENT = Mark("parent", "kept", "last output")

BEGIN = Event(
    EventKind.START,
    1,
    "Goal: the shortest simple paths from {x:v} to {y:v}, one after another.",
    "Each new path follows an earlier one for a while, and then takes a detour.",
    phase="Shortest path",
)
SHORTEST = Event(
    EventKind.PUSH,
    1,
    "Dijkstra finds the shortest path, {path} ({path:w}), which is the first candidate.",
    marks=(Mark("path", "formed", "candidate"),),
    phase="Detours",
    ran=(),
)
OUTPUT = Event(
    EventKind.OUTPUT,
    3,
    "{path} ({path:w}) is the lightest candidate, so it is the {rank:th} path from {x:v} to {y:v}.",
    "Every path that is not yet output is a candidate, or is no better than one.",
    (Mark("path", "extracted", "{rank:th}"),),
    unit="Path",
    ran=(2, 3),
)
SPUR = Event(
    EventKind.PUSH,
    8,
    "Leaving {parent} at {v:v} gives the candidate {path} ({path:w}).",
    "It is the best way on without {taken:each first}, and without going back to a vertex before {v:v}.",
    (_PARENT, Mark("path", "formed", "candidate")),
    ran=(4, 5, 6, 7, 8),
)
NO_SPUR = Event(
    EventKind.SKIP,
    7,
    "Leaving {parent} at {v:v} gives no candidate.",
    "There is no way on to {y:v} without {taken:each first}, and without going back to a vertex before {v:v}.",
    (_PARENT,),
    ran=(4, 5, 6, 7, 8),
)
EXHAUSTED = Event(EventKind.END, 2, "No candidate is left: that makes {count:#simple path} from {x:v} to {y:v} in {G}.")
UNREACHABLE = Event(EventKind.END, 1, "No path leads from {x:v} to {y:v} in {G}.")

NOTABLE = notable(
    YEN,
    {
        "a spur path": SPUR,
        "a vertex with no spur path": NO_SPUR,
        "a candidate that is output": lambda step: step.event is OUTPUT and step.facts["rank"] > 1,
    },
)
