"""The bytes and text of a file: opening, unpacking and decoding."""

import codecs
import copy
import importlib
import io
import os
import re
import sys
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import takewhile
from pathlib import Path
from typing import IO

from ksisp_core.errors import InputError, Message, message_of
from ksisp_core.io.readers import limits
from ksisp_core.io.readers.encoding import evident_encoding, guessed_encoding
from ksisp_core.io.readers.options import ReadOptions, mention
from ksisp_core.io.readers.reading_result import Doubt, LineMark, Preview
from ksisp_core.support import listed

_PACKERS = {b"\x1f\x8b": "gzip", b"\xfd7zXZ\x00": "lzma", **{b"BZh%d1AY" % level: "bz2" for level in range(1, 10)}}
_PACKED_SUFFIXES = (".gz", ".bz2", ".xz")
_LINE = re.compile(r"[^\r\n]*+(?:\r\n?|\n)|[^\r\n]+")
_CHUNK = 2**20
_MOST_MARKED = 30


@dataclass
class Source:
    """One file while it is being read."""

    name: str
    data: bytes
    options: ReadOptions
    path: Path | None = None
    preview: Preview = field(default_factory=Preview)
    other_lines: dict[int, str] = field(default_factory=dict)
    """Skipped lines, which `text` lacks."""
    sheet_rows: tuple[Sequence[int], Sequence[Sequence[str]]] | None = None
    """The numbers and the cells of the rows, where the file is no text."""

    @property
    def suffix(self) -> str:
        return plain_suffix(self.path) if self.path else ""

    def fork(self) -> "Source":
        """For one reading of several, which must not leave its remarks to the others."""
        other = copy.copy(self)
        other.preview = copy.deepcopy(self.preview)
        return other

    def note(self, *parts: str, left_out: Sequence[int] = ()) -> None:
        if (notice := Message(*parts)) not in self.preview.notices:
            self.preview.notices.append(notice)
        self._mark(left_out, LineMark.LEFT_OUT)

    def doubt(self, *parts: str, lines: Sequence[int] = ()) -> None:
        """Note a guess that the user should confirm, or what this reading leaves unexplained."""
        if (doubt := Doubt(*parts)) not in self.preview.doubts:
            self.preview.notices.append(doubt)
        self._mark(lines, LineMark.DOUBTFUL)

    def _mark(self, lines: Sequence[int], mark: LineMark) -> None:
        self.preview.marks.update(dict.fromkeys([*lines[:_MOST_MARKED], *lines[-1:]], mark))

    def doubt_further_graphs(self) -> None:
        self.doubt("The file holds several graphs. The first was read.")

    def fault(self, place: int | str, *parts: str, option: str = "") -> InputError:
        """An error at a line number, at a place in words, or with "" in the whole file. `option` may settle it."""
        sheet = "" if self.preview.sheet is None else f"sheet {self.preview.sheet!r}"
        where = ", ".join(filter(None, [sheet, f"line {place}" if isinstance(place, int) else place]))
        self._mark([int(line) for line in re.findall(r"^(?:line |row |)(\d+)", str(place))], LineMark.FAULTY)
        return InputError(Message(*parts, file=self.name, place=where, option=option))

    def line_at(self, offset: int) -> int:
        return (self.text.count("\n", 0, offset) or self.text.count("\r", 0, offset)) + 1

    def lines(self) -> Iterator[tuple[int, str]]:
        """The lines that are not blank, stripped, with their numbers."""
        for number, line in enumerate(lines_of(self.text), 1):
            if line := line.strip():
                yield number, line

    def excerpt(self) -> dict[int, str]:
        """The first marked lines and their neighbours, as the file has them."""
        marked = sorted(self.preview.marks)
        wanted = {line + shift for line in [*marked[:_MOST_MARKED], *marked[-1:]] for shift in (-1, 0, 1)}
        if self.sheet_rows:
            lines = {at: " | ".join(row) for at, row in zip(*self.sheet_rows, strict=True) if at in wanted}
        elif wanted and "text" in vars(self):
            lines = {
                at: line for at, line in takewhile(lambda each: each[0] <= marked[-1] + 1, self.lines()) if at in wanted
            }
        else:
            lines = {}
        lines |= {at: line for at, line in self.other_lines.items() if at in wanted}
        return {at: lines[at][:200] for at in sorted(lines)}

    @cached_property
    def text(self) -> str:
        if len(self.data) > limits.MOST_LINES and max(map(self.data.count, b"\n\r")) > limits.MOST_LINES:
            raise self.fault("", f"The file passes the limit of {limits.MOST_LINES:,} lines. {limits.SAVE_A_PART}")
        self.data = self.data.removeprefix(codecs.BOM_UTF8)  # it may outlive a change of encoding
        if not (encoding := self.options.encoding or evident_encoding(self.data)):
            encoding = guessed_encoding(self.data)
            guess = f"The text is not UTF-8 and was read as {encoding}."
            self.note(guess, " If names look wrong, use ", mention("encoding"), ".")
        try:
            text = self.data.decode(encoding)
        except LookupError:
            raise self.fault(
                "", f"There is no encoding {encoding!r}. Try ", mention("encoding", "utf-8"), "."
            ) from None
        except ValueError as error:
            line = self.data.count(b"\n", 0, getattr(error, "start", 0)) + 1
            raise self.fault(line, f"This is not {encoding} text. Name another ", mention("encoding"), ".") from None
        text = text.lstrip("\ufeff").rstrip("\x1a\x00")
        if control := re.search("[\x00-\x08]", text[:4096]) or ("\x00" in text and re.search("\x00", text)):
            cause = f"With the control character {control[0]!r}, this is neither text nor a workbook."
            line = text.count("\n", 0, control.start()) + 1
            raise self.fault(line, f"{cause} Remove it, or name the ", mention("encoding"), ".")
        self.data = b""  # a large file need not be held twice
        return self._without_skipped_lines(text) if self.options.skip_lines else text

    def _without_skipped_lines(self, text: str) -> str:
        """They become blank, so that the others keep their numbers."""
        lines = list(lines_of(text))
        for span in self.options.skipped:
            for number in range(max(span.start, 1), min(span.stop, len(lines) + 1)):
                self.other_lines.setdefault(number, lines[number - 1].strip())
                lines[number - 1] = "\r\n"
        self._mark(list(self.other_lines), LineMark.LEFT_OUT)
        return "".join(lines)


