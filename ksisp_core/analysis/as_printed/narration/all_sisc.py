from dataclasses import replace

from ksisp_core.narration import all_sisc as real
from ksisp_core.tracing import Procedure

ALL_SISC = Procedure(
    "All-SiSC",
    """
for each vertex r:
  search through r, on vertices ≥ r
  A[r] ← the lightest cycle; kᵣ ← 0
while A holds a cycle:
  C ← A's lightest, in A[r]; output C
  solve (kᵣ+1)-SiSC through r, on all of G
  A[r] ← its last cycle
""",
    {name: real.ALL_SISC.variables[name] for name in "Cr"},
)
ARRAY = replace(real.ARRAY, hint="a cycle for each vertex", item="{item.route} ({item.route:w}), kᵣ = {item.given}")

BEGIN = replace(real.BEGIN, detail="Each cycle is meant to belong to its least vertex.")
FILL = replace(real.FILL, detail="Its count kᵣ starts at 0.")
LOOP = replace(real.LOOP, sentence="A holds {count:#cycle}.")
OUTPUT = replace(real.OUTPUT, sentence="{path} ({path:w}) is the lightest in A, and is the {rank:th} output.")
REFILL = replace(
    real.REFILL,
    sentence="Refill: kᵣ is {given}, so A[{v:v}] gets the {wanted:th} cycle through {v:v}, {path} ({path:w}).",
    detail="No step raises kᵣ.",
)
FOR_EVER = "A is the same after every round, so the run would go on for ever"
