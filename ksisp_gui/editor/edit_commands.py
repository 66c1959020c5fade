"""The Edit and Graph menus, and the context menus made from them."""

from collections.abc import Callable
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np
from PySide6.QtWidgets import QMenu

from ksisp_core.errors import InputError
from ksisp_core.support import counted
from ksisp_gui.canvas import EditorCanvas
from ksisp_gui.editor.clipboard import Clipboard
from ksisp_gui.editor.large_edits import LargeEdits, Result
from ksisp_gui.editor.pasting import Pasting
from ksisp_gui.editor.prompts import Prompts
from ksisp_gui.model import Document, edits, free_spot, restyling
from ksisp_gui.shell import Command, Shell, plain_title


class EditCommands:
    def __init__(self, shell: Shell, canvas: EditorCanvas, prompts: Prompts, pasting: Pasting) -> None:
        self._shell, self._canvas, self._prompts = shell, canvas, prompts
        self._document, self._selection = document, selection = canvas.document, canvas.selection
        self._large_edits = LargeEdits(shell, document)
        clipboard, in_turn = Clipboard(shell, canvas, self._large_edits, pasting), self._large_edits.in_turn

        def on_canvas(name: str, text: str, run: Callable[[], object], keys: list[str], enabled: Any = None) -> Command:
            return Command(name, text, run, keys, enabled, within=canvas)

        def has_arcs() -> bool:
            return bool(selection.edges) and document.content.directed

        def may_remove() -> bool:
            """Not in turn after a large edit, since by then something else may be selected."""
            return bool(selection) and not self._large_edits.busy

        def may_delete() -> bool:
            return may_remove() or selection.annotation is not None

        def has_a_name() -> bool:
            return len(selection.vertices) == 1 or selection.annotation is not None

        add, anything = shell.commands.add, selection.__bool__
        add(
            Command("undo", "&Undo", document.undo, ["Ctrl+Z"], lambda: bool(document.undo_text)),
            Command("redo", "&Redo", document.redo, ["Ctrl+Shift+Z", "Ctrl+Y"], lambda: bool(document.redo_text)),
            on_canvas("cut", "Cu&t", partial(clipboard.copy, cut=True), ["Ctrl+X"], may_remove),
            on_canvas("copy", "&Copy", partial(in_turn, clipboard.copy), ["Ctrl+C"], anything),
            on_canvas("paste", "&Paste", partial(in_turn, clipboard.paste), ["Ctrl+V"]),
            on_canvas("duplicate", "Dup&licate", partial(in_turn, clipboard.duplicate), ["Ctrl+D"], anything),
            on_canvas("delete", "&Delete", self._delete, ["Del", "Backspace"], may_delete),
            on_canvas("select_all", "Select &all", self._select_all, ["Ctrl+A"], document.has_vertices),
            Command("find", "&Find a vertex…", prompts.find, ["Ctrl+F"], document.has_vertices),
            on_canvas("add_vertex", "Add a &vertex", self._add_vertex, ["Ins", "Ctrl+Shift+N"]),
            on_canvas("add_edge", "Add an &edge", self._add_edge, ["Ctrl+J"], lambda: bool(selection.vertices)),
            on_canvas("rename", "Re&name…", prompts.rename, ["F2"], has_a_name),
            on_canvas("set_weight", "Set the &weight…", prompts.weigh, ["Shift+F2"], lambda: bool(selection.edges)),
            on_canvas("reverse", "Rever&se", lambda: edits.reverse(document, selection.edges), ["Ctrl+R"], has_arcs),
            on_canvas("two_way", "&Make two-way", self._make_two_way, ["Ctrl+T"], has_arcs),
            Command("directed", "&Directed", self._switch_direction, checked=lambda: document.content.directed),
        )
        self._weights_menu = shell.commands.menu("Graph/Weigh by")
        self._weights_menu.aboutToShow.connect(self._list_attributes)
        canvas.menu_requested.connect(self._fill_menu)
        document.changed.connect(self._retitle)
        self._retitle()

    def _retitle(self) -> None:
        document = self._document
        for name, title, text in ("undo", "&Undo", document.undo_text), ("redo", "&Redo", document.redo_text):
            self._shell.commands[name].setText(f"{title} {plain_title(text[0].lower() + text[1:])}" if text else title)
        self._weights_menu.menuAction().setEnabled(bool(document.content.attributes))

    def _delete(self) -> None:
        if (annotation := self._selection.annotation) is not None:
            restyling.reword(self._document, annotation, "")
            return
        vertices, edges = self._selection.vertices, self._selection.edges
        self._large_edits.make("Deleting", len(vertices), lambda document: edits.delete(document, vertices, edges))

    def _select_all(self) -> None:
        self._selection.select(range(self._document.vertex_count), range(self._document.edge_count))

    def _add_vertex(self) -> None:
        canvas, xy, selected = self._canvas, self._canvas.diagram.xy, self._selection.in_order
        near = xy[selected[-1]] if selected else np.array(canvas.camera.to_world(canvas.screen_geometry().rect.centre))
        canvas.add_vertex(free_spot(xy, near).tolist())
        canvas.reveal(self._selection.vertices)
        canvas.setFocus()

    def _add_edge(self) -> None:
        vertices = self._selection.in_order
        if len(vertices) == 1:
            self._prompts.edge_from(vertices[0])
        else:
            self._selection.select((), edits.add_edges(self._document, [(*ends, 1) for ends in pairwise(vertices)]))

    def _make_two_way(self) -> None:
        chosen = self._selection.edges
        if added := edits.make_two_way(self._document, chosen):
            self._selection.select((), added)
        else:
            self._shell.inform("Each selected edge already has an edge that runs the other way.")

    def _switch_direction(self) -> None:
        def switch(document: Document) -> list[int]:
            edits.set_directed(document, not document.content.directed)
            return [] if document.content.directed else edits.opposite_copies(document.content)

        self._edit_every_edge("Changing the direction", switch, self._tell_of_the_switch)

    def _merge_opposites(self) -> None:
        def merge(document: Document) -> None:
            edits.delete(document, (), edits.opposite_copies(document.content), "Merge")

        self._edit_every_edge("Merging", merge)

    def _edit_every_edge(
        self, title: str, edit: Callable[[Document], Result], done: Callable[[Result], object] | None = None
    ) -> None:
        self._large_edits.in_turn(lambda: self._large_edits.make(title, self._document.edge_count, edit, done))

    def _tell_of_the_switch(self, copies: list[int]) -> None:
        document = self._document
        if document.content.directed and (count := document.edge_count):
            which = f"Each of the {counted(count, 'edge')}" if count > 1 else "The edge"
            offer = "Make all two-way", lambda: edits.make_two_way(document, range(document.edge_count))
            self._shell.inform(f"{which} now runs one way.", offer)
        elif copies:
            self._shell.inform(
                f"{counted(len(copies), 'pair')} of opposite edges with one weight became parallel edges.",
                ("Merge each pair", self._merge_opposites),
            )

    def _list_attributes(self) -> None:
        self._weights_menu.clear()
        for name in self._document.content.attributes:
            action = self._weights_menu.addAction(plain_title(name))
            action.setCheckable(True)
            action.setChecked(name == self._document.content.weight_name)
            action.triggered.connect(lambda _=False, name=name: self._weigh_by(name))

    def _weigh_by(self, name: str) -> None:
        try:
            edits.use_attribute(self._document, name)
        except InputError as error:
            self._shell.complain(str(error))

    def _fill_menu(self, menu: QMenu, vertex: int, edge: int) -> None:
        canvas, commands = self._canvas, self._shell.commands
        commands.refresh()
        if self._selection.annotation is not None:
            menu.addAction("&Edit the words…").triggered.connect(self._prompts.edit)
            menu.addAction(commands["delete"])
        elif vertex < 0 and edge < 0:
            world = canvas.camera.to_world(canvas.menu_point)
            menu.addAction("Add a &vertex here").triggered.connect(lambda: canvas.add_vertex(world))
            menu.addAction("Add a &note here…").triggered.connect(lambda: self._prompts.new_note(world))
            menu.addAction(commands["paste"])
            menu.addSeparator()
            menu.addActions([commands[name] for name in ("select_all", "find", "fit")])
            # PySide takes a menu given to addMenu for this one's child, and would void it when this one closes.
            menu.addAction(commands.menu("Graph/Layout").menuAction())
        else:
            for group in (
                ("rename", "add_edge", "set_weight", "reverse", "two_way"),
                ("cut", "copy", "duplicate", "delete"),
            ):
                menu.addActions([commands[name] for name in group if commands[name].isEnabled()])
                menu.addSeparator()
        menu.addSeparator()
