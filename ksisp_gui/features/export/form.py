"""The controls of the export dialog. Only those that matter to the chosen format are in view."""

from collections.abc import Mapping, Sequence
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDoubleSpinBox,
    QFormLayout,
    QHBoxLayout,
    QLabel,
    QListWidget,
    QSizePolicy,
    QSpinBox,
    QWidget,
)

from ksisp_core.io.reports import ReportOptions
from ksisp_gui.features.export.choices import FORMATS, MOVING, PIXELS, Choices, room_on_paper
from ksisp_gui.features.export.remembering import LIMITS, RememberedChoices
from ksisp_gui.features.export.task import Task
from ksisp_gui.model.run import Topic
from ksisp_gui.shell import NO_MARGINS, lay_out
from ksisp_gui.snapshot import ExportSnapshot

_CONTENTS = {
    "figure": "A figure",
    "slides": "Slides",
    "run": "An animation or a web page",
    "results": "The results",
    "narration": "The narration",
}
_THEMES = {"light": "Light", "dark": "Dark", "print": "Greyscale, for print"}
_SLIDE_SIZES = {"1280x720": "Slide, 16:9", "1120x840": "Slide, 4:3"}
_PAPER_SIZES = {
    "{}x{}".format(*room_on_paper(width)): f"{title}, {width} cm"
    for title, width in (("Across a page", 16), ("One column of a book", 12), ("One of two columns", 8.5))
}
_SIZES = {"1440x900": "Like the window", **_SLIDE_SIZES, **_PAPER_SIZES, "": "Another size"}


