"""Worksheets for a class, and the tab in which a student fills one in. Each is loaded when it is first needed."""

from functools import cached_property
from typing import TYPE_CHECKING, Any

from ksisp_core.errors import InputError
from ksisp_gui.features.workbench import Workbench
from ksisp_gui.shell import Command

if TYPE_CHECKING:
    from ksisp_gui.features.exercises.tab import ExerciseTab


class Exercises:
    def __init__(self, bench: Workbench) -> None:
        self._bench, self._is_a_sheet = bench, False
        self._saved: Any = {}
        """As the document had it. One that cannot be read is saved again unchanged."""
        add = bench.shell.commands.add
        add(Command("export_worksheets", "W&orksheets…", self._make_worksheets))
        add(Command("exercise", "Fill in the e&xercise", lambda: self.tab.open(), (), lambda: self._is_a_sheet))
        bench.session.keep_in_view("exercise", self._to_view, self._restore)

    @cached_property
    def tab(self) -> "ExerciseTab":
        from ksisp_gui.features.exercises.tab import ExerciseTab

        return ExerciseTab(self._bench)

    def _make_worksheets(self) -> None:
        from ksisp_gui.features.exercises.dialog import WorksheetsDialog

        WorksheetsDialog(self._bench).open()

    def _to_view(self) -> Any:
        return {**self._saved, "typed": dict(self.tab.typed)} if self._is_a_sheet else self._saved

    def _restore(self, saved: Any) -> list[str]:
        if self._is_a_sheet:
            self.tab.put_away()
        self._saved, self._is_a_sheet = saved, False
        if not saved:
            return []
        from ksisp_core.analysis.exercises import from_saved

        try:
            exercise, typed = from_saved(saved)
        except InputError as error:
            return [f"The graph is open, but its exercise cannot be read: {error} Ask for a new copy of the sheet."]
        self.tab.take_up(exercise, typed)
        self._is_a_sheet = True
        self._bench.shell.commands.refresh()
        return []


install = Exercises
