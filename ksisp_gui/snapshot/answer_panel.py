"""The rows of an answer, for a figure. A page cannot be scrolled sideways, so long paths are wrapped."""

from collections.abc import Iterator, Sequence

from ksisp_core.graph import weight_text
from ksisp_core.solving import NO_WAY_ROUND, Loss, route_in_graph
from ksisp_core.support import ordinal
from ksisp_gui.model.run import Entry, ListedRow, Results
from ksisp_gui.scene import Box, Rect, Shape, Text, Theme, text
from ksisp_gui.scene.panels import PAD, Panel, Purpose, Scroll

_LINE, _BETWEEN = 19, 7


class AnswerPanel(Panel):
    """It starts at the first selected row."""

    purpose = Purpose.ANSWER

    def __init__(self, results: Results, selection: Sequence[range], theme: Theme) -> None:
        hint = f"{results.counted}: rank, weight, vertices"
        if results.outcome.plan.problem.shape == "per-edge":
            hint = f"{results.counted}, most vital first"
        super().__init__(theme, "Results", hint)
        self._results, self._selection = results, selection
        self._font, self._bold = theme.font(13), theme.font(13, bold=True)

    def scroll_to_focus(self, frame: Rect, scroll: Scroll = (0, 0)) -> Scroll:
        is_far = self._selection and self._selection[0].stop >= frame.height // (_LINE + _BETWEEN) // 2
        return 0, self._selection[0].start if is_far else 0

    def parts(self, frame: Rect) -> Iterator[Scroll]:
        yield 0, (first := 0)
        while (listed := self._laid_out(frame, first)[1]) and (first := first + listed) < len(self._results):
            yield 0, first

    def draw(self, frame: Rect, scroll: Scroll = (0, 0), time: float = 1) -> list[Shape]:
        return self._laid_out(frame, scroll[1])[0]

    def _laid_out(self, frame: Rect, first: int) -> tuple[list[Shape], int]:
        """With the number of rows that fit."""
        theme, most = self.theme, int(frame.height // (_LINE + _BETWEEN))
        entries = {row: self._results[row] for row in range(first, min(first + most, len(self._results)))}
        ranks = max((text.width(_rank(entry), self._font) for entry in entries.values()), default=0)
        weights = max((text.width(_weight(e), self._bold) for e in entries.values()), default=0)
        weights = min(weights, frame.width / 3)
        left, y, shapes, listed = frame.x + PAD + ranks + weights + 24, frame.y + 2, list[Shape](), 0
        room = frame.right - PAD - left
        for row, entry in entries.items():
            free = int((frame.bottom - y - _BETWEEN) // _LINE) - (row + 1 < self._results.total)
            share = max(3, most // len(entries))
            lines = self._lines(entry, room, share if listed else max(1, min(share, free)))
            if len(lines) > free:
                break
            height, middle = len(lines) * _LINE + _BETWEEN, y + (_LINE + _BETWEEN) / 2
            if any(row in span for span in self._selection):
                shapes.append(Box(Rect(frame.x + 6, y + 1, frame.width - 12, height - 2), theme.info_fill, None, 5))
            weight = text.elide(_weight(entry), self._bold, weights)
            shapes.append(Text((frame.x + PAD, middle), _rank(entry), self._font, theme.muted))
            shapes.append(Text((left - 12, middle), weight, self._bold, theme.text, "right"))
            shapes += [Text((left, middle + n * _LINE), line, self._font, theme.text) for n, line in enumerate(lines)]
            y, listed = y + height, listed + 1
        if more := self._results.total - first - listed:
            shapes.append(Text((frame.x + PAD, y + _LINE / 2), f"and {more:,} more", theme.font(12), theme.muted))
        return shapes, listed

    def _lines(self, row: Entry | Loss | ListedRow, room: float, most: int) -> list[str]:
        """A path that needs more lines than it may have loses its middle."""
        plan, entry = self._results.outcome.plan, _entry(row)
        pair = text.one_line(" to ".join(row.ends(plan.graph))) + ": " if isinstance(row, ListedRow) else ""
        if entry is None:
            assert isinstance(row, ListedRow)
            return text.wrap(pair + row.pair.why_empty, self._font, room)[:most]
        lead = f"{pair}without {text.one_line(entry.edge_name)}: " if isinstance(entry, Loss) else ""
        if entry.path is None:
            return text.wrap(lead + NO_WAY_ROUND, self._font, room)[:most]
        route, network = route_in_graph(entry.path)
        names = [network.names[vertex] for vertex in network.vertices_of(route)]
        kept = min(len(names), 30 * most)
        while True:
            shown = names if kept == len(names) else [*names[: kept - kept // 2], "…", *names[-(kept // 2) :]]
            lines = text.wrap(lead + " → ".join(map(text.one_line, shown)), self._font, room)
            if len(lines) <= most or kept <= 2:
                return lines[:most]
            kept = max(2, min(kept - 1, kept * (most + 1) // len(lines)))


def _entry(row: Entry | Loss | ListedRow) -> Entry | Loss | None:
    return row.entry if isinstance(row, ListedRow) else row


def _rank(row: Entry | Loss | ListedRow) -> str:
    return ordinal(entry.rank) if (entry := _entry(row)) else ""


def _weight(row: Entry | Loss | ListedRow) -> str:
    if (entry := _entry(row)) is None:
        return ""
    return weight_text(entry.path.weight) if entry.path else "∞"
