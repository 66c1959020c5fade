from ksisp_core.tracing import Event, EventKind, Mark, Procedure, Table, found_k, notable
from ksisp_core.tracing import readers as read

_VARIABLES = {"x": read.fact("x"), "y": read.fact("y"), "k": read.words("{k}")}

BY_YEN = Procedure(
    "{k}-APSiSP by Yen",
    """
for each target y:
  for each source x ≠ y:
    P*(x,y) ← the first k paths of Yen(x, y)
""",
    _VARIABLES,
)
BY_SIDETRACKS = Procedure(
    "{k}-APSiSP by sidetracks",
    """
for each target y:
  T ← the tree of shortest paths into y
  for each x ≠ y: P*(x,y) ← k paths, by T
""",
    {**_VARIABLES, "T": read.tree_into(read.fact("y"), "T")},
)
WITHIN_LIMITS = Procedure(
    "{k}-APSiSP within limits",
    """
for each target y:
  B ← best ways to y, by edges left
  for each x ≠ y: P*(x,y) ← k paths, by B
""",
    {**_VARIABLES, "B": read.words("ways to {y:v}")},
)
EACH_SOURCE_BY_YEN, EACH_SOURCE_BY_SIDETRACKS = (2, 3), (3,)
BEST = Table("P*", "the best paths for each pair", view="pairs", answer=True)

BEGIN = Event(
    EventKind.START,
    1,
    "Goal: up to {k:#shortest simple path}{within} for {wanted}.",
    "The pairs are solved one at a time, a column of the matrix after another.",
    phase="Target by target",
    ran=(),
)
TARGET = Event(
    EventKind.START,
    1,
    "Next come the paths into {y:v}.",
    "Nothing is shared between the pairs.",
    unit="Target",
    ran=(1,),
)
TREE = Event(
    EventKind.TREE,
    2,
    "The tree of shortest paths into {y:v} spans {count:#other vertex}.",
    "This one tree serves every source.",
    unit="Target",
    ran=(1, 2),
)
WAYS = Event(
    EventKind.TREE,
    2,
    "A search backwards finds the best ways into {y:v}.",
    "They serve every source, and show early what cannot keep the limits.",
    unit="Target",
    ran=(1, 2),
)
PAIR = Event(
    EventKind.RETURN,
    3,
    "From {x:v} to {y:v} the search finds {count:#path}, weighing {paths:each w}.",
    marks=(Mark("paths", "ranked"),),
)

_PAIRS = {"a pair with k paths": found_k(PAIR, True), "a pair with fewer than k paths": found_k(PAIR, False)}
NOTABLE = notable(BY_YEN, _PAIRS) + notable(BY_SIDETRACKS, _PAIRS)
