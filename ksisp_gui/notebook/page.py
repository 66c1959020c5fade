"""A run as the web page that the window exports."""

import io
import os
import warnings
from collections.abc import Iterable
from html import escape

from ksisp_core.api import Run, outcome_of
from ksisp_core.errors import InputError
from ksisp_core.io.reports import Report, text_file
from ksisp_core.support import counted
from ksisp_gui.notebook.drawing import drawing_of
from ksisp_gui.scene import LIGHT, PictureStyle
from ksisp_gui.scene.web_page import write_web_page
from ksisp_gui.snapshot import ExportSnapshot

_MOST_STEPS, _SIZE, _SECONDS = 400, (1280, 720), 2


class Page:
    """A run with buttons to step through it, which needs no kernel and no server. Only `show` makes one."""

    def __init__(self, source: str, steps: int, /) -> None:
        self._source, self._steps = source, steps

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write it as one HTML file."""
        with text_file(path) as out:
            out.write(self._source)

    def _repr_html_(self) -> str:
        """In a frame, so that its styles and keys leave the notebook's alone."""
        look = 'title="A run of ksisp" sandbox="allow-scripts" style="width:100%;height:640px;border:0"'
        return f'<iframe {look} srcdoc="{escape(self._source)}"></iframe>'

    def __repr__(self) -> str:
        return f"<Page: {counted(self._steps, 'step')}>"


def show(run: Run, steps: Iterable[int] | None = None) -> Page:
    """A run as a page with buttons to step through it.

    Parameters
    ----------
    run : Run
        From `ksisp_core.trace`.
    steps : iterable of int, optional
        Their numbers. By default those outside the calls that the window steps over, and no more than 400.

    Returns
    -------
    Page
        It shows itself in a notebook, and has `save(path)`.

    Raises
    ------
    InputError
        If it is no run, or has no such step.

    Examples
    --------
    >>> import ksisp_core as ks, ksisp_gui
    >>> g = ks.Graph.from_edges([("a", "b", 1), ("b", "c", 2), ("a", "c", 4)])
    >>> ksisp_gui.show(ks.trace(ks.all_pairs, g, k=2), steps=[0, -1])
    <Page: 2 steps>

    References
    ----------
    "Notebooks" in the manual.
    """
    if not isinstance(run, Run):
        raise InputError(f"show takes a run, such as trace(all_pairs, g, k=2), not {type(run).__name__}.")
    outcome = outcome_of(run)
    snapshot = ExportSnapshot.of_outcome(outcome, *drawing_of(outcome.plan.graph), Report(outcome.plan, ()).title)
    try:
        chosen = list(snapshot.main_steps) if steps is None else [run[step].number for step in steps]
    except IndexError as error:
        raise InputError(str(error)) from None
    if not chosen:
        raise InputError("No step is chosen, so there is nothing to show.")
    if steps is None and len(chosen) > _MOST_STEPS:
        left_out = f"The steps {chosen[_MOST_STEPS - 1]:,} to {chosen[-2]:,} are left out"
        warnings.warn(f"{left_out}. Choose others with steps=range(first, stop).", RuntimeWarning, stacklevel=2)
        del chosen[_MOST_STEPS - 1 : -1]
    scenes = snapshot.following_the_paths().holding_the_paths_of(chosen).scenes(chosen)
    write_web_page(
        snapshot.title, outcome, snapshot.diagram, scenes, PictureStyle(LIGHT, _SIZE), _SECONDS, out := io.StringIO()
    )
    return Page(out.getvalue(), len(chosen))
