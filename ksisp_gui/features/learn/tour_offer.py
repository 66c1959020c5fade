"""The one line that offers a newcomer the tour."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QToolButton, QWidget

from ksisp_gui.features.workbench import Workbench
from ksisp_gui.shell import NO_MARGINS, close_button, label, lay_out

_SETTING = "learn/tour_offered"


class TourOffer(QWidget):
    """It is there until the tour has been started or declined once."""

    def __init__(self, bench: Workbench, start: Callable[[], object]) -> None:
        super().__init__()
        self._bench, self.take, self.decline = bench, QToolButton(), close_button("No tour, thank you", self.withdraw)
        bench.shell.window.destroyed.connect(self.deleteLater)  # with no parent, it would keep the window's run alive
        self.take.setText("Take the guided tour")
        self.take.clicked.connect(lambda: start())
        for button in (self.take, self.decline):
            button.setProperty("link", True)
            button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        lay_out(
            QHBoxLayout(self), label("New here?", muted=True), self.take, self.decline, margins=NO_MARGINS, spacing=2
        )
        if not bench.shell.settings.value(_SETTING, False, bool):
            bench.offer_in_the_status_bar(self)

    def withdraw(self) -> None:
        self._bench.shell.settings.setValue(_SETTING, True)
        self._bench.offer_in_the_status_bar(None)
