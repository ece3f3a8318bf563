"""The rings as CadQuery solids."""

import cadquery as cq

from parametric.cad.solids import solid_of
from parametric.rings.sizing import RingSizing


def model(sizing: RingSizing) -> dict[str, cq.Solid]:
    return {part.name: solid_of(part.relief) for part in sizing.parts()}
