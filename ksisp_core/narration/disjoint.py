from collections.abc import Mapping, Sequence
from typing import Any

from ksisp_core.graph import Network, Route
from ksisp_core.tracing import Event, EventKind, Facts, Mark, Procedure, Table, notable
from ksisp_core.tracing import readers as read

MOST_SHOWN = 8
SHARED = {"edges": "edge", "vertices": "edge or inner vertex"}
_MOST_NAMES = 9

DISJOINT = Procedure(
    "Disjoint paths from {x:v} to {y:v}",
    """
P ← no paths
while P holds fewer than k paths:
  π ← lightest way from x to y, by free
      edges or backwards along P's
  if there is none: stop
  for each backward stretch σ of π:
    cancel σ, in P and in π
  P ← what is left of P and π, joined
""",
    {
        "σ": read.fact("stretch"),
        "x": read.fact("x"),
        "y": read.fact("y"),
        "π": read.fact("pi"),
        "k": read.words("{k}"),
    },
)
PATHS = Table("Paths P", "disjoint, and lightest in total", key="{key:th}", answer=True)

_HELD = Mark("held", "ranked")
_FORWARD = Mark("forward", "formed", "π, forwards")
_SEARCHED = (2, 3, 5)

BEGIN = Event(
    EventKind.START,
    1,
    "Goal: up to {k:#path} from {x:v} to {y:v} that share no {shared}, of least total weight.",
    "Each round adds one path, and may reroute those before it.",
    phase="Augmenting paths",
)
BEGIN_BY_VERTICES = Event(
    EventKind.START,
    1,
    BEGIN.sentence,
    f"{BEGIN.detail} If π comes to a vertex of an earlier path, it must go on backwards along that path.",
    phase=BEGIN.phase,
)
UNREACHABLE = Event(EventKind.END, 5, "No path leads from {x:v} to {y:v} in {G}.", unit="Round", ran=_SEARCHED)
SHORTEST = Event(
    EventKind.NOTE,
    3,
    "Every edge is still free, so π is a shortest path: {path} ({path:w}).",
    "It need not stay whole, since a later round can cancel edges of it.",
    (Mark("path", "formed", "π"),),
    unit="Round",
    ran=_SEARCHED,
)
FREE_PATH = Event(
    EventKind.NOTE,
    3,
    "The lightest augmenting path is {path} ({path:w}), which uses only free edges.",
    "Going backwards along a path of P would give nothing lighter.",
    (Mark("path", "formed", "π"), _HELD),
    unit="Round",
    ran=_SEARCHED,
)
AUGMENTING_PATH = Event(
    EventKind.NOTE,
    3,
    "The lightest augmenting path is {pi}. It goes backwards along {backward:each}.",
    "An edge that is walked backwards gives its weight back, so π adds {gain}.",
    (_FORWARD, Mark("backward", "refused", "π, backwards"), _HELD),
    unit="Round",
    ran=_SEARCHED,
)
CANCEL = Event(
    EventKind.REPLACE,
    7,
    "Cancel {stretch} ({stretch:w}): P goes along it from {stretch:from} to {stretch:to}, and π goes back.",
    "The two swap their ways on: from {stretch:from} P follows π, and from {stretch:to} π follows P.",
    (_FORWARD, Mark("cancelled", "refused", "cancelled", cut="cancelled"), _HELD),
    ran=(6, 7),
)
NO_MORE = Event(
    EventKind.END,
    5,
    "No augmenting path reaches {y:v}, not even by going backwards along P.",
    "So there are no {wanted} paths from {x:v} to {y:v} that share no {shared}.",
    (_HELD,),
    unit="Round",
    ran=_SEARCHED,
)

_LEAST = "Together the {count:#path} weigh {total}, and no {count} that share no {shared} weigh less."
ADD_FIRST = Event(EventKind.ADD, 8, "{path} ({path:w}) is the first path of P.", marks=(_HELD,), ran=(8,))
ADD = Event(EventKind.ADD, 8, "There is nothing to cancel, so {path} joins P as it is.", _LEAST, (_HELD,), ran=(8,))
REJOIN = Event(EventKind.ADD, 8, "The pieces that are left join into {joined:each}.", _LEAST, (_HELD,), ran=(8,))
REJOIN_WITHOUT_CYCLES = Event(
    EventKind.ADD,
    8,
    "The pieces that are left join into {joined:each}. Cycles of weight 0, with {dropped:#edge}, are dropped.",
    _LEAST,
    (_HELD,),
    ran=(8,),
)

NOTABLE = notable(
    DISJOINT,
    {
        "an augmenting path that goes backwards": AUGMENTING_PATH,
        "paths that are cut and joined anew": REJOIN,
        "fewer than k disjoint paths": NO_MORE,
    },
)


def format_augmenting_path(graph: Network, stretches: Sequence[tuple[Route, bool]]) -> str:
    """`s → c ← b → t`, where the arrow back is an edge that is walked against its path."""
    words = [graph.names[stretches[0][0].start]]
    for route, backwards in stretches:
        arrow, vertices = ("←", graph.vertices_of(route)[::-1]) if backwards else ("→", graph.vertices_of(route))
        names = [graph.names[v] for v in vertices[1:]]
        if len(names) > 2 and sum(each.hops for each, _ in stretches) >= _MOST_NAMES:
            names = ["…", names[-1]]
        words += [f"{arrow} {name}" for name in names]
    return " ".join(words if len(words) <= 2 * _MOST_NAMES else [*words[:_MOST_NAMES], "…", *words[-3:]])


def format_sum(graph: Network, plus: Sequence[Route], minus: Sequence[Route] = ()) -> str:
    """`7 − 1 = 6`, or a plain total. A reweighted value never stands alone."""
    gained, lost = (sum(route.weight for route in routes) for routes in (plus, minus))
    here = graph.format_weight(gained - lost)
    if minus:
        here = f"{graph.format_weight(gained)} − {graph.format_weight(lost)} = {here}"
    in_g = _scaled_weight_in_g(graph, plus) - _scaled_weight_in_g(graph, minus)
    return here if in_g == gained - lost else f"{here} ({graph.format_weight(in_g)} in G)"


def _scaled_weight_in_g(graph: Network, routes: Sequence[Route]) -> int:
    edges = graph.edges_in_g([edge for route in routes for edge in graph.edges_of(route)]) or []
    return sum(graph.lineage()[-1].edge_weights[edges].tolist())


def conclude(graph: Network, paths: tuple[Route, ...], asked: Mapping[str, Any], _exact: bool) -> tuple[Event, Facts]:
    facts = {"paths": paths[:MOST_SHOWN], "count": len(paths), "shared": SHARED[asked["by"]]}
    if not paths:
        ends = {"start": asked["source"], "end": asked["target"]}
        return Event(EventKind.DONE, 0, "Done: no path leads from {start:v} to {end:v}."), facts | ends
    sentence = "Done: {count:,} paths that share no {shared}, with the least total weight, {total}."
    notes = ["No more can be had."] if len(paths) < asked["k"] else []
    if len(paths) == 1:
        sentence = "Done: one path, {paths[0]} ({paths[0]:w})."
        notes = ["No two paths can be had that share no {shared}."] if notes else []
    if len(paths) > MOST_SHOWN:
        notes.append("Only the first are drawn.")
    event = Event(EventKind.DONE, 0, sentence, " ".join(notes), (Mark("paths", "ranked"),))
    return event, facts | {"total": format_sum(graph, paths)}
