"""The layout commands, and the layout that a graph without positions gets unasked."""

from functools import partial

from ksisp_core.graph import Points
from ksisp_core.support import Progress
from ksisp_gui.model import Document, DocumentContent, Projection, SetFields, arrangement, filled, placing, points_of
from ksisp_gui.shell import Command, Shell

LANE, MENU = "layout", "Graph/Layout"
_TITLES = {
    "automatic": "&Automatic",
    "layered": "&Layered",
    "spring": "&Spring",
    "circular": "&Circular",
    "large": "For a la&rge graph",
}


class Arranging:
    def __init__(self, shell: Shell, document: Document) -> None:
        self._shell, self._document = shell, document
        self._seen: DocumentContent | None = None
        commands = []
        for kind, title in _TITLES.items():
            start, keys = partial(self._start, kind, asked=True), ["Ctrl+L"] if kind == "automatic" else []
            commands.append(Command(f"layout_{kind}", title, start, keys, lambda: document.vertex_count > 1))
        title, has_places = "&Geographic, as in the file", lambda: bool(document.content.as_opened.positions)
        shell.commands.add(
            *commands, Command("layout_geographic", title, self._as_in_the_file, (), has_places), menu=MENU
        )
        document.changed.connect(self._follow)
        self._follow()

    def _follow(self) -> None:
        before, self._seen = self._seen, self._document.content
        if before is None or not self._seen.is_an_edit_of(before):
            self._shell.jobs.cancel(LANE)
            if self._seen.unarranged and self._document.vertex_count > 2:
                self._start("automatic", asked=False)

    def _start(self, kind: str, asked: bool) -> None:
        document = self._document
        then = document.content

        def work(progress: Progress) -> Points:
            from ksisp_gui.model.layout.graphviz import lay_out

            return lay_out(kind, len(then.names), then.tails, then.heads, then.directed, progress)

        def done(xy: Points) -> None:
            now = document.content
            if now.names is not then.names:
                by_name = dict(zip(then.names.tolist(), xy.tolist(), strict=True))
                xy = filled(points_of(now.names.tolist(), by_name), now.tails, now.heads)
            if not asked and now is then:
                document.settle(xy)
            else:
                document.do("Layout", arrangement(now, xy))

        self._shell.jobs.start(LANE, "Laying out the graph", work, done)

    def _as_in_the_file(self) -> None:
        self._shell.jobs.cancel(LANE)
        now = self._document.content
        places = points_of(now.names.tolist(), now.as_opened.positions)
        projection = Projection.suiting(places, now.tails, now.heads, now.as_opened.geographic)
        places = projection.completed(places, now.tails, now.heads)
        self._document.do("Layout", SetFields(placing(now, places, projection)))
