"""Resolves a relief into its level faces and upright walls.

The solid, the plan view and the CAM contours are all made from this one result.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np

from parametric.geometry.curves import (
    COINCIDENT,
    Arc,
    Box,
    Contour,
    Curve,
    Line,
    Point,
    area,
    bounds,
    crossings,
    encloses,
)
from parametric.geometry.relief import THROUGH, Relief

# How far beside a curve the height is sampled; thinner slivers than this are not supported.
PROBE = 1e-5


@dataclass(frozen=True, eq=False, slots=True)
class Edge:
    """A level edge, from one numbered corner of the plan to another."""

    curve: Curve
    start: int
    end: int
    height: float


@dataclass(frozen=True)
class Wall:
    """An upright face on one line or circle. Along its edges, the material is on the left."""

    foot: tuple[Edge, ...]
    crest: tuple[Edge, ...]


# An edge in a loop, and whether the loop runs along it or against it.
Loop = tuple[tuple[Edge, bool], ...]


@dataclass(frozen=True)
class Flat:
    """A level face: its outer loop runs anticlockwise seen from above, its holes clockwise."""

    height: float
    loops: tuple[Loop, ...]

    @property
    def contours(self) -> tuple[Contour, ...]:
        return tuple(_contour(loop) for loop in self.loops)


@dataclass(frozen=True)
class Terraces:
    corners: tuple[Point, ...]
    walls: tuple[Wall, ...]
    flats: tuple[Flat, ...]  # the faces that look up, lowest first
    underside: tuple[Flat, ...]  # the flat face: its loops are the cuts right through


@dataclass(frozen=True, slots=True)
class _Step:
    """A stretch of a curve with one height on its left and a lower one on its right."""

    first: float
    last: float
    high: float
    low: float


@lru_cache(maxsize=8)  # a drawing asks for the same part in every view
def resolve(relief: Relief, seams: tuple[Line, ...] = ()) -> Terraces:
    """`seams` part the level faces that they cross, without changing the shape."""
    curves = [curve for patch in (relief.blank, *relief.patches) for curve in patch.contour]
    heights, corners, cuts = _HeightMap(relief), _Corners(), _cut_places([*curves, *seams])
    partings = [
        Edge(piece, corners.number(piece.start), corners.number(piece.end), height)
        for seam, places in zip(seams, cuts[len(curves) :], strict=True)
        for piece in (seam.between(*span) for span in pairwise(sorted(places)))
        if piece.length > COINCIDENT and (height := heights.at(piece.at(0.5))) != THROUGH
    ]
    stops = {(corner, edge.height) for edge in partings for corner in (edge.start, edge.end)}
    walls = [
        Wall(*(tuple(_edges(curve, run, side, corners, stops)) for side in ("low", "high")))
        for curve, places in zip(curves, cuts, strict=False)
        for run in _runs(curve, list(_steps(curve, places, heights)))
    ]
    sides: dict[float, list[tuple[Edge, bool]]] = defaultdict(list)
    for wall in walls:
        for edge in wall.crest:
            sides[edge.height].append((edge, True))
        for edge in wall.foot:
            sides[edge.height].append((edge, edge.height == THROUGH))
    underside = _flats(THROUGH, sides.pop(THROUGH), [])
    flats = [flat for height in sorted(sides) for flat in _flats(height, sides[height], partings)]
    return Terraces(tuple(corners.points), tuple(walls), tuple(flats), tuple(underside))


def height_at(relief: Relief, points: Sequence[Point]) -> list[float]:
    """The part's height over each point of the plan; 0 where there is no material."""
    heights = _HeightMap(relief)
    return [heights.at(point) for point in points]


class _Boxes:
    def __init__(self, boxes: list[Box]) -> None:
        self._left, self._bottom, self._right, self._top = np.array(boxes).reshape(-1, 4).T.copy()

    def meeting(self, box: Box) -> list[int]:
        left, bottom, right, top = box
        across = (self._left <= right + PROBE) & (self._right >= left - PROBE)
        upright = (self._bottom <= top + PROBE) & (self._top >= bottom - PROBE)
        found: list[int] = (across & upright).nonzero()[0].tolist()
        return found


class _HeightMap:
    def __init__(self, relief: Relief) -> None:
        self._relief = relief
        self._boxes = _Boxes([bounds(patch.contour) for patch in relief.patches])

    def at(self, point: Point) -> float:
        if not encloses(self._relief.blank.contour, point):
            return THROUGH
        for index in reversed(self._boxes.meeting((point.real, point.imag) * 2)):
            patch = self._relief.patches[index]
            if encloses(patch.contour, point):
                return patch.height
        return self._relief.blank.height


class _Corners:
    """Numbers the points of the plan, giving coincident points one number."""

    def __init__(self) -> None:
        self.points: list[Point] = []
        self._cells: dict[tuple[int, int], int] = {}

    def number(self, point: Point) -> int:
        x, y = math.floor(point.real / COINCIDENT), math.floor(point.imag / COINCIDENT)
        if (x, y) not in self._cells:
            for cell in ((x + i, y + j) for i in (-1, 0, 1) for j in (-1, 0, 1)):
                self._cells.setdefault(cell, len(self.points))
            self.points.append(point)
        return self._cells[x, y]


