from dataclasses import replace

from ksisp_core.narration.reductions import acts, bits, via_kth_cycle, via_second_path, via_second_paths
from ksisp_core.narration.reductions.acts import (
    ReductionWords,
    ask,
    decoded,
    first_gadget,
    four_acts,
    gadget,
    while_solving,
)
from ksisp_core.tracing import EventKind, Mark, Procedure


def _three_acts(real: ReductionWords, build: str, solve: str, carry_back: str) -> Procedure:
    """The paper does not check its answer against a direct one."""
    procedure = four_acts(real.procedure.title, build, solve, carry_back)
    return replace(procedure, listing="\n".join(procedure.lines[:-1]))


CARRY = replace(acts.CARRY, detail="")

SECOND_PATH = ReductionWords(
    _three_acts(
        via_second_path.MIN_CYCLE_TO_SECOND_PATH,
        "split each v; add a spine, ramps; W = n·w",
        "the 2nd shortest simple path, p₀ to pₙ",
        "the cycle is what lies between its ramps",
    ),
    via_second_path.MIN_CYCLE_TO_SECOND_PATH.ask,
    decoded("{answer} ({answer:w}) is taken for the lightest cycle of G.", "It comes from the second path, {path}."),
)
SPINE = gadget("Add the spine p₀ … p{n:sub}, whose edges weigh 0, and let W = {n} · {heaviest:w} = {big}.")
RAMPS = replace(via_second_path.RAMPS, detail="")
FIRST = replace(via_second_path.FIRST, sentence="The shortest path is {path} ({path:w}).", detail="")

KTH_CYCLE = ReductionWords(
    _three_acts(
        via_kth_cycle.MIN_CYCLE_TO_KTH_CYCLE,
        "hang k−1 triangles on one vertex",
        "the k lightest cycles",
        "take the k-th",
    ),
    ask("Now list the {k} lightest cycles.", "The added triangles are expected to come first."),
    decoded("{answer} ({answer:w}) is taken for the lightest cycle of G.", "It was the {k:th} cycle of {G}."),
)
PASS_OVER = while_solving(
    EventKind.SKIP,
    "Pass over the {rank:th} cycle, {path} ({path:w}).",
    "Each cycle before the {k:th} is taken for an added triangle.",
    Mark("path", "displaced", "passed over"),
)
TAKE = while_solving(
    EventKind.NOTE, "Take the {rank:th} cycle, {path} ({path:w}).", "", Mark("path", "extracted", "{rank:th}")
)

SECOND_PATHS = ReductionWords(
    _three_acts(
        via_second_paths.DISTANCES_TO_SECOND_PATHS,
        "add a hub, and aᵢ and bᵢ for each i",
        "the 2nd path from each aᵢ to each bⱼ",
        "d(i,j) = its weight",
    ),
    via_second_paths.DISTANCES_TO_SECOND_PATHS.ask,
    decoded(
        "The second path {path} holds {answer}, a shortest path from {answer:from} to {answer:to}.",
        "Its whole weight, {path:w}, is taken for the distance.",
    ),
)

BITS = ReductionWords(
    _three_acts(
        bits.BITS,
        "for each bit b: copy G, split x by b",
        "k·⌈log n⌉ paths, z to z′; no duplicates",
        "drop z and z′, and glue the halves of x",
    ),
    ask("Now find the {most} shortest simple paths from z to z′.", "That is k for each bit."),
    decoded("{path} is the cycle {answer} ({answer:w}), the {rank:th} of the answer.", ""),
)
NUMBER = first_gadget(
    "Number the vertices from 1 to {count}, and use {bits:#bit}. Begin {G} with z and z′.",
    "A cycle is expected to leave {name} for one neighbour, and to return from another.",
    before_a_loop=True,
)
SORT = replace(bits.SORT, sentence="Neighbours with a 0 in bit {bit} go to {zero:v}, and those with a 1 to {one:v}.")
DUPLICATE = replace(bits.REPEAT, detail="It has the same edges, in the same order.")
