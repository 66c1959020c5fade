from ksisp_core.narration import all_sisp
from ksisp_core.tracing import Event, EventKind, Mark, Procedure, notable
from ksisp_core.tracing import readers as read

_pi = read.fact("parent", "path")

BEST_FIRST = Procedure(
    "Best first",
    """
push every edge onto H
while H holds a path:
  π ← lightest of H, ending at y; output π
  for each edge (y,z):
    if z is not on π: push π∘(y,z) onto H
""",
    {"π": _pi, "y": read.end_of(_pi), "z": read.on_lines({5: read.end_of(read.fact("path"))})},
)
FOUND, LOOP = all_sisp.FOUND, all_sisp.LOOP

EXTEND = Event(
    EventKind.PUSH,
    5,
    "Extend: the edge {path:last} after {parent} gives {path} ({path:w}), which goes onto H.",
    "Every path is formed once, from itself without its last edge.",
    (Mark("path", "formed", "extension", "last"),),
    ran=(4, 5),
)
REFUSE = Event(
    EventKind.REFUSE,
    5,
    "Refuse: the edge {path:last} after {parent} would visit {path:to} twice.",
    "This method has to look at the whole path to see that.",
    (Mark("path", "refused", "refused", "last"),),
    ran=(4, 5),
)

NOTABLE = notable(BEST_FIRST, {"an extension": EXTEND, "a refusal": REFUSE})
