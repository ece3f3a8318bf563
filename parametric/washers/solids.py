"""The washer as a CadQuery solid."""

import math
from dataclasses import replace

import cadquery as cq

from parametric.cad.solids import solid_of
from parametric.washers.sizing import WasherSizing

SPARE = 1.0  # stock above the thickest point, so that the cut meets no existing face


def model(sizing: WasherSizing) -> dict[str, cq.Solid]:
    washer, (part,) = sizing.washer, sizing.parts()
    blank = replace(part.relief.blank, height=washer.thickest + SPARE)
    side, taper = 4 * washer.rim, float(washer.taper)
    normal = cq.Vector(-math.sin(taper), 0, math.cos(taper))
    slope = cq.Face.makePlane(side, side, (0, 0, float(washer.thickness)), normal)
    above = cq.Solid.extrudeLinear(slope, normal * side)
    (solid,) = solid_of(replace(part.relief, blank=blank)).cut(above).Solids()
    return {part.name: solid}
