"""Meshes for the 3D view, made from the parts' reliefs in milliseconds and with no CAD kernel.

The outlines cut the plan into cells, and each cell is a column from its bottom to its top. The
meshes are for the eye: what is exported and measured comes from the kernel.
"""

import base64
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from parametric.core.progress import tell
from parametric.core.sizing import Part
from parametric.geometry.curves import Contour
from parametric.geometry.relief import THROUGH, Patch, Relief
from parametric.web.cells import NONE, Cells, Floats, Indices, cells_of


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


def mesh_of(part: Part) -> tuple[Floats, Indices]:
    """The vertices, and the triangles, which run anticlockwise seen from outside."""
    cells = cells_of(_contours(part.relief), _contours(part.reverse) if part.reverse else ())
    tops = _heights(part.relief)[cells.front]
    bottoms = np.zeros_like(tops)
    if part.reverse:
        heights = _heights(part.reverse)
        bottoms = heights.max() - heights[cells.back]
    vertices, triangles = _columns(cells, bottoms, tops)
    on_top = vertices[:, 2] == part.relief.blank.height
    rim = max(point.real for curve in part.relief.blank.contour for point in curve.extremes())
    vertices[on_top, 2] -= part.slope * (rim - vertices[on_top, 0])
    return vertices, triangles


def _contours(relief: Relief) -> tuple[Contour, ...]:
    return tuple(patch.contour for patch in (relief.blank, *relief.patches))


def _heights(relief: Relief) -> Floats:
    """Within each outline, and then outside the blank."""
    return np.array([*(patch.height for patch in (relief.blank, *relief.patches)), THROUGH])


def _columns(cells: Cells, bottoms: Floats, tops: Floats) -> tuple[Floats, Indices]:
    """A corner is numbered by its place in the plan and its level, so that equal ones are one."""
    levels, numbers = np.unique((bottoms, tops), return_inverse=True)
    spans = np.where(tops > bottoms, numbers.reshape(2, -1), NONE)  # an empty cell has no levels
    spans = np.column_stack((spans, (NONE, NONE)))  # nor has what is beyond the rim
    bottom, top = spans[:, cells.owners]
    starts, ends = cells.starts * len(levels), cells.ends * len(levels)
    flats = cells.flats[top[cells.flats[:, 0]] != NONE]
    triangles = np.concatenate(
        (
            (starts + top)[flats],
            (starts + bottom)[flats[:, ::-1]],
            *_walls(starts, ends, spans[:, cells.owners], spans[:, cells.neighbours]),
        )
    )
    is_used = np.bincount(triangles.ravel()) > 0
    place, level = np.divmod(np.flatnonzero(is_used), len(levels))
    vertices = np.column_stack((cells.points[place], levels[level]))
    return vertices, (np.cumsum(is_used) - 1)[triangles]


def _walls(starts: Indices, ends: Indices, own: Indices, beside: Indices) -> Iterator[Indices]:
    """On each edge, what the column shows above and below the one beside it."""
    (bottom, top), (floor, roof) = own, beside
    for low, high in ((np.maximum(bottom, roof), top), (bottom, np.minimum(top, floor))):
        quads = np.column_stack((starts + low, ends + low, ends + high, starts + high))[low < high]
        yield from (quads[:, (0, 1, 2)], quads[:, (0, 2, 3)])
