from ksisp_core.narration.reductions.acts import ReductionWords, ask, asked_k, decoded, four_acts
from ksisp_core.narration.reductions.split import split_vertex

_SPLIT = "split each v into an edge (vᵢ,vₒ)"
_SENTENCE = "{path} is the cycle {answer}."
_WEIGHTED = decoded(_SENTENCE, "The edges inside the split vertices weigh 0, so the weight stays {answer:w}.")
_UNWEIGHTED = decoded(_SENTENCE, "A cycle of r edges became a path of 2r − 1: ({path:w} + 1) ÷ 2 = {answer:w}.")

CYCLES_TO_ALL_PAIRS = ReductionWords(
    four_acts(
        "k-AVSiSC ≤ k-APSiSP",
        _SPLIT,
        "k-APSiSP; keep each vₒ's k paths to vᵢ",
        "glue the halves: cycles through v",
        v=split_vertex,
        k=asked_k,
    ),
    ask("Now solve {k}-APSiSP once, for the paths from every exit to its own entry."),
    _WEIGHTED,
    _UNWEIGHTED,
)
MIN_CYCLE_TO_DISTANCES = ReductionWords(
    four_acts(
        "Min-Wt-Cyc ≤ APSP",
        _SPLIT,
        "APSP; the least distance of a vₒ to vᵢ",
        "glue the halves: the lightest cycle",
        v=split_vertex,
    ),
    ask("Now solve APSP, for the distance from every exit to its own entry."),
    _WEIGHTED,
    _UNWEIGHTED,
)
