"""In a reduction's sentences, `{G}` is the graph that it builds, and `{base}` the one that it was given."""

from dataclasses import dataclass

from ksisp_core.tracing import Citation, Event, EventKind, Mark, NotableEvent, Procedure, Reader, Scope, Table

BUILD_LINE, SOLVE_LINE, CARRY_LINE, COMPARE_LINE = 1, 3, 5, 7


@dataclass(frozen=True)
class ReductionWords:
    procedure: Procedure
    ask: Event
    decoded: Event
    unweighted: Event | None = None
    """In place of `decoded` where the added edges weigh 1."""


def four_acts(title: str, build: str, solve: str, carry_back: str, **variables: Reader) -> Procedure:
    acts = ["build G′:", build, "solve on G′:", solve, "carry the answer back to G:", carry_back]
    lines = [f"  {line}" if place % 2 else line for place, line in enumerate(acts)]
    return Procedure(title, "\n".join([*lines, "compare it with the direct answer"]), variables)


def asked_k(at: Scope) -> str | None:
    """It has no value where the caller reads on for as long as it needs."""
    return None if at.facts["k"] is None else str(at.facts["k"])


def first_gadget(sentence: str, detail: str = "", *, before_a_loop: bool = False) -> Event:
    ran = (BUILD_LINE,) if before_a_loop else (BUILD_LINE, BUILD_LINE + 1)
    return Event(EventKind.BUILD, BUILD_LINE, sentence, detail, phase="Build G′", ran=ran)


def gadget(sentence: str, detail: str = "", *, begins_a_round: bool = False, lemma: Citation | None = None) -> Event:
    ran = (BUILD_LINE + 1,) if begins_a_round else ()
    return Event(EventKind.BUILD, BUILD_LINE + 1, sentence, detail, unit="Gadget", ran=ran, lemma=lemma)


def ask(sentence: str, detail: str = "") -> Event:
    size = "{G} has {vertices:#vertex} and {edges:#edge}. "
    return Event(
        EventKind.CALL, SOLVE_LINE, sentence, size + detail, phase="Solve on G′", ran=(SOLVE_LINE, SOLVE_LINE + 1)
    )


def while_solving(kind: EventKind, sentence: str, detail: str, mark: Mark) -> Event:
    return Event(kind, SOLVE_LINE + 1, sentence, detail, (mark,))


def decoded(sentence: str, detail: str, lemma: Citation | None = None) -> Event:
    marks = (Mark("path", "extracted", "in {G}"),)
    return Event(
        EventKind.DECODE, CARRY_LINE + 1, sentence, detail, marks, unit="Answer", ran=(CARRY_LINE + 1,), lemma=lemma
    )


GADGETS = Table("Gadgets", view="gadgets")
ANSWERS = Table("Carried back", "without what was added", key="{key}.", answer=True)

SOLVED = Event(
    EventKind.RETURN,
    SOLVE_LINE + 1,
    "The answer on {G} is in: {count:#route}, weighing {paths:each w}.",
    marks=(Mark("paths", "ranked"),),
)
NOTHING = Event(EventKind.RETURN, SOLVE_LINE + 1, "The answer on {G} holds nothing that can be carried back.")
CONTENDER = while_solving(
    EventKind.NOTE,
    "The best cycle through one vertex shows as {path}, with weight {path:w}.",
    "The lightest cycle of all is the least of these.",
    Mark("path", "kept", "contender"),
)
CARRY = Event(
    EventKind.START,
    CARRY_LINE,
    "Now the answer is carried back from {G}.",
    "Whatever was added in building it is left out again.",
    phase="Carry back",
)
AGREE = Event(
    EventKind.COMPARE,
    COMPARE_LINE,
    "Solving it directly on {base} gives the same: {direct:each w}.",
    "Through {G}, the reduction gave {reduced:each w}.",
    (Mark("reduced", "ranked"),),
    phase="Compare",
)
AGREE_ON_NONE = Event(EventKind.COMPARE, COMPARE_LINE, "Solved directly, there is none either.", phase="Compare")
DISAGREE = Event(
    EventKind.COMPARE,
    COMPARE_LINE,
    "The answers differ: {direct:each w} directly, but {reduced:each w} through {G}.",
    "This is a fault in ksisp.",
    phase="Compare",
)


def decoded_answer(procedure: Procedure) -> NotableEvent:
    return NotableEvent(procedure, "an answer that is carried back", lambda step: step.event.kind == EventKind.DECODE)
