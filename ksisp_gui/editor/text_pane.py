"""The edges as text, in step with the canvas both ways."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import TypeVar

from PySide6.QtCore import QEvent, QMimeData, Qt, QTimer
from PySide6.QtGui import QColor, QFocusEvent, QKeyEvent, QKeySequence, QShowEvent, QTextCursor, QTextFormat
from PySide6.QtWidgets import QPlainTextEdit, QTextEdit, QVBoxLayout, QWidget

from ksisp_core.errors import InputError
from ksisp_core.wording import counted
from ksisp_gui.model.changes import Change
from ksisp_gui.model.content import Content
from ksisp_gui.model.document import Document
from ksisp_gui.model.edge_text import Parsed, changes_to, common_ends, lines_of, parse
from ksisp_gui.model.selection import Selection
from ksisp_gui.render.text import qfont
from ksisp_gui.render.theme import blend
from ksisp_gui.shell import Shell
from ksisp_gui.widgets import label

Result = TypeVar("Result")
_HINT = "One edge on each line: from, to and weight, as in “a b 3”. A name alone is a vertex."
_LANE = "edges as text"
_QUICK = 2000  # lines; more are read and written off the UI thread
_MOST_MARKS = 200


class _Lines(QPlainTextEdit):
    def __init__(self, left: Callable[[], object], is_faulty: Callable[[], bool], revert: Callable[[], object]) -> None:
        super().__init__()
        self._left, self._is_faulty, self._revert = left, is_faulty, revert
        self.setAccessibleName("Edges as text")
        self.setUndoRedoEnabled(False)
        self.setAcceptDrops(False)
        self.setTabChangesFocus(True)
        self.setLineWrapMode(QPlainTextEdit.LineWrapMode.NoWrap)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride:
            # The window's commands see what was typed, and there is one history: the document's.
            standard = QKeySequence.StandardKey
            if event.matches(standard.Undo) or event.matches(standard.Redo):
                self._left()
                if self._is_faulty():  # the key comes here, and takes back the typing that the graph never saw
                    event.accept()
                    return True
                event.ignore()
                return False
            if event.modifiers() & Qt.KeyboardModifier.ControlModifier and event.key() != Qt.Key.Key_Control:
                self._left()
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Undo):
            self._revert()
        else:
            super().keyPressEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self._left()

    def insertFromMimeData(self, source: QMimeData) -> None:
        """Cells from a spreadsheet may have a header and more columns, or be a matrix."""
        text = source.text()
        if "\t" in text and 0 < text.strip().count("\n") < _QUICK and parse(text).errors:
            from ksisp_core.formats import read_text

            with suppress(InputError):
                text = "\n".join(lines_of(Content.of(read_text(text)))) + "\n"
        self.insertPlainText(text)


class TextPane(QWidget):
    def __init__(self, shell: Shell, document: Document, selection: Selection) -> None:
        super().__init__()
        self._shell, self._document, self._selection = shell, document, selection
        self.lines = _Lines(self._read_now, lambda: bool(self._errors), self._revert)
        self.status = label(_HINT, wrap=True)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(8, 8, 8, 8)
        layout.addWidget(self.lines)
        layout.addWidget(self.status)
        self.setAccessibleName("Edges as text")
        self.setFocusProxy(self.lines)
        self._shown: Content | None = None
        self._line_of: Sequence[int] = ()
        self._errors: dict[int, str] = {}
        self._places: dict[str, Sequence[float]] = {}
        self._last_step: tuple[object, int] | None = None
        self._busy = False
        self._pause = QTimer(self, singleShot=True, interval=350)
        self._pause.timeout.connect(self._read)
        self.lines.textChanged.connect(lambda: self._busy or self._pause.start())
        self.lines.cursorPositionChanged.connect(self._select_line)
        document.changed.connect(self._write)
        document.loaded.connect(self._places.clear)
        selection.changed.connect(self._follow_selection)
        shell.look.changed.connect(self._mark)

    def showEvent(self, event: QShowEvent) -> None:
        self._write()
        self._mark()

    def _run(self, size: int, title: str, work: Callable[[], Result], done: Callable[[Result], object]) -> None:
        if size < _QUICK:
            self._shell.jobs.cancel(_LANE)
            done(work())
        else:
            self._shell.jobs.start(_LANE, title, lambda progress: work(), done)

    def _write(self) -> None:
        now = self._document.content
        if self._busy or not self.isVisible() or (self._shown and now.differs_only_in_positions(self._shown)):
            return

        def show(lines: list[str]) -> None:
            self._replace_lines(lines)
            self.lines.setReadOnly(False)
            self._shown, self._line_of, self._errors = now, range(len(now.tails)), {}
            self._mark()

        self._pause.stop()
        self._shown = None
        self.lines.setReadOnly(True)  # typing into text that is out of date would undo the edit
        self._run(len(now.tails), "Listing the edges", lambda: lines_of(now), show)

    def _revert(self) -> None:
        self._shown = None
        self._write()

    def _replace_lines(self, lines: list[str]) -> None:
        """Only the lines that differ are touched, so the scroll position and the cursor stay."""
        text = self.lines.document()
        old, new = text.toPlainText().split("\n"), [*lines, ""]
        first, last = common_ends(old[:-1], new[:-1])
        last = last + 1 if old[-1] == "" else 0
        cursor = QTextCursor(text.findBlockByNumber(first))
        end = text.findBlockByNumber(len(old) - last).position() if last else text.characterCount() - 1
        cursor.setPosition(end, QTextCursor.MoveMode.KeepAnchor)
        self._busy = True
        if not first and last <= 1:
            self.lines.setPlainText("\n".join(new))
        else:
            cursor.insertText("".join(f"{line}\n" for line in new[first : len(new) - max(last, 1)]))
        self._busy = False

    def _read_now(self) -> None:
        if self._pause.isActive():
            self._pause.stop()
            self._read()

    def _read(self) -> None:
        document, text = self._document, self.lines.toPlainText()
        then, xy, line = document.content, document.diagram().xy, self.lines.textCursor().blockNumber()
        if self._shown is None or not then.differs_only_in_positions(self._shown):
            return

        def work() -> tuple[Parsed, list[Change]]:
            parsed = parse(text)
            self._places.update(zip(then.names.tolist(), xy.tolist(), strict=True))
            return parsed, [] if parsed.errors else changes_to(then, parsed, self._places)

        def apply(result: tuple[Parsed, list[Change]]) -> None:
            parsed, changes = result
            if document.content is not then:
                self._read()
                return
            self._busy = True
            try:
                document.do("Edit the text", *changes, amend=self._last_step == (document.revision, line))
            finally:
                self._busy = False
            if changes:
                self._last_step = document.revision, line
            self._shown, self._errors = document.content, parsed.errors
            self._line_of = () if parsed.errors else parsed.lines
            self._select_line()
            self._mark()

        self._run(self.lines.blockCount(), "Reading the edges", work, apply)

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
        theme, marks = self._shell.look.theme, []
        if self.lines.font() != (font := qfont(theme.font(mono=True))):
            self.lines.setFont(font)
        fills = dict.fromkeys(self._selected_lines(), theme.info_fill)
        fills |= dict.fromkeys(list(self._errors)[:_MOST_MARKS], blend(theme.surface, theme.bad, 0.25))
        for line, fill in fills.items():
            mark = QTextEdit.ExtraSelection()
            mark.cursor = QTextCursor(self.lines.document().findBlockByNumber(line))
            mark.format.setBackground(QColor(fill))
            mark.format.setProperty(QTextFormat.Property.FullWidthSelection, True)
            marks.append(mark)
        self.lines.setExtraSelections(marks)
        if self._errors:
            error = self._errors.get(self.lines.textCursor().blockNumber()) or self._errors[min(self._errors)]
            self.status.setText(f"{error} The graph waits for {counted(len(self._errors), 'line')} to be corrected.")
        else:
            self.status.setText(_HINT)
