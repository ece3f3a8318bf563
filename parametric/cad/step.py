"""A part as a named, coloured STEP file in millimetres, whose bytes depend on nothing else."""

import io
import re

import cadquery as cq
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.Interface import Interface_Static
from OCP.Quantity import Quantity_Color, Quantity_TOC_sRGB
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_ColorSurf, XCAFDoc_DocumentTool

from parametric.cad.step_text import entities_in, step_file
from parametric.errors import VerificationError

# Process-wide, so set before every write. Without surface curves, files are half the size.
SETTINGS = {"xstep.cascade.unit": "MM", "write.step.unit": "MM", "write.surfacecurve.mode": "Off"}


def part_step(name: str, solid: cq.Solid, colour: str) -> bytes:
    """`colour` is "#rrggbb"."""
    document = TDocStd_Document(TCollection_ExtendedString("BinXCAF"))
    XCAFDoc_DocumentTool.SetLengthUnit_s(document, 0.001)
    label = XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).AddShape(solid.wrapped, False)
    TDataStd_Name.Set_s(label, TCollection_ExtendedString(name, True))
    rgb = (channel / 255 for channel in bytes.fromhex(colour[1:]))
    colours = XCAFDoc_DocumentTool.ColorTool_s(document.Main())
    colours.SetColor(label, Quantity_Color(*rgb, Quantity_TOC_sRGB), XCAFDoc_ColorSurf)
    writer, stream = STEPCAFControl_Writer(), io.BytesIO()
    for key, value in SETTINGS.items():
        Interface_Static.SetCVal_s(key, value)
    done = IFSelect_ReturnStatus.IFSelect_RetDone
    if not writer.Transfer(document) or writer.WriteStream(stream) != done:
        raise VerificationError(f"the CAD kernel could not write {name} as STEP.")
    # The writer breaks a long name by bytes, even inside a letter.
    text = re.sub(rb"\n(?=[\x80-\xbf])", b"", stream.getvalue().replace(b"\r", b"")).decode()
    return step_file(name, entities_in(text))
