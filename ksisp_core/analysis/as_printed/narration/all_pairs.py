from dataclasses import replace

from ksisp_core.narration import apsisp as real
from ksisp_core.narration import compute_apsisp as real_compute
from ksisp_core.tracing import Event, EventKind, Mark, Procedure
from ksisp_core.tracing import readers as read

APSISP_BY_NEIGHBOUR = Procedure(
    real.APSISP.title,
    """
for each vertex x:
  I(x) ← the edges into x
  Pˣ ← APSiSP(G − I(x), k−1)
  for each y: Q(x,y) ← Pˣ(x,y)
    for each edge (x,a): c ← Q's paths via a
      π ← the (c+1)-th path of Pˣ(a,y)
    add the lightest (x,a)∘π to Q(x,y)
P* ← Compute-APSiSP(G, k, Q)
""",
    {**real.APSISP.variables, "y": read.either(read.fact("y"), real.APSISP.variables["y"])},
)
FLAG_TEST = (12,)

TREE = replace(real.TREE, sentence="Dijkstra from {x:v} finds paths to {count:#other vertex}.")
DETOUR = replace(
    real.DETOUR,
    sentence="Without the edge {first:first}, the search from {path:from} to {path:to} finds {path} ({path:w}).",
    detail="It is the 2nd path of Q₂({path:from}, {path:to}).",
)
INHERIT = replace(real.INHERIT, detail="")
NEXT = replace(
    real.NEXT, detail="It is the lightest of {count:#candidate}: an edge out of {path:from}, and a path of Pˣ."
)
NEXT_AGAIN = replace(NEXT, detail="The set holds that path already, and now has it twice.")
NO_NEXT = Event(
    EventKind.DETOUR,
    7,
    "Nothing joins Q{k:sub}({x:v}, {y:v}).",
    "For no edge ({x:v}, a) does Pˣ(a, {y:v}) hold more paths than the set has through a.",
    (Mark("kept", "kept"),),
    ran=(7,),
)


def compute_apsisp(at_each_extraction: str) -> Procedure:
    lines = real_compute.COMPUTE_APSISP.lines[:8]
    rest = f"""
  π ← lightest of H{at_each_extraction}
  if P*(x,y) is one short: add π; set flag
  else if π beats π′: swap them; set flag
  if the flag is set:
    for each (w,x) in Extensions(x,y):
      push (w,x)∘π onto H
"""
    return replace(real_compute.COMPUTE_APSISP, listing="\n".join(lines) + rest)


_KEPT, _HELD = Mark("kept", "kept"), Mark("held", "kept")
_EXTRACTED, _FORMED = Mark("path", "extracted", "extracted", "first"), Mark("path", "formed", "extension", "first")

COPY = replace(real_compute.COPY, detail="Only its {k:th} path can still change.")
SEED = Event(
    EventKind.PUSH,
    7,
    "Push {path} ({path:w}) onto H, as a candidate for the {k:th} path from {path:from} to {path:to}.",
    "It is the edge {path:first}, followed by the last path of Q{k:sub}({path:second}, {path:to}).",
    (_KEPT, _FORMED),
    ran=(6, 7),
)
LOOP = replace(real_compute.LOOP, detail="They come out lightest first.")
NO_LOOP = replace(real_compute.NO_LOOP, sentence="H is empty, so the sets stay as they are.")
ADD = replace(real_compute.ADD, detail="That sets the update flag.")
ADD_AGAIN = replace(ADD, detail="The set holds that path already, and now has it twice.")
REPLACE = Event(
    EventKind.REPLACE,
    11,
    "Replace: {path} ({path:w}) takes the place of {last} ({last:w}).",
    ADD.detail,
    (_KEPT, _EXTRACTED, Mark("last", "displaced", "displaced")),
    ran=(10, 11),
)
REFUSE = Event(
    EventKind.REFUSE,
    11,
    "Refuse: {path} ({path:w}) does not beat {last} ({last:w}), the last path from {path:from} to {path:to}.",
    marks=(_HELD, Mark("path", "refused", "refused")),
    ran=(10, 11),
)
REFUSE_WITH_THE_FLAG_SET = replace(REFUSE, detail="But the update flag is still set, from an earlier extraction.")
EXTEND = Event(
    EventKind.PUSH,
    14,
    "Extend: the edge {path:first} in front of {parent} gives {path} ({path:w}), which goes onto H.",
    "The flag is set, and {path:first} is in Extensions({parent:from}, {parent:to}).",
    (_FORMED,),
    ran=(13, 14),
)
