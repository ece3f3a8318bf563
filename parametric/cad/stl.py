"""A solid as a binary STL. The kernel is imported on use."""

from pathlib import Path
from typing import Any

from parametric.core.checks import CHORD_TOLERANCE

ANGULAR_TOLERANCE = 0.5  # radians; the chord tolerance governs all but the smallest arcs
HEADER, TRIANGLE = 84, 50  # bytes
# The first is three times as fast, but is known to leave a hole in a rare face.
MESHERS = ("Delabella", "Watson")


def write_stl(shape: Any, path: Path) -> None:
    from OCP.BRepTools import BRepTools
    from OCP.StlAPI import StlAPI_Writer

    for mesher in MESHERS:
        _mesh(shape, mesher)
        writer = StlAPI_Writer()
        writer.ASCIIMode = False
        written = writer.Write(shape, str(path))
        # The writer does not notice a disk that fills while it flushes; the file's own count does.
        data = path.read_bytes() if written else b""
        if len(data) != HEADER + TRIANGLE * int.from_bytes(data[HEADER - 4 : HEADER], "little"):
            raise OSError(None, "the write was cut short", str(path))
        if _is_closed(data):
            return
        BRepTools.Clean_s(shape)


def _mesh(shape: Any, mesher: str) -> None:
    from OCP.BRepMesh import BRepMesh_IncrementalMesh
    from OCP.IMeshTools import IMeshTools_MeshAlgoType, IMeshTools_Parameters

    settings = IMeshTools_Parameters()
    settings.Deflection, settings.Angle = CHORD_TOLERANCE, ANGULAR_TOLERANCE
    settings.InParallel = True
    settings.MeshAlgo = getattr(IMeshTools_MeshAlgoType, f"IMeshTools_MeshAlgoType_{mesher}")
    BRepMesh_IncrementalMesh(shape, settings)


def _is_closed(stl: bytes) -> bool:
    """Whether every edge is run along as often in one direction as in the other."""
    import numpy as np

    layout = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
    points = np.frombuffer(stl, layout, offset=HEADER)["corners"].reshape(-1, 3) + 0  # no -0
    starts = np.unique(points.view("V12"), return_inverse=True)[1].reshape(-1, 3)
    ends = np.roll(starts, 1, axis=1)
    forth, back = (np.sort(a * starts.size + b, None) for a, b in ((starts, ends), (ends, starts)))
    return np.array_equal(forth, back)
