"""Where the apex goes when the washers are turned, by the exact rotation in space.

Seen from outside the gearbox: x to the right, y up, angles anticlockwise from x. A washer's angle
is that of its thickest point. The cartridge pivots about the centre of the sloped faces.
"""

import cmath
import math
from dataclasses import dataclass

from parametric.geometry.curves import Point, polar
from parametric.geometry.turning import normal_angle, spread_for


@dataclass(frozen=True)
class Pose:
    angles: tuple[float, float]  # housing side, flange side
    psi: float  # the mutual turn from neutral
    phi: float  # the joint turn after it
    tilt: float
    shift: Point  # of the apex, across the axis
    height: float  # of the stack, at the centre of the flange


@dataclass(frozen=True)
class Linkage:
    radius: float  # from the pivot to the apex
    taper: float
    thickness: float  # of the pair

    def cancelling(self, offset: Point) -> Pose:
        """The pose whose shift cancels the offset, or comes nearest to it."""
        wanted_tilt = math.asin(min(abs(offset) / self.radius, 1.0))
        # On a sphere the two wedges are still equal arms, in the sines of half the tilt.
        spread = spread_for(2 * math.sin(wanted_tilt / 2), math.sin(self.taper))
        half = math.radians(spread)
        # The second washer turns in the first one's sloped plane, which skews their sum slightly.
        lead = math.degrees(math.atan2(math.sin(half), math.cos(self.taper) * math.cos(half)))
        first = math.degrees(cmath.phase(offset)) + 180 + lead
        angles = normal_angle(first), normal_angle(first - 2 * spread)
        tilt, shift = self._tilt_and_shift(*angles)
        height = self.thickness / 2 * (1 + math.cos(tilt))
        return Pose(angles, 180 - 2 * spread, 90 + lead, math.degrees(tilt), shift, height)

    def _tilt_and_shift(self, housing_side: float, flange_side: float) -> tuple[float, Point]:
        sin, cos = math.sin(self.taper), math.cos(self.taper)
        mutual = math.radians(flange_side - housing_side)
        lean = complex(sin * cos * (1 + math.cos(mutual)), sin * math.sin(mutual))
        return math.asin(abs(lean)), lean * polar(self.radius, housing_side)
