"""The plainest words of TikZ, such as `to[bend left=20]`, that draw nearly a given curve. Angles are TikZ's."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ksisp_core.graph import Points
from ksisp_gui.model import Floats, left_normals, lengths
from ksisp_gui.scene.curves import Curve, points_at
from ksisp_gui.scene.screen_geometry import Node

_REACH = 0.3915  # TikZ puts a control point this share of the chord from its end
_LOOSENESSES = np.arange(3, 41) / 10
_SHARES = np.linspace(0, 1, 21)
_NEARBY = np.linspace(-12, 12, 25)  # degrees


class Join(NamedTuple):
    words: str
    controls: Points
    """Of the cubic curve that TikZ makes of them."""
    anchors: tuple[str, str] = ("", "")
    """What follows the names of the two nodes."""

    def course(self) -> tuple[Floats, Points, Points]:
        """Values of `pos`, with the points there and the normals to their left."""
        points, before, after = (points_at(self.controls, _SHARES + by) for by in (0, -1e-3, 1e-3))
        return _SHARES, points, left_normals(after - before)


def angle_of(vector: Points) -> float:
    return float(np.degrees(np.arctan2(-vector[1], vector[0])))


def turn(degrees: float) -> int:
    """In whole degrees, from -180 to 179."""
    return (round(degrees) + 180) % 360 - 180


def edge_join(curve: Curve, tail: Node, head: Node, tolerance: float) -> Join:
    """The first that stays within `tolerance` pixels of the edge, or else the nearest."""
    line = curve.visible
    leaving, arriving = angle_of(line[0] - tail[:2]), angle_of(line[-1] - head[:2])
    if tail is head:
        return _nearest([_loose(line[0], line[-1], leaving, arriving, line, np.arange(5, 120) / 5)], line, tolerance)
    ends = np.array([tail[:2], head[:2]])
    chord, anchors = angle_of(ends[1] - ends[0]), (f".{turn(leaving)}", f".{turn(arriving)}")
    if not curve.bow:
        centred = np.array([_rim(tail, np.array(chord)), _rim(head, np.array(chord + 180))])
        slid = np.abs((line[[0, -1]] - centred) @ left_normals(ends[1] - ends[0])) > tolerance
        start, end = np.where(slid[:, None], line[[0, -1]], centred)
        return Join("--", np.linspace(start, end, 4), (anchors[0] * int(slid[0]), anchors[1] * int(slid[1])))
    bends = round((turn(leaving - chord) - turn(arriving - chord - 180)) / 2) + _NEARBY
    rims = _rim(tail, chord + bends), _rim(head, chord + 180 - bends)
    free = (_bent(*rims, bends, loosenesses) for loosenesses in (np.ones(1), _LOOSENESSES))
    pinned = (family._replace(anchors=anchors) for family in _between(line[0], line[-1], line))
    return _nearest((family for families in (free, pinned) for family in families), line, tolerance)


def join_along(start: Points, end: Points, line: Points, tolerance: float) -> Join:
    """Between two points, and through those of `line`."""
    return _nearest(_between(start, end, line), line, tolerance)


class _Family(NamedTuple):
    """Curves of one form."""

    options: list[str]
    controls: Points
    anchors: tuple[str, str] = ("", "")


def _between(start: Points, end: Points, line: Points) -> Iterator[_Family]:
    leaving, arriving, chord = angle_of(line[1] - line[0]), angle_of(line[-2] - line[-1]), angle_of(end - start)
    bends = round((turn(leaving - chord) - turn(arriving - chord - 180)) / 2) + _NEARBY
    for loosenesses in (np.ones(1), _LOOSENESSES):
        yield _bent(np.tile(start, (len(bends), 1)), np.tile(end, (len(bends), 1)), bends, loosenesses)
    yield _loose(start, end, leaving, arriving, line, _LOOSENESSES)


def _bent(starts: Points, ends: Points, bends: Floats, loosenesses: Floats) -> _Family:
    chords = ends - starts
    along, aside = chords * np.cos(np.radians(bends))[:, None], left_normals(chords) * lengths(chords)[:, None]
    aside = aside * np.sin(np.radians(bends))[:, None]
    controls = [
        np.stack([starts, starts + reach * (aside + along), ends + reach * (aside - along), ends], axis=1)
        for reach in _REACH * loosenesses
    ]
    options = [
        f"bend {'left' if bend >= 0 else 'right'}={abs(bend):g}" + f", looseness={looseness:g}" * (looseness != 1)
        for looseness in loosenesses.tolist()
        for bend in bends.tolist()
    ]
    return _Family(options, np.concatenate(controls))


def _loose(start: Points, end: Points, leaving: float, arriving: float, line: Points, loosenesses: Floats) -> _Family:
    leaving, arriving = turn(leaving), turn(arriving)
    reaches = _REACH * lengths(end - start) * loosenesses[:, None]
    handles = start + reaches * _direction(np.array(leaving)), end + reaches * _direction(np.array(arriving))
    options = [f"out={leaving}, in={arriving}, looseness={looseness:g}" for looseness in loosenesses.tolist()]
    return _Family(options, np.stack(np.broadcast_arrays(start, *handles, end), axis=1))


def _nearest(families: Iterator[_Family] | list[_Family], line: Points, tolerance: float) -> Join:
    found = []
    for options, controls, anchors in families:
        errors = _errors(points_at(controls, _SHARES[None, ::2]), line[np.linspace(0, len(line) - 1, 7).astype(int)])
        best = int(errors.argmin())
        found.append((errors[best], Join(f"to[{options[best]}]", controls[best], anchors)))
        if errors[best] <= tolerance:
            break
    return min(found, key=lambda each: each[0])[1]


def _errors(polylines: Points, points: Points) -> Floats:
    """For each polyline, how far the furthest of the points is from it."""
    pieces, offsets = np.diff(polylines, axis=1)[:, None], points[None, :, None] - polylines[:, None, :-1]
    shares = ((offsets * pieces).sum(axis=-1) / np.maximum((pieces**2).sum(axis=-1), 1e-9)).clip(0, 1)
    errors: Floats = lengths(offsets - shares[..., None] * pieces).min(axis=2).max(axis=1)
    return errors


def _direction(degrees: Floats) -> Points:
    return np.stack([np.cos(np.radians(degrees)), -np.sin(np.radians(degrees))], axis=-1)


def _rim(node: Node, degrees: Floats) -> Points:
    """Where rays from the centre leave a pill."""
    rays, flat = _direction(degrees), node.half_width - node.radius
    across, down = np.abs(rays[..., 0]), np.maximum(np.abs(rays[..., 1]), 1e-9)
    to_the_end = flat * across + np.sqrt(np.maximum(node.radius**2 - (flat * down) ** 2, 0))
    reach = np.where(node.radius * across < flat * down, node.radius / down, to_the_end)
    points: Points = node[:2] + rays * reach[..., None]
    return points
