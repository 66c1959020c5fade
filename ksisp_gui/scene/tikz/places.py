"""Names for TikZ's nodes, and points that are written from those names, so that they move with the nodes."""

import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from itertools import count, groupby

import numpy as np

from ksisp_core.graph import Points
from ksisp_gui.model import lengths
from ksisp_gui.scene.shapes import Point, Rect
from ksisp_gui.scene.tikz.joins import angle_of, turn
from ksisp_gui.scene.tikz.sheet import Sheet, decimal, in_short_lines

_LONGEST_NAME = 24


def node_name(text: str, otherwise: str, taken: set[str]) -> str:
    """Letters, digits and hyphens, which no package or language of LaTeX gives a meaning. It is added to `taken`."""
    spelled = "".join(map(_spelled, unicodedata.normalize("NFKD", text)))
    stem = "-".join(re.findall("[A-Za-z0-9]+", spelled))[:_LONGEST_NAME].rstrip("-") or otherwise
    name = next(each for number in count(1) if (each := stem if number == 1 else f"{stem}-{number}") not in taken)
    taken.add(name)
    return name


def _spelled(letter: str) -> str:
    if unicodedata.combining(letter):
        return ""
    words = unicodedata.name(letter, "").lower().split()
    return words[-1] if words[:1] == ["greek"] else " prime" if letter in "′'" else letter


class Places:
    def __init__(self, sheet: Sheet, names: Mapping[int, str], centres: Points) -> None:
        self._sheet, self._names, self._centres = sheet, names, centres

    def near(self, point: Point, vertices: Iterable[int] = ()) -> str:
        """From the nearest of these vertices, or of all."""
        if not self._names:
            return self._sheet.at(point)
        vertex = self._nearest(point, vertices)
        return self._from(self._names[vertex], np.subtract(point, self._centres[vertex]))

    def near_box(self, point: Point, name: str, box: Rect) -> str:
        """From the nearest corner, or middle of a side, of the node that has this name and box."""
        anchors = {
            f"{row} {column}".strip(): (x, y)
            for row, y in (("north", box.y), ("", box.centre[1]), ("south", box.bottom))
            for column, x in (("west", box.x), ("", box.centre[0]), ("east", box.right))
            if row or column
        }
        anchor = min(anchors, key=lambda anchor: float(lengths(np.subtract(point, anchors[anchor]))))
        return f"($({name}.{anchor})+{self._sheet.step(np.subtract(point, anchors[anchor]).tolist())}$)"

    def between(self, point: Point, pairs: Iterable[tuple[int, int]]) -> str:
        """From the nearest of the straight lines between these pairs of vertices."""
        ways = []
        for tail, head in pairs:
            start, chord = self._centres[tail], self._centres[head] - self._centres[tail]
            share = round(float(np.clip((point - start) @ chord / max(chord @ chord, 1e-9), 0, 1)), 2)
            rest = point - start - share * chord
            ways.append((float(lengths(rest)), f"({self._names[tail]})!{share:g}!({self._names[head]})", rest.tolist()))
        _, partway, step = min(ways)
        return f"(${partway}+{self._sheet.step(step)}$)"

    def turned(self, point: Points, vertex: int, towards: int) -> str:
        """By its distance from a vertex, and its angle with the way to another."""
        if vertex == towards:
            return self.near(point.tolist(), [vertex])
        offset, chord = point - self._centres[vertex], self._centres[towards] - self._centres[vertex]
        distance, angle = self._sheet.length(float(lengths(offset))), turn(angle_of(offset) - angle_of(chord))
        return f"($({self._names[vertex]})!{distance}!{angle}:({self._names[towards]})$)"

    def outline(self, points: Sequence[Point], vertices: Sequence[int]) -> str:
        """A closed line that runs clockwise round some vertices, with arcs where it keeps its distance from one."""
        pieces = []
        for vertex, group in groupby(points[:-1], lambda point: self._nearest(point, vertices)):
            run = list(group)
            offsets = np.subtract(run, self._centres[vertex])
            if len(run) < 3 or np.ptp(lengths(offsets)) > 1:
                pieces += [self.near(point, [vertex]) for point in run]
                continue
            start, radius = turn(angle_of(offsets[0])), self._sheet.centimetres(float(lengths(offsets[0])))
            end = start - round(start - angle_of(offsets[-1])) % 360
            pieces.append(f"{self.near(run[0], [vertex])} arc ({start}:{end}:{radius})")
        return in_short_lines([*pieces, "cycle"], " -- ", 2)

    def _nearest(self, point: Point, vertices: Iterable[int]) -> int:
        named = [vertex for vertex in vertices if vertex in self._names] or list(self._names)
        return named[int(lengths(self._centres[named] - point).argmin())]

    def _from(self, name: str, offset: Points) -> str:
        distance = self._sheet.centimetres(float(lengths(offset)))
        angle = decimal(angle_of(offset), 0 if float(distance) < 2 else 2)
        return f"({name}.center)" if distance == "0" else f"($({name})+({angle}:{distance})$)"
