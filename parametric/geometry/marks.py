"""Marks on a rim: round notches that an end mill or a printer makes from one side, with no font."""

import math
from dataclasses import dataclass

from parametric.geometry.curves import Contour, circle, polar

SHALLOWEST = 0.1
DEEPEST = 1.5
SMALLEST_CUTTER = 1.0
# As a share of the notch's radius; any deeper and its lips grow sharp.
DEEPEST_SHARE = 0.6
DEPTH_GRID = 0.05


@dataclass(frozen=True)
class Notch:
    radius: float
    depth: float

    def contour(self, rim: float, degrees: float) -> Contour:
        return circle(polar(rim + self.radius - self.depth, degrees), self.radius)

    def area(self, rim: float) -> float:
        """The lens that it takes out of a disc of radius `rim`."""
        apart = rim + self.radius - self.depth

        def segment(own: float, other: float) -> float:
            half_angle = math.acos((apart**2 + own**2 - other**2) / (2 * apart * own))
            return own**2 * (half_angle - math.sin(2 * half_angle) / 2)

        return segment(rim, self.radius) + segment(self.radius, rim)


def width_for_mark(cutter: float) -> float:
    """The width of rim that the shallowest notch takes."""
    return 2 * math.sqrt(SHALLOWEST * (max(cutter, SMALLEST_CUTTER) - SHALLOWEST))


def notch_within(cutter: float, width: float, depth: float) -> Notch:
    """The plainest notch from this cutter that is no wider and no deeper than given."""
    radius = max(cutter, SMALLEST_CUTTER) / 2
    for_width = radius - math.sqrt(max(radius**2 - width**2 / 4, 0.0))
    deepest = min(for_width, depth, DEEPEST, DEEPEST_SHARE * radius)
    return Notch(radius, max(SHALLOWEST, round(int(deepest / DEPTH_GRID + 1e-9) * DEPTH_GRID, 2)))