def _cut_places(curves: list[Curve]) -> list[list[float]]:
    boxes = [bounds((curve,)) for curve in curves]
    index = _Boxes(boxes)
    cuts: list[list[float]] = [[] for _ in curves]
    for this, curve in enumerate(curves):
        for other in index.meeting(boxes[this]):
            if other > this:
                for point in crossings(curve, curves[other]):
                    cuts[this].append(curve.fraction_of(point))
                    cuts[other].append(curves[other].fraction_of(point))
    return cuts


def _steps(curve: Curve, cuts: list[float], heights: _HeightMap) -> Iterator[_Step]:
    if isinstance(curve, Arc) and curve.is_circle and cuts:
        places = [*sorted(cuts), min(cuts) + 1]
    else:
        places = sorted([0.0, *cuts, 1.0])
    for first, last in pairwise(places):
        if (last - first) * curve.length < COINCIDENT:
            continue
        middle = (first + last) / 2
        point, beside = curve.at(middle), curve.direction(middle) * 1j * PROBE
        left, right = heights.at(point + beside), heights.at(point - beside)
        if left > right:
            yield _Step(first, last, left, right)
        elif left < right:
            yield _Step(last, first, right, left)


def _runs(curve: Curve, steps: list[_Step]) -> Iterator[list[_Step]]:
    """Join the steps of one curve into whole walls, so that a rim is one face and not strips."""
    slack = COINCIDENT / curve.length
    closed = isinstance(curve, Arc) and curve.is_circle

    def continues(before: _Step, after: _Step, laps: float = 0.0) -> bool:
        meets = abs(after.first + laps - before.last) < slack
        return meets and max(before.low, after.low) < min(before.high, after.high)

    for way in (1, -1):
        runs: list[list[_Step]] = []
        for step in [step for step in steps if (step.last - step.first) * way > 0][::way]:
            if runs and continues(runs[-1][-1], step):
                runs[-1].append(step)
            else:
                runs.append([step])
        if closed and runs and continues(runs[-1][-1], runs[0][0], way):
            if len(runs) == 1:
                runs = _halves(runs[0])
            else:
                next_lap = [_Step(s.first + way, s.last + way, s.high, s.low) for s in runs.pop(0)]
                runs[-1] += next_lap
        yield from runs


def _halves(steps: list[_Step]) -> list[list[_Step]]:
    """A wall right round a circle, as two faces, which need no seam."""
    if len(steps) > 1:
        return [steps[: len(steps) // 2], steps[len(steps) // 2 :]]
    (step,) = steps
    middle = (step.first + step.last) / 2
    return [
        [_Step(step.first, middle, step.high, step.low)],
        [_Step(middle, step.last, step.high, step.low)],
    ]


def _edges(
    curve: Curve, run: list[_Step], side: str, corners: _Corners, stops: set[tuple[int, float]]
) -> Iterator[Edge]:
    """The foot or the crest of a wall, in one edge for as long as nothing meets it."""
    first = run[0].first
    for step, following in zip(run, (*run[1:], None), strict=True):
        height, end = getattr(step, side), corners.number(curve.at(step.last))
        if following is None or getattr(following, side) != height or (end, height) in stops:
            piece = curve.between(first, step.last)
            yield Edge(piece, corners.number(piece.start), end, height)
            first = step.last


def _contour(loop: Loop) -> Contour:
    return tuple(edge.curve if along else edge.curve.between(1, 0) for edge, along in loop)


def _loops(sides: list[tuple[Edge, bool]], partings: list[Edge]) -> Iterator[Loop]:
    def by_start(pieces: list[tuple[Edge, bool]]) -> dict[int, tuple[Edge, bool]]:
        return {(edge.start if along else edge.end): (edge, along) for edge, along in pieces}

    leaving = by_start(sides)
    across = by_start([(edge, along) for edge in partings for along in (True, False)])
    if len(leaving) != len(sides):
        raise ValueError("two level faces touch at a corner")
    while leaving:
        corner, loop = next(iter(leaving)), []
        while corner in leaving:
            for ways in (leaving, across):
                if corner in ways:
                    edge, along = ways.pop(corner)
                    loop.append((edge, along))
                    corner = edge.end if along else edge.start
        yield tuple(loop)


def _flats(height: float, sides: list[tuple[Edge, bool]], partings: list[Edge]) -> list[Flat]:
    outlines: list[tuple[float, Contour, list[Loop]]] = []
    holes: list[Loop] = []
    for loop in _loops(sides, [edge for edge in partings if edge.height == height]):
        contour = _contour(loop)
        if (size := area(contour)) > 0:
            outlines.append((size, contour, [loop]))
        else:
            holes.append(loop)
    for hole in holes:
        inside = hole[0][0].curve.at(0.5)
        around = (outline for outline in outlines if encloses(outline[1], inside))
        min(around, key=lambda outline: outline[0])[2].append(hole)
    return [Flat(height, tuple(loops)) for _, _, loops in outlines]
