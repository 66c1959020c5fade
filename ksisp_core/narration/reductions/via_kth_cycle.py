from ksisp_core.narration.reductions.acts import (
    ReductionWords,
    ask,
    asked_k,
    decoded,
    first_gadget,
    four_acts,
    gadget,
    while_solving,
)
from ksisp_core.tracing import EventKind, Mark

MIN_CYCLE_TO_KTH_CYCLE = ReductionWords(
    four_acts(
        "Min-Wt-Cyc ≤ k-th-All-SiSC",
        "hang k−1 triangles on one vertex",
        "the k lightest cycles",
        "take the first that was not added",
        k=asked_k,
    ),
    ask(
        "Now list the {k} lightest cycles.",
        "The gadgets add only {triangles:#cycle}, so if G has a cycle, its lightest is among the {k}.",
    ),
    decoded("{answer} is the lightest cycle of G.", "It uses nothing that was added, so the weight stays {answer:w}."),
)
COPY = first_gadget(
    "Begin {G} as a copy of {base}.",
    "For k = {k}, it will get {triangles:#triangle}: cycles that are known in advance.",
)
TRIANGLE = gadget("Hang the triangle {v:v} {d:v} {e:v} on {v:v}, with edges of weight {link:w}.")
ADDED = while_solving(
    EventKind.SKIP,
    "The {rank:th} cycle, {path} ({path:w}), is an added triangle.",
    "",
    Mark("path", "displaced", "added"),
)
OWN = while_solving(
    EventKind.NOTE,
    "The {rank:th} cycle, {path} ({path:w}), is the first that belongs to G.",
    "It need not be the {k:th}, since a cycle of G can be as light as an added triangle, or lighter.",
    Mark("path", "extracted", "{rank:th}"),
)
