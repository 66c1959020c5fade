"""Marking steps, with notes, and moving between the marks."""

from functools import partial

from PySide6.QtWidgets import QToolButton

from ksisp_core.support import clipped
from ksisp_core.tracing import next_among
from ksisp_gui.features.workbench import Workbench
from ksisp_gui.model.run import Mode
from ksisp_gui.shell import Command, ask_for_text, button_for

_LANE, _LETTERS_ON_THE_CANVAS = "bookmarks", 56


class Bookmarks(Mode):
    """A permanent mode: it shows the step's note on the canvas."""

    def __init__(self, bench: Workbench) -> None:
        self._bench, self._session = bench, bench.session
        commands, stepping = bench.shell.commands, bench.session.has_own_steps

        def going(name: str, text: str, key: str, way: int) -> Command:
            return Command(name, text, partial(self._go, way), [key], lambda: self._nearest(way) is not None)

        commands.add(
            Command("bookmark", "&Bookmark this step", self._toggle, ["B"], stepping, self._is_marked),
            Command("bookmark_note", "Write a &note on this step…", self._ask_for_a_note, ["Shift+B"], stepping),
            going("next_bookmark", "Ne&xt bookmark", "Ctrl+B", 1),
            going("previous_bookmark", "&Previous bookmark", "Ctrl+Shift+B", -1),
        )
        self.button = button_for(commands["bookmark"], "☆", QToolButton())
        self.button.setToolTip("Bookmark this step (B), or write a note on it (Shift+B)")
        bench.add_playback_control(self.button)
        bench.modes.add_permanent(self)
        bench.session.shown.connect(lambda _: self._refresh())
        bench.session.bookmarks_changed.connect(self._refresh)
        bench.session.bookmarks_changed.connect(commands.refresh)
        bench.session.bookmarks.edited.connect(bench.files.view_changed)
        for signal in (bench.session.bookmarks.edited, bench.document.edited, bench.document.loaded):
            signal.connect(self._name_their_events)

    def _note(self) -> str | None:
        cursor = self._session.cursor
        return self._session.bookmarks_in_run().get(cursor.position) if cursor else None

    def _is_marked(self) -> bool:
        return self._note() is not None

    def _name_their_events(self) -> None:
        """Without waiting for the next run, since the document may be saved first."""
        bookmarks, run, jobs = self._session.bookmarks, self._session.own_run, self._bench.shell.jobs
        if work := bookmarks.naming(run.outcome if run else None):
            jobs.start(_LANE, "Noting the bookmarks' events", work, bookmarks.update)
        else:
            jobs.cancel(_LANE)

    def _toggle(self) -> None:
        if (cursor := self._session.cursor) is None:
            return
        if (note := self._note()) is None:
            self._session.set_bookmark(cursor.position, "")
            return
        put_back = self._session.bookmarks.remove(self._session.bookmarks.at(cursor.position))
        if note:
            self._bench.shell.inform(f"The bookmark “{note}” was removed.", ("Put it back", put_back))

    def _ask_for_a_note(self) -> None:
        if cursor := self._session.cursor:
            self._bench.player.pause()
            step, window = cursor.position, self._bench.shell.window

            def take(note: str) -> None:
                self._session.set_bookmark(step, note.strip())

            self.prompt = ask_for_text(window, "Bookmark", f"A note on step {step:,}:", take, self._note() or "")

    def _nearest(self, way: int) -> int | None:
        if (cursor := self._session.cursor) is None:
            return None
        return next_among(sorted(self._session.bookmarks_in_run()), cursor.position, way)

    def _go(self, way: int) -> None:
        if (step := self._nearest(way)) is not None:
            self._bench.player.go_to(step)

    def hint(self) -> str:
        if (note := self._note()) is None:
            return ""
        note = " ".join(note.split()) or ("" if self._bench.player.presenting else "Shift+B writes a note")
        return f"★ {clipped(note, _LETTERS_ON_THE_CANVAS)}"

    def _refresh(self) -> None:
        self.button.setText("★" if self._is_marked() else "☆")
