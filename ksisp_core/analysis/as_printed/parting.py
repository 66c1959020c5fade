"""The first choice that two runs make differently, and what differs there in words."""

from collections.abc import Hashable, Iterator, Set
from functools import reduce

from ksisp_core.graph import Route
from ksisp_core.narration.dijkstra import DIJKSTRA
from ksisp_core.narration.fast_exclude import FAST_EXCLUDE
from ksisp_core.tracing import EventKind, Step, Trace


def first_parting(
    printed: Trace, corrected: Trace, choices: Set[EventKind], in_recursion: bool
) -> tuple[Step, Step] | None:
    """Only steps of these kinds are compared, since the two runs keep their books differently all along."""

    def steps(trace: Trace) -> Iterator[Step]:
        for number, event in enumerate(trace.events):
            if event.kind in choices or event.kind == EventKind.DONE:
                frame = trace.frames[trace.step_frames[number]]
                if not frame.fold or (in_recursion and frame.procedure not in (DIJKSTRA, FAST_EXCLUDE)):
                    yield trace[number]

    both = zip(steps(printed), steps(corrected), strict=False)
    return next(((left, right) for left, right in both if _choice(left) != _choice(right)), None)


def _choice(step: Step) -> Hashable:
    kind, facts = step.event.kind, step.facts
    if kind == EventKind.DECODE:
        route, network = facts["answer"]
        return kind, route.weight, network.title, frozenset(network.edges_of(route))
    if kind == EventKind.TREE:
        return kind, frozenset(path.arcs for path in facts["tree"].values())
    return kind, facts["path"].arcs if facts.get("path") else None


def formed_early(left: Step, _right: Step) -> str:
    return left.fill(
        "As printed, {path} ({path:w}) is formed already, because {other} joined L and R when it was pushed. "
        "Corrected, it is not formed until {other} has left the heap too."
    )


def tie(left: Step, right: Step) -> str:
    return f"{_other_pick(left, right)} The weights tie, and the paper does not say which comes first."


def rounding(left: Step, right: Step) -> str:
    if left.event.kind not in (EventKind.TREE, EventKind.DETOUR):
        return f"{_other_pick(left, right)} The rounded sums rank them in another order than the exact ones."
    own, other = _picks(left, right)
    rounded = reduce(Route.then, (left.network.steps[arc] for arc in other.arcs))
    sums = left._replace(facts={"own": own, "other": rounded}).fill(
        "In floats, the search from {own:from} adds {other} up to {other:w} and {own} to {own:w}, so it keeps {own}."
    )
    exact = {"own": right.network.follow(own.start, right.network.edges_of(own)), "other": other}
    return sums + right._replace(facts=exact).fill(
        " Exactly, they weigh {other:w} and {own:w}, and the corrected run keeps {other}."
    )


def _picks(left: Step, right: Step) -> tuple[Route, Route]:
    if left.event.kind != EventKind.TREE:
        return left.facts["path"], right.facts["path"]
    own, other = left.facts["tree"], right.facts["tree"]
    differing = min((path for v, path in other.items() if own[v].arcs != path.arcs), key=lambda path: path.hops)
    return own[differing.end], differing


def _other_pick(left: Step, right: Step) -> str:
    if left.event.kind == EventKind.REFUSE:
        return left.fill("As printed, {path} ({path:w}) does not displace {last} ({last:w}). Corrected, it does.")
    if left.event.kind == EventKind.REPLACE:
        return left.fill("As printed, {path} ({path:w}) displaces {last} ({last:w}). Corrected, it does not.")
    own, other = (step._replace(facts={"p": p}) for step, p in zip((left, right), _picks(left, right), strict=True))
    if left.event.kind == EventKind.EXTRACT:
        what = "the next path out of H"
    elif left.event.kind == EventKind.TREE:
        what = "the shortest path from {p:from} to {p:to}"
    else:
        what = "the next path of Q({p:from}, {p:to})"
    within = left.fill(" in {G}") if left.frame.fold else ""
    return f"As printed, {own.fill(what)}{within} is {own.fill('{p} ({p:w})')}. " + other.fill(
        "Corrected, it is {p} ({p:w})."
    )


def other_candidate(left: Step, right: Step) -> str:
    own = left.facts.get("path")
    other = right.facts.get("path") if right.event.kind == EventKind.DETOUR and right.ends == left.ends else None
    x, y = (left.network.names[v or 0] for v in left.ends)
    gets = left.fill("{path} ({path:w})") if own else "no further path"
    should = right.fill("{path} ({path:w})") if other else "no further path"
    if own and left.network.steps[own.arcs[0]].end == own.start:
        why = f"The self-loop at {x} is tried like any other edge."
    elif other and other.hops == 1:
        why = f"The direct edge needs a way on from {y} to {y}, and the paper has none."
    else:
        why = f"Parallel edges out of {x} share one count."
    return f"As printed, Q({x}, {y}) gets {gets}. Corrected, it gets {should}. {why}"


def refused_but_extended(left: Step, _right: Step) -> str:
    return left.fill(
        "As printed, {parent} ({parent:w}) is extended to {path} ({path:w}) although it was refused, because an "
        "earlier update left the flag set. Corrected, nothing is built on it."
    )


def same_refill(left: Step, right: Step) -> str:
    instead = right.fill("it gets {path} ({path:w})" if right.facts.get("path") else "it stays empty")
    return left.fill("As printed, kᵣ is still {given}, so A[{v:v}] gets {path} ({path:w}) again.") + (
        f" Corrected, {instead}."
    )


def second_path_believed(left: Step, right: Step) -> str:
    taken = left.fill("As printed, the second path weighs {path:w}, and {answer} is taken for a cycle.")
    if right.event.kind == EventKind.REFUSE:
        return taken + right.fill(" Corrected, {path:w} is at least W more than the toll {toll:w}, so G has none.")
    free = " The heaviest edge weighs 0, so W = 0 and every ramp is free." if left.network.big_weight is None else ""
    return taken + free + right.fill(" Corrected, the second path weighs {path:w}, and goes round {answer}.")


def own_cycle_passed_over(left: Step, _right: Step) -> str:
    return left.fill(
        "As printed, the {rank:th} cycle, {path} ({path:w}), is passed over as an added triangle. "
        "Corrected, it is seen to belong to G, and is the answer."
    )


def two_too_heavy(left: Step, right: Step) -> str:
    return left.fill(
        "As printed, the distance from {answer:from} to {answer:to} is {path:w}, the weight of {path}."
    ) + right.fill(" Corrected, the two added edges are taken off: {path:w} − {ports:w} = {answer:w}.")


def other_cycle(left: Step, right: Step) -> str:
    own, other = (step.facts.get("answer") if step.event.kind == EventKind.DECODE else None for step in (left, right))
    rank = (left if own else right).fill("{rank:th}")
    gets, should = (
        step.fill("is {answer} ({answer:w})") if answer else "does not exist"
        for step, answer in ((left, own), (right, other))
    )
    if own and left.facts["has_earlier_edges"]:
        why = "The printed one is an earlier cycle backwards, so it did not count as a duplicate."
    elif other and other.route.hops == 1:
        why = "That is a self-loop, which no copy has."
    elif other and other.route.hops == 2:
        why = "Its two edges lead to one neighbour, so no bit parts them."
    else:
        why = "The weights tie, and the copies rank the two differently."
    return f"As printed, the {rank} cycle {gets}. Corrected, it {should}. {why}"
