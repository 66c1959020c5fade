"""Trying things out: what if, lemmas, comparisons and charts. Each part is built when it is first used."""

from functools import cached_property, partial
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QMenu

from ksisp_gui.features.workbench import Workbench
from ksisp_gui.panels import Tab
from ksisp_gui.shell import Command, LazyTab

if TYPE_CHECKING:
    from ksisp_gui.features.experiment.charts import ChartsTab
    from ksisp_gui.features.experiment.lemmas import LemmasTab
    from ksisp_gui.features.experiment.shading import Shading
    from ksisp_gui.features.experiment.walks_and_paths import WalksAndPathsTab
    from ksisp_gui.features.experiment.what_if import WhatIfTab


class Experiments:
    def __init__(self, bench: Workbench) -> None:
        self._bench, self._seed = bench, 0
        self.chart_page = LazyTab(lambda: self.charts)
        bench.add_tab(self.chart_page, Tab("Charts", "click a point to see what it stands for"))
        bench.on_canvas_menu(self._fill_menu)
        add, selected = bench.shell.commands.add, bench.selection.__bool__

        def has_edges() -> bool:
            return bench.document.edge_count > 0

        add(
            Command("what_if", "What &if…", lambda: self.what_if.open(), ["Ctrl+Shift+W"], has_edges),
            Command("try_closing", "T&ry closing the selection", lambda: self.what_if.switch(), ["Ctrl+K"], selected),
            Command("lemmas", "&Lemmas, checked at each step", lambda: self.lemmas.open()),
            Command("compare_methods", "&Compare the methods' work…", self._compare, enabled=has_edges),
            Command("walks_and_paths", "Wal&ks beside simple paths", lambda: self.walks.open(), (), has_edges),
            Command("find_example", "&Find me an example", self._find_example),
        )
        shaded = partial(self._is, "shading", "on")
        compared = partial(self._is, "what_if", "can_export")
        add(
            Command("shade", "Shade edges by &use", lambda: self.shading.switch(), checked=shaded),
            Command("export_chart", "C&hart…", self._export_chart, (), bench.session.has_answer),
            Command("export_what_if", "&What-if comparison…", lambda: self.what_if.export(), (), compared),
        )

    @cached_property
    def what_if(self) -> "WhatIfTab":
        from ksisp_gui.features.experiment.what_if import WhatIfTab

        return WhatIfTab(self._bench)

    @cached_property
    def lemmas(self) -> "LemmasTab":
        from ksisp_gui.features.experiment.lemmas import LemmasTab

        return LemmasTab(self._bench)

    @cached_property
    def walks(self) -> "WalksAndPathsTab":
        from ksisp_gui.features.experiment.walks_and_paths import WalksAndPathsTab

        return WalksAndPathsTab(self._bench)

    @cached_property
    def shading(self) -> "Shading":
        from ksisp_gui.features.experiment.shading import Shading

        return Shading(self._bench)

    @cached_property
    def charts(self) -> "ChartsTab":
        from ksisp_gui.features.experiment.charts import ChartsTab

        return ChartsTab(self._bench)

    def _is(self, part: str, state: str) -> bool:
        """Asks a part without building it."""
        return part in vars(self) and bool(getattr(vars(self)[part], state))

    def _export_chart(self) -> None:
        self._bench.show_tab(self.chart_page)
        self.charts.export()

    def _compare(self) -> None:
        from ksisp_gui.features.experiment.compare import CompareDialog

        self._bench.commit_question()
        CompareDialog(self._bench).open()

    def _find_example(self) -> None:
        from ksisp_gui.features.experiment.found_example import find_and_open

        self._seed += 1
        find_and_open(self._bench, self._seed)

    def _fill_menu(self, menu: QMenu, vertex: int, edge: int) -> None:
        if vertex >= 0 or edge >= 0:
            menu.addSeparator()
            menu.addActions([self._bench.shell.commands[name] for name in ("try_closing", "what_if")])


install = Experiments
