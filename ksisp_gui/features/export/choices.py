"""What can be exported, in which formats, and how it is to look."""

from dataclasses import dataclass
from pathlib import Path

from ksisp_core.errors import InputError

FORMATS: dict[str, dict[str, str]] = {
    "figure": {".png": "PNG image", ".svg": "SVG drawing", ".pdf": "PDF drawing", ".tex": "TikZ source"},
    "slides": {".pdf": "PDF", ".pptx": "PowerPoint", ".tex": "Beamer source"},
    "run": {
        ".gif": "GIF animation",
        ".mp4": "MP4 video",
        ".webm": "WebM video",
        ".html": "Web page to step through",
        ".pdf": "PDF, one page a step",
        ".tex": "Beamer, one picture a step",
        ".png": "Numbered PNG images",
    },
    "results": {
        ".csv": "CSV",
        ".xlsx": "Excel workbook",
        ".json": "JSON",
        ".tex": "LaTeX table",
        ".md": "Markdown table",
        ".txt": "Aligned text",
        ".graphml": "GraphML with ranks",
        ".geojson": "GeoJSON",
    },
    "narration": {".txt": "Plain text", ".md": "Markdown"},
}
MOVING = (".gif", ".mp4", ".webm")
PIXELS = (".png", *MOVING)
PIXELS_AN_INCH = 96

# The sizes at which type and lines are in proportion. A picture of another size is one of these, scaled.
_LEAST_WITH_PANELS, _LEAST_WITH_CAPTION, _LEAST_BARE, _MOST = (1120, 630), (640, 440), (400, 280), (1440, 810)
_LEAST_CROPPED = (180, 180)


@dataclass(frozen=True)
class Choices:
    what: str = "figure"
    """A key of FORMATS."""
    suffix: str = ".png"
    theme: str = "light"
    width: int = 1440
    height: int = 900
    scale: float = 1.0
    """Multiplies the size of the formats that are made of pixels."""
    panels: bool = True
    caption: bool = True
    legend: bool = True
    transparent: bool = False
    zoomed: bool = True
    seconds: float = 2.0
    """For each step of a moving picture."""
    animated: bool = True
    cropped: bool = True
    """Whether a figure with no panel and no caption loses its empty margins."""
    built: bool = False
    """Whether a figure is of a reduction's G′ alone."""

    @property
    def is_drawn(self) -> bool:
        return self.what in ("figure", "slides", "run")

    @property
    def has_steps(self) -> bool:
        return self.what in ("slides", "run", "narration")

    @property
    def is_cropped(self) -> bool:
        return self.cropped and self.what == "figure" and not (self.panels or self.caption)

    @property
    def page(self) -> tuple[float, float]:
        """The size that the figure is laid out in."""
        bare = _LEAST_CROPPED if self.is_cropped else _LEAST_BARE
        least = _LEAST_WITH_PANELS if self.panels else _LEAST_WITH_CAPTION if self.caption else bare
        smallest, largest = (min(self.width / width, self.height / height) for width, height in (least, _MOST))
        zoom = min(smallest, max(largest, 1))
        return self.width / zoom, self.height / zoom

    @property
    def is_series(self) -> bool:
        """Whether each step gets a file of its own."""
        return (self.what, self.suffix) == ("run", ".png")

    @property
    def can_be_transparent(self) -> bool:
        return self.what == "figure" or self.suffix == ".png"


def room_on_paper(centimetres: float) -> tuple[int, int]:
    """The pixels for a figure that is to be no wider than this, and no taller than suits a page."""
    width = int(centimetres / 2.54 * PIXELS_AN_INCH)
    return width, max(min(width, 360), round(0.62 * width))


def content_for(path: str, what: str | None, many_steps: bool) -> str:
    """The key of FORMATS that a file name and the flags --what and --steps ask for."""
    suffix = Path(path).suffix.lower()
    able = [content for content, formats in FORMATS.items() if suffix in formats]
    if not able:
        every = ", ".join(dict.fromkeys(known for formats in FORMATS.values() for known in formats))
        raise InputError(f"Cannot tell a format from the name {path}. End it with one of {every}.")
    if what == "built":
        wanted = ["figure"]
    elif what in ("figure", "graph"):
        wanted = ["run"] if many_steps else ["figure", "run"]
    elif what:
        wanted = [what]
    else:
        wanted = ["run", "slides", "narration"] if many_steps else ["narration"] if suffix == ".txt" else able
    content = next((content for content in wanted if content in able), None)
    if content is None:
        raise InputError(
            f"A {suffix} file cannot hold the {wanted[0]}. End its name with one of {', '.join(FORMATS[wanted[0]])}."
        )
    if content == "results" and many_steps:
        raise InputError("The results are those of the whole run. Leave out --steps.")
    if what == "built" and many_steps:
        raise InputError("G′ alone is one figure. Leave out --steps, or give one --step.")
    return content
