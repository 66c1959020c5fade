"""Putting a graph's text into a file."""

import gzip
import os
from collections.abc import Iterable
from pathlib import Path

from ksisp_core.io.cells import BYTE_ORDER_MARK
from ksisp_core.support import replacing


def write_text(pieces: Iterable[str], path: str | os.PathLike[str], bom: bool = False) -> None:
    """As UTF-8, compressed if the name ends in .gz. A failure leaves the old file whole."""
    with replacing(path) as scratch, scratch.open("wb") as file:
        packed = Path(path).suffix.lower() == ".gz"
        with gzip.GzipFile("", "wb", 6, file, mtime=0) if packed else file as stream:
            stream.write(BYTE_ORDER_MARK.encode() if bom else b"")
            stream.writelines(piece.encode(errors="backslashreplace") for piece in pieces)