def lines_of(text: str) -> Iterator[str]:
    """Lines with their ends. Unlike `splitlines`, it is lazy and breaks only at CR and LF."""
    return map(re.Match.group, _LINE.finditer(text))


def lines_in_words(lines: Sequence[int], word: str = "line") -> str:
    """`line 3`, `lines 3 to 9` or `lines 1, 4 and 7`."""
    if len(lines) == 1:
        return f"{word} {lines[0]}"
    is_a_span = len(lines) > 2 and lines[-1] - lines[0] == len(lines) - 1
    return f"{word}s {f'{lines[0]} to {lines[-1]}' if is_a_span else listed(list(map(str, lines)), 4)}"


def plain_suffix(path: Path) -> str:
    """`csv` for `Roads.CSV.gz`."""
    inner = Path(path.stem) if path.suffix.lower() in _PACKED_SUFFIXES else path
    return inner.suffix.lower().lstrip(".")


def open_source(path: str | os.PathLike[str], options: ReadOptions) -> Source:
    name = os.fspath(path)
    if name == "-":
        if sys.stdin is None:
            raise InputError("Standard input is closed. Pipe a graph into it, or name a file.")
        name = "Standard input"
        return Source(name, _unpacked(name, _all_of(name, sys.stdin.buffer)), options)
    file = Path(name)
    try:
        if file.stat().st_size > limits.MOST_BYTES:
            raise limits.too_large(name)
        with file.open("rb") as stream:
            data = _all_of(name, stream)
    except FileNotFoundError:
        raise InputError(f"There is no file {name}. Check its name and folder.") from None
    except OSError as error:
        raise InputError(f"Cannot read {name}: {error.strerror}. Choose a file that you may read.") from None
    return Source(name, _unpacked(name, data), options, file)


def _all_of(name: str, stream: IO[bytes], when: str = "") -> bytes:
    gathered = io.BytesIO()
    while chunk := stream.read(_CHUNK):
        if gathered.tell() + len(chunk) > limits.MOST_BYTES:
            gathered.close()
            raise limits.too_large(name, when)
        gathered.write(chunk)
    return gathered.getvalue()


def _unpacked(name: str, data: bytes) -> bytes:
    for magic, module_name in _PACKERS.items():
        if data.startswith(magic):
            module = importlib.import_module(module_name)
            try:
                with module.open(io.BytesIO(data)) as stream:
                    return _all_of(name, stream, " when unpacked")
            except (OSError, EOFError, zlib.error, getattr(module, "LZMAError", OSError)):
                raise InputError(f"{name} is compressed, but damaged or cut short. Fetch it again.") from None
    return data


def companion(source: Source, names: list[str]) -> Source | None:
    """The first of these files that lies beside `source`, in any letter case, packed or not."""
    if source.path is None:
        return None
    try:
        beside = {file.name.lower(): file for file in source.path.parent.iterdir()}
        for name in names:
            for packed in ("", *_PACKED_SUFFIXES):
                if (file := beside.get(name.lower() + packed)) and file != source.path and file.is_file():
                    found = open_source(file, ReadOptions())
                    _ = found.text
                    return found
    except (OSError, InputError) as error:
        source.note("No positions were read. ", message_of(error) if isinstance(error, InputError) else str(error))
    return None
