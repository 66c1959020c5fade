from ksisp_core.narration.reductions.acts import ReductionWords, ask, decoded, four_acts, gadget, while_solving
from ksisp_core.narration.reductions.split import split_vertex
from ksisp_core.tracing import Citation, EventKind, Mark
from ksisp_core.tracing import readers as read

MIN_CYCLE_TO_SECOND_PATH = ReductionWords(
    four_acts(
        "Min-Wt-Cyc ≤ 2-SiSP",
        "split each v; add a spine p₀…pₙ, ramps",
        "the 2nd shortest simple path, p₀ to pₙ",
        "cycle = its weight − (n+1)W, if below W",
        v=split_vertex,
        n=read.words("{n}"),
        W=lambda at: at.network.lineage()[-1].format_weight(at.facts["W"]),  # G′ itself would write it as W
    ),
    ask("Now find the second shortest simple path from {x:v} to {y:v}."),
    decoded(
        "Between its ramps, the second path goes once round {answer}, the lightest cycle of G.",
        "Take away the toll for the two ramps: {path:w} − {toll:w} = {answer:w}.",
        Citation("Why no other ramps?", "4.4"),
    ),
)
SPINE = gadget(
    "Add the spine p₀ … p{n:sub}, whose edges weigh 0, and let W = {n} · {heaviest:w} + {unit:w} = {big}.",
    "W is more than any simple path or cycle of {base} can weigh.",
)
RAMPS = gadget(
    "Add the ramps of {name}: up to {name}ₒ for {up:w}, and down from {name}ᵢ for {down:w}.",
    "Up and down at one vertex always costs {toll:w}. Coming down at a later vertex costs at least W more.",
    lemma=Citation("Why these tolls?", "4.4"),
)
FIRST = while_solving(
    EventKind.NOTE,
    "The shortest path is the spine itself, and weighs 0.",
    "The second path has to leave it by a ramp.",
    Mark("path", "kept", "1st"),
)
TOO_HEAVY = while_solving(
    EventKind.REFUSE,
    "The second path weighs {path:w}, at least W more than the toll {toll:w}, so G has no cycle.",
    "It comes down at another vertex than it went up.",
    Mark("path", "refused", "2nd"),
)
