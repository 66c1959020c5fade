"""k-All-SiSP by path extensions."""

from itertools import zip_longest

from ksisp_core.analysis.exercises.kind import Draft, Kind
from ksisp_core.analysis.exercises.tables import Blank, Form, Part
from ksisp_core.analysis.exercises.worked_run import WorkedRun, ties
from ksisp_core.narration import all_sisp as story
from ksisp_core.problems import ALL_PATHS
from ksisp_core.support import ordinal
from ksisp_core.tracing import EventKind

_SIDES = {"left": story.LEFTWARD, "right": story.RIGHTWARD}
_PATHS_TO_A_LONG_ONE = 3


def _draft(run: WorkedRun) -> Draft:
    steps = run.steps_of(story.ALL_SISP)
    outputs = [step for step in steps if step.event is story.OUTPUT]
    rows, crowded = list[list[str | Blank]](), 0
    for output, following in zip_longest(outputs, outputs[1:]):
        nth = ordinal(output.facts["rank"])
        row: list[str | Blank] = [nth, *run.with_weight(f"{nth} path", output.facts["path"], output)]
        rows.append(row)
        if following is None:  # the run ends with its last path
            row += [""] * 3
            continue
        entered, *joins = (step for step in steps if output.number < step.number < following.number)
        for side, event in _SIDES.items():
            pushes = [step for step in joins if step.event is event]
            crowded += len(pushes) > 1
            found = (pushes[0].facts["path"], pushes[0]) if pushes else (None, entered)
            row.append(run.blank(f"{side} extension that is pushed after the {nth} path", *found))
        refusals = [step for step in joins if step.event.kind == EventKind.REFUSE]
        asks, step = f"The number of extensions refused after the {nth} path", [*refusals, entered][0]
        row.append(Blank(asks, Form.NUMBER, str(len(refusals)), step.number, () if refusals else ("-",)))

    part = Part(
        "The paths, as they leave H",
        "H starts with every edge. Take off its lightest path, π, and output it. Then extend π by one edge on the left "
        "wherever the result, without its last edge, has been output; and on the right wherever the result, without "
        "its first edge, has been output. An extension is pushed onto H, or refused if its two ends are the same. "
        "Give those that are pushed (here at most one on each side), and count those that are refused.",
        ("", "Path π", "Weight", "Left", "Right", "Refused"),
        rows,
    )
    paths, k = [step.facts["path"] for step in outputs], run.question.k or 0
    too_few_long = max(0, k // _PATHS_TO_A_LONG_ONE - sum(path.hops > 1 for path in paths))
    return Draft([part], ties(paths, run.paths) + crowded, k - len(paths) + too_few_long)


KIND = Kind(
    ALL_PATHS,
    "extensions",
    "All paths, lightest first",
    "Find the {k} lightest simple paths of the graph, between any two vertices, as k-All-SiSP does.",
    _draft,
    steps={k: 3 * k + 1 for k in range(6, 13)},
    usual_k=10,
    weights=range(1, 21),  # so many paths need room to differ in weight
)
