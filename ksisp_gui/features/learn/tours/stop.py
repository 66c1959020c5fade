"""A stop of a tour. Each step, path and number in it is found in a real run."""

from collections.abc import Callable
from typing import NamedTuple

from ksisp_core.tracing import Event, Step, Trace
from ksisp_gui.model.run import PickedRoutes


class TourStop(NamedTuple):
    title: str
    text: str
    step: int
    pick: PickedRoutes | None = None
    """Drawn in place of the step's own paths."""
    spot: str | None = None
    """The name of the panel or the playback button to point at."""


def stop_at(step: Step, title: str, text: str, spot: str | None = None) -> TourStop:
    """`text` is a template of the step's facts."""
    return TourStop(title, step.fill(text), step.number, spot=spot)


def first_step(trace: Trace, event: Event, where: Callable[[Step], object] = lambda _: True, after: int = -1) -> Step:
    """Of those that one sees without stepping into a call."""
    return next(s for s in trace if s.number > after and s.event is event and not s.frame.fold and where(s))
