"""Views of a relief: its plan, its section, and an enlarged detail."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import groupby, pairwise

from parametric.drafting.layers import Layer
from parametric.drafting.sheet import Sheet
from parametric.geometry.curves import Arc, Curve, Line, Point, bounds, crossings, polar
from parametric.geometry.relief import THROUGH, Relief
from parametric.geometry.terraces import height_at, resolve

OVERHANG = 3.0  # of a centre line, beyond its feature
# Takes x and the relief's height there to the part's height, where its top is not level.
Slope = Callable[[float, float], float]


def level(x: float, height: float) -> float:
    return height


@dataclass(frozen=True)
class View:
    """Takes the part's millimetres to the paper."""

    sheet: Sheet
    origin: Point
    scale: float

    def at(self, point: Point) -> Point:
        return self.origin + point * self.scale

    def curve(self, curve: Curve, layer: Layer = Layer.VISIBLE) -> None:
        if isinstance(curve, Arc):
            placed = Arc(self.at(curve.centre), curve.radius * self.scale, curve.angle, curve.sweep)
            self.sheet.curve(placed, layer)
        else:
            self.sheet.line(self.at(curve.start), self.at(curve.end), layer)

    def centre_line(self, start: Point, end: Point) -> None:
        beyond = (end - start) / abs(end - start) * OVERHANG
        self.sheet.line(self.at(start) - beyond, self.at(end) + beyond, Layer.CENTRE)


def plan_edges(relief: Relief) -> Iterator[Curve]:
    return (edge.curve for wall in resolve(relief).walls for edge in wall.foot)


def rim_of(relief: Relief) -> float:
    return bounds(relief.blank.contour)[2]


def draw_plan(view: View, relief: Relief) -> None:
    for curve in plan_edges(relief):
        view.curve(curve)
    for way in (1, 1j):
        view.centre_line(-rim_of(relief) * way, rim_of(relief) * way)


def draw_detail(view: View, relief: Relief, centre: Point, radius: float) -> None:
    boundary = Arc(centre, radius, 0, math.tau)
    view.curve(boundary, Layer.SYMBOLS)
    for curve in plan_edges(relief):
        cuts = sorted([0, 1, *map(curve.fraction_of, crossings(curve, boundary))])
        for first, last in pairwise(cuts):
            if last - first > 1e-9 and abs(curve.at((first + last) / 2) - centre) < radius:
                view.curve(curve.between(first, last))


def cut_faces(relief: Relief, degrees: float = 0, slope: Slope = level) -> Iterator[list[Point]]:
    """The outlines, as x + iz, in which a plane through the axis cuts the part."""
    along, reach = polar(1, degrees), rim_of(relief) + 1
    line = Line(-reach * along, reach * along)
    places = (point for curve in plan_edges(relief) for point in crossings(line, curve))
    spans = list(pairwise(sorted({round((point / along).real, 6) for point in places})))
    heights = height_at(relief, [(first + last) / 2 * along for first, last in spans])
    for solid, group in groupby(zip(spans, heights, strict=True), lambda item: item[1] != THROUGH):
        if solid:
            top = [complex(x, slope(x, height)) for span, height in group for x in span]
            yield [complex(top[0].real), *top, complex(top[-1].real)]


def draw_section(view: View, relief: Relief, slope: Slope = level) -> None:
    """Cut along X and seen towards +Y, with the far half of the bore beyond the cut."""
    faces = list(cut_faces(relief, slope=slope))
    for face in faces:
        view.sheet.hatched(list(map(view.at, face)))
    for before, after in pairwise(faces):
        view.curve(Line(before[-1], after[0]))
        # Beyond a hole or slot its far wall shows; beyond the bore, the bore's.
        left, right = before[-1].real, after[0].real
        skyline = _far_wall(relief, left, right, slope)
        view.sheet.polyline(map(view.at, skyline or (before[-2], after[1])))
    rim = rim_of(relief)
    for x, face in ((-rim, faces[0][:2]), (rim, faces[-1][:-3:-1])):
        if abs(face[0].real - x) > 1e-6:  # the cut runs through a mark, and the rim shows beyond it
            view.sheet.polyline(map(view.at, (face[0], x, complex(x, face[1].imag), face[1])))
    view.centre_line(0j, 1j * max(point.imag for face in faces for point in face))


def _far_wall(relief: Relief, left: float, right: float, slope: Slope) -> list[Point]:
    """The top of the bore's far half, if these are the bore's two sides."""
    if not left < 0 < right:
        return []
    middle, radius = (left + right) / 2, (right - left) / 2
    crest = [
        (edge.curve, edge.height)
        for wall in resolve(relief).walls
        for edge in wall.crest
        if isinstance(edge.curve, Arc)
        and abs(edge.curve.radius - radius) + abs(edge.curve.centre - middle) < 1e-4
    ]
    far_ends = {p.real for curve, _ in crest for p in (curve.start, curve.end) if p.imag > 1e-9}
    skyline = []
    for span in pairwise(sorted({left, right, *far_ends})):
        x = sum(span) / 2
        point = complex(x, math.sqrt(max(radius**2 - (x - middle) ** 2, 0)))
        height = next(h for curve, h in crest if -1e-6 <= curve.fraction_of(point) <= 1 + 1e-6)
        skyline += [complex(end, slope(end, height)) for end in span]
    return skyline
