"""The paper's proofs, stepped through on the open graph. The insides are imported when one is first opened."""

from functools import cached_property
from typing import TYPE_CHECKING

from ksisp_gui.features.proofs.step_numbers import PaperStepNumbers
from ksisp_gui.features.workbench import Workbench

if TYPE_CHECKING:
    from ksisp_gui.features.proofs.proof_mode import ProofMode


class Proofs:
    def __init__(self, bench: Workbench) -> None:
        self._bench = bench
        PaperStepNumbers(bench)
        bench.on_lemma_link(lambda: self.mode.open_at_this_step())

    def open(self, number: str) -> None:
        """Step through the proof of a lemma, such as "2.1". One that has no proof here is only stated."""
        self.mode.open(number)

    @cached_property
    def mode(self) -> "ProofMode":
        from ksisp_gui.features.proofs.proof_mode import ProofMode

        return ProofMode(self._bench)


install = Proofs
