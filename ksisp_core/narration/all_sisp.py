from dataclasses import replace

from ksisp_core.tracing import Citation, Event, EventKind, Mark, Procedure, Table, notable, script
from ksisp_core.tracing import readers as read

_path, _pi = read.fact("path"), read.fact("parent", "path")
_pi_from_line_4 = read.on_lines({5: _pi, 7: _pi, 9: _pi})

ALL_SISP = Procedure(
    "All-SiSP",
    """
push every edge onto H
while H holds a path:
  π ← lightest of H, from x to y; output π
  ℓ, r ← π without its last, its first edge
  enter π in L(r) and in R(ℓ)
  for each (w,x)∘ℓ in L(ℓ):
    if w ≠ y: push (w,x)∘π onto H
  for each r∘(y,z) in R(r):
    if z ≠ x: push π∘(y,z) onto H
""",
    {
        "π": _pi,
        "ℓ": read.without_last_edge(_pi_from_line_4),
        "r": read.without_first_edge(_pi_from_line_4),
        "x": read.start_of(_pi),
        "y": read.end_of(_pi),
        "w": read.on_lines({7: read.start_of(_path)}),
        "z": read.on_lines({9: read.end_of(_path)}),
    },
    paper_steps=(4, 8, 9, 11, 14, 12, 13, 16, 16),
)
FOUND = script.FOUND
LEFT = Table("L", "output paths that are one edge longer on the left", key="L({key})", item="{item}")
RIGHT = Table("R", "output paths that are one edge longer on the right", key="R({key})", item="{item}")

_PARTNER = Mark("partner", "kept", "partner")
_WHY_SIMPLE, _WHY_ENOUGH = Citation("Why is it simple?", "3.1"), Citation("Why is that enough?", "3.1")

BEGIN = Event(
    EventKind.START,
    1,
    "Goal: the lightest simple paths of the whole graph, between any vertices.",
    "The lightest of all is a single edge, and every longer path grows out of shorter ones.",
    phase="Edges",
)
EDGES = Event(EventKind.FILL, 1, "H starts with {count:#path} of one edge.", "A self-loop is on no simple path.")
EDGES_BOTH_WAYS = replace(EDGES, detail="Each edge is there in both directions. " + EDGES.detail)
LOOP = Event(EventKind.START, 2, "The paths now come out of H, lightest first.", phase="Main loop", ran=())
OUTPUT = Event(
    EventKind.OUTPUT,
    3,
    "{path} ({path:w}) is the lightest path on H, so it is the {rank:th} of the graph.",
    "A path that has not been formed yet contains this one or one on H, and so comes later.",
    (Mark("path", "extracted", "{rank:th}"),),
    unit="Extraction",
    ran=(2, 3),
    lemma=Citation("Why is none missed?", "3.2"),
)
MIRROR = Event(
    EventKind.EXTRACT,
    3,
    "{path} ({path:w}) is an earlier path backwards, so it is not output again.",
    "It is still needed, to grow longer paths in this direction.",
    (Mark("path", "extracted", "extracted"),),
    unit="Extraction",
    ran=(2, 3),
)
ENTER = Event(
    EventKind.MARK,
    5,
    "Enter {path} in L({path:right}) and in R({path:left}).",
    "A later path that overlaps it in all but one edge will find it there, as a partner to join.",
    (Mark("path", "extracted", "extracted"),),
    ran=(4, 5),
)
LEFTWARD = Event(
    EventKind.PUSH,
    7,
    "Extend to the left: {partner} and {parent} overlap, and together form {path} ({path:w}).",
    "{partner} was in L({parent:left}). Both are simple and their outer ends differ, so the new path is simple.",
    (_PARTNER, Mark("path", "formed", "extension", "first")),
    ran=(6, 7),
    lemma=_WHY_SIMPLE,
)
RIGHTWARD = Event(
    EventKind.PUSH,
    9,
    "Extend to the right: {parent} and {partner} overlap, and together form {path} ({path:w}).",
    "{partner} was in R({parent:right}). Both are simple and their outer ends differ, so the new path is simple.",
    (_PARTNER, Mark("path", "formed", "extension", "last")),
    ran=(8, 9),
    lemma=_WHY_SIMPLE,
)
CYCLE_LEFTWARD = Event(
    EventKind.REFUSE,
    7,
    "Refuse: the edge {path:first} in front of {parent} would visit {path:from} twice.",
    "Comparing the two outer ends is the only test that this algorithm needs.",
    (Mark("path", "refused", "refused", "first"),),
    ran=(6, 7),
    lemma=_WHY_ENOUGH,
)
CYCLE_RIGHTWARD = Event(
    EventKind.REFUSE,
    9,
    "Refuse: the edge {path:last} after {parent} would visit {path:to} twice.",
    CYCLE_LEFTWARD.detail,
    (Mark("path", "refused", "refused", "last"),),
    ran=(8, 9),
    lemma=_WHY_ENOUGH,
)

NOTABLE = notable(
    ALL_SISP,
    {
        "an extension to the left": LEFTWARD,
        "an extension to the right": RIGHTWARD,
        "a refusal on the left": CYCLE_LEFTWARD,
        "a refusal on the right": CYCLE_RIGHTWARD,
    },
)
