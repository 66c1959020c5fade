from ksisp_core.graph import Route
from ksisp_core.narration.reductions.acts import ReductionWords, ask, decoded, first_gadget, four_acts, gadget
from ksisp_core.tracing import Scope
from ksisp_core.tracing import readers as read


def _answer(at: Scope) -> Route | None:
    """G′ begins as a copy, so the vertices of the answer have the same numbers there."""
    return at.facts["answer"].route if "answer" in at.facts else None


DISTANCES_TO_SECOND_PATHS = ReductionWords(
    four_acts(
        "APSP ≤ Second-APSiSP",
        "add a hub, and aᵢ and bᵢ for each i",
        "the 2nd path from each aᵢ to each bⱼ",
        "d(i,j) = its weight − 2",
        i=read.either(read.fact("v"), read.start_of(_answer)),
        j=read.end_of(_answer),
    ),
    ask(
        "Now find the second path from each aᵢ to each bⱼ.",
        "The lemma shows little: Second-APSiSP is handed the distances of {G}, and those of {base} are among them.",
    ),
    decoded(
        "The second path {path} holds {answer}, a shortest path from {answer:from} to {answer:to}.",
        "Its first and last edges weigh {ports:w} together: {path:w} − {ports:w} = {answer:w}.",
    ),
)
COPY = first_gadget(
    "Begin {G} as a copy of {base}.", "Its shortest paths will become second paths between new vertices."
)
HUB = gadget(
    "Add the hub {hub:v}.",
    "For any two vertices, the first path will run through it, which leaves the second to run through {base}.",
)
PORTS = gadget(
    "Add {a:v} and {b:v}, the aᵢ and bᵢ of the vertex i = {v:v}.",
    "{a:v}→{v:v} and {v:v}→{b:v} weigh {unit:w}. {a:v}→{hub:v} and {hub:v}→{b:v} weigh {link:w}.",
)
