from ksisp_core.narration.reductions.acts import (
    ReductionWords,
    ask,
    decoded,
    first_gadget,
    four_acts,
    gadget,
    while_solving,
)
from ksisp_core.tracing import Citation, EventKind, Mark
from ksisp_core.tracing import readers as read

_DECODED = "{path} is the cycle {answer}, the {rank:th} through {answer:from}{within}."
_WHY_BITS = Citation("Why bits?", "4.8")

BITS = ReductionWords(
    four_acts(
        "Undirected k-SiSC ≤ k-SiSP at {name}",
        "for each bit b: copy G, split x by b",
        "simple paths from z to z′, no repeats",
        "drop z and z′, and glue the halves of x",
        x=read.words("{name}"),
        b=read.words("{bit}"),
    ),
    ask("Now find the shortest simple paths from z to z′.", "Each runs through one copy, or along a self-loop."),
    decoded(_DECODED, "The edges at z and z′ weigh 0, so the weight stays {answer:w}.", _WHY_BITS),
    decoded(_DECODED, "The edges at z and z′ weigh 1 each: {path:w} − 2 = {answer:w}.", _WHY_BITS),
)
NUMBER = first_gadget(
    "Number the edges between {name} and other vertices, from 0: {count:#edge}, so {bits:#bit}. "
    "Begin {G} with z and z′.",
    "Self-loops aside, a cycle leaves {name} by one edge and returns by another, and their numbers differ in some bit.",
    before_a_loop=True,
)
COPY = gadget("For bit {bit}, add a copy of {base} without {name}.", begins_a_round=True)
SORT = gadget(
    "Edges with a 0 in bit {bit} go to {zero:v}, and those with a 1 go to {one:v}.",
    "z is joined to {zero:v} and z′ to {one:v}, by edges of weight {link:w}.",
    lemma=_WHY_BITS,
)
LOOPS = gadget("Add {count:#self-loop} of {name} apart, as a way from z to z′.", "A self-loop is a cycle by itself.")
REPEAT = while_solving(
    EventKind.REFUSE,
    "Drop {path}: its cycle was already found in another copy.",
    "Two edges whose numbers differ in several bits show their cycle once for each.",
    Mark("path", "refused", "repeat"),
)
