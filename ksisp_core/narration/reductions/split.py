from ksisp_core.narration.reductions.acts import ReductionWords, ask, asked_k, decoded, first_gadget, four_acts, gadget
from ksisp_core.tracing import readers as read

split_vertex = read.either(read.words("{name}"), read.words("{answer:from}"))
"""Where every vertex is split: the one that is being split, or whose cycle is carried back."""

CYCLES_TO_PATHS = ReductionWords(
    four_acts(
        "k-SiSC ≤ k-SiSP at {name}",
        "split z into an exit zₒ and an entry zᵢ",
        "the k shortest simple paths, zₒ to zᵢ",
        "glue zₒ and zᵢ: cycles through z",
        z=read.words("{name}"),
        k=asked_k,
    ),
    ask("Now find the shortest simple paths from {x:v} to {y:v}."),
    decoded(
        "{path} is the cycle {answer}, the {rank:th} through {answer:from}{within}.",
        "It has the same edges, so the weight stays {answer:w}.",
    ),
)
COPY = first_gadget(
    "To find the cycles through {name}, begin {G} with everything but {name}.",
    "A cycle leaves {name} and comes back. With {name} cut in two, that is a path.",
)
EXIT = gadget("Add the exit {x:v}, which takes over {count:#edge} from {name} to other vertices.")
ENTRY = gadget(
    "Add the entry {y:v}, which takes over {count:#edge} into {name}.", "No edge leads from the entry to the exit."
)

_HALVE = "Split {name} into an entry {name}ᵢ and an exit {name}ₒ, joined by an edge of weight {link:w}."
HALVE_FIRST = first_gadget(
    _HALVE, "Every vertex is split like this, so that a cycle becomes a path from exit to entry."
)
HALVE = gadget(_HALVE, begins_a_round=True)
REJOIN = gadget("Add {count:#edge} of {base}, each from the exit of its tail to the entry of its head.")
