from ksisp_core.tracing import Event, EventKind, Mark, Procedure, Table, found_k, notable
from ksisp_core.tracing import readers as read

PER_VERTEX = Procedure(
    "{k}-AVSiSC, vertex by vertex",
    """
for each vertex v:
  v's cycles ← k-SiSC(G, v), via k-SiSP
""",
    {"v": read.fact("v"), "k": read.words("{k}")},
)
CYCLES = Table("Cycles", "the lightest through each vertex", key="{key:v}", answer=True)

BEGIN = Event(
    EventKind.START,
    1,
    "Goal: through every vertex, up to {k:#lightest simple cycle}{within}.",
    "Each vertex gets a search of its own.",
    phase="Vertex by vertex",
    ran=(),
)
THROUGH = Event(
    EventKind.RETURN,
    2,
    "Through {v:v} the search finds {count:#cycle}, weighing {paths:each w}.",
    marks=(Mark("paths", "ranked"),),
    unit="Vertex",
    ran=(1, 2),
)
NONE_THROUGH = Event(EventKind.RETURN, 2, "No cycle{within} passes through {v:v}.", unit="Vertex", ran=(1, 2))

NOTABLE = notable(
    PER_VERTEX, {"a vertex with k cycles": found_k(THROUGH, True), "a vertex with no cycle": NONE_THROUGH}
)
