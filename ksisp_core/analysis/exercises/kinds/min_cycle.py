"""The reduction Min-Wt-Cyc ≤ 2-SiSP.

Every vertex of the lightest cycle gives a second path of the same weight, so no cell asks for that path itself.
"""

from ksisp_core.algorithms.reductions.builder import carried_back
from ksisp_core.analysis.exercises.kind import VERTICES, Draft, Kind
from ksisp_core.analysis.exercises.tables import NONE, Blank, Form, Part
from ksisp_core.analysis.exercises.worked_run import WorkedRun, ends, ties
from ksisp_core.graph import Route
from ksisp_core.narration import yen
from ksisp_core.narration.reductions import via_second_path as story
from ksisp_core.problems import MIN_CYCLE
from ksisp_core.support import subscript
from ksisp_core.tracing import EventKind, Step

_N = len(VERTICES)
_END = f"p{subscript(_N)}"
_RAMPS_ASKED = VERTICES[1], VERTICES[-2]


def _draft(run: WorkedRun) -> Draft:
    steps = run.steps_of(story.MIN_CYCLE_TO_SECOND_PATH.procedure)
    spine = next(step for step in steps if step.event is story.SPINE)
    weights = [Blank("W", Form.NUMBER, str(spine.facts["W"]), spine.number)]
    headings = ["W"]
    for step in steps:
        if step.event is story.RAMPS and (name := step.facts["name"]) in _RAMPS_ASKED:
            for ramp, words in (("up", f"up to {name}ₒ"), ("down", f"down from {name}ᵢ")):
                weights.append(_weight(f"The weight of the ramp {words}", step.facts[ramp], step))
                headings.append(words.capitalize())
    built = Part(
        "Build G′",
        "Split each vertex v into vᵢ and vₒ, joined by an edge vᵢ→vₒ of weight 0. An edge u→v of G becomes uₒ→vᵢ. "
        f"Add a spine p₀→p₁→…→{_END} of weight 0. Let W be {_N} times the heaviest edge, plus 1. The j-th vertex v of "
        f"the alphabet gets a ramp up, pⱼ₋₁→vₒ, of weight ({_N + 1} − j)W, and a ramp down, vᵢ→pⱼ, of weight jW.",
        headings,
        [weights],
    )

    rows, ways = list[list[str | Blank]](), list[Route]()
    for step in run.steps_of(yen.YEN):
        if step.event in (yen.SPUR, yen.NO_SPUR):
            name, path = run.names[step.facts["place"]], step.facts.get("path")
            way = carried_back(spine.network, path) if path else None
            ways += filter(None, [way])
            weight = _weight(f"The weight of the best path up to {name}ₒ", path and path.weight, step)
            rows.append(
                [f"{name}ₒ", run.blank(f"way between the ramps of the best path up to {name}ₒ", way, step), weight]
            )
    solved = Part(
        "Solve on G′",
        f"The shortest path from p₀ to {_END} is the spine. For each ramp up, find the shortest simple path from p₀ to "
        f"{_END} that leaves the spine by it. Give its weight, and its way between the ramps: the vertices of G "
        "from where it goes up to where it comes down, which may be the same.",
        ("Up to", "Way between the ramps", "Weight in G′"),
        rows,
    )

    decoded = [step for step in steps if step.event.kind == EventKind.DECODE]
    answer = Part(
        "Carry the answer back",
        "The lightest of those is the second shortest path. It holds the lightest cycle of G: write that from its "
        "least vertex round to it again.",
        ("Second path's weight", "Cycle of G", "Cycle's weight"),
        [
            [
                _weight("The weight of the second shortest path", step.facts["path"].weight, step),
                *run.with_weight("lightest cycle", step.facts["answer"].route, step, Form.CYCLE),
            ]
            for step in decoded
        ],
    )

    cycles = {frozenset(way.arcs): way for way in ways if way.start == way.end}.values()
    faults = ties(ways, run.paths + run.cycles, ends) + ties(sorted(cycles)[:1], cycles)
    comes_down_later = any(way.start != way.end for way in ways)
    is_long = bool(cycles) and min(cycles).hops > 2
    return Draft([built, solved, answer], faults, max(0, 2 - len(cycles)) + (not comes_down_later) + (not is_long))


def _weight(asks: str, weight: int | None, step: Step) -> Blank:
    """In W, as the run writes it, or as a plain number."""
    if weight is None:
        return Blank(asks, Form.NUMBER, NONE, step.number)
    return Blank(asks, Form.NUMBER, step.network.format_weight(weight), step.number, (str(weight),))


KIND = Kind(
    MIN_CYCLE,
    "via-second-path",
    "The lightest cycle, by a reduction",
    "Find the lightest cycle of this graph, G, through the second shortest simple path of another graph, G′. "
    "Write a weight in G′ like 3W or 3W + 5.",
    _draft,
    steps={1: 218},
    usual_k=1,
)
