"""Meshes for the 3D view, made from the parts' reliefs in milliseconds and with no CAD kernel.

The outlines cut the plan into cells, and each cell is a column from its bottom to its top. The
meshes are for the eye: what is exported and measured comes from the kernel.
"""

import base64
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import groupby, pairwise
from operator import itemgetter
from typing import Any

import manifold3d
import numpy as np
import shapely
from numpy.typing import NDArray

from parametric.core.progress import tell
from parametric.core.sizing import Part
from parametric.geometry.curves import Arc, Contour
from parametric.geometry.relief import THROUGH, Patch, Relief

SAG = 0.03  # mm, the most by which a chord leaves its arc
WIDEST_CHORD = math.radians(30)  # below the angle at which the viewer draws an edge
PLACES = 9  # so that a rim which both sides have is one line

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]


def packed(parts: Sequence[Part]) -> dict[str, Any]:
    """`shapes` as the viewer takes them, and for each part its shape and a factor on its height.

    A set of shims may have 200 parts, which are one outline at so many thicknesses.
    """
    shapes: dict[Part, int] = {}
    meshes = {}
    for part in parts:
        relief, stretch = part.relief, 1.0
        if not (part.reverse or part.slope or any(patch.height for patch in relief.patches)):
            relief, stretch = (
                replace(relief, blank=Patch(relief.blank.contour, 1)),
                relief.blank.height,
            )
        shape = Part("", "", "", None, 1, relief, reverse=part.reverse, slope=part.slope)
        meshes[part.name] = {"shape": shapes.setdefault(shape, len(shapes)), "stretch": stretch}
    return {"meshes": meshes, "shapes": [*map(_packed, shapes)]}


def _packed(part: Part) -> dict[str, str]:
    tell("Meshing")
    vertices, triangles = mesh_of(part)
    return {
        "vertices": base64.b64encode(vertices.astype("<f4").tobytes()).decode(),
        "triangles": base64.b64encode(triangles.astype("<u4").tobytes()).decode(),
    }


@lru_cache(maxsize=16)  # most changes leave some of the parts as they were
def mesh_of(part: Part) -> tuple[Floats, Indices]:
    """The vertices, and the triangles, which run anticlockwise seen from outside."""
    front = _outlines(part.relief, mirrored=False)
    back = _outlines(part.reverse, mirrored=True) if part.reverse else []
    lines = shapely.union_all(shapely.get_exterior_ring([*front, *back]))
    cells = shapely.get_parts(shapely.polygonize([lines]))
    probes = shapely.STRtree(shapely.point_on_surface(cells))
    tops = _heights(part.relief, front, probes)
    bottoms = np.zeros_like(tops)
    if part.reverse:
        tallest = max(patch.height for patch in (part.reverse.blank, *part.reverse.patches))
        bottoms = tallest - _heights(part.reverse, back, probes)
    solid = tops > bottoms
    vertices, triangles = _columns(
        shapely.orient_polygons(cells[solid]), bottoms[solid], tops[solid]
    )
    on_top = vertices[:, 2] == part.relief.blank.height
    vertices[on_top, 2] -= part.slope * (front[0].bounds[2] - vertices[on_top, 0])
    return vertices, triangles


def _points(contour: Contour) -> list[complex]:
    points = []
    for curve in contour:
        chords = 1
        if isinstance(curve, Arc):
            widest = min(math.sqrt(8 * SAG / curve.radius), WIDEST_CHORD)
            chords = max(math.ceil(abs(curve.sweep) / widest), 2)
        points += [curve.at(n / chords) for n in range(chords)]
    return points


def _outlines(relief: Relief, mirrored: bool) -> list[shapely.Polygon]:
    loops = [_points(patch.contour) for patch in (relief.blank, *relief.patches)]
    points = np.array([point for loop in loops for point in loop])
    plan = np.column_stack((points.real, -points.imag if mirrored else points.imag)).round(PLACES)
    owners = np.repeat(np.arange(len(loops)), [len(loop) for loop in loops])
    return list(shapely.polygons(shapely.linearrings(plan, indices=owners)))


def _heights(relief: Relief, outlines: list[shapely.Polygon], probes: shapely.STRtree) -> Floats:
    patches, cells = probes.query(outlines, "contains")
    last = np.zeros(len(probes.geometries), dtype=np.intp)
    np.maximum.at(last, cells, patches)
    heights = np.array([patch.height for patch in (relief.blank, *relief.patches)])[last]
    return np.where(np.isin(np.arange(len(last)), cells[patches == 0]), heights, THROUGH)


def _columns(cells: NDArray[np.object_], bottoms: Floats, tops: Floats) -> tuple[Floats, Indices]:
    """A corner is numbered by its place in the plan and its level, so that equal ones are one."""
    rings, cell_of_ring = shapely.get_rings(cells, return_index=True)
    points, ring_of_point = shapely.get_coordinates(rings, return_index=True)
    opens = np.flatnonzero(ring_of_point[:-1] == ring_of_point[1:])  # a ring repeats its start
    owners = cell_of_ring[ring_of_point[opens]]
    plan, places = np.unique(points[:, 0] + 1j * points[:, 1], return_inverse=True)
    levels, spans = np.unique((bottoms, tops), return_inverse=True)
    bottom, top = spans.reshape(2, -1)[:, owners]
    starts, ends = places[opens] * len(levels), places[opens + 1] * len(levels)
    flats = _flats(points[opens], ring_of_point[opens], cell_of_ring)
    triangles = np.concatenate(
        (
            (starts + top)[flats],
            (starts + bottom)[flats[:, ::-1]],
            *_walls(starts, ends, bottom, top),
        )
    )
    is_used = np.bincount(triangles.ravel()) > 0
    place, level = np.divmod(np.flatnonzero(is_used), len(levels))
    vertices = np.column_stack((plan.real[place], plan.imag[place], levels[level]))
    return vertices, (np.cumsum(is_used) - 1)[triangles]


def _flats(points: Floats, ring_of_point: Indices, cell_of_ring: Indices) -> Indices:
    """Triangles that cover the cells."""
    limits = np.searchsorted(ring_of_point, np.arange(len(cell_of_ring) + 1)).tolist()
    triangles = []
    for _, rings in groupby(
        zip(cell_of_ring.tolist(), pairwise(limits), strict=True), itemgetter(0)
    ):
        spans = [span for _, span in rings]
        triangles.append(manifold3d.triangulate([points[a:b] for a, b in spans]) + spans[0][0])
    return np.concatenate(triangles)


def _walls(starts: Indices, ends: Indices, bottom: Indices, top: Indices) -> Iterator[Indices]:
    """On each edge, what the column shows above and below the one beside it."""
    count = starts.max() + 1
    _, mine, theirs = np.intersect1d(starts * count + ends, ends * count + starts, True, True)
    floor, roof = np.full((2, len(starts)), -1)
    floor[mine], roof[mine] = bottom[theirs], top[theirs]
    for low, high in ((np.maximum(bottom, roof), top), (bottom, np.minimum(top, floor))):
        quads = np.column_stack((starts + low, ends + low, ends + high, starts + high))[low < high]
        yield from (quads[:, (0, 1, 2)], quads[:, (0, 2, 3)])
