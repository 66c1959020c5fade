"""The course of each edge, as a cubic Bézier curve from centre to centre, in pixels.

A vertex is a pill, given by its half width and its radius; a disc has both the same.
"""

from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ksisp_core.graph import Ints, Points
from ksisp_gui.model import Floats, left_normals, lengths
from ksisp_gui.scene.shapes import Point
from ksisp_gui.scene.sizes import Sizes

SAMPLES = 21
MOST_BEND = 130  # degrees


class Curve(NamedTuple):
    course: Points
    """From centre to centre."""
    visible: Points
    """From rim to rim, evenly spaced."""
    line: list[Point]
    """From the rim to the arrowhead."""
    arrow: list[Point]
    bow: float
    """How far its middle is to the left of the straight line, or of the street that it shares."""
    is_street: bool = False
    """If so it may have corners, and more points than SAMPLES."""


def spread(centres: Points, halves: Points, gap: float) -> Points:
    """Push apart vertices that are closer than `gap`, which would hide the edge between them."""
    first, second = np.triu_indices(len(centres), 1)
    reach = halves[first, 1] + halves[second, 1] + gap
    flat = halves[first, 0] + halves[second, 0] + gap - reach
    near = lengths(centres[first] - centres[second]) < 2 * reach + flat
    first, second, reach, flat = first[near], second[near], reach[near], flat[near]
    centres = centres.copy()
    for _ in range(40):
        apart = centres[second] - centres[first]
        clear = np.hypot(np.maximum(np.abs(apart[:, 0]) - flat, 0), apart[:, 1])
        short = np.maximum(reach - clear, 0)
        if short.max(initial=0) < 0.5:
            break
        same = lengths(apart) < 1e-6
        apart[same] = np.column_stack([np.cos(second[same] * 2.4), np.sin(second[same] * 2.4)])
        push = apart / lengths(apart)[:, None] * short[:, None] * 0.3
        np.add.at(centres, second, push)
        np.add.at(centres, first, -push)
    return centres


def route(
    centres: Points, halves: Points, tails: Ints, heads: Ints, sizes: Sizes, bends: Mapping[int, float] = {}
) -> tuple[Points, Floats]:
    """Each edge's four control points, and how far its middle bows to its left. `bends` are as in `Style`."""
    bundles: dict[tuple[int, int], list[int]] = defaultdict(list)
    for edge, (tail, head) in enumerate(zip(tails.tolist(), heads.tolist(), strict=True)):
        if edge not in bends or tail == head:
            bundles[min(tail, head), max(tail, head)].append(edge)
    loops = {ends[0]: bundles.pop(ends) for ends in list(bundles) if ends[0] == ends[1]}
    forward = np.where(tails <= heads, 1.0, -1.0)
    bows, skews = np.zeros((2, len(tails)))
    if bundles:
        pairs = np.array(list(bundles))
        chords = centres[pairs[:, 1]] - centres[pairs[:, 0]]
        counts = np.array([len(edges) for edges in bundles.values()])
        widest = np.where(counts > 2, 1.9 * sizes.radius, 2.2 * sizes.arrow * sizes.stroke)
        gaps = np.minimum(np.clip(lengths(chords) * 0.2, sizes.arrow * 1.1, widest), lengths(chords) / counts)
        detours = _detours(centres, halves, pairs, gaps * (counts - 1) / 2, sizes)
        for edges, gap, (detour, skew) in zip(bundles.values(), gaps.tolist(), detours.tolist(), strict=True):
            skews[edges] = skew
            for place, edge in enumerate(sorted(edges, key=forward.__getitem__)):
                bows[edge] = (detour + gap * (place - (len(edges) - 1) / 2)) * forward[edge]
    starts, chords = centres[tails], centres[heads] - centres[tails]
    early, late = (
        chords * third / 3 + left_normals(chords) * (bows + sign * skews)[:, None] * 4 / 3
        for third, sign in ((1, -1), (2, 1))
    )
    controls = np.stack([starts, starts + early, starts + late, starts + chords], axis=1)
    bows[(bows == 0) & (skews != 0)] = 1e-3  # only a straight edge has no bow
    for edge, bend in bends.items():
        controls[edge, 1:3], bows[edge] = _arc(starts[edge], chords[edge], bend)
    for vertex, edges in loops.items():
        leaving = np.concatenate([controls[tails == vertex, 1], controls[heads == vertex, 2]]) - centres[vertex]
        nests: dict[float | None, list[int]] = defaultdict(list)
        for edge in edges:
            nests[bends.get(edge)].append(edge)
        for direction, nest in nests.items():
            middle = _widest_opening(leaving) if direction is None else -np.radians(direction)
            controls[nest, 1:3] = centres[vertex] + _loop_handles(middle, halves[vertex], len(nest), sizes)
        bows[edges] = sizes.radius * 4
    return controls, bows


