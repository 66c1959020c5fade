from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from itertools import islice
from typing import Any

from ksisp_core.graph import Network, Route, Weight, weight_text
from ksisp_core.tracing import Event, EventKind, Facts, Mark, Procedure, Table, notable
from ksisp_core.tracing import readers as read

MOST_DRAWN = 8


@dataclass(frozen=True)
class Label:
    """A path from the source, and the weight that it shares with each path taken."""

    path: Route
    shares: tuple[int, ...]


def percent(share: Weight) -> str:
    sign, digits, exponent = Decimal(share).as_tuple()
    return f"{weight_text(Decimal((sign, digits, int(exponent) + 2)))}%"


def limits(max_overlap: Weight, max_detour: Weight | None) -> dict[str, Any]:
    """The facts that hold throughout a run."""
    detour = "" if max_detour is None else weight_text(max_detour)
    and_detour = f", and weigh at most {detour} times the shortest" if detour else ""
    return {"overlap": percent(max_overlap), "detour": detour, "and_detour": and_detour}


def drawn(found: Mapping[int, Route]) -> tuple[Route, ...]:
    return tuple(islice(found.values(), MOST_DRAWN))


def clash(path: Route, other: Route, shared: int) -> dict[str, Any]:
    return {"other": other, "shared": shared, "lighter": min(path, other)}


_pi = read.fact("parent", "path")
ENDS = {"x": read.fact("x"), "y": read.fact("y")}
FIRST_LINES = """
T ← tree into y; take its path π from x
if π could be taken twice: sift; stop"""
TREE_READER = read.tree_into(read.fact("y"), "base_tree")

EXACT = Procedure(
    "Alternatives from {x:v} to {y:v}",
    f"""{FIRST_LINES}
while fewer than k paths are taken:
  π ← the first path within the limits
  if there is none: stop
  take π
""",
    {"π": read.fact("path"), **ENDS, "T": TREE_READER, "k": read.words("{k}")},
)
SEARCH = Procedure(
    "Search for the {rank:th} path",
    """
push the path with no edge, at x, onto H
while H holds a path:
  π ← least bound in H, ending at v
  if v is y: return π
  if a kept path to v beats π: drop π
  else keep π; for each edge (v,z) onward:
    if π∘(v,z) keeps both limits: push it
""",
    {"π": _pi, **ENDS, "v": read.end_of(_pi), "z": read.on_lines({7: read.end_of(read.fact("path"))})},
)
SIFT = Procedure(
    "Sift the ranking",
    """
for each untaken path π of the ranking:
  if π is too long: stop
  if π shares too much: pass over it
  else take π; stop once k are taken
""",
    {"π": read.fact("path"), "k": read.words("{k}")},
)
EACH_SEARCH = (3, 4)

FOUND = Table("Taken", "lightest first", key="{key:th}", answer=True)
LABELS = Table("Paths H", "least bound first", view="heap")
KEPT = Table("Kept paths", "and what they share", key="{key:v}", item="{item.path} shares {item.shares:each w}")

TAKEN = Mark("taken", "ranked")
CLASH = Mark("other", "kept", "taken"), Mark("path", "refused", "refused")
_REFUSED = Mark("path", "refused", "refused", "last")
GOAL = "Goal: up to {k:#path} from {x:v} to {y:v} that really differ."
RULE = "A path may share at most {overlap} of the weight of each earlier one{and_detour}."
TOO_MUCH = "That is more than {overlap} of {lighter:w}, the weight of the lighter of the two."

BEGIN = Event(EventKind.START, 1, GOAL, RULE, phase="Shortest path")
TREE = Event(
    EventKind.TREE,
    1,
    "The shortest paths into {y:v} form the tree T, which guides every later search.",
    "The number at each vertex is its distance to {y:v} in {G}.",
)
UNREACHABLE = Event(EventKind.END, 1, "No path leads from {x:v} to {y:v} in {G}.")
SHORTEST = Event(
    EventKind.OUTPUT,
    1,
    "The shortest path, {path} ({path:w}), is always taken.",
    marks=(Mark("path", "extracted", "1st"),),
    phase="Alternatives",
    ran=(2,),
)
REPEATS = Event(
    EventKind.NOTE,
    2,
    "{path} shares no more than {overlap} of its weight, {path:w}, with itself, so a search would find it again.",
    "The plain ranking holds each path once, so that is sifted instead.",
    (Mark("path", "kept", "1st"),),
)
TAKE = Event(
    EventKind.OUTPUT,
    6,
    "Take {path} ({path:w}) as the {rank:th} path.",
    "Every path that ranks before it is taken already, or shares too much with one that is.",
    (TAKEN, Mark("path", "extracted", "{rank:th}")),
    unit="Path",
    ran=(5, 6),
)
EXHAUSTED = Event(
    EventKind.END,
    5,
    "The search has run dry: no other path from {x:v} to {y:v} keeps the limits.",
    marks=(TAKEN,),
    ran=(5,),
)

