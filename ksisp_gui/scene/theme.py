"""What each meaning looks like. Steps name meanings; only this file names colours."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from ksisp_core.io.readers import COLOURS
from ksisp_gui.scene.shapes import Font, Pen

# Rank is told by dash as well as by colour.
_RANK_DASHES: tuple[tuple[float, ...], ...] = (
    (),
    (14, 6),
    (5, 6),
    (16, 6, 3, 6),
    (20, 3),
    (8, 2.5),
    (10, 3, 3, 3, 3, 3),
    (3, 3),
)


@dataclass(frozen=True)
class Theme:
    name: str
    window: str
    surface: str
    border: str
    text: str
    muted: str
    edge: str
    faint: str
    """Removed edges and vertices."""
    cell: str
    accent: str
    on_accent: str
    current: str
    """Whatever this step is about."""
    current_fill: str
    current_wash: str
    good: str
    good_fill: str
    bad: str
    info_fill: str
    past: str
    gadget: str
    """What a reduction adds to a graph."""
    ranks: tuple[str, ...]
    subtrees: tuple[str, ...]
    """Pale and greyed, so that none is taken for a path's colour."""
    inks: tuple[str, ...]
    """For the names in COLOURS."""
    type_scale: float = 1.0
    """Above 1 in presentation mode."""

    @property
    def palette(self) -> dict[str, str]:
        """The colours that a user can give to a vertex or an edge, by name."""
        return dict(zip(COLOURS, self.inks, strict=True))

    def font(self, size: float = 13, *, bold: bool = False, mono: bool = False, italic: bool = False) -> Font:
        return Font(size * self.type_scale, bold, mono, italic)

    def scaled(self, type_scale: float) -> "Theme":
        return replace(self, type_scale=type_scale)

    def pen(self, role: str, rank: int = 0) -> Pen:
        """How a path with this role is drawn. `rank` counts the ranked paths in one picture from 0."""
        if role == "ranked":
            return Pen(self.ranks[rank % len(self.ranks)], 4.5, _RANK_DASHES[rank % len(self.ranks)])
        pens = {
            "kept": Pen(self.ranks[0], 4.5),
            "extracted": Pen(self.current, 4.5, (18, 4) if self.name == "print" else ()),
            "formed": Pen(self.good, 4.5, (10, 4) if self.name == "print" else ()),
            "displaced": Pen(self.past, 3, (9, 6)),
            "refused": Pen(self.bad, 3.5, (5, 6)),
        }
        return pens[role]

    def detour_pen(self, width: float) -> Pen:
        """For the edges of the detours found so far, on top of the tree that they go round."""
        return Pen(self.good, width, (2.5, 2.5) if self.name == "print" else ())

    def load_pen(self, share: float, stroke: float) -> Pen:
        """For an edge that carries this share of the most that any does."""
        share = min(max(share, 0), 1)
        return Pen(blend(self.surface, self.accent, 0.3 + 0.7 * share), (2 + 7 * share) * stroke)

    def colours(self) -> dict[str, str]:
        named = {name: value for name, value in vars(self).items() if str(value).startswith("#")}
        return named | {f"rank_{rank}": colour for rank, colour in enumerate(self.ranks, 1)}


# Each colour in the light, the dark and the print theme.
_COLOURS: dict[str, tuple[Any, Any, Any]] = {
    "window": ("#f3f4f6", "#15181e", "#ffffff"),
    "surface": ("#ffffff", "#1f242c", "#ffffff"),
    "border": ("#dcdfe4", "#363d49", "#bbbbbb"),
    "text": ("#1c2230", "#e8ebf0", "#000000"),
    "muted": ("#626b7a", "#9ba5b5", "#505050"),
    "edge": ("#4a5365", "#a7b0c0", "#404040"),
    "faint": ("#d3d7dd", "#3d4451", "#d0d0d0"),
    "cell": ("#f4f5f7", "#29303a", "#f6f6f6"),
    "accent": ("#0072b2", "#56b4e9", "#000000"),
    "on_accent": ("#ffffff", "#0d1720", "#ffffff"),
    "current": ("#d55e00", "#ff9a45", "#000000"),
    "current_fill": ("#fbdfc9", "#5b3a1e", "#c8c8c8"),
    "current_wash": ("#fff6ee", "#30281f", "#f0f0f0"),
    "good": ("#00875f", "#3fd0a2", "#484848"),
    "good_fill": ("#d3eee3", "#1c4a3d", "#e2e2e2"),
    "bad": ("#c8102e", "#ff6b7d", "#000000"),
    "info_fill": ("#d3e5f2", "#22425a", "#e8e8e8"),
    "past": ("#939bab", "#7d8798", "#a0a0a0"),
    "gadget": ("#8048bd", "#bb9af0", "#686868"),
    "subtrees": (
        ("#e1e8ed", "#f6edc8", "#e8e2f1", "#e0ebd5", "#f3e1df"),
        ("#2d3b49", "#423d27", "#39324b", "#2d3e30", "#463033"),
        ("#e2e2e2", "#f5f5f5", "#d2d2d2", "#ececec", "#dadada"),
    ),
    "inks": (
        ("#d0202a", "#a87b00", "#3c8a1e", "#2347d6", "#9a2fb8", "#83888f"),
        ("#ff7570", "#e6c84a", "#8fd460", "#8ca4ff", "#d98cf5", "#868c96"),
        ("#000000", "#7c7c7c", "#666666", "#1c1c1c", "#545454", "#929292"),
    ),
    "ranks": (
        ("#0072b2", "#d55e00", "#009e73", "#b8569a", "#5d3a00", "#9b7bff", "#332288", "#882255"),
        ("#56b4e9", "#ff9a45", "#3fd0a2", "#e79fcb", "#ffffff", "#9b7bff", "#e8505b", "#aa4499"),
        ("#808080", "#000000", "#484848", "#989898", "#282828", "#000000", "#606060", "#383838"),
    ),
}
LIGHT, DARK, PRINT = (
    Theme(name, **{role: row[column] for role, row in _COLOURS.items()})
    for column, name in enumerate(("light", "dark", "print"))
)
THEMES: Mapping[str, Theme] = {theme.name: theme for theme in (LIGHT, DARK, PRINT)}


def rgb(colour: str) -> bytes:
    return bytes.fromhex(colour[1:])


def blend(start: str, end: str, share: float) -> str:
    return "#" + bytes(round(a + (b - a) * share) for a, b in zip(rgb(start), rgb(end), strict=True)).hex()
