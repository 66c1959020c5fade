from dataclasses import replace

from ksisp_core.graph import Network, Route
from ksisp_core.narration import yen
from ksisp_core.support import counted
from ksisp_core.tracing import Event, EventKind, Facts, Mark, Procedure, Reader, Scope, Table, notable
from ksisp_core.tracing import readers as read

FOUND, CANDIDATES = yen.FOUND, yen.CANDIDATES
SIDETRACKS = Table("Sidetracks", "cheapest on top", view="sidetracks")


def _edge_in(name: str) -> Reader:
    def edge(at: Scope) -> Route | None:
        return node.sidetrack.edge if (node := at.facts.get(name)) else None

    return edge


_v, _y = read.fact("v"), read.fact("y")

EPPSTEIN = Procedure(
    "Eppstein from {x:v} to {y:v}",
    """
T ← the tree of shortest paths into y
for each v of T, from y outwards:
  S(v) ← S(next on T) + v's sidetracks
push T's path from x onto H
while H holds a walk:
  π ← lightest walk of H; output π
  σ ← π's last sidetrack; v ← its head, or x
  for each child σ′ of σ in its heap:
    push π with σ′ in place of σ
  σ′ ← top of S(v); push π with σ′ added
""",
    {
        "π": read.on_lines({6: read.fact("path"), 9: read.fact("parent"), 10: read.fact("parent")}),
        "σ": read.on_lines({9: _edge_in("node"), 10: _edge_in("node")}),
        "σ′": _edge_in("chosen"),
        "x": read.fact("x"),
        "y": _y,
        "v": _v,
        "S(v)": read.Row(SIDETRACKS, _v, lambda _, heap: counted(heap.size if heap else 0, "sidetrack")),
        "T": read.tree_into(_y, "base_tree"),
    },
)

LAST_SIDETRACK = (7,)
BEGIN = Event(
    EventKind.START,
    1,
    "Goal: the shortest walks from {x:v} to {y:v}. A walk may repeat vertices and edges.",
    "One tree into {y:v} is the only search that is needed.",
    phase="Tree into the target",
)
TREE = Event(
    EventKind.TREE,
    1,
    "The shortest paths into {y:v} form a tree. A sidetrack is any other step after which {y:v} is still in reach.",
    "Its extra cost, after a +, is what a walk loses by taking it: its weight, plus the distance from its head, minus "
    "the distance from its tail.",
)

_WAY = (Mark("way", "kept", "along the tree"),)
_AT_THE_END = Event(
    EventKind.FILL,
    3,
    "The tree ends at {v:v}, so the heap S({v:v}) holds only the {own:#sidetrack} out of {v:v}.",
    "Each vertex gets a heap of all the sidetracks that start on its way along the tree, cheapest on top.",
    phase="Heaps of sidetracks",
    ran=(2, 3),
)
_EMPTY_AT_THE_END = replace(
    _AT_THE_END, sentence="The tree ends at {v:v}, and no sidetrack starts there, so the heap S({v:v}) is empty."
)
_GROWN = Event(
    EventKind.FILL,
    3,
    "The tree leads from {v:v} to {next:v}, so S({v:v}) is S({next:v}) and the {own:#sidetrack} out of {v:v}.",
    "At most one branch of S({next:v}) is copied. The two heaps share the rest, and S({next:v}) stays as it was.",
    _WAY,
    unit="Vertex",
    ran=(2, 3),
)
_SHARED = replace(
    _GROWN,
    sentence="The tree leads from {v:v} to {next:v}, and no sidetrack starts at {v:v}, so S({v:v}) is S({next:v}).",
    detail="It is the very same heap. Nothing is copied.",
)

SHORTEST = replace(
    yen.SHORTEST,
    line=4,
    sentence="The tree's path {path} ({path:w}) takes no sidetrack, and is the first candidate.",
    phase="Walks",
    ran=(4,),
)
OUTPUT = Event(
    EventKind.OUTPUT,
    6,
    "{path} ({path:w}) is the lightest candidate, so it is the {rank:th} walk from {x:v} to {y:v}.",
    "Every walk that is not yet output is a candidate, or is no better than one. None is tested for being simple.",
    (Mark("path", "extracted", "{rank:th}"),),
    unit="Walk",
    ran=(5, 6),
)
_PARENT = Mark("parent", "kept", "last output")
_PUSHED = (_PARENT, Mark("path", "formed", "candidate"))
SWAP = Event(
    EventKind.PUSH,
    9,
    "Take {chosen.sidetrack.edge:first} in place of the last sidetrack, {node.sidetrack.edge:first}: "
    "the candidate is {path} ({path:w}).",
    "In S({heap_of:v}) it is a child of that one, so it costs no less: +{chosen.sidetrack.extra:w} in place of "
    "+{node.sidetrack.extra:w}.",
    _PUSHED,
    ran=(8, 9),
)
ADD = Event(
    EventKind.PUSH,
    10,
    "Add the sidetrack {chosen.sidetrack.edge:first}: the candidate is {path} ({path:w}).",
    "The last output ends by following the tree from {v:v}. The cheapest sidetrack along there is the top of "
    "S({v:v}), at +{chosen.sidetrack.extra:w}.",
    _PUSHED,
    ran=(10,),
)
NOTHING_TO_ADD = Event(
    EventKind.SKIP,
    10,
    "S({v:v}) is empty, so no sidetrack can be added to {parent}.",
    "It ends by following the tree from {v:v}, and no sidetrack starts along there.",
    (_PARENT,),
    ran=(10,),
)
EXHAUSTED = Event(EventKind.END, 5, "No candidate is left: that makes {count:#walk} from {x:v} to {y:v} in {G}.")
UNREACHABLE = Event(EventKind.END, 4, "No walk leads from {x:v} to {y:v} in {G}.")


def heap_made(_graph: Network, facts: Facts) -> Event:
    if facts["next"] is None:
        return _AT_THE_END if facts["own"] else _EMPTY_AT_THE_END
    return _GROWN if facts["own"] else _SHARED


NOTABLE = notable(
    EPPSTEIN,
    {
        "a sidetrack that is added": ADD,
        "a sidetrack in place of another": SWAP,
        "a walk that repeats a vertex": lambda step: (
            step.event is OUTPUT and step.network.repeated_vertex(step.facts["path"]) is not None
        ),
    },
)
