"""A snapshot's run as a web page."""

from collections.abc import Iterable
from typing import TextIO

from ksisp_gui.features.export.snapshot import ExportSnapshot
from ksisp_gui.scene import Scene, Style
from ksisp_gui.scene.web_page import write_web_page


def write_page(snapshot: ExportSnapshot, scenes: Iterable[Scene], style: Style, seconds: float, out: TextIO) -> None:
    write_web_page(snapshot.title, snapshot.outcome, snapshot.diagram, scenes, style, seconds, out)
