from collections.abc import Callable
from dataclasses import replace as reworded

from ksisp_core.graph import Network
from ksisp_core.tracing import Citation, Event, EventKind, Facts, Mark, Procedure, Scope, Step, Table, notable, on_line
from ksisp_core.tracing import readers as read

BEST = Table("P*", "the best paths known for each pair", view="pairs", answer=True)
EXTENSIONS = Table(
    "Extensions", "edges waiting for a pair's last path", key="({key[0]:v}, {key[1]:v})", item="{item:first}"
)

_path = read.fact("path")
_pi = read.either(read.on_lines({7: read.without_first_edge(_path)}), read.fact("parent", "path"))
# Line 4 is told once for all pairs from x. Its variables are those of the pair that its sentence names.
_shared_edge = read.on_lines({4: read.fact("edge"), 7: read.first_edge(_path)})
_x = read.start_of(read.either(_shared_edge, _pi))
_y = read.either(read.fact("target"), read.end_of(_pi))
_a = read.end_of(_shared_edge)


def _waiting_for(at: Scope) -> tuple[int, int] | None:
    start = read.either(_a, _x)(at)
    return None if start is None else (start, _y(at))


COMPUTE_APSISP = Procedure(
    "Compute-APSiSP",
    """
P*(x,y) ← Q(x,y), for all pairs
for each pair x, y in Q:
  if its k−1 best start with one edge (x,a):
    add (x,a) to Extensions(a,y)
    if Q(a,y) holds k paths:
      π ← the last path of Q(a,y)
      push (x,a)∘π onto H
while H holds a path:
  π ← lightest of H, from x to y
  if P*(x,y) is one short: add π
  else if π beats its last, π′: swap them
  else: drop π and go on
  for each edge (w,x) in Extensions(x,y):
    push (w,x)∘π onto H
""",
    {
        "π": _pi,
        "π′": read.fact("old", "last", "beaten"),
        "x": _x,
        "y": _y,
        "a": _a,
        "w": read.on_lines({14: read.start_of(_path)}),
        "k": read.words("{k}"),
        "Extensions(x,y)": read.Row(EXTENSIONS, _waiting_for, read.set_of_edges),
    },
    paper_steps=(4, 3, 5, 7, 8, 9, 11, 16, 17, 19, 20, 21, 22, 22),
)
EACH_PAIR, MARKING, EACH_MARKED = (2, 3), (4,), (5,)

_KEPT = Mark("kept", "kept")
_HELD = Mark("held", "kept")
_EXTRACTED = Mark("path", "extracted", "extracted", "first")
_FORMED = Mark("path", "formed", "extension", "first")
_ORIGIN = "It is the edge {path:first} followed by {path:right}, the {k:th} path from {path:second} to {path:to}."
_NOT_SIMPLE = (
    "It visits {path:twice} twice. Nobody checks that: it will lose to a lighter path, "
    "or on a tie to one with fewer edges."
)
_WHY_THIS = Citation("Why this one?", "2.1")
_WHY_RIGHT, _WHY_IT_LOSES = Citation("Why is it right?", "2.2"), Citation("Why must it lose?", "2.2")

