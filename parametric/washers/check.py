"""Measures the exported washer, and stacks two of it at the angles that `set` gives."""

import cmath
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from trimesh.transformations import rotation_matrix, transform_points, translation_matrix

from parametric.core.checks import MICRON, Check
from parametric.measure.meshes import MeshPart
from parametric.measure.surfaces import LOOKS_UP, Surface, diameter_checks, notches

TAPER_TOLERANCE = 2e-6
MARK_TOLERANCE = 0.1  # degrees
ABOVE_THE_MARKS = 0.85  # of the thin edge: the marks' floors look up too, but from lower down
X, Z = np.array([1.0, 0, 0]), np.array([0, 0, 1.0])

Array = NDArray[np.float64]


@dataclass(frozen=True)
class _Plane:
    """z = height + slope · (x, y)."""

    height: float
    slope: complex

    @classmethod
    def through(cls, points: Array) -> "_Plane":
        x, y, height = np.linalg.lstsq(np.c_[points[:, :2], np.ones(len(points))], points[:, 2])[0]
        return cls(float(height), complex(x, y))

    @property
    def taper(self) -> float:
        return math.atan(abs(self.slope))

    def above(self, points: Array) -> Array:
        return points[:, 2] - self.height - points[:, :2] @ [self.slope.real, self.slope.imag]

    def frame(self) -> Array:
        """Takes the plane z = 0 to this one, about the point where it meets the axis."""
        hinge = [self.slope.imag, -self.slope.real, 0] if self.slope else X
        moved: Array = translation_matrix(Z * self.height) @ rotation_matrix(self.taper, hinge)
        return moved


def check(size: Mapping[str, Any], parts: Sequence[MeshPart]) -> list[Check]:
    (part,) = parts
    mesh, name, surface = part.mesh, part.name, Surface(part.mesh)
    upward = mesh.triangles[mesh.face_normals[:, 2] > LOOKS_UP]
    lowest_face = ABOVE_THE_MARKS * size["thinnest"]
    sloped = upward[upward[:, :, 2].min(axis=1) > lowest_face].reshape(-1, 3)
    flat = mesh.triangles[mesh.face_normals[:, 2] < -LOOKS_UP].reshape(-1, 3)
    slope = _Plane.through(sloped)
    across = abs(slope.slope - math.tan(size["taper"]))
    return [
        *diameter_checks(name, surface.circles[0], surface.circles[1], size),
        Check.near(name, "taper", "", size["taper"], slope.taper, TAPER_TOLERANCE, "rad"),
        Check.near(name, "slope's departure from +X", "", 0, across, TAPER_TOLERANCE, "rad"),
        Check.near(name, "pair's thickness", "", size["thickness"], 2 * slope.height, MICRON),
        Check.near(name, "flatness", "sloped face", 0, np.ptp(slope.above(sloped)), MICRON / 2),
        Check.near(name, "flatness", "flat face", 0, np.ptp(flat[:, 2]), MICRON / 2),
        *_marks(size, name, surface, slope),
        *(c for trial in size["trials"] for c in _stacked(size, trial, slope, mesh.vertices, flat)),
    ]


def _marks(size: Mapping[str, Any], name: str, surface: Surface, slope: _Plane) -> Iterator[Check]:
    through = sorted(
        notches(surface.outlines[0], size["outer_diameter"] / 2), key=lambda n: n.width
    )
    yield Check.count(
        name, "count of through notches", "", size["turning_notches"] + 1, len(through)
    )
    if through:
        apart = math.remainder(through[0].angle - math.degrees(cmath.phase(slope.slope)), 360)
        yield Check.near(
            name, "zero mark's angle from the thickest point", "", 0, apart, MARK_TOLERANCE, "°"
        )
    floors = int(np.count_nonzero(surface.upper_faces[1] < ABOVE_THE_MARKS * size["thinnest"]))
    yield Check.count(name, "count of scale marks", "", size["scale_marks"], floors)


def _stacked(
    size: Mapping[str, Any], trial: Mapping[str, Any], slope: _Plane, vertices: Array, flat: Array
) -> Iterator[Check]:
    first, second = np.radians(trial["angles"])
    lower = rotation_matrix(first, Z)
    seat = lower @ slope.frame()
    # The second washer, turned over, with its sloped face on the first one's.
    upper = seat @ rotation_matrix(second - first, Z) @ rotation_matrix(math.pi, X)
    upper = upper @ np.linalg.inv(slope.frame())
    flange = _Plane.through(transform_points(flat, upper))
    gap = transform_points(vertices, np.linalg.inv(seat) @ upper)[:, 2].min()
    centre = upper[:3, 3]
    apex = centre - flange.frame()[:3, 2] * (size["radius"] + size["thickness"] / 2)
    name, where = "washer pair", " and ".join(f"{angle:.1f}°" for angle in trial["angles"])
    tilt_limit = math.degrees(MICRON / size["outer_diameter"])
    miss = abs(complex(*apex[:2]) - complex(*trial["shift"]))
    yield Check.near(name, "stack height", where, trial["height"], centre[2], MICRON)
    yield Check.near(
        name, "tilt", where, trial["tilt"], math.degrees(flange.taper), tilt_limit, "°"
    )
    yield Check.near(name, "apex's miss of the promised shift", where, 0, miss, MICRON)
    yield Check.near(name, "gap between the sloped faces", where, 0, gap, MICRON)
