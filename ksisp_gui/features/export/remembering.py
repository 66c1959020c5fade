"""The last choices, kept in the settings for each kind of export."""

from collections.abc import Callable
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

from PySide6.QtCore import QSettings

from ksisp_gui.features.export.choices import FORMATS, Choices
from ksisp_gui.scene import THEMES

LIMITS = {"width": (200, 16_000), "height": (200, 16_000), "scale": (0.25, 16), "seconds": (0.1, 60)}
_FIRST_TIME = {
    "figure": Choices(scale=2.0),
    "slides": Choices("slides", ".pdf", width=1280, height=720),
    "run": Choices("run", ".gif", width=1280, height=720),
    "results": Choices("results", ".csv"),
    "narration": Choices("narration", ".txt"),
}


class RememberedChoices:
    def __init__(self, settings: QSettings, window_theme: Callable[[], str]) -> None:
        self._settings, self._window_theme = settings, window_theme

    def recall(self, what: str, zoomed: bool) -> Choices:
        """A setting that makes no sense is passed over. The zoom and G′ suit one run, so they are not remembered."""
        usual = replace(_FIRST_TIME[what], theme=self._window_theme())
        allowed: dict[str, Any] = {"what": [what], "suffix": FORMATS[what], "theme": THEMES}
        kept: dict[str, Any] = {}
        for name, default in asdict(usual).items():
            value: Any = self._settings.value(f"export/{what}/{name}", default, type(default))
            low, high = LIMITS.get(name, (value, value))
            if value in allowed.get(name, [value]) and low <= value <= high:
                kept[name] = value
        kept |= {"zoomed": zoomed, "built": False}
        return replace(usual, **kept)

    def keep(self, choices: Choices) -> None:
        self._settings.setValue("export/what", choices.what)
        for name, value in asdict(choices).items():
            self._settings.setValue(f"export/{choices.what}/{name}", value)
        if choices.theme == self._window_theme():  # then it goes on following the window
            self._settings.remove(f"export/{choices.what}/theme")

    def word(self, name: str) -> str:
        return str(self._settings.value(f"export/{name}", ""))

    def keep_word(self, name: str, word: str) -> None:
        self._settings.setValue(f"export/{name}", word)

    @property
    def folder(self) -> Path | None:
        return Path(name) if (name := self.word("folder")) and Path(name).is_dir() else None

    @folder.setter
    def folder(self, folder: Path) -> None:
        self.keep_word("folder", str(folder.absolute()))
