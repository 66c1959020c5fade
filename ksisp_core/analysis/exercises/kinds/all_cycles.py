"""k-All-SiSC, by least vertex."""

from ksisp_core.analysis.exercises.kind import Draft, Kind
from ksisp_core.analysis.exercises.tables import Blank, Form, Part
from ksisp_core.analysis.exercises.worked_run import WorkedRun, ties
from ksisp_core.graph import Route
from ksisp_core.narration import all_sisc as story
from ksisp_core.problems import ALL_CYCLES
from ksisp_core.support import ordinal


def _draft(run: WorkedRun) -> Draft:
    cells, outputs = list[list[str | Blank]](), list[list[str | Blank]]()
    asked, nth = list[Route](), ""
    for step in run.steps_of(story.ALL_SISC):
        cycle = step.facts.get("path")
        asked += filter(None, [cycle])
        if step.event in (story.FILL, story.EMPTY):
            name = run.names[step.facts["v"]]
            cells.append([f"A[{name}]", *run.with_weight(f"first cycle in A[{name}]", cycle, step, Form.CYCLE)])
        elif step.event is story.OUTPUT:
            nth = ordinal(step.facts["rank"])
            outputs.append([nth, *run.with_weight(f"{nth} cycle", cycle, step, Form.CYCLE), "", ""])
        elif step.event in (story.REFILL, story.DRY):
            outputs[-1][-2:] = run.with_weight(f"refill after the {nth} cycle", cycle, step, Form.CYCLE)

    array = Part(
        "The array A",
        "A[r] starts with the lightest cycle whose least vertex, in the order of the alphabet, is r.",
        ("", "Cycle", "Weight"),
        cells,
    )
    ranking = Part(
        "The cycles, as they leave A",
        "Output the lightest cycle in A. Refill its cell with the next lightest cycle that has the same least vertex.",
        ("", "Cycle", "Weight", "Refill", "Weight"),
        outputs,
    )
    each_once = [cycle for cycle in run.cycles if cycle.start == min(run.network.vertices_of(cycle))]
    too_few = 2 * ((run.question.k or 0) - len(outputs))
    too_short = max(0, sum(cycle.hops == 2 for cycle in set(asked)) - 2)
    unused = max(0, run.network.n - len({cycle.start for cycle in run.cycles}) - 1)
    return Draft([array, ranking], ties(asked, each_once), too_few + too_short + unused)


KIND = Kind(
    ALL_CYCLES,
    "by-least-vertex",
    "All cycles, lightest first",
    "Find the {k} lightest simple cycles of the graph, as k-All-SiSC does. "
    "Write a cycle from its least vertex round to it again, like x y z x.",
    _draft,
    steps={3: 138, 4: 166, 5: 190, 6: 208},
    usual_k=5,
)
