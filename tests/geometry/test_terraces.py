"""Solids that are stitched from a relief, against the kernel's own booleans."""

from random import Random

import cadquery as cq
import pytest

from parametric.cad.solids import solid_of
from parametric.geometry.curves import Arc, arc_slot, circle, polar, radial_slot
from parametric.geometry.relief import THROUGH, Patch, Relief


def prism(contour, height):
    def vector(point):
        return cq.Vector(point.real, point.imag, 0)

    def edge(curve):
        if not isinstance(curve, Arc):
            return cq.Edge.makeLine(vector(curve.start), vector(curve.end))
        if curve.is_circle:
            return cq.Edge.makeCircle(curve.radius, vector(curve.centre))
        return cq.Edge.makeThreePointArc(*(vector(curve.at(share)) for share in (0, 0.5, 1)))

    face = cq.Face.makeFromWires(cq.Wire.assembleEdges(map(edge, contour)))
    return cq.Solid.extrudeLinear(face, (0, 0, height))


@pytest.mark.parametrize("seed", range(12))
def test_overlapping_patches_give_the_solid_that_booleans_give(seed):
    random, blank = Random(seed), Patch(circle(0j, 30), 5)

    def contour():
        radius, angle, width = random.uniform(12, 31), random.uniform(0, 100), random.uniform(1, 7)
        return random.choice(
            [
                circle(polar(radius, angle), width),
                arc_slot(radius, angle, angle + 50, width),
                radial_slot(radius - 9, 35 + width, angle, width),
            ]
        )

    patches = [Patch(contour(), random.uniform(1, 9)) for _ in range(5)]
    patches.append(Patch(circle(0.5j, 11), THROUGH))
    expected = prism(blank.contour, blank.height)
    for patch in patches:
        expected = expected.cut(prism(patch.contour, 20))
        if patch.height:
            expected = expected.fuse(prism(patch.contour, patch.height))
    expected = expected.intersect(prism(blank.contour, 20))
    solid = solid_of(Relief(blank, tuple(patches)))
    assert solid.isValid()
    assert solid.Volume() == pytest.approx(expected.Volume(), rel=1e-7)
    assert solid.Center().toTuple() == pytest.approx(expected.Center().toTuple(), abs=1e-5)
