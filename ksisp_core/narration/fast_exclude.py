from ksisp_core.graph import Route
from ksisp_core.narration.dijkstra import reached, settled
from ksisp_core.tracing import Event, EventKind, Mark, Procedure, Scope, Table
from ksisp_core.tracing import readers as read

DETOURS = Table("Detours", "the best known path that avoids the excluded edge", key="{key:v}", view="tree")

_v = read.end_of(read.either(settled, read.fact("path")))


def _cut_above_v(at: Scope) -> Route | None:
    v, depth = _v(at), at.facts["depth"]
    return None if v is None else at.network.part(at.facts["base_tree"][v], depth - 1, depth)


FAST_EXCLUDE = Procedure(
    "fast-exclude from {x:v}",
    """
cut x's tree T at edges e, no two nested
for each v below an e: push its best entry
while H holds a path:
  π ← lightest of H; its end v is settled
  for each edge (v,w) inside e's subtree:
    if π∘(v,w) beats best(w): keep and push
""",
    {
        "π": settled,
        "e": _cut_above_v,
        "best(w)": read.Row(DETOURS, reached),
        "x": read.fact("x"),
        "v": _v,
        "w": reached,
        "T": read.tree_from(read.fact("x"), "base_tree"),
    },
)
EACH_BELOW = (2,)

EXCLUDE = Event(
    EventKind.START,
    1,
    "Exclude these edges of the tree of {x:v}: {excluded:each first}.",
    "Their subtrees do not overlap, so one search finds the detours around all of them.",
    ran=(1,),
)
ENTER = Event(
    EventKind.PUSH,
    2,
    "Without {edge:first}, the best way into {path:to} from outside that edge's subtree is {path} ({path:w}).",
    "Paths outside the subtree never used the excluded edge, so they are still the shortest.",
    (Mark("first", "kept", "shortest"), Mark("path", "formed", "entry", "last")),
)
