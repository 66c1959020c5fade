"""The bar above the canvas, made from the problems' declarations."""

from collections.abc import Callable, Collection
from functools import partial
from itertools import pairwise
from pathlib import Path
from typing import Any, cast

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QResizeEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QComboBox,
    QFrame,
    QHBoxLayout,
    QMenu,
    QSizePolicy,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from ksisp_core.problems import PAIRS, PROBLEMS, TARGET, Method, Parameter, Vertex, VertexSet
from ksisp_core.solving import Question
from ksisp_core.support import listed
from ksisp_gui.canvas import EditorCanvas
from ksisp_gui.model.run import (
    Session,
    for_problem,
    form_parameters,
    limits_taken,
    names_in,
    shown_parameters,
    vertex_parameters,
)
from ksisp_gui.panels.limits_drawer import LimitsDrawer
from ksisp_gui.panels.list_files import ListFiles
from ksisp_gui.panels.pairs_drawer import PairsDrawer, PairsField
from ksisp_gui.panels.parameter_fields import NamesField, ParameterField, field_for
from ksisp_gui.panels.problem_picker import ProblemPicker
from ksisp_gui.panels.vertex_picking import PairPicking, VertexPicking
from ksisp_gui.panels.vertex_set_field import VertexSetField
from ksisp_gui.shell import Command, Message, Shell, SqueezableBox, button_for, label, lay_out

_SQUEEZED_PROBLEM, _SQUEEZED_METHOD = 160, 145  # pixels, at which the bar takes a second row
_MARGINS = 24


