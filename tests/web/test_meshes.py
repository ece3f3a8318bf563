import base64

import numpy as np
import pytest
import trimesh
from pytest import approx

import parametric
from parametric.core.sizing import Part
from parametric.geometry.curves import Line
from parametric.geometry.relief import THROUGH, Patch, Relief
from parametric.web.cells import SAG
from parametric.web.meshes import mesh_of, packed
from tests.support import meshes
from tests.support.designs import TEMPLATES, template


def viewed(part):
    return trimesh.Trimesh(*mesh_of(part), process=False)


def box(left, bottom, right, top, height):
    corners = [complex(*c) for c in ((left, bottom), (right, bottom), (right, top), (left, top))]
    return Patch(tuple(map(Line, corners, [*corners[1:], corners[0]])), height)


def test_two_sides_leave_what_both_leave():
    # 10 × 10 × 5, with a 2 × 2 hole, a 3 × 10 step 1 deep on top, and one 2 deep below at +y.
    front = Relief(box(-5, -5, 5, 5, 5), (box(2, -6, 6, 6, 4), box(-1, -1, 1, 1, THROUGH)))
    back = Relief(box(-5, -5, 5, 5, 5), (box(-6, -6, 6, -2, 3),))
    mesh = viewed(Part("p", "P", "p", None, 1, front, reverse=back))
    assert mesh.volume == approx(500 - 20 - 30 - 60)
    assert mesh.center_mass[:2] == approx([-30 * 3.5 / 390, -60 * 3.5 / 390])
    # Seen along each axis, a closed surface shows as much of its front as of its back.
    assert mesh.area_faces @ mesh.face_normals == approx([0, 0, 0], abs=1e-9)


def test_a_plan_that_was_met_before_takes_its_new_heights():
    for step, volume in ((4, 470), (7, 560), (THROUGH, 350)):
        relief = Relief(box(-5, -5, 5, 5, 5), (box(2, -6, 6, 6, step),))
        assert viewed(Part("p", "P", "p", None, 1, relief)).volume == approx(volume)


def test_a_slope_starts_at_the_blanks_edge_though_that_is_cut_away():
    relief = Relief(box(-5, -5, 5, 5, 5), (box(3, -6, 6, 6, THROUGH),))
    # From 4.8 at x = 3 down to 4 at x = -5.
    assert viewed(Part("p", "P", "p", None, 1, relief, slope=0.1)).volume == approx(80 * 4.4)


def test_parts_of_one_outline_are_meshed_once():
    hole = (box(-1, -1, 1, 1, THROUGH),)
    parts = [Part(f"{h}", "", "", None, 1, Relief(box(-5, -5, 5, 5, h), hole)) for h in (0.1, 0.25)]
    sent = packed(parts)
    assert sent["meshes"]["0.25"] == {"shape": 0, "stretch": 0.25} and len(sent["shapes"]) == 1
    heights = np.frombuffer(base64.b64decode(sent["shapes"][0]["vertices"]), "<f4")[2::3]
    assert set(heights) == {0, 1}


@pytest.mark.parametrize("name", TEMPLATES)
def test_the_view_shows_what_the_kernel_exports(built, name):
    sizing = parametric.size(template(name))
    # The view leaves out the bushes' lead-in chamfers, and has a shim's notches more coarsely.
    looser = {"carrier": (0.01, 0.1), "shims": (0.003, 0.02)}
    share, shift = looser.get(sizing.design.kind, (0.003, 0.01))
    for part in sizing.parts():
        ours, exported = viewed(part), meshes.mesh_of(built / name, part.name)
        assert ours.bounds == approx(exported.bounds, abs=2 * SAG)
        assert ours.volume == approx(exported.volume, rel=share)
        assert ours.area == approx(exported.area, rel=share)
        assert np.linalg.norm(ours.center_mass - exported.center_mass) < shift
