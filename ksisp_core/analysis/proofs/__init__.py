"""The paper's lemmas and theorems, and proofs of some that can be stepped through on any small graph."""

from ksisp_core.analysis.proofs import assertions
from ksisp_core.analysis.proofs.proof import Claim, Instance, Proof, Wanted
from ksisp_core.analysis.proofs.proving import instances_in, run_of, wanted_at
from ksisp_core.analysis.proofs.registry import PROOFS, proofs_of
from ksisp_core.analysis.proofs.statements import LEMMAS
