"""What every panel can do, and the registry of the views that make panels."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from enum import IntEnum, auto
from typing import NamedTuple

from ksisp_core.tracing import Structure
from ksisp_gui.model.run import RunState
from ksisp_gui.scene import text
from ksisp_gui.scene.shapes import Point, Rect, Shape, Text
from ksisp_gui.scene.theme import Theme

PAD, HEADER_HEIGHT = 12, 30

Scroll = tuple[int, int]
"""The first column and the first row in view."""


class Purpose(IntEnum):
    """What a panel is for. An arrangement decides from this where it goes; in a column they come in this order."""

    CODE = auto()
    VALUES = auto()
    REASON = auto()  # a closer look at what the current line does
    CALLS = auto()
    GRAPH = auto()  # G, while a graph that was built from it is the main picture
    WORK = auto()  # what the algorithm is working on, such as its heap
    STATE = auto()  # whatever else it keeps
    ANSWER = auto()
    TOOL = auto()  # shown only when it is asked for


class Room(NamedTuple):
    """The heights that a panel asks for, below its header."""

    least: float = 140
    whole: float | None = None
    """None if that changes from step to step. The panel then takes what the others leave."""
    extra: float = 0
    """What it can make good use of beyond that."""


class Span(NamedTuple):
    """A panel's rows, or its columns. Only whole ones are drawn."""

    total: int = 0
    fitting: int = 0
    focus: range = range(0)
    """Those that the step is about."""

    def in_view(self, first: int) -> range:
        first = max(0, min(first, self.total - self.fitting))
        return range(first, min(first + self.fitting, self.total))

    def following(self, first: int) -> int:
        """Where to begin so that the focus is in view. If that takes a move, the focus comes to the middle."""
        shown = self.in_view(first)
        if self.focus and not (self.focus[0] in shown and self.focus[-1] in shown):
            shown = self.in_view(self.focus.start - max(0, self.fitting - len(self.focus)) // 2)
        return shown.start


class StepLink(NamedTuple):
    """What a panel's `hit` gives for something that leads to another step."""

    step: int


class Panel:
    """Content that may be larger than its frame."""

    name = ""
    """Panels of one name keep one place from step to step. By default it is the title."""
    purpose = Purpose.WORK
    form = ""
    """Its name among `forms`."""
    has_header = True
    animated = False
    """Whether `draw` depends on the time."""
    moves = False
    """Whether something changes place in this step, which is worth frames of a film."""

    def __init__(self, theme: Theme, title: str = "", hint: str = "", advice: str = "") -> None:
        """`hint` stands beside the title. `advice` says what to click, and a figure leaves it out."""
        self.theme, self.scale = theme, theme.type_scale
        self.title, self.hint, self.advice = title, hint, advice
        self.name = self.tab_title = self.name or title
        self.forms: Sequence[Panel] = ()
        """The ways to show this content, if there are several."""
        self.pointed_at: object = None
        """What `hit` finds under the pointer."""

    def room(self, width: float) -> Room:
        return Room()

    def spans(self, frame: Rect) -> tuple[Span, Span]:
        """Its columns and its rows."""
        return Span(), Span()

    def draw(self, frame: Rect, scroll: Scroll = (0, 0), time: float = 1) -> list[Shape]:
        """The part in view, `time` of the way through the step's animation. Nothing may cross the frame."""
        return []

    def hit(self, frame: Rect, scroll: Scroll, point: Point) -> object:
        """What is at this point of the frame: a line's number, a `StepLink`, or a list of `RouteInGraph` routes."""
        return None

    def words_at(self, found: object) -> str:
        """The words whose symbols a tooltip explains, where `hit` found this."""
        return ""

    def describe(self) -> str:
        """The content in words, for screen readers."""
        return ""

    def scroll_to_focus(self, frame: Rect, scroll: Scroll = (0, 0)) -> Scroll:
        columns, rows = self.spans(frame)
        return columns.following(scroll[0]), rows.following(scroll[1])

    def parts(self, frame: Rect) -> Iterator[Scroll]:
        """Where to begin, one view after another, to show all of it."""
        columns, rows = (range(0, span.total or 1, span.fitting or span.total or 1) for span in self.spans(frame))
        return ((column, row) for row in rows for column in columns)

    def left_out(self, frame: Rect, scroll: Scroll) -> str:
        """Which part is in view, unless that is all of it."""
        columns, rows = self.spans(frame)
        return (
            _part("rows", rows, scroll[1]) if columns.fitting >= columns.total else _part_of_grid(columns, rows, scroll)
        )

    def header(self, rect: Rect, left_out: str = "", with_advice: bool = True) -> list[Shape]:
        """A remark is there whole or not at all."""
        theme, y = self.theme, rect.centre[1] + 1
        bold, small = theme.font(13, bold=True), theme.font(11)
        left, right = rect.x + PAD, rect.right - PAD
        note = text.width(left_out, small) + 10 if left_out else 0
        title = text.elide(self.title, bold, right - left - note)
        left += text.width(title, bold) + 10
        hint = ""
        for remark in filter(None, [*self.hint.split(" · "), self.advice if with_advice else ""]):
            if text.width(longer := f"{hint} · {remark}" if hint else remark, small) <= right - note - left:
                hint = longer
        shapes = [
            Text((rect.x + PAD, y), title, bold, theme.text),
            Text((left, y), hint, small, theme.muted),
            Text((right, y), left_out, small, theme.muted, "right"),
        ]
        return [shape for shape in shapes if shape.text]


def _part(noun: str, span: Span, first: int) -> str:
    shown = span.in_view(first)
    if len(shown) == span.total:
        return ""
    return (
        f"{noun} {shown.start + 1:,}–{shown.stop:,} of {span.total:,}" if shown else f"{span.total:,} {noun} left out"
    )


def _part_of_grid(columns: Span, rows: Span, scroll: Scroll) -> str:
    if rows.fitting >= rows.total:
        return _part("columns", columns, scroll[0])
    return f"{rows.fitting} of {rows.total:,} rows, {columns.fitting} of {columns.total:,} columns"


class ListPanel(Panel):
    """Rows of one height. A subclass sets `count` and `focus`, and draws a row."""

    count, focus = 0, range(0)
    row_height: float = 26
    least_rows = 3

    @property
    def pitch(self) -> float:
        return self.row_height * self.scale

    def room(self, width: float) -> Room:
        return Room(self.least_rows * self.pitch) if self.count else Room(0, 0)

    def spans(self, frame: Rect) -> tuple[Span, Span]:
        return Span(), Span(self.count, int(max(frame.height + 0.5, 0) // self.pitch), self.focus)

    def rows_in(self, frame: Rect, scroll: Scroll) -> dict[int, Rect]:
        shown = self.spans(frame)[1].in_view(scroll[1])
        top = Rect(frame.x + PAD - 6, frame.y, frame.width - 2 * PAD + 10, self.pitch)
        return {place: top._replace(y=top.y + (place - shown.start) * self.pitch) for place in shown}

    def draw(self, frame: Rect, scroll: Scroll = (0, 0), time: float = 1) -> list[Shape]:
        return list(self.draw_rows(self.rows_in(frame, scroll), time))

    def hit(self, frame: Rect, scroll: Scroll, point: Point) -> object:
        return next(
            (self.at_row(place) for place, box in self.rows_in(frame, scroll).items() if box.holds(point)), None
        )

    def draw_rows(self, boxes: dict[int, Rect], time: float) -> Iterable[Shape]:
        return ()

    def at_row(self, place: int) -> object:
        return None


View = Callable[[RunState, list[Structure], Theme], Iterable[Panel]]
"""Makes the panels of a step, given the current call's tables of the kinds that it is registered for."""

VIEWS: dict[View, tuple[str, ...]] = {}


def register_view(*kinds: str) -> Callable[[View], View]:
    """`kinds` are values of `Table.view`. With none, the view is asked at every step, even without a table."""

    def register(view: View) -> View:
        VIEWS[view] = kinds
        return view

    return register
