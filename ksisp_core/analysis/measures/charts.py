"""The numbers of the charts. Each point knows the step or the paths that it stands for."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from ksisp_core.errors import InputError
from ksisp_core.graph import Floats, Ints, as_float, details_of, network_of, weight_text
from ksisp_core.solving import Loss, Outcome, PairAnswers, PairResults, Path, Replacements, Row, vertices_along
from ksisp_core.support import counted, ordinal
from ksisp_core.tracing import ABSENT

_MOST_POINTS, _MOST_LINES = 2000, 60


class Point(NamedTuple):
    text: str
    step: int | None = None
    rows: Sequence[Row] = ()
    loss: Loss | None = None


class Series(NamedTuple):
    name: str
    """Empty for one that is not in the legend."""
    x: Ints
    y: Floats
    point: Callable[[int], Point]


@dataclass(frozen=True)
class Chart:
    title: str
    x_label: str
    y_label: str
    series: Sequence[Series]
    note: str = ""
    by_step: bool = False
    logarithmic: bool = False
    """Along x, so that the few worst of very many can be told apart."""


def heap_sizes(outcome: Outcome) -> Chart:
    trace = outcome.trace
    if trace is None:
        raise InputError("Press Step through: only a run that is traced records its heap.")
    heap_of = {f.number: s for f in trace.frames for table, s in f.structures if table.view == "heap"}
    sizes, of_main = dict.fromkeys(heap_of.values(), 0), None
    main, helpers, written = np.zeros(len(trace)), np.zeros(len(trace)), 0
    for number, (end, frame, fold) in enumerate(zip(trace.step_ends, trace.step_frames, trace.step_folds, strict=True)):
        for at in range(written, end):
            if (structure := trace.write_structures[at]) in sizes:
                sizes[structure] += (trace.write_olds[at] is ABSENT) - (trace.write_news[at] is ABSENT)
        written, heap = end, heap_of.get(frame)
        if fold == 0:
            of_main = heap
        elif heap is not None:
            helpers[number] = sizes[heap]
        main[number] = 0 if of_main is None else sizes[of_main]

    def line(name: str, values: Floats) -> Series:
        width = -(-len(values) // _MOST_POINTS)  # of a long run, the peak of each stretch
        steps = np.array([at + values[at : at + width].argmax() for at in range(0, len(values), width)])

        def point(at: int) -> Point:
            step = int(steps[at])
            return Point(f"Step {step:,}: {counted(int(values[step]), 'entry')} in the heap of {name}.", step)

        return Series(f"of {name}", steps, values[steps], point)

    lines = [line(name, values) for name, values in (("the algorithm", main), ("its calls", helpers)) if values.any()]
    if not lines:
        raise InputError("Nothing waited in a heap during this run.")
    peak = counted(int(max(main.max(), helpers.max())), "entry")
    return Chart("Heap size", "Step", "Entries in the heap", lines, f"A heap held at most {peak}.", by_step=True)


class _Groups(NamedTuple):
    """The pairs or the vertices that have a path, or the one ranking."""

    noun: str
    weights: Floats
    """Groups × ranks; inf where there is no such path."""
    paths: Callable[[int], Sequence[Path]]


def _groups(outcome: Outcome) -> _Groups:
    answer = outcome.answer
    assert not isinstance(answer, Replacements)
    if isinstance(answer, PairResults):
        table = answer.weights_of_every_path()
        places = np.argwhere(
            np.isfinite(table[:, :, 0]) & (answer.source_numbers[:, None] != answer.target_numbers[None, :])
        )
        groups = _Groups("pair", table[places[:, 0], places[:, 1]], lambda at: answer.paths_at(*places[at].tolist()))
    else:
        noun, lists = _lists(answer)
        lists = [paths for paths in lists if paths]
        weights = np.full((len(lists), max(map(len, lists), default=0)), np.inf)
        for row, paths in zip(weights, lists, strict=True):
            row[: len(paths)] = [as_float(path.weight) for path in paths]
        groups = _Groups(noun, weights, lists.__getitem__)
    if not len(groups.weights):
        raise InputError(f"There is no {outcome.plan.problem.noun} to chart.")
    return groups


def _lists(answer: Iterable[Path] | dict[Hashable, list[Path]] | PairAnswers) -> tuple[str, list[list[Path]]]:
    if not isinstance(answer, PairAnswers):
        return ("vertex", list(answer.values())) if isinstance(answer, dict) else ("", [list(answer)])
    if answer.per_edge:
        raise InputError("Replacement paths are charted for one pair, and not for a list of pairs.")
    return "pair", [paths for paths in answer.each_once() if isinstance(paths, list)]


def weights_by_rank(outcome: Outcome) -> Chart:
    weight = details_of(outcome.plan.graph).weight_name or "Weight"
    if isinstance(outcome.answer, Replacements):
        return _losses_by_rank(outcome.answer, weight)
    groups = _groups(outcome)
    count, depth = groups.weights.shape

    def point(group: int, rank: int) -> Point:
        path = groups.paths(group)[rank - 1]
        return Point(
            f"The {ordinal(rank)} {_whose(outcome, path)} weighs {weight_text(path.weight)}.", None, [Row(rank, path)]
        )

    order = np.argsort(groups.weights[:, 0], kind="stable")
    if groups.noun and depth == 1:
        places = _spread(count)
        line = Series("", places + 1, groups.weights[order[places], 0], lambda at: point(order[places[at]], 1))
        return Chart("Weight against rank", f"{counted(count, groups.noun)}, lightest first", weight, [line])

    def line_of(group: int) -> Series:
        places = _spread(int(np.isfinite(groups.weights[group]).sum()))
        return Series("", places + 1, groups.weights[group, places], lambda at: point(group, int(places[at]) + 1))

    drawn = order[_spread(count, _MOST_LINES)].tolist()
    note = f"One line for each of {counted(count, groups.noun)}." if count > 1 else ""
    if len(drawn) < count:
        note = f"{len(drawn)} of {counted(count, groups.noun)}, spread evenly from the lightest to the heaviest."
    return Chart("Weight against rank", "Rank", weight, list(map(line_of, drawn)), note)


def _losses_by_rank(answer: Replacements, weight: str) -> Chart:
    charted = [(loss, loss.path.weight) for loss in answer.losses if loss.path]
    if not charted:
        raise InputError("There is no replacement path to chart.")

    def point(at: int) -> Point:
        loss, value = charted[at]
        return Point(f"Without {loss.edge_name}, the best path weighs {weight_text(value)}.", loss=loss)

    ranks, values = np.array([loss.rank for loss, _ in charted]), np.array([as_float(value) for _, value in charted])
    note = f"The shortest path weighs {weight_text(charted[0][0].shortest.weight)}."
    if cut_off := len(answer.losses) - len(charted):
        note += f" Not shown: {counted(cut_off, 'edge')} with no way round."
    return Chart("Weight against rank", "Lost edge, most vital first", weight, [Series("", ranks, values, point)], note)


def detours(outcome: Outcome) -> Chart:
    k, noun = outcome.plan.k, outcome.plan.problem.noun
    if not (outcome.plan.pairs or outcome.plan.problem.shape in ("pairs", "per-vertex")) or k is None or k < 2:
        raise InputError("Detours are charted for many pairs, or for each vertex, with k of 2 or more.")
    groups = _groups(outcome)
    first = groups.weights[:, 0]
    last = groups.weights[:, k - 1] if groups.weights.shape[1] >= k else np.full(len(first), np.inf)
    kept, short = np.flatnonzero(np.isfinite(last) & (first > 0)), int(np.isinf(last).sum())
    if not len(kept):
        raise InputError(f"No {groups.noun} has a {ordinal(k)} {noun} and a first one that weighs more than 0.")
    ratios = last[kept] / first[kept]
    many = len(kept) > _MOST_POINTS
    places = (
        np.unique(np.geomspace(1, len(kept), _MOST_POINTS).round().astype(np.int64)) - 1 if many else _spread(len(kept))
    )
    order = np.argsort(-ratios, kind="stable")[places]

    def point(k: int, at: int) -> Point:
        paths = groups.paths(kept[order[at]])
        weights = f"{weight_text(paths[k - 1].weight)} against {weight_text(paths[0].weight)}"
        text = f"The {ordinal(k)} {_whose(outcome, paths[0])} weighs {ratios[order[at]]:.2f} times the 1st: {weights}."
        return Point(text, None, [Row(1, paths[0]), Row(k, paths[k - 1])])

    left_out = {f"with no {ordinal(k)} {noun}": short, "whose 1st weighs 0 or less": len(first) - len(kept) - short}
    notes = [f"{counted(count, groups.noun)} {why}" for why, count in left_out.items() if count]
    line = Series("", places + 1, ratios[order], partial(point, k))
    x_label = f"{counted(len(kept), groups.noun)}, worst first"
    note = f"Not shown: {'; '.join(notes)}." if notes else ""
    return Chart("Detours", x_label, f"{ordinal(k)} ÷ 1st", [line], note, logarithmic=many)


def _spread(count: int, most: int = _MOST_POINTS) -> Ints:
    """Places from the first to the last, evenly."""
    return np.unique(np.linspace(0, count - 1, min(count, most)).round().astype(np.int64))


def _whose(outcome: Outcome, path: Path) -> str:
    problem = outcome.plan.problem
    names, numbers = network_of(outcome.plan.graph).names, vertices_along(path)
    if problem.shape == "pairs" or outcome.plan.pairs:
        return f"{problem.noun} from {names[numbers[0]]} to {names[numbers[-1]]}"
    return f"cycle through {names[numbers[0]]}" if problem.shape == "per-vertex" else problem.noun


CHARTS: dict[str, Callable[[Outcome], Chart]] = {
    "Heap size": heap_sizes,
    "Weight against rank": weights_by_rank,
    "Detours": detours,
}