START = Event(
    EventKind.START,
    1,
    "Search from {x:v} for the first path that keeps the limits, to be the {rank:th}.",
    "A path's bound is its weight plus the tree's distance from its end to {y:v}.",
    (TAKEN,),
    ran=(1,),
)
ARRIVE = Event(
    EventKind.RETURN,
    4,
    "{path} ({path:w}) has the least bound and ends at {y:v}, so it is the first path within the limits.",
    "With the paths taken, in turn, it shares {label.shares:each w}.",
    (TAKEN, Mark("path", "extracted", "found")),
    ran=(2, 3, 4),
)
DROP = Event(
    EventKind.REFUSE,
    5,
    "Drop {path} ({path:w}): {better} ({better:w}) ranks before it, and shares no more with any path taken.",
    "That is {rival.shares:each w} against {label.shares:each w}, "
    "so any way on from {v:v} serves the kept path at least as well.",
    (Mark("better", "kept", "kept"), Mark("path", "refused", "dropped")),
    unit="Label",
    ran=(2, 3, 4, 5),
)
KEEP = Event(
    EventKind.EXTRACT,
    6,
    "{path} ({path:w}) has the least bound, {bound:w}. Keep it at {v:v}.",
    "With the paths taken it shares {label.shares:each w}, and no earlier path to {v:v} shares as little with each.",
    (TAKEN, Mark("path", "extracted", "kept")),
    unit="Label",
    ran=(2, 3, 4, 5),
)
EXTEND = Event(
    EventKind.PUSH,
    7,
    "The edge {path:last} gives {path} ({path:w}), which goes onto H with the bound {bound:w}.",
    "With the paths taken it shares {label.shares:each w}, which is within the limit.",
    (TAKEN, Mark("path", "formed", "pushed", "last")),
    ran=(6, 7),
)
OVERLAPS = Event(
    EventKind.REFUSE,
    7,
    "Refuse {path}: it shares {shared:w} with the {its_rank:th} path, which is more than {overlap} of its {other:w}.",
    "Going on can only add to that, so every path that begins so is ruled out at once.",
    (Mark("other", "kept", "{its_rank:th}"), _REFUSED),
    ran=(6, 7),
)
TOO_LONG = Event(
    EventKind.REFUSE,
    7,
    "Refuse {path} ({path:w}): it cannot reach {y:v} for less than {bound:w}.",
    "That is too long a detour beside the shortest path, which weighs {shortest:w}.",
    (_REFUSED,),
    ran=(6, 7),
)

SIFT_TOO_LONG = Event(
    EventKind.END,
    2,
    "{path} ({path:w}) weighs more than {detour} times the shortest, {shortest:w}. So does every later path.",
    marks=(Mark("path", "refused", "too long"),),
    ran=(1, 2),
)
SIFT_REFUSE = Event(
    EventKind.REFUSE,
    3,
    "Pass over {path} ({path:w}): it shares {shared:w} with {other}.",
    TOO_MUCH,
    CLASH,
    unit="Path",
    ran=(1, 2, 3),
)
SIFT_TAKE = Event(
    EventKind.OUTPUT,
    4,
    "{path} ({path:w}) comes next in the ranking, and keeps the limits. Take it.",
    marks=(Mark("path", "extracted", "taken"),),
    unit="Path",
    ran=(1, 2, 3, 4),
)
SIFT_END = Event(EventKind.END, 1, "The ranking holds no further path.")

NOTABLE = (
    *notable(EXACT, {"an alternative": TAKE}),
    *notable(SEARCH, {"a path that shares too much": OVERLAPS, "a path that another beats": DROP}),
)


def conclusion(
    _graph: Network, paths: tuple[Route, ...], arguments: Mapping[str, Any], is_exact: bool
) -> tuple[Event, Facts]:
    if not paths:
        return Event(EventKind.DONE, 0, "Done: there is no such path."), {}
    sentence = "Done: {count:,} paths that keep the limits, with weights from {paths[0]:w} to {heaviest:w}."
    if len(paths) == 1:
        sentence = "Done: only the shortest path is taken, {paths[0]} ({paths[0]:w})."
    notes = [f"The first {MOST_DRAWN} are drawn."] if len(paths) > MOST_DRAWN else []
    if is_exact and len(paths) < arguments["k"]:
        notes.append("No other path keeps the limits.")
    elif not is_exact and arguments["k"] > 1:
        missed = "lighter ones" if len(paths) == arguments["k"] else "others"
        notes.append(f"The penalty method is a heuristic, so it may have missed {missed}.")
    event = Event(EventKind.DONE, 0, sentence, " ".join(notes), (Mark("paths", "ranked"),))
    return event, {"paths": paths[:MOST_DRAWN], "heaviest": paths[-1]}
