from ksisp_core.narration import apsisp, compute_apsisp
from ksisp_core.tracing import Event, EventKind, Mark, Procedure, Table, notable
from ksisp_core.tracing import readers as read

BY_ORACLE = Procedure(
    "2-APSiSP from an oracle",
    """
for each vertex x:
  T ← Dijkstra from x
  for each depth d of T:
    D(x,·,d) ← fast-exclude T at depth d
for each pair x, y that has a path:
  π ← the shortest path; e ← its first edge
  Q₂(x,y) ← π, and D's path without e
P* ← Compute-APSiSP(G, 2, Q₂)
""",
    {
        "π": read.fact("first"),
        "e": read.first_edge(read.fact("first")),
        "x": read.fact("x"),
        "y": read.fact("y"),
        "d": read.words("{depth}"),
        "T": read.tree_from(read.fact("x"), "tree"),
    },
)
NEARLY = apsisp.NEARLY
DETOURS = Table(
    "Oracle D", "from, to, and which edge of the shortest path fails", key="{key[0]:v}, {key[1]:v}, {key[2]:th}"
)

BUILD = Event(
    EventKind.START,
    1,
    "First build an oracle that knows the best path for every pair when any one edge fails.",
    "Only an edge of the pair's shortest path matters, so the oracle keeps one detour for each of those.",
    phase="Build the oracle",
    ran=(),
)
TREE = Event(
    EventKind.TREE,
    2,
    "The shortest paths from {x:v} form a tree that is {height:#edge} deep.",
    unit="Source",
    ran=(1, 2),
)
DEPTH = Event(
    EventKind.DETOUR,
    4,
    "Excluding the tree edges at depth {depth} gives the oracle {count:#detour} from {x:v}.",
    "No vertex lies below two edges of one depth, so one run of fast-exclude serves them all.",
    ran=(3, 4),
)
ASK = Event(
    EventKind.START,
    5,
    "The oracle is ready. One question for each pair now fills Q₂.",
    "Each answer is one look-up in the table D.",
    phase="Ask for Q₂",
    ran=(),
)
ANSWER = Event(
    EventKind.QUERY,
    7,
    "From {x:v} to {y:v} without {first:first}? The oracle answers {path} ({path:w}).",
    "That is the 2nd path of Q₂({x:v}, {y:v}).",
    (Mark("first", "kept", "1st"), Mark("path", "extracted", "answer")),
    unit="Question",
    ran=(5, 6, 7),
)
NO_ANSWER = Event(
    EventKind.QUERY,
    7,
    "From {x:v} to {y:v} without {first:first}? The oracle knows of no such path.",
    "So Q₂({x:v}, {y:v}) holds only the shortest path.",
    (Mark("first", "kept", "1st"),),
    unit="Question",
    ran=(5, 6, 7),
)

NOTABLE = (
    notable(BY_ORACLE, {"a detour from the oracle": ANSWER, "a pair with no detour": NO_ANSWER})
    + compute_apsisp.NOTABLE
)
