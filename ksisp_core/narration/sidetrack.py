from dataclasses import replace

from ksisp_core.graph import Network
from ksisp_core.narration import yen
from ksisp_core.tracing import Event, EventKind, Facts, Mark, Procedure, Table, notable, on_line
from ksisp_core.tracing import readers as read

_path, _y = read.fact("path"), read.fact("y")
_tree = read.tree_into(_y, "base_tree")

SIDETRACK = Procedure(
    "Sidetracks from {x:v} to {y:v}",
    """
T ← the tree of shortest paths into y
push T's path from x onto H
while H holds a path:
  π ← lightest path of H
  if π repeats a vertex:
    repair it by A*; push the result, if any
  else: output π, and
    for each later sidetrack (v,w) off π:
      push π up to v, (v,w), then T from w
""",
    {
        "π": read.on_lines({5: _path, 6: read.fact("old"), 7: _path, 9: read.fact("parent")}),
        "x": read.fact("x"),
        "y": _y,
        "v": read.fact("v"),
        "w": read.end_of(read.fact("edge")),
        "T": _tree,
    },
)
REPAIR = Procedure(
    "Repair by A*",
    """
push the fixed prefix onto H
while H holds a path:
  π ← least of H by weight + distance in T
  if π ends at y: return π
  if its end v was reached before: drop π
  else: push π's extensions to new vertices
""",
    {"π": _path, "prefix": read.fact("prefix"), "y": _y, "v": read.fact("v"), "T": _tree},
)
FOUND, CANDIDATES = yen.FOUND, yen.CANDIDATES
FRONTIER = Table("Heap H", "least bound first", view="heap")

BEGIN = replace(
    yen.BEGIN, detail="One tree into {y:v} tells the best way on from every vertex.", phase="Tree into the target"
)
TREE = Event(
    EventKind.TREE,
    1,
    "The shortest paths into {y:v} form a tree. A sidetrack is an edge that turns off an earlier path.",
    "The number at each vertex is its distance to {y:v} in {G}.",
)
SHORTEST = replace(
    yen.SHORTEST,
    line=2,
    sentence="The tree's path {path} ({path:w}) is the first candidate.",
    phase="Sidetracks",
    ran=(2,),
)
OUTPUT = replace(yen.OUTPUT, line=7, ran=(3, 4, 5, 7))
BOUND = Event(
    EventKind.EXTRACT,
    5,
    "{path} ({path:w}) is the lightest candidate, but it visits {path:twice} twice.",
    "Its weight was only a lower bound. Now that it has come to the top, it is worth a search.",
    (Mark("path", "refused", "not simple"),),
    unit="Repair",
    ran=(3, 4, 5),
)
REPAIRED = Event(
    EventKind.PUSH,
    6,
    "Repair: the best simple path that begins with {prefix} is {path} ({path:w}). It goes back onto H.",
    "It may no longer be the lightest, so it waits its turn.",
    (Mark("path", "formed", "repaired"), Mark("old", "displaced", "not simple")),
    ran=(6,),
)
BEYOND_REPAIR = Event(
    EventKind.REFUSE,
    6,
    "No simple path to {y:v} begins with {prefix}, so this candidate is dropped.",
    marks=(Mark("old", "refused", "dropped"),),
    ran=(6,),
)
_READY = Event(
    EventKind.PUSH,
    9,
    "The sidetrack {edge:first} gives the candidate {path} ({path:w}).",
    "It follows {parent} to {v:v}, takes the sidetrack, and then follows the tree. No search was needed.",
    (Mark("parent", "kept", "last output"), Mark("path", "formed", "candidate")),
    ran=(8, 9),
)
_POSTPONED = replace(
    _READY, detail="It visits {path:twice} twice, so {path:w} is only a lower bound. It is repaired if it comes up."
)
EXHAUSTED, UNREACHABLE = replace(yen.EXHAUSTED, line=3), yen.UNREACHABLE

_SEARCHED = (Mark("path", "extracted", "extracted"),)
REPAIR_BEGIN = Event(
    EventKind.START,
    1,
    "Search on from {prefix}, without going back to any of its vertices.",
    marks=(Mark("prefix", "kept", "prefix"),),
    ran=(1,),
)
REPAIR_EXPAND = Event(
    EventKind.EXTRACT,
    6,
    "Go on from {v:v}: a path to {y:v} that begins with {path} weighs at least {bound:w}.",
    marks=_SEARCHED,
    unit="Vertex",
    ran=(2, 3, 4, 5, 6),
)
REPAIR_SEEN = Event(
    EventKind.SKIP,
    5,
    "Drop {path}: {v:v} was already reached by a path that is no heavier.",
    marks=_SEARCHED,
    ran=(2, 3, 4, 5),
)
REPAIR_ARRIVE = Event(EventKind.EXTRACT, 4, "{path} ({path:w}) arrives at {y:v}.", marks=_SEARCHED, ran=(2, 3, 4))


def candidate(graph: Network, facts: Facts) -> Event:
    return _READY if graph.repeated_vertex(facts["path"]) is None else _POSTPONED


NOTABLE = notable(
    SIDETRACK,
    {
        "a sidetrack": on_line(EventKind.PUSH, 9),
        "a candidate that is only a bound": BOUND,
        "a repair": REPAIRED,
        "a candidate beyond repair": BEYOND_REPAIR,
    },
)
