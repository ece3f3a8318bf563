"""Every check on the bushes, made to fail by a damaged mesh."""

import numpy as np
import pytest

import parametric
from tests.support.designs import carrier, template
from tests.support.meshes import failures_with, mesh_of, moved, post, reworked, top_at, turned

# The inner bush: Ø 70 outside and 40 long, with a Ø 60 bore at x = 0.2.


def bore_moved(mesh, by, above=-1, eccentricity=0.2):
    x, y, z = mesh.vertices.T
    return moved(mesh, (np.hypot(x - eccentricity, y) < 30.01) & (z > above), by)


DAMAGE = {
    "2 µm too eccentric": (
        lambda m: bore_moved(m, (0.002, 0, 0)),
        ["eccentricity is 0.202", "bore 3, right: pin's distance"],
    ),
    "offset the wrong way": (
        lambda m: turned(m, 180),
        ["bore 1, left: pin's distance from its target is 0.4"],
    ),
    "a leaning bore": (lambda m: bore_moved(m, (0.01, 0, 0), 20), ["bore: wall's lean"]),
    "too long": (lambda m: m.apply_scale((1, 1, 1.001)), ["length is 40.04"]),
    "no zero mark": (
        lambda m: reworked(m, add=post(31.2, 0, 1.9, 30, 40.0005)),
        ["zero mark is where"],
    ),
}


@pytest.mark.parametrize(("damage", "failures"), DAMAGE.values(), ids=DAMAGE)
def test_damage_is_found(built, tmp_path, damage, failures):
    folder = built / "carrier"
    found = failures_with(folder, tmp_path, "inner-bush", damage(mesh_of(folder, "inner-bush")))
    assert [failure for failure in failures if failure not in found] == []


def test_the_bore_is_offset_towards_x(built):
    mesh = mesh_of(built / "carrier", "inner-bush")
    assert top_at(mesh, 30.1, 2.5) == 0
    assert top_at(mesh, 29.9, 182.5) == 40


def test_a_single_bush_is_checked_across_and_along_the_radius(tmp_path):
    design = carrier(
        template("carrier").with_suffix(".csv"), bushes={"style": "single", "eccentricity": 0.4}
    )
    folder = parametric.build(design, tmp_path / "out", only=["stl"]).folder
    found = failures_with(
        folder,
        tmp_path,
        "bush",
        bore_moved(mesh_of(folder, "bush"), (0.01, 0, 0), eccentricity=0.4),
    )
    assert "pin's tangential error" in found
    assert "pin's radial remainder" in found
