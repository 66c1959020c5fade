"""The guide to the paper: a tab that follows its sections, and opens the runs, proofs and measurements for each."""

from functools import cached_property
from typing import TYPE_CHECKING

from ksisp_gui.features.workbench import Workbench
from ksisp_gui.panels import Tab
from ksisp_gui.shell import Command

if TYPE_CHECKING:
    from ksisp_gui.features.guide.tab import GuideTab

_TAB = Tab("The paper", "by Agarwal and Ramachandran", takes_over=True)


class Guide:
    def __init__(self, bench: Workbench) -> None:
        self._bench = bench
        bench.shell.commands.add(Command("guide", "The pape&r, section by section", self.open, ["Ctrl+F1"]))

    @cached_property
    def tab(self) -> "GuideTab":
        from ksisp_gui.features.guide.tab import GuideTab

        return GuideTab(self._bench)

    def open(self) -> None:
        """At the page that was read last."""
        self._bench.open_tab(self.tab, _TAB)
        self.tab.browser.setFocus()


install = Guide
