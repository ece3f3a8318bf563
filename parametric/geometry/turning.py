"""Two equal arms that turn end to end: the mathematics of a washer pair and of a double bush."""

import cmath
import math
from collections.abc import Iterable

from parametric.geometry.curves import Point, polar


def tip_of(arm: float, angles: Iterable[float]) -> Point:
    """Where arms of one length reach, at these angles in degrees."""
    return sum((polar(arm, angle) for angle in angles), 0j)


def spread_for(distance: float, arm: float) -> float:
    """The angle between each arm and their sum. Beyond their reach they lie in line."""
    return math.degrees(math.acos(min(distance / (2 * arm), 1.0)))


def angles_for(target: Point, arm: float) -> tuple[float, float]:
    """The two angles, from 0 up to 360, at which the arms reach the target."""
    towards, spread = math.degrees(cmath.phase(target)), spread_for(abs(target), arm)
    return normal_angle(towards + spread), normal_angle(towards - spread)


def normal_angle(degrees: float) -> float:
    """From 0 up to, but not at, 360; a hair under 0 would otherwise round to 360."""
    return round(degrees % 360, 10) % 360
