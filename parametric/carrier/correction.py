"""Where each pin belongs, and the angles at which its bushes bring it there."""

import cmath
import math
from dataclasses import dataclass
from itertools import product

import numpy as np

from parametric.carrier.fit import Centres, nominal_centres
from parametric.geometry.curves import Point
from parametric.geometry.turning import angles_for, normal_angle, tip_of

CHEEKS = ("left", "right")


@dataclass(frozen=True)
class Seat:
    """One bore of one cheek. Errors are radial + i × tangential, outwards and anticlockwise."""

    bore: int
    cheek: str
    centre: Point
    target: Point
    angles: tuple[float, ...]  # outer bush first, in the carrier's frame
    pin: Point

    @property
    def before(self) -> Point:
        return local_error(self.centre, self.target)

    @property
    def after(self) -> Point:
        return local_error(self.pin, self.target)

    @property
    def bench_angles(self) -> tuple[float, ...]:
        """From the line outwards from the carrier's axis, anticlockwise as the fitter sees it."""
        outwards, way = math.degrees(cmath.phase(self.target)), 1 if self.cheek == "left" else -1
        return tuple(normal_angle(way * (angle - outwards)) for angle in self.angles)


def local_error(point: Point, target: Point) -> Point:
    return (point - target) * abs(target) / target


def best_polygon(centres: Centres, radius: float) -> list[Point]:
    """The regular polygon, turned so that the squares of the corrections add up least."""
    corners = nominal_centres(centres.shape[1], radius)
    turn = np.exp(1j * np.angle(np.sum(centres * corners.conj())))
    return [complex(corner) for corner in corners[0] * turn]


def eccentricity_needed(centres: Centres, targets: list[Point], count: int) -> float:
    errors = [local_error(c, t) for cheek in centres for c, t in zip(cheek, targets, strict=True)]
    return float(max(abs(error) / 2 if count == 2 else abs(error.imag) for error in errors))


def seats(centres: Centres, targets: list[Point], count: int, eccentricity: float) -> list[Seat]:
    """Bore by bore, the left cheek first."""
    found = []
    for bore, (target, ends) in enumerate(zip(targets, centres.T.tolist(), strict=True), 1):
        settings: list[tuple[float, ...]]
        if count == 2:
            settings = [angles_for(target - centre, eccentricity) for centre in ends]
        else:
            settings = _single(ends, target, eccentricity)
        found += [
            Seat(bore, cheek, centre, target, angles, centre + tip_of(eccentricity, angles))
            for cheek, centre, angles in zip(CHEEKS, ends, settings, strict=True)
        ]
    return found


def _single(ends: list[Point], target: Point, eccentricity: float) -> list[tuple[float, ...]]:
    """One angle cancels the tangential error, with the bush pointing inwards or outwards.

    The two cheeks are chosen together: opposite choices would tilt the pin.
    """
    errors = [local_error(centre, target) for centre in ends]
    across = [math.sqrt(max(eccentricity**2 - error.imag**2, 0.0)) for error in errors]

    def cost(moves: tuple[float, ...]) -> float:
        left, right = (error.real + move for error, move in zip(errors, moves, strict=True))
        return left**2 + right**2 + (left - right) ** 2

    radial = min(product(*((-move, move) for move in across)), key=cost)
    return [
        (normal_angle(math.degrees(cmath.phase(complex(move, -error.imag) * target))),)
        for move, error in zip(radial, errors, strict=True)
    ]
