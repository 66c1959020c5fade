"""What is exported: a snapshot of the session that another thread can draw while the user carries on."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ksisp_core.errors import InputError
from ksisp_core.outcome import Outcome
from ksisp_core.trace.cursor import Cursor
from ksisp_core.trace.log import Trace
from ksisp_gui.export.answer_panel import AnswerPanel
from ksisp_gui.model.content import Content
from ksisp_gui.model.diagram import SPACING, Diagram
from ksisp_gui.model.run.composer import Composer
from ksisp_gui.model.run.moment import Moment, Shown, Stage
from ksisp_gui.model.run.results import Results
from ksisp_gui.model.run.session import Run, Session
from ksisp_gui.render.plan import is_small
from ksisp_gui.render.scene import Scene
from ksisp_gui.render.shapes import Rect

_ADVICE = re.compile(r"(?:^|(?<=\. ))(?:Press )?Esc [^.]*\.$")


@dataclass(frozen=True)
class Subject:
    title: str
    content: Content
    diagram: Diagram
    run: Run | None
    """Its cursor is the session's, and is never used here."""
    step: int | None
    shown: Moment
    """As on the screen. Its pairs and tables read the session's cursor, so they are made again."""
    picked: Sequence[Shown]
    bookmarks: Mapping[int, str]
    results: Results | None
    """In the order of the Results tab."""
    selection: Sequence[range] = ()
    regions: Sequence[Rect | None] = ()
    prefers_tables: bool = False
    """Whether the tab in front is that of the tables, not that of the pairs."""
    followed: Sequence[int] = ()
    """Vertices to move in on, in place of `regions`. The view widens for a step whose paths go further."""

    @staticmethod
    def of(session: Session, title: str) -> "Subject":
        document, run, cursor = session.document, session.run, session.cursor
        return Subject(
            title,
            document.content,
            document.diagram(),
            run,
            step=cursor.position if cursor else None,
            shown=session.moment,
            picked=session.picked.shown if session.picked else (),
            bookmarks=session.bookmarks_in_run(),
            results=run.results if run else None,
        )

    @property
    def outcome(self) -> Outcome:
        if self.run is None:
            raise InputError("There is no answer to export yet. Press Solve or Step through first.")
        return self.run.outcome

    @property
    def trace(self) -> Trace:
        if self.outcome.trace is None:
            raise InputError("There are no steps to export yet. Press Step through first.")
        return self.outcome.trace

    @property
    def main_steps(self) -> Sequence[int]:
        return self.run.outline.main_steps.tolist() if self.run and self.run.outline else ()

    @property
    def is_large(self) -> bool:
        """A small graph is exported whole, unless the user asks for the window's zoom."""
        return not is_small(self.diagram)

    def following_the_paths(self) -> "Subject":
        """For an export with no window to take the zoom from."""
        return replace(self, followed=_on_paths(self._composer().answer().stages[0]))

    def still(self) -> Scene:
        """The moment that was on the screen."""
        moment = replace(self.shown, detail=_ADVICE.sub("", self.shown.detail).strip())
        if self.run is None:
            return Scene(moment if moment.kind else replace(moment, sentence="", detail=""), regions=self.regions)
        if self.step is None:
            return self._answer(moment)
        cursor = Cursor(self.trace)
        cursor.seek(self.step)
        own, pairs, titles = self._composer().at(cursor, self.picked), None, [table.title for table in moment.tables]
        if moment.pairs and own.pairs:
            pairs = replace(moment.pairs, paths=own.pairs.paths, improved=own.pairs.improved)
        tables = [table for table in own.tables if table.title in titles]
        return self._scene(replace(moment, pairs=pairs, tables=tables), self.step)

    def scenes(self, steps: Iterable[int]) -> Iterator[Scene]:
        """Each must be drawn before the next is asked for."""
        cursor, composer, on_screen = Cursor(self.trace), self._composer(), self.shown.stages[0]
        for step in steps:
            cursor.seek(step)
            moment = composer.at(cursor)
            first, *others = moment.stages
            stages = [first.shaded(on_screen.overlay.loads, on_screen.key), *others]
            yield self._scene(replace(moment, stages=stages), step)

    def _composer(self) -> Composer:
        assert self.run
        return Composer(self.run.outcome, self.diagram, self.run.outline)

    def _scene(self, moment: Moment, step: int) -> Scene:
        if self.prefers_tables and len(moment.tables) > (moment.heap is None):
            moment = replace(moment, pairs=None)
        label = " · ".join(filter(None, [moment.counter, f"Step {step:,}"]))
        return Scene(moment, label, self.bookmarks.get(step, ""), self._regions(moment))

    def _answer(self, moment: Moment) -> Scene:
        """An answer has no pseudocode and no heap; its rows take their place."""
        its_own = moment.kind in ("done", "picked")  # and not, say, a what-if that is drawn over it
        fits = moment.pairs is not None and moment.pairs.fits_a_matrix
        rows = partial(AnswerPanel, self.results, self.selection) if self.results and its_own else None
        return Scene(
            replace(moment, pairs=moment.pairs if fits else None),
            regions=self._regions(moment),
            first_panel=rows,
        )

    def _regions(self, moment: Moment) -> list[Rect | None]:
        if self.followed:
            return [_around(self.diagram, [*self.followed, *_on_paths(moment.stages[0])])]
        # A region is of one drawing, and a run may pass through several built graphs.
        seen = zip(moment.stages, self.shown.stages, self.regions, strict=False)
        return [region if now.diagram.tails is then.diagram.tails else None for now, then, region in seen]


def _on_paths(stage: Stage) -> list[int]:
    return [vertex for strand in stage.overlay.strands for vertex in strand.vertices]


def _around(diagram: Diagram, vertices: list[int]) -> Rect | None:
    """None unless the vertices would be a speck in the whole drawing."""
    xy = diagram.xy[vertices]
    size = np.ptp(xy, axis=0) * 1.4 + SPACING
    if (size > np.ptp(diagram.xy, axis=0) / 1.6).any():
        return None
    return Rect(*((xy.min(axis=0) + xy.max(axis=0) - size) / 2).tolist(), *size.tolist())
