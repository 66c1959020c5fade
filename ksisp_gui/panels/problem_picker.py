"""The list of the problems, and after them the reductions."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QStandardItem, QStandardItemModel

from ksisp_core.problems import PROBLEMS, Method, Problem
from ksisp_gui.shell import SqueezableBox


class ProblemPicker(SqueezableBox):
    def __init__(self) -> None:
        super().__init__()
        self._choices: list[tuple[Problem, Method | None]] = [(problem, None) for problem in PROBLEMS]
        self._choices += [(problem, method) for problem in PROBLEMS for method in problem.methods if method.reduction]
        model = QStandardItemModel(self)
        for place, (problem, method) in enumerate(self._choices):
            if place == len(PROBLEMS):
                model.appendRow(heading := QStandardItem("Reductions"))
                heading.setFlags(Qt.ItemFlag.NoItemFlags)
            title = method.reduction.statement if method and method.reduction else f"{problem.title} ({problem.paper})"
            model.appendRow(item := QStandardItem(title))
            item.setData(place, Qt.ItemDataRole.UserRole)
        self.setModel(model)
        self.setAccessibleName("Problem")
        self.setMaxVisibleItems(model.rowCount())
        self.view().setMinimumWidth(self.sizeHint().width())  # the box itself may be squeezed

    @property
    def choice(self) -> tuple[Problem, Method | None]:
        """The method is a reduction, or None."""
        return self._choices[int(self.currentData())]

    def show_choice(self, problem: Problem, reduction: Method | None) -> None:
        self.setCurrentIndex(self.findData(self._choices.index((problem, reduction))))
        self.setToolTip(self.currentText())
