from ksisp_core.tracing import Event, EventKind, Mark, Procedure, Table
from ksisp_core.tracing import readers as read

_VARIABLES = {"x": read.fact("x"), "y": read.fact("y")}

EACH_PAIR = Procedure(
    "A list of pairs",
    """
for each pair (x,y) of the list:
  search from x to y
  A(x,y) ← what the search finds
""",
    _VARIABLES,
)
EACH_TARGET = Procedure(
    "A list of pairs, by target",
    """
for each target y of the list:
  T ← the tree of shortest paths into y
  for each listed x: A(x,y) ← paths, by T
""",
    {**_VARIABLES, "T": read.tree_into(read.fact("y"), "T")},
)
SEARCH_AND_KEEP, EACH_SOURCE = (2, 3), (3,)
ANSWERS = Table("Answers A", "pair by pair", key="{key[0]:v} to {key[1]:v}", answer=True)

BEGIN = Event(
    EventKind.START,
    1,
    "Goal: an answer for {pairs:#listed pair}.",
    "Each pair has a search of its own, which you can step into.",
    phase="Pair by pair",
    ran=(),
)
NEXT_PAIR = Event(EventKind.START, 1, "Next is the pair from {x:v} to {y:v}.", unit="Pair", ran=(1,))
TREE = Event(
    EventKind.TREE,
    2,
    "The tree of shortest paths into {y:v} spans {count:#other vertex}.",
    "It serves {pairs:#pair} of the list.",
    unit="Target",
    ran=(1, 2),
)
FOUND = Event(
    EventKind.RETURN,
    3,
    "From {x:v} to {y:v} the search finds {count:#route}, weighing {paths:each w}.",
    marks=(Mark("paths", "ranked"),),
)
REPLACED = Event(
    EventKind.RETURN,
    3,
    "From {x:v} to {y:v} the shortest path weighs {path:w} and has {hops:#edge}, {cut:,} with no way round.",
    marks=(Mark("path", "kept"),),
)
NOTHING = Event(EventKind.SKIP, 3, "From {x:v} to {y:v} the search finds nothing.")


def done(per_edge: bool, unanswered: int) -> Event:
    sentence = "Done: {pairs:#pair} solved, with {routes}{within} in all."
    if per_edge:
        sentence = "Done: {pairs:#pair} solved. Their shortest paths have {edges:#edge}, {cut:,} with no way round."
    return Event(
        EventKind.DONE, 0, sentence, "No {noun}{within} was found for {unanswered:#pair}." if unanswered else ""
    )
