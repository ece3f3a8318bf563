import cmath
import math
from random import Random

import pytest
from pytest import approx
from scipy.spatial.transform import Rotation

import parametric
from tests.support.designs import washers


def flange_normal(housing_side, flange_side, taper):
    """With z towards the viewer: each wedge tips all that rests on it away from its thick side."""
    angles = [math.radians(housing_side), -taper, math.radians(flange_side - housing_side)]
    return (Rotation.from_euler("ZYZ", angles) * Rotation.from_euler("Y", -taper)).apply((0, 0, 1))


@pytest.mark.parametrize("seed", range(20))
def test_the_angles_cancel_any_offset_in_reach(seed):
    random = Random(seed)
    taper, distance = random.choice([0.002, 0.003, 0.005]), random.randint(40, 600)
    sizing = parametric.size(
        washers(washers={"taper": taper}, gear={"apex_distance": distance}, error={"required": 0.1})
    )
    radius = distance + 2.25
    for share in (0, 1, *(random.random() for _ in range(25))):
        offset = cmath.rect(share * 2 * radius * taper, random.uniform(0, math.tau))
        found = parametric.setting(sizing, offset=(offset.real, offset.imag)).to_json()
        x, y, z = flange_normal(*found["angles"], taper)
        left = abs(offset - radius * complex(x, y))
        # The paper's reach, 2 R γ, is a hair more than the exact R sin 2γ.
        assert left < (1e-4 if share == 1 else 1e-8)
        assert found["residual"] == approx(left, abs=1e-8)
        assert found["tilt"] == approx(math.degrees(math.atan2(math.hypot(x, y), z)), abs=1e-9)


def test_the_thick_sides_go_opposite_the_offset():
    found = parametric.setting(washers(), offset=(0, 1.2225 / 2)).to_json()
    assert found["angles"] == approx([330, 210], abs=0.01)
    assert [found["psi"], found["phi"]] == approx([60, 150], abs=0.01)
    assert "seen from outside the gearbox" in found["frame"]


def test_an_offset_beyond_reach_names_the_taper_that_would_do():
    with pytest.raises(parametric.InfeasibleError, match=r"reach 1\.2225 mm.*taper = 0\.0062"):
        parametric.setting(washers(), offset=(0.9, -1.2))