class QuestionBar(QFrame):
    """One row, or two in a narrow window. `folder` is where a list of vertices or pairs is first looked for."""

    def __init__(self, shell: Shell, session: Session, canvas: EditorCanvas, folder: Callable[[], Path]) -> None:
        super().__init__()
        self._shell, self._session, self._canvas = shell, session, canvas
        self.setObjectName("question")
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self._asking, self._running = QHBoxLayout(), QHBoxLayout()
        self._rows = QBoxLayout(QBoxLayout.Direction.LeftToRight)
        lay_out(self._rows, self._asking, self._running, grow=self._running, spacing=6)
        self._files = ListFiles(shell, session, folder)
        self._picking = VertexPicking(session, self._choose_vertex)
        self._as_reduction = False
        self._complained_of: Parameter | None = None
        shell.messages.connect(self._forget_the_complaint)
        self.problem, self.method = ProblemPicker(), SqueezableBox()
        self.method.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.method.setToolTip("The method. Automatic steps through the paper's method, and solves with the fastest.")
        self.method.activated.connect(lambda _: session.change(method=self.method.currentData()))
        parameters = dict.fromkeys(parameter for problem in PROBLEMS for parameter in form_parameters(problem))
        limits = dict.fromkeys(limit for problem in PROBLEMS for limit in limits_taken(problem))
        self._fields = {parameter: self._field(parameter) for parameter in (*parameters, *limits, PAIRS)}
        self.pairs = PairsDrawer(session, cast(PairsField, self._fields[PAIRS]), self._files)
        self._pair_picking = PairPicking(session, self.pairs.field.add)
        self.limits = LimitsDrawer(session, {limit: self._fields[limit] for limit in _in_order(limits)})
        lay_out(QVBoxLayout(self), self._rows, self.pairs, self.limits, margins=(8, 5, 8, 6), spacing=6)

        self.problem.activated.connect(self._choose_problem)
        self.problem.setMinimumWidth(_SQUEEZED_PROBLEM)
        self._asking.addWidget(self.problem)
        self._parts = {each: _add(self._asking, each.label, self._fields[each]) for each in _in_order(parameters)}
        self._asking.insertWidget(self._asking.indexOf(self._fields[TARGET]) + 1, self.pairs.button)
        lay_out(self._asking, self.limits.button).addStretch()
        self._method_word, _ = _add(self._running, "Method", self.method)
        self.step_through = button_for(shell.commands["step_through"], "Step through")
        self.solve = button_for(shell.commands["solve"], "Solve")
        self.step_through.setProperty("primary", True)
        lay_out(self._running, self.step_through, self.solve).addStretch()
        for box in (self.problem, self.method):
            box.activated.connect(lambda _: canvas.setFocus())
        for drawer in (self.pairs, self.limits):
            drawer.shut.connect(canvas.setFocus)
        self.pairs.shut.connect(partial(self._pair_picking.switch, False))
        self.pairs.button.toggled.connect(lambda _: self._picking.pick(None))
        self._chain_the_focus()
        canvas.menu_requested.connect(self._offer_in_menu)
        shell.finish_typing.connect(lambda: self.commit(only_if_good=True) if session.retyping else None)
        session.asked.connect(self._refresh)
        self._refresh()

    @property
    def fields(self) -> dict[str, ParameterField]:
        """Those of the current problem, by the names of their parameters."""
        question = self._session.question
        in_drawers = [each for each in question.problem.parameters if each.is_limit or each is PAIRS]
        return {each.name: self._fields[each] for each in (*shown_parameters(question), *in_drawers)}

    def commands(self) -> list[Command]:
        pairs, limits = self.pairs, self.limits
        return [
            Command("pairs", "A list of p&airs…", pairs.open, (), lambda: pairs.offered),
            Command("limits", "&Limits…", limits.open, (), lambda: limits.offered),
        ]

    def ask_for(self, parameter: Parameter) -> None:
        """Let the user give this now."""
        if isinstance(parameter, Vertex | VertexSet):
            self._picking.pick(parameter)
            self._fields[parameter].setFocus()
        else:
            self.pairs.open()

    def add_menu(self, title: str, menu: QMenu) -> None:
        button = QToolButton()
        button.setText(f"{title} ▾")
        button.setAccessibleName(title)
        button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        button.setMenu(menu)
        self._running.addWidget(button)

    def commit(self, only_if_good: bool = False) -> None:
        """Take what is typed and not yet confirmed. With `only_if_good`, a bad text stays as it is typed."""
        for field in self.fields.values():
            field.commit(only_if_good)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._wrap()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and self._session.retyping:
            self._refresh()
        else:
            super().keyPressEvent(event)

    def _field(self, parameter: Parameter) -> ParameterField:
        document = self._session.document
        field: ParameterField
        if isinstance(parameter, VertexSet):
            field = VertexSetField(parameter, document, self._canvas.selection, self._files)
        else:
            field = PairsField(document) if parameter is PAIRS else field_for(parameter, document)
        field.setAccessibleName(parameter.label or parameter.name.title())
        field.chosen.connect(partial(self._take, parameter))
        field.refused.connect(partial(self._complain, parameter))
        field.typed.connect(self._follow_typing)
        if isinstance(field, NamesField):
            field.pick.triggered.connect(partial(self._toggle_picking, parameter))
        return field

    def _complain(self, parameter: Parameter, cause: str) -> None:
        self._shell.complain(f"{parameter.label}: {cause}" if isinstance(parameter, VertexSet) else cause)
        self._complained_of = parameter

    def _forget_the_complaint(self, _newer: Message | None) -> None:
        self._complained_of = None

    def _take(self, parameter: Parameter, value: Any) -> None:
        if parameter is self._complained_of:
            self._shell.clear_message()
        before = self._session.question
        self._session.change(**{parameter.name: value})
        if before.method and not self._session.question.method:
            objection = self._objection(self._session.question, before.problem.method(before.method))
            self._shell.inform(f"{objection} The method is now Automatic.")

    def _objection(self, question: Question, method: Method) -> str:
        title = "This reduction" if method.reduction else f"“{method.title}”"
        objection = question.objection_to(method, self._session.document.content.directed)
        if limits := [f"“{each.label}”" for each in question.ignored_by(method.run) if each.is_limit]:
            objection = f"cannot honour {listed(limits)}"
        return f"{title} {objection}." if objection else ""

    def _chain_the_focus(self) -> None:
        """Tab goes along the bar, and through an open drawer right after its button."""
        chain: list[QWidget] = [self.problem, *(field for _, field in self._parts.values())]
        after_the_ends = chain.index(self._fields[TARGET]) + 1
        chain[after_the_ends:after_the_ends] = self.pairs.button, *self.pairs.controls()
        chain += [self.limits.button, *self.limits.controls()]
        for one, following in pairwise([*chain, self.method, self.step_through, self.solve]):
            self.setTabOrder(one, following)

    def _follow_typing(self) -> None:
        self._session.set_retyping(any(field.is_retyped for field in self.fields.values()))

    def _toggle_picking(self, parameter: Any) -> None:
        self._pair_picking.switch(parameter is PAIRS and self._pair_picking not in self._session.modes)
        self._picking.pick(None if parameter in (PAIRS, self._picking.parameter) else parameter)
        self._canvas.setFocus()

    def _choose_vertex(self, parameter: Vertex | VertexSet, vertex: int) -> None:
        cast(NamesField, self._fields[parameter]).choose(vertex)

    def _choose_problem(self) -> None:
        (problem, method), session = self.problem.choice, self._session
        before, self._as_reduction = self._picking.needed(), method is not None
        asked = for_problem(session.question, problem, method.name if method else None)
        if method and (objection := self._objection(asked, method)):
            example: Callable[[], None] = self._shell.commands[f"watch_{problem.name}:{method.name}"].trigger
            self._shell.complain(objection, ("Open its example", example))
            self._refresh()
            return
        session.ask(asked)
        needed = self._picking.needed()
        self._picking.pick(needed[0] if needed and needed != before else None)

    def _offer_in_menu(self, menu: QMenu, vertex: int, edge: int) -> None:
        if vertex >= 0:
            menu.addSeparator()
            question, name = self._session.question, self._session.document.content.names[vertex]
            for parameter in vertex_parameters(question):
                words = f"{question.problem.noun.title()}s {parameter.label.lower()} here"
                if isinstance(parameter, VertexSet) and (members := names_in(question, parameter)):
                    words = f"Remove it from “{parameter.label}”" if name in members else f"{words} too"
                menu.addAction(words, partial(self._choose_vertex, parameter, vertex))

    def _refresh(self) -> None:
        question = self._session.question
        problem, directed = question.problem, self._session.document.diagram().directed
        method = problem.method(question.method) if question.method else None
        self._as_reduction = self._as_reduction and bool(method and method.reduction)
        self.problem.show_choice(problem, method if self._as_reduction else None)
        self.method.clear()
        self.method.addItem("Automatic", None)
        for each in question.applicable_methods(directed):
            self.method.addItem(each.title, each.name)
            self.method.setItemData(self.method.count() - 1, each.source, Qt.ItemDataRole.ToolTipRole)
        self.method.setCurrentIndex(max(0, self.method.findData(question.method)))
        shown = shown_parameters(question)
        for parameter, widgets in self._parts.items():
            if parameter in shown:
                self._fields[parameter].show_value(question[parameter])
            for widget in widgets:
                widget.setVisible(parameter in shown)
        self.pairs.refresh()
        self.limits.refresh()
        self._shell.commands.refresh()
        self.method.setVisible(not self._as_reduction)
        self._follow_typing()
        if self._picking.parameter not in shown:
            self._picking.pick(None)
        self._wrap()

    def _wrap(self) -> None:
        """Short of room, the word Method goes, and then the problem's name is cut, before there is a second row."""

        def room_for_the_problem() -> int:
            for row in (self._asking, self._running):
                row.invalidate()  # or it gives the sizes of the last problem's fields
            others = self._asking.sizeHint().width() - self.problem.sizeHint().width()
            return self.width() - others - self._running.minimumSize().width() - _MARGINS

        self.method.setMinimumWidth(min(self.method.width_for_its_text, _SQUEEZED_METHOD))
        self.method.view().setMinimumWidth(self.method.sizeHint().width())
        word, needed = self._method_word, self.problem.width_for_its_text
        room = room_for_the_problem() - (word.sizeHint().width() + self._running.spacing() if word.isHidden() else 0)
        word.setVisible(not (self._as_reduction or _SQUEEZED_PROBLEM - word.sizeHint().width() < room < needed))
        one_row = room_for_the_problem() >= _SQUEEZED_PROBLEM
        self._rows.setDirection(QBoxLayout.Direction.LeftToRight if one_row else QBoxLayout.Direction.TopToBottom)


def _in_order(parameters: Collection[Parameter]) -> list[Parameter]:
    """So that those of each problem come as it declares them."""
    ordered: list[Parameter] = []
    for problem in PROBLEMS:
        place = len(ordered)
        for each in reversed(problem.parameters):
            if each in parameters and each not in ordered:
                ordered.insert(place, each)
            place = ordered.index(each) if each in ordered else place
    return ordered


def _add(row: QHBoxLayout, title: str, widget: QWidget) -> list[QWidget]:
    widget.setAccessibleName(title)
    row.addWidget(name := label(f" {title}", muted=True))
    row.addWidget(widget)
    return [name, widget]
