"""Turns one mesh over, lowers it onto another, and finds where they meet.

The stack stops where the two upper surfaces add up highest. That is found exactly, from the
overlaps of their faces in plan, so no face can slip between sample points.
"""

import math
from dataclasses import dataclass

import manifold3d
import numpy as np
import shapely
import trimesh
from numpy.typing import NDArray

from parametric.core.checks import MICRON
from parametric.measure.surfaces import Points, Surface


@dataclass(frozen=True)
class Contact:
    height: float
    centres: Points  # of each patch that bears
    areas: NDArray[np.float64]
    near_misses: int  # faces that do not bear, but nearly touch

    @property
    def area(self) -> float:
        return float(self.areas.sum())


def manifold_of(mesh: trimesh.Trimesh) -> manifold3d.Manifold:
    vertices, faces = np.array(mesh.vertices, np.float64), np.array(mesh.faces, np.uint64)
    return manifold3d.Manifold(manifold3d.Mesh64(vertices, faces))


class Stacking:
    """`near`, in each method, is the stack height above which a pair of faces is of interest."""

    def __init__(self, lower: Surface, upper: Surface) -> None:
        self._lower, self._upper = lower, upper
        self._solids = manifold_of(lower.mesh), manifold_of(upper.mesh).rotate((180, 0, 0))

    def height(self, degrees: float, near: float) -> float:
        return float(self._facing(degrees, near)[2].max(initial=0.0))

    def lower(self, degrees: float, near: float) -> Contact:
        below, above, heights = self._facing(degrees, near)
        height = float(heights.max(initial=0.0))
        bears = heights > height - MICRON
        patches = shapely.intersection(below[bears], above[bears])
        patches = patches[~shapely.is_empty(patches)]
        centres = shapely.get_coordinates(shapely.centroid(patches)) @ np.array([1, 1j])
        return Contact(
            height, centres, shapely.area(patches), int(np.sum(~bears & (heights > near)))
        )

    def overlap(self, degrees: float, height: float) -> float:
        """The volume that both solids would fill, were the stack held at this height."""
        lower, upper = self._solids
        return float((lower ^ upper.rotate((0, 0, degrees)).translate((0, 0, height))).volume())

    def _facing(
        self, degrees: float, near: float
    ) -> tuple[NDArray[np.object_], NDArray[np.object_], NDArray[np.float64]]:
        """The pairs of faces that lie over each other, and the stack height at which each meets."""
        cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
        turned_over = np.array([[cos, sin], [sin, -cos]])
        (below, levels), (faces, depths) = self._lower.upper_faces, self._upper.upper_faces
        for least in (near, -math.inf):  # all of them, if the stack falls right past `near`
            chosen = depths + levels.max() > least
            above = shapely.transform(faces[chosen], lambda points: points @ turned_over)
            tops, bottoms = self._lower.index.query(above)
            heights = depths[chosen][tops] + levels[bottoms]
            meet = heights > least
            meet[meet] = shapely.intersects(above[tops[meet]], below[bottoms[meet]])
            if meet.any():
                break
        return below[bottoms[meet]], above[tops[meet]], heights[meet]