def _arc(start: Points, chord: Points, bend: float) -> tuple[Points, float]:
    """The inner control points of what is nearly a circle's arc, and its bow."""
    slope = float(np.tan(np.radians(np.clip(bend, -MOST_BEND, MOST_BEND)) / 2))
    bow, along = slope * float(lengths(chord)) / 2, (1 - slope**2) / 3
    return start + np.outer([along, 1 - along], chord) + left_normals(chord) * bow * 4 / 3, bow


def _detours(centres: Points, halves: Points, pairs: Ints, widths: Floats, sizes: Sizes) -> Floats:
    """For each bundle of edges, the least bow, and skew towards an S, that take it past the vertices in its way."""
    starts, chords = centres[pairs[:, 0]], centres[pairs[:, 1]] - centres[pairs[:, 0]]
    spans, normals = np.maximum(lengths(chords), 1e-6), left_normals(chords)
    along = (chords @ centres.T - (chords * starts).sum(axis=1)[:, None]) / spans[:, None] ** 2
    aside = normals @ centres.T - (normals * starts).sum(axis=1)[:, None]
    arch = 4 * along * (1 - along)
    needed = halves[:, 1] + np.abs(normals[:, :1]) * (halves[:, 0] - halves[:, 1]) + sizes.arrow * 0.5
    between = arch > 1e-6
    blocked = (between & (np.abs(aside) < needed + arch * widths[:, None])).any(axis=1)
    detours = np.zeros((len(pairs), 2))
    middle = centres.mean(axis=0)
    bows, skews = (grid.reshape(-1, 1) for grid in np.meshgrid(np.linspace(-1, 1, 41), np.linspace(-1, 1, 9)))
    for row in np.flatnonzero(blocked).tolist():
        reach = min(0.4 * spans[row] + widths[row], 9 * sizes.radius)
        near = between[row] & (np.abs(aside[row]) < reach + needed[row])
        height, lean = arch[row, near], 2 * along[row, near] - 1
        lift = reach * (bows + skews * lean)
        slope = (2 * reach * skews * height - 4 * lean * lift) / spans[row]
        gap = (np.abs(aside[row, near] - lift * height) - widths[row] * height) / np.hypot(1, slope)
        overlap = np.maximum(needed[row, near] + sizes.arrow * 0.4 - gap, 0).sum(axis=1, keepdims=True)
        inward = 1 if normals[row] @ (starts[row] - middle) < -1e-6 else -1
        best = np.argmin(overlap + reach * 0.03 * (np.abs(bows) + 1.5 * np.abs(skews)) + 1e-3 * inward * bows)
        detours[row] = reach * bows[best, 0], reach * skews[best, 0]
    return detours


