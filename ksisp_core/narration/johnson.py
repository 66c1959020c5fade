from ksisp_core.graph import Network
from ksisp_core.tracing import Event, EventKind, Mark, Procedure, Table
from ksisp_core.tracing import readers as read

POTENTIALS = Table("Potentials h", "the lightest known way to end at each vertex", "{key:v}", "{item:w}", view="badges")

_edge = read.fact("edge")
_u, _v = read.start_of(_edge), read.end_of(_edge)

JOHNSON = Procedure(
    "Johnson's reweighting",
    """
h(v) ← 0 for each vertex v
while some h(u) + wt(u,v) < h(v):
  h(v) ← h(u) + wt(u,v)
  after each sweep: stop at a negative cycle
add h(u) − h(v) to each wt(u,v)
""",
    {
        "(u,v)": _edge,
        "u": _u,
        "v": _v,
        "h(u)": read.Row(POTENTIALS, _u, Network.format_weight),
        "h(v)": read.Row(POTENTIALS, _v, Network.format_weight),
    },
)
CYCLE_TEST = (4,)

BEGIN = Event(
    EventKind.START,
    1,
    "The graph has {count:#negative edge}, and the searches need weights of 0 or more.",
    "So each vertex first gets a potential h, which starts at 0.",
    phase="Reweight",
)
LOWER = Event(
    EventKind.IMPROVE,
    3,
    "The edge {edge:first} lowers h({v:v}) from {old:w} to {new:w}.",
    "That is h({edge:from}) = {base:w}, plus the edge's weight {edge:w}.",
    (Mark("edge", "extracted", "edge"),),
    ran=(2, 3),
)
REWEIGHT = Event(
    EventKind.REWEIGHT,
    5,
    "Each edge (u,v) now weighs wt(u,v) + h(u) − h(v), which is never negative.",
    "All paths of one pair shift alike and cycles not at all, so the ranking stays. "
    "Where a path's weight has changed, its weight in G is given beside it.",
    ran=(5,),
)
