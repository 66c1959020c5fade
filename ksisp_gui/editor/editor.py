"""The editor: the canvas, the edges as text, and the commands that change the graph."""

from ksisp_gui.canvas import EditorCanvas
from ksisp_gui.editor.arranging import Arranging
from ksisp_gui.editor.edit_commands import EditCommands
from ksisp_gui.editor.generating import generator_commands
from ksisp_gui.editor.keyboard import Keyboard
from ksisp_gui.editor.pasting import Pasting
from ksisp_gui.editor.positions import PositionsFromFile
from ksisp_gui.editor.prompts import Prompts
from ksisp_gui.editor.style_commands import StyleCommands
from ksisp_gui.editor.text_pane import TextPane
from ksisp_gui.model import Document, Selection
from ksisp_gui.shell import Command, Shell


class Editor:
    def __init__(self, shell: Shell, document: Document) -> None:
        self._shell = shell
        self.selection = Selection(document)
        self.canvas = canvas = EditorCanvas(shell.look, document, self.selection)
        self.pasting = Pasting(shell, document)
        self.text_pane = TextPane(shell, document, self.selection, self.pasting)
        canvas.snapping = bool(shell.settings.value("editor/snapping", True, bool))
        shell.finish_typing.connect(canvas.field.hand_over)
        prompts = Prompts(shell, canvas)
        Keyboard(canvas, prompts)
        EditCommands(shell, canvas, prompts, self.pasting)
        StyleCommands(shell, canvas, prompts)
        Arranging(shell, document)
        PositionsFromFile(shell, document)
        shell.commands.add(*generator_commands(shell, document), menu="Graph/Generate")
        drawn = document.has_vertices
        shell.commands.add(
            Command("zoom_in", "Zoom &in", lambda: canvas.zoom_by(1.4), ["Ctrl++", "Ctrl+="], drawn),
            Command("zoom_out", "Zoom &out", lambda: canvas.zoom_by(1 / 1.4), ["Ctrl+-"], drawn),
            Command("fit", "Fit the &graph", canvas.fit, ["Ctrl+0"]),
            Command("snap", "Snap &into line", self._switch_snapping, checked=lambda: canvas.snapping),
        )
        for signal in (document.changed, self.selection.changed):
            signal.connect(shell.commands.refresh)
        shell.commands.refresh()

    def _switch_snapping(self) -> None:
        self.canvas.snapping = not self.canvas.snapping
        self._shell.settings.setValue("editor/snapping", self.canvas.snapping)
