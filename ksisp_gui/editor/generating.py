"""The Generate commands and their dialog."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QDialog, QDialogButtonBox, QFormLayout, QSpinBox

from ksisp_gui.model import GENERATORS, Document, DocumentContent, Recipe, generate
from ksisp_gui.shell import Command, Shell, label

_LANE = "generate"


def generator_commands(shell: Shell, document: Document) -> list[Command]:
    def ask(kind: str) -> None:
        GenerateDialog(shell, document, kind).open()

    return [
        Command(f"generate_{kind}", f"{generator.title}…", partial(ask, kind)) for kind, generator in GENERATORS.items()
    ]


class GenerateDialog(QDialog):
    def __init__(self, shell: Shell, document: Document, kind: str) -> None:
        super().__init__(shell.window)
        self._shell, self._document, self._kind = shell, document, kind
        generator = GENERATORS[kind]
        self.setWindowTitle(f"Generate a {generator.title.lower()} graph")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setMinimumWidth(380)
        self._form = QFormLayout(self)
        self._form.addRow(label(f"{generator.about} It replaces the open graph, which Undo brings back.", wrap=True))
        self._sizes = [self._number(*size) for size in generator.sizes]
        self._lightest = self._number("Lightest weight", 1, -(10**6), 10**6)
        self._heaviest = self._number("Heaviest weight", 9, -(10**6), 10**6)
        self._seed = self._number("Seed", 1, 0, 10**9)
        self._directed = QCheckBox("Directed")
        self._directed.setChecked(document.content.directed)
        self._problem = label(wrap=True)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        confirm = buttons.addButton("Generate", QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.accepted.connect(self._generate)
        buttons.rejected.connect(self.reject)
        for widget in (self._directed, self._problem, buttons):
            self._form.addRow(widget)
        confirm.setDefault(True)

    def reject(self) -> None:
        self._shell.jobs.cancel(_LANE)
        super().reject()

    def _number(self, title: str, default: int, least: int, most: int) -> QSpinBox:
        box = QSpinBox(minimum=least, maximum=most, value=default)
        box.setAccessibleName(title)
        self._form.addRow(title, box)
        return box

    def _generate(self) -> None:
        kind, sizes = self._kind, [box.value() for box in self._sizes]
        recipe = Recipe(
            sizes, self._seed.value(), self._directed.isChecked(), self._lightest.value(), self._heaviest.value()
        )

        def done(content: DocumentContent) -> None:
            self._document.replace(content, "Generate")
            self.accept()

        self._shell.jobs.start(
            _LANE,
            "Generating a graph",
            lambda progress: DocumentContent.of(generate(kind, recipe)),
            done,
            lambda error: self._problem.setText(str(error)),
        )
