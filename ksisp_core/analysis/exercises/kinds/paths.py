"""k-SiSP by Yen's algorithm."""

from ksisp_core.analysis.exercises.kind import VERTICES, Draft, Kind
from ksisp_core.analysis.exercises.tables import Blank, Part
from ksisp_core.analysis.exercises.worked_run import WorkedRun, ends, ties
from ksisp_core.graph import Route
from ksisp_core.narration import yen as story
from ksisp_core.problems import PATHS
from ksisp_core.support import ordinal

_X, _Y = VERTICES[0], VERTICES[-1]
_SEARCHES = {3: 6, 4: 8, 5: 11}  # by k


def _draft(run: WorkedRun) -> Draft:
    outputs, searches = list[list[str | Blank]](), list[list[str | Blank]]()
    asked, nth = list[Route](), ""
    for step in run.steps_of(story.YEN):
        if step.event is story.OUTPUT:
            nth = ordinal(step.facts["rank"])
            outputs.append([nth, *run.with_weight(f"{nth} path", step.facts["path"], step)])
            asked.append(step.facts["path"])
        elif step.event in (story.SPUR, story.NO_SPUR):
            v, candidate = step.facts["v"], step.facts.get("path")
            leaves = run.blank(f"vertex at which search {len(searches) + 1} leaves the {nth} path", Route.at(v), step)
            what = f"candidate that leaves the {nth} path at {run.names[v]}"
            searches.append([str(len(searches) + 1), nth, leaves, *run.with_weight(what, candidate, step)])
            asked += filter(None, [candidate])

    ranking = Part(
        "The paths",
        "The 1st is the shortest path. Each later one is the lightest candidate of the next table that is not yet "
        "output, so fill in the two tables by turns.",
        ("", "Path", "Weight"),
        outputs,
    )
    spurs = Part(
        "The searches for candidates",
        f"After each path but the last, search from its vertices in turn, from the one at which its own search began "
        f"({_X}, for the 1st path) to the one before {_Y}. The candidate is the shortest simple path to {_Y} that "
        "follows the path up to that vertex, and then takes an edge that no output path with the same beginning takes.",
        ("", "After path", "At vertex", "Candidate", "Weight"),
        searches,
    )
    k = run.question.k or 0
    none_left_over = len(set(asked)) <= k
    shortfall = 2 * (k - len(outputs)) + abs(len(searches) - _SEARCHES[k]) + none_left_over
    return Draft([ranking, spurs], ties(asked, run.paths, ends), shortfall)


KIND = Kind(
    PATHS,
    "yen",
    "One pair, by Yen's algorithm",
    f"Find the {{k}} shortest simple paths from {_X} to {_Y}, as Yen's algorithm does.",
    _draft,
    steps={3: 57, 4: 68, 5: 87},
    usual_k=4,
    arguments={"source": _X, "target": _Y},
)
