"""Numbering the pseudocode as the paper does."""

from ksisp_gui.features.workbench import Workbench
from ksisp_gui.model.run import Mode, StepView
from ksisp_gui.shell import Command

_SETTING = "look/paper_step_numbers"


class PaperStepNumbers(Mode):
    def __init__(self, bench: Workbench) -> None:
        self._bench, self.on = bench, bool(bench.shell.settings.value(_SETTING, False, bool))
        bench.modes.add_permanent(self)
        words = "The paper's step &numbers"
        bench.shell.commands.add(Command("paper_steps", words, self._switch, checked=lambda: self.on))

    def change_view(self, step_view: StepView) -> StepView:
        if not (self.on and step_view.state and (listing := step_view.listing)):
            return step_view
        return step_view.with_state(listing=listing._replace(paper_steps=self._paper_steps(step_view)))

    def _paper_steps(self, step_view: StepView) -> tuple[int, ...]:
        return step_view.state.step.frame.procedure.paper_steps if step_view.state else ()

    def _switch(self) -> None:
        self.on = not self.on
        self._bench.shell.settings.setValue(_SETTING, self.on)
        self._bench.session.refresh()
        if self.on and not self._paper_steps(self._bench.session.step_view):
            self._bench.shell.inform("The paper numbers the steps of Compute-APSiSP, 2-APSiSP, APSiSP and All-SiSP.")
