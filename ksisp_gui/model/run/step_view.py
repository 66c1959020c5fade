"""Everything that is on show at one step. The screen and every export are drawn from this."""

from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass, replace
from enum import Enum, auto
from typing import Any, Literal, NamedTuple

from ksisp_core.graph import Ints, Route
from ksisp_core.solving import Outcome
from ksisp_core.tracing import CallTree, EventKind, RouteInGraph, Step, Structure, Variable, Write
from ksisp_gui.model.diagram import Diagram, Overlay
from ksisp_gui.model.strand import Strand

MOST_STRANDS = 4
"""Of a step in the middle of a run."""
MOST_ROUTES = 8
"""Of an answer, or picked from one."""


class DrawnRoute(NamedTuple):
    located: RouteInGraph
    role: str
    caption: str
    rank: int = 0
    new: Literal["first", "last"] | None = None
    cut: Route | None = None
    """Some of its edges, to be crossed out."""
    is_stretch: bool = False
    """Stretches are the parts of one thing. They share an entry in the legend, and all of them are drawn."""
    number: str = ""
    figures: Sequence[str] = ()
    """See `Strand`."""


class ShadingKey(NamedTuple):
    title: str
    most: int
    """The count that the darkest edges stand for."""


@dataclass(frozen=True)
class Stage:
    """What one canvas shows. A reduction's graph knows the image in G of each vertex and edge; -1 is none."""

    title: str
    diagram: Diagram
    overlay: Overlay
    vertex_images: Ints | None = None
    edge_images: Ints | None = None
    key: ShadingKey | None = None
    """What the overlay's loads mean."""

    def shaded(self, loads: Mapping[int, float], key: ShadingKey | None) -> "Stage":
        return replace(self, overlay=replace(self.overlay, loads=loads), key=key)


class Listing(NamedTuple):
    """The pseudocode of the current call. Lines count from 1, and 0 is none."""

    title: str
    lines: Sequence[str]
    current: int
    breakpoints: Set[int] = frozenset()
    advice: str = ""
    counts: Sequence[int] = ()
    """How often each line has run so far in this call."""
    paper_steps: Sequence[int] = ()
    """The numbers to show in place of the lines' own."""


@dataclass(frozen=True)
class RunState:
    """What the panels are made from. The structures' rows are the cursor's own, so draw them before it moves."""

    outcome: Outcome
    step: Step
    picked: Sequence[DrawnRoute] = ()
    listing: Listing | None = None
    """None for an answer that was not traced."""
    structures: Sequence[Structure] = ()
    """Those of the step's call and of its callers, innermost first."""
    writes: Sequence[Write] = ()
    iteration_writes: Sequence[Write] = ()
    """Those of the step that began this iteration."""
    variables: Sequence[Variable] = ()
    """Every name in the listing, in the same order at each step of a call."""
    calls: CallTree | None = None

    def own_tables(self, *kinds: str) -> list[Structure]:
        """The structures of these kinds that belong to the step's own call."""
        return [each for each in self.structures if each.frame is self.step.frame and each.table.view in kinds]


class Topic(Enum):
    """What the sentence and the canvas are about."""

    GRAPH = auto()  # nothing has been run
    RUN = auto()  # a step, or the answer
    PICKED_ROUTES = auto()
    PREDICTION = auto()
    WHAT_IF = auto()


@dataclass(frozen=True)
class StepView:
    stages: Sequence[Stage]
    sentence: str
    detail: str = ""
    advice: str = ""
    """What to press. The window shows it after the detail, and an export leaves it out."""
    breadcrumb: Sequence[str] = ()
    topic: Topic = Topic.GRAPH
    counter: str = ""
    state: RunState | None = None

    @property
    def event_kind(self) -> EventKind | None:
        """None unless the topic is the run."""
        return self.state.step.event.kind if self.state and self.topic is Topic.RUN else None

    @property
    def lemma_link(self) -> str:
        """The words of the link to the lemma behind this step, if there is one."""
        cited = self.state.step.event.lemma if self.state and self.topic is Topic.RUN else None
        return f"{cited.question} Lemma {cited.number} ›" if cited else ""

    @property
    def listing(self) -> Listing | None:
        return self.state.listing if self.state else None

    @property
    def second_line(self) -> str:
        return f"{self.detail} {self.advice}".strip()

    def with_state(self, **changes: Any) -> "StepView":
        return replace(self, state=replace(self.state, **changes)) if self.state else self

    def overlay_at(self, stage: int, time: float) -> Overlay:
        """The stage's overlay, `time` of the way (0 to 1) through the step's animation."""
        overlay = self.stages[stage].overlay
        if time >= 1:
            return overlay
        return replace(overlay, strands=[self._strand_at(strand, time) for strand in overlay.strands])

    def _strand_at(self, strand: Strand, time: float) -> Strand:
        match strand.role:
            case "formed" | "refused" if strand.new_edge is not None:
                return replace(strand, growth=time)
            case "displaced" if time < 0.5:
                return replace(strand, role="ranked", rank=3, opacity=1 - 2 * time)
            case "displaced":
                return replace(strand, opacity=2 * time - 1)
            case "extracted" if self.event_kind in (EventKind.ADD, EventKind.REPLACE, EventKind.MARK):
                return strand  # it lit up a step ago
            case "formed" | "refused" | "extracted":
                return replace(strand, opacity=time)
        return strand
