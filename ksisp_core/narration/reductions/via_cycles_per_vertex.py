from ksisp_core.narration.reductions.acts import ReductionWords, ask, decoded, first_gadget, four_acts

MIN_CYCLE_TO_CYCLES_PER_VERTEX = ReductionWords(
    four_acts(
        "Min-Wt-Cyc ≤ k-AVSiSC",
        "G′ is G itself",
        "the 2 lightest cycles of each vertex",
        "take the least of their first cycles",
    ),
    ask("Now find the 2 lightest cycles through every vertex."),
    decoded("{answer} is the lightest cycle of G.", "The graphs are the same, so the weight stays {answer:w}."),
)
COPY = first_gadget("This reduction needs no gadget: {G} is a copy of {base}.", "Only the question changes.")
