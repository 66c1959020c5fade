"""What the commands share: their parsers' form, notices and a progress bar."""

import argparse
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, TextIO

from ksisp_core.cli.reading import add_reading_options
from ksisp_core.support import Progress, capitalised


def add_command(
    commands: Any, name: str, summary: str, *examples: str, before_file: str = ""
) -> argparse.ArgumentParser:
    """A command that reads a graph file. `before_file` names an argument that comes first."""
    parser = commands.add_parser(
        name,
        help=summary,
        description=f"{summary if summary.startswith('k ') else capitalised(summary)}.",
        epilog="examples:" + "".join(f"\n  ksisp {name} {example}" for example in examples),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    if before_file:
        parser.add_argument("what", metavar=before_file)
    parser.add_argument("file", metavar="FILE", help="a graph file, or - for standard input")
    add_reading_options(parser)
    return parser


def tell(notices: Iterable[str | None]) -> None:
    for notice in filter(None, notices):
        say(f"Note: {notice}")


def say(message: str) -> None:
    """A line on standard error. If that is closed or broken, the line is lost and the work goes on."""
    if sys.stderr:  # `print` would else use standard output
        with suppress(OSError):
            print(message, file=sys.stderr)
        flush_or_discard(sys.stderr)


def flush_or_discard(stream: TextIO | None) -> None:
    """What a broken stream still holds must not make Python complain, and change the exit code, at the end."""
    if not stream:
        return
    try:
        stream.flush()
    except OSError:
        with open(os.devnull, "wb") as nowhere:  # noqa: PTH123
            os.dup2(nowhere.fileno(), stream.fileno())


@contextmanager
def progress_bar() -> Iterator[Progress | None]:
    """A bar on a terminal, once the work has taken a second."""
    if not (sys.stderr and sys.stderr.isatty()):
        yield None
        return
    from tqdm import tqdm

    with tqdm(delay=1, leave=False, unit="") as bar:

        def report(done: int, total: int) -> None:
            bar.total = total or None
            bar.update(done - bar.n)

        yield report
