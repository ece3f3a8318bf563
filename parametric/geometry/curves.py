"""Lines, arcs and the closed contours made of them. A point is a complex number, x + iy."""

import cmath
import math
from dataclasses import dataclass

Point = complex
# Points closer than this, in millimetres, are one point. It is the CAD kernel's own tolerance.
COINCIDENT = 1e-7


def polar(radius: float, degrees: float) -> Point:
    return cmath.rect(radius, math.radians(degrees))


def cross(first: Point, second: Point) -> float:
    return first.real * second.imag - first.imag * second.real


@dataclass(frozen=True, slots=True)
class Line:
    start: Point
    end: Point

    @property
    def length(self) -> float:
        return abs(self.end - self.start)

    def at(self, fraction: float) -> Point:
        return self.start + (self.end - self.start) * fraction

    def direction(self, fraction: float) -> Point:
        return (self.end - self.start) / self.length

    def fraction_of(self, point: Point) -> float:
        return ((point - self.start) / (self.end - self.start)).real

    def between(self, first: float, last: float) -> "Line":
        return Line(self.at(first), self.at(last))

    def swept_area(self) -> float:
        return cross(self.start, self.end) / 2

    def winding(self, point: Point) -> float:
        return cmath.phase((self.end - point) * (self.start - point).conjugate())

    def extremes(self) -> list[Point]:
        return [self.start, self.end]


@dataclass(frozen=True, slots=True)
class Arc:
    """Angles are in radians, and a positive sweep is anticlockwise."""

    centre: Point
    radius: float
    angle: float
    sweep: float

    @property
    def start(self) -> Point:
        return self.at(0)

    @property
    def end(self) -> Point:
        return self.at(1)

    @property
    def length(self) -> float:
        return self.radius * abs(self.sweep)

    @property
    def is_circle(self) -> bool:
        return abs(self.sweep) >= math.tau

    def at(self, fraction: float) -> Point:
        return self.centre + cmath.rect(self.radius, self.angle + self.sweep * fraction)

    def direction(self, fraction: float) -> Point:
        return cmath.rect(1, self.angle + self.sweep * fraction) * math.copysign(1, self.sweep) * 1j

    def fraction_of(self, point: Point) -> float:
        """Where on the circle the point lies: 0 to 1 on the arc, else beyond its nearer end."""
        from_middle = cmath.phase(point - self.centre) - self.angle - self.sweep / 2
        return 0.5 + math.remainder(from_middle, math.tau) / self.sweep

    def between(self, first: float, last: float) -> "Arc":
        start = self.angle + self.sweep * first
        return Arc(self.centre, self.radius, start, self.sweep * (last - first))

    def swept_area(self) -> float:
        return (cross(self.centre, self.end - self.start) + self.radius**2 * self.sweep) / 2

    def winding(self, point: Point) -> float:
        inside = abs(point - self.centre) < self.radius
        if self.is_circle:
            return self.sweep if inside else 0.0
        turn = cmath.phase((self.end - point) * (self.start - point).conjugate())
        # From inside its circle, an arc is always seen to turn the way that it runs.
        if inside and turn * self.sweep < 0:
            turn += math.copysign(math.tau, self.sweep)
        return turn

    def extremes(self) -> list[Point]:
        quarters = (self.centre + self.radius * way for way in (1, 1j, -1, -1j))
        return [self.start, self.end, *(p for p in quarters if 0 <= self.fraction_of(p) <= 1)]


Curve = Line | Arc
Contour = tuple[Curve, ...]
Box = tuple[float, float, float, float]


def circle(centre: Point, radius: float) -> Contour:
    return (Arc(centre, radius, 0.0, math.tau),)


def arc_slot(radius: float, first: float, last: float, width: float) -> Contour:
    """A round-ended slot along a circle about the origin, between two angles in degrees."""
    start, sweep, half = math.radians(first), math.radians(last - first), width / 2
    return (
        Arc(0j, radius + half, start, sweep),
        Arc(polar(radius, last), half, start + sweep, math.pi),
        Arc(0j, radius - half, start + sweep, -sweep),
        Arc(polar(radius, first), half, start + math.pi, math.pi),
    )


def radial_slot(inner: float, outer: float, degrees: float, width: float) -> Contour:
    """A straight slot along a radius, round at the end that reaches in to `inner`."""
    along, half = polar(1, degrees), width / 2
    tip = Arc(along * (inner + half), half, math.radians(degrees) + math.pi / 2, math.pi)
    right, left = along * complex(outer, -half), along * complex(outer, half)
    return tip, Line(tip.end, right), Line(right, left), Line(left, tip.start)


def area(contour: Contour) -> float:
    """Positive for an anticlockwise contour."""
    return sum(curve.swept_area() for curve in contour)


def encloses(contour: Contour, point: Point) -> bool:
    return abs(sum(curve.winding(point) for curve in contour)) > math.pi


def bounds(contour: Contour) -> Box:
    points = [point for curve in contour for point in curve.extremes()]
    xs, ys = [point.real for point in points], [point.imag for point in points]
    return min(xs), min(ys), max(xs), max(ys)


def crossings(first: Curve, second: Curve) -> list[Point]:
    """The points at which two curves cross. Curves that only touch or overlap have none."""
    if isinstance(first, Line):
        points = _lines(first, second) if isinstance(second, Line) else _line_circle(first, second)
    else:
        points = (
            _line_circle(second, first) if isinstance(second, Line) else _circles(first, second)
        )
    return [point for point in points if _spans(first, point) and _spans(second, point)]


def _spans(curve: Curve, point: Point) -> bool:
    slack = COINCIDENT / curve.length
    return -slack <= curve.fraction_of(point) <= 1 + slack


def _lines(first: Line, second: Line) -> list[Point]:
    along, other = first.direction(0), second.direction(0)
    if abs(cross(along, other)) < 1e-12:
        return []
    return [first.start + along * cross(second.start - first.start, other) / cross(along, other)]


def _line_circle(line: Line, arc: Arc) -> list[Point]:
    along = line.direction(0)
    local = (arc.centre - line.start) / along
    if abs(local.imag) > arc.radius - COINCIDENT:
        return []
    half_chord = math.sqrt(arc.radius**2 - local.imag**2)
    return [line.start + along * (local.real + side * half_chord) for side in (-1, 1)]


def _circles(first: Arc, second: Arc) -> list[Point]:
    between = second.centre - first.centre
    distance = abs(between)
    nearest, furthest = abs(first.radius - second.radius), first.radius + second.radius
    if not nearest + COINCIDENT < distance < furthest - COINCIDENT:
        return []
    along = (distance**2 + first.radius**2 - second.radius**2) / (2 * distance)
    across = math.sqrt(max(first.radius**2 - along**2, 0.0))
    return [first.centre + between / distance * complex(along, side * across) for side in (-1, 1)]
