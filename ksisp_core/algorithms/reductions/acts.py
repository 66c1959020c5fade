"""The four acts that every reduction goes through."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from ksisp_core.algorithms.ranked import first
from ksisp_core.algorithms.reductions.builder import Construction
from ksisp_core.graph import NO_LIMITS, Limits, Network, Route
from ksisp_core.narration.reductions import acts as story
from ksisp_core.tracing import Call, RouteInGraph


def reduce(
    caller: Call,
    words: story.ReductionWords,
    graph: Network,
    built: Construction,
    solve: Callable[[Call], Iterable[Route]],
    decode: Callable[[Route], Route],
    direct: Callable[[Call], Iterable[Route]],
    k: int | None = None,
    lazy: bool = False,
    limits: Limits = NO_LIMITS,
) -> Iterator[Route]:
    """Build, solve, carry back, compare. The direct answer is computed only for a run that is being traced.

    A `lazy` ranking is solved as far as it is read.
    """
    call, answers = build_and_ask(caller, words, built, k=k, base=graph.title, within=limits.words)
    found: Iterable[Route] = first(k, solve(call)) if lazy else solve(call)
    if call.recording and not (lazy and k is None):
        found = list(found)  # so that the second act is over before the third begins
        call.tell(story.SOLVED if found else story.NOTHING, paths=tuple(found), count=len(found))
    call.tell(story.CARRY)
    for route in found:
        answer = decode(route)
        answers[len(answers) + 1] = RouteInGraph(answer, graph)
        event = words.unweighted if graph.unweighted and words.unweighted else words.decoded
        call.tell(event, path=route, answer=answers[len(answers)], rank=len(answers))
        yield answer

    if call.recording:
        reduced = tuple(answers.values())
        directly = tuple(RouteInGraph(route, graph) for route in first(k if lazy else None, direct(call.aside)))
        agree = [one.route.weight for one in reduced] == [one.route.weight for one in directly]
        event = story.DISAGREE if not agree else story.AGREE if reduced else story.AGREE_ON_NONE
        call.tell(event, reduced=reduced, direct=directly)


def build_and_ask(
    caller: Call, words: story.ReductionWords, built: Construction, **facts: Any
) -> tuple[Call, dict[int, RouteInGraph]]:
    """Tells the first act, and begins the second. Returns the call, and its table for what is carried back."""
    other = built.network
    ends = {name: v for name, v in (("x", built.source), ("y", built.target)) if v >= 0}
    call = caller.open(words.procedure, other, **facts, **ends, **built.constants)
    gadgets, answers = call.table(story.GADGETS), call.table(story.ANSWERS)
    for place, gadget in enumerate(built.gadgets):
        gadgets[place] = gadget
        call.tell(gadget.event, **gadget.facts)
    call.tell(words.ask, vertices=other.n, edges=len(other.usable))
    return call, answers
