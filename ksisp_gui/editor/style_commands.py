"""The Style menu, which is in the Edit menu and in the context menu of a vertex or an edge."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np
from PySide6.QtGui import QColor, QIcon, QPixmap
from PySide6.QtWidgets import QMenu

from ksisp_core.errors import InputError
from ksisp_core.io.readers import COLOURS, DASHES, WIDTHS
from ksisp_gui.canvas import EditorCanvas
from ksisp_gui.editor.prompts import Prompts
from ksisp_gui.model import AUTOMATIC, Style, Styling, free_spot, restyling
from ksisp_gui.scene import bend_of
from ksisp_gui.shell import Command, Shell

_MENU = "Edit/Style"
_BEND_STEP, _MOST_BEND = 15, 120  # degrees


class StyleCommands:
    def __init__(self, shell: Shell, canvas: EditorCanvas, prompts: Prompts) -> None:
        self._shell, self._canvas, self._prompts = shell, canvas, prompts
        self._document, self._selection = document, selection = canvas.document, canvas.selection
        self._content = document.content

        def command(name: str, text: str, run: Callable[[], object], *keys: str, **more: Any) -> Command:
            return Command(name, text, partial(self._attempt, run), keys, within=canvas, **more)

        def has_edges() -> bool:
            return bool(selection.edges)

        add = shell.commands.add
        add(*self._choices("colour", "Automatic", COLOURS), menu=f"{_MENU}/Colour")
        add(*self._choices("dash", "Solid", DASHES), menu=f"{_MENU}/Line")
        add(*self._choices("width", "Usual width", WIDTHS), menu=f"{_MENU}/Line")
        add(
            command("bend_left", "Bend &left", partial(self._bend, _BEND_STEP), "Ctrl+[", enabled=has_edges),
            command("bend_right", "Bend &right", partial(self._bend, -_BEND_STEP), "Ctrl+]", enabled=has_edges),
            command("write_weight", "&Write the weight as…", prompts.write_weight, enabled=has_edges),
            command("hide_weight", "&Hide the weight", self._hide_weight, enabled=has_edges, checked=self._is_hidden),
            command("add_note", "Add a &note…", self._add_note),
            command("add_region", "Put in a re&gion…", prompts.region, "Ctrl+Shift+G", enabled=self._has_vertices),
            command("leave_regions", "Take &out of the regions", self._leave_regions, enabled=self._is_in_a_region),
            command("hide_weights", "Hide &all weights", self._hide_all, checked=lambda: self._content.weights_hidden),
            command("mathematics", "&Mathematics in names", self._switch, checked=lambda: self._content.mathematics),
            command("automatic", "Remove the s&election's styling", self._make_automatic, enabled=self._is_styled),
            command("unstyle", "Remove all &styling", partial(restyling.remove_all, document), enabled=self._has_any),
        )
        shell.commands.menu(f"{_MENU}/Colour").aboutToShow.connect(self._paint_swatches)
        canvas.menu_requested.connect(self._fill_menu)
        document.changed.connect(self._follow)

    @property
    def _styling(self) -> Styling:
        return self._document.diagram().styling

    def _choices(self, part: str, automatic: str, words: Sequence[str]) -> Iterator[Command]:
        for word in (None, *words):
            text, run = word.capitalize() if word else automatic, partial(self._set, f"Set {part}", **{part: word})
            name, checked = f"{part}_{word or 'automatic'}", partial(self._all_have, part, word)
            yield Command(name, text, partial(self._attempt, run), (), self._has_selection, checked)

    def _attempt(self, run: Callable[[], object]) -> None:
        try:
            run()
        except InputError as error:
            self._shell.complain(str(error))

    def _set(self, text: str, **parts: Any) -> None:
        restyling.set_style(self._document, text, self._selection.vertices, self._selection.edges, **parts)

    def _selected_styles(self) -> Iterator[Style]:
        """Only of those that have one, so that a large selection costs nothing."""
        styling, selection = self._styling, self._selection
        for styles, selected in (styling.vertices, selection.vertices), (styling.edges, selection.edges):
            yield from (
                styles[number] for number in min(styles, selected, key=len) if number in styles and number in selected
            )

    def _all_have(self, part: str, value: object) -> bool:
        count, styles = len(self._selection.vertices) + len(self._selection.edges), list(self._selected_styles())
        styles += [AUTOMATIC] * (len(styles) < count)
        return bool(styles) and all(getattr(style, part) == value for style in styles)

    def _has_selection(self) -> bool:
        return bool(self._selection)

    def _has_vertices(self) -> bool:
        return bool(self._selection.vertices)

    def _has_any(self) -> bool:
        return bool(self._styling)

    def _is_styled(self) -> bool:
        return any(self._selected_styles())

    def _is_in_a_region(self) -> bool:
        return any(style.regions for style in self._selected_styles())

    def _is_hidden(self) -> bool:
        edges, styling = self._selection.edges, self._styling
        return bool(edges) and all(styling.of_edge(edge).weight_hidden for edge in edges)

    def _hide_weight(self) -> None:
        hidden = not self._is_hidden()
        text = "Hide weight" if hidden else "Show weight"
        restyling.set_style(self._document, text, (), self._selection.edges, weight_hidden=hidden)

    def _hide_all(self) -> None:
        restyling.hide_all_weights(self._document, not self._content.weights_hidden)

    def _switch(self) -> None:
        restyling.allow_mathematics(self._document, not self._content.mathematics)

    def _bend(self, by: int) -> None:
        """From how each edge is drawn now. A loop turns."""
        geometry, now = self._canvas.screen_geometry(), self._content
        if not (edges := self._selection.edges.intersection(geometry.curves)):
            raise InputError("Zoom in on the selected edges to bend them.")
        with self._document.step("Bend edge"):
            for edge in edges:
                bend = round(bend_of(geometry, edge) / _BEND_STEP) * _BEND_STEP + by
                is_loop = now.tails[edge] == now.heads[edge]
                bend = (bend + 180) % 360 - 180 if is_loop else min(max(bend, -_MOST_BEND), _MOST_BEND)
                restyling.set_style(self._document, "Bend edge", (), [edge], bend=bend)

    def _leave_regions(self) -> None:
        restyling.leave_regions(self._document, self._selection.vertices)

    def _make_automatic(self) -> None:
        restyling.make_automatic(self._document, self._selection.vertices, self._selection.edges)

    def _add_note(self) -> None:
        canvas, selected = self._canvas, self._selection.in_order
        near = canvas.screen_geometry().centre(selected[-1]) if selected else canvas.screen_geometry().rect.centre
        spot = free_spot(canvas.diagram.outline(), np.array(canvas.camera.to_world(near)))
        self._prompts.new_note(tuple(spot.tolist()))

    def _fill_menu(self, menu: QMenu, vertex: int, edge: int) -> None:
        if vertex >= 0 or edge >= 0:
            menu.addAction(self._shell.commands.menu(_MENU).menuAction())
            menu.addSeparator()

    def _paint_swatches(self) -> None:
        for name, colour in self._shell.look.theme.palette.items():
            swatch = QPixmap(12, 12)
            swatch.fill(QColor(colour))
            self._shell.commands[f"colour_{name}"].setIcon(QIcon(swatch))

    def _follow(self) -> None:
        before, now = self._content, self._document.content
        self._content = now
        if now.mathematics and not before.mathematics and now.is_an_edit_of(before) and now.labels is not before.labels:
            self._shell.inform("Names between $ signs are now drawn as mathematics. Edit › Style turns that off.")
