"""2-APSiSP by path extensions. Targets do not affect each other, so one shows the whole algorithm."""

from ksisp_core.analysis.exercises.kind import VERTICES, Draft, Kind
from ksisp_core.analysis.exercises.tables import Blank, Form, Part
from ksisp_core.analysis.exercises.worked_run import WorkedRun, ends, ties
from ksisp_core.graph import Route
from ksisp_core.narration import apsisp, compute_apsisp
from ksisp_core.problems import ALL_PAIRS
from ksisp_core.support import ordinal
from ksisp_core.tracing import EventKind, Step

_Y = VERTICES[-1]
_FATES = {EventKind.ADD: "added", EventKind.REPLACE: "swapped in", EventKind.REFUSE: "refused"}
_EXTRACTIONS = 5

Found = tuple[Route | None, Step]


def _draft(run: WorkedRun) -> Draft:
    firsts, seconds = _q_sets(run)
    decisions = [step for step in run.steps_of(compute_apsisp.COMPUTE_APSISP) if step.event.kind in _FATES]
    final = dict(seconds)
    for step in decisions:
        if step.event.kind != EventKind.REFUSE:
            final[step.facts["path"].start] = step.facts["path"], step
    names = {x: run.names[x] for x in firsts}

    q_sets = Part(
        f"The sets Q(x, {_Y})",
        f"For each x, give the shortest path to {_Y}, and its detour: the shortest simple path to {_Y} that leaves x "
        f"by another edge. P*(x, {_Y}) starts as these two.",
        ("x", "Shortest", "Weight", "Detour", "Weight"),
        [
            [
                name,
                *run.with_weight(f"shortest path from {name}", *firsts[x]),
                *run.with_weight(f"detour from {name}", *seconds[x]),
            ]
            for x, name in names.items()
        ],
    )
    extractions = Part(
        "The heap H",
        f"Where the shortest path from x starts with an edge x→v, and v is not {_Y}, push that edge followed by v's "
        "detour, if v has one. Then take the paths off H, lightest first, simple or not. One from x is added if x has "
        "no second path, swapped in if it is lighter than x's second path, and else refused. Unless it is refused, "
        "extend it: for each w whose shortest path starts with w→x, push that edge followed by this path.",
        ("", "Path off H", "Weight", "It is"),
        [_extraction(run, ordinal(number), step) for number, step in enumerate(decisions, 1)],
    )
    answer = Part(
        "The answer",
        f"Give the second shortest simple path from each vertex to {_Y}.",
        [f"From {name}" for name in names.values()],
        [[run.blank(f"second shortest path from {name}", *final[x]) for x, name in names.items()]],
    )

    extracted = [step.facts["path"] for step in decisions]
    held = [route for route, _ in (*firsts.values(), *seconds.values()) if route]
    faults = ties(held, run.paths, ends) + ties(extracted, extracted)
    faults += sum("last" in step.facts and step.facts["last"].weight == step.facts["path"].weight for step in decisions)
    cut_off = sum(route is None for route, _ in firsts.values())
    return Draft([q_sets, extractions, answer], faults, cut_off + abs(len(decisions) - _EXTRACTIONS))


def _q_sets(run: WorkedRun) -> tuple[dict[int, Found], dict[int, Found]]:
    """The first and the second path from each vertex but the target, each with the step that settles it."""
    firsts, seconds, y = dict[int, Found](), dict[int, Found](), VERTICES.index(_Y)
    for step in run.steps_of(apsisp.TWO_APSISP):
        if step.event.kind == EventKind.TREE and (x := step.facts["x"]) != y:
            firsts[x], seconds[x] = (step.facts["tree"].get(y), step), (None, step)
        elif step.event.kind == EventKind.DETOUR:
            detour = step.facts.get("path")
            seconds[detour.start if detour else step.facts["x"]] = detour, step
    return firsts, seconds


def _extraction(run: WorkedRun, nth: str, step: Step) -> list[str | Blank]:
    what, fate = f"{nth} path off H", _FATES[step.event.kind]
    chosen = Blank(f"The {what}", Form.CHOICE, fate, step.number, choices=tuple(_FATES.values()))
    return [nth, *run.with_weight(what, step.facts["path"], run.trace[step.number - 1]), chosen]


KIND = Kind(
    ALL_PAIRS,
    "extensions",
    "All pairs, by path extensions",
    f"Find the two shortest simple paths from every vertex to {_Y}, as 2-APSiSP does for each target.",
    _draft,
    steps={2: 119},
    usual_k=2,
    arguments={"targets": (_Y,)},
)
