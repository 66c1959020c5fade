"""Asking why, stopping, predicting, and the tour. The larger parts are imported and built when first used."""

from functools import cached_property, partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QToolTip

from ksisp_core.narration.questions import TOPICS
from ksisp_gui.features.learn.bookmarks import Bookmarks
from ksisp_gui.features.learn.breakpoints import Breakpoints
from ksisp_gui.features.learn.tour_offer import TourOffer
from ksisp_gui.features.workbench import Workbench
from ksisp_gui.model import OPENING
from ksisp_gui.panels import Tab
from ksisp_gui.shell import Command, LazyTab

if TYPE_CHECKING:
    from ksisp_gui.features.learn.predict import Predict
    from ksisp_gui.features.learn.steps_tab import StepsTab
    from ksisp_gui.features.learn.tour import Tour
    from ksisp_gui.features.learn.why_tab import WhyTab


class Learn:
    def __init__(self, bench: Workbench) -> None:
        self._bench, self.topics, add = bench, set(TOPICS), bench.shell.commands.add
        self._why_tab = LazyTab(lambda: self.why)
        bench.add_tab(self._why_tab, Tab("Why?", "why this path, and why not that one"))
        add(
            Command("tour", "Guided &tour", self.start_tour),
            Command("symbols", "What the &symbols mean", self._show_symbols),
            Command("why", "&Why this path?", self._show_why, ["F4"]),
            Command("why_not", "Why &not another path?", self._show_why_not, ["Shift+F4"]),
            Command("predict", "&Predict mode", self._toggle_predict, ["F7"], checked=self._is_predicting),
            Command("steps", "List o&f the steps", lambda: self.steps.open(), ["Ctrl+G"]),
        )
        add(*map(self._topic_command, TOPICS), menu="Learn/Predict asks")
        self.breakpoints, self.bookmarks = Breakpoints(bench), Bookmarks(bench)
        self.tour_offer = TourOffer(bench, bench.shell.commands["tour"].trigger)
        bench.shell.words_pointed_at.connect(self._explain_symbols)

    @cached_property
    def why(self) -> "WhyTab":
        from ksisp_gui.features.learn.why_tab import WhyTab

        return WhyTab(self._bench)

    @cached_property
    def steps(self) -> "StepsTab":
        from ksisp_gui.features.learn.steps_tab import StepsTab

        return StepsTab(self._bench, self.breakpoints)

    @cached_property
    def predict(self) -> "Predict":
        from ksisp_gui.features.learn.predict import Predict

        return Predict(self._bench, self.topics)

    @cached_property
    def tour(self) -> "Tour":
        from ksisp_gui.features.learn.tour import Tour

        return Tour(self._bench)

    def _topic_command(self, topic: str) -> Command:
        def toggle() -> None:
            self.topics ^= {topic}
            self._bench.session.refresh()

        return Command(f"ask_{topic}", TOPICS[topic], toggle, (), None, lambda: topic in self.topics)

    def _show_why(self) -> None:
        self._bench.show_tab(self._why_tab)
        self.why.lines.setFocus()

    def _show_why_not(self) -> None:
        self._bench.show_tab(self._why_tab)
        self.why.field.setFocus()
        self.why.field.selectAll()

    def _is_predicting(self) -> bool:
        return "predict" in vars(self) and self.predict in self._bench.modes  # asking must not build it

    def end_tour(self) -> None:
        if "tour" in vars(self):
            self.tour.end()

    def _toggle_predict(self) -> None:
        self.end_tour()
        self.predict.switch(not self._is_predicting())

    def start_tour(self, example: str = OPENING) -> None:
        if self._is_predicting():
            self.predict.switch(False)
        self.tour_offer.withdraw()
        self.tour.start(example)

    def _show_symbols(self) -> None:
        from ksisp_gui.features.learn.symbols import glossary

        glossary(self._bench.shell.window).show()

    def _explain_symbols(self, words: str, at: QPoint) -> None:
        from ksisp_gui.features.learn.symbols import tip_for

        listing = self._bench.session.step_view.listing
        QToolTip.showText(at, tip_for(words, listing.lines) if listing else "", self._bench.shell.window)


install = Learn
