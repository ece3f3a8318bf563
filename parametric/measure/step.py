"""Reads a STEP file back. The kernel is imported on use, so the facts can travel without it."""

import hashlib
import io
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from parametric.core.checks import MICRON
from parametric.core.memory import is_out_of_memory

# The reader's repairs would mend faults, and so hide them from the check. These are all of them.
REPAIRS = ("Solid", "FreeShell", "FreeFace", "FreeWire", "SameParameter", "VertexPosition")
# The time to check a flat face grows with the square of its edges, unless they have surface curves.
MANY_EDGES = 24

# By the digest of all that a solid is made of: whether it is valid, and its volume.
Examined = dict[bytes, tuple[bool, float]]
Corners = tuple[tuple[float, float, float], ...]


@dataclass(frozen=True)
class StepFacts:
    valid: bool
    volumes: tuple[float, ...]  # of each solid
    corners: tuple[Corners, ...]  # of each solid, where it lies


def read_step(path: Path) -> Any | None:
    """The file's shape in millimetres; None if it cannot be read."""
    shape = _as_written(path)
    if shape is not None:
        _add_surface_curves(shape)
    return shape


def step_facts(path: Path, examined: Examined) -> StepFacts | None:
    """An assembly repeats its parts' solids. Those in `examined` are not examined again."""
    from OCP.BRep import BRep_Tool
    from OCP.TopAbs import TopAbs_SOLID, TopAbs_VERTEX
    from OCP.TopoDS import TopoDS

    if (shape := _as_written(path)) is None:
        return None
    solids = _every(TopAbs_SOLID, shape)
    findings: list[tuple[bool, float]] = []
    for solid in solids:
        twin = next((n for n in range(len(findings)) if solid.IsPartner(solids[n])), None)
        findings.append(_examine(solid, examined) if twin is None else findings[twin])
    corners = (
        tuple(BRep_Tool.Pnt_s(TopoDS.Vertex(v)).Coord() for v in _every(TopAbs_VERTEX, solid))
        for solid in solids
    )
    valid = all(is_valid for is_valid, _ in findings)
    return StepFacts(valid, tuple(volume for _, volume in findings), tuple(corners))


def _as_written(path: Path) -> Any | None:
    from OCP.IFSelect import IFSelect_ReturnStatus
    from OCP.Resource import Resource_DataMapOfAsciiStringAsciiString
    from OCP.STEPControl import STEPControl_Reader
    from OCP.TCollection import TCollection_AsciiString

    reader, settings = STEPControl_Reader(), Resource_DataMapOfAsciiStringAsciiString()
    for repair in REPAIRS:
        settings.Bind(
            TCollection_AsciiString(f"FixShape.Fix{repair}Mode"), TCollection_AsciiString("0")
        )
    try:
        status = reader.ReadStream("step", io.BytesIO(path.read_bytes()))
        if status != IFSelect_ReturnStatus.IFSelect_RetDone or _has_faulty_entities(reader):
            return None
        reader.SetSystemLengthUnit(1.0)
        reader.SetShapeFixParameters(settings)
        return reader.OneShape() if reader.TransferRoots() else None
    except Exception as error:  # the kernel's own exceptions share no Python base
        if is_out_of_memory(error):
            raise
        return None


def _has_faulty_entities(reader: Any) -> bool:
    """One that refers to nothing, or to the wrong kind of thing, would crash the kernel."""
    return not reader.WS().ModelCheckList(False).IsEmpty(True)


def _every(kind: object, within: object) -> list[Any]:
    from OCP.TopExp import TopExp
    from OCP.TopTools import TopTools_IndexedMapOfShape

    found = TopTools_IndexedMapOfShape()
    TopExp.MapShapes_s(within, kind, found)
    return [found.FindKey(index + 1) for index in range(found.Extent())]


def _add_surface_curves(shape: Any) -> None:
    """Each edge as a curve on its faces. The kernel needs these, and the files leave them out."""
    from OCP.BRep import BRep_Tool
    from OCP.BRepLib import BRepLib
    from OCP.Geom import Geom_Plane
    from OCP.Precision import Precision
    from OCP.ShapeFix import ShapeFix_Wire
    from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE, TopAbs_FORWARD, TopAbs_WIRE
    from OCP.TopoDS import TopoDS

    for found in _every(TopAbs_FACE, shape):
        face = TopoDS.Face(found.Oriented(TopAbs_FORWARD))  # or a seam's two curves change places
        if not isinstance(BRep_Tool.Surface_s(face), Geom_Plane):
            for wire in map(TopoDS.Wire, _every(TopAbs_WIRE, face)):
                ShapeFix_Wire(wire, face, Precision.Confusion_s()).FixEdgeCurves()
        elif len(edges := _every(TopAbs_EDGE, face)) >= MANY_EDGES:
            for edge in map(TopoDS.Edge, edges):
                BRepLib.BuildPCurveForEdgeOnPlane_s(edge, face)


def _examine(placed: Any, examined: Examined) -> tuple[bool, float]:
    from OCP.BinTools import BinTools
    from OCP.BRep import BRep_Tool
    from OCP.BRepCheck import BRepCheck_Analyzer
    from OCP.BRepGProp import BRepGProp
    from OCP.GProp import GProp_GProps
    from OCP.TopAbs import TopAbs_EDGE, TopAbs_VERTEX
    from OCP.TopLoc import TopLoc_Location

    solid, whole = placed.Located(TopLoc_Location()), io.BytesIO()
    BinTools.Write_s(solid, whole)
    key = hashlib.sha256(whole.getbuffer()).digest()
    if key not in examined:
        _add_surface_curves(solid)
        properties = GProp_GProps()
        BRepGProp.VolumeProperties_s(solid, properties)
        # Reading widens the tolerances to cover any gap between a face and its edges.
        gap = max(BRep_Tool.MaxTolerance_s(solid, kind) for kind in (TopAbs_VERTEX, TopAbs_EDGE))
        valid = gap <= MICRON and BRepCheck_Analyzer(solid, True, True).IsValid()
        examined[key] = valid, float(properties.Mass())
    return examined[key]
