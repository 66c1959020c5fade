from ksisp_core.narration.reductions.acts import ReductionWords, ask, asked_k, decoded, first_gadget, four_acts, gadget
from ksisp_core.tracing import readers as read

_DECODED = "Without {x:v}, the cycle {path} is {answer}, the {rank:th} path from {answer:from} to {answer:to}."

PATHS_TO_CYCLES = ReductionWords(
    four_acts(
        "k-SiSP ≤ k-SiSC",
        "add z, with the edges (z,x) and (y,z)",
        "the k lightest simple cycles through z",
        "drop z: each is a path from x to y",
        x=read.fact("source"),
        y=read.fact("target"),
        k=asked_k,
    ),
    ask("Now find the lightest simple cycles through {x:v}."),
    decoded(_DECODED, "The two added edges weigh 0, so the weight stays {answer:w}."),
    decoded(_DECODED, "The two added edges weigh 1 each: {path:w} − 2 = {answer:w}."),
)
COPY = first_gadget("Begin {G} as a copy of {base}.", "One new vertex will close every wanted path into a cycle.")
CLOSE = gadget(
    "Add {z:v}, with an edge to {source:v} and an edge from {target:v}, each of weight {link:w}.",
    "A cycle through {z:v} has to use both, and so runs from {source:v} to {target:v} in between.",
)