COPY = Event(
    EventKind.START,
    1,
    "Each set P* starts as a copy of Q{k:sub}.",
    "Only its {k:th} path can be wrong or missing: "
    "Q{k:sub} misses the true one if that starts with the same edge as every path before it.",
    phase="Initialise",
)
MARK = Event(
    EventKind.MARK,
    4,
    "From {x:v}, {count:#pair} may have a better {k:th} path behind the same first edge.",
    "Each such edge waits in an Extensions set: {edge:first} in Extensions({edge:to}, {target:v}), for one.",
    unit="Source",
)
_SEED = Event(
    EventKind.PUSH,
    7,
    "Push {path} ({path:w}) onto H, as a candidate for the {k:th} path from {path:from} to {path:to}.",
    "It is the edge {path:first} followed by {path:right}, the last path of Q{k:sub}({path:second}, {path:to}).",
    (_KEPT, _FORMED),
    ran=(6, 7),
    lemma=_WHY_THIS,
)
LOOP = Event(
    EventKind.START,
    8,
    "The main loop starts with {size:#candidate} on H.",
    "They come out lightest first, so a path that is accepted is final and can be extended at once.",
    phase="Main loop",
    ran=(),
    lemma=Citation("Why final?", "2.4"),
)
NO_LOOP = Event(
    EventKind.START, 8, "H is empty, so the sets Q{k:sub} were already the answer.", phase="Main loop", ran=()
)
EXTRACT = Event(
    EventKind.EXTRACT,
    9,
    "Extract {path} ({path:w}), the lightest path on H.",
    "It is a candidate for the {k:th} path from {path:from} to {path:to}, where P* has {held:each w} so far.",
    (_HELD, _EXTRACTED),
    unit="Extraction",
    ran=(8, 9),
)
ADD = Event(
    EventKind.ADD,
    10,
    "Add: there was no {k:th} path from {path:from} to {path:to} yet, so {path} ({path:w}) takes that place.",
    _ORIGIN,
    (_KEPT, _EXTRACTED),
    ran=(10,),
    lemma=_WHY_RIGHT,
)
_REPLACE = Event(
    EventKind.REPLACE,
    11,
    "Replace: {path} ({path:w}) is lighter than {old} ({old:w}), "
    "so it becomes the {k:th} path from {path:from} to {path:to}.",
    _ORIGIN,
    (_KEPT, _EXTRACTED, Mark("old", "displaced", "displaced")),
    ran=(10, 11),
    lemma=_WHY_RIGHT,
)
_REPLACE_ON_A_TIE = reworded(
    _REPLACE, sentence=_REPLACE.sentence.replace("is lighter than", "beats") + "{path:tie old}"
)
_REFUSE = Event(
    EventKind.REFUSE,
    12,
    "Refuse: {path} ({path:w}) does not beat {last} ({last:w}), the {k:th} path from {path:from} to {path:to}."
    "{path:tie last}",
    "It is dropped, and nothing is built on it.",
    (_HELD, Mark("path", "refused", "refused")),
    ran=(10, 11, 12),
)
_REFUSE_REPEATING = reworded(
    _REFUSE,
    detail="It visits {path:twice} twice. Such a path always loses: without its loop it is a better one.",
    lemma=_WHY_IT_LOSES,
)
_EXTEND = Event(
    EventKind.PUSH,
    14,
    "Extend: the edge {path:first} in front of {parent} gives {path} ({path:w}), which goes onto H.",
    "{path:first} was waiting in Extensions({parent:from}, {parent:to}) for a new {k:th} path.",
    (_FORMED,),
    ran=(13, 14),
    lemma=_WHY_THIS,
)
_SEED_REPEATING, _EXTEND_REPEATING = (
    reworded(event, detail=_NOT_SIMPLE, lemma=_WHY_IT_LOSES) for event in (_SEED, _EXTEND)
)


def seed(graph: Network, facts: Facts) -> Event:
    return _SEED if graph.repeated_vertex(facts["path"]) is None else _SEED_REPEATING


def extend(graph: Network, facts: Facts) -> Event:
    return _EXTEND if graph.repeated_vertex(facts["path"]) is None else _EXTEND_REPEATING


def refuse(graph: Network, facts: Facts) -> Event:
    return _REFUSE if graph.repeated_vertex(facts["path"]) is None else _REFUSE_REPEATING


def replace(graph: Network, facts: Facts) -> Event:
    return _REPLACE if facts["path"].weight < facts["old"].weight else _REPLACE_ON_A_TIE


def _refused(simple: bool) -> Callable[[Step], bool]:
    return lambda step: (
        step.event.kind == EventKind.REFUSE and (step.network.repeated_vertex(step.facts["path"]) is None) == simple
    )


NOTABLE = notable(
    COMPUTE_APSISP,
    {
        "a first candidate": on_line(EventKind.PUSH, 7),
        "an added path": ADD,
        "a replacement": on_line(EventKind.REPLACE, 11),
        "an extension": on_line(EventKind.PUSH, 14),
        "a refused simple path": _refused(simple=True),
        "a refused path that is not simple": _refused(simple=False),
    },
)
