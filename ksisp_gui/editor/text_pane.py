"""The edges as text, in step with the canvas both ways."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from PySide6.QtCore import QTimer
from PySide6.QtGui import QShowEvent, QTextCursor
from PySide6.QtWidgets import QVBoxLayout, QWidget

from ksisp_core.support import counted
from ksisp_gui.editor.lines_edit import LinesEdit
from ksisp_gui.editor.pasting import Pasting
from ksisp_gui.editor.waiting import wait_for
from ksisp_gui.model import (
    Change,
    Document,
    DocumentContent,
    Parsed,
    Selection,
    SetFields,
    TypedText,
    is_plain,
    lines_of,
    parse,
    reading_of,
)
from ksisp_gui.scene import blend
from ksisp_gui.shell import Shell, label, qfont

Result = TypeVar("Result")
_HINT = "One edge on each line: from, to and weight, as in “a b 3” or “a>b:3”. A name alone is a vertex."
_DIFFERS = "The graph differs from this text, and will follow it as soon as you type here."
_REPLACED = "This edit replaced the text that was waiting in “Edges as text”. Undo brings it back."
_LANE = "edges as text"
_QUICK = 2000  # lines; more are read and written off the UI thread
_MOST_MARKS = 200


class TextPane(QWidget):
    def __init__(self, shell: Shell, document: Document, selection: Selection, pasting: Pasting) -> None:
        super().__init__()
        self._pasting = pasting
        self._shell, self._document, self._selection = shell, document, selection
        self.lines = LinesEdit(self._read_now, self._finish, self._paste_a_file)
        self.status = label(_HINT, wrap=True)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(8, 8, 8, 8)
        layout.addWidget(self.lines)
        layout.addWidget(self.status)
        self.setAccessibleName("Edges as text")
        self.setFocusProxy(self.lines)
        self._shown: DocumentContent | None = None
        self._line_of: Sequence[int] = ()
        self._errors: dict[int, str] = {}
        self._places: dict[str, Sequence[float]] = {}
        self._last_step: tuple[object, int] | None = None
        self._busy = False
        self._unread = False
        self._pause = QTimer(self, singleShot=True, interval=350)
        self._pause.timeout.connect(self._read)
        self.lines.textChanged.connect(self._typed)
        self.lines.document().contentsChange.connect(self._end_step_at_a_large_change)
        self.lines.cursorPositionChanged.connect(self._select_line)
        document.changed.connect(self._write)
        document.step_begins.connect(self._keep_unread)
        document.waiting_text_replaced.connect(self._say_replaced)
        shell.finish_typing.connect(self._finish)
        document.loaded.connect(self._places.clear)
        selection.changed.connect(self._follow_selection)
        shell.look.changed.connect(self._mark)

    def showEvent(self, event: QShowEvent) -> None:
        self._write()
        self._mark()

    def _run(
        self, size: int, title: str, work: Callable[[], Result], done: Callable[[Result], object], wait: bool = False
    ) -> None:
        if size < _QUICK:
            done(work())
        elif wait:
            done(wait_for(work))
        else:
            self._shell.jobs.start(_LANE, title, lambda progress: work(), done, on_abandoned=self._keep_unread)

    def _is_up_to_date(self) -> bool:
        now, shown = self._document.content, self._shown
        return shown is not None and now.lists_the_same_edges(shown) and now.typed is shown.typed

    def _write(self) -> None:
        if self._busy or not self.isVisible() or self._is_up_to_date():
            return
        now = self._document.content

        def work() -> tuple[list[str], Parsed | None]:
            if now.typed is None:
                return lines_of(now), None
            return now.typed.text.removesuffix("\n").split("\n"), parse(now.typed.text, now.directed)

        def show(result: tuple[list[str], Parsed | None]) -> None:
            self._busy = True
            is_whole = self.lines.replace_lines(result[0])
            self._busy = False
            if not is_whole:
                self._shell.jobs.start(_LANE, "Listing the edges", lambda _: result, show)  # lets a frame in between
                return
            self.lines.setReadOnly(False)
            self._note_shown(now, result[1])

        self._pause.stop()
        self._shown, self._unread = None, False
        self._shell.jobs.cancel(_LANE)
        self.lines.setReadOnly(True)  # typing into text that is out of date would undo the edit
        self._run(now.typed.text.count("\n") if now.typed else len(now.tails), "Listing the edges", work, show)

    def _note_shown(self, content: DocumentContent, parsed: Parsed | None) -> None:
        self._shown, self._errors = content, parsed.errors if parsed else {}
        if content.typed and content.typed.waiting:
            self._line_of = ()
        else:
            self._line_of = parsed.lines if parsed else range(len(content.tails))
        self._mark()

    def _paste_a_file(self, text: str) -> bool:
        """A whole file may have a header, a count or a query. False if its lines can go in as they are."""
        if text.strip().count("\n") < 1 or is_plain(text, _QUICK):
            return False
        self._finish()
        old, cursor = self.lines.toPlainText(), self.lines.textCursor()
        cursor.setPosition(cursor.selectionStart())
        cursor.movePosition(QTextCursor.MoveOperation.Start, QTextCursor.MoveMode.KeepAnchor)
        before, selected = cursor.selection().toPlainText(), self.lines.textCursor().selection().toPlainText()

        def take(content: DocumentContent) -> str:
            lines = lines_of(content, both_ways=self._document.content.directed and not content.directed)
            self.lines.setPlainText("".join([before, *(f"{line}\n" for line in lines), old[len(before + selected) :]]))
            self._finish()
            return f"Pasted {counted(len(content.tails), 'edge')}."

        self._pasting.paste(text, take)
        return True

    def _say_replaced(self) -> None:
        if not self._busy:  # correcting the text ends its wait too
            self._shell.inform(_REPLACED)

    def _typed(self) -> None:
        if not self._busy:
            self._unread = True
            self._pause.start()

    def _end_step_at_a_large_change(self, position: int, removed: int, added: int) -> None:
        """Typing on one line is one step of Undo. A paste or a cut is another, so that what it replaces comes back."""
        if max(removed, added) > 1:
            self._last_step = None

    def _read_now(self) -> None:
        if self._pause.isActive():
            self._read()

    def _finish(self) -> None:
        self._read(wait=True)

    def _read(self, wait: bool = False) -> None:
        self._pause.stop()
        if not (self._unread and self._is_up_to_date()):
            return
        self._shell.jobs.cancel(_LANE)
        document, text = self._document, self.lines.toPlainText()
        then, xy, line = document.content, document.diagram().xy, self.lines.textCursor().blockNumber()

        def work() -> tuple[Parsed, list[Change], TypedText | None]:
            self._places.update(zip(then.names.tolist(), xy.tolist(), strict=True))
            return reading_of(text, then, self._places)

        def apply(result: tuple[Parsed, list[Change], TypedText | None]) -> None:
            parsed, changes, typed = result
            if document.content is not then:
                self._read(wait)
                return
            self._record(changes, typed, line)
            self._unread = self._pause.isActive()
            self._note_shown(document.content, parsed)
            self._select_line()

        self._run(self.lines.blockCount(), "Reading the edges", work, apply, wait)

    def _keep_unread(self) -> None:
        """Put the text into the history as it is, when there is no time to read it."""
        if self._unread and not self._busy and self._is_up_to_date():
            self._record([], TypedText(self.lines.toPlainText(), waiting=True), self.lines.textCursor().blockNumber())
            self._note_shown(self._document.content, None)

    def _record(self, changes: list[Change], typed: TypedText | None, line: int) -> None:
        document = self._document
        if not changes and typed == document.content.typed:
            return
        amend, self._busy = self._last_step == (document.revision, line), True
        try:
            document.do("Edit the text", *changes, SetFields({"typed": typed}), amend=amend)
        finally:
            self._busy = False
        self._last_step = document.revision, line

    def _select_line(self) -> None:
        if self.lines.hasFocus() and self._shown and not self._busy and not self._pause.isActive():
            line = self.lines.textCursor().blockNumber()
            self._selection.select((), [self._line_of.index(line)] if line in self._line_of else [])
            self._mark()

    def _follow_selection(self) -> None:
        if self.isVisible() and not self.lines.hasFocus() and (lines := self._selected_lines()):
            self.lines.setTextCursor(QTextCursor(self.lines.document().findBlockByNumber(lines[0])))
        self._mark()

    def _selected_lines(self) -> list[int]:
        return [
            self._line_of[edge] for edge in sorted(self._selection.edges)[:_MOST_MARKS] if edge < len(self._line_of)
        ]

    def _mark(self) -> None:
        if not self.isVisible():
            return
        theme = self._shell.look.theme
        if self.lines.font() != (font := qfont(theme.font(mono=True))):
            self.lines.setFont(font)
        fills = dict.fromkeys(self._selected_lines(), theme.info_fill)
        fills |= dict.fromkeys(list(self._errors)[:_MOST_MARKS], blend(theme.surface, theme.bad, 0.25))
        self.lines.fill_lines(fills)
        if self._errors:
            error = self._errors.get(self.lines.textCursor().blockNumber()) or self._errors[min(self._errors)]
            self.status.setText(f"{error} The graph waits for {counted(len(self._errors), 'line')} to be corrected.")
        else:
            typed = self._document.content.typed
            self.status.setText(_DIFFERS if typed and typed.waiting else _HINT)
