"""The trace: an append-only log of reversible writes, cut into steps."""

from array import array
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ksisp_core.graph import Network
from ksisp_core.tracing.call import WorkCounters
from ksisp_core.tracing.heap_history import HeapHistory
from ksisp_core.tracing.line_counts import Counts, LineCounts
from ksisp_core.tracing.script import Event, Facts, Level, Procedure, Table
from ksisp_core.tracing.templates import fill_template

ABSENT: Any = object()
"""In a write, the old value of a new key, or the new value of a deleted one."""
DEFAULT_BUDGET = 600 * 2**20
_BYTES_PER_RECORD = 200  # a write or a step, with its share of the routes that it keeps alive


@dataclass(eq=False, slots=True)
class Frame:
    """A place in the call tree."""

    number: int
    parent: "Frame | None"
    procedure: Procedure
    network: Network
    facts: Facts
    fold: int
    """The number of the nearest call, this one included, that is stepped over by default; 0 if there is none."""
    structures: list[tuple[Table, int]] = field(default_factory=list)
    line_counts: LineCounts = field(init=False)

    def __post_init__(self) -> None:
        self.line_counts = LineCounts(len(self.procedure.lines))

    @property
    def title(self) -> str:
        return fill_template(self.procedure.title, self.network, self.facts)

    def stack(self) -> list["Frame"]:
        """This call and its callers, innermost first."""
        frames = [self]
        while frames[-1].parent:
            frames.append(frames[-1].parent)
        return frames


class Step(NamedTuple):
    number: int
    event: Event
    frame: Frame
    facts: Facts
    """The step's own, over those of its call."""

    @property
    def network(self) -> Network:
        return self.facts.get("graph", self.frame.network)

    def fill(self, template: str) -> str:
        return fill_template(template, self.network, self.facts)

    @property
    def sentence(self) -> str:
        return self.fill(self.event.sentence)

    @property
    def detail(self) -> str:
        return self.fill(self.event.detail)

    @property
    def breadcrumb(self) -> list[str]:
        """The calls, outermost first, after a word of warning if the weights on show are not those of G."""
        calls = [frame.title for frame in reversed(self.frame.stack()) if frame.procedure.title]
        return ["Reweighted", *calls] if is_reweighted(self.network) else calls

    @property
    def ends(self) -> tuple[int | None, int | None]:
        """The pair of vertices that the step is about."""
        path = self.facts.get("path")
        if path is None or "x" in self.facts or "y" in self.facts:
            return self.facts.get("x"), self.facts.get("y")
        return path.start, path.end


def is_reweighted(network: Network) -> bool:
    """Whether its weights are Johnson's, and not those of G."""
    return any(each.derivation and each.derivation.place is None for each in network.lineage())


class Write(NamedTuple):
    structure: int
    key: Any
    old: Any
    new: Any


class Trace:
    """The steps of a run, within a budget of bytes.

    Once half of it is used, the steps inside helper calls are left out. Once all is used, only the last step is added.
    """

    def __init__(self, network: Network, budget: int = DEFAULT_BUDGET) -> None:
        self.root = Frame(0, None, Procedure("", ""), network, {}, 0)
        self.frames = [self.root]
        self.tables: list[Table] = []
        self.heap_histories: dict[int, HeapHistory] = {}
        """By the numbers of their structures."""
        self.full = False
        self.helpers_left_out = False
        self._room = self._capacity = budget // _BYTES_PER_RECORD
        self.write_structures = array("i")
        self.write_keys: list[Any] = []
        self.write_olds: list[Any] = []
        self.write_news: list[Any] = []
        self.events: list[Event] = []
        self.step_ends = array("q")
        self.step_frames = array("i")
        self.step_folds = array("i")
        self.step_levels = array("b")
        self._step_work = array("q")  # pushes, pops and relaxations
        # A step's facts are kept as (names, *values), with one tuple of names for all steps that are alike.
        self._step_facts: list[tuple[Any, ...]] = []
        self._fact_names: dict[tuple[str, ...], tuple[str, ...]] = {}
        self._shared_counts: dict[Counts, Counts] = {}

    def __len__(self) -> int:
        return len(self.events)

    def __getitem__(self, number: int) -> Step:
        number = range(len(self))[number]
        frame = self.frames[self.step_frames[number]]
        names, *values = self._step_facts[number]
        return Step(number, self.events[number], frame, {**frame.facts, **dict(zip(names, values, strict=True))})

    def __iter__(self) -> Iterator[Step]:
        return map(self.__getitem__, range(len(self)))

    def writes_of(self, number: int) -> list[Write]:
        span = slice(self.step_ends[number - 1] if number else 0, self.step_ends[number])
        columns = self.write_structures[span], self.write_keys[span], self.write_olds[span], self.write_news[span]
        return list(map(Write, *columns))

    def work_up_to(self, number: int) -> WorkCounters:
        pushes, pops, relaxations = self._step_work[3 * number : 3 * number + 3]
        return WorkCounters(pushes=pushes, pops=pops, relaxations=relaxations)

    def admits_helpers(self) -> bool:
        self.helpers_left_out = self._room < self._capacity // 2
        return not self.helpers_left_out

    def open_frame(self, parent: Frame, procedure: Procedure, network: Network, facts: Facts, folded: bool) -> Frame:
        number = len(self.frames)
        self.frames.append(Frame(number, parent, procedure, network, facts, number if folded else parent.fold))
        return self.frames[-1]

    def open_structure(self, frame: Frame, table: Table) -> int:
        frame.structures.append((table, len(self.tables)))
        self.tables.append(table)
        return len(self.tables) - 1

    def write(self, structure: int, key: Any, old: Any, new: Any) -> None:
        if not self.full:
            self._room -= 1
            self.write_structures.append(structure)
            self.write_keys.append(key)
            self.write_olds.append(old)
            self.write_news.append(new)

    def add_step(self, frame: Frame, event: Event, facts: Facts, work: WorkCounters) -> None:
        """The writes since the last step belong to this one."""
        names = tuple(facts)
        frame.line_counts.add(event.lines_run)
        frame.line_counts.end_step(len(self), self._shared_counts)
        self.events.append(event)
        self.step_ends.append(len(self.write_keys))
        self.step_frames.append(frame.number)
        self.step_folds.append(frame.fold)
        self.step_levels.append(event.level)
        self._step_work.extend((work.pushes, work.pops, work.relaxations))
        self._step_facts.append((self._fact_names.setdefault(names, names), *facts.values()))
        self._room -= 1
        self.full = self.full or self._room <= 0

    def conclude(self, event: Event, facts: Facts, work: WorkCounters) -> None:
        """Add the last step, in the last call that was not a helper, so that its structures stay in view."""
        shown = (n for n in reversed(range(len(self))) if self.step_folds[n] == 0)
        last = None if self.full else next(shown, None)
        was_full = self.full
        self.add_step(self.root if last is None else self.frames[self.step_frames[last]], event, facts, work)
        self.step_levels[-1], self.full = Level.PHASE, was_full
