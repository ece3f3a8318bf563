"""A part's plan, cut into cells by its outlines. It is the same whatever the heights are."""

import math
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import mapbox_earcut
import numpy as np
import shapely
from numpy.typing import NDArray

from parametric.geometry.curves import Arc, Contour

SAG = 0.03  # mm, the most by which a chord leaves its arc
WIDEST_CHORD = math.radians(30)  # below the angle at which the viewer draws an edge
PLACES = 9  # so that a rim which both sides have is one line
NONE = -1  # as an index, that of an entry which is put last

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]


@dataclass(frozen=True)
class Cells:
    points: Floats
    # For each edge: its points, the cell on its left, and the cell on its right or NONE.
    starts: Indices
    ends: Indices
    owners: Indices
    neighbours: Indices
    flats: Indices  # triangles that cover the cells, by the edges that start at their corners
    # For each cell: the last outline of that side that it lies in, or NONE outside the first.
    front: Indices
    back: Indices


@lru_cache(maxsize=16)  # many changes alter only heights
def cells_of(front: tuple[Contour, ...], back: tuple[Contour, ...]) -> Cells:
    """`back` is as seen from behind, and may be empty."""
    sides = _outlines(front, mirrored=False), _outlines(back, mirrored=True) if back else []
    lines = shapely.union_all(shapely.get_exterior_ring([*sides[0], *sides[1]]))
    cells = shapely.orient_polygons(shapely.get_parts(shapely.polygonize([lines])))
    probes = shapely.STRtree(shapely.point_on_surface(cells))
    rings, cell_of_ring = shapely.get_rings(cells, return_index=True)
    corners, ring_of_corner = shapely.get_coordinates(rings, return_index=True)
    opens = np.flatnonzero(ring_of_corner[:-1] == ring_of_corner[1:])  # a ring repeats its start
    points, numbers = np.unique(corners[:, 0] + 1j * corners[:, 1], return_inverse=True)
    starts, ends, count = numbers[opens], numbers[opens + 1], len(points)
    owners, neighbours = cell_of_ring[ring_of_corner[opens]], np.full(len(opens), NONE)
    _, mine, theirs = np.intersect1d(starts * count + ends, ends * count + starts, True, True)
    neighbours[mine] = owners[theirs]
    return Cells(
        np.column_stack((points.real, points.imag)),
        starts,
        ends,
        owners,
        neighbours,
        _flats(corners[opens], ring_of_corner[opens], cell_of_ring),
        *(_uppermost(outlines, probes) for outlines in sides),
    )


def _points(contour: Contour) -> list[complex]:
    points = []
    for curve in contour:
        chords = 1
        if isinstance(curve, Arc):
            widest = min(math.sqrt(8 * SAG / curve.radius), WIDEST_CHORD)
            chords = max(math.ceil(abs(curve.sweep) / widest), 2)
        points += [curve.at(n / chords) for n in range(chords)]
    return points


def _outlines(contours: tuple[Contour, ...], mirrored: bool) -> list[shapely.Polygon]:
    loops = [*map(_points, contours)]
    points = np.array([point for loop in loops for point in loop])
    plan = np.column_stack((points.real, -points.imag if mirrored else points.imag)).round(PLACES)
    owners = np.repeat(np.arange(len(loops)), [len(loop) for loop in loops])
    return list(shapely.polygons(shapely.linearrings(plan, indices=owners)))


def _uppermost(outlines: list[shapely.Polygon], probes: shapely.STRtree) -> Indices:
    last = np.full(len(probes.geometries), NONE)
    if outlines:
        around, cells = probes.query(outlines, predicate="contains")
        within = np.isin(cells, cells[around == 0])
        np.maximum.at(last, cells[within], around[within])
    return last


def _flats(points: Floats, ring_of_point: Indices, cell_of_ring: Indices) -> Indices:
    """Triangles that cover the cells."""
    limits = np.searchsorted(ring_of_point, np.arange(len(cell_of_ring) + 1)).astype(np.uint32)
    firsts = np.searchsorted(cell_of_ring, np.arange(cell_of_ring[-1] + 2)).tolist()
    triangles = []
    for first, last in pairwise(firsts):
        start, ends = limits[first], limits[first + 1 : last + 1]
        own = mapbox_earcut.triangulate_float64(points[start : ends[-1]], ends - start)
        triangles.append(own + start)
    return np.concatenate(triangles).reshape(-1, 3).astype(np.intp)
