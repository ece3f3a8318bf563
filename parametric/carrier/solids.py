"""The bushes as CadQuery solids."""

import cadquery as cq

from parametric.cad.solids import solid_of
from parametric.carrier.sizing import CarrierSizing


def model(sizing: CarrierSizing) -> dict[str, cq.Solid]:
    return {part.name: solid_of(part.relief) for part in sizing.parts()}
