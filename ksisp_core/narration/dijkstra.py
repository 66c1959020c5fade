from ksisp_core.tracing import Event, EventKind, Mark, Procedure, Table
from ksisp_core.tracing import readers as read

BEST = Table("Best so far", "the best known path to each vertex", key="{key:v}", view="tree")
BEST_FROM = Table("Tree", "the best known path from each vertex", key="{key:v}", view="tree")

_path = read.fact("path")
settled = read.on_lines({4: _path, 6: read.without_last_edge(_path)})
reached = read.on_lines({6: read.end_of(_path)})
_settled_into = read.on_lines({4: _path, 6: read.without_first_edge(_path)})
_reached_into = read.on_lines({6: read.start_of(_path)})

DIJKSTRA = Procedure(
    "Dijkstra from {x:v}",
    """
best(x) ← the path with no edge
push it onto H
while H holds a path:
  π ← lightest of H; its end v is settled
  for each edge (v,w):
    if π∘(v,w) beats best(w): keep and push
""",
    {"π": settled, "best(w)": read.Row(BEST, reached), "x": read.fact("x"), "v": read.end_of(settled), "w": reached},
)
DIJKSTRA_INTO = Procedure(
    "Dijkstra into {y:v}",
    """
tree(y) ← the path with no edge
push it onto H
while H holds a path:
  π ← lightest of H; its start v is settled
  for each edge (u,v):
    if (u,v)∘π beats tree(u): keep and push
""",
    {
        "π": _settled_into,
        "tree(u)": read.Row(BEST_FROM, _reached_into),
        "y": read.fact("y"),
        "u": _reached_into,
        "v": read.start_of(_settled_into),
    },
)
EACH_EDGE = (5, 6)

_SETTLED = (Mark("path", "extracted", "settled"),)
_OLD = Mark("old", "displaced", "displaced")
_FINAL = "Every other path on H is at least as heavy, and no edge is negative, so nothing can beat it later."

START = Event(EventKind.START, 2, "Start at {x:v}, with the path that has no edge and weighs 0.", ran=(1, 2))
SETTLE = Event(
    EventKind.EXTRACT,
    4,
    "Settle {v:v}: {path} ({path:w}) is the lightest path on H.",
    _FINAL,
    _SETTLED,
    unit="Vertex",
    ran=(3, 4),
)
REACH = Event(
    EventKind.PUSH,
    6,
    "Reach {path:to} for the first time, by {path} ({path:w}).",
    "It is the path just settled, followed by the edge {path:last}.",
    (Mark("path", "formed", "new", "last"),),
)
IMPROVE = Event(
    EventKind.IMPROVE,
    6,
    "Improve {path:to}: {path} ({path:w}) beats {old} ({old:w}).{path:tie old}",
    REACH.detail,
    (Mark("path", "formed", "new", "last"), _OLD),
)
START_INTO = Event(EventKind.START, 2, "Start at the target {y:v}, and search backwards along the edges.", ran=(1, 2))
REACH_INTO = Event(
    EventKind.PUSH,
    6,
    "{path:from} can reach {y:v}, by {path} ({path:w}).",
    "It is the edge {path:first}, followed by the path just settled.",
    (Mark("path", "formed", "new", "first"),),
)
IMPROVE_INTO = Event(
    EventKind.IMPROVE,
    6,
    "Improve {path:from}: {path} ({path:w}) beats {old} ({old:w}).{path:tie old}",
    REACH_INTO.detail,
    (Mark("path", "formed", "new", "first"), _OLD),
)
