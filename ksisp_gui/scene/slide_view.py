"""Chooses the one view that a slide has room for."""

from collections.abc import Sequence

from ksisp_core.tracing import EventKind
from ksisp_gui.scene.panels.panel import Panel, Purpose

_FIRST_CHOICE = {
    EventKind.DONE: Purpose.ANSWER,
    EventKind.COMPARE: Purpose.ANSWER,
    EventKind.BUILD: Purpose.GRAPH,
    EventKind.DECODE: Purpose.GRAPH,
    EventKind.START: Purpose.CODE,
    EventKind.PUSH: Purpose.WORK,
    EventKind.EXTRACT: Purpose.WORK,
    EventKind.FILL: Purpose.WORK,
    EventKind.REFILL: Purpose.WORK,
    EventKind.MARK: Purpose.STATE,
    EventKind.QUERY: Purpose.STATE,
    EventKind.REWEIGHT: Purpose.STATE,
}
_OTHERWISE = (Purpose.ANSWER, Purpose.WORK, Purpose.STATE, Purpose.GRAPH, Purpose.CODE)


def view_that_matters(panels: Sequence[Panel], kind: EventKind | None) -> Panel | None:
    """A closer look at the step if there is one, and else the structure that such a step works on."""
    first = [_FIRST_CHOICE[kind]] if kind in _FIRST_CHOICE else []
    order = [*first, *_OTHERWISE] if kind is EventKind.DONE else [Purpose.REASON, *first, *_OTHERWISE]
    ranked = [panel for purpose in order for panel in panels if panel.purpose is purpose]
    return ranked[0] if ranked else None