def fan_out(controls: Points, halves: Points, tails: Ints, heads: Ints, sizes: Sizes) -> Points:
    """Slide the ends of edges sideways where an arrowhead would lie on another edge or arrowhead."""
    both_ways, owners = np.concatenate([controls, controls[:, ::-1]]), np.concatenate([tails, heads])
    centres = both_ways[:, 0]
    spokes = points_at(both_ways, leaving_share(both_ways, centres, halves[owners], sizes.arrow))[:, 0] - centres
    radii, angles = np.maximum(lengths(spokes), 1), np.arctan2(spokes[:, 1], spokes[:, 0])
    order = np.lexsort((angles, owners))
    is_last = np.append(owners[order][1:] != owners[order][:-1], True)
    following = np.where(is_last, np.searchsorted(owners[order], owners[order]), np.arange(len(order)) + 1)
    heads_among = (order >= len(tails)) * 1.0 + (order[following] >= len(tails))
    wanted = sizes.arrow * (0.2 + 0.34 * heads_among) / radii[order]
    turned = angles[order]
    for _ in range(16):
        short = np.maximum(wanted - (turned[following] - turned + is_last * 2 * np.pi), 0) * 0.45
        turned -= short
        turned[following] += short
    slides = np.zeros(len(order))
    slides[order] = (turned - angles[order]) * radii[order]
    most = 0.7 * halves[owners, 1]
    at_tail, at_head = np.split(-left_normals(spokes) * slides.clip(-most, most)[:, None], 2)
    shares = np.linspace(0, 1, 4)[:, None]
    return controls + at_tail[:, None] * (1 - shares) + at_head[:, None] * shares


def _widest_opening(leaving: Points) -> float:
    """The direction that is furthest from a vertex's other edges."""
    leaving = leaving[lengths(leaving) > 1e-6]
    angles = np.sort(np.arctan2(leaving[:, 1], leaving[:, 0])) if len(leaving) else np.array([np.pi / 2])
    openings = np.diff(angles, append=angles[0] + 2 * np.pi)
    return float(angles[openings.argmax()] + openings.max() / 2)


def _loop_handles(middle: float, half: Points, count: int, sizes: Sizes) -> Points:
    """Nested loops that point in the direction `middle`."""
    nest = np.arange(count)[:, None] * min(1, 3 / count)
    turns = middle + (0.6 + 0.11 * nest) * [-1, 1]
    reach = (half[1] + abs(np.cos(middle)) * (half[0] - half[1])) * 1.6 + sizes.radius * (2.9 + 2.3 * nest)
    return np.stack([np.cos(turns), np.sin(turns)], axis=-1) * reach[..., None]


def points_at(controls: Points, shares: Floats) -> Points:
    """For each curve, its points at a row of parameters."""
    rest = 1 - shares
    return np.stack([rest**3, 3 * rest**2 * shares, 3 * rest * shares**2, shares**3], axis=-1) @ controls


def arrowheads(tips: Points, behind: Points, length: float) -> Points:
    """The four corners of each head, given its tip and a point further back on its line."""
    back = behind - tips
    back *= length / np.maximum(lengths(back), 1e-9)[..., None]
    wing = back[..., ::-1] * [0.36, -0.36]
    return np.stack([tips, tips + back + wing, tips + back * 0.86, tips + back - wing], axis=-2)


def rim_distances(offsets: Points, halves: Points) -> Floats:
    """How far points are outside pills, given their offsets from the centres."""
    beyond = np.maximum(np.abs(offsets[..., 0]) - (halves[..., 0] - halves[..., 1]), 0)
    return np.hypot(beyond, offsets[..., 1]) - halves[..., 1]


def leaving_share(controls: Points, centres: Points, halves: Points, gap: float) -> Floats:
    """The parameter at which each curve is `gap` outside the vertex that it starts from."""
    low, step = np.zeros((len(controls), 1)), 0.5
    for _ in range(4):
        step /= 8
        tried = low + step * np.arange(1, 8)
        inside = rim_distances(points_at(controls, tried) - centres[:, None], halves[:, None]) < gap
        low += step * inside.sum(axis=1, keepdims=True)
    return low
