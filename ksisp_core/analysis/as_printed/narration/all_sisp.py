from dataclasses import replace

from ksisp_core.narration import all_sisp as real
from ksisp_core.tracing import Event, EventKind, Mark, Procedure

ALL_SISP = Procedure(
    "All-SiSP",
    """
push each edge; enter it in L and in R
while H holds a path:
  π ← lightest of H, from x to y; output π
  ℓ, r ← π without its last, its first edge
  for each (w,x)∘ℓ in L(ℓ), if w ≠ y:
    push (w,x)∘π; enter it in L and in R
  for each r∘(y,z) in R(r), if z ≠ x:
    push π∘(y,z); enter it in L and in R
""",
    {name: real.ALL_SISP.variables[name] for name in "πxy"},
)
LEFT = replace(real.LEFT, hint="pushed paths that are one edge longer on the left")
RIGHT = replace(real.RIGHT, hint="pushed paths that are one edge longer on the right")
FOUND = real.FOUND

BEGIN, LOOP = real.BEGIN, real.LOOP
EDGES = replace(real.EDGES, detail="Each is entered at once in L of its head and in R of its tail.")
OUTPUT = replace(
    real.OUTPUT, sentence="{path} ({path:w}) is the lightest on H, and is the {rank:th} output.", detail=""
)
OUTPUT_AGAIN = replace(OUTPUT, detail="It was the {earlier:th} output already.")
MIRROR = replace(real.MIRROR, sentence="{path} ({path:w}) is not output: only the other direction of a path is.")
LEFTWARD = Event(
    EventKind.PUSH,
    6,
    "Extend to the left: {other} and {parent} form {path} ({path:w}){again}.",
    "{other} was in L({parent:left}). The new path is pushed, and entered in L and R at once.",
    (Mark("other", "kept", "partner"), Mark("path", "formed", "extension", "first")),
    ran=(5, 6),
)
RIGHTWARD = Event(
    EventKind.PUSH,
    8,
    "Extend to the right: {parent} and {other} form {path} ({path:w}){again}.",
    "{other} was in R({parent:right}). The new path is pushed, and entered in L and R at once.",
    (Mark("other", "kept", "partner"), Mark("path", "formed", "extension", "last")),
    ran=(7, 8),
)
CYCLE_LEFTWARD = replace(real.CYCLE_LEFTWARD, line=5, ran=(5,))
CYCLE_RIGHTWARD = replace(real.CYCLE_RIGHTWARD, line=7, ran=(7,))
