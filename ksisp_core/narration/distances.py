from ksisp_core.narration import dijkstra
from ksisp_core.tracing import Event, EventKind, Procedure, Table, notable
from ksisp_core.tracing import readers as read

APSP = Procedure(
    "APSP({G})",
    """
for each vertex x:
  T ← Dijkstra from x
  x's row of distances ← T's path weights
""",
    {"x": read.fact("x"), "T": read.tree_from(read.fact("x"), "tree")},
)
SHORTEST = Table("Distances", "the weight of each pair's shortest path", view="pairs", answer=True)

BEGIN = Event(
    EventKind.START,
    1,
    "Goal: the shortest path for {wanted}.",
    "One search from each source fills one row of the matrix.",
    phase="A search from each source",
    ran=(),
)
ROW = Event(
    EventKind.TREE,
    3,
    "Dijkstra from {x:v} reaches {count:#other vertex}, and fills the row of {x:v}.",
    "The shortest paths from one source form a tree.",
    unit="Source",
    ran=(1, 2, 3),
)

_OF_A_SEARCH = {"a vertex that is reached": dijkstra.REACH, "an improved distance": dijkstra.IMPROVE}
NOTABLE = notable(APSP, {"a tree of shortest paths": ROW}) + notable(dijkstra.DIJKSTRA, _OF_A_SEARCH, in_helper=True)
