from ksisp_core.tracing import Event, EventKind, Mark, Procedure, Table, notable
from ksisp_core.tracing import readers as read

MIN_CYCLE = Procedure(
    "Min-Wt-Cyc",
    """
for each vertex r:
  T ← Dijkstra from r, on the vertices ≥ r
  C ← the lightest cycle through r that
      one edge closes on T
  if C beats the lightest so far: keep C
""",
    {"C": read.fact("path"), "r": read.fact("v"), "T": read.tree_from(read.fact("v"), "T")},
)
LIGHTEST = Table("Lightest so far", key="cycle", answer=True)

BEGIN = Event(
    EventKind.START,
    1,
    "Goal: the lightest cycle of the graph.",
    "Every cycle has a least vertex, so each vertex is tried as that.",
    phase="A search from each vertex",
    ran=(),
)
TREE = Event(
    EventKind.TREE,
    2,
    "Dijkstra grows a tree from {v:v}.",
    "Any vertex before {v:v} is left out, since the search for its cycles is over.",
    unit="Vertex",
    ran=(1, 2),
)
NO_CYCLE = Event(EventKind.SKIP, 3, "No edge closes a cycle whose least vertex is {v:v}.", ran=(3,))
FIRST = Event(
    EventKind.ADD,
    5,
    "{path} ({path:w}) is the first cycle found.",
    marks=(Mark("path", "extracted", "lightest so far"),),
    ran=(3, 5),
)
BETTER = Event(
    EventKind.REPLACE,
    5,
    "Replace: {path} ({path:w}) beats {old} ({old:w}).{path:tie old}",
    marks=(Mark("path", "extracted", "lightest so far"), Mark("old", "displaced", "displaced")),
    ran=(3, 5),
)
WORSE = Event(
    EventKind.REFUSE,
    5,
    "Refuse: {path} ({path:w}) does not beat {old} ({old:w}).{path:tie old}",
    "It was the lightest cycle whose least vertex is {v:v}.",
    marks=(Mark("old", "kept", "lightest so far"), Mark("path", "refused", "refused")),
    ran=(3, 5),
)

NOTABLE = notable(
    MIN_CYCLE,
    {"a first cycle": FIRST, "a replacement": BETTER, "a refused cycle": WORSE, "a vertex with no cycle": NO_CYCLE},
)
