from typing import NamedTuple

from ksisp_core.graph import Route
from ksisp_core.tracing import Event, EventKind, Mark, Procedure, Table, notable, script
from ksisp_core.tracing import readers as read


class Entry(NamedTuple):
    """A cell of A: its next cycle, and the paper's k_r."""

    route: Route
    given: int


ARRAY = Table(
    "Array A",
    "the next cycle of each least vertex",
    "A[{key:v}]",
    "{item.route} ({item.route:w}), {item.given} given",
    view="array",
    note="kᵣ = {item.given}",
)

ALL_SISC = Procedure(
    "All-SiSC",
    """
for each vertex r:
  start k-SiSC through r, on vertices ≥ r
  A[r] ← its first cycle; kᵣ ← 0
while A holds a cycle:
  C ← A's lightest, out of A[r]; output C
  kᵣ ← kᵣ + 1
  A[r] ← the next cycle of r's search
""",
    {
        "C": read.on_lines({5: read.fact("path"), 7: read.fact("output")}),
        "A[r]": read.Row(ARRAY, read.fact("v"), lambda _, entry: entry.route if entry else None),
        "r": read.fact("v"),
        "kᵣ": read.words("{given}"),
    },
)
FOUND = script.FOUND

_WAITING = (Mark("path", "formed", "in A[{v:v}]"),)

BEGIN = Event(
    EventKind.START,
    1,
    "Goal: the lightest simple cycles of the whole graph{within}.",
    "Each cycle belongs to its least vertex, so none is found twice.",
    phase="Fill A",
    ran=(),
)
FILL = Event(
    EventKind.FILL,
    3,
    "A[{v:v}] gets {path} ({path:w}), the lightest cycle{within} whose least vertex is {v:v}.",
    "The search is put aside, to be resumed when this cycle has been output.",
    _WAITING,
    unit="Vertex",
    ran=(1, 2, 3),
)
EMPTY = Event(
    EventKind.SKIP,
    3,
    "No cycle{within} has {v:v} as its least vertex, so A[{v:v}] stays empty.",
    unit="Vertex",
    ran=(1, 2, 3),
)
LOOP = Event(
    EventKind.START, 4, "A holds {count:#cycle}. The next to be output is always among them.", phase="Main loop", ran=()
)
NO_LOOP = Event(EventKind.START, 4, "A is empty, so the graph has no cycle{within}.", phase="Main loop", ran=())
OUTPUT = Event(
    EventKind.OUTPUT,
    5,
    "{path} ({path:w}) is the lightest in A, so it is the {rank:th} cycle of the graph{within}.",
    "It came from A[{v:v}], the only cell that has to be refilled.",
    (Mark("path", "extracted", "{rank:th}"),),
    unit="Cycle",
    ran=(4, 5),
)
REFILL = Event(
    EventKind.REFILL,
    7,
    "Refill: the search through {v:v} resumes, and puts {path} ({path:w}) into A[{v:v}].",
    "It had given {given:#cycle}, and goes on from where it stopped.",
    _WAITING,
    ran=(6, 7),
)
DRY = Event(
    EventKind.SKIP,
    7,
    "The search through {v:v} has nothing left after {given:#cycle}, so A[{v:v}] stays empty.",
    ran=(6, 7),
)

NOTABLE = notable(
    ALL_SISC,
    {"a vertex with a cycle": FILL, "a vertex with none": EMPTY, "a refill": REFILL, "a search that runs dry": DRY},
)
