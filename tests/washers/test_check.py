"""Every check on the washer, made to fail by a damaged mesh."""

import math

import numpy as np
import pytest

from tests.support.meshes import (
    failures_with,
    mesh_of,
    moved,
    polar_of,
    post,
    reworked,
    top_at,
    turned,
)


def resloped(mesh, by):
    """Adds a function of x and y to the sloped face."""
    on_it = mesh.vertices[:, 2] > 1.9
    return moved(mesh, on_it, np.outer(by(*mesh.vertices[on_it, :2].T), (0, 0, 1)))


def bump(mesh):
    return moved(
        mesh, np.argmax(np.where(polar_of(mesh)[0] < 41, mesh.vertices[:, 2], 0)), (0, 0, 0.01)
    )


DAMAGE = {
    "a taper 3 µrad out": (lambda m: resloped(m, lambda x, y: 3e-6 * x), ["taper is 0.005003 rad"]),
    "a wrong taper": (
        lambda m: resloped(m, lambda x, y: -0.001 * x),
        ["taper is 0.004", "tilt is", "apex's miss"],
    ),
    "the mark on the thin side": (
        lambda m: turned(resloped(m, lambda x, y: -0.01 * x), 180),
        ["zero mark's angle from the thickest point is"],
    ),
    "thickest on Y": (lambda m: turned(m, 90), ["slope's departure from +X"]),
    "1 µm too thick": (
        lambda m: resloped(m, lambda x, y: 0.001 + 0 * x),
        ["pair's thickness is 4.502", "stack height"],
    ),
    "a bump": (bump, ["sloped face: flatness", "gap between the sloped faces"]),
    "a burr": (
        lambda m: moved(m, np.argmin(m.vertices[:, 2]), (0, 0, 0.002)),
        ["flat face: flatness"],
    ),
    "another notch": (
        lambda m: reworked(m, cut=post(56, 31, 3, -1, 9)),
        ["count of through notches is 6"],
    ),
    "another mark": (
        lambda m: reworked(m, cut=post(56, 31.25, 0.3, 1, 9)),
        ["count of scale marks"],
    ),
}


@pytest.mark.parametrize(("damage", "failures"), DAMAGE.values(), ids=DAMAGE)
def test_damage_is_found(built, tmp_path, damage, failures):
    folder = built / "bevel-gear"
    found = failures_with(folder, tmp_path, "washer", damage(mesh_of(folder, "washer")))
    assert [failure for failure in failures if failure not in found] == []


def test_the_washer_is_thickest_on_x_at_the_exact_taper(built):
    mesh = mesh_of(built / "bevel-gear", "washer")
    rise = 50 * math.tan(0.005)
    assert [top_at(mesh, 50, angle) for angle in (0, 90, 180)] == pytest.approx(
        [2.25 + rise, 2.25, 2.25 - rise], abs=1e-6
    )
    assert top_at(mesh, 55.9, 0) == 0 < top_at(mesh, 55.9, 180)
