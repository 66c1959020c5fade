"""The tab that shows why simple paths are harder: a pair's walks beside its simple paths, rank by rank."""

from itertools import zip_longest

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QHeaderView, QTableWidget, QTableWidgetItem, QVBoxLayout, QWidget

from ksisp_core.analysis.measures import WalksAndPaths, repeats, walks_and_paths
from ksisp_core.problems import WALKS
from ksisp_core.solving import Path, route_in_graph
from ksisp_core.support import ordinal
from ksisp_core.tracing import fill_template
from ksisp_gui.features.latest_job import LatestJob
from ksisp_gui.features.workbench import Workbench
from ksisp_gui.model.run import DrawnRoute, PickedRoutes
from ksisp_gui.panels import Tab, style_as_list
from ksisp_gui.shell import label, lay_out

_FEWEST, _MOST = 10, 100
_WHY = (
    "A sidetrack always gives a walk, at a known cost. It may give no simple path, and then only a new search finds "
    "the best one. ↻ marks a walk that repeats a vertex."
)


class WalksAndPathsTab(QWidget):
    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench, self._found = bench, WalksAndPaths((), (), "")
        self.summary, self.table = label(wrap=True), QTableWidget(0, 3)
        self._work = LatestJob(bench.shell.jobs, "Ranking walks and paths", self._list, self.summary.setText)
        style_as_list(self.table, "Walks beside simple paths")
        self.table.setHorizontalHeaderLabels(["#", "Walk", "Simple path"])
        self.table.setWordWrap(False)
        header, mode = self.table.horizontalHeader(), QHeaderView.ResizeMode
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        header.setSectionResizeMode(mode.Stretch)
        header.setSectionResizeMode(0, mode.ResizeToContents)
        why = label(_WHY, muted=True, wrap=True)
        lay_out(QVBoxLayout(self), self.summary, self.table, why, grow=self.table, margins=(10, 0, 10, 2), spacing=4)
        self.table.itemSelectionChanged.connect(self._draw)
        self.table.cellClicked.connect(self._draw)
        bench.session.asked.connect(self._rank)
        bench.shell.look.changed.connect(self._fill)

    def open(self) -> None:
        bench = self._bench
        bench.commit_question()
        if not (self._has_a_pair() or bench.session.question.pairs):
            bench.session.change(problem=WALKS, method=None)
        tab = Tab("Walks and paths", "click a rank to draw both", takes_over=True, is_spoiler=True)
        bench.open_tab(self, tab, on_close=self._work.drop)
        self._rank()

    def _has_a_pair(self) -> bool:
        question = self._bench.session.question
        return {each.name for each in question.single_vertices if question[each] is not None} >= {
            "source",
            "target",
        }

    def _rank(self) -> None:
        self._work.drop()
        if not self._bench.has_tab(self):
            return
        if not self._has_a_pair():
            self._list(WalksAndPaths((), (), "Choose a problem that has a From and a To, and one pair."))
            return
        self._list(WalksAndPaths((), (), "Ranking…"))
        graph, question = self._bench.document.graph(), self._bench.session.question
        ends, k = question.arguments, min(max(question.k or 0, _FEWEST), _MOST)
        self._work.ask(lambda progress: walks_and_paths(graph, ends["source"], ends["target"], k, progress))

    def _list(self, found: WalksAndPaths) -> None:
        self.table.setRowCount(0)
        self._found = found
        self.summary.setText(found.sentence)
        self.table.setRowCount(len(found.walks))
        self._fill()

    def _fill(self) -> None:
        theme = self._bench.shell.look.theme
        for row, pair in enumerate(zip_longest(self._found.walks, self._found.paths)):
            self.table.setItem(row, 0, QTableWidgetItem(str(row + 1)))
            for column, path in enumerate(pair, 1):
                item = QTableWidgetItem(_say("{r:w}  {r}", path) if path else "no more")
                if path is None:
                    item.setForeground(QColor(theme.muted))
                elif repeats(path):
                    item.setText(f"↻ {item.text()}")
                    item.setForeground(QColor(theme.bad))
                self.table.setItem(row, column, item)

    def _draw(self) -> None:
        if not (selected := self.table.selectedIndexes()):
            return
        row = selected[0].row()
        walk, nth = self._found.walks[row], ordinal(row + 1)
        shown = [DrawnRoute(route_in_graph(walk), "extracted", "walk")]
        twice = ", and visits {r:twice} more than once" if repeats(walk) else ", and is simple"
        sentence = _say(f"The {nth} walk, {{r}}, weighs {{r:w}}{twice}.", walk)
        detail = f"There is no {nth} simple path."
        for path in self._found.paths[row : row + 1]:
            shown.append(DrawnRoute(route_in_graph(path), "kept", "simple path"))
            detail = _say(f"The {nth} simple path, {{r}}, weighs {{r:w}}.", path)
        self._bench.session.pick(PickedRoutes(shown, sentence, detail))


def _say(template: str, path: Path) -> str:
    route, network = route_in_graph(path)
    return fill_template(template, network, {"r": route})