class ExportForm(QWidget):
    changed = Signal()

    def __init__(self, snapshot: ExportSnapshot, remembered: RememberedChoices, what: str | None) -> None:
        super().__init__()
        self._snapshot, self._remembered, self._quiet = snapshot, remembered, True
        self._count = len(snapshot.trace) if snapshot.step is not None else 0
        self._main_steps, self._drafts = snapshot.main_steps, dict[str, Choices]()
        selected, last_step = sum(map(len, snapshot.selection)), max(self._count - 1, 0)
        steps = {"main": f"Those that → visits ({len(self._main_steps):,})", "all": f"Every step ({self._count:,})"}
        steps["range"] = "A range"
        if snapshot.bookmarks:
            steps["bookmarks"] = f"The bookmarks ({len(snapshot.bookmarks):,})"

        self.what, self.format, self.steps = _combo(_CONTENTS), _combo({}), _combo(steps)
        self.preset, self.theme = _combo({}), _combo(_THEMES)
        self.first, self.last = (_spin(QSpinBox(), (0, last_step), name) for name in ("First step", "Last step"))
        self.across, self.down = (_spin(QSpinBox(), LIMITS[side], side.title()) for side in ("width", "height"))
        self.scale = _spin(QDoubleSpinBox(suffix=" ×", singleStep=0.5), LIMITS["scale"], "Scale")
        self.seconds = _spin(QDoubleSpinBox(suffix=" s", singleStep=0.5, decimals=1), LIMITS["seconds"], "Each step")
        self.helpers = QCheckBox("With the steps inside calls")
        self.only_selected = QCheckBox(f"Only the selected rows ({selected:,})")
        self.labels, self.list_edges = QCheckBox("Labels in place of names"), QCheckBox("Each edge once, by rank")
        self.list_edges.setChecked(snapshot.lists_edges)
        self.list_edges.setToolTip("With the rank of the first route that uses it")
        self.sums = _ticks([name for name in snapshot.content.attributes if name != snapshot.content.weight_name])
        self._has_labels = bool((snapshot.content.labels != snapshot.content.names).any())
        self.boxes = {
            "animated": QCheckBox("Animate between steps"),
            "built": QCheckBox("Only G′, the graph that was built"),
            "cropped": QCheckBox("Cropped to what it shows"),
            "panels": QCheckBox("Panels"),
            "caption": QCheckBox("Caption"),
            "legend": QCheckBox("Legend"),
            "zoomed": QCheckBox("Zoomed in, as in the window"),
            "transparent": QCheckBox("Transparent background"),
        }
        self._range, self._size = _row(self.first, "to", self.last), _row(self.across, "×", self.down)
        self._layout = QFormLayout(self, verticalSpacing=8)
        self._layout.setContentsMargins(*NO_MARGINS)
        self._layout.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        for title, field, _ in self._rows(Choices()):
            self._layout.addRow(title, field)
        self.first.setValue(snapshot.step or 0)
        self.last.setValue(last_step)
        self.helpers.setChecked(snapshot.step not in self._main_steps)
        _choose(self.steps, remembered.word("steps"))
        last = what or remembered.word("what")
        _choose(self.what, last if last in FORMATS and not self.obstacle(last) else "figure")
        self._shown = self.what.currentData()
        self._load(remembered.recall(self._shown, snapshot.is_large))
        self._connect()

    def obstacle(self, what: str) -> str:
        """Why this cannot be exported now."""
        if Choices(what).has_steps and not self._count:
            return "There are no steps yet. Close this, and press Step through (F5)."
        if what == "results" and (not self._snapshot.run or self._snapshot.digression):
            return "There is no answer yet. Close this, and press Solve (F6)."
        return ""

    def task(self) -> Task:
        items = map(self.sums.item, range(self.sums.count()))
        sums = tuple(item.text() for item in items if item.checkState() == Qt.CheckState.Checked)
        options = ReportOptions(self.labels.isChecked(), sums, self.list_edges.isChecked())
        return Task(self._snapshot, self._choices(), self._steps(), self.only_selected.isChecked(), options)

    def remember(self) -> None:
        self._remembered.keep(self._choices())
        self._remembered.keep_word("steps", self.steps.currentData())

    def _choices(self) -> Choices:
        ticked: dict[str, Any] = {name: box.isChecked() for name, box in self.boxes.items()}
        return Choices(
            what=self._shown,
            suffix=self.format.currentData(),
            theme=self.theme.currentData(),
            width=self.across.value(),
            height=self.down.value(),
            scale=self.scale.value(),
            seconds=self.seconds.value(),
            **ticked,
        )

    def _steps(self) -> Sequence[int]:
        span = range(self.first.value(), self.last.value() + 1)
        match self.steps.currentData():
            case "all":
                return range(self._count)
            case "bookmarks":
                return sorted(self._snapshot.bookmarks)
            case "range":
                return span if self.helpers.isChecked() else [step for step in self._main_steps if step in span]
        return self._main_steps

    def _rows(self, choices: Choices) -> list[tuple[str, QWidget, bool]]:
        """Each with its title, and whether it matters to these choices."""
        boxes, snapshot, drawn, slides = self.boxes, self._snapshot, choices.is_drawn, choices.what == "slides"
        stepped, figure = choices.has_steps and bool(self._count), choices.what == "figure"
        ranged = stepped and self.steps.currentData() == "range"
        explained = drawn and snapshot.shown.topic is not Topic.GRAPH
        bare = not explained or choices.built or not (choices.panels or choices.caption)
        plan = snapshot.run.outcome.plan if choices.what == "results" and snapshot.run else None
        return [
            ("&Export", self.what, True),
            ("&Format", self.format, True),
            ("", self.only_selected, choices.what == "results" and bool(snapshot.selection)),
            ("", self.labels, bool(plan) and self._has_labels),
            ("", self.list_edges, plan is not None and plan.problem.shape == "ranking" and not plan.pairs),
            ("Add &up", self.sums, bool(plan and self.sums.count()) and choices.suffix != ".graphml"),
            ("&Steps", self.steps, stepped),
            ("", self._range, ranged),
            ("", self.helpers, ranged),
            ("E&ach step", self.seconds, choices.suffix in (*MOVING, ".html")),
            ("", boxes["animated"], choices.suffix in MOVING),
            ("Si&ze", self.preset, drawn),
            ("", self._size, drawn and not slides),
            ("", boxes["cropped"], figure and bare),
            ("Sca&le", self.scale, choices.suffix in PIXELS),
            ("&Theme", self.theme, drawn),
            ("", boxes["built"], figure and snapshot.has_built_graph),
            ("Show", boxes["panels"], explained and not choices.built),
            ("", boxes["caption"], explained and not choices.built and not slides),
            ("", boxes["legend"], explained),
            ("", boxes["zoomed"], drawn and any(snapshot.regions)),
            ("", boxes["transparent"], drawn and choices.can_be_transparent),
        ]

    def _connect(self) -> None:
        self.what.currentIndexChanged.connect(self._switch)
        self.preset.activated.connect(self._take_preset)
        for combo in (self.format, self.steps, self.theme):
            combo.currentIndexChanged.connect(self._follow)
        for spin in (self.first, self.last, self.across, self.down, self.scale, self.seconds):
            spin.valueChanged.connect(self._follow)
        for box in (*self.boxes.values(), self.helpers, self.only_selected, self.labels, self.list_edges):
            box.toggled.connect(self._follow)
        self.sums.itemChanged.connect(self._follow)

    def _switch(self) -> None:
        self._drafts[self._shown] = self._choices()
        self._shown = self.what.currentData()
        self._load(self._drafts.get(self._shown) or self._remembered.recall(self._shown, self._snapshot.is_large))

    def _load(self, choices: Choices) -> None:
        self._quiet = True
        self.format.clear()
        for suffix, title in FORMATS[choices.what].items():
            self.format.addItem(f"{title} ({suffix})", suffix)
        _choose(self.format, choices.suffix)
        self.preset.clear()
        for size, title in (_SLIDE_SIZES if choices.what == "slides" else _SIZES).items():
            self.preset.addItem(title, size)
        _choose(self.theme, choices.theme)
        spins = self.across, self.down, self.scale, self.seconds
        for spin, value in zip(spins, (choices.width, choices.height, choices.scale, choices.seconds), strict=True):
            spin.setValue(value)
        for name, box in self.boxes.items():
            box.setChecked(getattr(choices, name))
        self._quiet = False
        self._follow()

    def _take_preset(self) -> None:
        if size := self.preset.currentData():
            width, height = map(int, size.split("x"))
            self.across.setValue(width)
            self.down.setValue(height)
            for name in ("panels", "caption"):  # in a paper, the text around a figure does their work
                self.boxes[name].setChecked(size not in _PAPER_SIZES)
        else:
            self.across.setFocus()

    def _follow(self) -> None:
        if self._quiet:
            return
        choices = self._choices()
        size = f"{choices.width}x{choices.height}"
        _choose(self.preset, size if size in _SIZES else "")
        for _, field, matters in self._rows(choices):
            self._layout.setRowVisible(field, matters)
        self.changed.emit()


def _combo(titles: Mapping[str, str]) -> QComboBox:
    combo = QComboBox()
    combo.setMaxVisibleItems(12)
    for key, title in titles.items():
        combo.addItem(title, key)
    return combo


def _ticks(names: Sequence[str]) -> QListWidget:
    ticks = QListWidget()
    ticks.setAccessibleName("The attributes to add up along each route")
    ticks.addItems(names)
    for row in range(len(names)):
        ticks.item(row).setCheckState(Qt.CheckState.Unchecked)
    ticks.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)  # or the form spreads its rows
    ticks.setFixedHeight(min(len(names), 6) * max(ticks.sizeHintForRow(0), 0) + 6)
    return ticks


def _choose(combo: QComboBox, key: str) -> None:
    combo.setCurrentIndex(max(0, combo.findData(key)))


def _spin(spin: Any, limits: tuple[float, float], name: str) -> Any:
    spin.setRange(*limits)
    spin.setAccessibleName(name)
    return spin


def _row(left: QWidget, between: str, right: QWidget) -> QWidget:
    row = QWidget()
    lay_out(QHBoxLayout(row), left, QLabel(between), right, grow=left, margins=NO_MARGINS).setStretchFactor(right, 1)
    return row
