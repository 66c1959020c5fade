from dataclasses import replace

from ksisp_core.graph import Network, Route
from ksisp_core.narration import yen
from ksisp_core.tracing import Event, EventKind, Facts, Mark, Procedure, Reader, Scope, Table, notable
from ksisp_core.tracing import readers as read


def _crossing(at: Scope) -> Route | None:
    return at.facts["best"].edge if "best" in at.facts else None


def _part_of_the_sum(name: str) -> Reader:
    return lambda at: at.network.format_weight(getattr(at.facts["best"], name)) if "best" in at.facts else None


_path, _base, _y = read.fact("path"), read.fact("followed"), read.fact("y")

KATOH = Procedure(
    "Katoh from {x:v} to {y:v}",
    """
π ← shortest path from x to y; output π
put all other paths into one class
repeat:
  for each new class:
    push its lightest path, if any, onto H
  if H is empty: stop
  σ ← lightest path of H; output σ
  split its class at v, where σ leaves π
""",
    {
        "π": read.either(read.on_lines({1: _path}), read.fact("parent", "followed")),
        "σ": read.on_lines({7: _path, 8: read.fact("output")}),
        "x": read.fact("x"),
        "y": _y,
        "v": read.on_lines({8: read.fact("v")}),
    },
)
SEARCH = Procedure(
    "Search the {name} class",
    """
hide π before r, and the barred edges
S ← shortest paths that follow π to r
T ← shortest paths into y
find each crossing (u,w) off S: u leaves π
  where the class may, and w rejoins later
return the lightest S(u)∘(u,w)∘T(w)
""",
    {
        "π": _base,
        "r": read.fact("r"),
        "y": _y,
        "u": read.start_of(_crossing),
        "w": read.end_of(_crossing),
        "S(u)": _part_of_the_sum("before"),
        "T(w)": _part_of_the_sum("after"),
    },
)
ONE_CLASS, REPEAT = (2,), (3,)

FOUND, CANDIDATES = yen.FOUND, yen.CANDIDATES
OUTWARD = Table(
    "Tree S", "from the start", key="{key:v}", item="{item.weight:w}, leaves at {item.fork:v}", view="array"
)
INWARD = Table(
    "Tree T", "into the target", key="{key:v}", item="{item.weight:w}, rejoins at {item.fork:v}", view="array"
)
SUMS = Table(
    "Crossings",
    "S + edge + T",
    key="{key:first}",
    item="{item.before:w} + {item.edge.weight:w} + {item.after:w} = {item.weight:w}",
)

_BASE = Mark("followed", "kept", "π")

BEGIN = replace(
    yen.BEGIN,
    phase="Paths",
    detail="The paths not yet output are kept in classes. Two trees find the lightest path of a class.",
)
SHORTEST = Event(
    EventKind.OUTPUT,
    1,
    "Dijkstra finds the shortest path, {path} ({path:w}), which is output.",
    "Any other path from {x:v} to {y:v} turns off it somewhere. Those paths make up the first class.",
    (Mark("path", "extracted", "{rank:th}"),),
    unit="Path",
    ran=(),
)
EMPTY = Event(
    EventKind.SKIP,
    4,
    "The {name} class is empty: it has no vertex at which to turn off {followed}.",
    marks=(_BASE,),
    ran=(4,),
)
CANDIDATE = Event(
    EventKind.PUSH,
    5,
    "The lightest path of the {name} class is {path} ({path:w}), which turns off {parent} at {v:v}.",
    "It goes onto H, and stands there for its whole class.",
    (Mark("parent", "kept", "π"), Mark("path", "formed", "candidate")),
    ran=(4, 5),
)
NO_CANDIDATE = Event(
    EventKind.SKIP, 5, "The {name} class holds no path, so nothing goes onto H.", marks=(_BASE,), ran=(4, 5)
)
OUTPUT = replace(
    yen.OUTPUT,
    line=7,
    detail="Every path that is not yet output is in a class, and H held the lightest of each class.",
    ran=(6, 7),
)
SPLIT = Event(
    EventKind.NOTE,
    8,
    "{output} turns off {followed} at {v:v}, by {turn:first}. That splits the rest of its class in three.",
    "Early paths leave π before {v:v}. Late ones leave π at {v:v} or after, but not by {turn:first}. "
    "Onward ones take that edge, and leave σ later.",
    (_BASE, Mark("output", "extracted", "σ")),
    ran=(8,),
)
EXHAUSTED, UNREACHABLE = replace(yen.EXHAUSTED, line=6, ran=(6,)), yen.UNREACHABLE

_CLASS = Event(
    EventKind.START,
    1,
    "The {name} class: the paths that follow {followed} and turn off it at {turns:any v}.",
    "They all follow π at least to {r:v}, so its vertices before {r:v} are hidden.",
    (_BASE,),
    ran=(1,),
)
_CLASS_FROM_THE_START = replace(_CLASS, detail="Two trees and one pass over the edges will find the lightest of them.")
_CLASS_WITH_BARS = replace(
    _CLASS, detail="They may not turn off by {barred:any first}: paths that do so are output, or are in other classes."
)
TREE_FROM = Event(
    EventKind.TREE,
    2,
    "Dijkstra grows S, the shortest ways from {x:v} that follow π at least to {r:v}.",
    "The vertices of a band leave π at the same vertex. Each number is the weight of the way from {x:v}.",
    (_BASE,),
    ran=(2,),
)
TREE_INTO = Event(
    EventKind.TREE,
    3,
    "Dijkstra grows T, the shortest ways into {y:v} that do not pass {r:v}.",
    "The vertices of a band rejoin π at the same vertex. Edges run both ways, so none rejoins before it left.",
    (_BASE,),
    ran=(3,),
)
CROSSINGS = Event(
    EventKind.NOTE,
    4,
    "One pass over the edges finds {count:#crossing}, where S leaves π at {turns:any v} and T rejoins it later.",
    "The bands are those of S. A vertex shows its weight in S, then in T.",
    (_BASE,),
    ran=(4, 5),
)
NO_CROSSING = Event(
    EventKind.SKIP,
    4,
    "There is no crossing, so no path of this class reaches {y:v}.",
    "A path that skips an edge of π would have to cross from a band of S to a later one.",
    (_BASE,),
    ran=(4, 5),
)
LIGHTEST = Event(
    EventKind.RETURN,
    6,
    "The lightest crossing is {best.edge:first}: {best.before:w} + {best.edge.weight:w} + {best.after:w}. "
    "It gives {path} ({path:w}).",
    "That leaves π at {left:v} along S, crosses, and rejoins π at {back:v} along T.",
    (_BASE, Mark("path", "formed", "lightest")),
    ran=(6,),
)


def path_class(_graph: Network, facts: Facts) -> Event:
    (among,) = facts["classes"]
    return _CLASS_WITH_BARS if among.barred else _CLASS if among.places.start else _CLASS_FROM_THE_START


NOTABLE = (
    *notable(
        KATOH,
        {
            "a split into three classes that all have a vertex to turn off at": lambda step: (
                step.event is SPLIT and all(each.places for each in step.facts["classes"])
            ),
            "a class that holds no path": NO_CANDIDATE,
        },
    ),
    *notable(SEARCH, {"a choice of crossings": lambda step: step.event is CROSSINGS and step.facts["count"] > 1}),
)
