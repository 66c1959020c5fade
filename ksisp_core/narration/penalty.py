from collections.abc import Iterable, Mapping
from dataclasses import replace

from ksisp_core.graph import Network, Route
from ksisp_core.narration import alternatives
from ksisp_core.tracing import Event, EventKind, Facts, Mark, Procedure, Table, notable
from ksisp_core.tracing import readers as read

PENALTY = Procedure(
    "Penalties from {x:v} to {y:v}",
    f"""{alternatives.FIRST_LINES}
while fewer than k paths are taken:
  raise the penalty on π's edges at fault
  π ← cheapest path that is not too long
  if π shares too much: refuse it
  else take π; all its edges are at fault
  after 16 refusals in a row: sift; stop
""",
    {"π": read.fact("parent", "path"), **alternatives.ENDS, "T": alternatives.TREE_READER, "k": read.words("{k}")},
)
FOUND = alternatives.FOUND
PENALTIES = Table("Penalties", "as a share of the weight", key="{key:first}", item="+{item:,}%")


def show(
    graph: Network, table: dict[Route, int], path: Route, edges: Iterable[int], percents: Mapping[int, int]
) -> tuple[Route, ...]:
    """Write the new penalties on some of the path's edges, and return these. A row serves both directions."""
    rows = {graph.edges_in_g(graph.edges_of(row))[0]: row for row in table}  # type: ignore[index]
    steps = {edge: graph.steps[arc] for edge, arc in zip(edges, path.arcs, strict=True) if edge in percents}
    for edge, step in steps.items():
        table[rows.get(edge, step)] = percents[edge]
    return tuple(steps.values())


BEGIN = Event(EventKind.START, 1, alternatives.GOAL, alternatives.RULE, phase="Shortest path")
RAISE = Event(
    EventKind.REWEIGHT,
    4,
    "Raise the penalty on {edges:each first} by {percent:,}% of the weight.",
    "An edge costs its weight plus its penalty, so the next search leans away from here.",
    (Mark("parent", "kept", "last found"),),
    unit="Search",
    ran=(3, 4),
)
RAISE_SOME = replace(
    RAISE, detail="The refused path shares these with a taken one. The blame moves along it with each refusal."
)
TAKE = Event(
    EventKind.OUTPUT,
    7,
    "With the penalties, the search finds {path} ({path:w}). Take it.",
    "With each path taken, it shares at most {overlap} of the weight of the lighter of the two.",
    (alternatives.TAKEN, Mark("path", "extracted", "taken")),
    ran=(5, 6, 7),
)
AGAIN = Event(
    EventKind.REFUSE,
    6,
    "With the penalties, the search finds {path} ({path:w}) again, which is taken already.",
    "The penalties on its edges are still too low.",
    (Mark("path", "refused", "again"),),
    ran=(5, 6, 8),
)
REFUSE = Event(
    EventKind.REFUSE,
    6,
    "With the penalties, the search finds {path} ({path:w}). Refuse it: it shares {shared:w} with {other}.",
    alternatives.TOO_MUCH,
    alternatives.CLASH,
    ran=(5, 6, 8),
)
GIVE_UP = Event(
    EventKind.NOTE,
    8,
    "{failures} searches in a row have found nothing to take, so the penalties end with {count:#path}.",
    "That is no proof that there is no other, so the top of the plain ranking is sifted too.",
)


def refusal(_graph: Network, facts: Facts) -> Event:
    return AGAIN if facts["path"] == facts["other"] else REFUSE


NOTABLE = notable(PENALTY, {"an alternative": TAKE, "a path that shares too much": REFUSE, "a path found again": AGAIN})
