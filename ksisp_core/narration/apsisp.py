from dataclasses import replace
from typing import NamedTuple

from ksisp_core.graph import Route
from ksisp_core.narration import compute_apsisp
from ksisp_core.tracing import Citation, Event, EventKind, Mark, Procedure, Scope, Table, notable
from ksisp_core.tracing import readers as read


class OnwardPaths(NamedTuple):
    """An edge (x,a), the set Pˣ(a,y), and how many of its paths Q(x,y) already uses after that edge."""

    edge: Route
    paths: tuple[Route, ...]
    used: int


_path = read.fact("path")
_x = read.either(read.fact("x"), read.start_of(_path))


def _edges_into_x(at: Scope) -> str | None:
    return None if (x := _x(at)) is None else read.set_of_edges(at.network, at.network.into(x))


TWO_APSISP = Procedure(
    "2-APSiSP({G})",
    """
for each vertex x:
  T ← Dijkstra from x: the 1st paths of Q₂
  fast-exclude the edges of T out of x:
    a detour to y is the 2nd path of Q₂(x,y)
P* ← Compute-APSiSP(G, 2, Q₂)
""",
    {"x": _x, "y": read.end_of(_path), "T": read.tree_from(_x, "T")},
    paper_steps=(1, 2, 3, 3, 5),
)
APSISP = Procedure(
    "APSiSP({G}, {k})",
    """
for each vertex x:
  I(x) ← the edges into x
  Pˣ ← APSiSP(G − I(x), k−1)
  for each y: Q(x,y) ← Pˣ(x,y)
    for each edge (x,a): π ← the first path
      of Pˣ(a,y) not yet used after (x,a)
    add the lightest (x,a)∘π to Q(x,y)
P* ← Compute-APSiSP(G, k, Q)
""",
    {
        "π": read.without_first_edge(_path),
        "x": _x,
        "y": read.end_of(_path),
        "a": read.end_of(read.first_edge(_path)),
        "k": read.words("{k}"),
        "I(x)": _edges_into_x,
    },
    paper_steps=(4, 5, 6, 8, 9, 9, 10, 14),
)
NEARLY = Table("Q{k:sub}", "nearly the best paths for each pair", view="pairs")
FAST_EXCLUDE, EACH_TARGET, EACH_EDGE = (3,), (4,), (5,)

BEGIN_TWO = Event(
    EventKind.START,
    1,
    "Goal: the two shortest simple paths for {wanted}.",
    "First comes Q₂: each pair's shortest path, and its best path that leaves by another edge.",
    phase="Shortest paths and Q₂",
    ran=(),
    lemma=Citation("At what cost?", "2.8"),
)
TREE = Event(
    EventKind.TREE,
    2,
    "Dijkstra from {x:v} finds the shortest paths to {count:#other vertex}.",
    "They form a tree. Its path to a target y is the 1st path of Q₂({x:v}, y).",
    unit="Source",
    ran=(1, 2),
)
DEAD_END = Event(
    EventKind.TREE, 2, "No edge leads from {x:v} to another vertex, so no path starts there.", unit="Source", ran=(1, 2)
)
DETOUR = Event(
    EventKind.DETOUR,
    4,
    "Without the edge {first:first}, the best way from {path:from} to {path:to} is {path} ({path:w}).",
    "It is the 2nd path of Q₂({path:from}, {path:to}). A better one may still start with {first:first}.",
    (Mark("first", "kept", "1st"), Mark("path", "extracted", "by another edge")),
    ran=(4,),
)
FINAL_DETOUR = replace(
    DETOUR,
    detail="It is the 2nd path of Q₂({path:from}, {path:to}), and it is final: "
    "the 1st is a single edge, so no other simple path starts with it.",
)
NO_DETOUR = Event(
    EventKind.DETOUR,
    3,
    "There is no detour from {x:v} to {reached:any v}: every simple path starts with the same edge as the shortest.",
    "So each set Q₂({x:v}, y) holds one path at most.",
)
BEGIN_K = Event(
    EventKind.START,
    1,
    "Goal: the {k} shortest simple paths for {wanted}.",
    "First comes Q{k:sub}, which needs the answer for k = {k:less} once for each vertex.",
    phase="Q{k:sub} by recursion",
    ran=(),
    lemma=Citation("Is that enough?", "2.9"),
)
REMOVE = Event(
    EventKind.CALL,
    2,
    "Remove the edges into {x:v} ({edges:each first}), and solve for k = {k:less}.",
    "No path of what is left can come back to {x:v}, so an edge out of {x:v} in front of it keeps it simple.",
    unit="Source",
    ran=(1, 2),
)
REMOVE_ONE_WAY = replace(
    REMOVE, sentence="Remove the direction into {x:v} from its edges ({edges:each first}), and solve for k = {k:less}."
)
INHERIT = Event(
    EventKind.RETURN,
    4,
    "The call is done. For {count:#target}, Q{k:sub}({x:v}, y) starts with the paths that it found.",
    "A simple path from {x:v} never uses an edge into {x:v}, so these are also the best with those edges put back.",
    ran=(3,),
)
NEXT = Event(
    EventKind.DETOUR,
    7,
    "{path} ({path:w}) joins Q{k:sub}({path:from}, {path:to}).",
    "It is the lightest on offer. There is a candidate ({count} in all) for each edge out of {path:from} "
    "that has a way on to {path:to} in Pˣ which this set has not used after that edge.",
    (Mark("kept", "kept"), Mark("path", "extracted", "joins Q{k:sub}", "first")),
    ran=(7,),
)

NOTABLE = (
    *notable(TWO_APSISP, {"a detour": lambda step: step.event in (DETOUR, FINAL_DETOUR)}),
    *notable(APSISP, {"a path that joins Q": NEXT}),
    *compute_apsisp.NOTABLE,
)
